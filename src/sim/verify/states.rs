//! The states that a search has seen. They are compared whole, never by a digest.

use std::collections::hash_map::Entry;
use std::sync::Arc;

use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Simulation;
use crate::algorithm::three_phase::{MemoryState, bytes};

/// A state of up to this many KiB counts once against the budget, and a larger one in proportion.
pub(super) const USUAL_WEIGHT: u64 = 12;

/// One agent in a state, by the numbers of its memory and its position.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct AgentKey {
    memory: u32,
    position: u32,
}

/// A state, agent by agent.
pub(super) type Key = Box<[AgentKey]>;

/// Many states share an agent's memory or position, so each of those is stored once, under a
/// number.
#[derive(Debug, Default)]
pub(super) struct States {
    memories: FxHashMap<Arc<MemoryState>, u32>,
    positions: FxHashMap<UBig, u32>,
    seen: FxHashSet<Key>,
    /// The addresses of the marked views that `memories` hold.
    views: FxHashSet<usize>,
    /// The memory that the entries of these tables point to.
    held_bytes: usize,
}

impl States {
    pub(super) fn count(&self) -> u64 {
        self.seen.len() as u64
    }

    pub(super) fn bytes(&self) -> usize {
        // A table that grows is there in both sizes for a moment, which is three times its entries.
        let tables = bytes::block::<(Arc<MemoryState>, u32)>(self.memories.capacity())
            + bytes::block::<(UBig, u32)>(self.positions.capacity())
            + bytes::block::<usize>(self.views.capacity())
            + bytes::block::<Key>(self.seen.capacity());
        self.held_bytes + 3 * tables
    }

    /// Adds the state of `simulation`, and returns its key if it is new. Agents whose memory is
    /// still that of the state `before` need not be looked up again.
    pub(super) fn insert(
        &mut self,
        simulation: &Simulation,
        before: Option<(&Simulation, &Key)>,
    ) -> Option<Key> {
        let agents = &simulation.world.agents;
        let mut key = Vec::with_capacity(agents.len());
        for (agent, program) in agents.iter().enumerate() {
            let state = program.state();
            let memory = match before {
                Some((before, key)) if Arc::ptr_eq(before.world.agents[agent].state(), state) => {
                    key[agent].memory
                }
                _ => self.memory_number(state),
            };
            let position = self.position_number(simulation.mover.position(agent));
            key.push(AgentKey { memory, position });
        }
        let key = Key::from(key);
        if !self.seen.insert(key.clone()) {
            return None;
        }
        self.held_bytes += bytes::block::<AgentKey>(key.len());
        Some(key)
    }

    fn memory_number(&mut self, state: &Arc<MemoryState>) -> u32 {
        let free = self.memories.len() as u32;
        match self.memories.entry(Arc::clone(state)) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.held_bytes += state.bytes();
                for view in state.views() {
                    let is_counted = !self.views.insert(Arc::as_ptr(view).addr());
                    if is_counted {
                        self.held_bytes -= view.bytes();
                    }
                }
                *new.insert(free)
            }
        }
    }

    fn position_number(&mut self, position: UBig) -> u32 {
        let free = self.positions.len() as u32;
        match self.positions.entry(position) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(new) => {
                self.held_bytes += bytes::number(new.key());
                *new.insert(free)
            }
        }
    }
}

/// What the state of `simulation` counts for: its size in KiB, which is also a measure of the time
/// for a move.
pub(super) fn weight(simulation: &Simulation) -> u64 {
    (simulation.world.bytes() as u64 / 1024).max(USUAL_WEIGHT)
}
