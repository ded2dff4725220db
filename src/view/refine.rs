//! Partition refinement: the classes of equal views in O(m log n), with no view ever built.
//!
//! After round d, two nodes share a block exactly when their views agree to depth d. As in
//! Hopcroft's algorithm, a round looks only at the neighbours of the smaller parts of the last
//! round's splits.
//!
//! `marks` stands for the paper's binary mapping: given the homes, the views are enhanced views.

use std::ops::Range;

use super::blocks::Blocks;
use crate::arithmetic::gcd;
use crate::graph::{End, Node, Port, PortGraph};
use crate::{Progress, Result};

/// The test for symmetry sorts nodes into buckets by so many leading bits of their hashes.
const BUCKET_BITS: u32 = 6;

/// The nodes of a graph, in classes numbered `0..count`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Partition {
    pub(crate) class_of: Vec<u32>,
    pub(crate) count: usize,
}

impl Partition {
    fn new(graph: &PortGraph, blocks: &Blocks) -> Self {
        Self {
            class_of: graph.nodes().map(|node| blocks.block_of(node)).collect(),
            count: blocks.count(),
        }
    }

    pub(crate) fn class(&self, node: Node) -> u32 {
        self.class_of[node as usize]
    }

    /// The graph in which node i is class i. It may have loops, parallel edges and half-edges.
    pub(crate) fn quotient(&self, graph: &PortGraph) -> PortGraph {
        let to_class = |end: &End| End {
            node: self.class(end.node),
            port: end.port,
        };
        let nodes = self.representatives().into_iter();
        PortGraph::from_rows(nodes.map(|node| graph.ends(node).iter().map(to_class)))
    }

    /// The least node of each class.
    pub(crate) fn representatives(&self) -> Vec<Node> {
        let mut least = vec![0; self.count];
        for (node, &class) in self.class_of.iter().enumerate().rev() {
            least[class as usize] = node as Node;
        }
        least
    }
}

/// The coarsest partition into equal views, or into equal enhanced views if there are `marks`.
///
/// The class numbers depend on the (marked) quotient alone: every choice below goes by ports,
/// marks, block numbers and the ratios of block sizes, and those are the same in each connected
/// cover.
pub(crate) fn refine(graph: &PortGraph, marks: Option<&[bool]>) -> Partition {
    Partition::new(graph, &refined_blocks(graph, marks))
}

/// The finished refinement, which knows the depth at which any two views differ.
pub(super) fn refined_blocks(graph: &PortGraph, marks: Option<&[bool]>) -> Blocks {
    let mut refinement = Refinement::new(graph, marks);
    while !refinement.is_finished() {
        refinement.next_round();
    }
    refinement.blocks
}

/// Like [`refine`], but it can be cancelled before each round.
pub(crate) fn refine_cancellable(
    graph: &PortGraph,
    marks: Option<&[bool]>,
    progress: &Progress,
) -> Result<Partition> {
    let mut refinement = Refinement::new(graph, marks);
    while !refinement.is_finished() {
        progress.check()?;
        refinement.next_round();
    }
    Ok(Partition::new(graph, &refinement.blocks))
}

/// Like [`refine_cancellable`] on a connected graph, but `None` as soon as it is certain that all
/// enhanced views differ.
///
/// All fibres of a connected graph have one size, which therefore divides the size of every block.
pub(crate) fn refine_if_symmetric(
    graph: &PortGraph,
    marks: &[bool],
    progress: &Progress,
) -> Result<Option<Partition>> {
    // Any count of nodes by what they see will do, and the marked ones are often few and enough.
    let marked = graph.nodes().filter(|&node| marks[node as usize]);
    let mut divisor = gcd(graph.node_count(), gcd_of_buckets(graph, marks, marked));
    if divisor > 1 {
        divisor = gcd(divisor, gcd_of_buckets(graph, marks, graph.nodes()));
    }
    if divisor == 1 {
        return Ok(None);
    }
    let mut refinement = Refinement::new(graph, Some(marks));
    loop {
        progress.check()?;
        for block in refinement.new_blocks.clone() {
            divisor = gcd(refinement.blocks.range(block).len(), divisor);
            if divisor == 1 {
                return Ok(None);
            }
        }
        if refinement.is_finished() {
            return Ok(Some(Partition::new(graph, &refinement.blocks)));
        }
        refinement.next_round();
    }
}

/// Sorts `nodes` into buckets, so that equal enhanced views share one, and gives the greatest
/// common divisor of the buckets' sizes.
fn gcd_of_buckets(graph: &PortGraph, marks: &[bool], nodes: impl Iterator<Item = Node>) -> usize {
    let mut sizes = [0u32; 1 << BUCKET_BITS];
    for node in nodes {
        let bucket = hash(graph, Some(marks), node) >> (u32::BITS - BUCKET_BITS);
        sizes[bucket as usize] += 1;
    }
    sizes.into_iter().fold(0, gcd) as usize
}

/// A refinement between two rounds. A round takes at most one pass over the graph.
struct Refinement<'a> {
    graph: &'a PortGraph,
    blocks: Blocks,
    /// The last round, and the numbers of the blocks that it made.
    round: u32,
    new_blocks: Range<usize>,
    /// Buffers that all rounds share.
    splitters: Vec<Range<u32>>,
    members: Vec<Node>,
}

impl<'a> Refinement<'a> {
    fn new(graph: &'a PortGraph, marks: Option<&[bool]>) -> Self {
        let blocks = first_round(graph, marks);
        Self {
            graph,
            new_blocks: 0..blocks.count(),
            blocks,
            round: 1,
            splitters: Vec::new(),
            members: Vec::new(),
        }
    }

    fn is_finished(&self) -> bool {
        self.new_blocks.is_empty() || self.blocks.count() == self.graph.node_count()
    }

    fn next_round(&mut self) {
        let blocks = &mut self.blocks;
        // A later round numbers only the smaller part of a split, but the first numbers all parts.
        let largest = match self.round {
            1 => (0..blocks.count()).max_by_key(|&block| blocks.range(block).len()),
            _ => None,
        };
        for block in self.new_blocks.clone() {
            if Some(block) != largest {
                self.splitters.push(blocks.range(block));
            }
        }
        self.round += 1;
        for splitter in self.splitters.drain(..) {
            self.members.clear();
            self.members.extend_from_slice(blocks.members(splitter));
            // The members agree on their degree and on each entry port since round 1.
            for port in 0..self.graph.degree(self.members[0]) as Port {
                for &member in &self.members {
                    blocks.pick(self.graph.cross(member, port).node);
                }
                blocks.split(self.round);
            }
        }
        self.new_blocks = self.new_blocks.end..blocks.count();
    }
}

/// Groups the nodes by their views at depth 1. A hash goes first only to make most comparisons
/// cheap.
fn first_round(graph: &PortGraph, marks: Option<&[bool]>) -> Blocks {
    let view = |node| view_to_depth_1(graph, marks, node);
    let order = |&(hash, node): &(u32, Node), &(other_hash, other): &(u32, Node)| {
        hash.cmp(&other_hash)
            .then_with(|| view(node).cmp(view(other)))
    };
    let with_hash = |node| (hash(graph, marks, node), node);
    let mut sorted: Vec<(u32, Node)> = graph.nodes().map(with_hash).collect();
    sorted.sort_unstable_by(order);
    let members = sorted.iter().map(|&(_, node)| node).collect();
    Blocks::new(members, |index| {
        order(&sorted[index - 1], &sorted[index]).is_eq()
    })
}

/// The mark of `node`, then the entry port and the mark behind each port.
fn view_to_depth_1(
    graph: &PortGraph,
    marks: Option<&[bool]>,
    node: Node,
) -> impl Iterator<Item = u64> {
    let mark = move |node: Node| u64::from(marks.is_some_and(|marks| marks[node as usize]));
    let child = move |end: &End| u64::from(end.port) << 1 | mark(end.node);
    std::iter::once(mark(node)).chain(graph.ends(node).iter().map(child))
}

/// A hash of [`view_to_depth_1`] that is the same on every machine. The class numbers, and so
/// stored schedules, depend on it.
fn hash(graph: &PortGraph, marks: Option<&[bool]>, node: Node) -> u32 {
    const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
    let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(GOLDEN_RATIO);
    (view_to_depth_1(graph, marks, node).fold(1, mix) >> 32) as u32
}
