//! The length of the paper's Initialization.
//!
//! Let S(d, v) count the walks from v of at most d edges that never turn back. Then
//! S(d, v) = the sum of S(d-1, u) over v's neighbours - (degree(v) - 1) S(d-2, v),
//! and the depth-first walk crosses one edge twice for each such walk but the empty one.
//!
//! A leaf has the count that its neighbour had a level earlier, which cancels in the neighbour's
//! sum. So once d is past the height of the trees that hang off the graph, the recurrence holds
//! without them.

use dashu_int::UBig;

use super::stripes;
use crate::Result;
use crate::algorithm::three_phase::{Budget, Task, bytes};
use crate::graph::{Node, PortGraph};

const TASK: Task = Task::Initialization;
/// Fewer levels than this do not repay cutting the numbers into stripes.
const MIN_STRIPED_LEVELS: u64 = 64;
/// The work of an operation on a big number, besides that on its words.
const WORK_PER_OPERATION: u64 = 24;

/// How deep Initialization explores under the bound n: 3(n-1).
pub(in crate::algorithm::three_phase) fn initialization_depth(bound: u64) -> u64 {
    3 * (bound - 1)
}

/// For each class, the half-edges of a depth-first walk to `depth` that never leaves by the port it
/// just came in by.
pub(super) fn lengths(quotient: &PortGraph, depth: u64, budget: &mut Budget) -> Result<Vec<UBig>> {
    if depth == 0 || quotient.port_count() == 0 {
        return Ok(vec![UBig::ZERO; quotient.node_count()]);
    }
    let mut counts = Counts::new(quotient);
    let in_quotient = |node| neighbours(quotient, node);
    match Core::of(quotient) {
        Some(core) if depth >= 2 * core.height + 2 + MIN_STRIPED_LEVELS => {
            let striped = core.height + 2..depth - core.height;
            let levels = striped.end - striped.start;
            budget.foresee(stripes::min_work(&core.rows, striped.clone()), TASK)?;
            counts.deepen(striped.start, in_quotient, budget)?;
            let Counts { older, newer, .. } = &mut counts;
            stripes::deepen(&core.rows, older, newer, levels, budget)?;
            counts.depth = striped.end;
            // The counts of the core travel out along the trees, an edge for each level.
            let towards_core = |node: Node| core.rows[node as usize].iter().copied();
            counts.deepen(depth, towards_core, budget)?;
        }
        _ => counts.deepen(depth, in_quotient, budget)?,
    }
    // Each walk but the empty one adds an edge there and back, which is four half-edges.
    let half_edges = |walks: UBig| (walks - UBig::ONE) << 2;
    Ok(counts.newer.into_iter().map(half_edges).collect())
}

fn neighbours(graph: &PortGraph, node: Node) -> impl ExactSizeIterator<Item = Node> {
    graph.ends(node).iter().map(|far| far.node)
}

/// S at two levels in a row.
struct Counts {
    older: Vec<UBig>,
    newer: Vec<UBig>,
    /// The level of `newer`.
    depth: u64,
}

impl Counts {
    fn new(graph: &PortGraph) -> Self {
        let newer = graph
            .nodes()
            .map(|node| UBig::from(1 + graph.degree(node)))
            .collect();
        Self {
            older: vec![UBig::ONE; graph.node_count()],
            newer,
            depth: 1,
        }
    }

    /// Goes on to `depth`, level by level, in the graph whose nodes have these `neighbours`.
    fn deepen<N: ExactSizeIterator<Item = Node>>(
        &mut self,
        depth: u64,
        neighbours: impl Fn(Node) -> N,
        budget: &mut Budget,
    ) -> Result<()> {
        // For each node an addition for each neighbour, a multiplication and a subtraction.
        let operations: u64 = (0..self.newer.len())
            .map(|node| neighbours(node as Node).len() as u64 + 2)
            .sum();
        let mut sum = UBig::ZERO;
        while self.depth < depth {
            for (node, older) in (0..).zip(&mut self.older) {
                let mut terms = neighbours(node).map(|far| &self.newer[far as usize]);
                let others = terms.len() - 1;
                sum.clone_from(terms.next().unwrap_or(&UBig::ZERO));
                for term in terms {
                    sum += term;
                }
                if others != 1 {
                    *older *= others;
                }
                sum -= &*older;
                std::mem::swap(older, &mut sum);
            }
            std::mem::swap(&mut self.older, &mut self.newer);
            self.depth += 1;
            if self.older == self.newer {
                break; // The view is a finite tree, and this is all of it.
            }
            let held: usize = self.newer.iter().map(bytes::number).sum();
            let mean_words = (held / size_of::<u64>() / self.newer.len()) as u64;
            let work = operations * (mean_words + WORK_PER_OPERATION);
            budget.spend(work as usize, TASK)?;
            budget.allow_bytes(2 * held, TASK)?;
        }
        Ok(())
    }
}

/// What is left of a graph when leaves are taken off for as long as there are any.
struct Core {
    /// For a node of the core, its neighbours in it. For any other, its one neighbour towards the
    /// core.
    rows: Vec<Vec<Node>>,
    /// The most edges from a node to the core.
    height: u64,
}

impl Core {
    /// `None` if nothing is left.
    fn of(graph: &PortGraph) -> Option<Self> {
        let mut degrees: Vec<usize> = graph.nodes().map(|node| graph.degree(node)).collect();
        let mut parents = vec![None; graph.node_count()];
        let mut leaves: Vec<Node> = graph
            .nodes()
            .filter(|&node| degrees[node as usize] == 1)
            .collect();
        let mut height = 0;
        while !leaves.is_empty() {
            for leaf in std::mem::take(&mut leaves) {
                let parent = neighbours(graph, leaf)
                    .find(|&far| far != leaf && parents[far as usize].is_none())?;
                parents[leaf as usize] = Some(parent);
                degrees[parent as usize] -= 1;
                if degrees[parent as usize] == 1 {
                    leaves.push(parent);
                }
            }
            height += 1;
        }
        let row = |node: Node| match parents[node as usize] {
            Some(parent) => vec![parent],
            None => neighbours(graph, node)
                .filter(|&far| parents[far as usize].is_none())
                .collect(),
        };
        Some(Self {
            rows: graph.nodes().map(row).collect(),
            height,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithm::three_phase::atlas::tests::{budget, case};
    use crate::view::refine;
    use crate::view::tests::reference::sample::{random_configuration, random_cover};

    /// S(`depth`, v) for each v, from the number of walks that begin with each port.
    fn walks_by_ports(graph: &PortGraph, depth: u64) -> Vec<UBig> {
        let mut behind = vec![UBig::ZERO; graph.port_count()];
        let from = |behind: &[UBig], node: Node| {
            behind[graph.port_index(node, 0)..][..graph.degree(node)]
                .iter()
                .sum::<UBig>()
                + 1u8
        };
        for _ in 0..depth {
            let ends = graph.nodes().flat_map(|node| graph.ends(node));
            behind = ends
                .map(|far| from(&behind, far.node) - &behind[graph.port_index(far.node, far.port)])
                .collect();
        }
        graph.nodes().map(|node| from(&behind, node)).collect()
    }

    #[test]
    fn stripes_and_pruned_trees_give_the_plain_counts() {
        let random =
            (0..40).flat_map(|seed| [random_configuration(seed, 14), random_cover(seed, 12)]);
        let named = [
            "random30",
            "sun-stalled-relay",
            "torus4x4",
            "path3",
            "edge-twins",
        ]
        .map(case);
        for (index, config) in (0..).zip(random.chain(named)) {
            let (quotient, depth) = (
                refine(config.graph(), None).quotient(config.graph()),
                60 + 13 * index,
            );
            let expected = walks_by_ports(&quotient, depth)
                .into_iter()
                .map(|walks| (walks - 1u8) << 2);
            assert_eq!(
                lengths(&quotient, depth, &mut budget()),
                Ok(expected.collect()),
                "{config:?}"
            );
        }
    }
}
