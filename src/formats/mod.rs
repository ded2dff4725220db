//! Configurations and graph files, in each [`Format`].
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
//!
//! A graph is changed only on request, and the notes say how:
//!
//! ```
//! use anelect::formats::{self, ReadOptions};
//!
//! let mut options = ReadOptions::default();
//! options.simplify = true;
//! options.largest_component = true;
//! let file = formats::read(b"graph { a -- b -- c; a -- b; d }", &options)?;
//! assert_eq!((file.network.node_count(), file.network.edge_count()), (3, 2));
//! assert!(file.notes[0].contains("removed 1 parallel edge"));
//! # Ok::<(), anelect::Error>(())
//! ```

// Data flows one way. A file becomes `text`; the table in `format` picks one of the `readers`,
// which fills a `draft`; `assemble` repairs that, numbers its `ports` and checks it, for a
// `graph_file`.
mod assemble;
mod columns;
mod draft;
mod format;
mod graph_file;
mod limits;
mod lines;
mod names;
mod options;
mod petgraph;
mod ports;
mod read;
mod readers;
mod text;
mod writers;

pub use columns::Columns;
pub(crate) use draft::labels::Labels;
pub use format::Format;
pub use graph_file::GraphFile;
pub use limits::Limits;
pub use names::{parse_names, write_names};
pub use options::ReadOptions;
pub use ports::Labeling;
pub(crate) use ports::count_labelings;
pub use read::{read, read_file, read_json};
pub use readers::graph6::read_graph6;
pub(crate) use readers::graph6_lines::Graph6Lines;
pub use readers::json::configuration_schema;
pub(crate) use readers::json::parse_json;
pub use text::file_name;
pub(crate) use text::{decode, read_bytes};
pub(crate) use writers::{dot_quote, xml_escape};
pub use writers::{write, write_dot, write_graphml, write_json};
