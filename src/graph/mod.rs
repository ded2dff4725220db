//! Port-labeled graphs and trails. Nothing here has a name or an agent.

mod port_graph;
mod trail;

pub(crate) use port_graph::{End, Node, Port, PortGraph};
pub use trail::{Step, Trail};
