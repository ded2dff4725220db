//! What views are taken of.

use crate::graph::PortGraph;
use crate::{Configuration, Network};

/// A network with any number of homes, which is all that views and pictures need. It borrows from a
/// [`Configuration`], or from a [`GraphFile`](crate::formats::GraphFile) that may have no agents
/// yet.
#[derive(Debug, Clone, Copy)]
pub struct MarkedGraph<'a> {
    pub(crate) network: &'a Network,
    pub(crate) homes: &'a [u32],
    pub(crate) description: Option<&'a str>,
}

impl<'a> MarkedGraph<'a> {
    pub(crate) fn network(self) -> &'a Network {
        self.network
    }

    pub(crate) fn homes(self) -> &'a [u32] {
        self.homes
    }

    pub(crate) fn graph(self) -> &'a PortGraph {
        self.network.graph()
    }

    /// For each node, whether it is an agent's home.
    pub(crate) fn occupied(self) -> Vec<bool> {
        self.network.marks(self.homes)
    }
}

impl<'a> From<&'a Configuration> for MarkedGraph<'a> {
    fn from(whole: &'a Configuration) -> Self {
        Self {
            network: whole.network(),
            homes: whole.homes(),
            description: whole.description(),
        }
    }
}
