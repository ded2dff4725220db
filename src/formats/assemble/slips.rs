//! The likely cause of ports that are refused.

use rustc_hash::FxHashMap;

use super::assembly::Assembly;
use super::lookalikes::folded;
use crate::NodeName;
use crate::formats::draft::numbers::NO_PORT;
use crate::graph::{Node, Port};

/// Longer names are compared by their start.
const MAX_COMPARED: usize = 100;

/// The advice for ports that are sound if each edge's second node and first port change places, and
/// else not.
pub(super) fn column_order(assembly: &Assembly) -> Option<String> {
    let columns = assembly.draft.columns?.exchanged()?;
    let number = |node: Node| match assembly.names[node as usize] {
        NodeName::Number(number) => Some(number),
        NodeName::Text(_) => None,
    };
    let mut ends = Vec::new();
    for edge in assembly
        .draft
        .edges
        .iter()
        .filter(|edge| edge.from_port != NO_PORT)
    {
        let from = number(edge.from).filter(|&from| from != i64::from(edge.from_port))?;
        ends.push((from, Port::try_from(number(edge.to)?).ok()?));
        ends.push((edge.from_port.into(), edge.to_port));
    }
    let own = || {
        assembly
            .ends()
            .map(|end| (end.node.into(), end.port))
            .collect()
    };
    (are_consecutive(ends) && !are_consecutive(own())).then(|| columns.advice())
}

/// Whether the ports of every node count up from 0, or those of every node from 1.
fn are_consecutive(mut ends: Vec<(i64, Port)>) -> bool {
    ends.sort_unstable();
    let Some(&(_, first @ (0 | 1))) = ends.first() else {
        return false;
    };
    ends.chunk_by(|a, b| a.0 == b.0)
        .all(|ends| ends.iter().zip(first..).all(|(end, port)| end.1 == port))
}

pub(super) fn counted_from_1(assembly: &Assembly) -> Option<String> {
    let least = assembly.ends().map(|end| end.port).min()?;
    (least == 1)
        .then(|| "the file's ports seem to count from 1, and --ports-from-1 shifts them".to_owned())
}

/// The advice for a node that lacks ports which a node of nearly the same name has.
pub(super) fn misspelling(assembly: &Assembly, node: Node) -> Option<String> {
    let mut own: Vec<Port> = assembly
        .ends()
        .filter(|end| end.node == node)
        .map(|end| end.port)
        .collect();
    own.sort_unstable();
    let mut has_own_port = vec![false; assembly.names.len()];
    for end in assembly
        .ends()
        .filter(|end| own.binary_search(&end.port).is_ok())
    {
        has_own_port[end.node as usize] = true;
    }
    let mut others: FxHashMap<Node, Vec<Port>> = FxHashMap::default();
    for end in assembly
        .ends()
        .filter(|end| !has_own_port[end.node as usize])
    {
        others.entry(end.node).or_default().push(end.port);
    }
    let spelling = |node: Node| -> String {
        folded(&assembly.names[node as usize].to_string())
            .chars()
            .take(MAX_COMPARED)
            .collect()
    };
    let (name, last) = (spelling(node), *own.last()? as usize);
    let scored = others.iter().filter_map(|(&other, ports)| {
        let other_name = spelling(other);
        let length = name.chars().count().max(other_name.chars().count());
        let distance = strsim::osa_distance(&name, &other_name);
        let count = own.len() + ports.len();
        let leaves_gaps = last >= count || ports.iter().any(|&port| port as usize >= count);
        // Short names are all near each other, so they must also fit exactly.
        let is_near = 4 * distance <= length || (2 * distance <= length && !leaves_gaps);
        (is_near && distance <= 2).then_some((distance, leaves_gaps, other))
    });
    let (.., other) = scored.min()?;
    let place = assembly
        .draft
        .edge_place(assembly.ends().position(|end| end.node == other)? / 2);
    let (name, other) = (assembly.quoted(node), assembly.quoted(other));
    Some(format!(
        "{name} and {other} at {place} may be one node, misspelt, as their ports fit together"
    ))
}
