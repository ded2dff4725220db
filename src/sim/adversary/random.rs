//! Seeded random schedules.

use super::{Adversary, Move, Scene};
use crate::seeded::{Purpose, Seeded};
use crate::{Count, Result};

const TOP_SPEED: usize = 4;

/// Moves random groups of agents at random speeds, for random distances.
///
/// It keeps a group for a random number of turns, so that others fall whole phases behind. Routes
/// grow exponentially, so it draws a distance by its number of digits.
#[derive(Debug, Clone)]
pub struct Random {
    pub(super) dice: Seeded,
    group: Vec<(usize, u32)>,
    turns_left: usize,
}

impl Random {
    /// The adversary whose choices follow from `seed`.
    pub fn new(seed: u64) -> Self {
        Self {
            dice: Seeded::new(seed, Purpose::Adversary),
            group: Vec::new(),
            turns_left: 0,
        }
    }

    fn regroup(&mut self, scene: &Scene<'_>) {
        let mut agents: Vec<usize> = scene.movable().collect();
        self.dice.shuffle(&mut agents);
        let most = if self.dice.below(2) == 0 {
            2
        } else {
            agents.len()
        };
        agents.truncate(1 + self.dice.below(most.max(1)));
        agents.sort_unstable();
        let top = if self.dice.below(2) == 0 {
            1
        } else {
            TOP_SPEED
        };
        self.group = agents
            .into_iter()
            .map(|agent| (agent, 1 + self.dice.below(top) as u32))
            .collect();
        self.turns_left = 1
            << self
                .dice
                .below(2 * scene.agent_count().ilog2() as usize + 3);
    }

    /// A number of ticks with at most as many bits as `remaining`, and half the time with nearly as
    /// many.
    fn distance(&mut self, remaining: &Count) -> Count {
        let most = remaining.bits().max(1);
        let spread = if self.dice.below(2) == 0 {
            most.min(4)
        } else {
            most
        };
        let bits = most - self.dice.below(spread);
        let leading = bits.min(12);
        Count::from(1 + self.dice.below(1 << leading) as u64).times_power_of_two(bits - leading)
    }
}

impl Adversary for Random {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        let first_mover = |group: &[(usize, u32)]| {
            group
                .iter()
                .map(|&(agent, _)| agent)
                .find(|&agent| scene.can_move(agent))
        };
        if self.turns_left == 0 || scene.turn() == 0 || first_mover(&self.group).is_none() {
            self.regroup(scene);
        }
        self.turns_left -= 1;
        let next = Move::at_speeds(self.group.clone());
        if scene.steps().is_some() {
            // Events are rare and routes unknown, so every turn has a length, which grows with the
            // run.
            let walked = first_mover(&self.group).and_then(|agent| scene.position(agent).to_u64());
            return Ok(next.for_ticks(self.distance(&Count::from(walked.unwrap_or(0) / 64 + 4))));
        }
        Ok(
            match first_mover(&self.group).filter(|_| self.dice.below(3) == 0) {
                Some(agent) => next.for_ticks(self.distance(&scene.remaining(agent))),
                None => next,
            },
        )
    }
}
