//! The order of the stages, and the length of anybody's route before any of them.
//!
//! All of it follows from the atlas, the bound and facts that all agents share by then: the
//! occupied classes in phase 2, the labels in use in phase 3. Each agent asks with its own facts,
//! and equal questions share one answer. That saves work and carries no information between agents.

mod doubling;
mod history;
mod initialization;
mod plan;
mod rounds;
mod stripes;
#[cfg(test)]
mod tests;
mod threads;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use dashu_int::UBig;
use dashu_int::ops::BitTest;

pub(super) use history::{Histories, Route};
pub(super) use initialization::initialization_depth;
pub(crate) use plan::{Plan, Stage, StageId};
use rounds::{Rounds, SelfPairing};

use super::atlas::Atlas;
use super::label::{Class, Label};
use super::{Advice, Budget, Task, bytes};
use crate::Result;

/// What every agent works out from its view and its knowledge.
#[derive(Debug)]
pub(crate) struct Timetable {
    atlas: Atlas,
    first: Arc<Rounds>,
    /// The rounds of phases 2 and 3, by their seats.
    later: Mutex<BTreeMap<Vec<Label>, Arc<Rounds>>>,
    /// The memory of `later`, which is in no budget since clones of a run share it.
    later_bytes: AtomicUsize,
}

impl Timetable {
    /// Stages between the `expected` classes, which ascend, are ready to be looked up. Any other
    /// takes as long as all of phase 1 to work out, and comes out the same.
    pub(crate) fn new(
        atlas: Atlas,
        bound: u64,
        expected: &[Class],
        budget: &mut Budget,
    ) -> Result<Self> {
        budget.begin_part(Advice::SmallerGraphOrBound);
        let start = initialization::lengths(atlas.quotient(), initialization_depth(bound), budget)?;
        budget.begin_part(Advice::SmallerGraphOrFewerAgents);
        let seats = atlas.quotient().nodes().map(Label::of_class).collect();
        let expected = expected.iter().map(|&class| class as usize).collect();
        let pairing = SelfPairing::WalksPalindromes;
        let first = Rounds::new(&atlas, seats, pairing, start, expected, budget)?;
        Ok(Self {
            atlas,
            first: Arc::new(first),
            later: Mutex::default(),
            later_bytes: AtomicUsize::new(0),
        })
    }

    pub(crate) fn atlas(&self) -> &Atlas {
        &self.atlas
    }

    /// The half-edges that Initialization takes from a node of `class`.
    pub(crate) fn initialization(&self, class: Class) -> &UBig {
        &self.first.start[class as usize]
    }

    /// The bits of the length of the route of `class` at the end of phase 1.
    pub(crate) fn first_phase_bits(&self, class: Class) -> usize {
        self.first.finish[class as usize].bit_len()
    }

    /// The fewest half-edges that an agent of `class` walks in phases 1 and 2, among `occupied`
    /// classes.
    pub(crate) fn min_length(
        &self,
        class: Class,
        occupied: &[Class],
        budget: &Budget,
    ) -> Result<UBig> {
        let second = self.second(occupied.iter().copied(), budget)?;
        Ok(self.after_second(&second, &Label::late(class)))
    }

    /// The memory that the rounds of phases 2 and 3 have taken so far.
    pub(crate) fn later_bytes(&self) -> usize {
        self.later_bytes.load(Ordering::Relaxed)
    }

    /// The rounds with which phase 2 begins.
    fn second(
        &self,
        occupied: impl Iterator<Item = Class>,
        budget: &Budget,
    ) -> Result<Arc<Rounds>> {
        let start = |class: &Label| UBig::clone(&self.first.finish[class.class() as usize]);
        self.later_rounds(occupied.map(Label::of_class).collect(), start, budget)
    }

    /// The length of the route of a holder of `label` at the end of phase 2.
    fn after_second(&self, second: &Rounds, label: &Label) -> UBig {
        let class = label.class();
        let seat = second.seats.partition_point(|seat| seat.class() < class);
        let edges = self.atlas.round_trips(class);
        doubling::after_repeats(&second.finish[seat], edges, label.bits().len())
    }

    /// The rounds of phase 3.
    fn third(&self, labels: Vec<Label>, budget: &Budget) -> Result<Arc<Rounds>> {
        let second = self.second(labels.iter().map(Label::class), budget)?;
        self.later_rounds(labels, |label| self.after_second(&second, label), budget)
    }

    /// The rounds among `seats`, each of which has walked its `start` before them. New ones must
    /// fit into what is left of `budget`.
    fn later_rounds(
        &self,
        mut seats: Vec<Label>,
        start: impl Fn(&Label) -> UBig,
        budget: &Budget,
    ) -> Result<Arc<Rounds>> {
        seats.sort_unstable();
        seats.dedup();
        let mut later = self.later.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(rounds) = later.get(&seats) {
            return Ok(Arc::clone(rounds));
        }
        let count = seats.len();
        let mut rest = budget.clone();
        let entry_bytes = bytes::shared::<Rounds>(1) + bytes::block::<Label>(count);
        rest.keep(self.later_bytes() + entry_bytes, Task::Rounds)?;
        let mut lengths = Vec::with_capacity(count);
        let mut held = 0;
        for seat in &seats {
            rest.check_cancelled()?;
            let length = start(seat);
            held += bytes::number(&length);
            rest.allow_bytes(held, Task::Rounds)?;
            lengths.push(length);
        }
        let all = (0..count).collect();
        let pairing = SelfPairing::SitsOut;
        let rounds = Rounds::new(&self.atlas, seats.clone(), pairing, lengths, all, &mut rest)?;
        let rounds = Arc::new(rounds);
        let later_bytes = (rest.kept() - budget.kept()) as usize;
        self.later_bytes.store(later_bytes, Ordering::Relaxed);
        later.insert(seats, Arc::clone(&rounds));
        Ok(rounds)
    }
}
