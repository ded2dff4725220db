//! A hash table from small names to nodes, made for tables far larger than the processor's cache.
//!
//! A lookup in the standard table waits for memory twice or more. Here a name and its node share
//! one slot, which [`KeyTable::warm`] can fetch ahead of time.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::name::{ABSENT, Name};
use crate::NodeName;
use crate::graph::Node;

/// An integer, or a string of up to 11 bytes, after a byte that is [`NUMBER`] or the string's
/// length.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Key([u8; 12]);

const NUMBER: u8 = u8::MAX;

impl Key {
    /// The key of `name`, or its text if that is too long.
    #[inline]
    pub(super) fn new(name: Name<'_>) -> Result<Self, &str> {
        match name {
            Name::Number(number) => Ok(Self::of_number(number)),
            Name::Text(text) => {
                let mut key = [0; 12];
                key[1..]
                    .get_mut(..text.len())
                    .ok_or(text)?
                    .copy_from_slice(text.as_bytes());
                key[0] = text.len() as u8;
                Ok(Self(key))
            }
        }
    }

    #[inline]
    pub(super) fn of_number(number: i64) -> Self {
        let mut key = [NUMBER; 12];
        key[4..].copy_from_slice(&number.to_le_bytes());
        Self(key)
    }

    #[inline]
    pub(super) fn number(self) -> Option<i64> {
        let [tag, _, _, _, bytes @ ..] = self.0;
        (tag == NUMBER).then(|| i64::from_le_bytes(bytes))
    }

    pub(super) fn name(self) -> NodeName {
        let text = || {
            String::from_utf8_lossy(&self.0[1..=self.0[0].into()])
                .as_ref()
                .into()
        };
        self.number().map_or_else(text, NodeName::Number)
    }
}

/// Open addressing with linear probing, at most three quarters full.
#[derive(Debug)]
pub(super) struct KeyTable {
    slots: Vec<(Key, Node)>,
    count: usize,
}

impl KeyTable {
    pub(super) fn new() -> Self {
        Self::with_slots(16)
    }

    fn with_slots(slots: usize) -> Self {
        Self {
            slots: vec![(Key::default(), ABSENT); slots],
            count: 0,
        }
    }

    /// The node of `key`, or [`ABSENT`].
    #[inline]
    pub(super) fn get(&self, key: Key) -> Node {
        self.slots[self.slot(key)].1
    }

    /// Starts to fetch the memory that a lookup of `key` will need.
    #[inline]
    pub(super) fn warm(&self, key: Key) {
        std::hint::black_box(self.slots[self.first_slot(key)].1);
    }

    /// Adds a key that is not there yet.
    pub(super) fn insert(&mut self, key: Key, node: Node) {
        if 4 * self.count >= 3 * self.slots.len() {
            let old = std::mem::replace(self, Self::with_slots(2 * self.slots.len()));
            old.into_entries()
                .for_each(|(key, node)| self.insert(key, node));
        }
        let slot = self.slot(key);
        self.slots[slot] = (key, node);
        self.count += 1;
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = (Key, Node)> {
        self.slots.into_iter().filter(|&(_, node)| node != ABSENT)
    }

    #[inline]
    fn first_slot(&self, key: Key) -> usize {
        FxBuildHasher.hash_one(key.0) as usize & (self.slots.len() - 1)
    }

    #[inline]
    fn slot(&self, key: Key) -> usize {
        let mut slot = self.first_slot(key);
        while self.slots[slot].1 != ABSENT && self.slots[slot].0 != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}
