//! The order of complete identifiers, which decides the leader.
//!
//! A complete identifier is the code of an agent's view to depth n-1, and then the marks of its
//! enhanced view. Two codes first differ on one path from the root: at each node, take the least
//! port behind which the views differ within the depth that is left. Refinement knows that for any
//! two nodes, so one walk compares two codes and nothing is written out. Marks in preorder are
//! compared in the same way.

use std::cmp::Ordering;

use super::blocks::Blocks;
use super::refine::refined_blocks;
use crate::graph::{Node, PortGraph, Step, Trail};

/// From this depth on, the trail to a difference leaves out its laps.
const MIN_DEPTH_WITHOUT_LAPS: u64 = 10_000;

/// What tells two ends of a trail apart.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Finding {
    /// Where a port leads. The lesser entry port wins.
    Entry {
        /// The port that leaves the node, which is the same for both.
        exit: u32,
        /// The port at the far end of that edge.
        entry: u32,
    },
    /// The node's degree. The lesser wins.
    Degree(usize),
    /// Whether the node is an agent's home. An empty node wins.
    Home(bool),
}

impl Finding {
    /// Of two findings at one place, the one with the lesser value wins.
    fn value(self) -> usize {
        match self {
            Self::Entry { entry, .. } => entry as usize,
            Self::Degree(degree) => degree,
            Self::Home(is_home) => usize::from(is_home),
        }
    }
}

/// The first place where two complete identifiers differ.
pub(super) struct FirstDifference {
    /// How deep in the views it is.
    pub(super) depth: u64,
    /// What each of the two finds there.
    pub(super) findings: [Finding; 2],
}

/// The contenders with the least complete identifier at `depth`, in their given order.
///
/// Identifiers compare by the code of the truncated view, then by its marks in depth-first
/// preorder. The mark at the root is not read: every contender counts as marked there.
pub(crate) fn least_complete_identifier(
    graph: &PortGraph,
    marks: &[bool],
    contenders: &[Node],
    depth: u64,
) -> Vec<Node> {
    let mut least = contenders.to_vec();
    if least.len() > 1 {
        least = ViewOrder::new(graph, None).least(&least, depth);
    }
    if least.len() > 1 {
        least = ViewOrder::new(graph, Some(marks)).least(&least, depth);
    }
    least
}

/// Where the complete identifiers of `pair` at `depth` first differ, if they do, and a trail to
/// that place.
pub(super) fn first_difference(
    graph: &PortGraph,
    marks: &[bool],
    pair: [Node; 2],
    depth: u64,
) -> Option<(FirstDifference, Trail)> {
    let laps = if depth < MIN_DEPTH_WITHOUT_LAPS {
        Laps::Walk
    } else {
        Laps::Skip
    };
    for marks in [None, Some(marks)] {
        let order = ViewOrder::new(graph, marks);
        let mut steps = Vec::new();
        if let Some(difference) = order.descend(pair, depth, laps, |step| steps.push(step)) {
            return Some((difference, Trail::from_iter(steps)));
        }
    }
    None
}

/// The order of codes or, given `marks`, the order of marks among views with one code.
struct ViewOrder<'a> {
    graph: &'a PortGraph,
    marks: Option<&'a [bool]>,
    blocks: Blocks,
}

/// What to do once the way down to a difference runs in a cycle.
#[derive(Clone, Copy, PartialEq)]
enum Laps {
    Walk,
    Skip,
}

/// What the children of two nodes of two views show.
enum ChildComparison {
    Equal,
    /// The ports or the degrees differ.
    CodesDiffer([Finding; 2]),
    /// The children behind this step have these different marks.
    MarksDiffer(Step, [bool; 2]),
    /// The first difference is in the views of these children, which are behind this step.
    DifferBelow(Step, [Node; 2]),
}

impl<'a> ViewOrder<'a> {
    fn new(graph: &'a PortGraph, marks: Option<&'a [bool]>) -> Self {
        Self {
            graph,
            marks,
            blocks: refined_blocks(graph, marks),
        }
    }

    fn least(&self, contenders: &[Node], depth: u64) -> Vec<Node> {
        let mut least = vec![contenders[0]];
        for &node in &contenders[1..] {
            match self.compare([node, least[0]], depth) {
                Ordering::Less => least = vec![node],
                Ordering::Equal => least.push(node),
                Ordering::Greater => {}
            }
        }
        least
    }

    fn compare(&self, pair: [Node; 2], depth: u64) -> Ordering {
        let Some(difference) = self.descend(pair, depth, Laps::Skip, |_| {}) else {
            return Ordering::Equal;
        };
        let [one, other] = difference.findings;
        one.value().cmp(&other.value())
    }

    /// Goes down to the first difference between the views of `pair` to `depth`, and tells
    /// `on_step` each step.
    fn descend(
        &self,
        mut pair: [Node; 2],
        depth: u64,
        laps: Laps,
        mut on_step: impl FnMut(Step),
    ) -> Option<FirstDifference> {
        // While more than this depth is left, the way down does not depend on it, and so runs into
        // a cycle. Brent's method finds the cycle.
        let stable_depth = u64::from(self.blocks.last_round());
        let mut lap_start = pair;
        let mut lap_length = 0;
        let mut max_lap_length = 1;
        let mut left = depth;
        while left > 0 {
            match self.compare_children(pair, left - 1) {
                ChildComparison::Equal => break,
                ChildComparison::CodesDiffer(findings) => {
                    let depth = depth - left;
                    return Some(FirstDifference { depth, findings });
                }
                ChildComparison::MarksDiffer(step, marks) => {
                    on_step(step);
                    return Some(FirstDifference {
                        depth: depth - left + 1,
                        findings: marks.map(Finding::Home),
                    });
                }
                ChildComparison::DifferBelow(step, children) => {
                    on_step(step);
                    pair = children;
                }
            }
            left -= 1;
            lap_length += 1;
            if laps == Laps::Skip && pair == lap_start && left > stable_depth {
                left = stable_depth + (left - stable_depth) % lap_length;
            } else if lap_length == max_lap_length {
                lap_start = pair;
                lap_length = 0;
                max_lap_length *= 2;
            }
        }
        None
    }

    /// Each child is the root of a view of `depth`.
    fn compare_children(&self, pair: [Node; 2], depth: u64) -> ChildComparison {
        let mark = |node: Node| self.marks.is_some_and(|marks| marks[node as usize]);
        let [ends, other_ends] = pair.map(|node| self.graph.ends(node));
        for (exit, (one, other)) in (0..).zip(ends.iter().zip(other_ends)) {
            if one.port != other.port {
                let finding = |entry| Finding::Entry { exit, entry };
                return ChildComparison::CodesDiffer([finding(one.port), finding(other.port)]);
            }
            let step = Step::new(exit, one.port);
            if mark(one.node) != mark(other.node) {
                return ChildComparison::MarksDiffer(step, [mark(one.node), mark(other.node)]);
            }
            let round = self.blocks.separated_in(one.node, other.node);
            if round.is_some_and(|round| u64::from(round) <= depth) {
                return ChildComparison::DifferBelow(step, [one.node, other.node]);
            }
        }
        // The code of the lesser degree ends here, or goes on with a port below that degree.
        if ends.len() == other_ends.len() {
            ChildComparison::Equal
        } else {
            ChildComparison::CodesDiffer([ends.len(), other_ends.len()].map(Finding::Degree))
        }
    }
}
