//! How much a reader takes in.

use crate::Error;

const MIB: u64 = 1 << 20;

/// The deepest nesting of JSON values, XML elements, DOT subgraphs and GML lists.
pub(super) const MAX_NESTING: usize = 128;

/// The sizes past which a reader refuses, with [`ErrorKind::Limit`](crate::ErrorKind::Limit).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of a file or stream, in bytes.
    pub max_bytes: u64,
    /// The number of nodes.
    pub max_nodes: u32,
    /// The number of edges, as the file lists them.
    pub max_edges: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_bytes: 512 * MIB,
            max_nodes: 10_000_000,
            max_edges: 20_000_000,
        }
    }
}

impl Limits {
    pub(super) fn too_many_bytes(&self) -> Error {
        let size = match self.max_bytes {
            bytes if bytes % MIB == 0 => format!("{} MiB", bytes / MIB),
            bytes => format!("{bytes} bytes"),
        };
        Error::limit(format!(
            "the input is larger than the limit of {size}; raise it with --max-file-size"
        ))
    }

    pub(super) fn too_many_nodes(&self) -> Error {
        Error::limit(format!(
            "more nodes than the limit of {}; raise it with --max-nodes",
            self.max_nodes
        ))
    }

    pub(super) fn too_many_edges(&self) -> Error {
        Error::limit(format!(
            "more edges than the limit of {}; raise it with --max-edges",
            self.max_edges
        ))
    }
}

pub(super) fn too_deep() -> Error {
    Error::limit(format!(
        "nesting deeper than the limit of {MAX_NESTING} levels; flatten the file"
    ))
}
