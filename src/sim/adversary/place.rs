//! Where an agent stands.

use serde_json::{Value, json};

use crate::{Configuration, Edge};

/// Where an agent stands in the real graph.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Place {
    /// At this node.
    Node(u32),
    /// Inside this edge, on its way from `from` to `to`.
    Edge(Edge),
}

/// A node, or an edge by its two nodes, whichever way it is walked.
pub(crate) type PlaceCell = (u32, u32);

impl Place {
    /// Two agents are together if their cells are equal.
    pub(crate) fn cell(self) -> PlaceCell {
        match self {
            Self::Node(node) => (node, node),
            Self::Edge(edge) => (edge.from.min(edge.to), edge.from.max(edge.to)),
        }
    }

    pub(in crate::sim) fn to_json(self, config: &Configuration) -> Value {
        let name = |node: u32| config.network().name(node);
        match self {
            Self::Node(node) => json!({"node": name(node)}),
            Self::Edge(edge) => json!({
                "from": name(edge.from), "from_port": edge.from_port,
                "to": name(edge.to), "to_port": edge.to_port,
            }),
        }
    }
}
