//! Seeded randomness that gives the same values on every machine and in every release.
//!
//! Only ChaCha's raw output is used: `rand`'s ranges and shuffles may change between versions.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// What a stream of random numbers is for, so that one seed serves several purposes independently.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Purpose {
    Graph = 0,
    Ports = 1,
    Agents = 2,
    Adversary = 3,
    Search = 4,
}

/// A reproducible stream of random numbers.
#[derive(Debug, Clone)]
pub(crate) struct Seeded(ChaCha8Rng);

impl Seeded {
    pub(crate) fn new(seed: u64, purpose: Purpose) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        key[8] = purpose as u8;
        Self(ChaCha8Rng::from_seed(key))
    }

    /// A uniform value in `0..end`; `end` is positive.
    pub(crate) fn below(&mut self, end: usize) -> usize {
        let end = end as u64;
        // Draws from here on would favour the small values.
        let unbiased = u64::MAX - u64::MAX % end;
        loop {
            let draw = self.0.next_u64();
            if draw < unbiased {
                return (draw % end) as usize;
            }
        }
    }

    /// Fisher and Yates's shuffle.
    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }
}
