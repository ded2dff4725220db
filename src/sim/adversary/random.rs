//! Seeded random schedules.

use super::{Adversary, Move, Scene};
use crate::seeded::{Purpose, Seeded};
use crate::{Count, Result};

const TOP_SPEED: usize = 4;
/// The leading bits of a distance that are drawn. The others are 0.
const RANDOM_BITS: usize = 12;
/// A long distance has fewer than this many bits less than the longest.
const LONG_SPREAD: usize = 4;
/// Where routes are unknown, a turn's ticks go up to about this part of the half-edges walked, and
/// this many more.
const TURN_DIVISOR: u64 = 64;
const SPARE_TICKS: u64 = 4;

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

    /// One of the two, with even chances.
    fn either(&mut self, one: usize, other: usize) -> usize {
        if self.dice.below(2) == 0 { one } else { other }
    }

    fn regroup(&mut self, scene: &Scene<'_>) {
        let mut agents: Vec<usize> = scene.movable().collect();
        self.dice.shuffle(&mut agents);
        let max_size = self.either(2, agents.len()).max(1);
        agents.truncate(1 + self.dice.below(max_size));
        agents.sort_unstable();
        let top_speed = self.either(1, TOP_SPEED);
        self.group.clear();
        for agent in agents {
            let speed = 1 + self.dice.below(top_speed) as u32;
            self.group.push((agent, speed));
        }
        // A power of two, up to about the square of twice the number of agents.
        let max_exponent = 2 * scene.agent_count().ilog2() as usize + 2;
        self.turns_left = 1 << self.dice.below(max_exponent + 1);
    }

    /// The first agent of the group that can move.
    fn first_mover(&self, scene: &Scene<'_>) -> Option<usize> {
        let mut agents = self.group.iter().map(|&(agent, _)| agent);
        agents.find(|&agent| scene.can_move(agent))
    }

    /// A number of ticks with at most as many bits as `remaining`, and half the time with nearly as
    /// many.
    fn distance(&mut self, remaining: &Count) -> Count {
        let max_bits = remaining.bits().max(1);
        let spread = self.either(max_bits.min(LONG_SPREAD), max_bits);
        let bits = max_bits - self.dice.below(spread);
        let leading = bits.min(RANDOM_BITS);
        Count::from(1 + self.dice.below(1 << leading) as u64).times_power_of_two(bits - leading)
    }
}

impl Adversary for Random {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        if self.turns_left == 0 || scene.turn() == 0 || self.first_mover(scene).is_none() {
            self.regroup(scene);
        }
        self.turns_left -= 1;
        let next = Move::at_speeds(self.group.clone());
        let mover = self.first_mover(scene);
        if let Some(run) = scene.steps() {
            // Events are rare and routes unknown, so every turn has a length, which grows with the
            // run.
            let walked = mover.map_or(0, |agent| run.position(agent));
            let longest = Count::from(walked / TURN_DIVISOR + SPARE_TICKS);
            return Ok(next.for_ticks(self.distance(&longest)));
        }
        // One move in three may stop short of the next event.
        if let Some(agent) = mover
            && self.dice.below(3) == 0
        {
            return Ok(next.for_ticks(self.distance(&scene.remaining(agent))));
        }
        Ok(next)
    }
}
