//! Routes on a guessed map that cross every edge of the real graph, or else run into a fault of the
//! guess.

use std::collections::BTreeMap;

use crate::algorithm::beacon::bytes::heap_bytes;
use crate::algorithm::beacon::random::SplitMix;
use crate::algorithm::beacon::tour::MapSpanningTree;
use crate::graph::{End, Node, Port, PortGraph};

/// With more states missing than this, the trails are not even counted.
const MAX_MISSING: u64 = 1 << 20;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum TestRoute {
    /// The Metropolis walk, which misses an edge of a graph of n nodes with a chance of about
    /// 10^-9.
    Metropolis { steps_left: u64, random: SplitMix },
    /// Every trail that leaves the spanning tree for at most `reach` edges. With d states missing,
    /// no edge is further than d + 1 from the nodes of that tree, so this is a proof.
    Exhaustive {
        stack: Vec<TrailFrame>,
        reach: u64,
        tree: MapSpanningTree,
    },
}

/// A node on the way of the depth-first search.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TrailFrame {
    entry: Option<Port>,
    next_port: Port,
    /// The edges since the spanning tree was left.
    distance: u64,
}

impl TrailFrame {
    fn new(entry: Option<Port>, distance: u64) -> Self {
        Self {
            entry,
            next_port: 0,
            distance,
        }
    }
}

impl TestRoute {
    /// The shorter of the two, from node 0 of `graph`.
    pub(super) fn new(graph: &PortGraph, bound: u64, random: SplitMix) -> Self {
        let steps = metropolis_steps(bound);
        let missing = bound - graph.node_count() as u64;
        let reach = missing.saturating_add(1);
        let tree = MapSpanningTree::new(graph, 0);
        let is_tree = tree.chords(graph).next().is_none();
        if is_tree || missing <= MAX_MISSING && has_at_most_trails(graph, &tree, reach, steps) {
            let stack = vec![TrailFrame::new(None, 0)];
            Self::Exhaustive { stack, reach, tree }
        } else {
            Self::Metropolis {
                steps_left: steps,
                random,
            }
        }
    }

    pub(super) fn is_certain(&self) -> bool {
        matches!(self, Self::Exhaustive { .. })
    }

    /// The port by which to leave `node`, or `None` at the end. Random choices depend on `hash`
    /// too.
    #[inline]
    pub(super) fn exit(&mut self, graph: &PortGraph, node: Node, hash: u64) -> Option<Port> {
        let degree = graph.degree(node) as u32;
        match self {
            Self::Metropolis { steps_left, random } => {
                random.mix_in(hash);
                // The map tells the neighbour's degree, so a step that is turned down costs no
                // move.
                loop {
                    *steps_left = steps_left.checked_sub(1)?;
                    let exit = random.below(degree);
                    let far_degree = graph.degree(graph.cross(node, exit).node) as u32;
                    if far_degree <= degree || random.below(far_degree) < degree {
                        return Some(exit);
                    }
                }
            }
            Self::Exhaustive { stack, reach, tree } => {
                let frame = stack.last_mut()?;
                if frame.entry == Some(frame.next_port) {
                    frame.next_port += 1;
                }
                if frame.next_port == degree || frame.distance == *reach {
                    return stack.pop()?.entry;
                }
                let exit = frame.next_port;
                frame.next_port += 1;
                let far = graph.cross(node, exit);
                let distance = if frame.distance == 0 && tree.leads_up(far) {
                    0
                } else {
                    frame.distance + 1
                };
                stack.push(TrailFrame::new(Some(far.port), distance));
                Some(exit)
            }
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match self {
            Self::Metropolis { .. } => 0,
            Self::Exhaustive { stack, tree, .. } => heap_bytes(stack) + tree.heap_bytes(),
        }
    }
}

/// The walk crosses a given edge within an expected 7n² steps, so e times that many miss it with a
/// chance of 1/e at most. That is repeated until e^-21 is left for all edges together.
fn metropolis_steps(bound: u64) -> u64 {
    let n = bound as f64;
    (std::f64::consts::E * 7.0 * n * n * (2.0 * libm::log(n) + 21.0)).ceil() as u64
}

/// Whether at most `limit` trails leave `tree` for up to `reach` edges.
fn has_at_most_trails(graph: &PortGraph, tree: &MapSpanningTree, reach: u64, limit: u64) -> bool {
    // The trails of one length, counted by the end at which they arrive.
    let mut arriving: BTreeMap<End, u64> = BTreeMap::new();
    for (near, far) in tree.chords(graph) {
        arriving.insert(near, 1);
        arriving.insert(far, 1);
    }
    let mut total: u64 = 0;
    for _ in 0..reach {
        for &count in arriving.values() {
            total = total.saturating_add(count);
        }
        if total > limit {
            return false;
        }
        arriving = one_edge_longer(graph, &arriving);
    }
    true
}

/// The trails that go on from those `arriving` at each end, by any edge but the one they came by.
fn one_edge_longer(graph: &PortGraph, arriving: &BTreeMap<End, u64>) -> BTreeMap<End, u64> {
    let mut at_node: BTreeMap<Node, u64> = BTreeMap::new();
    for (end, &count) in arriving {
        let sum = at_node.entry(end.node).or_default();
        *sum = sum.saturating_add(count);
    }
    let mut longer = Vec::new();
    for (node, sum) in at_node {
        for (port, &far) in (0..).zip(graph.ends(node)) {
            let turning_back = arriving.get(&End { node, port }).copied().unwrap_or(0);
            if sum > turning_back {
                longer.push((far, sum - turning_back));
            }
        }
    }
    BTreeMap::from_iter(longer)
}
