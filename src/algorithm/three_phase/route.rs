//! Routes as grammars.

use std::sync::Arc;

use dashu_int::UBig;

use crate::graph::Trail;

/// Everything that an agent has walked up to the end of some stage. Its size is the number of
/// stages, while its length doubles with each. It ends where it begins.
#[derive(Debug)]
pub(super) enum Route {
    /// The depth-first walk of Initialization, from wherever the walker stands.
    Initialization { edges: UBig },
    /// `before`, then `trail`, `history` reversed, and `trail` reversed.
    Stage {
        before: Arc<Route>,
        trail: Trail,
        history: Arc<Route>,
        edges: UBig,
    },
}

impl Route {
    pub(super) fn edges(&self) -> &UBig {
        match self {
            Self::Initialization { edges } | Self::Stage { edges, .. } => edges,
        }
    }
}
