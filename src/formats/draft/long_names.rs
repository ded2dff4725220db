//! The names that are too long for a [`Key`], end to end in one string.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::key_table::{Key, KeyTable};
use super::name::ABSENT;
use crate::graph::Node;

#[derive(Debug)]
pub(super) struct LongNames {
    /// From the hash of a name to its node. If two names share a hash, the later takes the next
    /// free number.
    table: KeyTable,
    text: String,
    /// The name of a node runs from its entry to the next. Nodes with other names have an empty
    /// one.
    starts: Vec<usize>,
}

impl LongNames {
    pub(super) fn new() -> Self {
        Self {
            table: KeyTable::new(),
            text: String::new(),
            starts: Vec::new(),
        }
    }

    /// The node of `name`, or else the key under which to insert it.
    pub(super) fn get(&self, name: &str) -> Result<Node, Key> {
        let mut hash = FxBuildHasher.hash_one(name).cast_signed();
        loop {
            let key = Key::of_number(hash);
            match self.table.get(key) {
                ABSENT => return Err(key),
                node if self.name(node) == name => return Ok(node),
                _ => hash = hash.wrapping_add(1),
            }
        }
    }

    /// Adds a node that is later than all before it.
    pub(super) fn insert(&mut self, key: Key, name: &str, node: Node) {
        if self.text.capacity() - self.text.len() < name.len() {
            // The names may be most of the file, so doubling could reserve twice that.
            self.text.reserve_exact(name.len() + self.text.len() / 8);
        }
        self.starts.resize(node as usize + 1, self.text.len());
        self.text.push_str(name);
        self.table.insert(key, node);
    }

    /// The name of `node`, or nothing if that is not a long one.
    pub(super) fn name(&self, node: Node) -> &str {
        let start = |node| self.starts.get(node).copied().unwrap_or(self.text.len());
        &self.text[start(node as usize)..start(node as usize + 1)]
    }
}
