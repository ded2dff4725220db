//! Numbers the nodes of a file as their names appear.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::formats::limits::Limits;
use crate::graph::Node;
use crate::{NodeName, Result};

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

/// The names seen so far. Each is in one table, the quickest that can hold it.
#[derive(Debug)]
pub(crate) struct NodeTable {
    /// Indexed by the integers below `dense_end`.
    dense: Vec<Node>,
    dense_end: usize,
    small: KeyTable,
    long: LongNames,
    count: Node,
    limits: Limits,
}

impl NodeTable {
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
        let text = match NameKey::new(name) {
            Ok(key) => return self.add_key(key),
            Err(text) => text,
        };
        match self.long.get(text) {
            Ok(node) => Ok(node),
            Err(free_key) => {
                let node = self.next()?;
                self.long.insert(free_key, text, node);
                Ok(node)
            }
        }
    }

    #[inline]
    pub(super) fn add_key(&mut self, key: NameKey) -> Result<Node> {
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
    pub(super) fn prefetch(&self, key: NameKey) {
        match self.dense_index(key) {
            Some(index) => _ = std::hint::black_box(self.dense.get(index).copied()),
            None => self.small.prefetch(key),
        }
    }

    /// The node with exactly this name, or [`ABSENT`].
    pub(crate) fn get(&self, name: Name) -> Node {
        match NameKey::new(name) {
            Ok(key) => self.get_key(key),
            Err(text) => self.long.get(text).unwrap_or(ABSENT),
        }
    }

    /// The node with exactly this name, or else the one whose name prints the same, or [`ABSENT`].
    pub(crate) fn find(&self, name: &NodeName) -> Node {
        let printed = name.to_string();
        let spellings = [name.into(), Name::untyped(&printed), Name::Text(&printed)];
        let mut nodes = spellings.into_iter().map(|name| self.get(name));
        nodes.find(|&node| node != ABSENT).unwrap_or(ABSENT)
    }

    /// The name of each node. No node is left.
    pub(crate) fn take_names(&mut self) -> Vec<NodeName> {
        let old = std::mem::replace(self, Self::new(self.dense_end, self.limits));
        // Strings that are allocated in the order of their nodes are much quicker to visit and to
        // free.
        let mut keys = vec![NameKey::of_number(0); old.count as usize];
        for (number, node) in (0..).zip(old.dense) {
            if node != ABSENT {
                keys[node as usize] = NameKey::of_number(number);
            }
        }
        for (key, node) in old.small.into_entries() {
            keys[node as usize] = key;
        }
        let name = |(node, key): (Node, NameKey)| match old.long.name(node) {
            "" => key.name(),
            text => text.into(),
        };
        (0..old.count).zip(keys).map(name).collect()
    }

    #[inline]
    fn get_key(&self, key: NameKey) -> Node {
        match self.dense_index(key) {
            Some(index) => self.dense.get(index).copied().unwrap_or(ABSENT),
            None => self.small.get(key),
        }
    }

    #[inline]
    fn dense_index(&self, key: NameKey) -> Option<usize> {
        let index = usize::try_from(key.number()?).ok()?;
        (index < self.dense_end).then_some(index)
    }

    fn next(&mut self) -> Result<Node> {
        if self.count >= self.limits.max_nodes {
            return Err(self.limits.too_many_nodes());
        }
        self.count += 1;
        Ok(self.count - 1)
    }
}

/// The length of a [`NameKey`]: with its node, it fills a slot of 16 bytes.
const KEY_BYTES: usize = 12;

/// An integer, or a string of up to 11 bytes, after a byte that is [`NUMBER`] or the string's
/// length.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct NameKey([u8; KEY_BYTES]);

const NUMBER: u8 = u8::MAX;

impl NameKey {
    /// The key of `name`, or its text if that is too long.
    #[inline]
    pub(super) fn new(name: Name<'_>) -> std::result::Result<Self, &str> {
        match name {
            Name::Number(number) => Ok(Self::of_number(number)),
            Name::Text(text) if text.len() >= KEY_BYTES => Err(text),
            Name::Text(text) => {
                let mut key = [0; KEY_BYTES];
                key[0] = text.len() as u8;
                key[1..][..text.len()].copy_from_slice(text.as_bytes());
                Ok(Self(key))
            }
        }
    }

    #[inline]
    fn of_number(number: i64) -> Self {
        let mut key = [NUMBER; KEY_BYTES];
        key[4..].copy_from_slice(&number.to_le_bytes());
        Self(key)
    }

    #[inline]
    fn number(self) -> Option<i64> {
        let [tag, _, _, _, bytes @ ..] = self.0;
        (tag == NUMBER).then(|| i64::from_le_bytes(bytes))
    }

    fn name(self) -> NodeName {
        if let Some(number) = self.number() {
            return NodeName::Number(number);
        }
        let [length, bytes @ ..] = self.0;
        NodeName::from(&*String::from_utf8_lossy(&bytes[..length.into()]))
    }
}

/// A hash table from keys to nodes, made for tables far larger than the processor's cache: open
/// addressing with linear probing, at most three quarters full.
///
/// A lookup in the standard table waits for memory twice or more. Here a key and its node share one
/// slot, which [`Self::prefetch`] can fetch ahead of time.
#[derive(Debug)]
struct KeyTable {
    slots: Vec<(NameKey, Node)>,
    count: usize,
}

impl KeyTable {
    fn new() -> Self {
        Self::with_slots(16)
    }

    fn with_slots(slots: usize) -> Self {
        Self {
            slots: vec![(NameKey::default(), ABSENT); slots],
            count: 0,
        }
    }

    /// The node of `key`, or [`ABSENT`].
    #[inline]
    fn get(&self, key: NameKey) -> Node {
        self.slots[self.slot(key)].1
    }

    /// Starts to fetch the memory that a lookup of `key` will need.
    #[inline]
    fn prefetch(&self, key: NameKey) {
        std::hint::black_box(self.slots[self.first_slot(key)].1);
    }

    /// Adds a key that is not there yet.
    fn insert(&mut self, key: NameKey, node: Node) {
        if 4 * self.count >= 3 * self.slots.len() {
            let old = std::mem::replace(self, Self::with_slots(2 * self.slots.len()));
            for (key, node) in old.into_entries() {
                self.insert(key, node);
            }
        }
        let slot = self.slot(key);
        self.slots[slot] = (key, node);
        self.count += 1;
    }

    fn into_entries(self) -> impl Iterator<Item = (NameKey, Node)> {
        self.slots.into_iter().filter(|&(_, node)| node != ABSENT)
    }

    #[inline]
    fn first_slot(&self, key: NameKey) -> usize {
        FxBuildHasher.hash_one(key.0) as usize & (self.slots.len() - 1)
    }

    #[inline]
    fn slot(&self, key: NameKey) -> usize {
        let mut slot = self.first_slot(key);
        while self.slots[slot].1 != ABSENT && self.slots[slot].0 != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}

/// The names that are too long for a [`NameKey`], end to end in one string.
#[derive(Debug)]
struct LongNames {
    /// From the hash of a name to its node. If two names share a hash, the later takes the next
    /// free number.
    table: KeyTable,
    text: String,
    /// The name of a node runs from its entry to the next. Nodes with other names have an empty
    /// one.
    starts: Vec<usize>,
}

impl LongNames {
    fn new() -> Self {
        Self {
            table: KeyTable::new(),
            text: String::new(),
            starts: Vec::new(),
        }
    }

    /// The node of `name`, or else the key under which to insert it.
    fn get(&self, name: &str) -> std::result::Result<Node, NameKey> {
        let mut hash = FxBuildHasher.hash_one(name).cast_signed();
        loop {
            let key = NameKey::of_number(hash);
            match self.table.get(key) {
                ABSENT => return Err(key),
                node if self.name(node) == name => return Ok(node),
                _ => hash = hash.wrapping_add(1),
            }
        }
    }

    /// Adds a node that is later than all before it.
    fn insert(&mut self, key: NameKey, name: &str, node: Node) {
        if self.text.capacity() - self.text.len() < name.len() {
            // The names may be most of the file, so doubling could reserve twice that.
            self.text.reserve_exact(name.len() + self.text.len() / 8);
        }
        self.starts.resize(node as usize + 1, self.text.len());
        self.text.push_str(name);
        self.table.insert(key, node);
    }

    /// The name of `node`, or nothing if that is not a long one.
    fn name(&self, node: Node) -> &str {
        let start = |node| self.starts.get(node).copied().unwrap_or(self.text.len());
        &self.text[start(node as usize)..start(node as usize + 1)]
    }
}
