//! The seed and the limits of a run on the step engine.

use crate::{Options, Progress};

/// How to [`run`](crate::run) an [`Algorithm`](crate::Algorithm). Start from
/// [`StepOptions::default`] and set fields.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct StepOptions {
    /// The seed that all agents share.
    pub seed: u64,
    /// The most edges that all agents together may walk.
    pub max_moves: u64,
    /// The most bytes that the agents' memories and the record of the run may take.
    pub max_memory: u64,
    /// Hears how long work is going, and can cancel it.
    pub progress: Progress,
    /// For a page: how many of the first and of the last ticks with a meeting are kept.
    pub(crate) kept_meetings: usize,
}

impl Default for StepOptions {
    fn default() -> Self {
        Self::from(&Options::default())
    }
}

/// The limits and the listener that both have, and seed 0.
impl From<&Options> for StepOptions {
    fn from(options: &Options) -> Self {
        Self {
            seed: 0,
            max_moves: options.max_moves,
            max_memory: options.max_memory,
            progress: options.progress.clone(),
            kept_meetings: 0,
        }
    }
}
