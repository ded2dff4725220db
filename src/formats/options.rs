//! What a caller can tell a reader.

use super::{Limits, Ports};
use crate::NodeName;

/// How to read a file. The default takes everything from the file itself.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The agents' homes, in place of the file's. A name that no node has stands for the one that prints the same.
    pub agents: Option<Vec<NodeName>>,
    /// The bound, in place of the file's.
    pub bound: Option<u64>,
    /// The rule for ports, in place of the file's ports. A file with none gets [`Ports::InOrder`].
    pub ports: Option<Ports>,
    /// The seed of [`Ports::Random`].
    pub seed: u64,
    /// The encoding of a file that is neither UTF-8 nor UTF-16, such as `windows-1252`.
    pub encoding: Option<String>,
    /// The sizes past which the file is refused.
    pub limits: Limits,
}
