//! Configurations and graphs as JSON, DOT and GraphML.

mod escape;
mod export;
mod json;

use std::io::{self, Write};

pub(crate) use escape::{dot_quote, xml_escape};

use crate::Configuration;

/// Writes `configuration` as JSON, one edge to a line. [`read_json`](crate::formats::read_json)
/// gives it back unchanged.
pub fn write_json(configuration: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    json::write(configuration.into(), configuration.bound(), out)
}

/// Writes `configuration` as DOT, which [`read`](crate::formats::read) gives back unchanged.
///
/// Graphviz draws the ports at the ends of each edge, and the agents' homes with a double outline.
pub fn write_dot(configuration: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    export::write_dot(configuration.into(), configuration.bound(), out)
}

/// Writes `configuration` as GraphML, which [`read`](crate::formats::read) gives back unchanged.
pub fn write_graphml(configuration: &Configuration, out: &mut dyn Write) -> io::Result<()> {
    export::write_graphml(configuration.into(), configuration.bound(), out)
}
