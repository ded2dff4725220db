//! What a caller can tell a reader.

use std::num::NonZeroU64;

use super::columns::Columns;
use super::draft::Settings;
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
    /// prints the same.
    pub agents: Option<Vec<NodeName>>,
    /// The bound, in place of the file's.
    pub bound: Option<u64>,
    /// The rule for ports. By default a file keeps its own, and one with none gets [`Labeling::InOrder`].
    pub ports: Labeling,
    /// The seed of [`Labeling::Random`].
    pub seed: u64,
    /// Which graph to take from a file of several, counting from 1.
    pub graph: Option<NonZeroU64>,
    /// Whether the first row of an edge list is a header.
    pub header: Option<bool>,
    /// What the columns of an edge list hold.
    pub columns: Option<Columns>,
    /// The encoding of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`.
    pub encoding: Option<String>,
    /// The sizes past which the file is refused.
    pub limits: Limits,
}

impl ReadOptions {
    /// Whether a rule takes the place of the file's ports.
    pub(super) fn ports_replaced(&self) -> bool {
        self.ports != Labeling::Given
    }

    pub(super) fn settings(&self) -> Settings<'_> {
        Settings {
            agents: self.agents.as_deref(),
            bound_replaced: self.bound.is_some(),
            ports_replaced: self.ports_replaced(),
            graph: self.graph,
            header: self.header,
            columns: self.columns,
            limits: self.limits,
        }
    }
}
