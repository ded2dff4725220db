//! Routes on a guessed map that cross every edge of the real graph, or else run into a fault of the
//! guess.

use std::collections::BTreeMap;

use crate::algorithm::beacon::dice::Dice;
use crate::algorithm::beacon::heap_bytes;
use crate::algorithm::beacon::tour::SpanningTree;
use crate::graph::{End, Node, Port, PortGraph};

/// With more states missing than this, the trails are not even counted.
const MAX_MISSING: u64 = 1 << 20;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Route {
    /// The Metropolis walk, which misses an edge of a graph of n nodes with a chance of about
    /// 10^-9.
    Random { steps_left: u64, dice: Dice },
    /// Every trail that leaves the spanning tree for at most `reach` edges. With d states missing,
    /// no edge is further than d + 1 from the nodes of that tree, so this is a proof.
    Exhaustive {
        stack: Vec<Frame>,
        reach: u64,
        tree: SpanningTree,
    },
}

/// A node on the way of the depth-first search.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Frame {
    entry: Option<Port>,
    next_port: Port,
    /// The edges since the spanning tree was left.
    distance: u64,
}

impl Route {
    /// The shorter of the two, from node 0 of `graph`.
    pub(super) fn new(graph: &PortGraph, bound: u64, dice: Dice) -> Self {
        let (steps, missing) = (random_steps(bound), bound - graph.node_count() as u64);
        let (tree, reach) = (SpanningTree::new(graph, 0), missing.saturating_add(1));
        let is_tree = tree.chords(graph).next().is_none();
        if is_tree || missing <= MAX_MISSING && has_at_most_trails(graph, &tree, reach, steps) {
            Self::Exhaustive {
                stack: vec![Frame {
                    entry: None,
                    next_port: 0,
                    distance: 0,
                }],
                reach,
                tree,
            }
        } else {
            Self::Random {
                steps_left: steps,
                dice,
            }
        }
    }

    pub(super) fn is_proof(&self) -> bool {
        matches!(self, Self::Exhaustive { .. })
    }

    /// The port by which to leave `node`, or `None` at the end. Random choices depend on `hash`
    /// too.
    #[inline]
    pub(super) fn exit(&mut self, graph: &PortGraph, node: Node, hash: u64) -> Option<Port> {
        let degree = graph.degree(node) as u32;
        match self {
            Self::Random { steps_left, dice } => {
                dice.stir(hash);
                // The map tells the neighbour's degree, so a step that is turned down costs no
                // move.
                loop {
                    *steps_left = steps_left.checked_sub(1)?;
                    let exit = dice.below(degree);
                    let far_degree = graph.degree(graph.cross(node, exit).node) as u32;
                    if far_degree <= degree || dice.below(far_degree) < degree {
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
                stack.push(Frame {
                    entry: Some(far.port),
                    next_port: 0,
                    distance,
                });
                Some(exit)
            }
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match self {
            Self::Random { .. } => 0,
            Self::Exhaustive { stack, tree, .. } => heap_bytes(stack) + tree.heap_bytes(),
        }
    }
}

/// The walk crosses a given edge within an expected 7n² steps, so e times that many miss it with a
/// chance of 1/e at most. That is repeated until e^-21 is left for all edges together.
fn random_steps(bound: u64) -> u64 {
    let n = bound as f64;
    (std::f64::consts::E * 7.0 * n * n * (2.0 * libm::log(n) + 21.0)).ceil() as u64
}

/// Whether at most `limit` trails leave `tree` for up to `reach` edges.
fn has_at_most_trails(graph: &PortGraph, tree: &SpanningTree, reach: u64, limit: u64) -> bool {
    // The trails of one length, counted by the end at which they arrive.
    let mut arriving: BTreeMap<End, u64> = tree
        .chords(graph)
        .flat_map(|(near, far)| [(near, 1), (far, 1)])
        .collect();
    let mut total: u64 = 0;
    for _ in 0..reach {
        total = arriving
            .values()
            .fold(total, |total, &count| total.saturating_add(count));
        if total > limit {
            return false;
        }
        let mut at_node: BTreeMap<Node, u64> = BTreeMap::new();
        for (end, &count) in &arriving {
            let sum = at_node.entry(end.node).or_default();
            *sum = sum.saturating_add(count);
        }
        let onwards = at_node.iter().flat_map(|(&node, &sum)| {
            let turning_back =
                |port: Port, node: Node| arriving.get(&End { node, port }).copied().unwrap_or(0);
            (0..)
                .zip(graph.ends(node))
                .map(move |(port, &far)| (far, sum - turning_back(port, node)))
        });
        arriving = onwards.filter(|&(_, count)| count > 0).collect();
    }
    true
}
