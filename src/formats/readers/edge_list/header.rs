//! Whether the first row is a header, and what its words say about the columns.

use std::collections::BTreeMap;

use crate::config::excerpt;
use crate::formats::columns::Columns;
use crate::formats::draft::Draft;
use crate::formats::draft::spelling::{ENDS, normalized, port_end, whole_number};
use crate::formats::lines::line_at;
use crate::formats::names::MAX_EXAMPLES;
use crate::formats::readers::table::{TableRow, TableRows, is_connector};
use crate::{Error, Result};

/// This many rows show whether a column holds numbers.
const SAMPLE_ROWS: usize = 1000;

/// The columns that `row` names, if it reads like a header.
pub(super) fn named_columns(row: &TableRow) -> Option<Columns> {
    let words = normalized_fields(row);
    if words.starts_with(&["node", "port", "node", "port"].map(String::from)) {
        return Some(Columns::NODE_PORT_NODE_PORT);
    }
    // The first word that fits wins, so that "source,target,start,end" has its nodes in front.
    let [from, to] = [0, 1].map(|end| ENDS.iter().find_map(|pair| column_of(pair[end], &words)));
    let [from_port, to_port] =
        [0, 1].map(|end| words.iter().position(|word| port_end(word) == Some(end)));
    Columns::new([from, to, from_port, to_port]).or_else(|| Columns::new([from, to, None, None]))
}

/// Another pair of names for the nodes, which stands no later than the `named` one. In
/// `src,dst,source` the last may say where the data is from.
pub(super) fn rival_columns(header: &TableRow, named: Columns) -> Option<Columns> {
    let words = normalized_fields(header);
    // "start" and "end" are as often times as nodes.
    for [from, to] in ENDS.into_iter().filter(|pair| *pair != ["start", "end"]) {
        if let Some(from) = column_of(from, &words)
            && let Some(to) = column_of(to, &words)
            && [from, to] != named.nodes
            && from.min(to) <= named.nodes[0].min(named.nodes[1])
        {
            return Some(Columns {
                nodes: [from, to],
                ..named
            });
        }
    }
    None
}

fn normalized_fields(row: &TableRow) -> Vec<String> {
    row.fields.iter().map(|field| normalized(field)).collect()
}

/// The first column that is called `stem`, alone or beside a word for a node.
fn column_of(stem: &str, words: &[String]) -> Option<usize> {
    let is_affix = |rest| matches!(rest, Some("" | "node" | "id" | "nodeid"));
    words
        .iter()
        .position(|word| is_affix(word.strip_prefix(stem)) || is_affix(word.strip_suffix(stem)))
}

/// What the other rows show about the first.
struct RowsBelow {
    /// How many there are. The count stops once it cannot matter.
    count: u64,
    /// Whether one names a node of the first row.
    repeat_a_node: bool,
    /// Whether one is no edge.
    has_broken_row: bool,
    /// Whether a column has a word at the top and only numbers below.
    has_titled_numbers: bool,
}

impl RowsBelow {
    fn of(
        first: &TableRow,
        named: Option<Columns>,
        mut rest: TableRows,
        columns: Columns,
    ) -> Result<Self> {
        let words = first.node_fields(columns);
        let claimed_edges = words[1].parse::<u64>().ok();
        let is_number = |field: &str| field.replace(',', ".").parse::<f64>().is_ok();
        let mut titled: Vec<usize> = (0..first.fields.len()).collect();
        titled.retain(|&index| !first.field(index).is_empty() && !is_number(first.field(index)));
        let mut count = 0;
        let mut repeat_a_node = false;
        let mut has_broken_row = false;
        let mut row = TableRow::default();
        while rest.read(&mut row)? {
            if named.is_some() && row.fields == first.fields {
                continue;
            }
            count += 1;
            has_broken_row |= row.width() < 2 || is_connector(row.field(2));
            let [from, to] = row.node_fields(columns);
            repeat_a_node |= words.contains(&from) || words.contains(&to);
            if count <= SAMPLE_ROWS as u64 {
                titled.retain(|&index| is_number(row.field(index)));
            }
            if repeat_a_node && claimed_edges.is_none_or(|edges| count > edges) {
                break;
            }
        }
        Ok(Self {
            count,
            repeat_a_node,
            has_broken_row,
            has_titled_numbers: !titled.is_empty(),
        })
    }

    /// Whether `words` could be the numbers of nodes and edges of a connected graph in these rows.
    fn fit_counts(&self, words: [&str; 2]) -> bool {
        let [nodes, edges] = words.map(str::parse::<u64>);
        edges == Ok(self.count) && nodes.is_ok_and(|nodes| (2..=self.count + 1).contains(&nodes))
    }
}

/// Whether `first` is a header. As an edge, a header is joined to nothing: its words occur in no
/// other row. `named` is what it would say as a header.
pub(super) fn is_header(
    first: &TableRow,
    named: Option<Columns>,
    rest: TableRows,
    columns: Columns,
    draft: &mut Draft,
) -> Result<bool> {
    let below = RowsBelow::of(first, named, rest, columns)?;
    let place = line_at(draft.text, first.offset);
    let words = first.node_fields(columns);
    let is_one_number = first.width() == 1 && words[0].parse::<u64>().is_ok();
    if is_one_number && below.count > 0 && !below.has_broken_row {
        let cause =
            "an edge needs two nodes, but this row has only a number; skip it with --header yes";
        return Err(Error::input(cause).at(&place));
    }
    let [from, to] = words.map(excerpt);
    let ask = |doubt: &str| {
        let cause = format!("{doubt}; say if this row is a header with --header yes or no");
        Err(Error::input(cause).at(&place))
    };
    let mut note = |reading| draft.caveat(format!("{place} is read as {reading} (see --header)"));

    if named.is_some() {
        if !below.repeat_a_node {
            return Ok(true);
        }
        // Nodes too may be called u and v.
        if words.iter().any(|word| word.len() > 1) {
            return ask(&format!("{from} or {to} also names a node below"));
        }
        note("an edge, not as a header");
    } else if below.count == 0 || words.contains(&"") {
        return Ok(false);
    } else if below.repeat_a_node {
        if below.fit_counts(words) {
            if words[0] == words[1] {
                return ask("a loop, or the numbers of nodes and edges");
            }
            note("an edge, not as the numbers of nodes and edges");
        }
    } else if below.has_titled_numbers {
        note("a header, not as an edge");
        return Ok(true);
    } else if !below.has_broken_row && !draft.settings.largest_component {
        // Not with a broken row below, which is the better thing to report.
        return ask(&format!(
            "the graph is disconnected, as neither {from} nor {to} occurs again (see \
             --largest-component)"
        ));
    }
    Ok(false)
}

/// Whether a column of this name is about the edge itself: often a small whole number, and never a
/// port.
pub(super) fn is_about_the_edge(name: &str) -> bool {
    ["", "id", "index", "key", "weight"].contains(&&*normalized(name))
}

/// The columns under `header` that hold neither nodes nor ports, as far as their names show.
fn ignored<'a>(header: &'a TableRow, columns: Columns) -> impl Iterator<Item = usize> + 'a {
    (0..header.width()).filter(move |&index| columns.indices().all(|used| used != index))
}

/// The note that names the ignored columns, if there are any with a name.
pub(super) fn ignored_note(header: &TableRow, columns: Columns) -> Option<String> {
    let mut names = ignored(header, columns)
        .map(|index| header.field(index))
        .filter(|name| !name.is_empty());
    let shown: Vec<String> = names.by_ref().take(MAX_EXAMPLES).map(excerpt).collect();
    let list = shown.join(", ");
    match (shown.len(), names.count()) {
        (0, _) => None,
        (1, _) => Some(format!("the column {list} is ignored")),
        (_, 0) => Some(format!("the columns {list} are ignored")),
        (_, more) => Some(format!("the columns {list} and {more} more are ignored")),
    }
}

/// Whether two ignored columns could be the ports at the two ends: in the first rows, each is a
/// whole number no greater than the degree of its node. That leaves room for ports that count from
/// 1.
pub(super) fn could_be_ports(
    header: &TableRow,
    columns: Columns,
    rows: &TableRows,
) -> Result<bool> {
    let mut suspects: Vec<usize> = ignored(header, columns)
        .filter(|&index| !is_about_the_edge(header.field(index)))
        .collect();
    let mut sample = Vec::new();
    let mut rest = rows.clone();
    let mut row = TableRow::default();
    while suspects.len() >= 2 && sample.len() < SAMPLE_ROWS && rest.read(&mut row)? {
        if row.fields != header.fields {
            suspects.retain(|&index| whole_number(row.field(index)).is_ok());
            sample.push(std::mem::take(&mut row));
        }
    }
    if suspects.len() < 2 {
        return Ok(false);
    }
    let nodes = sample.iter().flat_map(|row| row.node_fields(columns));
    let mut degrees: BTreeMap<&str, u64> = nodes.map(|node| (node, 0)).collect();
    let mut all = rows.clone();
    while all.read(&mut row)? {
        for node in row.node_fields(columns) {
            if let Some(degree) = degrees.get_mut(node) {
                *degree += 1;
            }
        }
    }
    let port_columns_for = |node_column: usize| {
        let fits = |row: &TableRow, index| {
            let degree = degrees[row.field(node_column)];
            whole_number(row.field(index)).is_ok_and(|port| port <= degree)
        };
        let mut fitting = suspects.clone();
        fitting.retain(|&index| sample.iter().all(|row| fits(row, index)));
        fitting
    };
    let [from, to] = columns.nodes.map(port_columns_for);
    Ok(from.iter().any(|one| to.iter().any(|other| one != other)))
}
