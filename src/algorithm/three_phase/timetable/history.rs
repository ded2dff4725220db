//! The paper's histories as grammars, stage by stage. It shares no arithmetic with the closed forms,
//! so an agent that walks these routes checks them.

use std::sync::Arc;

use super::rounds::Rounds;
use super::{Plan, Timetable};
use crate::algorithm::three_phase::atlas::List;
use crate::algorithm::three_phase::label::Label;
use crate::algorithm::three_phase::route::Route;

impl Plan {
    /// The agent's whole route up to the end of this phase.
    pub(in crate::algorithm::three_phase) fn route(&self) -> Arc<Route> {
        let timetable = &*self.timetable;
        let first = play(timetable, &timetable.first, |_| Arc::new(Route::Initialization));
        if self.phase == 1 {
            return Arc::clone(&first[self.seat]);
        }
        let mut classes: Vec<Label> =
            self.rounds.seats.iter().map(|seat| Label::of_class(seat.class())).collect();
        classes.dedup();
        let rounds = Rounds::unplayed(classes, false);
        let second = play(timetable, &rounds, |class| Arc::clone(&first[class.class() as usize]));
        let after_second = |label: &Label| {
            let mut own =
                Arc::clone(&second[rounds.seats.partition_point(|seat| seat.class() < label.class())]);
            for position in 0..label.bits().len() {
                // Until this bit, a holder of the flipped prefix has walked the same route.
                [own, _] =
                    block([Arc::clone(&own), own], timetable.atlas.list(label, &label.flipped_at(position)));
            }
            own
        };
        if self.phase == 2 {
            return after_second(&self.label);
        }
        play(timetable, &self.rounds, after_second).swap_remove(self.seat)
    }
}

/// The route of each seat after all of `rounds`.
fn play(timetable: &Timetable, rounds: &Rounds, start: impl Fn(&Label) -> Arc<Route>) -> Vec<Arc<Route>> {
    let mut routes: Vec<Arc<Route>> = rounds.seats.iter().map(start).collect();
    for round in 0..routes.len() {
        for (seat, partner) in rounds.pairs(round) {
            let before = [seat, partner].map(|seat| Arc::clone(&routes[seat]));
            [routes[seat], routes[partner]] = block(before, rounds.list(&timetable.atlas, seat, partner));
        }
    }
    routes
}

/// Two routes after their stages with each other; the first walks `list` and the second its reverse.
fn block([mut own, mut other]: [Arc<Route>; 2], list: List<'_>) -> [Arc<Route>; 2] {
    for index in 0..list.len() {
        let trail = list.trail(index);
        let theirs =
            Route::Stage { before: Arc::clone(&other), trail: trail.reversed(), history: Arc::clone(&own) };
        own = Arc::new(Route::Stage { before: own, trail, history: other });
        other = Arc::new(theirs);
    }
    [own, other]
}
