//! Edge lists and CSV: one edge to a row.

mod header;
mod ignored;
mod layout;
mod separator;

use std::collections::BTreeSet;

use crate::formats::readers::rows::{Row, is_spreadsheet_error, starts_a_comment};
use layout::{Layout, layout};

use crate::config::excerpt;
use crate::formats::draft::Draft;
use crate::formats::draft::Name;
use crate::formats::draft::keys::port_end;
use crate::formats::text::line_at;

use crate::{Error, Result};

pub(crate) fn read(draft: &mut Draft) -> Result<()> {
    let mut layout = layout(draft)?;
    let (mut row, mut like_comments) = (Row::default(), BTreeSet::new());
    while layout.rows.read(&mut row)? {
        // Files that were joined repeat their header.
        let is_header = layout.header.as_ref().is_some_and(|header| header.fields == row.fields);
        if !is_header || draft.settings.header.is_some() {
            add_row(&row, &layout, draft).map_err(|error| error.at(line_at(draft.text, row.offset)))?;
            let names = layout.columns.nodes.iter().map(|&index| row.field(index));
            like_comments.extend(names.filter(|name| starts_a_comment(name.as_bytes())).map(str::to_owned));
        }
    }
    check_comments(&layout, &like_comments, draft.text)
}

/// Refuses a comment that may be an edge: it has a row's shape, and starts with one of the `nodes`.
fn check_comments(layout: &Layout, nodes: &BTreeSet<String>, text: &str) -> Result<()> {
    if nodes.is_empty() {
        return Ok(());
    }
    let is_edge = |row: &Row| (2..=layout.width).contains(&row.width()) && nodes.contains(row.field(0));
    layout.rows.comments().find(is_edge).map_or(Ok(()), |row| {
        let name = excerpt(row.field(0));
        let advice = "put the name in double quotes if the row is an edge, or else remove the row";
        Err(Error::input(format!("this row starts like a comment, but {name} is a node; {advice}"))
            .at(line_at(text, row.offset)))
    })
}

fn add_row(row: &Row, layout: &Layout, draft: &mut Draft) -> Result<()> {
    check_width(row, layout, draft.settings.columns.is_some())?;
    let [from, to] = layout.columns.nodes;
    let nodes = [node(row, from)?, node(row, to)?];
    let [from_port, to_port] = match layout.columns.ports {
        Some(ports) => ports.map(|index| row.field(index)),
        None if row.dictionary.len() > "{}".len() => ports_in(row.dictionary, draft),
        None => return draft.add_named_edge(nodes, [None, None], row.offset),
    };
    draft.add_named_edge(
        nodes,
        [draft.attributes.port(from_port)?, draft.attributes.port(to_port)?],
        row.offset,
    )
}

/// A row of another width is cut off, has a name with a separator in it, or lists several neighbours.
fn check_width(row: &Row, layout: &Layout, columns_given: bool) -> Result<()> {
    let (width, expected) = (row.width(), layout.width);
    let may_be_short = layout.header.is_some() && !layout.rows.is_at_end();
    let cause = if row.fields.len() < 2 {
        format!("an edge needs two nodes, but this row has only {}", excerpt(row.field(0)))
    } else if !columns_given && layout.header.is_none() && width > 2 && !row.dictionary.is_empty() {
        format!(
            "{width} words stand before the dictionary, so a name holds a separator; quote it, or write the \
             file with a delimiter that no name holds"
        )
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

/// The ports in a Python dictionary of numbers. One that is not there is empty.
fn ports_in<'a>(dictionary: &'a str, draft: &mut Draft) -> [&'a str; 2] {
    let mut ports = ["", ""];
    for (key, value) in dictionary.split(['{', ',', '}']).filter_map(|entry| entry.split_once(':')) {
        let key = key.trim().trim_matches('\'');
        match port_end(key) {
            Some(end) => ports[end] = value,
            None => draft.attributes.pass_over(key),
        }
    }
    ports
}
