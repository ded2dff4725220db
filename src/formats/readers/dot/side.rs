//! What stands on either side of `--`.

use std::borrow::Cow;

use super::subgraphs::Shared;
use crate::graph::{Node, Port};

pub(super) enum Side<'a> {
    /// A node, with the number after its colon.
    One((Node, Option<Port>)),
    /// Nodes with commas between them.
    List(Vec<(Node, Option<Port>)>),
    Subgraph(Shared<'a>),
}

impl Side<'_> {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::One(_) => 1,
            Self::List(nodes) => nodes.len(),
            Self::Subgraph(subgraph) => subgraph.borrow().members.len(),
        }
    }

    pub(super) fn nodes(&self) -> Cow<'_, [(Node, Option<Port>)]> {
        match self {
            Self::One(node) => std::slice::from_ref(node).into(),
            Self::List(nodes) => nodes.into(),
            Self::Subgraph(subgraph) => subgraph
                .borrow()
                .members
                .iter()
                .map(|&node| (node, None))
                .collect(),
        }
    }
}
