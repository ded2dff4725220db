//! The states that a search has seen. They are compared whole, never by a digest.

use std::hash::Hash;
use std::sync::Arc;

use dashu_int::UBig;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Simulation;
use crate::algorithm::three_phase::{Mind, bytes};

/// A state of up to this many KiB counts once against the budget, and a larger one in proportion.
pub(super) const USUAL_WEIGHT: u64 = 12;

/// For each agent, the numbers of its memory and its position.
pub(super) type Key = Box<[[u32; 2]]>;

/// Many states share an agent's memory or position, so each of those is stored once, under a
/// number.
#[derive(Debug, Default)]
pub(super) struct States {
    minds: FxHashMap<Arc<Mind>, u32>,
    positions: FxHashMap<UBig, u32>,
    seen: FxHashSet<Key>,
    /// The addresses of the marked views that `minds` hold.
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
        let tables = bytes::block::<(Arc<Mind>, u32)>(self.minds.capacity())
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
        let numbers = simulation
            .world
            .agents
            .iter()
            .enumerate()
            .map(|(index, agent)| {
                let position = simulation.mover.position(index);
                let position_bytes = bytes::number(&position);
                let mind = match before.filter(|(before, _)| {
                    Arc::ptr_eq(before.world.agents[index].mind(), agent.mind())
                }) {
                    Some((_, key)) => key[index][0],
                    None => number(&mut self.minds, Arc::clone(agent.mind()), || {
                        let known = agent
                            .mind()
                            .views()
                            .filter(|view| !self.views.insert(Arc::as_ptr(view).addr()));
                        self.held_bytes +=
                            agent.mind().bytes() - known.map(|view| view.bytes()).sum::<usize>()
                    }),
                };
                [
                    mind,
                    number(&mut self.positions, position, || {
                        self.held_bytes += position_bytes
                    }),
                ]
            });
        let key: Key = numbers.collect();
        self.seen.insert(key.clone()).then(|| {
            self.held_bytes += bytes::block::<[u32; 2]>(key.len());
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

/// What the state of `simulation` counts for: its size in KiB, which is also a measure of the time
/// for a move.
pub(super) fn weight(simulation: &Simulation) -> u64 {
    (simulation.world.bytes() as u64 >> 10).max(USUAL_WEIGHT)
}
