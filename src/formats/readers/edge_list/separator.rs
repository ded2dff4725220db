//! Finds an edge list's separator, and its first row below any title.

use super::header::named_columns;
use crate::formats::readers::rows::{Row, Rows, SPACES};

use crate::formats::draft::Draft;
use crate::formats::text::line_at;

/// A title of up to this many lines may stand above a header.
const TITLE_LINES: usize = 5;
/// This many rows decide whether tabs separate columns or only line them up.
const SAMPLE: usize = 100;

/// The rows from the header or the first edge on, under the file's separator.
pub(super) fn top<'a>(draft: &mut Draft<'a>) -> Rows<'a> {
    let text = draft.text;
    if let [b's', b'e', b'p', b'=', separator @ (b',' | b';' | b'|' | b'\t'), b'\r' | b'\n', ..] =
        text.as_bytes()
    {
        // Excel's own way to say it.
        return Rows::new(text, 5, *separator);
    }
    let mut at = 0;
    for titles in 0..=TITLE_LINES {
        let (rows, row) = split(text, at);
        if titles > 0
            && draft.settings.header != Some(false)
            && let Some(columns) = named_columns(&row)
        {
            let is_title = |row: &Row| columns.nodes.iter().any(|&index| row.field(index).is_empty());
            let (mut above, mut title) = (Rows::new(text, 0, rows.separator), Row::default());
            if (0..titles).all(|_| above.read(&mut title) == Ok(true) && is_title(&title)) {
                draft
                    .notes
                    .push(format!("the title above the header on {} is ignored", line_at(text, row.offset)));
                return rows;
            }
            break;
        }
        at = text[row.offset..].find(['\n', '\r']).map_or(text.len(), |end| row.offset + end);
    }
    split(text, 0).0
}

/// The rows from `at` on under the first separator that makes sense of the first of them, and that row.
fn split(text: &str, at: usize) -> (Rows<'_>, Row<'_>) {
    let first = |separator| {
        let mut row = Row { offset: at, ..Row::default() };
        let sound = Rows::new(text, at, separator).read(&mut row) == Ok(true) && row.width() >= 2;
        (row, sound)
    };
    let (spaced, _) = first(SPACES);
    // The commas of networkx's tuples and dictionaries separate nothing.
    let is_tuple = |field: &str| field.starts_with('(') && field.ends_with(')');
    if spaced.dictionary.is_empty() && !(is_tuple(spaced.field(0)) && is_tuple(spaced.field(1))) {
        for separator in [b'\t', b';', b',', b'|'] {
            let (row, sound) = first(separator);
            // "0 1 2,5" has a weight with a decimal comma.
            let words = || row.field(0).split_whitespace();
            let numbers = words().nth(1).is_some() && words().all(|word| word.parse::<f64>().is_ok());
            if sound && !numbers && !(separator == b'\t' && tabs_are_spacing(text, at)) {
                return (Rows::new(text, at, separator), row);
            }
        }
    } else if let (row, true) = first(b'\t')
        && !tabs_are_spacing(text, at)
    {
        return (Rows::new(text, at, b'\t'), row);
    }
    (Rows::new(text, at, SPACES), spaced)
}

/// Whether tabs alone leave holes in the first two columns, where tabs and spaces alike give even rows.
fn tabs_are_spacing(text: &str, at: usize) -> bool {
    let sample = |separator| {
        let (mut rows, mut row) = (Rows::new(text, at, separator), Row::default());
        let next = move || {
            let found = rows.read(&mut row) == Ok(true);
            found.then(|| (row.width(), row.field(0).is_empty() || row.field(1).is_empty()))
        };
        std::iter::from_fn(next).take(SAMPLE)
    };
    let width = sample(SPACES).next().map(|(width, _)| width);
    sample(b'\t').any(|(_, hole)| hole) && sample(SPACES).all(|(other, _)| Some(other) == width)
}
