//! The real world: a named graph and where the agents start. Agent code never sees this module.

mod configuration;
mod name;
mod network;

pub use configuration::Configuration;
pub use name::NodeName;
pub use network::{Edge, Network};
