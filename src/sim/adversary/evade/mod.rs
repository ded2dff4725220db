//! Keeping agents apart, by looking ahead on copies of them.

mod plan;

use plan::EvasionPlan;

use super::{Adversary, Move, Scene};
use crate::{Error, Result};

/// Keeps the agents from meeting for as long as it can, or until its patience is used up.
///
/// It finds each agent's next edges on a copy of it, and searches for an order of steps in which no
/// two are at one place. Once a meeting is forced, all move in lockstep until the next event, and
/// then it tries again. It needs agents that decide step by step.
#[derive(Debug, Clone)]
pub struct Evade {
    patience: u64,
    /// What is left of the last plan.
    plan: EvasionPlan,
    /// The meetings so far when the plan was made. Any other may change a route.
    meetings: u64,
    planned_moves: u64,
}

impl Evade {
    /// The moves after which it gives up, unless told otherwise. Some agents can be kept apart
    /// without end.
    pub const DEFAULT_PATIENCE: u64 = 1_000_000;

    /// The adversary that keeps agents apart for about `patience` moves at most, and then moves all
    /// in lockstep.
    pub fn new(patience: u64) -> Self {
        Self {
            patience,
            plan: EvasionPlan::default(),
            meetings: 0,
            planned_moves: 0,
        }
    }
}

impl Adversary for Evade {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let Some(run) = scene.steps() else {
            return Err(Error::input(
                "the adversary evade needs agents that decide step by step, and the three phases \
                 meet in their tunnels whatever it does; use --algorithm beacon",
            ));
        };
        if scene.turn() == 0 {
            *self = Self::new(self.patience);
        }
        if run.meetings() != self.meetings {
            self.plan = EvasionPlan::default();
            self.meetings = run.meetings();
        }
        loop {
            while let Some(&(agent, goal)) = self.plan.turns.front() {
                let position = run.position(agent);
                if position < goal && scene.can_move(agent) {
                    return Ok(Move::solo(agent).for_ticks(goal - position));
                }
                self.plan.turns.pop_front();
            }
            if self.plan.is_cornered || self.planned_moves >= self.patience {
                self.plan = EvasionPlan::default();
                return Ok(Move::lockstep(0..scene.agent_count()));
            }
            self.plan = plan::search(run)?;
            self.planned_moves += self.plan.moves;
        }
    }
}
