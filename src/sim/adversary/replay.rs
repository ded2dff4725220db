//! Playing a recorded schedule.

use std::num::NonZeroU64;

use super::{Adversary, Move, Scene, Schedule};
use crate::{Error, Result};

/// Makes the moves of a [`Schedule`]. The run must be the one that it was recorded for.
#[derive(Debug, Clone)]
pub struct Replay {
    schedule: Schedule,
    /// The entry of the schedule that is being played, and how often it has been.
    entry: usize,
    played: u64,
    last: Option<Move>,
}

impl Replay {
    /// The adversary that plays `schedule` from its start.
    pub fn new(schedule: Schedule) -> Self {
        Self {
            schedule,
            entry: 0,
            played: 0,
            last: None,
        }
    }
}

impl Adversary for Replay {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        if scene.turn() == 0 {
            self.schedule.check_run(*scene)?;
            (self.entry, self.played, self.last) = (0, 0, None);
        }
        let Some(wire) = self.schedule.file.moves.get(self.entry) else {
            let (moves, left) = (scene.turn(), scene.movable().count());
            return Err(Error::adversary(format!(
                "the schedule ends early: after its {moves} moves, {left} of the agents can still \
                 move"
            )));
        };
        let next = wire
            .to_move(self.last.as_ref())
            .map_err(|error| error.at(format_args!("moves[{}] of the schedule", self.entry)))?;
        self.played += 1;
        if self.played == wire.times.map_or(1, NonZeroU64::get) {
            (self.entry, self.played) = (self.entry + 1, 0);
        }
        Ok(self.last.insert(next).clone())
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.schedule.check_run(*scene)?;
        match self.schedule.move_count().saturating_sub(scene.turn()) {
            0 => Ok(()),
            left => Err(Error::adversary(format!(
                "the run is over, but the schedule has {left} more moves"
            ))),
        }
    }
}
