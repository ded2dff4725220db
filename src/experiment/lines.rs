//! Text that is read as a stream: UTF-8 or UTF-16, with any line ending, in constant memory.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};

use crate::formats::file_name;
use crate::{Error, Result};

/// The longest line or row that is read.
pub(super) const MAX_LINE_BYTES: usize = 256 << 20;

pub(super) const BUFFER_BYTES: usize = 1 << 16;

pub(super) fn too_long() -> Error {
    let limit = MAX_LINE_BYTES >> 20;
    Error::limit(format!(
        "a line past the limit of {limit} MiB; is this the right file?"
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
    let file = File::open(path).map_err(|cause| unreadable(path, cause))?;
    Ok(Box::new(file))
}

/// The lines of a stream.
pub(super) struct TextLines {
    /// What has not been read yet.
    pub(super) rest: BufReader<Utf8Stream>,
    /// How many lines have been read.
    pub(super) count: u64,
    /// Whether the last of them has its line end.
    pub(super) line_ended: bool,
}

impl TextLines {
    pub(super) fn open(path: &Path) -> Result<Self> {
        let mut source = BufReader::with_capacity(BUFFER_BYTES, open(path)?);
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
        let decoder = Some(encoding.new_decoder());
        Ok(Self {
            rest: BufReader::with_capacity(BUFFER_BYTES, Utf8Stream { source, decoder }),
            count: 0,
            line_ended: false,
        })
    }

    /// The next line that is not blank, trimmed.
    pub(super) fn next_line(&mut self) -> Result<Option<String>> {
        loop {
            let line = self.read_line()?;
            let text = str::from_utf8(&line).unwrap_or_default();
            let text = text.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
            if !text.is_empty() {
                return Ok(Some(text.to_owned()));
            } else if !self.line_ended {
                return Ok(None);
            }
        }
    }

    fn read_line(&mut self) -> Result<Vec<u8>> {
        let failed = |cause| Error::io("cannot read", cause);
        let mut line = Vec::new();
        self.count += 1;
        loop {
            let bytes = self.rest.fill_buf().map_err(failed)?;
            let length = memchr::memchr2(b'\n', b'\r', bytes).unwrap_or(bytes.len());
            if line.len() + length > MAX_LINE_BYTES {
                return Err(too_long());
            }
            line.extend_from_slice(&bytes[..length]);
            let end = bytes.get(length).copied();
            self.line_ended = end.is_some();
            self.rest.consume(length + usize::from(self.line_ended));
            if end == Some(b'\r') && self.rest.fill_buf().map_err(failed)?.starts_with(b"\n") {
                self.rest.consume(1);
            }
            if self.line_ended || length == 0 {
                return Ok(line);
            }
        }
    }
}

/// A stream turned into UTF-8. Bytes that are no text become U+FFFD.
pub(super) struct Utf8Stream {
    source: BufReader<Box<dyn Read>>,
    /// `None` once the source has ended.
    decoder: Option<Decoder>,
}

impl Read for Utf8Stream {
    /// `out` must have room for a character, as the buffer of a [`BufReader`] has.
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let bytes = self.source.fill_buf()?;
            let is_last = bytes.is_empty();
            let (_, read, written, _) = decoder.decode_to_utf8(bytes, out, is_last);
            self.source.consume(read);
            if is_last {
                self.decoder = None;
            }
            if written > 0 {
                return Ok(written);
            }
        }
        Ok(0)
    }
}
