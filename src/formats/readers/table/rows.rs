//! Splits a table into rows and fields.
//!
//! Quoting is CSV's. A CSV library will not do here: rows may also be split at runs of spaces, end
//! in a comment or hold Python's tuples and dictionaries, and a quote that is never closed must be
//! an error.

use std::borrow::Cow;

use crate::config::excerpt;
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::{comment_lines, line_at, offset_in, starts_a_comment};
use crate::{Error, Result};

/// Stands for any run of spaces and tabs.
pub(crate) const SPACES: u8 = b' ';

/// No edge list is wider, and a row is held in memory.
const MAX_COLUMNS: usize = 10_000;

#[derive(Debug, Default)]
pub(crate) struct Row<'a> {
    pub(crate) offset: usize,
    pub(crate) fields: Vec<Cow<'a, str>>,
    /// The Python dictionary with which networkx ends a row, or nothing.
    pub(crate) dictionary: &'a str,
    /// Whether the last field was cut at a `#` that could as well be a part of it.
    pub(crate) is_cut: bool,
}

impl Row<'_> {
    /// The number of fields, without the empty ones at the end.
    pub(crate) fn width(&self) -> usize {
        self.fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |last| last + 1)
    }

    pub(crate) fn field(&self, index: usize) -> &str {
        self.fields.get(index).map_or("", |field| field)
    }

    /// The fields that are not empty.
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields
            .iter()
            .map(|field| &**field)
            .filter(|field| !field.is_empty())
    }

    /// The node that the field at `index` names.
    #[inline]
    pub(crate) fn node(&self, index: usize) -> Result<Name<'_>> {
        match self.field(index) {
            "" => Err(Error::input(format!(
                "column {} is empty, but should name a node",
                index + 1
            ))),
            name if is_spreadsheet_error(name.as_bytes()) => Err(Error::input(format!(
                "{} is a spreadsheet's error, not a node",
                excerpt(name)
            ))),
            name if name == "{}" || name.starts_with("{'") => Err(Error::input(
                "a dictionary is no node; if this is networkx's multiline adjacency list, write \
                 the graph with write_adjlist",
            )),
            name => Ok(Name::untyped(name)),
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Rows<'a> {
    text: &'a str,
    at: usize,
    pub(crate) separator: u8,
    /// Whether a row may be a comment.
    pub(crate) has_comments: bool,
    /// Whether a row may end in a remark, as in `a,b # remark`.
    pub(crate) has_remarks: bool,
    /// The flag that raises `max_columns`, if there is one.
    max_columns_flag: Option<&'static str>,
    max_columns: usize,
}

impl<'a> Rows<'a> {
    /// The rows of the draft's text, split at spaces.
    pub(crate) fn new(draft: &Draft<'a>) -> Self {
        let has_comments = draft.settings.comments != Some(false);
        Self {
            text: draft.text,
            at: 0,
            separator: SPACES,
            has_comments,
            has_remarks: has_comments,
            max_columns_flag: None,
            max_columns: MAX_COLUMNS,
        }
    }

    /// Lets a row have a field for each of `limit` nodes or edges, beside its name and an empty one
    /// at the end.
    pub(crate) fn widened(self, limit: u32, flag: &'static str) -> Self {
        Self {
            max_columns: MAX_COLUMNS.max(limit as usize + 2),
            max_columns_flag: Some(flag),
            ..self
        }
    }

    /// The rows from the offset `at` on, under `separator`.
    pub(crate) fn starting(&self, at: usize, separator: u8) -> Self {
        Self {
            at,
            separator,
            ..self.clone()
        }
    }

    /// The rows in `part`, a slice of the text.
    pub(crate) fn within(&self, part: &str) -> Self {
        let at = offset_in(self.text, part);
        Self {
            text: &self.text[..at + part.len()],
            at,
            ..self.clone()
        }
    }

    /// The rows as far as they are sound, for a look ahead.
    pub(crate) fn peek(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let mut rows = self.clone();
        std::iter::from_fn(move || {
            let mut row = Row::default();
            (rows.read(&mut row) == Ok(true)).then_some(row)
        })
    }

    /// Whether the last row ran into the end of the file, with no line end.
    pub(crate) fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    /// Reads the next row that is neither blank nor a comment; false at the end.
    pub(crate) fn read(&mut self, row: &mut Row<'a>) -> Result<bool> {
        loop {
            self.skip_while(|byte| matches!(byte, b'\n' | b'\r'));
            // Files that were joined keep their byte-order marks.
            self.at = self.text.len() - self.text[self.at..].trim_start_matches('\u{feff}').len();
            if self.is_at_end() {
                return Ok(false);
            }
            row.offset = self.at;
            row.fields.clear();
            (row.dictionary, row.is_cut) = ("", false);
            self.skip_spaces();
            let is_comment = self.has_comments
                && starts_a_comment(self.rest())
                && !is_spreadsheet_error(self.rest());
            if !is_comment && self.rest() != [0x1a] {
                self.fields(row)
                    .map_err(|error| error.at(line_at(self.text, row.offset)))?;
            }
            self.skip_while(|byte| !matches!(byte, b'\n' | b'\r'));
            if row.width() > 0 {
                return Ok(true);
            }
        }
    }

    /// Every comment line of the file that can be split like a row, as that row.
    pub(crate) fn comments(&self) -> impl Iterator<Item = Row<'a>> {
        comment_lines(self.text).filter_map(|line| {
            let mut row = Row {
                offset: offset_in(self.text, line),
                ..Row::default()
            };
            self.within(line).fields(&mut row).is_ok().then_some(row)
        })
    }

    fn fields(&mut self, row: &mut Row<'a>) -> Result<()> {
        loop {
            match self.rest() {
                [b'{', b'\'' | b'}', ..] if row.fields.len() >= 2 => return self.dictionary(row),
                [b'"', ..] => row.fields.push(self.quoted()?),
                _ => row
                    .fields
                    .push(self.bare(!row.fields.is_empty(), &mut row.is_cut).into()),
            }
            if row.fields.len() > self.max_columns {
                let advice = self
                    .max_columns_flag
                    .map(|flag| format!("raise it with {flag}"));
                let advice = advice.as_deref().unwrap_or("put one edge in each row");
                return Err(Error::limit(format!(
                    "more columns than the limit of {}; {advice}",
                    self.max_columns
                )));
            }
            let end = self.at;
            self.skip_spaces();
            match self.rest() {
                [] | [b'\n' | b'\r', ..] => return Ok(()),
                [b'#', ..] if self.has_remarks || self.separator != SPACES => return Ok(()),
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
            if self.separator == SPACES && row.fields.len() == 2 && is_connector(row.field(1)) {
                row.fields.pop();
            }
        }
    }

    /// A field without quotes. A remark can end only one that `may_be_last`.
    fn bare(&mut self, may_be_last: bool, is_cut: &mut bool) -> &'a str {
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
                may_be_last
                    && self.has_remarks
                    && field.ends_with([' ', '\t'])
                    && (next.is_none_or(u8::is_ascii_whitespace)
                        || field.trim_end().parse::<f64>().is_ok())
            };
            match self.rest() {
                [b'#', after @ ..] if !is_comment(after.first()) => self.at += 1,
                [b'#', ..] => {
                    *is_cut = true;
                    return field.trim();
                }
                _ if separator == SPACES => return field.trim().trim_end_matches([',', ';']),
                _ => return field.trim(),
            }
        }
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let start = self.at + 1;
        while self.rest().first() == Some(&b'"') {
            let length = memchr::memchr(b'"', &self.rest()[1..]);
            self.at += length
                .ok_or_else(|| Error::input("a quote is never closed; the file may be cut off"))?
                + 2;
        }
        let field = &self.text[start..self.at - 1];
        Ok(if field.contains('"') {
            field.replace("\"\"", "\"").into()
        } else {
            field.into()
        })
    }

    fn dictionary(&mut self, row: &mut Row<'a>) -> Result<()> {
        let start = self.at;
        self.skip_while(|byte| !matches!(byte, b'\n' | b'\r'));
        row.dictionary = &self.text[start..self.at];
        if !row.dictionary.contains('}') {
            return Err(Error::input(
                "a brace is never closed; the file may be cut off",
            ));
        }
        Ok(())
    }

    fn skip_spaces(&mut self) {
        let separator = self.separator;
        self.skip_while(|byte| byte == b' ' || (byte == b'\t' && separator != b'\t'));
    }

    fn skip_while(&mut self, skipped: impl Fn(u8) -> bool) {
        self.at += self
            .rest()
            .iter()
            .take_while(|&&byte| skipped(byte))
            .count();
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }
}

/// Whether `field` is what people write between the two nodes of an edge.
pub(crate) fn is_connector(field: &str) -> bool {
    matches!(field, "--" | "->" | "<->" | "-" | "-->" | "<-->")
}

/// The length of the balanced parentheses at the start of `bytes`, or 0 if they do not close soon.
fn tuple_length(bytes: &[u8]) -> usize {
    let mut depth = 0;
    let line = bytes
        .iter()
        .take(1000)
        .take_while(|byte| !matches!(byte, b'\n' | b'\r'));
    let closes = |byte: &u8| {
        depth += i32::from(*byte == b'(') - i32::from(*byte == b')');
        depth == 0
    };
    line.into_iter().position(closes).map_or(0, |last| last + 1)
}

/// Whether `bytes` start with what a failed formula leaves in its cell, which must not pass for a
/// comment.
fn is_spreadsheet_error(bytes: &[u8]) -> bool {
    let errors = ["N/A", "REF!", "VALUE!", "NAME?", "DIV/0!", "NUM!", "NULL!"];
    bytes.strip_prefix(b"#").is_some_and(|rest| {
        errors
            .iter()
            .any(|error| rest.starts_with(error.as_bytes()))
    })
}
