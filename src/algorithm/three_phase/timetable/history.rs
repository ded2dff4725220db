//! The paper's histories as grammars, stage by stage. It shares no arithmetic with the closed
//! forms, so an agent that walks these routes checks them.

use std::collections::BTreeMap;
use std::sync::Arc;

use dashu_int::UBig;

use super::rounds::{Rounds, SelfPairing};
use super::{Plan, Timetable};
use crate::algorithm::three_phase::atlas::List;
use crate::algorithm::three_phase::bytes;
use crate::algorithm::three_phase::label::{Class, Label};
use crate::graph::{Step, Trail};

/// Everything that an agent has walked up to the end of some stage. Its size is the number of
/// stages, while its length doubles with each. It ends where it begins.
#[derive(Debug)]
pub(in crate::algorithm::three_phase) enum Route {
    /// The depth-first walk of Initialization, from wherever the walker stands.
    Initialization { edges: UBig },
    /// `before`, then `trail`, `history` reversed, and `trail` reversed.
    Stage {
        before: Arc<Route>,
        trail: Trail,
        history: Arc<Route>,
        edges: UBig,
    },
}

impl Route {
    pub(in crate::algorithm::three_phase) fn edges(&self) -> &UBig {
        match self {
            Self::Initialization { edges } | Self::Stage { edges, .. } => edges,
        }
    }
}

/// The routes that have been written out so far. A method returns `None` past the limit on memory.
#[derive(Debug)]
pub(in crate::algorithm::three_phase) struct Histories {
    /// The route of each seat after the rounds of a phase, by the phase and the seats.
    after_rounds: BTreeMap<(u8, Vec<Label>), Vec<Arc<Route>>>,
    /// The route of a label after all of phase 2, by the label and the occupied classes.
    after_second: BTreeMap<(Label, Vec<Label>), Arc<Route>>,
    /// Each after those that it is made of.
    all: Vec<Arc<Route>>,
    bytes_left: usize,
}

impl Histories {
    pub(in crate::algorithm::three_phase) fn new(max_bytes: usize) -> Self {
        Self {
            after_rounds: BTreeMap::new(),
            after_second: BTreeMap::new(),
            all: Vec::new(),
            bytes_left: max_bytes,
        }
    }

    /// The paper's history of the label of `plan`: its whole route up to the end of that phase.
    pub(in crate::algorithm::three_phase) fn history(&mut self, plan: &Plan) -> Option<Arc<Route>> {
        let timetable = &*plan.timetable;
        let class_of = |seat: &Label| Label::of_class(seat.class());
        let mut classes: Vec<Label> = plan.rounds.seats.iter().map(class_of).collect();
        classes.dedup();
        match plan.phase {
            1 => self.after_first(timetable, plan.label.class()),
            2 => self.after_second(timetable, &plan.label, &classes),
            _ => self.after_rounds(timetable, 3, &plan.rounds, plan.seat, |histories, label| {
                histories.after_second(timetable, label, &classes)
            }),
        }
    }

    /// The history of `class` before phase 1.
    pub(in crate::algorithm::three_phase) fn initialization(
        timetable: &Timetable,
        class: Class,
    ) -> Arc<Route> {
        let edges = timetable.initialization(class) >> 1;
        Arc::new(Route::Initialization { edges })
    }

    fn after_first(&mut self, timetable: &Timetable, class: Class) -> Option<Arc<Route>> {
        self.after_rounds(timetable, 1, &timetable.first, class as usize, |_, seat| {
            Some(Self::initialization(timetable, seat.class()))
        })
    }

    fn after_second(
        &mut self,
        timetable: &Timetable,
        label: &Label,
        classes: &[Label],
    ) -> Option<Arc<Route>> {
        let key = (label.clone(), classes.to_vec());
        if let Some(route) = self.after_second.get(&key) {
            return Some(Arc::clone(route));
        }
        let seat = classes.partition_point(|seat| seat.class() < label.class());
        let rounds = Rounds::unplayed(classes.to_vec(), SelfPairing::SitsOut);
        let mut own = self.after_rounds(timetable, 2, &rounds, seat, |histories, seat| {
            histories.after_first(timetable, seat.class())
        })?;
        for position in 0..label.bits().len() {
            // Until this bit, a holder of the flipped prefix has walked the same route.
            let list = timetable.atlas.list(label, &label.flipped_at(position));
            [own, _] = self.block([Arc::clone(&own), own], list)?;
        }
        self.after_second.insert(key, Arc::clone(&own));
        Some(own)
    }

    /// The route of `seat` after all of `rounds`, before which each seat has walked its `start`.
    fn after_rounds(
        &mut self,
        timetable: &Timetable,
        phase: u8,
        rounds: &Rounds,
        seat: usize,
        start: impl Fn(&mut Self, &Label) -> Option<Arc<Route>>,
    ) -> Option<Arc<Route>> {
        let key = (phase, rounds.seats.clone());
        if !self.after_rounds.contains_key(&key) {
            let mut routes = Vec::new();
            for seat in &rounds.seats {
                routes.push(start(self, seat)?);
            }
            for round in 0..routes.len() {
                for (seat, partner) in rounds.pairs(round) {
                    let before = [seat, partner].map(|seat| Arc::clone(&routes[seat]));
                    let list = rounds.list(&timetable.atlas, seat, partner);
                    [routes[seat], routes[partner]] = self.block(before, list)?;
                }
            }
            self.after_rounds.insert(key.clone(), routes);
        }
        Some(Arc::clone(&self.after_rounds[&key][seat]))
    }

    /// Two routes after their stages with each other; the first walks `list` and the second its
    /// reverse.
    fn block(
        &mut self,
        [mut own, mut other]: [Arc<Route>; 2],
        list: List<'_>,
    ) -> Option<[Arc<Route>; 2]> {
        for index in 0..list.len() {
            let trail = list.trail(index);
            let theirs = self.stage(&other, trail.reversed(), &own)?;
            own = self.stage(&own, trail, &other)?;
            other = theirs;
        }
        Some([own, other])
    }

    /// The route `before`, and then one stage along `trail` against `history`.
    fn stage(
        &mut self,
        before: &Arc<Route>,
        trail: Trail,
        history: &Arc<Route>,
    ) -> Option<Arc<Route>> {
        let edges = before.edges() + history.edges() + 2 * trail.len();
        let bytes = size_of::<Arc<Route>>()
            + bytes::shared::<Route>(1)
            + bytes::shared::<Step>(trail.len())
            + bytes::number(&edges);
        self.bytes_left = self.bytes_left.checked_sub(bytes)?;
        let route = Arc::new(Route::Stage {
            before: Arc::clone(before),
            trail,
            history: Arc::clone(history),
            edges,
        });
        self.all.push(Arc::clone(&route));
        Some(route)
    }
}

/// The last route goes first, so that dropping one never recurses through all its stages.
impl Drop for Histories {
    fn drop(&mut self) {
        self.after_rounds.clear();
        self.after_second.clear();
        while self.all.pop().is_some() {}
    }
}
