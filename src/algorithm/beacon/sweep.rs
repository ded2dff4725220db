//! The sweep: so many tours of the graph that no wanderer can be left, reading the notes on the
//! way.
//!
//! A tour meets any agent that does not finish an edge meanwhile. So each tour either meets a
//! wanderer or costs it a step, and its patrols take it to a beacon within a number of steps that
//! the map tells.

use super::dice::Dice;
use super::map::{Look, Map};
use super::note::Note;
use super::patrol::Rota;
use super::tour::{SpanningTree, tour};
use crate::graph::{Port, Step};

/// Tours after the last wanderer is gone: one for it to sit down, one to read its note, and one to
/// spare.
const LAST_TOURS: u64 = 3;
/// Covers of all sheets that are walked on top, so that too few come about with a chance below
/// e^-50.
const SPARE_COVERS: u64 = 60;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Sweep {
    /// The steps of this round that have been taken, and the rounds after it.
    along: usize,
    rounds_left: u64,
    /// A tour, and after it a walk to another sheet if there may be several.
    round: Vec<Step>,
    tour_length: usize,
    sheets: Option<Sheets>,
    rota: Rota,
    /// Whether a beacon has sat down since the rounds were counted.
    has_new_beacon: bool,
    /// The nodes whose notes have been read, and the homes in those.
    is_read: Vec<bool>,
    pub(super) homes: Vec<bool>,
    pub(super) map: Map,
}

/// What it takes to get from sheet to sheet of a graph that covers the map.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Sheets {
    dice: Dice,
    tree: SpanningTree,
}

impl Sweep {
    /// The sweep from where the agent stands on `map`, on which a beacon sits.
    pub(super) fn new(map: Map, bound: u64, rota: Rota, dice: Dice) -> Self {
        let round = tour(&map.graph, map.here);
        let wait = rota.longest_wait(rota.steps_to_a_beacon(&map));
        let (rounds_left, sheets) = match map.max_sheets(bound) {
            1 => (wait.saturating_add(LAST_TOURS), None),
            sheets => {
                let rounds =
                    rounds_per_cover(sheets).saturating_mul(wait.saturating_add(SPARE_COVERS));
                (
                    rounds,
                    Some(Sheets {
                        dice,
                        tree: SpanningTree::new(&map.graph, map.here),
                    }),
                )
            }
        };
        let unmarked = vec![false; map.graph.node_count()];
        Self {
            along: round.len(),
            rounds_left,
            tour_length: round.len(),
            round,
            sheets,
            rota,
            has_new_beacon: false,
            is_read: unmarked.clone(),
            homes: unmarked,
            map,
        }
    }

    /// The port to leave by, or `None` when the sweep is over.
    #[inline]
    pub(super) fn exit(&mut self) -> Option<Port> {
        if self.along == self.round.len() {
            self.begin_round()?;
        }
        Some(self.round[self.along].exit)
    }

    #[cold]
    fn begin_round(&mut self) -> Option<()> {
        if std::mem::take(&mut self.has_new_beacon) {
            // The argument may as well start now, with the beacons that have sat down since.
            let wait = self
                .rota
                .longest_wait(self.rota.steps_to_a_beacon(&self.map));
            self.rounds_left = self.rounds_left.min(wait.saturating_add(LAST_TOURS));
        }
        self.rounds_left = self.rounds_left.checked_sub(1)?;
        self.along = 0;
        match &mut self.sheets {
            // Going back and forth keeps the agent's way short.
            None => {
                self.round.reverse();
                self.round
                    .iter_mut()
                    .for_each(|step| *step = step.reversed());
            }
            Some(Sheets { dice, tree }) => {
                self.round.truncate(self.tour_length);
                self.round
                    .extend(tree.random_subproduct(&self.map.graph, dice).steps());
            }
        }
        Some(())
    }

    /// Takes in a step and the node at its end. `None` if the map no longer holds.
    #[inline]
    pub(super) fn arrive<'a>(
        &mut self,
        step: Step,
        look: Look,
        notes: impl Iterator<Item = &'a Note>,
    ) -> Option<()> {
        self.along += 1;
        self.map.here = self.map.graph.step(self.map.here, step)?;
        let here = self.map.here as usize;
        if look != self.map.looks[here] {
            // A beacon that sits down in one sheet only is not on the map in all of them.
            let known = self.map.looks[here];
            if self.sheets.is_some() || look.degree != known.degree || look.beacons <= known.beacons
            {
                return None;
            }
            (
                self.map.looks[here],
                self.is_read[here],
                self.has_new_beacon,
            ) = (look, false, true);
        }
        if !self.is_read[here] {
            self.is_read[here] = true;
            for way in notes.flat_map(Note::ways) {
                self.homes[self.map.follow(self.map.here, way.back())? as usize] = true;
            }
        }
        Some(())
    }

    /// What the claim that nobody is left rests on, if it is not certain.
    pub(super) fn caveat(&self) -> Option<&'static str> {
        match (self.map.is_proven, &self.sheets) {
            (true, None) => None,
            (true, Some(_)) => Some("the sweep of sheets"),
            (false, None) => Some("the test walk"),
            (false, Some(_)) => Some("the test walk and the sweep of sheets"),
        }
    }

    pub(super) fn tour(&self) -> &[Step] {
        &self.round[..self.tour_length]
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let tree = self
            .sheets
            .as_ref()
            .map_or(0, |sheets| sheets.tree.heap_bytes());
        super::heap_bytes(&self.round) + 2 * self.homes.len() + tree + self.map.heap_bytes()
    }
}

/// Twice the expected rounds that visit all of `sheets`: one is reached within s(s-1), and
/// Matthews's bound gives the rest.
fn rounds_per_cover(sheets: u64) -> u64 {
    let (all, others) = (sheets as f64, (sheets - 1) as f64);
    (2.0 * all * others * (1.0 + libm::log(others))).ceil() as u64
}
