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
        // `auto` has been settled by now, and a replay must not depend on its budget.
        self.schedule.file.knowledge = scene.knowledge();
        let next = self.inner.next_move(scene)?;
        self.schedule.push(&next);
        self.schedule.check_size()?;
        Ok(next)
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.schedule.file.knowledge = scene.knowledge();
        self.inner.finish(scene)
    }
}
