//! `--simplify`: drops loops, and all but the first of parallel edges.

use crate::formats::draft::Draft;
use crate::formats::draft::numbers::NO_PORT;
use crate::graph::{Node, Port};
use crate::wording::counted;

/// For each edge, whether it is a loop or runs parallel to an earlier one.
pub(super) fn surplus(draft: &Draft) -> Vec<bool> {
    let mut surplus: Vec<bool> = draft
        .edges
        .iter()
        .map(|edge| edge.from == edge.to)
        .collect();
    for pair in draft
        .edges_by_pair()
        .windows(2)
        .filter(|pair| pair[0].0 == pair[1].0)
    {
        surplus[pair[1].1 as usize] = true;
    }
    surplus
}

/// Returns whether there was anything to remove.
pub(super) fn simplify(draft: &mut Draft, ports_count: bool) -> bool {
    let dropped = surplus(draft);
    let Some(first) = dropped.iter().position(|&dropped| dropped) else {
        return false;
    };
    let removed = || {
        draft
            .edges
            .iter()
            .zip(&dropped)
            .filter(|(_, dropped)| **dropped)
            .map(|(edge, _)| edge)
    };
    let loops = removed().filter(|edge| edge.from == edge.to).count();
    let counts = [
        (loops, "loop"),
        (removed().count() - loops, "parallel edge"),
    ];
    let counts: Vec<String> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|&(count, noun)| counted(count, noun))
        .collect();
    let mut note = format!(
        "--simplify removed {}, from {} on",
        counts.join(" and "),
        draft.edge_place(first)
    );
    let freed = removed()
        .flat_map(|edge| edge.ends())
        .map(|end| (end.node, end.port))
        .collect();
    draft.drop_edges(&dropped);
    if ports_count {
        match close_gaps(draft, freed) {
            0 => note += "; no other port changed",
            moved => note += &format!("; {} moved down to close the gaps", counted(moved, "port")),
        }
    }
    draft.doubts.push(note);
    true
}

/// Lowers each port by the number of `freed` ones below it, and returns how many changed. A gap
/// that the file itself has stays, to be refused.
fn close_gaps(draft: &mut Draft, mut freed: Vec<(Node, Port)>) -> usize {
    freed.sort_unstable();
    freed.dedup();
    // An edge that was listed twice with the same ports frees none.
    let mut is_free = vec![true; freed.len()];
    for end in draft.edges.iter().flat_map(|edge| edge.ends()) {
        if let Ok(index) = freed.binary_search(&(end.node, end.port)) {
            is_free[index] = false;
        }
    }
    let mut flags = is_free.into_iter();
    freed.retain(|_| flags.next() == Some(true));

    let mut moved = 0;
    for edge in &mut draft.edges {
        for (node, port) in [
            (edge.from, &mut edge.from_port),
            (edge.to, &mut edge.to_port),
        ] {
            let before = |port| freed.partition_point(|&free| free < (node, port));
            let gaps = if *port == NO_PORT {
                0
            } else {
                before(*port) - before(0)
            };
            *port -= gaps as Port;
            moved += usize::from(gaps > 0);
        }
    }
    moved
}
