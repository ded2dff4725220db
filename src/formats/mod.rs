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

// Data flows one way, and each module uses only those above it. Bytes become `text`; the table in `format`
// picks one of the `readers`, which fills a `draft`; `assemble` repairs that, numbers its ports and checks it.
mod limits;

mod text;

mod names;

mod columns;

mod ports;

mod draft;

mod readers;

mod format;

mod options;

mod graph_file;

mod assemble;

mod read;

mod writers;

mod petgraph;

pub use columns::Columns;
pub use format::Format;
pub use graph_file::GraphFile;
pub use limits::Limits;
pub use names::parse_names;
pub(crate) use names::write_names;
pub use options::ReadOptions;
pub use ports::Labeling;
pub(crate) use ports::count_labelings;
pub(crate) use read::read_bytes;
pub use read::{file_name, read, read_file, read_json};
pub use readers::graph6::read_graph6;
pub(crate) use readers::graph6_lines::Graph6Lines;
pub use readers::json::configuration_schema;
pub(crate) use readers::json::parse_json;
pub(crate) use text::decode;
pub(crate) use writers::{dot_quote, xml_escape};
pub use writers::{write_dot, write_graphml, write_json};
