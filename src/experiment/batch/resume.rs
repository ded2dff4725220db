//! Going on with a result file that exists.
//!
//! Rows are written in order, so a file is a prefix of the finished one. Each row in it is compared
//! with the row that the plan has at that place, and the file is not touched until all of them have
//! passed.

use std::fs::{File, TryLockError};
use std::io::{BufRead, BufReader, Read};
use std::path::Path;
use std::time::Duration;

use super::columns::{ROW_VERSION, RowLayout};
use super::row::{BatchRow, RowStatus};
use crate::experiment::RowFormat;
use crate::experiment::lines::{BUFFER_BYTES, MAX_LINE_BYTES, too_long};
use crate::formats::file_name;
use crate::{Error, Result};

/// A run that has just been killed may hold its lock a moment longer.
const LOCK_TRIES: u32 = 100;
const LOCK_PAUSE: Duration = Duration::from_millis(10);

/// The part of a file that has not been compared yet.
pub(super) struct ExistingRows<'a> {
    reader: BufReader<&'a File>,
    name: String,
    layout: &'a RowLayout<'a>,
    /// How many bytes have passed.
    sound_bytes: u64,
    /// The line at which `record` starts.
    line: u64,
    record: Vec<u8>,
    /// The rows that have passed and count as [`Tally::eligible_failures`](super::Tally).
    pub(super) eligible_failures: u64,
}

/// What is read of a row that is kept.
#[derive(serde::Deserialize)]
struct KeptRow<'a> {
    version: u64,
    batch: &'a str,
    id: u64,
    #[serde(default)]
    status: &'a str,
    eligible: Option<bool>,
}

impl<'a> ExistingRows<'a> {
    /// Locks `file` until it is closed, and starts after its header. `None` if it has no complete
    /// header, and has been emptied.
    pub(super) fn start(
        file: &'a File,
        path: &Path,
        layout: &'a RowLayout<'a>,
    ) -> Result<Option<Self>> {
        lock(file).map_err(|error| error.at(file_name(path)))?;
        let mut existing = Self {
            reader: BufReader::with_capacity(BUFFER_BYTES, file),
            name: file_name(path),
            layout,
            sound_bytes: 0,
            line: 1,
            record: Vec::new(),
            eligible_failures: 0,
        };
        let header = layout.header().into_bytes();
        if !header.is_empty() {
            existing.read_record()?;
        }
        if existing.record == header {
            existing.pass_record();
            Ok(Some(existing))
        } else if header.starts_with(without_padding(&existing.record)) {
            existing.cut_off_rest().map(|()| None)
        } else {
            Err(existing.refusal(
                "it has not the columns of this batch, or another program has saved it since",
            ))
        }
    }

    /// Whether the file has `row` next, which is `None` after the last one. If not, the file is cut
    /// off there, provided that it loses only a torn row or debris.
    pub(super) fn has(&mut self, row: Option<&BatchRow<'_>>) -> Result<bool> {
        let is_complete = self.read_record()?;
        let start = without_padding(&self.record).trim_ascii_end();
        let mut is_torn = start.is_empty() || (!is_complete && self.sound_bytes > 0);
        if let Some(row) = row {
            let [head, tail] = self.layout.head_and_tail(row);
            if start.starts_with(&head)
                && self.record.ends_with(&tail)
                && let Some(kept) = self.kept_row()
            {
                let has_failed = kept.status == RowStatus::Failed.name();
                self.eligible_failures += u64::from(has_failed && kept.eligible != Some(false));
                self.pass_record();
                return Ok(true);
            }
            is_torn |= head.starts_with(start) || start.starts_with(&head);
        }
        let rest = self.reader.fill_buf();
        let is_last = rest
            .map_err(|cause| Error::io(&self.name, cause))?
            .is_empty();
        if !(is_torn && is_last) {
            return Err(self.refusal(&self.mismatch(row.map(|row| row.id))));
        }
        self.cut_off_rest().map(|()| false)
    }

    /// Says whether the record has its line end. In CSV one between quotes does not count.
    fn read_record(&mut self) -> Result<bool> {
        self.record.clear();
        let mut quotes = 0;
        loop {
            let start = self.record.len();
            let mut reader = self.reader.by_ref().take((MAX_LINE_BYTES - start) as u64);
            let read = reader.read_until(b'\n', &mut self.record);
            read.map_err(|cause| Error::io(&self.name, cause))?;
            if self.record.len() == MAX_LINE_BYTES {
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

    fn pass_record(&mut self) {
        self.sound_bytes += self.record.len() as u64;
        self.line += memchr::memchr_iter(b'\n', &self.record).count() as u64;
    }

    fn cut_off_rest(&self) -> Result<()> {
        if self.record.is_empty() {
            return Ok(());
        }
        let cut = self.reader.get_ref().set_len(self.sound_bytes);
        cut.map_err(|cause| Error::io(&self.name, cause))
    }

    /// `None` unless the record is a well-formed row.
    fn kept_row(&self) -> Option<KeptRow<'_>> {
        let text = str::from_utf8(&self.record).ok()?;
        if self.layout.format == RowFormat::JsonLines {
            return serde_json::from_str(text).ok();
        }
        // A quoted field counts as empty.
        let mut fields = Vec::with_capacity(self.layout.columns.len());
        for (index, outside_quotes) in text.split('"').step_by(2).enumerate() {
            fields.extend(outside_quotes.split(',').skip(usize::from(index > 0)));
        }
        if fields.len() != self.layout.columns.len() || text.contains('\0') {
            return None;
        }
        let field = |name| {
            let mut columns = self.layout.columns.iter();
            Some(fields[columns.position(|&column| column == name)?])
        };
        Some(KeptRow {
            version: field("version")?.parse().ok()?,
            batch: field("batch")?,
            id: field("id")?.parse().ok()?,
            status: field("status")?,
            eligible: field("eligible")?.parse().ok(),
        })
    }

    /// Why the record is not the row with the id `expected`.
    fn mismatch(&self, expected: Option<u64>) -> String {
        let line = self.line;
        let Some(KeptRow {
            version, batch, id, ..
        }) = self.kept_row()
        else {
            return format!("line {line} is not a row as anelect writes it");
        };
        if version != ROW_VERSION {
            return format!("its rows are of version {version}, not {ROW_VERSION}");
        } else if batch != self.layout.batch.fingerprint {
            return format!("line {line} was made from another spec or other input graphs");
        }
        match expected {
            Some(expected) if id != expected => format!(
                "line {line} has row {id} where row {expected} belongs, so the file is of another \
                 shard, or was edited"
            ),
            Some(_) => format!("line {line} was made from other input graphs, or was edited"),
            None => format!(
                "line {line} has row {id} after the last one, so the file is of another shard or \
                 more input graphs"
            ),
        }
    }

    fn refusal(&self, cause: &str) -> Error {
        Error::input(format!(
            "cannot resume {}: {cause}; choose another file, or delete this one",
            self.name
        ))
    }
}

fn lock(file: &File) -> Result<()> {
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => std::thread::sleep(LOCK_PAUSE),
            // Some cluster file systems have no locks, and a batch must still run there.
            Ok(()) | Err(TryLockError::Error(_)) => return Ok(()),
        }
    }
    let cause = "another batch is writing this file; give each shard a file of its own";
    Err(Error::input(cause))
}

/// After a power cut a file may end with zeros in place of its last bytes.
fn without_padding(mut record: &[u8]) -> &[u8] {
    while let [start @ .., 0] = record {
        record = start;
    }
    record
}
