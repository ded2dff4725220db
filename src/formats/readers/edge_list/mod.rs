//! Edge lists and CSV: one edge to a row.

mod dictionary;
mod header;
mod ignored;
mod layout;
mod neighbours;
mod other_formats;
mod remarks;
mod strays;
mod top;

use layout::{Layout, layout};
use strays::{Strays, is_rule};

use super::table::{Row, SPACES, check_comments, is_connector};
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::keys::port_end;
use crate::formats::draft::numbers::natural;
use crate::formats::lines::line_at;
use crate::{Error, Result};

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let mut layout = layout(draft)?;
    draft.columns = Some(layout.columns);
    let (mut row, mut strays, mut skipped) = (Row::default(), Strays::default(), None);
    while layout.rows.read(&mut row)? {
        // Files that were joined repeat their header.
        let is_header = layout
            .header
            .as_ref()
            .is_some_and(|header| header.fields == row.fields);
        if (is_header && draft.settings.header.is_none())
            || (is_rule(row.field(layout.columns.nodes[0])) && row.words().all(is_rule))
        {
            skipped = skipped.or(Some(row.offset));
        } else {
            add_row(&row, &layout, &mut strays, draft)
                .map_err(|error| error.at(line_at(draft.text, row.offset)))?;
        }
    }
    if let Some(offset) = skipped {
        let place = line_at(draft.text, offset);
        draft.notes.push(format!(
            "repeated headers and rows of dashes are skipped, from {place} on"
        ));
    }
    strays.check(draft)?;
    check_comments(&layout.rows, layout.columns.nodes, layout.width, draft)
}

fn add_row(row: &Row, layout: &Layout, strays: &mut Strays, draft: &mut Draft) -> Result<()> {
    check_width(row, layout, draft.settings.columns.is_some())?;
    let [from, to] = layout.columns.nodes;
    let node = |index| {
        row.node(index)
            .map_err(|error| Error::input(format!("{error} (see --columns)")))
    };
    let nodes = [node(from)?, node(to)?];
    nodes.iter().for_each(|&name| strays.see(name, row.offset));
    let ports = match layout.columns.ports {
        Some(ports) => ports.map(|index| row.field(index)),
        None if row.dictionary.len() > "{}".len() => ports_in(row.dictionary, draft),
        None => return draft.add_named_edge(nodes, [None, None], row.offset),
    };
    let port = |value| {
        draft
            .attributes
            .port(value)
            .map_err(|error| with_order(error, row, layout.columns))
    };
    let ports = [port(ports[0])?, port(ports[1])?];
    draft.add_named_edge(nodes, ports, row.offset)
}

/// Adds the likely cause to the `error` for a port, if the row has its ports in other columns.
fn with_order(error: Error, row: &Row, columns: Columns) -> Error {
    let has_ports = |other: &Columns| {
        other
            .ports
            .iter()
            .flatten()
            .all(|&index| natural(row.field(index)).is_ok())
    };
    match columns.exchanged().filter(has_ports) {
        Some(other) => Error::input(format!("{error}; {}", other.advice())),
        None => error,
    }
}

/// A row of another width is cut off, has a name with a separator in it, or lists several
/// neighbours.
fn check_width(row: &Row, layout: &Layout, columns_given: bool) -> Result<()> {
    let (width, expected) = (row.width(), layout.width);
    let may_be_short = layout.header.is_some() && !layout.rows.is_at_end();
    let or_adjacency = match layout.header {
        None => "; if each row is a node and its neighbours, read the file with --format adjlist",
        Some(_) => "",
    };
    let is_chain = || {
        layout.rows.separator == SPACES
            && row
                .words()
                .skip(2)
                .any(|word| word != "-" && is_connector(word))
    };
    let cause = if row.fields.len() < 2 {
        format!(
            "an edge needs two nodes, but this row has only {}{or_adjacency}",
            excerpt(row.field(0))
        )
    } else if columns_given {
        return Ok(());
    } else if layout.header.is_none() && width > 2 && !row.dictionary.is_empty() {
        format!(
            "{width} words stand before the dictionary, so a name holds a separator; quote it, or write the \
             file with a delimiter that no name holds"
        )
    } else if width > 3 && is_chain() {
        "this row has several edges; give each a row, or make the file DOT by putting it in graph \
         { }"
        .to_owned()
    } else if width > expected || (row.fields.len() < expected && !may_be_short) {
        format!(
            "this row has {width} columns and the first has {expected}; quote a name that holds a separator, \
             or ignore the other columns with --columns {}{or_adjacency}",
            layout.columns
        )
    } else {
        return Ok(());
    };
    Err(Error::input(cause))
}

/// The ports in a Python dictionary. One that is not there is empty.
fn ports_in<'a>(dictionary: &'a str, draft: &mut Draft) -> [&'a str; 2] {
    let mut ports = ["", ""];
    for (key, value) in dictionary::entries(dictionary) {
        match port_end(key) {
            Some(end) => ports[end] = value,
            None => draft.attributes.pass_over(key),
        }
    }
    ports
}
