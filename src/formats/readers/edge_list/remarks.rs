//! Whether a ` #` inside a field of CSV starts a remark, as in `a,b # first`, or is text, as in
//! `x,Room # 5`.

use rustc_hash::FxHashSet;

use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::numbers::real;
use crate::formats::lines::line_at;
use crate::formats::readers::table::{Row, Rows, SPACES};

/// One answer holds for all `rows`. It gets a note if it decides a node's name.
pub(super) fn are_comments(
    rows: &Rows,
    columns: Columns,
    has_header: bool,
    draft: &mut Draft,
) -> bool {
    let text = draft.text.as_bytes();
    let follows_a_space = |at: usize| matches!(text[..at], [.., b' ' | b'\t']);
    if draft.settings.comments.is_some()
        || rows.separator == SPACES
        || !memchr::memchr_iter(b'#', text).any(follows_a_space)
    {
        return rows.has_remarks;
    }
    let cut_rows = || rows.peek().filter(|row| row.is_cut);
    let cut_names = || cut_rows().filter(|row| columns.nodes.contains(&cut_column(row)));
    let loses_a_column =
        cut_rows().any(|row| columns.indices().any(|index| index > cut_column(&row)));
    let Some(first) = cut_names().next() else {
        let cuts_a_port =
            cut_rows().any(|row| columns.indices().any(|index| index == cut_column(&row)));
        return !loses_a_column && (cuts_a_port || !are_even_as_text(rows));
    };
    let are_comments = !loses_a_column
        && (cut_names().all(|row| real(row.field(cut_column(&row))).is_some())
            || (!has_header && names_recur(rows, columns, cut_names())));
    let (name, place) = (
        excerpt(first.field(cut_column(&first))),
        line_at(draft.text, first.offset),
    );
    let reading = if are_comments {
        "starts a comment"
    } else {
        "is a part of the name"
    };
    draft.doubts.push(format!(
        "the # after {name} on {place} {reading} (see --comments)"
    ));
    are_comments
}

fn cut_column(row: &Row) -> usize {
    row.fields.len() - 1
}

/// Whether all rows have the same number of fields if no `#` ends one.
fn are_even_as_text(rows: &Rows) -> bool {
    let mut rows = rows.clone();
    rows.has_remarks = false;
    let mut widths = rows.peek().map(|row| row.fields.len());
    let first = widths.next();
    widths.all(|width| Some(width) == first)
}

/// Whether what stands before some `#` is a whole name elsewhere.
fn names_recur<'a>(
    rows: &Rows,
    columns: Columns,
    cut_names: impl Iterator<Item = Row<'a>>,
) -> bool {
    let names: FxHashSet<String> = cut_names
        .map(|row| row.field(cut_column(&row)).to_owned())
        .collect();
    rows.peek().any(|row| {
        let is_whole = |index: usize| !row.is_cut || index < cut_column(&row);
        columns
            .nodes
            .iter()
            .any(|&index| is_whole(index) && names.contains(row.field(index)))
    })
}
