//! What a caller can tell a reader.

use std::num::NonZeroU64;

use encoding_rs::Encoding;

use super::columns::Columns;
use super::draft::ReaderSettings;
use super::format::Format;
use super::limits::Limits;
use super::ports::Labeling;
use crate::NodeName;

/// How to read a file. The default takes everything from the file itself.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format. Without it the file's ending decides, or else its content.
    pub format: Option<Format>,
    /// The agents' homes, in place of the file's. A name that no node has stands for the one that
    /// prints the same, or else for the one node with that `label` or `name` attribute.
    pub agents: Option<Vec<NodeName>>,
    /// The bound, in place of the file's.
    pub bound: Option<u64>,
    /// The rule for ports. By default a file keeps its own, and one with none gets
    /// [`Labeling::InOrder`].
    pub ports: Labeling,
    /// The seed of [`Labeling::Random`].
    pub seed: u64,
    /// Which graph to take from a file of several, counting from 1.
    pub graph: Option<NonZeroU64>,
    /// Whether the first row of an edge list, an adjacency list or a matrix is a header.
    pub header: Option<bool>,
    /// Whether `#`, `%` and `//` start comments in one of those. By default they do,
    /// except inside a field of CSV, and the reader stops or makes a note where one could be an
    /// edge.
    pub comments: Option<bool>,
    /// What the columns of an edge list hold, or the four items of a configuration's edges.
    pub columns: Option<Columns>,
    /// Whether to drop loops, and keep only the first of parallel edges. The other ports of their
    /// nodes keep their order and close the gaps.
    pub simplify: bool,
    /// Whether to keep only the component with the most nodes. The file's agents elsewhere are
    /// dropped, and one of [`Self::agents`] elsewhere is an error.
    pub largest_component: bool,
    /// Whether the file's ports count from 1, so that each is to be lowered by one.
    pub ports_from_1: bool,
    /// The encoding of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`.
    pub encoding: Option<String>,
    /// The sizes past which the file is refused.
    pub limits: Limits,
}

impl ReadOptions {
    /// The flags of the options that are set, among those that only some formats take.
    pub(super) fn table_flags(&self) -> Vec<&'static str> {
        let mut flags = Vec::new();
        if self.header.is_some() {
            flags.push("--header");
        }
        if self.columns.is_some() {
            flags.push("--columns");
        }
        if self.comments.is_some() {
            flags.push("--comments");
        }
        flags
    }

    /// Whether a rule takes the place of the file's ports.
    pub(super) fn ports_replaced(&self) -> bool {
        self.ports != Labeling::Given
    }

    pub(super) fn settings<'a>(
        &'a self,
        ending: &'a str,
        encoding: &'static Encoding,
    ) -> ReaderSettings<'a> {
        ReaderSettings {
            format_named: self.format.is_some(),
            ending,
            encoding,
            agents: self.agents.as_deref(),
            bound_replaced: self.bound.is_some(),
            ports_replaced: self.ports_replaced(),
            graph: self.graph,
            header: self.header,
            columns: self.columns,
            comments: self.comments,
            largest_component: self.largest_component,
            limits: self.limits,
        }
    }
}
