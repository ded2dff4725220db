//! Keeping agents apart, by looking ahead on copies of them.

mod plan;

use std::collections::VecDeque;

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
    /// Who is to move next, and to which position.
    plan: VecDeque<(usize, u64)>,
    /// Whether the plan ends where a meeting is forced.
    is_cornered: bool,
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
            plan: VecDeque::new(),
            is_cornered: false,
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
            (self.plan, self.is_cornered, self.meetings) = (VecDeque::new(), false, run.meetings());
        }
        loop {
            match self.plan.front() {
                Some(&(agent, goal)) => {
                    let position = scene.position(agent).to_u64().unwrap_or(u64::MAX);
                    if position < goal && scene.can_move(agent) {
                        return Ok(Move::solo(agent).for_ticks(goal - position));
                    }
                    self.plan.pop_front();
                }
                None if std::mem::take(&mut self.is_cornered)
                    || self.planned_moves >= self.patience =>
                {
                    return Ok(Move::lockstep(0..scene.agent_count()));
                }
                None => {
                    let plan = plan::search(*scene);
                    self.planned_moves += plan.moves;
                    (self.plan, self.is_cornered) = (plan.turns, plan.is_cornered);
                }
            }
        }
    }
}
