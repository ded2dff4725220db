//! Formats that give the number of nodes, and call each node by its number.

use crate::config::excerpt;
use crate::formats::draft::{Draft, Name};
use crate::formats::limits::Limits;
use crate::formats::lines::line_at;
use crate::graph::Node;
use crate::{Error, Result};

/// The whole number in `word`, which is `what`.
pub(super) fn count(word: Option<&str>, what: &str) -> Result<u64> {
    let word = word.ok_or_else(|| Error::input(format!("{what} is missing")))?;
    word.parse()
        .map_err(|_| Error::input(format!("expected {what}, found {}", excerpt(word))))
}

pub(super) fn node_count(count: u64, limits: Limits) -> Result<Node> {
    match Node::try_from(count) {
        Ok(0) => Err(Error::input("the graph has no node")),
        Ok(count) if count <= limits.max_nodes => Ok(count),
        _ => Err(limits.too_many_nodes()),
    }
}

/// The index of the node that `word` numbers, counting from 1.
#[inline]
pub(super) fn node_from_1(word: Option<&str>, node_count: Node) -> Result<Node> {
    match count(word, "a node's number")? {
        number if (1..=node_count.into()).contains(&number) => Ok(number as Node - 1),
        number => Err(Error::input(format!(
            "node {number} is out of range; the nodes are 1 to {node_count}"
        ))),
    }
}

/// Refuses a graph with too few edges to be connected, before anything of its claimed size is
/// allocated.
pub(super) fn check_enough_edges(node_count: Node, edge_count: usize) -> Result<()> {
    let needed = node_count as usize - 1;
    if edge_count < needed {
        let cause =
            format!("{node_count} nodes need {needed} edges or more, and it has {edge_count}");
        return Err(Error::input(format!("the graph is disconnected: {cause}")));
    }
    Ok(())
}

/// Names `count` nodes by the numbers from `first`, once the draft has all edges between their
/// indices.
pub(super) fn declare_nodes(
    first: i64,
    count: Node,
    position: usize,
    draft: &mut Draft,
) -> Result<()> {
    let nodes = match check_enough_edges(count, draft.edges.len()) {
        Ok(()) => (0..count).collect(),
        Err(_) if draft.settings.largest_component => keep_used_nodes(count, draft),
        Err(error) => {
            let cause = format!("{error}; --largest-component keeps the largest part");
            return Err(Error::input(cause).at(line_at(draft.text, position)));
        }
    };
    for node in nodes {
        draft.declare(Name::Number(first + i64::from(node)), position)?;
    }
    Ok(())
}

/// Renumbers the first node and those with an edge from 0, and returns their old numbers. `count`
/// is only a claim, so the other nodes get no memory.
fn keep_used_nodes(count: Node, draft: &mut Draft) -> Vec<Node> {
    let mut used = vec![0];
    used.extend(draft.edges.iter().flat_map(|edge| [edge.from, edge.to]));
    used.sort_unstable();
    used.dedup();
    let renumbered = |node| used.partition_point(|&other| other < node) as Node;
    for edge in &mut draft.edges {
        edge.from = renumbered(edge.from);
        edge.to = renumbered(edge.to);
    }
    draft.unlisted_nodes = count as usize - used.len();
    used
}
