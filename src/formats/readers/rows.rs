//! Splits an edge list into rows and fields.
//!
//! Quoting is CSV's. A CSV library will not do here: rows may also be split at runs of spaces, end in a
//! comment or hold Python's tuples and dictionaries, and a quote that is never closed must be an error.

use std::borrow::Cow;

use crate::formats::text::{line_at, offset_in};
use crate::{Error, Result};

/// Stands for any run of spaces and tabs.
pub(super) const SPACES: u8 = b' ';

/// No edge list is wider, and a row is held in memory.
const MAX_COLUMNS: usize = 10_000;

#[derive(Debug, Default)]
pub(super) struct Row<'a> {
    pub(super) offset: usize,
    pub(super) fields: Vec<Cow<'a, str>>,
    /// The Python dictionary with which networkx ends a row, or nothing.
    pub(super) dictionary: &'a str,
}

impl Row<'_> {
    /// The number of fields, without the empty ones at the end.
    pub(super) fn width(&self) -> usize {
        self.fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)
    }

    pub(super) fn field(&self, index: usize) -> &str {
        self.fields.get(index).map_or("", |field| field)
    }
}

#[derive(Debug, Clone)]
pub(super) struct Rows<'a> {
    text: &'a str,
    at: usize,
    pub(super) separator: u8,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, at: usize, separator: u8) -> Self {
        Self { text, at, separator }
    }

    /// Whether the last row ran into the end of the file, with no line end.
    pub(super) fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    /// Reads the next row that is neither blank nor a comment; false at the end.
    pub(super) fn read(&mut self, row: &mut Row<'a>) -> Result<bool> {
        loop {
            self.skip_while(|byte| matches!(byte, b'\n' | b'\r'));
            // Files that were joined keep their byte-order marks.
            self.at = self.text.len() - self.text[self.at..].trim_start_matches('\u{feff}').len();
            if self.is_at_end() {
                return Ok(false);
            }
            row.offset = self.at;
            row.fields.clear();
            row.dictionary = "";
            self.skip_spaces();
            if !(starts_a_comment(self.rest()) || self.rest() == [0x1a]) || is_spreadsheet_error(self.rest())
            {
                self.fields(row).map_err(|error| error.at(line_at(self.text, row.offset)))?;
            }
            self.skip_while(|byte| !matches!(byte, b'\n' | b'\r'));
            if row.width() > 0 {
                return Ok(true);
            }
        }
    }

    /// Every comment line of the file that can be split like a row, as that row.
    pub(super) fn comments(&self) -> impl Iterator<Item = Row<'a>> {
        let (text, separator) = (self.text, self.separator);
        let lines =
            text.split(['\n', '\r']).map(str::trim_start).filter(|line| starts_a_comment(line.as_bytes()));
        lines.filter_map(move |line| {
            let mut row = Row { offset: offset_in(text, line), ..Row::default() };
            Self::new(line, 0, separator).fields(&mut row).is_ok().then_some(row)
        })
    }

    fn fields(&mut self, row: &mut Row<'a>) -> Result<()> {
        loop {
            match self.rest() {
                [b'{', b'\'' | b'}', ..] if row.fields.len() >= 2 => return self.dictionary(row),
                [b'"', ..] => row.fields.push(self.quoted()?),
                _ => row.fields.push(self.bare().into()),
            }
            if row.fields.len() > MAX_COLUMNS {
                return Err(Error::limit(format!(
                    "more columns than the limit of {MAX_COLUMNS}; put one edge in each row"
                )));
            }
            let end = self.at;
            self.skip_spaces();
            match self.rest() {
                [] | [b'\n' | b'\r' | b'#', ..] => return Ok(()),
                _ if self.separator == SPACES && self.at > end => {}
                [byte, ..] if *byte == self.separator => {
                    self.at += 1;
                    self.skip_spaces();
                }
                _ => {
                    return Err(Error::input(
                        "text follows a closing quote; write a quote inside a name as \"\"",
                    ));
                }
            }
            if self.separator == SPACES
                && row.fields.len() == 2
                && matches!(row.field(1), "--" | "->" | "<->" | "-")
            {
                row.fields.pop();
            }
        }
    }

    fn bare(&mut self) -> &'a str {
        let (start, separator) = (self.at, self.separator);
        if self.rest().first() == Some(&b'(') {
            // A tuple, as networkx names the nodes of a grid, is one field.
            self.at += tuple_length(self.rest());
        }
        loop {
            self.skip_while(|byte| {
                byte != separator
                    && !matches!(byte, b'\n' | b'\r' | b'#')
                    && (byte != b'\t' || separator != SPACES)
            });
            let field = &self.text[start..self.at];
            // "Room #5" is a name; "b # remark" and "5 #remark" end in a comment.
            let is_comment = |next: Option<&u8>| {
                field.ends_with([' ', '\t'])
                    && (next.is_none_or(u8::is_ascii_whitespace) || field.trim_end().parse::<f64>().is_ok())
            };
            match self.rest() {
                [b'#', after @ ..] if !is_comment(after.first()) => self.at += 1,
                _ if separator == SPACES => return field.trim().trim_end_matches([',', ';']),
                _ => return field.trim(),
            }
        }
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let start = self.at + 1;
        while self.rest().first() == Some(&b'"') {
            let length = memchr::memchr(b'"', &self.rest()[1..]);
            self.at +=
                length.ok_or_else(|| Error::input("a quote is never closed; the file may be cut off"))? + 2;
        }
        let field = &self.text[start..self.at - 1];
        Ok(if field.contains('"') { field.replace("\"\"", "\"").into() } else { field.into() })
    }

    fn dictionary(&mut self, row: &mut Row<'a>) -> Result<()> {
        let start = self.at;
        self.skip_while(|byte| !matches!(byte, b'\n' | b'\r'));
        row.dictionary = &self.text[start..self.at];
        if !row.dictionary.contains('}') {
            return Err(Error::input("a brace is never closed; the file may be cut off"));
        }
        Ok(())
    }

    fn skip_spaces(&mut self) {
        let separator = self.separator;
        self.skip_while(|byte| byte == b' ' || (byte == b'\t' && separator != b'\t'));
    }

    fn skip_while(&mut self, skipped: impl Fn(u8) -> bool) {
        self.at += self.rest().iter().take_while(|&&byte| skipped(byte)).count();
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }
}

pub(super) fn starts_a_comment(bytes: &[u8]) -> bool {
    matches!(bytes, [b'#' | b'%', ..] | [b'/', b'/', ..])
}

/// The length of the balanced parentheses at the start of `bytes`, or 0 if they do not close soon.
fn tuple_length(bytes: &[u8]) -> usize {
    let mut depth = 0;
    let line = bytes.iter().take(1000).take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    let closes = |byte: &u8| {
        depth += i32::from(*byte == b'(') - i32::from(*byte == b')');
        depth == 0
    };
    line.into_iter().position(closes).map_or(0, |last| last + 1)
}

/// Whether `bytes` start with what a failed formula leaves in its cell, which must not pass for a comment.
pub(super) fn is_spreadsheet_error(bytes: &[u8]) -> bool {
    let errors = ["N/A", "REF!", "VALUE!", "NAME?", "DIV/0!", "NUM!", "NULL!"];
    bytes.strip_prefix(b"#").is_some_and(|rest| errors.iter().any(|error| rest.starts_with(error.as_bytes())))
}
