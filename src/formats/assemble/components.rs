//! `--largest-component`: keeps the component with the most nodes.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use super::assembly::Assembly;
use crate::formats::draft::ABSENT;
use crate::formats::names::some_names;
use crate::graph::Node;
use crate::wording::counted;
use crate::{Error, Result};

pub(super) struct Components {
    pub(super) count: usize,
    /// The nodes of the largest, in order. Of several that large, it is the one with the first
    /// node.
    pub(super) largest: Vec<Node>,
    is_tied: bool,
}

impl Components {
    pub(super) fn of(assembly: &Assembly) -> Self {
        let node_count = assembly.names.len();
        let mut parts = UnionFind::<Node>::new(node_count);
        for edge in &assembly.draft.edges {
            parts.union(edge.from, edge.to);
        }
        let (roots, mut sizes) = (parts.into_labeling(), vec![0usize; node_count]);
        roots.iter().for_each(|&root| sizes[root as usize] += 1);
        let chosen = roots
            .iter()
            .min_by_key(|&&root| Reverse(sizes[root as usize]));
        let largest: Vec<Node> = (0..)
            .zip(&roots)
            .filter(|&(_, root)| Some(root) == chosen)
            .map(|(node, _)| node)
            .collect();
        Self {
            count: sizes.iter().filter(|&&size| size > 0).count() + assembly.draft.unlisted_nodes,
            is_tied: sizes.iter().filter(|&&size| size == largest.len()).count() > 1,
            largest,
        }
    }
}

/// Returns whether there was anything to remove. No node that stays loses an edge, so no port
/// changes.
pub(super) fn keep_largest(assembly: &mut Assembly) -> Result<bool> {
    let Components {
        count,
        largest,
        is_tied,
    } = Components::of(assembly);
    if count <= 1 {
        return Ok(false);
    }
    let mut is_lost = vec![true; assembly.names.len()];
    largest
        .iter()
        .for_each(|&node| is_lost[node as usize] = false);
    let dropped: Vec<bool> = assembly
        .draft
        .edges
        .iter()
        .map(|edge| is_lost[edge.from as usize])
        .collect();
    let lost_names = assembly
        .names
        .iter()
        .zip(&is_lost)
        .filter(|(_, lost)| **lost)
        .map(|(name, _)| name);
    let lost_nodes = assembly.names.len() - largest.len() + assembly.draft.unlisted_nodes;
    let mut note = format!(
        "--largest-component kept {} and removed {} with {} and {}",
        counted(largest.len(), "node"),
        counted(count - 1, "component"),
        counted(lost_nodes, "node"),
        counted(dropped.iter().filter(|&&dropped| dropped).count(), "edge"),
    );
    if assembly.draft.unlisted_nodes == 0 {
        note += &format!(" ({})", some_names(lost_names, 5));
    }
    if is_tied {
        note += &format!(
            "; of the equally large, it kept the one with node {}",
            assembly.quoted(largest[0])
        );
    }
    assembly.draft.notes.push(note);
    drop_agents(assembly, &is_lost)?;
    assembly.draft.drop_edges(&dropped);
    assembly.keep_nodes(&largest);
    Ok(true)
}

/// Drops the file's agents on lost nodes. One that the user has just named is an error, as is
/// losing them all.
fn drop_agents(assembly: &mut Assembly, is_lost: &[bool]) -> Result<()> {
    let is_lost = |home: Node| home != ABSENT && is_lost[home as usize];
    let lost: Vec<Node> = assembly
        .homes
        .iter()
        .copied()
        .filter(|&home| is_lost(home))
        .collect();
    let Some(&first) = lost.first() else {
        return Ok(());
    };
    if assembly.draft.settings.agents.is_some() {
        let cause = format!(
            "node {} is not in the largest component",
            assembly.quoted(first)
        );
        return Err(Error::input(cause).at("--agents"));
    } else if lost.len() == assembly.homes.len() {
        return Err(Error::input(
            "no agent of the file is in the largest component; name others with --agents",
        ));
    }
    let homes = some_names(lost.iter().map(|&home| &assembly.names[home as usize]), 10);
    assembly.draft.notes.push(format!(
        "the removed nodes held {}, at {homes}",
        counted(lost.len(), "agent")
    ));
    let mut homes = assembly.homes.iter();
    assembly
        .agents
        .retain(|_| homes.next().is_some_and(|&home| !is_lost(home)));
    assembly.homes.retain(|&home| !is_lost(home));
    Ok(())
}
