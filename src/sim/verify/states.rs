//! The states that a search has seen. They are compared whole, never by a digest.

use std::hash::Hash;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Simulation;
use crate::algorithm::three_phase::Mind;

/// For each agent, the numbers of its memory and its position.
pub(super) type Key = Box<[[u32; 2]]>;

/// Many states share an agent's memory or position, so each of those is stored once, under a number.
#[derive(Debug, Default)]
pub(super) struct States {
    minds: FxHashMap<Arc<Mind>, u32>,
    positions: FxHashMap<UBig, u32>,
    seen: FxHashSet<Key>,
    /// About how much memory all this takes.
    pub(super) bytes: u64,
}

impl States {
    pub(super) fn count(&self) -> u64 {
        self.seen.len() as u64
    }

    /// Adds the state of `simulation`, and returns its key if it is new. Agents whose memory is still
    /// that of the state `before` need not be looked up again.
    pub(super) fn insert(
        &mut self,
        simulation: &Simulation,
        before: Option<(&Simulation, &Key)>,
    ) -> Option<Key> {
        let numbers = simulation.world.agents.iter().enumerate().map(|(index, agent)| {
            let position = simulation.mover.position(index);
            let position_bytes = position.bit_len() as u64 / 8;
            let mind = match before
                .filter(|(before, _)| Arc::ptr_eq(before.world.agents[index].mind(), agent.mind()))
            {
                Some((_, key)) => key[index][0],
                None => number(&mut self.minds, Arc::clone(agent.mind()), || {
                    self.bytes += 1500 + 64 * agent.memories() as u64 + position_bytes
                }),
            };
            [mind, number(&mut self.positions, position, || self.bytes += 96 + position_bytes)]
        });
        let key: Key = numbers.collect();
        self.seen.insert(key.clone()).then(|| {
            self.bytes += 64 + 8 * key.len() as u64;
            key
        })
    }
}

/// The number of `value`, which gets the next free one if it is new.
fn number<T: Hash + Eq>(numbers: &mut FxHashMap<T, u32>, value: T, if_new: impl FnOnce()) -> u32 {
    let free = numbers.len() as u32;
    *numbers.entry(value).or_insert_with(|| {
        if_new();
        free
    })
}

/// About how many KiB a copy of `simulation` takes with its marked views, which is also a measure of the
/// time for a move.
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
    ((agents.len() * (1000 + 6 * longest + 32 * graph) + 64 * memories) / 1024) as u64
}
