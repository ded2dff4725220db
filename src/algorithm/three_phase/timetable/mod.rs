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

pub(super) use history::Histories;
pub(super) use initialization::depth as exploration_depth;
pub(crate) use plan::{Plan, Stage, StageId};
use rounds::Rounds;

use super::atlas::Atlas;
use super::label::{Class, Label};
use super::{Budget, Task, bytes};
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
        budget.begin_part(", or lower the bound or the size of the graph");
        let initialization =
            initialization::lengths(atlas.quotient(), exploration_depth(bound), budget)?;
        budget.begin_part(", or take a smaller graph or fewer agents");
        let seats = atlas.quotient().nodes().map(Label::of_class).collect();
        let expected = expected.iter().map(|&class| class as usize).collect();
        let first = Arc::new(Rounds::new(
            &atlas,
            seats,
            true,
            initialization,
            expected,
            budget,
        )?);
        Ok(Self {
            atlas,
            first,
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
    pub(crate) fn least_length(
        &self,
        class: Class,
        occupied: &[Class],
        budget: &Budget,
    ) -> Result<UBig> {
        Ok(self.after_second(
            &*self.second(occupied.iter().copied(), budget)?,
            &Label::late(class),
        ))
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
        self.shared(occupied.map(Label::of_class).collect(), start, budget)
    }

    /// The length of the route of a holder of `label` at the end of phase 2.
    fn after_second(&self, second: &Rounds, label: &Label) -> UBig {
        let seat = second
            .seats
            .partition_point(|seat| seat.class() < label.class());
        doubling::after_repeats(
            &second.finish[seat],
            self.atlas.round_trips(label.class()),
            label.bits().len(),
        )
    }

    /// The rounds of phase 3.
    fn third(&self, labels: Vec<Label>, budget: &Budget) -> Result<Arc<Rounds>> {
        let second = self.second(labels.iter().map(Label::class), budget)?;
        self.shared(labels, |label| self.after_second(&second, label), budget)
    }

    /// The rounds among `seats`. New ones must fit into what is left of `budget`.
    fn shared(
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
        let mut rest = budget.clone();
        rest.keep(
            self.later_bytes() + bytes::shared::<Rounds>(1) + bytes::block::<Label>(seats.len()),
            Task::Rounds,
        )?;
        let mut held = 0;
        let lengths = seats.iter().map(start).map(|length| {
            held += bytes::number(&length);
            rest.allow_bytes(held, Task::Rounds).map(|()| length)
        });
        let (lengths, all) = (lengths.collect::<Result<_>>()?, (0..seats.len()).collect());
        let rounds = Arc::new(Rounds::new(
            &self.atlas,
            seats.clone(),
            false,
            lengths,
            all,
            &mut rest,
        )?);
        self.later_bytes
            .store((rest.kept() - budget.kept()) as usize, Ordering::Relaxed);
        later.insert(seats, Arc::clone(&rounds));
        Ok(rounds)
    }
}
