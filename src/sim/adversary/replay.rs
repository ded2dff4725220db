//! Playing a recorded schedule.

use super::{Adversary, Move, Scene, Schedule, ScheduleCursor};
use crate::{Error, Result};

/// Makes the moves of a [`Schedule`]. The run must be the one that it was recorded for.
#[derive(Debug, Clone)]
pub struct Replay {
    schedule: Schedule,
    cursor: ScheduleCursor,
}

impl Replay {
    /// The adversary that plays `schedule` from its start.
    pub fn new(schedule: Schedule) -> Self {
        Self {
            schedule,
            cursor: ScheduleCursor::default(),
        }
    }
}

impl Adversary for Replay {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        if scene.turn() == 0 {
            self.schedule.check_run(*scene)?;
            self.cursor = ScheduleCursor::default();
        }
        let next = self.cursor.next_move(&self.schedule)?;
        next.ok_or_else(|| self.schedule.ends_early(*scene))
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.schedule.check_run(*scene)?;
        match self.schedule.move_count().saturating_sub(scene.turn()) {
            0 => self.schedule.adversary_failure().map_or(Ok(()), Err),
            left => Err(Error::adversary(format!(
                "the run is over, but the schedule has {left} more moves"
            ))),
        }
    }
}
