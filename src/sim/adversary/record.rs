//! Writing down another adversary's moves.

use super::{Adversary, Move, Scene, Schedule};
use crate::{Error, Result};

/// Passes on the moves of another adversary and adds them to a [`Schedule`].
pub struct Recorder<'a> {
    inner: &'a mut dyn Adversary,
    schedule: &'a mut Schedule,
    is_optional: bool,
    is_complete: bool,
}

impl<'a> Recorder<'a> {
    /// Records `inner` into `schedule`, which keeps the moves so far, and the cause, if the run fails.
    pub fn new(inner: &'a mut dyn Adversary, schedule: &'a mut Schedule) -> Self {
        Self {
            inner,
            schedule,
            is_optional: false,
            is_complete: true,
        }
    }

    /// The same, but a schedule that passes its limit ends the recording and not the run.
    #[must_use]
    pub fn optional(self) -> Self {
        Self {
            is_optional: true,
            ..self
        }
    }

    /// Whether the schedule has every move so far.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }
}

impl Adversary for Recorder<'_> {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        self.schedule.describe(*scene);
        let next = self.inner.next_move(scene)?;
        if self.is_complete {
            self.schedule.push(&next);
            match self.schedule.check_size() {
                Err(_) if self.is_optional => self.is_complete = false,
                size => size?,
            }
        }
        Ok(next)
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.schedule.describe(*scene);
        self.inner.finish(scene)
    }

    fn abort(&mut self, scene: &Scene<'_>, error: &Error) {
        self.schedule.describe(*scene);
        if self.is_complete {
            self.schedule.end_in(*scene, error);
        }
        self.inner.abort(scene, error);
    }
}
