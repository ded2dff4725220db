//! The order of the stages, and the length of anybody's route before any of them.
//!
//! All of it follows from the atlas, the bound and facts that all agents share by then: the occupied
//! classes in phase 2, the labels in use in phase 3. Each agent asks with its own facts, and equal
//! questions share one answer. That saves work and carries no information between agents.

mod doubling;
mod history;
mod initialization;
mod plan;
mod rounds;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use dashu_int::UBig;
use dashu_int::ops::BitTest;

pub(super) use initialization::depth as exploration_depth;
pub(crate) use plan::{Plan, Stage, StageId};
use rounds::Rounds;

use super::Budget;
use super::atlas::Atlas;
use super::label::{Class, Label};
use crate::Result;

/// What every agent works out from its view and its knowledge.
#[derive(Debug)]
pub(crate) struct Timetable {
    atlas: Atlas,
    initialization: Vec<UBig>,
    first: Arc<Rounds>,
    /// The rounds of phases 2 and 3, by their seats.
    later: Mutex<BTreeMap<Vec<Label>, Arc<Rounds>>>,
}

impl Timetable {
    pub(crate) fn new(atlas: Atlas, bound: u64, budget: Budget) -> Result<Self> {
        let mut budget = budget.or_else(", or lower the bound or the size of the graph");
        let initialization =
            initialization::lengths(atlas.quotient(), exploration_depth(bound), &mut budget)?;
        let seats = atlas.quotient().nodes().map(Label::of_class).collect();
        let first = Arc::new(Rounds::new(&atlas, seats, true, initialization.clone()));
        Ok(Self { atlas, initialization, first, later: Mutex::default() })
    }

    pub(crate) fn atlas(&self) -> &Atlas {
        &self.atlas
    }

    /// The half-edges that Initialization takes from a node of `class`.
    pub(crate) fn initialization(&self, class: Class) -> &UBig {
        &self.initialization[class as usize]
    }

    /// The fewest half-edges that an agent of `class` walks in phases 1 and 2, among `occupied` classes.
    pub(crate) fn least_length(&self, class: Class, occupied: &[Class]) -> UBig {
        self.after_second(&self.second(occupied.iter().copied()), &Label::late(class))
    }

    /// About how much work it takes both parties to look up a stage, as a mean over the phases.
    pub(crate) fn lookup_work(&self, agents: usize) -> u64 {
        let (classes, first) = (self.first.seats.len(), self.first.finish[0].bit_len());
        let last = first + self.atlas.most_stages(agents - 1) as usize;
        let phases = [(classes, first), (classes.min(agents), first), (agents, last)];
        phases
            .iter()
            .map(|&(seats, bits)| rounds::lookup_work(seats, bits) / 3 * 2)
            .fold(0, u64::saturating_add)
            .min(u64::MAX / 2)
    }

    /// The rounds with which phase 2 begins.
    fn second(&self, occupied: impl Iterator<Item = Class>) -> Arc<Rounds> {
        self.shared(occupied.map(Label::of_class).collect(), |class| {
            self.first.finish[class.class() as usize].clone()
        })
    }

    /// The length of the route of a holder of `label` at the end of phase 2.
    fn after_second(&self, second: &Rounds, label: &Label) -> UBig {
        let seat = second.seats.partition_point(|seat| seat.class() < label.class());
        doubling::after_repeats(
            &second.finish[seat],
            self.atlas.round_trips(label.class()),
            label.bits().len(),
        )
    }

    /// The rounds of phase 3.
    fn third(&self, labels: Vec<Label>) -> Arc<Rounds> {
        let second = self.second(labels.iter().map(Label::class));
        self.shared(labels, |label| self.after_second(&second, label))
    }

    fn shared(&self, mut seats: Vec<Label>, start: impl Fn(&Label) -> UBig) -> Arc<Rounds> {
        seats.sort_unstable();
        seats.dedup();
        let mut later = self.later.lock().unwrap_or_else(PoisonError::into_inner);
        let rounds = later.entry(seats).or_insert_with_key(|seats| {
            Arc::new(Rounds::new(&self.atlas, seats.clone(), false, seats.iter().map(start).collect()))
        });
        Arc::clone(rounds)
    }
}
