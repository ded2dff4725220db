//! Finds a table's separator.

use super::rows::{Row, Rows, SPACES};
use crate::formats::draft::numbers::real;

/// This many rows decide whether tabs separate columns or only line them up.
const SAMPLE_ROWS: usize = 100;

/// The rows below Excel's `sep=` line, if `text` starts with one.
pub(crate) fn declared_separator<'a>(rows: &Rows<'a>, text: &str) -> Option<Rows<'a>> {
    match text.as_bytes() {
        [
            b's',
            b'e',
            b'p',
            b'=',
            separator @ (b',' | b';' | b'|' | b'\t'),
            b'\r' | b'\n',
            ..,
        ] => Some(rows.starting(5, *separator)),
        _ => None,
    }
}

/// The rows from `at` on under the first separator that makes sense of the first of them, and that
/// row.
pub(crate) fn split<'a>(rows: &Rows<'a>, at: usize) -> (Rows<'a>, Row<'a>) {
    let first = |separator| {
        let mut row = Row {
            offset: at,
            ..Row::default()
        };
        let sound = rows.starting(at, separator).read(&mut row) == Ok(true) && row.width() >= 2;
        (row, sound)
    };
    let (spaced, spaced_is_sound) = first(SPACES);
    // The commas of networkx's tuples and dictionaries separate nothing.
    let is_tuple = |field: &str| field.starts_with('(') && field.ends_with(')');
    let is_python =
        !spaced.dictionary.is_empty() || (is_tuple(spaced.field(0)) && is_tuple(spaced.field(1)));
    for &separator in if is_python { &b"\t"[..] } else { b"\t;,|" } {
        let (row, sound) = first(separator);
        // "0 1 2,5" has a weight with a decimal comma.
        let words = || row.field(0).split_whitespace();
        let numbers = !is_python
            && words().nth(1).is_some()
            && words().all(|word| word.parse::<f64>().is_ok());
        // In "a b # one, two" and "0 1 #one, two" the comma is in a remark.
        let starts_remark =
            |word: &str| word == "#" || (word.starts_with('#') && real(spaced.field(1)).is_some());
        let is_remark = spaced_is_sound && rows.has_remarks && words().skip(2).any(starts_remark);
        let is_spacing = || separator == b'\t' && tabs_are_spacing(rows, at);
        if sound && !numbers && !is_remark && !is_spacing() {
            return (rows.starting(at, separator), row);
        }
    }
    (rows.starting(at, SPACES), spaced)
}

/// Whether tabs alone leave holes in the first two columns, where tabs and spaces alike give even
/// rows.
fn tabs_are_spacing(rows: &Rows, at: usize) -> bool {
    let sample = |separator| rows.starting(at, separator).peek().take(SAMPLE_ROWS);
    let width = sample(SPACES).next().map(|row| row.width());
    sample(b'\t').any(|row| row.field(0).is_empty() || row.field(1).is_empty())
        && sample(SPACES).all(|row| Some(row.width()) == width)
}
