//! The paper's "perfectly synchronous" adversary.

use super::{Adversary, Move, Scene};
use crate::Result;

/// Moves all agents in lockstep. No algorithm can elect under it unless EC holds.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Synchronous;

impl Synchronous {
    /// The adversary.
    pub fn new() -> Self {
        Self
    }
}

impl Adversary for Synchronous {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        Ok(Move::lockstep(0..scene.agent_count()))
    }
}
