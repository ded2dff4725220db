//! Ports that are called symmetric, but are not equal at both ends of every edge.

use std::fmt;

use crate::Network;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Asymmetry {
    /// A ring in which port 0 leads the same way round at every node.
    Oriented,
    Partial {
        equal: usize,
        edges: usize,
    },
}

impl Asymmetry {
    pub(super) fn of(network: &Network) -> Option<Self> {
        let (graph, edges) = (network.graph(), network.edge_count());
        match network
            .edges()
            .filter(|edge| edge.from_port == edge.to_port)
            .count()
        {
            equal if equal == edges => None,
            0 if graph.nodes().all(|node| graph.degree(node) == 2) => Some(Self::Oriented),
            equal => Some(Self::Partial { equal, edges }),
        }
    }
}

impl fmt::Display for Asymmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Oriented => {
                f.write_str("they are oriented, as an odd ring has no equal ports all round")
            }
            Self::Partial { equal, edges } => {
                write!(f, "they are equal on {equal} of the {edges} edges")
            }
        }
    }
}
