//! Classes of nodes with equal views, and the graph that they form.

use crate::graph::{End, Node, PortGraph};

/// The nodes of a graph, in classes numbered `0..count`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Partition {
    pub(crate) class_of: Vec<u32>,
    pub(crate) count: usize,
}

impl Partition {
    /// The graph in which node i is class i. It may have loops, parallel edges and half-edges.
    pub(crate) fn quotient(&self, graph: &PortGraph) -> PortGraph {
        PortGraph::from_rows(self.representatives().into_iter().map(|node| {
            graph.ends(node).iter().map(|end| End {
                node: self.class_of[end.node as usize],
                port: end.port,
            })
        }))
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
