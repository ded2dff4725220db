//! Holding some agents back for as long as the model allows.

use super::{Adversary, Move, Scene};
use crate::Result;

/// Holds some agents inside their first edge while any other can move, and moves the others in
/// lockstep. From then on all move in lockstep.
#[derive(Debug, Clone)]
pub struct Stall {
    held: Vec<usize>,
    released: bool,
}

impl Stall {
    /// The adversary that holds these agents, given by their indices.
    pub fn new(held: impl IntoIterator<Item = usize>) -> Self {
        let mut held: Vec<usize> = held.into_iter().collect();
        held.sort_unstable();
        Self {
            held,
            released: false,
        }
    }
}

impl Adversary for Stall {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        if scene.turn() == 0 && !self.held.is_empty() {
            self.released = false;
            return Ok(Move::lockstep(self.held.clone()).for_ticks(1));
        }
        let is_held = |agent: usize| self.held.binary_search(&agent).is_ok();
        self.released |= scene.movable().all(is_held);
        let movers = (0..scene.agent_count()).filter(|&agent| self.released || !is_held(agent));
        Ok(Move::lockstep(movers))
    }
}
