//! One agent after another, as far as it goes.

use super::{Adversary, Move, Scene};
use crate::Result;

/// Moves each agent in turn until it waits or stops. All but the first are late.
#[derive(Debug, Clone, Default)]
pub struct Solo {
    current: usize,
}

impl Solo {
    /// The adversary, beginning with the first agent.
    pub fn new() -> Self {
        Self::default()
    }
}

impl Adversary for Solo {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let agent = scene.next_movable(if scene.turn() == 0 { 0 } else { self.current });
        self.current = agent.unwrap_or(0);
        Ok(Move::lockstep(agent))
    }
}
