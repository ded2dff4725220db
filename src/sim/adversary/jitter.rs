//! Back and forth inside edges, as the paper's model allows.

use super::{Adversary, Move, Random, Scene};
use crate::Result;

/// Like [`Random`], but between its moves it shakes agents: it pulls those inside an edge back and
/// pushes them on again, so that meetings happen over and over.
#[derive(Debug, Clone)]
pub struct Jitter {
    random: Random,
    /// The agents that it has just pulled back.
    pulled: Vec<usize>,
}

impl Jitter {
    /// The adversary whose choices follow from `seed`.
    pub fn new(seed: u64) -> Self {
        Self {
            random: Random::new(seed),
            pulled: Vec::new(),
        }
    }
}

impl Adversary for Jitter {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let dice = &mut self.random.dice;
        if !self.pulled.is_empty() {
            let ticks = 1 + dice.below(2) as u64;
            return Ok(Move::lockstep(std::mem::take(&mut self.pulled)).for_ticks(ticks));
        }
        // In two turns of three, it pulls back three in four of those that are inside an edge.
        if dice.below(3) > 0 {
            self.pulled = scene
                .movable()
                .filter(|&agent| scene.is_inside_edge(agent) && dice.below(4) > 0)
                .collect();
        }
        if self.pulled.is_empty() {
            self.random.next_move(scene)
        } else {
            Ok(Move::back(self.pulled.clone()))
        }
    }
}
