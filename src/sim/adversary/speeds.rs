//! Constant speeds.

use std::num::NonZeroU32;

use super::{Adversary, Move, Scene};
use crate::Result;

/// Moves each agent at its own constant speed.
#[derive(Debug, Clone)]
pub struct Speeds(Vec<NonZeroU32>);

impl Speeds {
    /// Speeds for the agents in their order. A list that is too short is repeated.
    pub fn new(speeds: Vec<NonZeroU32>) -> Self {
        Self(speeds)
    }
}

impl Adversary for Speeds {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let speeds = self.0.iter().map(|speed| speed.get()).cycle();
        Ok(Move::at_speeds((0..scene.agent_count()).zip(speeds)))
    }
}
