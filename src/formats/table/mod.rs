//! Edge lists and CSV: one edge to a row.

mod columns;
mod layout;
mod rows;
mod separator;

pub use columns::Columns;
use layout::{Layout, layout};
use rows::{Row, is_spreadsheet_error};

use super::attributes::PORTS;
use super::draft::Draft;
use super::nodes::Name;
use super::text::line_at;
use crate::config::excerpt;

use crate::{Error, Result};

pub(super) fn read(draft: &mut Draft) -> Result<()> {
    let mut layout = layout(draft)?;
    let mut row = Row::default();
    while layout.rows.read(&mut row)? {
        // Files that were joined repeat their header.
        let is_header = layout.header.as_ref().is_some_and(|header| header.fields == row.fields);
        if !is_header || draft.options.header.is_some() {
            add_row(&row, &layout, draft).map_err(|error| error.at(line_at(draft.text, row.offset)))?;
        }
    }
    Ok(())
}

fn add_row(row: &Row, layout: &Layout, draft: &mut Draft) -> Result<()> {
    check_width(row, layout, draft.options.columns.is_some())?;
    let [from, to] = layout.columns.nodes;
    let nodes = [node(row, from)?, node(row, to)?];
    let [from_port, to_port] = match layout.columns.ports {
        Some(ports) => ports.map(|index| row.field(index)),
        None if row.dictionary.len() > "{}".len() => PORTS.map(|key| look_up(row.dictionary, key)),
        None => return draft.add_named_edge(nodes, [None, None], row.offset),
    };
    draft.add_named_edge(nodes, [draft.port(from_port)?, draft.port(to_port)?], row.offset)
}

/// A row of another width is cut off, has a name with a separator in it, or lists several neighbours.
fn check_width(row: &Row, layout: &Layout, columns_given: bool) -> Result<()> {
    let (width, expected) = (row.width(), layout.width);
    let may_be_short = layout.header.is_some() && !layout.rows.is_at_end();
    let cause = if row.fields.len() < 2 {
        format!("an edge needs two nodes, but this row has only {}", excerpt(row.field(0)))
    } else if !columns_given && (width > expected || (row.fields.len() < expected && !may_be_short)) {
        format!(
            "this row has {width} columns and the first has {expected}; quote a name that holds a separator, \
             or ignore the other columns with --columns {}",
            layout.columns
        )
    } else {
        return Ok(());
    };
    Err(Error::input(cause))
}

fn node<'a>(row: &'a Row, index: usize) -> Result<Name<'a>> {
    let name = row.field(index);
    if name.is_empty() {
        return Err(Error::input(format!(
            "column {} is empty, but should name a node (see --columns)",
            index + 1
        )));
    }
    if is_spreadsheet_error(name.as_bytes()) {
        return Err(Error::input(format!("{} is a spreadsheet's error, not a node", excerpt(name))));
    }
    Ok(Name::untyped(name))
}

/// The value of `key` in a Python dictionary of numbers, or nothing.
fn look_up<'a>(dictionary: &'a str, key: &str) -> &'a str {
    let entries = dictionary.split(['{', ',', '}']).filter_map(|entry| entry.split_once(':'));
    entries.into_iter().find(|(name, _)| name.trim().trim_matches('\'') == key).map_or("", |(_, value)| value)
}
