//! Comment lines that could be edges.

use super::rows::{Row, Rows, SPACES};
use crate::config::excerpt;
use crate::formats::draft::{ABSENT, Draft, Name};
use crate::formats::lines::line_at;
use crate::{Error, Result};

/// What to do about a comment that has the shape of a row.
enum Verdict {
    Skip,
    Note,
    Refuse,
}

/// Looks at the comments among `rows`, once the draft has their nodes. An edge has up to
/// `max_width` fields, with its nodes in `columns`.
pub(crate) fn check_comments(
    rows: &Rows,
    columns: [usize; 2],
    max_width: usize,
    draft: &mut Draft,
) -> Result<()> {
    if draft.settings.comments.is_some() {
        return Ok(());
    }
    draft.settle()?;
    let (mut first, mut count) = (None, 0);
    for row in rows
        .comments()
        .filter(|row| (2..=max_width).contains(&row.width()))
    {
        match verdict(&row, rows.separator, columns, draft) {
            Verdict::Skip => {}
            Verdict::Note => (first, count) = (first.or(Some(row.offset)), count + 1),
            Verdict::Refuse => {
                let name = excerpt(row.field(0));
                let doubt = if is_node(row.field(0), draft) {
                    "is"
                } else {
                    "could be"
                };
                return Err(Error::input(format!(
                    "this row starts like a comment, but {name} {doubt} a node; say whether the file has comments \
                     with --comments yes or no, or put such names in double quotes"
                ))
                .at(line_at(draft.text, row.offset)));
            }
        }
    }
    if let Some(offset) = first {
        let more = if count > 1 {
            format!(", like {} more", count - 1)
        } else {
            String::new()
        };
        let place = line_at(draft.text, offset);
        draft.doubts.push(format!(
            "{place} could be an edge, but is skipped as a comment{more} (see --comments)"
        ));
    }
    Ok(())
}

fn verdict(row: &Row, separator: u8, columns: [usize; 2], draft: &Draft) -> Verdict {
    let unmarked = row.field(0).trim_start_matches(['#', '%', '/']);
    // People put a space after the mark of a comment, and none in a name such as #rust.
    let is_one_word = unmarked.starts_with(|c: char| !c.is_whitespace());
    let is_commented_out = unmarked.is_empty() || is_node(unmarked.trim(), draft);
    let meets_a_node = columns
        .iter()
        .any(|&index| is_node(row.field(index), draft));
    let is_among_edges = draft
        .positions
        .first()
        .is_some_and(|&first| first < row.offset);
    // CSV has no comments of its own, while lists with spaces often do.
    let is_csv = separator != SPACES;
    let could_be_a_node = is_csv && !is_commented_out && meets_a_node;
    if is_node(row.field(0), draft) || (could_be_a_node && is_one_word && columns.contains(&0)) {
        Verdict::Refuse
    } else if could_be_a_node || (is_one_word && (meets_a_node || is_among_edges)) {
        Verdict::Note
    } else {
        Verdict::Skip
    }
}

fn is_node(name: &str, draft: &Draft) -> bool {
    draft.nodes.get(Name::untyped(name)) != ABSENT
}
