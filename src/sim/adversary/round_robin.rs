//! One agent after another, an event at a time.

use super::{Adversary, Move, Scene};
use crate::Result;

/// Moves each agent in turn until the next event.
#[derive(Debug, Clone, Default)]
pub struct RoundRobin {
    next: usize,
}

impl RoundRobin {
    /// The adversary, beginning with the first agent.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Adversary for RoundRobin {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let agent = scene.next_movable(if scene.turn() == 0 { 0 } else { self.next });
        self.next = agent.map_or(0, |agent| agent + 1);
        Ok(Move::lockstep(agent))
    }
}
