//! Configurations and graph files.

mod assemble;
mod colouring;
mod draft;
mod escape;
mod json;
mod limits;
mod nodes;
mod options;
mod ports;
mod read;
mod text;

pub(crate) use escape::{dot_quote, xml_escape};
pub(crate) use json::parse_json;
pub use json::write_json;
pub use limits::Limits;
pub use options::ReadOptions;
pub use ports::Ports;
pub use read::{GraphFile, file_name, read, read_file, read_json};
pub(crate) use text::decode;
