//! Writing down another adversary's moves.

use super::{Adversary, Move, Scene, Schedule};
use crate::Result;

/// Passes on the moves of another adversary and adds them to a [`Schedule`].
pub struct Recorder<'a> {
    inner: &'a mut dyn Adversary,
    schedule: &'a mut Schedule,
}

impl<'a> Recorder<'a> {
    /// Records `inner` into `schedule`, which keeps the moves so far even if the run fails.
    pub fn new(inner: &'a mut dyn Adversary, schedule: &'a mut Schedule) -> Self {
        Self { inner, schedule }
    }
}

impl Adversary for Recorder<'_> {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        self.schedule.describe(*scene);
        let next = self.inner.next_move(scene)?;
        self.schedule.push(&next);
        self.schedule.check_size()?;
        Ok(next)
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.schedule.describe(*scene);
        self.inner.finish(scene)
    }
}
