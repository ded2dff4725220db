//! The order of a file's nodes: as declared, else ascending if all names are integers, else as they appear.

use crate::formats::draft::{ABSENT, Draft};
use crate::formats::names::natural_order;
use crate::graph::Node;
use crate::{Error, NodeName, Result};

/// Renumbers `names`, `homes` and the edges of `draft`, which are numbered as they appeared.
pub(super) fn renumber(draft: &mut Draft, names: &mut Vec<NodeName>, homes: &mut [Node]) -> Result<()> {
    let order = match draft.declared.take() {
        Some(declared) => complete_order(&declared, names, draft)?,
        None => natural_order(names).unwrap_or_default(),
    };
    if order.is_sorted() {
        return Ok(());
    }
    let mut number = vec![0; names.len()];
    for (new, &old) in (0..).zip(&order) {
        number[old as usize] = new;
    }
    for edge in &mut draft.edges {
        (edge.from, edge.to) = (number[edge.from as usize], number[edge.to as usize]);
    }
    for home in homes.iter_mut().filter(|home| **home != ABSENT) {
        *home = number[*home as usize];
    }
    *names =
        order.iter().map(|&old| std::mem::replace(&mut names[old as usize], NodeName::Number(0))).collect();
    Ok(())
}

/// The declared nodes, if each node is declared once.
fn complete_order(declared: &[(Node, usize)], names: &[NodeName], draft: &Draft) -> Result<Vec<Node>> {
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
            if let Some(node) =
                [edge.from, edge.to].into_iter().find(|&node| positions[node as usize].is_none())
            {
                let cause =
                    format!("unknown node {}; it is not in the list of nodes", names[node as usize].quoted());
                return Err(Error::input(cause).at(draft.edge_place(index)));
            }
        }
    }
    Ok(declared.iter().map(|&(node, _)| node).collect())
}
