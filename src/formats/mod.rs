//! Configurations and graph files: JSON, graph6 and sparse6, edge lists, GraphML and DOT.
//!
//! ```
//! use anelect::formats::{self, Labeling, ReadOptions};
//!
//! let mut options = ReadOptions::default();
//! options.agents = Some(vec!["a".into(), "c".into()]);
//! options.ports = Labeling::Random;
//! let configuration = formats::read(b"graph { a -- b -- c }", &options)?.into_configuration()?;
//!
//! let mut json = Vec::new();
//! formats::write_json(&configuration, &mut json)?;
//! assert_eq!(formats::read_json(&json)?, configuration);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// Bytes become text (`text`), a parser for the format fills a `draft`, and `assemble` checks that.
mod aliases;
mod assemble;
mod attributes;
mod colouring;
mod dot;
mod draft;
mod escape;
mod export;
mod format;
mod graph6;
mod graph6_lines;
mod graphml;
mod json;
mod key_table;
mod limits;
mod long_names;
mod lookalikes;
mod names;
mod nodes;
mod numbering;
mod options;
mod order;
mod petgraph;
mod ports;
mod read;
mod table;
mod text;

pub use dot::write_dot;
pub(crate) use escape::{dot_quote, xml_escape};
pub use format::Format;
pub use graph6::read_graph6;
pub(crate) use graph6_lines::Graph6Lines;
pub use graphml::write_graphml;
pub(crate) use json::parse_json;
pub use json::{configuration_schema, write_json};
pub use limits::Limits;
pub use names::parse_names;
pub(crate) use names::write_names;
pub(crate) use numbering::count_labelings;
pub use options::ReadOptions;
pub use ports::Labeling;
pub(crate) use read::read_bytes;
pub use read::{GraphFile, file_name, read, read_file, read_json};
pub use table::Columns;
pub(crate) use text::decode;
