//! The limits of a check and of a list of placements.

use crate::Progress;

pub(super) const DEFAULT_MAX_SEARCH_STEPS: u64 = 300_000_000;
pub(super) const DEFAULT_MAX_ORBITS: u64 = 1_000_000;

/// How far [`check_with`](super::check_with) may go.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// The most work that any one search for a palindrome may do. A step moves one node along one
    /// edge or stores one byte; it is counted, never timed.
    pub max_search_steps: u64,
    /// Hears of long searches, and can cancel the check.
    pub progress: Progress,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            max_search_steps: DEFAULT_MAX_SEARCH_STEPS,
            progress: Progress::default(),
        }
    }
}

/// How far [`Placements`](super::Placements) may go.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PlacementOptions {
    /// The most orbits to list, for all numbers of agents together.
    pub max_orbits: u64,
    /// As [`Options::max_search_steps`], for each placement. It also bounds the search for
    /// automorphisms.
    pub max_search_steps: u64,
    /// Hears how many orbits are done, and can cancel the work.
    pub progress: Progress,
}

impl Default for PlacementOptions {
    fn default() -> Self {
        Self {
            max_orbits: DEFAULT_MAX_ORBITS,
            max_search_steps: DEFAULT_MAX_SEARCH_STEPS,
            progress: Progress::default(),
        }
    }
}
