//! Conversions between a [`Network`] and petgraph's graphs.

use petgraph::graph::UnGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

use super::ports::Labeling;
use crate::{Edge, Error, Network, NodeName, Result};

impl Network {
    /// Any petgraph graph that is simple and connected, with ports by the rule `ports`.
    ///
    /// Each node is named by its index. Weights and directions are ignored.
    ///
    /// ```
    /// use anelect::{Network, NodeName, formats::Labeling};
    /// use petgraph::graph::UnGraph;
    ///
    /// let square = UnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3), (3, 0)]);
    /// let network = Network::from_petgraph(&square, Labeling::Symmetric, 0)?;
    ///
    /// // With names on the nodes and ports on the edges, the way back loses nothing.
    /// let ported: UnGraph<NodeName, (u32, u32)> = (&network).into();
    /// assert_eq!(Network::try_from(&ported)?, network);
    /// # Ok::<(), anelect::Error>(())
    /// ```
    pub fn from_petgraph<G>(graph: G, ports: Labeling, seed: u64) -> Result<Self>
    where
        G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
    {
        // A `StableGraph` has gaps among its indices.
        let mut number = vec![0; graph.node_bound()];
        let mut names = Vec::new();
        for index in graph.node_identifiers().map(|node| graph.to_index(node)) {
            number[index] = names.len() as u32;
            names.push(NodeName::Number(index as i64));
        }
        let number = |node| number[graph.to_index(node)];
        let pairs: Vec<_> = graph
            .edge_references()
            .map(|edge| (number(edge.source()), number(edge.target())))
            .collect();
        ports.label(names, &pairs, seed)
    }
}

/// A node's weight is its name, and an edge's its ports at its source and at its target.
impl From<&Network> for UnGraph<NodeName, (u32, u32)> {
    fn from(network: &Network) -> Self {
        let mut graph = Self::with_capacity(network.node_count(), network.edge_count());
        for name in network.names() {
            graph.add_node(name.clone());
        }
        for edge in network.edges() {
            let ports = (edge.from_port, edge.to_port);
            graph.add_edge(edge.from.into(), edge.to.into(), ports);
        }
        graph
    }
}

/// A node's weight is its name, and an edge's its ports at its source and at its target.
impl TryFrom<&UnGraph<NodeName, (u32, u32)>> for Network {
    type Error = Error;

    fn try_from(graph: &UnGraph<NodeName, (u32, u32)>) -> Result<Self> {
        let edges = graph.edge_references().map(|edge| {
            let (from_port, to_port) = *edge.weight();
            Edge {
                from: edge.source().index() as u32,
                from_port,
                to: edge.target().index() as u32,
                to_port,
            }
        });
        let edges: Vec<Edge> = edges.collect();
        Self::new(graph.node_weights().cloned().collect(), &edges)
    }
}
