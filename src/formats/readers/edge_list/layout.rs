//! Works out an edge list's separator, header and columns, and refuses where the file leaves them
//! open.

use super::header::{is_header, named_columns, rival_columns};
use super::top::{header_of_numbered_rows, top};
use super::{ignored, other_formats, remarks};
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::keys::is_about_ports;
use crate::formats::draft::numbers::natural;
use crate::formats::lines::{last_line, line_at};
use crate::formats::readers::table::{Row, Rows};
use crate::{Error, Result};

pub(super) struct Layout<'a> {
    /// The rows from the first edge on.
    pub(super) rows: Rows<'a>,
    pub(super) columns: Columns,
    pub(super) header: Option<Row<'a>>,
    /// The number of fields in the header, or else in the first edge.
    pub(super) width: usize,
}

pub(super) fn layout<'a>(draft: &mut Draft<'a>) -> Result<Layout<'a>> {
    let (text, settings) = (draft.text, draft.settings);
    let mut start = top(draft);
    let (mut first, mut rest) = first_row(&start, text)?;
    if settings.header != Some(false)
        && named_columns(&first).is_none()
        && let Some(header) = header_of_numbered_rows(&start, &first)
    {
        (first, rest) = (header, start.clone());
    }
    let named = named_columns(&first);
    let columns = settings.columns.or(named).unwrap_or(Columns::FIRST_TWO);
    if settings.header.unwrap_or(named.is_some()) {
        rest.has_remarks = remarks::are_comments(&rest, columns, true, draft);
    } else if !remarks::are_comments(&start, columns, false, draft) {
        start.has_remarks = false;
        (first, rest) = first_row(&start, text)?;
    }

    if settings.columns.is_none() && !settings.format_named {
        other_formats::refuse(&start, &first, named, draft)?;
    }
    if settings.columns.is_none() && named.is_none() && may_hold_ports(&first) {
        return Err(ask_for_ports(&first, text));
    }
    let has_header = match settings.header {
        Some(has_header) => has_header,
        None => is_header(&first, named.is_some(), rest.clone(), columns, draft)?,
    };
    let rows = if has_header { rest } else { start };
    let (sample, _) = first_row(&rows, text)?;
    // A header of counts says nothing of the columns.
    let is_counts = has_header && first.words().all(|word| natural(word).is_ok());
    let width = if is_counts {
        sample.width()
    } else {
        first.width()
    };
    let columns = match (settings.columns, named.filter(|_| has_header)) {
        (Some(given), _) => given,
        (None, Some(named)) => check_named(&first, named, &rows, draft).map(|()| named)?,
        (None, None) if may_hold_ports(&sample) => return Err(ask_for_ports(&first, text)),
        (None, None) if width > 2 => {
            check_unnamed(has_header.then_some(&first), draft).map(|()| Columns::FIRST_TWO)?
        }
        (None, None) => Columns::FIRST_TWO,
    };
    Ok(Layout {
        rows,
        columns,
        header: has_header.then_some(first),
        width,
    })
}

/// The first of `rows`, and the others.
fn first_row<'a>(rows: &Rows<'a>, text: &str) -> Result<(Row<'a>, Rows<'a>)> {
    let (mut row, mut rest) = (Row::default(), rows.clone());
    if rest.read(&mut row)? {
        return Ok((row, rest));
    }
    let has_comments = rows.has_comments && rows.comments().next().is_some();
    let advice = if has_comments {
        "; if its comments are edges, read it with --comments no"
    } else {
        ""
    };
    Err(Error::input(format!("the file has no edge{advice}")).at(last_line(text)))
}

/// Refuses a header whose other columns could be the nodes or the ports, and else notes those.
fn check_named(header: &Row, named: Columns, rows: &Rows, draft: &mut Draft) -> Result<()> {
    if let Some(rival) = rival_columns(header, named) {
        let cause = format!(
            "two pairs of columns may hold the nodes; say which with --columns {rival} or \
             --columns {named}"
        );
        return Err(Error::input(cause).at(line_at(draft.text, header.offset)));
    }
    if named.ports.is_none()
        && (header.words().any(is_about_ports) || ignored::could_be_ports(header, named, rows)?)
    {
        return Err(ask_for_ports(header, draft.text));
    }
    draft.notes.extend(ignored::note(header, named));
    Ok(())
}

/// Refuses or notes more than two columns, none of which is named as a node's.
fn check_unnamed(header: Option<&Row>, draft: &mut Draft) -> Result<()> {
    if let Some(header) = header.filter(|header| ignored::is_about_the_edge(header.field(0))) {
        let advice = "say which hold the nodes with --columns, as in _,from,to or from,to";
        let cause = format!(
            "the column {} may not hold nodes; {advice}",
            excerpt(header.field(0))
        );
        return Err(Error::input(cause).at(line_at(draft.text, header.offset)));
    }
    let note = "columns 1 and 2 are the nodes, and the others are ignored; see --columns, or --format adjlist";
    draft.doubts.push(note.to_owned());
    Ok(())
}

/// Whether `row` could be node, port, node, port or node, node, port, port.
fn may_hold_ports(row: &Row) -> bool {
    let is_port = |index| natural(row.field(index)).is_ok();
    is_port(3) && (is_port(1) || is_port(2))
}

fn ask_for_ports(first: &Row, text: &str) -> Error {
    let advice =
        "say which with --columns, as in from,from_port,to,to_port, or from,to for no ports";
    Error::input(format!(
        "some of the {} columns may be ports; {advice}",
        first.width()
    ))
    .at(line_at(text, first.offset))
}
