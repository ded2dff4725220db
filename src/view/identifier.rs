//! The order of complete identifiers, which decides the leader.
//!
//! Two codes first differ on one path from the root: at each node, take the least port behind which
//! the views differ within the depth that is left. Refinement knows that for any two nodes, so one
//! walk compares two codes and nothing is written out. Marks in preorder are compared in the same way.

use std::cmp::Ordering;

use super::blocks::Blocks;
use super::refine::history;
use crate::graph::{Node, PortGraph};

/// The contenders with the least complete identifier at `depth`, in their given order.
///
/// Identifiers compare by the code of the truncated view, then by its marks in depth-first preorder.
/// The mark at the root is not read: every contender counts as marked there.
pub(crate) fn least_identifier(
    graph: &PortGraph,
    marks: &[bool],
    contenders: &[Node],
    depth: u64,
) -> Vec<Node> {
    let mut least = contenders.to_vec();
    for marks in [None, Some(marks)] {
        if least.len() > 1 {
            least = Order { graph, marks, history: history(graph, marks) }.least(&least, depth);
        }
    }
    least
}

/// The order of codes or, given `marks`, the order of marks among views with one code.
struct Order<'a> {
    graph: &'a PortGraph,
    marks: Option<&'a [bool]>,
    history: Blocks,
}

/// Where a comparison goes from a pair of nodes.
enum Next {
    Decided(Ordering),
    Descend((Node, Node)),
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

    fn compare(&self, mut pair: (Node, Node), mut depth: u64) -> Ordering {
        // Above this depth the way down does not depend on the depth, so it runs into a cycle. Brent's
        // method finds the cycle, and whole laps are skipped.
        let stable = u64::from(self.history.last_round());
        let (mut landmark, mut lap, mut patience) = (pair, 0, 1);
        while depth > 0 {
            depth -= 1;
            match self.next(pair, depth) {
                Next::Decided(order) => return order,
                Next::Descend(below) => pair = below,
            }
            lap += 1;
            if pair == landmark && depth > stable {
                depth = stable + (depth - stable) % lap;
            } else if lap == patience {
                (landmark, lap, patience) = (pair, 0, 2 * patience);
            }
        }
        Ordering::Equal
    }

    /// Looks through the children of a pair, each the root of a view of `depth`, for a difference.
    fn next(&self, (one, other): (Node, Node), depth: u64) -> Next {
        let mark = |node: Node| self.marks.is_some_and(|marks| marks[node as usize]);
        for (a, b) in self.graph.ends(one).iter().zip(self.graph.ends(other)) {
            let order = (a.port, mark(a.node)).cmp(&(b.port, mark(b.node)));
            if order.is_ne() {
                return Next::Decided(order);
            }
            if self.history.parted(a.node, b.node).is_some_and(|round| u64::from(round) <= depth) {
                return Next::Descend((a.node, b.node));
            }
        }
        // The code of the lesser degree ends here, or goes on with a port below that degree.
        Next::Decided(self.graph.degree(one).cmp(&self.graph.degree(other)))
    }
}
