//! The real world: a named graph and where the agents start. Agent code never sees this module.

mod configuration;
mod name;
mod network;
mod validate;

pub use configuration::Configuration;
pub use name::NodeName;
pub(crate) use name::excerpt;
pub use network::{Edge, Network};
pub(crate) use validate::{FaultKind, NetworkFault};
