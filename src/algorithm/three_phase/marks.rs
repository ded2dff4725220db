//! Marked views: the paper's partially enhanced views, folded into finite graphs.

use rustc_hash::FxHashMap;

use super::bytes;
use crate::graph::{End, Node, PortGraph, Trail};
use crate::view::refine;

/// The infinite tree that unfolds from `root`, with a mark wherever it lies over a marked node.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct MarkedView {
    pub(super) graph: PortGraph,
    pub(super) root: Node,
    pub(super) marks: Vec<bool>,
}

impl MarkedView {
    /// This view with the marks of `other` too, whose root lies at the end of `trail`: the paper's
    /// transition, as a product of the two graphs. `None` if the views do not fit together so.
    pub(super) fn import(&self, other: &Self, trail: &Trail) -> Option<Self> {
        let start = other.graph.follow(other.root, &trail.reversed())?;
        let (graph, pairs) = product([&self.graph, &other.graph], [self.root, start])?;
        let marks: Vec<bool> = pairs
            .iter()
            .map(|&[own, theirs]| self.marks[own as usize] || other.marks[theirs as usize])
            .collect();
        Some(
            Self {
                graph,
                root: 0,
                marks,
            }
            .reduced(),
        )
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes::shared::<Self>(1)
            + bytes::block::<u8>(self.graph.bytes())
            + bytes::block::<bool>(self.marks.len())
    }

    /// The same view on the smallest graph. Equal views give equal values.
    pub(crate) fn reduced(&self) -> Self {
        let partition = refine(&self.graph, Some(&self.marks));
        let mut marks = vec![false; partition.count];
        for (&class, &mark) in partition.class_of.iter().zip(&self.marks) {
            marks[class as usize] = mark;
        }
        Self {
            graph: partition.quotient(&self.graph),
            root: partition.class_of[self.root as usize],
            marks,
        }
    }

    /// The view laid over `graph` from `start`: each node of it with each mark that falls on it.
    /// `None` if this is not the view from there.
    pub(crate) fn laid_over(
        &self,
        graph: &PortGraph,
        start: Node,
    ) -> Option<impl Iterator<Item = (Node, bool)> + '_> {
        let (_, pairs) = product([&self.graph, graph], [self.root, start])?;
        Some(
            pairs
                .into_iter()
                .map(|[own, node]| (node, self.marks[own as usize])),
        )
    }
}

/// The pairs of nodes that equal trails reach from `roots`, as a graph whose node 0 is `roots`.
fn product(graphs: [&PortGraph; 2], roots: [Node; 2]) -> Option<(PortGraph, Vec<[Node; 2]>)> {
    let mut pairs = vec![roots];
    let mut number = FxHashMap::from_iter([(roots, 0)]);
    let (mut offsets, mut ends) = (vec![0], Vec::new());
    while let Some(&[left, right]) = pairs.get(offsets.len() - 1) {
        if graphs[0].degree(left) != graphs[1].degree(right) {
            return None;
        }
        for (step, far) in graphs[0].steps(left) {
            let pair = [far, graphs[1].step(right, step)?];
            let node = *number.entry(pair).or_insert_with(|| {
                pairs.push(pair);
                pairs.len() as Node - 1
            });
            ends.push(End {
                node,
                port: step.entry,
            });
        }
        offsets.push(ends.len() as u32);
    }
    Some((PortGraph::from_parts(offsets, ends), pairs))
}
