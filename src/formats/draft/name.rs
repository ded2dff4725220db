//! A node's name while its file is being read.

use crate::NodeName;
use crate::graph::Node;

/// Stands for a node that does not exist.
pub(crate) const ABSENT: Node = Node::MAX;

/// A [`NodeName`] that borrows its text.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Name<'a> {
    Number(i64),
    Text(&'a str),
}

impl<'a> Name<'a> {
    /// See [`NodeName::untyped`].
    pub(crate) fn untyped(text: &'a str) -> Self {
        NodeName::integer(text).map_or(Self::Text(text), Self::Number)
    }
}

impl<'a> From<&'a NodeName> for Name<'a> {
    fn from(name: &'a NodeName) -> Self {
        match name {
            NodeName::Number(number) => Self::Number(*number),
            NodeName::Text(text) => Self::Text(text),
        }
    }
}

impl From<Name<'_>> for NodeName {
    fn from(name: Name) -> Self {
        match name {
            Name::Number(number) => number.into(),
            Name::Text(text) => text.into(),
        }
    }
}
