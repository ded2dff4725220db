//! Values in JSON Lines and CSV, written so that text stays text in a spreadsheet.

use std::path::Path;
use std::str::FromStr;

use super::words::choose;
use crate::{Error, NodeName, Result};

/// How rows are written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RowFormat {
    /// One JSON object on each line.
    #[default]
    JsonLines,
    /// A header, and then comma-separated values.
    Csv,
}

impl RowFormat {
    /// The format that the ending of `path` stands for; JSON Lines if it has none.
    pub fn of(path: &Path) -> Result<Self> {
        match path
            .extension()
            .map(|ending| ending.to_string_lossy().to_lowercase())
            .as_deref()
        {
            None | Some("jsonl" | "ndjson" | "json") => Ok(Self::JsonLines),
            Some("csv") => Ok(Self::Csv),
            Some(_) => Err(Error::input(
                "the ending is neither .jsonl nor .csv; change it, or give --to",
            )
            .at(crate::formats::file_name(path))),
        }
    }
}

impl FromStr for RowFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose(
            "format",
            text,
            &[("jsonl", Self::JsonLines), ("csv", Self::Csv)],
        )
    }
}

/// One value of a row.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[serde(untagged)]
pub(super) enum Cell<'a> {
    Null,
    Flag(bool),
    Whole(u64),
    Real(f64),
    Text(&'a str),
    /// A number too long for JSON readers: a string there, and bare digits in CSV.
    Digits(&'a str),
    Node(&'a NodeName),
    /// A JSON array, in CSV too.
    Nodes(&'a [&'a NodeName]),
}

impl<'a> Cell<'a> {
    pub(super) fn maybe<T>(value: Option<T>, cell: impl FnOnce(T) -> Self) -> Self {
        value.map_or(Self::Null, cell)
    }

    fn json(self, out: &mut Vec<u8>) {
        // Neither these values nor a vector can fail.
        _ = serde_json::to_writer(out, &self);
    }

    fn csv(self, out: &mut Vec<u8>) {
        /// A spreadsheet keeps 15 digits of a number.
        const ROUNDED_FROM: u64 = 1_000_000_000_000_000;
        match self {
            Self::Null => {}
            Self::Text(text) => field(text.as_bytes(), needs_guard(text), out),
            Self::Digits(digits) => out.extend(digits.as_bytes()),
            Self::Node(NodeName::Text(text)) => Cell::Text(text).csv(out),
            Self::Node(&NodeName::Number(number)) if number.unsigned_abs() >= ROUNDED_FROM => {
                Cell::Text(&number.to_string()).csv(out);
            }
            Self::Nodes(_) => {
                let mut array = Vec::with_capacity(32);
                self.json(&mut array);
                field(&array, false, out);
            }
            _ => self.json(out),
        }
    }
}

/// Writes a row, or some of its columns, at the end of a buffer.
pub(super) struct Line<'a> {
    format: RowFormat,
    out: &'a mut Vec<u8>,
    started: bool,
}

impl<'a> Line<'a> {
    pub(super) fn start(format: RowFormat, out: &'a mut Vec<u8>) -> Self {
        Self {
            format,
            out,
            started: false,
        }
    }

    /// Goes on with a row that has a column already.
    pub(super) fn resume(format: RowFormat, out: &'a mut Vec<u8>) -> Self {
        Self {
            format,
            out,
            started: true,
        }
    }

    pub(super) fn put(&mut self, name: &str, cell: Cell<'_>) {
        let started = std::mem::replace(&mut self.started, true);
        if self.format == RowFormat::Csv {
            self.out.extend(started.then_some(b','));
            cell.csv(self.out);
        } else {
            self.out
                .extend_from_slice(if started { b",\"" } else { b"{\"" });
            self.out.extend_from_slice(name.as_bytes());
            self.out.extend_from_slice(b"\":");
            cell.json(self.out);
        }
    }

    pub(super) fn put_all<const N: usize>(&mut self, names: [&str; N], cells: [Cell<'_>; N]) {
        names
            .into_iter()
            .zip(cells)
            .for_each(|(name, cell)| self.put(name, cell));
    }

    pub(super) fn end(self) {
        self.out
            .extend_from_slice(if self.format == RowFormat::Csv {
                b"\n"
            } else {
                b"}\n"
            });
    }
}

/// A CSV field, quoted as RFC 4180 asks, and also where another locale would split it.
fn field(text: &[u8], guarded: bool, out: &mut Vec<u8>) {
    let quote = text
        .iter()
        .any(|byte| b",\"\r\n;\t".contains(byte))
        .then_some(b'"');
    out.extend(quote);
    out.extend(guarded.then_some(b'\''));
    for piece in text.split_inclusive(|&byte| byte == b'"') {
        out.extend_from_slice(piece);
        out.extend(piece.last().filter(|&&byte| byte == b'"'));
    }
    out.extend(quote);
}

/// Whether a spreadsheet might take `text` for a formula, a number, a date or a truth value. Such
/// text gets an apostrophe in front.
fn needs_guard(text: &str) -> bool {
    const MONTHS: [&str; 12] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
    ];
    let month = text
        .get(..3)
        .is_some_and(|start| MONTHS.iter().any(|month| month.eq_ignore_ascii_case(start)));
    !text.starts_with(char::is_alphabetic)
        || ["true", "false"]
            .iter()
            .any(|word| word.eq_ignore_ascii_case(text.trim_end()))
        || (month && text.ends_with(|c: char| c.is_ascii_digit()))
}

/// The text of a CSV field without its guard.
pub(super) fn unguarded(field: &str) -> &str {
    field.strip_prefix('\'').unwrap_or(field)
}
