//! Edges that a file lists once in each direction.

use crate::Edge;
use crate::formats::draft::numbers::has_a_port;
use crate::formats::draft::{Draft, Repeats};

/// Drops each edge that is only an earlier one from its other end. Parallel edges stay.
pub(super) fn merge(draft: &mut Draft, ports_count: bool) {
    if draft.repeats == Repeats::Refuse {
        return;
    }
    let (sorted, edges) = (draft.edges_by_pair(), &draft.edges);
    let is_bare =
        |index: usize| draft.repeats == Repeats::MergeOppositeOrBare && !has_a_port(&edges[index]);
    let mirrors = |a: Edge, b: Edge| {
        a.from == b.to && (!ports_count || (a.from_port, a.to_port) == (b.to_port, b.from_port))
    };
    let (mut dropped, mut merged, mut pairs) = (vec![false; edges.len()], 0, 0);
    for group in sorted.chunk_by(|a, b| a.0 == b.0) {
        let first = group[0].1 as usize;
        let repeat = group[1..]
            .iter()
            .map(|&(_, index)| index as usize)
            .find_map(|later| {
                if is_bare(later) || mirrors(edges[first], edges[later]) {
                    Some(later)
                } else {
                    is_bare(first).then_some(first)
                }
            });
        pairs += 1;
        if let Some(index) = repeat {
            dropped[index] = true;
            merged += 1;
        }
    }
    draft.drop_edges(&dropped);

    if draft.directed {
        draft
            .notes
            .push("the graph is directed; its edges are read as undirected".to_owned());
    }
    match draft.repeats {
        Repeats::ExpectOpposite if merged < pairs => draft.notes.push(format!(
            "edges listed in one direction only are read as undirected ({} of {pairs})",
            pairs - merged
        )),
        Repeats::MergeOpposite | Repeats::MergeOppositeOrBare if merged > 0 => {
            draft.notes.push(format!(
                "edges listed in both directions are read as one ({merged} of {pairs})"
            ));
        }
        _ => {}
    }
}
