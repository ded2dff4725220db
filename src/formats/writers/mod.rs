//! Configurations as JSON, DOT and GraphML.

mod dot;
mod escape;
mod export;
mod graphml;
mod json;

pub use dot::write_dot;
pub(crate) use escape::{dot_quote, xml_escape};
pub use graphml::write_graphml;
pub use json::write_json;
