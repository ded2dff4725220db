//! Splits a table into rows and fields.
//!
//! Quoting is CSV's, but the `csv` crate will not do. It takes any text for CSV, so a quote that is
//! never closed would turn the rest of a cut-off file into one name, where we need an error. Nor
//! does it split at runs of spaces, end a row at a comment, or keep Python's tuples and
//! dictionaries together.

use std::borrow::Cow;

use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::{Draft, Name};
use crate::formats::lines::{comment_lines, line_at, offset_in, starts_a_comment};
use crate::{Error, Result};

/// Stands for any run of spaces and tabs.
pub(crate) const SPACES: u8 = b' ';

/// No edge list is wider, and a row is held in memory.
const MAX_COLUMNS: usize = 10_000;

/// A parenthesis that is not closed within so many bytes opens no tuple.
const MAX_TUPLE_BYTES: usize = 1000;

/// Ctrl-Z, with which DOS programs end a file.
const DOS_END_OF_FILE: u8 = 0x1a;

#[derive(Debug, Default)]
pub(crate) struct TableRow<'a> {
    pub(crate) offset: usize,
    pub(crate) fields: Vec<Cow<'a, str>>,
    /// The Python dictionary with which networkx ends a row, or nothing.
    pub(crate) dictionary: &'a str,
    /// Whether the last field was cut at a `#` that could as well be a part of it.
    pub(crate) is_cut: bool,
}

impl TableRow<'_> {
    /// An empty row at `offset`.
    pub(crate) fn at(offset: usize) -> Self {
        Self {
            offset,
            ..Self::default()
        }
    }

    /// The number of fields, without the empty ones at the end.
    pub(crate) fn width(&self) -> usize {
        let last = self.fields.iter().rposition(|field| !field.is_empty());
        last.map_or(0, |last| last + 1)
    }

    pub(crate) fn field(&self, index: usize) -> &str {
        self.fields.get(index).map_or("", |field| field)
    }

    /// The fields that are not empty.
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> + Clone {
        let fields = self.fields.iter().map(Cow::as_ref);
        fields.filter(|field: &&str| !field.is_empty())
    }

    /// The fields that hold the two nodes of an edge.
    pub(crate) fn node_fields(&self, columns: Columns) -> [&str; 2] {
        columns.nodes.map(|index| self.field(index))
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
pub(crate) struct TableRows<'a> {
    text: &'a str,
    at: usize,
    pub(crate) separator: u8,
    /// Whether a row may be a comment.
    pub(crate) has_comments: bool,
    /// Whether a row may end in a comment, as in `a,b # first`.
    pub(crate) has_inline_comments: bool,
    /// The flag that raises `max_columns`, if there is one.
    max_columns_flag: Option<&'static str>,
    max_columns: usize,
}

impl<'a> TableRows<'a> {
    /// The rows of the draft's text, split at spaces.
    pub(crate) fn new(draft: &Draft<'a>) -> Self {
        let has_comments = draft.settings.comments != Some(false);
        Self {
            text: draft.text,
            at: 0,
            separator: SPACES,
            has_comments,
            has_inline_comments: has_comments,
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
    pub(crate) fn peek(&self) -> impl Iterator<Item = TableRow<'a>> + use<'a> {
        let mut rows = self.clone();
        std::iter::from_fn(move || {
            let mut row = TableRow::default();
            (rows.read(&mut row) == Ok(true)).then_some(row)
        })
    }

    /// Whether the last row ran into the end of the file, with no line end.
    pub(crate) fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    /// Reads the next row that is neither blank nor a comment; false at the end.
    pub(crate) fn read(&mut self, row: &mut TableRow<'a>) -> Result<bool> {
        loop {
            self.skip_while(|byte| matches!(byte, b'\n' | b'\r'));
            // Files that were joined keep their byte-order marks.
            let unmarked = self.text[self.at..].trim_start_matches('\u{feff}');
            self.at = self.text.len() - unmarked.len();
            if self.is_at_end() {
                return Ok(false);
            }
            row.offset = self.at;
            row.fields.clear();
            row.dictionary = "";
            row.is_cut = false;
            self.skip_spaces();
            let is_comment = self.has_comments
                && starts_a_comment(self.rest())
                && !is_spreadsheet_error(self.rest());
            if !is_comment && self.rest() != [DOS_END_OF_FILE] {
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
    pub(crate) fn comments(&self) -> impl Iterator<Item = TableRow<'a>> {
        comment_lines(self.text).filter_map(|line| {
            let mut row = TableRow::at(offset_in(self.text, line));
            self.within(line).fields(&mut row).is_ok().then_some(row)
        })
    }

    fn fields(&mut self, row: &mut TableRow<'a>) -> Result<()> {
        loop {
            let field = match self.rest() {
                [b'{', b'\'' | b'}', ..] if row.fields.len() >= 2 => return self.dictionary(row),
                [b'"', ..] => self.quoted()?,
                _ => self.bare(row).into(),
            };
            row.fields.push(field);
            if row.fields.len() > self.max_columns {
                return Err(self.too_many_columns());
            }
            let end = self.at;
            self.skip_spaces();
            match self.rest() {
                [] | [b'\n' | b'\r', ..] => return Ok(()),
                [b'#', ..] if self.has_inline_comments || self.separator != SPACES => return Ok(()),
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

    fn too_many_columns(&self) -> Error {
        let advice = match self.max_columns_flag {
            Some(flag) => format!("raise it with {flag}"),
            None => "put one edge in each row".to_owned(),
        };
        let limit = self.max_columns;
        Error::limit(format!("more columns than the limit of {limit}; {advice}"))
    }

    /// The next field of `row`, which has no quotes. A comment can end any but the first.
    fn bare(&mut self, row: &mut TableRow) -> &'a str {
        let start = self.at;
        let separator = self.separator;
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
            // "Room #5" is a name; "b # first" and "5 #first" end in a comment.
            let is_comment = |next: Option<&u8>| {
                !row.fields.is_empty()
                    && self.has_inline_comments
                    && field.ends_with([' ', '\t'])
                    && (next.is_none_or(u8::is_ascii_whitespace)
                        || field.trim_end().parse::<f64>().is_ok())
            };
            match self.rest() {
                [b'#', after @ ..] if !is_comment(after.first()) => self.at += 1,
                [b'#', ..] => {
                    row.is_cut = true;
                    return field.trim();
                }
                _ if separator == SPACES => return field.trim().trim_end_matches([',', ';']),
                _ => return field.trim(),
            }
        }
    }

    /// A field in quotes, in which two quotes stand for one.
    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let start = self.at + 1;
        while let [b'"', inside @ ..] = self.rest() {
            let Some(length) = memchr::memchr(b'"', inside) else {
                let cause = "a quote is never closed; the file may be cut off";
                return Err(Error::input(cause));
            };
            self.at += length + 2;
        }
        let field = &self.text[start..self.at - 1];
        if field.contains('"') {
            Ok(field.replace("\"\"", "\"").into())
        } else {
            Ok(field.into())
        }
    }

    fn dictionary(&mut self, row: &mut TableRow<'a>) -> Result<()> {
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
        let bytes = self.rest().iter();
        self.at += bytes.take_while(|&&byte| skipped(byte)).count();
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
    for (index, byte) in bytes.iter().take(MAX_TUPLE_BYTES).enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 1 => return index + 1,
            b')' => depth -= 1,
            b'\n' | b'\r' => break,
            _ => {}
        }
    }
    0
}

/// Whether `bytes` start with what a failed formula leaves in its cell, which must not pass for a
/// comment.
fn is_spreadsheet_error(bytes: &[u8]) -> bool {
    let errors = ["N/A", "REF!", "VALUE!", "NAME?", "DIV/0!", "NUM!", "NULL!"];
    let Some(rest) = bytes.strip_prefix(b"#") else {
        return false;
    };
    errors.iter().any(|name| rest.starts_with(name.as_bytes()))
}
