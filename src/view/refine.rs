//! Partition refinement: the classes of equal views in O(m log n), with no view ever built.
//!
//! After round d, two nodes share a block exactly when their views agree to depth d. As in
//! Hopcroft's algorithm, a round looks only at the neighbours of the smaller parts of the last
//! round's splits.

use super::Partition;
use super::blocks::Blocks;
use crate::arithmetic::gcd;
use crate::graph::{Node, PortGraph};

/// The coarsest partition into equal views, or into equal enhanced views if there are `marks`.
///
/// The class numbers depend on the (marked) quotient alone: every choice below goes by ports,
/// marks, block numbers and the ratios of block sizes, and those are the same in each connected
/// cover.
pub(crate) fn refine(graph: &PortGraph, marks: Option<&[bool]>) -> Partition {
    partition(graph, &history(graph, marks))
}

/// Like [`refine`] on a connected graph, but `None` as soon as it is certain that all views differ.
///
/// All fibres of a connected graph have one size, which therefore divides the size of every block.
pub(crate) fn refine_if_symmetric(graph: &PortGraph, marks: &[bool]) -> Option<Partition> {
    let mut divisor = graph.node_count();
    // Any count of nodes by what they see will do, and the marked ones are often few and enough.
    for all in [false, true] {
        let mut counts = [0u32; 64];
        for node in graph.nodes().filter(|&node| all || marks[node as usize]) {
            counts[(hash(graph, Some(marks), node) >> 26) as usize] += 1;
        }
        divisor = counts
            .iter()
            .fold(divisor, |divisor, &count| gcd(divisor, count as usize));
        if divisor == 1 {
            return None;
        }
    }
    let blocks = run(graph, Some(marks), |size| {
        divisor = gcd(size, divisor);
        divisor > 1
    });
    (divisor > 1).then(|| partition(graph, &blocks))
}

/// The finished refinement, which knows the depth at which any two views differ.
pub(super) fn history(graph: &PortGraph, marks: Option<&[bool]>) -> Blocks {
    run(graph, marks, |_| true)
}

/// Refines for as long as `go_on` accepts the size of each new block.
fn run(graph: &PortGraph, marks: Option<&[bool]>, mut go_on: impl FnMut(usize) -> bool) -> Blocks {
    let mut blocks = first_round(graph, marks);
    let mut spared = (0..blocks.count()).max_by_key(|&block| blocks.range(block).len());
    let (mut splitters, mut members) = (Vec::new(), Vec::new());
    let mut known = 0;
    for round in 2.. {
        let newborn = std::mem::replace(&mut known, blocks.count())..known;
        if !newborn
            .clone()
            .all(|block| go_on(blocks.range(block).len()))
            || newborn.is_empty()
            || known == graph.node_count()
        {
            break;
        }
        let spared = spared.take();
        splitters.extend(
            newborn
                .filter(|&block| Some(block) != spared)
                .map(|block| blocks.range(block)),
        );
        for splitter in splitters.drain(..) {
            members.clear();
            members.extend_from_slice(blocks.members(splitter));
            // The members agree on their degree and on each entry port since round 1.
            for port in 0..graph.degree(members[0]) as u32 {
                for &member in &members {
                    blocks.pick(graph.cross(member, port).node);
                }
                blocks.split(round);
            }
        }
    }
    blocks
}

/// Groups the nodes by their views at depth 1. A hash goes first only to make most comparisons
/// cheap.
fn first_round(graph: &PortGraph, marks: Option<&[bool]>) -> Blocks {
    let mut keyed: Vec<(u32, Node)> = graph
        .nodes()
        .map(|node| (hash(graph, marks, node), node))
        .collect();
    let order = |a: &(u32, Node), b: &(u32, Node)| {
        a.0.cmp(&b.0)
            .then_with(|| sight(graph, marks, a.1).cmp(sight(graph, marks, b.1)))
    };
    keyed.sort_unstable_by(order);
    let members = keyed.iter().map(|&(_, node)| node).collect();
    Blocks::new(members, |index| {
        order(&keyed[index - 1], &keyed[index]).is_eq()
    })
}

/// The view from `node` to depth 1: its mark, then the entry port and the mark behind each port.
fn sight(graph: &PortGraph, marks: Option<&[bool]>, node: Node) -> impl Iterator<Item = u64> {
    let mark = move |node: Node| u64::from(marks.is_some_and(|marks| marks[node as usize]));
    let around = graph
        .ends(node)
        .iter()
        .map(move |end| u64::from(end.port) << 1 | mark(end.node));
    std::iter::once(mark(node)).chain(around)
}

/// A digest of [`sight`] that is the same on every machine.
fn hash(graph: &PortGraph, marks: Option<&[bool]>, node: Node) -> u32 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (sight(graph, marks, node).fold(1, mix) >> 32) as u32
}

fn partition(graph: &PortGraph, blocks: &Blocks) -> Partition {
    Partition {
        class_of: graph.nodes().map(|node| blocks.block_of(node)).collect(),
        count: blocks.count(),
    }
}
