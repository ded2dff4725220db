//! Numbers the nodes of a file as their names appear.

use rustc_hash::FxHashMap;

use super::Limits;
use super::order::ABSENT;
use crate::graph::Node;
use crate::{NodeName, Result};

/// A [`NodeName`] that borrows its text.
#[derive(Debug, Clone, Copy)]
pub(super) enum Name<'a> {
    Number(i64),
    Text(&'a str),
}

impl<'a> Name<'a> {
    /// See [`NodeName::untyped`].
    pub(super) fn untyped(text: &'a str) -> Self {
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

/// A string of up to 11 bytes and its length, so that comparing two follows no pointer.
type Short = [u8; 12];

fn short(text: &str) -> Option<Short> {
    let mut key = Short::default();
    key[1..].get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    key[0] = text.len() as u8;
    Some(key)
}

/// The names seen so far. Each is in one table, the quickest that can hold it.
#[derive(Debug)]
pub(super) struct Nodes {
    /// Indexed by the integers below `dense_end`.
    dense: Vec<Node>,
    dense_end: usize,
    numbers: FxHashMap<i64, Node>,
    short: FxHashMap<Short, Node>,
    long: FxHashMap<Box<str>, Node>,
    count: Node,
    limits: Limits,
}

impl Nodes {
    /// No nodes yet. The size of the file keeps a small one from claiming a large table.
    pub(super) fn new(file_size: usize, limits: Limits) -> Self {
        Self {
            dense: Vec::new(),
            dense_end: file_size.min(limits.max_nodes as usize + 1),
            numbers: FxHashMap::default(),
            short: FxHashMap::default(),
            long: FxHashMap::default(),
            count: 0,
            limits,
        }
    }

    pub(super) fn count(&self) -> usize {
        self.count as usize
    }

    /// The node with this name, which is added if it is new.
    #[inline]
    pub(super) fn add(&mut self, name: Name) -> Result<Node> {
        match self.get(name) {
            Some(node) => Ok(node),
            None => self.insert(name),
        }
    }

    #[inline]
    pub(super) fn get(&self, name: Name) -> Option<Node> {
        match name {
            Name::Number(number) => match self.dense_index(number) {
                Some(index) => self.dense.get(index).filter(|&&node| node != ABSENT),
                None => self.numbers.get(&number),
            },
            Name::Text(text) => match short(text) {
                Some(key) => self.short.get(&key),
                None => self.long.get(text),
            },
        }
        .copied()
    }

    /// The node with exactly this name, or else the one whose name prints the same.
    pub(super) fn find(&self, name: &NodeName) -> Option<Node> {
        self.get(name.into()).or_else(|| match name {
            NodeName::Number(number) => self.get(Name::Text(&number.to_string())),
            NodeName::Text(text) => self.get(Name::untyped(text)),
        })
    }

    #[inline]
    fn dense_index(&self, number: i64) -> Option<usize> {
        usize::try_from(number).ok().filter(|&index| index < self.dense_end)
    }

    fn insert(&mut self, name: Name) -> Result<Node> {
        let node = self.count;
        if node >= self.limits.max_nodes {
            return Err(self.limits.too_many_nodes());
        }
        match name {
            Name::Number(number) => match self.dense_index(number) {
                Some(index) => {
                    self.dense.resize(self.dense.len().max(index + 1), ABSENT);
                    self.dense[index] = node;
                }
                None => _ = self.numbers.insert(number, node),
            },
            Name::Text(text) => match short(text) {
                Some(key) => _ = self.short.insert(key, node),
                None => _ = self.long.insert(text.into(), node),
            },
        }
        self.count += 1;
        Ok(node)
    }

    /// The name of each node. No node is left.
    pub(super) fn take_names(&mut self) -> Vec<NodeName> {
        let Self { dense, numbers, short, long, count, .. } =
            std::mem::replace(self, Self::new(self.dense_end, self.limits));
        let mut names = vec![NodeName::Number(0); count as usize];
        let dense = (0..).zip(dense).filter(|&(_, node)| node != ABSENT);
        for (number, node) in dense.chain(numbers) {
            names[node as usize] = NodeName::Number(number);
        }
        for (key, node) in short {
            names[node as usize] = String::from_utf8_lossy(&key[1..=key[0].into()]).as_ref().into();
        }
        for (text, node) in long {
            names[node as usize] = NodeName::Text(text);
        }
        names
    }
}
