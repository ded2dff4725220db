//! What a beacon shows to those who pass.

use super::bytes::heap_bytes;
use super::random::{mix, mix_step};
use crate::algorithm::Way;
use crate::graph::Step;

/// The ways to a beacon from its own home, and from those of the higher wanderers that it met. So
/// every scout's home is in some note.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct BeaconNote {
    /// Different notes may share it. It comes first, and so orders them.
    hash: u64,
    /// The beacon's own way comes first.
    ways: Vec<Way>,
}

impl BeaconNote {
    pub(super) fn new(ways: Vec<Way>) -> Self {
        Self {
            hash: ways.iter().fold(0, |hash, way| mix(hash, hash_of_way(way))),
            ways,
        }
    }

    /// The note one step further on.
    pub(super) fn after(&self, step: Step) -> Self {
        let mut ways = self.ways.clone();
        for way in &mut ways {
            way.push(step);
        }
        Self::new(ways)
    }

    #[inline]
    pub(super) fn weak_hash(&self) -> u64 {
        self.hash
    }

    pub(super) fn own_way(&self) -> &Way {
        &self.ways[0]
    }

    pub(super) fn ways(&self) -> &[Way] {
        &self.ways
    }

    pub(super) fn heap_bytes(&self) -> usize {
        heap_bytes(&self.ways) + self.ways.iter().map(Way::heap_bytes).sum::<usize>()
    }
}

/// A hash of `way` that is the same on every machine.
pub(super) fn hash_of_way(way: &Way) -> u64 {
    way.back().fold(0, mix_step)
}
