//! The order of a file's nodes: as declared, else ascending if all names are integers, else as they
//! appear.

use super::assembly::Assembly;
use crate::formats::draft::Draft;
use crate::formats::names::natural_order;
use crate::graph::Node;
use crate::{Error, NodeName, Result};

/// Renumbers the nodes, which are numbered as they appeared.
pub(super) fn sort_nodes(assembly: &mut Assembly) -> Result<()> {
    let order = match assembly.draft.declared.take() {
        Some(declared) => complete_order(&declared, &assembly.names, &assembly.draft)?,
        None => natural_order(&assembly.names).unwrap_or_default(),
    };
    if !order.is_sorted() {
        assembly.keep_nodes(&order);
    }
    Ok(())
}

/// The declared nodes, if each node is declared once.
fn complete_order(
    declared: &[(Node, usize)],
    names: &[NodeName],
    draft: &Draft,
) -> Result<Vec<Node>> {
    let mut positions = vec![None; names.len()];
    for &(node, position) in declared {
        if let Some(first) = positions[node as usize].replace(position) {
            let (name, first) = (names[node as usize].quoted(), draft.place("nodes", first));
            let cause = format!("node {name} is listed twice, here and at {first}");
            return Err(Error::input(cause).at(draft.place("nodes", position)));
        }
    }
    if declared.len() < names.len() {
        for (index, edge) in draft.edges.iter().enumerate() {
            if let Some(node) = [edge.from, edge.to]
                .into_iter()
                .find(|&node| positions[node as usize].is_none())
            {
                let cause = format!(
                    "unknown node {}; it is not in the list of nodes",
                    names[node as usize].quoted()
                );
                return Err(Error::input(cause).at(draft.edge_place(index)));
            }
        }
    }
    Ok(declared.iter().map(|&(node, _)| node).collect())
}
