//! Numbers the nodes of a file as their names appear.

use super::key_table::{Key, KeyTable};
use super::long_names::LongNames;
use super::name::{ABSENT, Name};
use crate::formats::limits::Limits;
use crate::graph::Node;
use crate::{NodeName, Result};

/// The names seen so far. Each is in one table, the quickest that can hold it.
#[derive(Debug)]
pub(crate) struct Nodes {
    /// Indexed by the integers below `dense_end`.
    dense: Vec<Node>,
    dense_end: usize,
    small: KeyTable,
    long: LongNames,
    count: Node,
    limits: Limits,
}

impl Nodes {
    /// No nodes yet. The size of the file keeps a small one from claiming a large table.
    pub(crate) fn new(file_size: usize, limits: Limits) -> Self {
        Self {
            dense: Vec::new(),
            dense_end: file_size.min(limits.max_nodes as usize + 1),
            small: KeyTable::new(),
            long: LongNames::new(),
            count: 0,
            limits,
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.count as usize
    }

    /// The node with this name, which is added if it is new.
    pub(crate) fn add(&mut self, name: Name) -> Result<Node> {
        let text = match Key::new(name) {
            Ok(key) => return self.add_key(key),
            Err(text) => text,
        };
        self.long.get(text).or_else(|key| {
            let node = self.next()?;
            self.long.insert(key, text, node);
            Ok(node)
        })
    }

    #[inline]
    pub(super) fn add_key(&mut self, key: Key) -> Result<Node> {
        let mut node = self.get_key(key);
        if node == ABSENT {
            node = self.next()?;
            match self.dense_index(key) {
                Some(index) => {
                    self.dense.resize(self.dense.len().max(index + 1), ABSENT);
                    self.dense[index] = node;
                }
                None => self.small.insert(key, node),
            }
        }
        Ok(node)
    }

    /// Starts to fetch the memory that [`Self::add_key`] will need.
    #[inline]
    pub(super) fn warm(&self, key: Key) {
        match self.dense_index(key) {
            Some(index) => _ = std::hint::black_box(self.dense.get(index).copied()),
            None => self.small.warm(key),
        }
    }

    /// The node with exactly this name, or [`ABSENT`].
    pub(crate) fn get(&self, name: Name) -> Node {
        match Key::new(name) {
            Ok(key) => self.get_key(key),
            Err(text) => self.long.get(text).unwrap_or(ABSENT),
        }
    }

    /// The node with exactly this name, or else the one whose name prints the same, or [`ABSENT`].
    pub(crate) fn find(&self, name: &NodeName) -> Node {
        let printed = name.to_string();
        let spellings = [name.into(), Name::untyped(&printed), Name::Text(&printed)];
        spellings
            .into_iter()
            .map(|name| self.get(name))
            .find(|&node| node != ABSENT)
            .unwrap_or(ABSENT)
    }

    /// The name of each node. No node is left.
    pub(crate) fn take_names(&mut self) -> Vec<NodeName> {
        let Self {
            dense,
            small,
            long,
            count,
            ..
        } = std::mem::replace(self, Self::new(self.dense_end, self.limits));
        // Strings that are allocated in the order of their nodes are much quicker to visit and to
        // free.
        let mut keys = vec![Key::of_number(0); count as usize];
        let dense = (0..)
            .map(Key::of_number)
            .zip(dense)
            .filter(|&(_, node)| node != ABSENT);
        for (key, node) in dense.chain(small.into_entries()) {
            keys[node as usize] = key;
        }
        let name = |(node, key): (Node, Key)| match long.name(node) {
            "" => key.name(),
            text => text.into(),
        };
        (0..count).zip(keys).map(name).collect()
    }

    #[inline]
    fn get_key(&self, key: Key) -> Node {
        match self.dense_index(key) {
            Some(index) => self.dense.get(index).copied().unwrap_or(ABSENT),
            None => self.small.get(key),
        }
    }

    #[inline]
    fn dense_index(&self, key: Key) -> Option<usize> {
        usize::try_from(key.number()?)
            .ok()
            .filter(|&index| index < self.dense_end)
    }

    fn next(&mut self) -> Result<Node> {
        if self.count >= self.limits.max_nodes {
            return Err(self.limits.too_many_nodes());
        }
        self.count += 1;
        Ok(self.count - 1)
    }
}
