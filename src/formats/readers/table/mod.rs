//! Rows of fields, which edge lists, adjacency lists and matrices share: what separates the fields,
//! and which comments could be rows.

mod rows;

pub(super) use rows::{SPACES, TableRow, TableRows, is_connector};

use crate::config::excerpt;
use crate::formats::draft::spelling::is_number;
use crate::formats::draft::{ABSENT, Draft, Name};
use crate::formats::lines::line_at;
use crate::{Error, Result};

/// This many rows decide whether tabs separate columns or only line them up.
const SAMPLE_ROWS: usize = 100;

/// The rows below Excel's `sep=` line, if `text` starts with one.
pub(super) fn declared_separator<'a>(rows: &TableRows<'a>, text: &str) -> Option<TableRows<'a>> {
    match text.strip_prefix("sep=")?.as_bytes() {
        [separator @ (b',' | b';' | b'|' | b'\t'), b'\r' | b'\n', ..] => {
            Some(rows.starting("sep=,".len(), *separator))
        }
        _ => None,
    }
}

/// The rows from `at` on under the first separator that makes sense of the first of them, and that
/// row.
pub(super) fn split<'a>(rows: &TableRows<'a>, at: usize) -> (TableRows<'a>, TableRow<'a>) {
    let first = |separator| {
        let mut row = TableRow::at(at);
        let is_sound = rows.starting(at, separator).read(&mut row) == Ok(true) && row.width() >= 2;
        (row, is_sound)
    };
    let (spaced, spaced_is_sound) = first(SPACES);
    // The commas of networkx's tuples and dictionaries separate nothing.
    let is_tuple = |field: &str| field.starts_with('(') && field.ends_with(')');
    let is_python =
        !spaced.dictionary.is_empty() || (is_tuple(spaced.field(0)) && is_tuple(spaced.field(1)));
    let separators: &[u8] = if is_python { b"\t" } else { b"\t;,|" };
    for &separator in separators {
        let (row, is_sound) = first(separator);
        // "0 1 2,5" has a weight with a decimal comma.
        let words = || row.field(0).split_whitespace();
        let is_in_a_number = !is_python
            && words().nth(1).is_some()
            && words().all(|word| word.parse::<f64>().is_ok());
        // In "a b # one, two" and "0 1 #one, two" the comma is in a comment.
        let starts_comment =
            |word: &str| word == "#" || (word.starts_with('#') && is_number(spaced.field(1)));
        let is_in_a_comment =
            spaced_is_sound && rows.has_inline_comments && words().skip(2).any(starts_comment);
        let is_spacing = || separator == b'\t' && tabs_are_spacing(rows, at);
        if is_sound && !is_in_a_number && !is_in_a_comment && !is_spacing() {
            return (rows.starting(at, separator), row);
        }
    }
    (rows.starting(at, SPACES), spaced)
}

/// Whether tabs alone leave holes in the first two columns, where tabs and spaces alike give even
/// rows.
fn tabs_are_spacing(rows: &TableRows, at: usize) -> bool {
    let sample = |separator| rows.starting(at, separator).peek().take(SAMPLE_ROWS);
    let width = sample(SPACES).next().map(|row| row.width());
    sample(b'\t').any(|row| row.field(0).is_empty() || row.field(1).is_empty())
        && sample(SPACES).all(|row| Some(row.width()) == width)
}

/// What to do about a comment that has the shape of a row.
enum CommentAction {
    Skip,
    Note,
    Refuse,
}

/// Looks at the comments among `rows`, once the draft has their nodes. An edge has up to
/// `max_width` fields, with its nodes in `columns`.
pub(super) fn check_comments(
    rows: &TableRows,
    columns: [usize; 2],
    max_width: usize,
    draft: &mut Draft,
) -> Result<()> {
    if draft.settings.comments.is_some() {
        return Ok(());
    }
    draft.resolve_pending()?;
    let mut first = None;
    let mut count = 0;
    let could_be_edge = |row: &TableRow| (2..=max_width).contains(&row.width());
    for row in rows.comments().filter(could_be_edge) {
        match comment_action(&row, rows.separator, columns, draft) {
            CommentAction::Skip => {}
            CommentAction::Note => {
                first.get_or_insert(row.offset);
                count += 1;
            }
            CommentAction::Refuse => return Err(ask_about_comment(&row, draft)),
        }
    }
    if let Some(offset) = first {
        let place = line_at(draft.text, offset);
        let mut note = format!("{place} could be an edge, but is skipped as a comment");
        if count > 1 {
            note += &format!(", like {} more", count - 1);
        }
        draft.caveat(note + " (see --comments)");
    }
    Ok(())
}

fn ask_about_comment(row: &TableRow, draft: &Draft) -> Error {
    let name = row.field(0);
    let verb = if is_node(name, draft) {
        "is"
    } else {
        "could be"
    };
    let cause = format!(
        "this row starts like a comment, but {} {verb} a node; say whether the file has comments \
         with --comments yes or no, or put such names in double quotes",
        excerpt(name)
    );
    Error::input(cause).at(line_at(draft.text, row.offset))
}

fn comment_action(
    row: &TableRow,
    separator: u8,
    columns: [usize; 2],
    draft: &Draft,
) -> CommentAction {
    let unmarked = row.field(0).trim_start_matches(['#', '%', '/']);
    // People put a space after the mark of a comment, and none in a name such as #rust.
    let is_one_word = unmarked.starts_with(|c: char| !c.is_whitespace());
    let is_commented_out = unmarked.is_empty() || is_node(unmarked.trim(), draft);
    let meets_a_node = columns.iter().any(|&at| is_node(row.field(at), draft));
    let is_among_edges = matches!(draft.positions[..], [first, ..] if first < row.offset);
    // CSV has no comments of its own, while lists with spaces often do.
    let is_csv = separator != SPACES;
    let could_be_a_node = is_csv && !is_commented_out && meets_a_node;
    if is_node(row.field(0), draft) || (could_be_a_node && is_one_word && columns.contains(&0)) {
        CommentAction::Refuse
    } else if could_be_a_node || (is_one_word && (meets_a_node || is_among_edges)) {
        CommentAction::Note
    } else {
        CommentAction::Skip
    }
}

fn is_node(name: &str, draft: &Draft) -> bool {
    draft.nodes.get(Name::untyped(name)) != ABSENT
}
