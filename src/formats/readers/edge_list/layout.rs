//! Works out an edge list's separator, header and columns, and refuses where the file leaves them open.

use super::header::named_columns;
use super::ignored::{self, SAMPLE_ROWS};
use super::separator::top;
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::keys::is_about_ports;
use crate::formats::draft::numbers::natural;
use crate::formats::readers::rows::{Row, Rows};
use crate::formats::text::line_at;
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
    let start = top(draft);
    let (mut rest, mut first) = (start.clone(), Row::default());
    if !rest.read(&mut first)? {
        return Err(no_edge(text));
    }
    let place = line_at(text, first.offset);
    let named = named_columns(&first);
    let mut columns = settings.columns.or(named).unwrap_or(Columns::FIRST_TWO);
    let ask_for_columns = || {
        let advice = "say which with --columns, as in from,from_port,to,to_port, or from,to for no ports";
        Err(Error::input(format!("some of the {} columns may be ports; {advice}", first.width())).at(&place))
    };
    if settings.columns.is_none() && named.is_none() && may_hold_ports(&first) {
        return ask_for_columns();
    }
    let has_header = match settings.header {
        Some(has_header) => has_header,
        None => is_header(&first, named.is_some(), rest.clone(), columns, &place, &mut draft.notes)?,
    };
    let (rows, width) = (if has_header { rest } else { start }, first.width());
    let mut sample = Row::default();
    if !rows.clone().read(&mut sample)? {
        return Err(no_edge(text));
    }
    if settings.columns.is_none() {
        let named = named.filter(|_| has_header);
        columns = named.unwrap_or(Columns::FIRST_TWO);
        let may_have_ports = match named {
            Some(named) => {
                named.ports.is_none()
                    && (first.fields.iter().any(|field| is_about_ports(field))
                        || ignored::could_be_ports(&first, named, &rows)?)
            }
            None => may_hold_ports(&sample),
        };
        if may_have_ports {
            return ask_for_columns();
        }
        if named.is_some() {
            draft.notes.extend(ignored::note(&first, columns));
        } else if width > 2 && has_header && ignored::is_about_the_edge(first.field(0)) {
            let advice = "say which hold the nodes with --columns, as in _,from,to or from,to";
            let name = excerpt(first.field(0));
            return Err(Error::input(format!("the column {name} may not hold nodes; {advice}")).at(&place));
        } else if width > 2 {
            draft
                .notes
                .push("columns 1 and 2 are the nodes, and the others are ignored (see --columns)".to_owned());
        }
    }
    Ok(Layout { rows, columns, header: has_header.then_some(first), width })
}

/// Whether `row` could be node, port, node, port or node, node, port, port.
fn may_hold_ports(row: &Row) -> bool {
    let is_port = |index| natural(row.field(index)).is_ok();
    is_port(3) && (is_port(1) || is_port(2))
}

fn no_edge(text: &str) -> Error {
    Error::input("the file has no edge").at(line_at(text, text.trim_end().len()))
}

/// Whether `first` is a header. As an edge, a header is joined to nothing: its words occur in no other row.
fn is_header<'a>(
    first: &Row,
    has_header_words: bool,
    mut rest: Rows<'a>,
    columns: Columns,
    place: &str,
    notes: &mut Vec<String>,
) -> Result<bool> {
    let words = columns.nodes.map(|index| first.field(index));
    let numbers = words.map(|word| word.parse::<u64>().ok());
    let is_number = |field: &str| field.replace(',', ".").parse::<f64>().is_ok();
    // For each column, whether it has a word at the top and only numbers below.
    let mut labelled: Vec<bool> =
        first.fields.iter().map(|field| !field.is_empty() && !is_number(field)).collect();
    let (mut row, mut count, mut recurs, mut broken) = (Row::default(), 0, false, false);
    while rest.read(&mut row)? {
        if has_header_words && row.fields == first.fields {
            continue;
        }
        count += 1;
        broken |= row.width() < 2;
        recurs |= columns.nodes.iter().any(|&index| words.contains(&row.field(index)));
        if count <= SAMPLE_ROWS {
            for (index, labelled) in labelled.iter_mut().enumerate() {
                *labelled = *labelled && is_number(row.field(index));
            }
        }
        if recurs && numbers[1].is_none_or(|edges| count > edges) {
            break;
        }
    }
    let (from, to) = (excerpt(words[0]), excerpt(words[1]));
    let ask = |doubt: &str| {
        Err(Error::input(format!("{doubt}; say if this row is a header with --header yes or no")).at(place))
    };
    let may_be_counts =
        numbers[1] == Some(count) && numbers[0].is_some_and(|nodes| (2..=count + 1).contains(&nodes));
    match (has_header_words, recurs) {
        (true, false) => Ok(true),
        (true, true) if words.iter().any(|word| word.len() > 1) => {
            ask(&format!("{from} or {to} also names a node below"))
        }
        (true, true) => {
            notes.push(format!("{place} is read as an edge, not as a header (see --header)"));
            Ok(false)
        }
        _ if count == 0 || words.contains(&"") => Ok(false),
        (false, false) if labelled.contains(&true) => {
            notes.push(format!("{place} is read as a header, not as an edge (see --header)"));
            Ok(true)
        }
        // The broken row is the better thing to report.
        (false, false) if broken => Ok(false),
        (false, false) => ask(&format!("the graph is disconnected, as neither {from} nor {to} occurs again")),
        (false, true) if may_be_counts && words[0] == words[1] => {
            ask("a loop, or the numbers of nodes and edges")
        }
        (false, true) => {
            if may_be_counts {
                notes.push(format!(
                    "{place} is read as an edge, not as the numbers of nodes and edges (see --header)"
                ));
            }
            Ok(false)
        }
    }
}
