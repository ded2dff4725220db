//! The order of complete identifiers, which decides the leader.
//!
//! Two codes first differ on one path from the root: at each node, take the least port behind which
//! the views differ within the depth that is left. Refinement knows that for any two nodes, so one
//! walk compares two codes and nothing is written out. Marks in preorder are compared in the same
//! way.

use std::cmp::Ordering;

use super::Finding;
use super::blocks::Blocks;
use super::refine::history;
use crate::graph::{Node, PortGraph, Step, Trail};

/// To a greater depth than this, the trail to a difference leaves out its laps.
const MAX_LITERAL_DEPTH: u64 = 10_000;

/// The contenders with the least complete identifier at `depth`, in their given order.
///
/// Identifiers compare by the code of the truncated view, then by its marks in depth-first
/// preorder. The mark at the root is not read: every contender counts as marked there.
pub(crate) fn least_identifier(
    graph: &PortGraph,
    marks: &[bool],
    contenders: &[Node],
    depth: u64,
) -> Vec<Node> {
    let mut least = contenders.to_vec();
    for marks in [None, Some(marks)] {
        if least.len() > 1 {
            least = Order {
                graph,
                marks,
                history: history(graph, marks),
            }
            .least(&least, depth);
        }
    }
    least
}

/// The first place where the complete identifiers of `pair` at `depth` differ, if they do: a trail
/// to it, its depth, and what each of the two finds there.
pub(super) fn first_difference(
    graph: &PortGraph,
    marks: &[bool],
    pair: (Node, Node),
    depth: u64,
) -> Option<(Trail, u64, [Finding; 2])> {
    [None, Some(marks)].into_iter().find_map(|marks| {
        let (order, mut steps) = (
            Order {
                graph,
                marks,
                history: history(graph, marks),
            },
            Vec::new(),
        );
        let (sights, left) = order.descend(pair, depth, depth >= MAX_LITERAL_DEPTH, |step| {
            steps.push(step)
        })?;
        Some((steps.into_iter().collect(), depth - left, sights))
    })
}

/// The order of codes or, given `marks`, the order of marks among views with one code.
struct Order<'a> {
    graph: &'a PortGraph,
    marks: Option<&'a [bool]>,
    history: Blocks,
}

/// Where a comparison goes from a pair of nodes.
enum Next {
    Equal,
    /// The two nodes differ so.
    Differ([Finding; 2]),
    /// The nodes behind this step differ in their marks.
    Marks(Step, [bool; 2]),
    Descend(Step, (Node, Node)),
}

impl Order<'_> {
    fn least(&self, contenders: &[Node], depth: u64) -> Vec<Node> {
        let mut least = vec![contenders[0]];
        for &node in &contenders[1..] {
            match self.compare((node, least[0]), depth) {
                Ordering::Less => least = vec![node],
                Ordering::Equal => least.push(node),
                Ordering::Greater => {}
            }
        }
        least
    }

    fn compare(&self, pair: (Node, Node), depth: u64) -> Ordering {
        let key = |finding| match finding {
            Finding::Entry { entry, .. } => entry as usize,
            Finding::Degree(degree) => degree,
            Finding::Home(is_home) => usize::from(is_home),
        };
        let difference = self.descend(pair, depth, true, |_| {});
        difference.map_or(Ordering::Equal, |([one, other], _)| {
            key(one).cmp(&key(other))
        })
    }

    /// Goes down to the first difference between the views of `pair`, telling `walk` each step.
    /// Returns what the two find there, and the depth that is left.
    fn descend(
        &self,
        mut pair: (Node, Node),
        mut depth: u64,
        skips_laps: bool,
        mut walk: impl FnMut(Step),
    ) -> Option<([Finding; 2], u64)> {
        // Above this depth the way down does not depend on the depth, so it runs into a cycle.
        // Brent's method finds the cycle, and whole laps are skipped.
        let stable = u64::from(self.history.last_round());
        let (mut landmark, mut lap, mut patience) = (pair, 0, 1);
        while depth > 0 {
            match self.next(pair, depth - 1) {
                Next::Equal => break,
                Next::Differ(sights) => return Some((sights, depth)),
                Next::Marks(step, marks) => {
                    walk(step);
                    return Some((marks.map(Finding::Home), depth - 1));
                }
                Next::Descend(step, below) => {
                    walk(step);
                    pair = below;
                }
            }
            (depth, lap) = (depth - 1, lap + 1);
            if skips_laps && pair == landmark && depth > stable {
                depth = stable + (depth - stable) % lap;
            } else if lap == patience {
                (landmark, lap, patience) = (pair, 0, 2 * patience);
            }
        }
        None
    }

    /// Looks through the children of a pair, each the root of a view of `depth`, for a difference.
    fn next(&self, (one, other): (Node, Node), depth: u64) -> Next {
        let mark = |node: Node| self.marks.is_some_and(|marks| marks[node as usize]);
        for (exit, (a, b)) in (0..).zip(self.graph.ends(one).iter().zip(self.graph.ends(other))) {
            let step = Step::new(exit, a.port);
            if a.port != b.port {
                return Next::Differ([a.port, b.port].map(|entry| Finding::Entry { exit, entry }));
            } else if mark(a.node) != mark(b.node) {
                return Next::Marks(step, [mark(a.node), mark(b.node)]);
            } else if self
                .history
                .parted(a.node, b.node)
                .is_some_and(|round| u64::from(round) <= depth)
            {
                return Next::Descend(step, (a.node, b.node));
            }
        }
        // The code of the lesser degree ends here, or goes on with a port below that degree.
        let degrees = [one, other].map(|node| self.graph.degree(node));
        if degrees[0] == degrees[1] {
            Next::Equal
        } else {
            Next::Differ(degrees.map(Finding::Degree))
        }
    }
}
