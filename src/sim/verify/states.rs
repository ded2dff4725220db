//! The states that a search has seen. They are compared whole, never by a digest.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Simulation;
use crate::agent::Mind;

/// Many states share an agent's memory or position, so each of those is stored once, under a number.
#[derive(Debug, Default)]
pub(super) struct States {
    minds: FxHashMap<Mind, u32>,
    positions: FxHashMap<UBig, u32>,
    seen: FxHashSet<Box<[u32]>>,
    /// About how much memory all this takes.
    pub(super) bytes: u64,
}

impl States {
    pub(super) fn count(&self) -> u64 {
        self.seen.len() as u64
    }

    /// Adds the state of `simulation`, and says whether it is new.
    pub(super) fn insert(&mut self, simulation: &Simulation) -> bool {
        let mut key = Vec::with_capacity(2 * simulation.world.agents.len());
        for (index, agent) in simulation.world.agents.iter().enumerate() {
            let position = simulation.mover.position(index);
            let position_bytes = position.bit_len() as u64 / 8;
            let mind = self.minds.get(agent.mind()).copied().unwrap_or_else(|| {
                let number = self.minds.len() as u32;
                self.minds.insert(agent.mind().clone(), number);
                self.bytes += 1500 + 64 * agent.memories() as u64 + position_bytes;
                number
            });
            let fresh = self.positions.len() as u32;
            let position = *self.positions.entry(position).or_insert_with(|| {
                self.bytes += 96 + position_bytes;
                fresh
            });
            key.extend([mind, position]);
        }
        let bytes = 64 + 4 * key.len() as u64;
        let is_new = self.seen.insert(key.into());
        self.bytes += u64::from(is_new) * bytes;
        is_new
    }
}

/// About how many KiB a copy of `simulation` takes, which is also a measure of the time for a move.
pub(super) fn weight(simulation: &Simulation) -> u64 {
    let agents = &simulation.world.agents;
    let memories: usize = agents.iter().map(|agent| agent.memories()).sum();
    let longest = agents
        .iter()
        .filter_map(|agent| agent.plan())
        .map(|plan| plan.end().bit_len() / 8)
        .max()
        .unwrap_or(0);
    let graph = simulation.world.setting.graph().port_count();
    ((agents.len() * (1000 + 6 * longest + 8 * graph) + 64 * memories) / 1024) as u64
}
