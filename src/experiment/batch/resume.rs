//! Going on with a result file that exists.
//!
//! Rows are written in order, so a file is a prefix of the finished one. Each row in it is compared
//! with the row that the plan has at that place, and the file is not touched until all of them have
//! passed.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::time::Duration;

use super::block::Case;
use super::row::{Layout, VERSION};
use crate::experiment::RowFormat;
use crate::experiment::lines::{LONGEST_LINE, too_long};
use crate::formats::file_name;
use crate::{Error, Result};

/// A run that has just been killed may hold its lock a moment longer.
const LOCK_TRIES: u32 = 100;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

/// Opens a result file for appending and keeps other runs out until it is closed or the process
/// ends.
pub(super) fn open_locked(path: &Path) -> Result<File> {
    let file = File::options()
        .read(true)
        .append(true)
        .create(true)
        .open(path);
    let file =
        file.map_err(|cause| Error::io(format_args!("cannot write {}", file_name(path)), cause))?;
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
            // Some cluster file systems have no locks, and a batch must still run there.
            Ok(()) | Err(TryLockError::Error(_)) => return Ok(file),
        }
    }
    Err(
        Error::input("another batch is writing this file; give each shard a file of its own")
            .at(file_name(path)),
    )
}

/// The part of a file that has not been compared yet.
pub(super) struct Existing<'a> {
    reader: BufReader<&'a File>,
    name: String,
    layout: &'a Layout<'a>,
    columns: usize,
    /// How many bytes have passed.
    sound: u64,
    /// The line at which `record` starts.
    line: u64,
    record: Vec<u8>,
}

impl<'a> Existing<'a> {
    /// Starts on `file`, after its header. `None` if it has no complete header, and is empty now.
    pub(super) fn start(
        file: &'a File,
        path: &Path,
        layout: &'a Layout<'a>,
    ) -> Result<Option<Self>> {
        let (reader, name, columns) = (
            BufReader::with_capacity(1 << 16, file),
            file_name(path),
            layout.columns().len(),
        );
        let mut existing = Self {
            reader,
            name,
            layout,
            columns,
            sound: 0,
            line: 1,
            record: Vec::new(),
        };
        let header = layout.header();
        if !header.is_empty() {
            existing.read()?;
            if existing.record == header.as_bytes() {
                existing.pass();
            } else if header
                .as_bytes()
                .starts_with(without_padding(&existing.record))
            {
                return existing.cut().map(|()| None);
            } else {
                let cause =
                    "it has not the columns of this batch, or another program has saved it since";
                return Err(existing.refusal(cause));
            }
        }
        Ok(Some(existing))
    }

    /// Whether the file has the row of `case` next. If not, the file now ends where that row
    /// belongs.
    pub(super) fn has(&mut self, case: &Case<'_>) -> Result<bool> {
        let ended = self.read()?;
        let (mut head, mut tail) = (Vec::with_capacity(128), Vec::with_capacity(256));
        self.layout.head(case, &mut head);
        self.layout.tail(case, &mut tail);
        head.push(b',');
        if self.record.starts_with(&head) && self.record.ends_with(&tail) && self.fields().is_some()
        {
            self.pass();
            return Ok(true);
        }
        let start = without_padding(&self.record).trim_ascii_end();
        let torn =
            head.starts_with(start) || start.starts_with(&head) || (!ended && self.sound > 0);
        if torn && self.at_end()? {
            self.cut().map(|()| false)
        } else {
            Err(self.refusal(&self.mismatch(Some(case.id))))
        }
    }

    /// Checks that no row follows the last one of the plan.
    pub(super) fn finish(mut self) -> Result<()> {
        let ended = self.read()?;
        if self.record.is_empty() {
            return Ok(());
        }
        let stray = self.record.trim_ascii().is_empty() || (!ended && self.sound > 0);
        if stray && self.at_end()? {
            self.cut()
        } else {
            Err(self.refusal(&self.mismatch(None)))
        }
    }

    /// Reads a record, and says whether it has its line end. In CSV one between quotes does not
    /// count.
    fn read(&mut self) -> Result<bool> {
        self.record.clear();
        let mut quotes = 0;
        loop {
            let start = self.record.len();
            let mut reader = self.reader.by_ref().take((LONGEST_LINE - start) as u64);
            reader
                .read_until(b'\n', &mut self.record)
                .map_err(|cause| Error::io(&self.name, cause))?;
            if self.record.len() == LONGEST_LINE {
                return Err(too_long().at(&self.name));
            }
            let line = &self.record[start..];
            if self.layout.format == RowFormat::Csv {
                quotes += memchr::memchr_iter(b'"', line).count();
            }
            if !line.ends_with(b"\n") || quotes.is_multiple_of(2) {
                return Ok(line.ends_with(b"\n"));
            }
        }
    }

    fn pass(&mut self) {
        self.sound += self.record.len() as u64;
        self.line += memchr::memchr_iter(b'\n', &self.record).count() as u64;
    }

    fn at_end(&mut self) -> Result<bool> {
        self.reader
            .fill_buf()
            .map(<[u8]>::is_empty)
            .map_err(|cause| Error::io(&self.name, cause))
    }

    fn cut(&self) -> Result<()> {
        self.reader
            .get_ref()
            .set_len(self.sound)
            .map_err(|cause| Error::io(&self.name, cause))
    }

    /// The version, batch and id of the record, if it is a well-formed row.
    fn fields(&self) -> Option<(u64, &str, u64)> {
        #[derive(serde::Deserialize)]
        struct Start<'a> {
            version: u64,
            batch: &'a str,
            id: u64,
        }
        let text = str::from_utf8(&self.record)
            .ok()
            .filter(|text| !text.contains('\0'))?;
        if self.layout.format == RowFormat::JsonLines {
            return serde_json::from_str(text)
                .ok()
                .map(|Start { version, batch, id }| (version, batch, id));
        }
        let commas: usize = text
            .split('"')
            .step_by(2)
            .map(|unquoted| unquoted.matches(',').count())
            .sum();
        let mut fields = text.split(',').filter(|_| commas + 1 == self.columns);
        Some((
            fields.next()?.parse().ok()?,
            fields.next()?,
            fields.next()?.parse().ok()?,
        ))
    }

    /// Why the record is not the row with the id `expected`.
    fn mismatch(&self, expected: Option<u64>) -> String {
        let line = self.line;
        match (self.fields(), expected) {
            (None, _) => format!("line {line} is not a row as anelect writes it"),
            (Some((version, ..)), _) if version != VERSION => {
                format!("its rows are of version {version}, not {VERSION}")
            }
            (Some((_, batch, _)), _) if batch != self.layout.fingerprint => {
                format!("line {line} was made from another spec or other input graphs")
            }
            (Some((.., id)), Some(expected)) if id != expected => {
                format!(
                    "line {line} has row {id} where row {expected} belongs, so the file is of \
                     another shard, or was edited"
                )
            }
            (Some(_), Some(_)) => {
                format!("line {line} was made from other input graphs, or was edited")
            }
            (Some((.., id)), None) => {
                format!(
                    "line {line} has row {id} after the last one, so the file is of another shard \
                     or more input graphs"
                )
            }
        }
    }

    fn refusal(&self, cause: &str) -> Error {
        Error::input(format!(
            "cannot resume {}: {cause}; choose another file, or delete this one",
            self.name
        ))
    }
}

/// After a power cut a file may end with zeros in place of its last bytes.
fn without_padding(record: &[u8]) -> &[u8] {
    &record[..record
        .iter()
        .rposition(|&byte| byte != 0)
        .map_or(0, |last| last + 1)]
}
