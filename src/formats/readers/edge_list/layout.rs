//! Works out an edge list's separator, header and columns, and refuses where the file leaves them
//! open.

use rustc_hash::FxHashSet;

use super::header::{
    could_be_ports, ignored_note, is_about_the_edge, is_header, named_columns, rival_columns,
};
use super::other_formats;
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::spelling::{is_about_ports, is_number, whole_number};
use crate::formats::lines::{last_line, line_at, lines};
use crate::formats::readers::table::{SPACES, TableRow, TableRows, declared_separator, split};
use crate::{Error, Result};

/// A title of up to this many lines may stand above a header.
const MAX_TITLE_LINES: usize = 5;

pub(super) struct EdgeListLayout<'a> {
    /// The rows from the first edge on.
    pub(super) rows: TableRows<'a>,
    pub(super) columns: Columns,
    pub(super) header: Option<TableRow<'a>>,
    /// The number of fields in the header, or else in the first edge.
    pub(super) width: usize,
}

pub(super) fn layout<'a>(draft: &mut Draft<'a>) -> Result<EdgeListLayout<'a>> {
    let text = draft.text;
    let settings = draft.settings;
    let TableTop {
        all,
        first,
        rest,
        named,
    } = TableTop::find(draft)?;
    if settings.columns.is_none() && !settings.format_named {
        other_formats::refuse(&all, &first, named, draft)?;
    }
    if settings.columns.is_none() && named.is_none() && may_hold_ports(&first) {
        return Err(ask_for_ports(&first, text));
    }
    let likely_columns = settings.columns.or(named).unwrap_or(Columns::FIRST_TWO);
    let has_header = match settings.header {
        Some(has_header) => has_header,
        None => is_header(&first, named, rest.clone(), likely_columns, draft)?,
    };
    let rows = if has_header { rest } else { all };
    let (first_edge, _) = first_row(&rows, text)?;
    // A header of counts says nothing of the columns.
    let is_counts = has_header && first.words().all(|word| whole_number(word).is_ok());
    let width = if is_counts {
        first_edge.width()
    } else {
        first.width()
    };
    let columns = if let Some(given) = settings.columns {
        given
    } else if has_header && let Some(named) = named {
        check_named(&first, named, &rows, draft)?;
        named
    } else if may_hold_ports(&first_edge) {
        return Err(ask_for_ports(&first, text));
    } else {
        if width > 2 {
            check_unnamed(has_header.then_some(&first), draft)?;
        }
        Columns::FIRST_TWO
    };
    Ok(EdgeListLayout {
        rows,
        columns,
        header: has_header.then_some(first),
        width,
    })
}

/// The top of a table, before it is known whether that is a header.
struct TableTop<'a> {
    /// The rows below any title.
    all: TableRows<'a>,
    /// The header or the first edge.
    first: TableRow<'a>,
    /// The rows below `first`.
    rest: TableRows<'a>,
    /// The columns that `first` names, if it reads like a header up to any ` #`.
    named: Option<Columns>,
}

impl<'a> TableTop<'a> {
    fn find(draft: &mut Draft<'a>) -> Result<Self> {
        let settings = draft.settings;
        let mut all = rows_below_title(draft);
        let (mut first, mut rest) = first_row(&all, draft.text)?;
        if settings.header != Some(false)
            && named_columns(&first).is_none()
            && let Some(header) = header_of_numbered_rows(&all, &first)
        {
            first = header;
            rest = all.clone();
        }
        let named = named_columns(&first);
        let columns = settings.columns.or(named).unwrap_or(Columns::FIRST_TWO);
        if settings.header.unwrap_or(named.is_some()) {
            rest.has_inline_comments = hashes_start_comments(&rest, columns, Some(&first), draft);
        } else if !hashes_start_comments(&all, columns, None, draft) {
            all.has_inline_comments = false;
            (first, rest) = first_row(&all, draft.text)?;
        }
        Ok(Self {
            all,
            first,
            rest,
            named,
        })
    }
}

/// The first of `rows`, and the others.
fn first_row<'a>(rows: &TableRows<'a>, text: &str) -> Result<(TableRow<'a>, TableRows<'a>)> {
    let mut row = TableRow::default();
    let mut rest = rows.clone();
    if rest.read(&mut row)? {
        return Ok((row, rest));
    }
    let mut cause = "the file has no edge".to_owned();
    if rows.has_comments && rows.comments().next().is_some() {
        cause += "; if its comments are edges, read it with --comments no";
    }
    Err(Error::input(cause).at(last_line(text)))
}

/// Refuses a header whose other columns could be the nodes or the ports, and else notes those.
fn check_named(
    header: &TableRow,
    named: Columns,
    rows: &TableRows,
    draft: &mut Draft,
) -> Result<()> {
    if let Some(rival) = rival_columns(header, named) {
        let cause = format!(
            "two pairs of columns may hold the nodes; say which with --columns {rival} or \
             --columns {named}"
        );
        return Err(Error::input(cause).at(line_at(draft.text, header.offset)));
    }
    if named.ports.is_none()
        && (header.words().any(is_about_ports) || could_be_ports(header, named, rows)?)
    {
        return Err(ask_for_ports(header, draft.text));
    }
    draft.notes.extend(ignored_note(header, named));
    Ok(())
}

/// Refuses or notes more than two columns, none of which is named as a node's.
fn check_unnamed(header: Option<&TableRow>, draft: &mut Draft) -> Result<()> {
    if let Some(header) = header
        && is_about_the_edge(header.field(0))
    {
        let advice = "say which hold the nodes with --columns, as in _,from,to or from,to";
        let cause = format!(
            "the column {} may not hold nodes; {advice}",
            excerpt(header.field(0))
        );
        return Err(Error::input(cause).at(line_at(draft.text, header.offset)));
    }
    draft.caveat(
        "columns 1 and 2 are the nodes, and the others are ignored; see --columns, or --format \
         adjlist",
    );
    Ok(())
}

/// Whether `row` could be node, port, node, port or node, node, port, port.
fn may_hold_ports(row: &TableRow) -> bool {
    let is_port = |index| whole_number(row.field(index)).is_ok();
    is_port(3) && (is_port(1) || is_port(2))
}

fn ask_for_ports(first: &TableRow, text: &str) -> Error {
    let advice =
        "say which with --columns, as in from,from_port,to,to_port, or from,to for no ports";
    let width = first.width();
    let cause = format!("some of the {width} columns may be ports; {advice}");
    Error::input(cause).at(line_at(text, first.offset))
}

/// The rows from the header or the first edge on, under the file's separator.
fn rows_below_title<'a>(draft: &mut Draft<'a>) -> TableRows<'a> {
    let text = draft.text;
    let all = TableRows::new(draft);
    if let Some(rows) = declared_separator(&all, text) {
        return rows;
    }
    let (from_the_top, mut row) = split(&all, 0);
    if draft.settings.header == Some(false) {
        return from_the_top;
    }
    for title_lines in 1..=MAX_TITLE_LINES {
        let line = lines(&text[row.offset..]).next().unwrap_or_default();
        let rows;
        (rows, row) = split(&all, row.offset + line.len());
        let Some(columns) = named_columns(&row) else {
            continue;
        };
        let above = all.starting(0, rows.separator).peek().take(title_lines);
        let titles = above.filter(|row| row.node_fields(columns).contains(&""));
        if titles.count() < title_lines {
            break;
        }
        let place = line_at(text, row.offset);
        draft.note(format!("the title above the header on {place} is ignored"));
        return rows;
    }
    from_the_top
}

/// A header such as `#,source,target` above `first`, which passes for a comment.
fn header_of_numbered_rows<'a>(rows: &TableRows<'a>, first: &TableRow) -> Option<TableRow<'a>> {
    let comments = rows.comments().take_while(|row| row.offset < first.offset);
    let above = comments.last()?;
    let fits = above.field(0) == "#"
        && above.width() == first.width()
        && first.field(0).parse::<u64>().is_ok()
        && !named_columns(&above)?.nodes.contains(&0);
    fits.then_some(above)
}

/// Whether a ` #` inside a field of CSV starts a comment, as in `a,b # first`, or is text, as in
/// `x,Room # 5`. One answer holds for all `rows`. It gets a note if it decides a node's name.
fn hashes_start_comments(
    rows: &TableRows,
    columns: Columns,
    header: Option<&TableRow>,
    draft: &mut Draft,
) -> bool {
    let text = draft.text.as_bytes();
    let follows_a_space = |at: usize| matches!(text[..at], [.., b' ' | b'\t']);
    if draft.settings.comments.is_some()
        || rows.separator == SPACES
        || !memchr::memchr_iter(b'#', text).any(follows_a_space)
    {
        return rows.has_inline_comments;
    }
    let cut_rows = || rows.peek().filter(|row| row.is_cut);
    let cut_names = || cut_rows().filter(|row| columns.nodes.contains(&cut_column(row)));
    let last_column = columns.indices().max().unwrap_or(0);
    let loses_a_column = cut_rows().any(|row| cut_column(&row) < last_column);
    let Some(first) = cut_names().next() else {
        let cuts_a_port = cut_rows().any(|row| cut_column(&row) == last_column);
        return !loses_a_column && (cuts_a_port || !are_even_as_text(rows));
    };
    let follow_numbers = || cut_names().all(|row| is_number(cut_field(&row)));
    let follow_nodes = || header.is_none() && names_recur(rows, columns, cut_names());
    let are_comments = !loses_a_column && (follow_numbers() || follow_nodes());
    let name = excerpt(cut_field(&first));
    let place = line_at(draft.text, first.offset);
    let reading = if are_comments {
        "starts a comment"
    } else {
        "is a part of the name"
    };
    draft.caveat(format!(
        "the # after {name} on {place} {reading} (see --comments)"
    ));
    are_comments
}

/// What stands before the `#` in the field that it has cut.
fn cut_field<'a>(row: &'a TableRow) -> &'a str {
    row.field(cut_column(row))
}

fn cut_column(row: &TableRow) -> usize {
    row.fields.len() - 1
}

/// Whether all rows have the same number of fields if no `#` ends one.
fn are_even_as_text(rows: &TableRows) -> bool {
    let mut rows = rows.clone();
    rows.has_inline_comments = false;
    let mut widths = rows.peek().map(|row| row.fields.len());
    let first = widths.next();
    widths.all(|width| Some(width) == first)
}

/// Whether what stands before some `#` is a whole name elsewhere.
fn names_recur<'a>(
    rows: &TableRows,
    columns: Columns,
    cut_names: impl Iterator<Item = TableRow<'a>>,
) -> bool {
    let names: FxHashSet<String> = cut_names.map(|row| cut_field(&row).to_owned()).collect();
    rows.peek().any(|row| {
        let is_whole = |index: usize| !row.is_cut || index < cut_column(&row);
        let recurs = |index: usize| is_whole(index) && names.contains(row.field(index));
        columns.nodes.into_iter().any(recurs)
    })
}
