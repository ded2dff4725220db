//! Configurations and graphs as JSON, DOT and GraphML.

mod escape;
mod export;
mod json;

use std::io::{self, Write};

pub(crate) use escape::{dot_quote, xml_escape};

use super::format::Format;
use super::graph_file::GraphFile;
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

/// Writes `file`, which may have no agents, as [`write_json`], [`write_dot`] or [`write_graphml`]
/// would. Any other format is an error of the kind [`io::ErrorKind::Unsupported`].
///
/// ```
/// use anelect::formats::{self, Format, ReadOptions};
///
/// let file = formats::read(b"a b\nb c\n", &ReadOptions::default())?;
/// let mut dot = Vec::new();
/// formats::write(&file, Format::Dot, &mut dot)?;
/// assert_eq!(formats::read(&dot, &ReadOptions::default())?.network, file.network);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn write(file: &GraphFile, format: Format, out: &mut dyn Write) -> io::Result<()> {
    let bound = file.bound.unwrap_or(file.network.node_count() as u64);
    match format {
        Format::Json => json::write(file.into(), bound, out),
        Format::Dot => export::write_dot(file.into(), bound, out),
        Format::GraphMl => export::write_graphml(file.into(), bound, out),
        _ => {
            let cause = format!("{format} is not written; choose json, dot or graphml");
            Err(io::Error::new(io::ErrorKind::Unsupported, cause))
        }
    }
}
