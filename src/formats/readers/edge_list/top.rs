//! Finds an edge list's first row below any title.

use super::header::named_columns;
use crate::formats::draft::Draft;
use crate::formats::lines::line_at;
use crate::formats::readers::table::{Row, Rows, declared_separator, split};

/// A title of up to this many lines may stand above a header.
const TITLE_LINES: usize = 5;

/// The rows from the header or the first edge on, under the file's separator.
pub(super) fn top<'a>(draft: &mut Draft<'a>) -> Rows<'a> {
    let (text, all) = (draft.text, Rows::new(draft));
    if let Some(rows) = declared_separator(&all, text) {
        return rows;
    }
    let mut at = 0;
    for titles in 0..=TITLE_LINES {
        let (rows, row) = split(&all, at);
        if titles > 0
            && draft.settings.header != Some(false)
            && let Some(columns) = named_columns(&row)
        {
            let is_title = |row: &Row| {
                columns
                    .nodes
                    .iter()
                    .any(|&index| row.field(index).is_empty())
            };
            if all
                .starting(0, rows.separator)
                .peek()
                .take(titles)
                .filter(is_title)
                .count()
                == titles
            {
                let place = line_at(text, row.offset);
                draft
                    .notes
                    .push(format!("the title above the header on {place} is ignored"));
                return rows;
            }
            break;
        }
        at = text[row.offset..]
            .find(['\n', '\r'])
            .map_or(text.len(), |end| row.offset + end);
    }
    split(&all, 0).0
}

/// A header such as `#,source,target` above `first`, which passes for a comment.
pub(super) fn header_of_numbered_rows<'a>(rows: &Rows<'a>, first: &Row) -> Option<Row<'a>> {
    let above = rows
        .comments()
        .take_while(|row| row.offset < first.offset)
        .last()?;
    let fits = above.field(0) == "#"
        && above.width() == first.width()
        && first.field(0).parse::<u64>().is_ok();
    (fits
        && named_columns(&above)
            .is_some_and(|columns| columns.nodes.iter().all(|&index| index > 0)))
    .then_some(above)
}
