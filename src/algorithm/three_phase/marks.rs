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

/// Which nodes of two views are the same node of the real graph.
///
/// Departure: the paper maps one tree into another. Folded views give the product of two graphs.
struct Transition {
    /// The pairs of nodes that one trail reaches in both, beginning with the roots.
    pairs: Vec<[Node; 2]>,
    /// The graph that has a node for each pair.
    graph: PortGraph,
}

impl MarkedView {
    /// Lines 9 to 11 of Update-Label: this view with the marks of `other` too, whose root lies at
    /// the end of `trail`. `None` if the views do not fit together so.
    pub(super) fn with_marks_of(&self, other: &Self, trail: &Trail) -> Option<Self> {
        // Line 9.
        let own_home = other.graph.follow(other.root, &trail.reversed())?;
        let Transition { graph, pairs } = self.transition(&other.graph, own_home)?;
        // Lines 10 and 11.
        let marks = pairs
            .iter()
            .map(|&[own, theirs]| self.marks[own as usize] || other.marks[theirs as usize])
            .collect();
        let root = 0;
        Some(Self { graph, root, marks }.reduced())
    }

    /// The paper's transition from this view to that of `other` from `start`, which is the same
    /// node of the real graph. `None` if the two are not equal views.
    fn transition(&self, other: &PortGraph, start: Node) -> Option<Transition> {
        let mut pairs = vec![[self.root, start]];
        let mut number = FxHashMap::from_iter([(pairs[0], 0)]);
        let mut offsets = vec![0];
        let mut ends = Vec::new();
        // Breadth first: each pair gets its row of the graph in turn.
        while let Some(&[own, theirs]) = pairs.get(offsets.len() - 1) {
            if self.graph.degree(own) != other.degree(theirs) {
                return None;
            }
            for (step, far) in self.graph.steps(own) {
                let pair = [far, other.step(theirs, step)?];
                let node = *number.entry(pair).or_insert_with(|| {
                    pairs.push(pair);
                    pairs.len() as Node - 1
                });
                let port = step.entry;
                ends.push(End { node, port });
            }
            offsets.push(ends.len() as u32);
        }
        let graph = PortGraph::from_parts(offsets, ends);
        Some(Transition { graph, pairs })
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
        let pairs = self.transition(graph, start)?.pairs.into_iter();
        Some(pairs.map(|[own, node]| (node, self.marks[own as usize])))
    }
}
