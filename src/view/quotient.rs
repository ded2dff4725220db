//! The quotient of a configuration, for people to read.

use super::marked::MarkedGraph;
use super::refine::refine;
use crate::Edge;
use crate::graph::PortGraph;

/// The graph with one node for each class of equal views. Classes are numbered by a rule that
/// depends on the quotient alone, so these are the numbers with which the agents' labels begin.
///
/// ```
/// use anelect::view::Quotient;
///
/// let edge = anelect::formats::read_json(br#"{"edges": [[0, 1]], "agents": [0]}"#)?;
/// assert_eq!(Quotient::of_views(&edge).fibres(), [[0, 1]]);
/// assert_eq!(Quotient::of_enhanced_views(&edge).class_count(), 2);
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Quotient {
    class_of: Vec<u32>,
    graph: PortGraph,
}

impl Quotient {
    /// The quotient by equal views, in which the agents play no part.
    pub fn of_views<'a>(marked: impl Into<MarkedGraph<'a>>) -> Self {
        let marked = marked.into();
        Self::new(marked.graph(), None)
    }

    /// The quotient by equal enhanced views. Agents in one class are twins.
    pub fn of_enhanced_views<'a>(marked: impl Into<MarkedGraph<'a>>) -> Self {
        let marked = marked.into();
        Self::new(marked.graph(), Some(&marked.occupied()))
    }

    fn new(graph: &PortGraph, marks: Option<&[bool]>) -> Self {
        let partition = refine(graph, marks);
        Self {
            graph: partition.quotient(graph),
            class_of: partition.class_of,
        }
    }

    /// The number of classes.
    pub fn class_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The class of `node`, which is a node of the network.
    pub fn class_of(&self, node: u32) -> u32 {
        self.class_of[node as usize]
    }

    /// The nodes of each class, in rising order. All fibres have the same size.
    pub fn fibres(&self) -> Vec<Vec<u32>> {
        let size = self.class_of.len() / self.class_count();
        let mut fibres = Vec::new();
        fibres.resize_with(self.class_count(), || Vec::with_capacity(size));
        for (node, &class) in (0..).zip(&self.class_of) {
            fibres[class as usize].push(node);
        }
        fibres
    }

    /// Every edge once, between classes. There may be loops and parallel edges, and half-edges:
    /// those whose two ends are the same port of the same class.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.graph.edges().map(Edge::between)
    }
}
