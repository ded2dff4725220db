//! What is removed from a draft: the second listing of an edge, and what `--simplify` and
//! `--largest-component` drop.

use std::cmp::Reverse;

use petgraph::unionfind::UnionFind;

use super::assembly::Assembly;
use crate::formats::draft::spelling::{NO_PORT, has_a_port};
use crate::formats::draft::{ABSENT, Draft, Repeats};
use crate::formats::names::{MAX_EXAMPLES, MAX_LISTED, some_names};
use crate::graph::{End, Node, Port};
use crate::wording::counted;
use crate::{Edge, Error, Result};

/// Drops each edge that is only an earlier one from its other end. Parallel edges stay.
pub(super) fn merge_directions(draft: &mut Draft, keeps_ports: bool) {
    if draft.repeats == Repeats::Refuse {
        return;
    }
    let mut dropped = vec![false; draft.edges.len()];
    let mut pairs = 0;
    let mut merged = 0;
    for group in draft.edges_by_pair().chunk_by(|a, b| a.0 == b.0) {
        pairs += 1;
        let first = group[0].1 as usize;
        let mut others = group[1..].iter().map(|&(_, index)| index as usize);
        if let Some(index) = others.find_map(|later| repeat(draft, first, later, keeps_ports)) {
            dropped[index] = true;
            merged += 1;
        }
    }
    draft.drop_edges(&dropped);

    if draft.directed {
        draft.note("the graph is directed; its edges are read as undirected");
    }
    match draft.repeats {
        Repeats::ExpectOpposite if merged < pairs => draft.note(format!(
            "edges listed in one direction only are read as undirected ({} of {pairs})",
            pairs - merged
        )),
        Repeats::MergeOpposite | Repeats::MergeOppositeOrBare if merged > 0 => draft.note(format!(
            "edges listed in both directions are read as one ({merged} of {pairs})"
        )),
        _ => {}
    }
}

/// Which of two edges between the same nodes only repeats the other, if one does.
fn repeat(draft: &Draft, first: usize, later: usize, keeps_ports: bool) -> Option<usize> {
    let is_bare = |edge| draft.repeats == Repeats::MergeOppositeOrBare && !has_a_port(edge);
    let [a, b] = [first, later].map(|index| &draft.edges[index]);
    let ports_agree = a.from_port == b.to_port && a.to_port == b.from_port;
    if is_bare(b) || (a.from == b.to && (ports_agree || !keeps_ports)) {
        Some(later)
    } else if is_bare(a) {
        Some(first)
    } else {
        None
    }
}

/// For each edge, whether it is a loop or runs parallel to an earlier one.
pub(super) fn non_simple_edges(draft: &Draft) -> Vec<bool> {
    let is_loop = |edge: &Edge| edge.from == edge.to;
    let mut flags: Vec<bool> = draft.edges.iter().map(is_loop).collect();
    for group in draft.edges_by_pair().chunk_by(|a, b| a.0 == b.0) {
        for &(_, later) in &group[1..] {
            flags[later as usize] = true;
        }
    }
    flags
}

/// `--simplify`: drops loops, and all but the first of parallel edges. Returns whether there were
/// any.
pub(super) fn simplify(draft: &mut Draft, keeps_ports: bool) -> bool {
    let dropped = non_simple_edges(draft);
    let Some(first) = dropped.iter().position(|&dropped| dropped) else {
        return false;
    };
    let mut loops = 0;
    let mut parallel = 0;
    let mut freed = Vec::new();
    for index in (first..dropped.len()).filter(|&index| dropped[index]) {
        let edge = draft.edges[index];
        freed.extend(edge.ends());
        if edge.from == edge.to {
            loops += 1;
        } else {
            parallel += 1;
        }
    }
    let mut counts = Vec::new();
    for (count, noun) in [(loops, "loop"), (parallel, "parallel edge")] {
        if count > 0 {
            counts.push(counted(count, noun));
        }
    }
    let counts = counts.join(" and ");
    let place = draft.edge_place(first);
    let mut note = format!("--simplify removed {counts}, from {place} on");
    draft.drop_edges(&dropped);
    if keeps_ports {
        match close_gaps(draft, freed) {
            0 => note += "; no other port changed",
            moved => note += &format!("; {} moved down to close the gaps", counted(moved, "port")),
        }
    }
    draft.caveat(note);
    true
}

/// Lowers each port by the number of `freed` ones below it, and returns how many changed. A gap
/// that the file itself has stays, to be refused.
fn close_gaps(draft: &mut Draft, mut freed: Vec<End>) -> usize {
    freed.sort_unstable();
    freed.dedup();
    // An edge that was listed twice with the same ports frees none.
    let mut is_free = vec![true; freed.len()];
    for end in draft.edges.iter().flat_map(Edge::ends) {
        if let Ok(index) = freed.binary_search(&end) {
            is_free[index] = false;
        }
    }
    let mut flags = is_free.into_iter();
    freed.retain(|_| flags.next() == Some(true));

    let mut moved = 0;
    let mut lower = |node: Node, port: &mut Port| {
        let freed_before = |port| freed.partition_point(|&free| free < End::new(node, port));
        let gaps = freed_before(*port) - freed_before(0);
        if *port != NO_PORT && gaps > 0 {
            *port -= gaps as Port;
            moved += 1;
        }
    };
    for edge in &mut draft.edges {
        lower(edge.from, &mut edge.from_port);
        lower(edge.to, &mut edge.to_port);
    }
    moved
}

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
        let roots = parts.into_labeling();
        let mut sizes = vec![0usize; node_count];
        for &root in &roots {
            sizes[root as usize] += 1;
        }
        // Of equal keys, `min_by_key` takes the first and `max_by_key` the last.
        let chosen = roots
            .iter()
            .min_by_key(|&&root| Reverse(sizes[root as usize]));
        let is_chosen = |&node: &Node| Some(&roots[node as usize]) == chosen;
        let largest: Vec<Node> = (0..node_count as Node).filter(is_chosen).collect();
        Self {
            count: sizes.iter().filter(|&&size| size > 0).count() + assembly.draft.unlisted_nodes,
            is_tied: sizes.iter().filter(|&&size| size == largest.len()).count() > 1,
            largest,
        }
    }
}

/// `--largest-component`: returns whether there was anything to remove. No node that stays loses an
/// edge, so no port changes.
pub(super) fn keep_largest_component(assembly: &mut Assembly) -> Result<bool> {
    let components = Components::of(assembly);
    if components.count <= 1 {
        return Ok(false);
    }
    let kept = &components.largest;
    let mut is_lost = vec![true; assembly.names.len()];
    for &node in kept {
        is_lost[node as usize] = false;
    }
    let edges = assembly.draft.edges.iter();
    let dropped: Vec<bool> = edges.map(|edge| is_lost[edge.from as usize]).collect();
    let lost_nodes = assembly.names.len() - kept.len() + assembly.draft.unlisted_nodes;
    let mut note = format!(
        "--largest-component kept {} and removed {} with {} and {}",
        counted(kept.len(), "node"),
        counted(components.count - 1, "component"),
        counted(lost_nodes, "node"),
        counted(dropped.iter().filter(|&&dropped| dropped).count(), "edge"),
    );
    if assembly.draft.unlisted_nodes == 0 {
        let lost = (0..is_lost.len()).filter(|&node| is_lost[node]);
        let names = lost.map(|node| &assembly.names[node]);
        note += &format!(" ({})", some_names(names, MAX_EXAMPLES));
    }
    if components.is_tied {
        let first = assembly.quoted(kept[0]);
        note += &format!("; of the equally large, it kept the one with node {first}");
    }
    assembly.draft.note(note);
    drop_agents(assembly, &is_lost)?;
    assembly.draft.drop_edges(&dropped);
    assembly.keep_nodes(kept);
    Ok(true)
}

/// Drops the file's agents on lost nodes. One that the user has just named is an error, as is
/// losing them all.
fn drop_agents(assembly: &mut Assembly, is_lost: &[bool]) -> Result<()> {
    let is_lost = |home: Node| home != ABSENT && is_lost[home as usize];
    let mut lost = assembly.homes.clone();
    lost.retain(|&home| is_lost(home));
    let Some(&first) = lost.first() else {
        return Ok(());
    };
    if assembly.draft.settings.agents.is_some() {
        let name = assembly.quoted(first);
        let cause = format!("node {name} is not in the largest component");
        return Err(Error::input(cause).at("--agents"));
    } else if lost.len() == assembly.homes.len() {
        return Err(Error::input(
            "no agent of the file is in the largest component; name others with --agents",
        ));
    }
    let names = lost.iter().map(|&home| &assembly.names[home as usize]);
    let names = some_names(names, MAX_LISTED);
    let agents = counted(lost.len(), "agent");
    let note = format!("the removed nodes held {agents}, at {names}");
    assembly.draft.note(note);
    // The agents are in the order of their homes, or there are none if attributes marked those.
    let mut stays = assembly.homes.iter().map(|&home| !is_lost(home));
    assembly.agents.retain(|_| stays.next() == Some(true));
    assembly.homes.retain(|&home| !is_lost(home));
    Ok(())
}
