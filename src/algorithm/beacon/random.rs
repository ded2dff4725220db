//! Hashes and random choices that are the same on every machine, and small enough to be part of a
//! memory.
//!
//! These hashes are weak: a word can cancel the hash before it. They only steer choices, break ties
//! and speed up searches, and equal hashes are never taken for equal things. Stored schedules
//! depend on their values.

use crate::graph::{Port, Step};

/// SplitMix64's increment.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// What a value that comes from the shared seed is for, so that the values are independent.
#[derive(Clone, Copy)]
pub(super) enum SeedUse {
    Stream = 0,
    Patrols = 1,
    Rank = 2,
    Scout = 3,
}

pub(super) fn derive_seed(seed: u64, purpose: SeedUse) -> u64 {
    mix(seed, purpose as u64)
}

/// `hash` with `word` added to it. For one `word`, different hashes stay different.
#[inline]
pub(super) fn mix(hash: u64, word: u64) -> u64 {
    let mut mixed = (hash ^ word).wrapping_add(GOLDEN_RATIO);
    mixed = (mixed ^ mixed >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ mixed >> 31
}

#[inline]
pub(super) fn mix_step(hash: u64, step: Step) -> u64 {
    mix(hash, pack(step.exit, step.entry))
}

/// Two numbers as one word.
#[inline]
pub(super) fn pack(high: u32, low: u32) -> u64 {
    u64::from(high) << 32 | u64::from(low)
}

/// The one of `0..choices` that a random `word` stands for.
#[inline]
pub(super) fn choose(word: u64, choices: u32) -> Port {
    ((u128::from(word) * u128::from(choices)) >> 64) as Port
}

/// A stream of random choices: SplitMix64.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct SplitMix(u64);

impl SplitMix {
    pub(super) fn new(seed: u64) -> Self {
        Self(derive_seed(seed, SeedUse::Stream))
    }

    #[inline]
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(GOLDEN_RATIO);
        mix(self.0, 0)
    }

    /// One of `0..choices`.
    #[inline]
    pub(super) fn below(&mut self, choices: u32) -> u32 {
        choose(self.word(), choices)
    }

    /// A new stream, independent of what this one gives from now on.
    pub(super) fn split(&mut self) -> Self {
        Self::new(self.word())
    }

    /// Makes all later choices depend on `hash`.
    #[inline]
    pub(super) fn mix_in(&mut self, hash: u64) {
        self.0 ^= hash;
    }
}
