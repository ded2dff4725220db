//! Values in JSON Lines and CSV, written so that text stays text in a spreadsheet.

use std::borrow::Cow;
use std::path::Path;
use std::str::FromStr;

use serde::Serialize;

use crate::formats::file_name;
use crate::wording::unknown;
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
        let ending = path.extension().unwrap_or("jsonl".as_ref());
        match ending.to_string_lossy().to_lowercase().as_str() {
            "jsonl" | "ndjson" | "json" => Ok(Self::JsonLines),
            "csv" => Ok(Self::Csv),
            _ => {
                let cause = "the ending is neither .jsonl nor .csv; change it, or give --to";
                Err(Error::input(cause).at(file_name(path)))
            }
        }
    }

    /// Adds a line to `out` with these cells, each beside the name of its column.
    pub(super) fn write_row<'a>(
        self,
        cells: impl IntoIterator<Item = (&'a str, RowCell<'a>)>,
        out: &mut Vec<u8>,
    ) {
        if self == Self::JsonLines {
            out.push(b'{');
        }
        for (index, (name, cell)) in cells.into_iter().enumerate() {
            if index > 0 {
                out.push(b',');
            }
            match self {
                Self::Csv => cell.write_csv(out),
                Self::JsonLines => {
                    // The names need no escapes, and looking for them slows a check by a quarter.
                    out.push(b'"');
                    out.extend_from_slice(name.as_bytes());
                    out.extend_from_slice(b"\":");
                    // Neither a cell nor a vector can fail.
                    _ = serde_json::to_writer(&mut *out, &cell);
                }
            }
        }
        if self == Self::JsonLines {
            out.push(b'}');
        }
        out.push(b'\n');
    }
}

impl FromStr for RowFormat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "jsonl" => Ok(Self::JsonLines),
            "csv" => Ok(Self::Csv),
            _ => Err(Error::input(unknown("format", text, &["jsonl", "csv"]))),
        }
    }
}

/// One value of a row.
#[derive(Debug, Serialize)]
#[serde(untagged)]
pub(super) enum RowCell<'a> {
    Null,
    Flag(bool),
    Whole(u64),
    Real(f64),
    Text(Cow<'a, str>),
    /// A number too long for JSON readers: a string there, and bare digits in CSV.
    Digits(String),
    Node(&'a NodeName),
    /// A JSON array, in CSV too.
    Nodes(Vec<&'a NodeName>),
}

impl<'a> RowCell<'a> {
    pub(super) fn text(text: impl Into<Cow<'a, str>>) -> Self {
        Self::Text(text.into())
    }

    fn write_csv(&self, out: &mut Vec<u8>) {
        /// A spreadsheet keeps 15 digits of a number.
        const ROUNDED_FROM: u64 = 1_000_000_000_000_000;
        match self {
            Self::Null => {}
            Self::Text(text) => write_text(text, out),
            Self::Node(NodeName::Text(text)) => write_text(text, out),
            Self::Node(NodeName::Number(number)) if number.unsigned_abs() >= ROUNDED_FROM => {
                write_text(&number.to_string(), out);
            }
            Self::Digits(digits) => out.extend(digits.as_bytes()),
            Self::Nodes(_) => write_field(&serde_json::to_vec(self).unwrap_or_default(), out),
            _ => _ = serde_json::to_writer(out, self),
        }
    }
}

fn write_text(text: &str, out: &mut Vec<u8>) {
    if needs_guard(text) {
        write_field(format!("'{text}").as_bytes(), out);
    } else {
        write_field(text.as_bytes(), out);
    }
}

/// Quotes as RFC 4180 asks, and also for a semicolon or a tab, where other locales split a line.
/// `csv::Writer` cannot be told to quote for both.
fn write_field(field: &[u8], out: &mut Vec<u8>) {
    let is_special = |byte: &u8| matches!(byte, b',' | b'"' | b'\r' | b'\n' | b';' | b'\t');
    if !field.iter().any(is_special) {
        return out.extend_from_slice(field);
    }
    // A quote inside the field ends one piece and starts the next, and so comes out doubled.
    for piece in field.split(|&byte| byte == b'"') {
        out.push(b'"');
        out.extend_from_slice(piece);
        out.push(b'"');
    }
}

/// Whether a spreadsheet might take `text` for a formula, a number, a date or a truth value. Such
/// text gets an apostrophe in front.
fn needs_guard(text: &str) -> bool {
    const MONTHS: [&str; 12] = [
        "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
    ];
    let is_word = |word: &str| word.eq_ignore_ascii_case(text.trim_end());
    let start = text.get(..3).unwrap_or_default();
    let is_date = text.ends_with(|c: char| c.is_ascii_digit())
        && MONTHS.iter().any(|month| month.eq_ignore_ascii_case(start));
    !text.starts_with(char::is_alphabetic) || is_word("true") || is_word("false") || is_date
}

/// The text of a CSV field without its guard.
pub(super) fn unguarded(field: &str) -> &str {
    field.strip_prefix('\'').unwrap_or(field)
}
