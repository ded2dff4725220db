//! The columns under a header that hold neither nodes nor ports, as far as their names show.

use std::collections::BTreeMap;

use crate::Result;
use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::keys::plain;
use crate::formats::draft::numbers::natural;
use crate::formats::readers::table::{Row, Rows};

/// This many rows show whether a column holds numbers.
pub(super) const SAMPLE_ROWS: u64 = 1000;

const MAX_NAMED: usize = 5;

/// Whether a column of this name is about the edge itself: often a small whole number, and never a
/// port.
pub(super) fn is_about_the_edge(name: &str) -> bool {
    ["", "id", "index", "key", "weight"].contains(&&*plain(name))
}

fn ignored<'a>(header: &'a Row, columns: Columns) -> impl Iterator<Item = usize> + 'a {
    (0..header.width()).filter(move |&index| columns.indices().all(|used| used != index))
}

/// The note that names the ignored columns, if there are any with a name.
pub(super) fn note(header: &Row, columns: Columns) -> Option<String> {
    let mut names = ignored(header, columns)
        .map(|index| header.field(index))
        .filter(|name| !name.is_empty());
    let shown: Vec<String> = names.by_ref().take(MAX_NAMED).map(excerpt).collect();
    match (&shown[..], names.count()) {
        ([], _) => None,
        ([name], _) => Some(format!("the column {name} is ignored")),
        (_, 0) => Some(format!("the columns {} are ignored", shown.join(", "))),
        (_, more) => Some(format!(
            "the columns {} and {more} more are ignored",
            shown.join(", ")
        )),
    }
}

/// Whether two ignored columns could be the ports at the two ends: in the first rows, each is a
/// whole number no greater than the degree of its node. That leaves room for ports that count from
/// 1.
pub(super) fn could_be_ports(header: &Row, columns: Columns, rows: &Rows) -> Result<bool> {
    let mut suspects: Vec<usize> = ignored(header, columns)
        .filter(|&index| !is_about_the_edge(header.field(index)))
        .collect();
    let (mut sample, mut rest, mut row) = (Vec::new(), rows.clone(), Row::default());
    while suspects.len() >= 2 && (sample.len() as u64) < SAMPLE_ROWS && rest.read(&mut row)? {
        if row.fields != header.fields {
            suspects.retain(|&index| natural(row.field(index)).is_ok());
            sample.push(std::mem::take(&mut row));
        }
    }
    if suspects.len() < 2 {
        return Ok(false);
    }
    let nodes = sample
        .iter()
        .flat_map(|row| columns.nodes.map(|index| (row.field(index), 0)));
    let (mut degrees, mut all): (BTreeMap<&str, u64>, _) = (nodes.collect(), rows.clone());
    while all.read(&mut row)? {
        for index in columns.nodes {
            if let Some(degree) = degrees.get_mut(row.field(index)) {
                *degree += 1;
            }
        }
    }
    let [from, to] = columns.nodes.map(|node| {
        let fits = |row: &Row, index| {
            natural(row.field(index)).is_ok_and(|port| port <= degrees[row.field(node)])
        };
        suspects
            .iter()
            .filter(|&&index| sample.iter().all(|row| fits(row, index)))
            .collect::<Vec<_>>()
    });
    Ok(from.iter().any(|one| to.iter().any(|other| one != other)))
}
