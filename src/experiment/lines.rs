//! Text that is read as a stream: UTF-8 or UTF-16, with any line ending, in constant memory.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

use crate::formats::file_name;
use crate::{Error, Result};

/// The longest line or row that is read.
pub(super) const LONGEST_LINE: usize = 256 << 20;

pub(super) fn too_long() -> Error {
    Error::limit(format!(
        "a line past the limit of {} MiB; is this the right file?",
        LONGEST_LINE >> 20
    ))
}

pub(super) fn unreadable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::io(format_args!("cannot read {}", file_name(path)), cause)
}

/// The file at `path`, or standard input for `-`.
pub(super) fn open(path: &Path) -> Result<Box<dyn Read>> {
    if path == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(
        File::open(path).map_err(|cause| unreadable(path, cause))?,
    ))
}

/// A stream turned into UTF-8. Bytes that are no text become U+FFFD.
pub(super) struct Text {
    source: BufReader<Box<dyn Read>>,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
    decoded: Vec<u8>,
    unread: std::ops::Range<usize>,
    after_carriage_return: bool,
    /// How many lines [`Self::next_line`] has read.
    pub(super) lines: u64,
    /// Whether the last of them has its line end.
    pub(super) line_ended: bool,
}

impl Text {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let mut source = BufReader::with_capacity(1 << 16, open(path)?);
        // A byte-order mark overrules this guess.
        let encoding = match source.fill_buf().map_err(|cause| unreadable(path, cause))? {
            [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] => {
                let cause = "the file is compressed or a workbook; unpack it, or save it as CSV";
                return Err(Error::input(cause).at(file_name(path)));
            }
            [1..=255, 0, ..] => UTF_16LE,
            [0, 1..=255, ..] => UTF_16BE,
            _ => UTF_8,
        };
        let (decoder, decoded) = (Some(encoding.new_decoder()), vec![0; 1 << 16]);
        Ok(Self {
            source,
            decoder,
            decoded,
            unread: 0..0,
            after_carriage_return: false,
            lines: 0,
            line_ended: false,
        })
    }

    /// The next line that is not blank, trimmed.
    pub(super) fn next_line(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        loop {
            self.line_ended = self.append_line(&mut line)?;
            // `Self::fill_buf` gives only UTF-8.
            let text = str::from_utf8(&line).unwrap_or_default();
            let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            if !text.is_empty() || !self.line_ended {
                return Ok((!text.is_empty()).then(|| text.to_owned()));
            }
            line.clear();
        }
    }

    /// Reads up to the end of the line, and says whether there was one.
    fn append_line(&mut self, line: &mut Vec<u8>) -> Result<bool> {
        self.lines += 1;
        loop {
            let bytes = self
                .fill_buf()
                .map_err(|cause| Error::io("cannot read", cause))?;
            let end = memchr::memchr2(b'\n', b'\r', bytes);
            let taken = end.unwrap_or(bytes.len());
            if line.len() + taken > LONGEST_LINE {
                return Err(too_long());
            }
            line.extend_from_slice(&bytes[..taken]);
            self.after_carriage_return = bytes.get(taken) == Some(&b'\r');
            self.consume(taken + usize::from(end.is_some()));
            if end.is_some() || taken == 0 {
                return Ok(end.is_some());
            }
        }
    }
}

impl BufRead for Text {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while let Some(decoder) = self.decoder.as_mut().filter(|_| self.unread.is_empty()) {
            let bytes = self.source.fill_buf()?;
            let last = bytes.is_empty();
            let (_, read, written, _) = decoder.decode_to_utf8(bytes, &mut self.decoded, last);
            self.source.consume(read);
            self.unread = 0..written;
            if last {
                self.decoder = None;
            }
        }
        if std::mem::take(&mut self.after_carriage_return)
            && self.decoded[self.unread.clone()].starts_with(b"\n")
        {
            self.consume(1);
            return self.fill_buf();
        }
        Ok(&self.decoded[self.unread.clone()])
    }

    fn consume(&mut self, amount: usize) {
        self.unread.start += amount;
    }
}

impl Read for Text {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let amount = self.fill_buf()?.read(out)?;
        self.consume(amount);
        Ok(amount)
    }
}
