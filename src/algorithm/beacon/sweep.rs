//! The sweep: so many tours of the graph that no wanderer can be left, reading the notes on the
//! way.
//!
//! A tour meets any agent that does not finish an edge meanwhile. So each tour either meets a
//! wanderer or costs it a step, and its patrols take it to a beacon within a number of steps that
//! the map tells.

use super::bytes::heap_bytes;
use super::map::{ColouredMap, NodeLook};
use super::note::BeaconNote;
use super::patrol::PatrolSchedule;
use super::random::SplitMix;
use super::tour::{MapSpanningTree, tour};
use crate::graph::{Port, Step};

/// Tours after the last wanderer is gone: one for it to sit down, one to read its note, and one to
/// spare.
const LAST_TOURS: u64 = 3;
/// Covers of all sheets that are walked on top, so that too few come about with a chance below
/// e^-50.
const SPARE_COVERS: u64 = 60;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Sweep {
    /// The steps of this round that have been taken.
    steps_taken: usize,
    /// The rounds after this one.
    rounds_left: u64,
    /// A tour, and after it a walk to another sheet if there may be several.
    round: Vec<Step>,
    tour_length: usize,
    sheets: Option<Sheets>,
    schedule: PatrolSchedule,
    /// Whether a beacon has sat down since the rounds were counted.
    has_new_beacon: bool,
    /// For each node, whether its notes have been read.
    is_read: Vec<bool>,
    /// For each node, whether a note has shown it to be a home.
    pub(super) homes: Vec<bool>,
    pub(super) map: ColouredMap,
}

/// What it takes to get from sheet to sheet of a graph that covers the map.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Sheets {
    random: SplitMix,
    tree: MapSpanningTree,
}

/// What the scout sees does not fit its map, so it has to map again.
pub(super) struct OutdatedMap;

impl Sweep {
    /// The sweep from where the agent stands on `map`, on which a beacon sits.
    pub(super) fn new(
        map: ColouredMap,
        bound: u64,
        schedule: PatrolSchedule,
        random: SplitMix,
    ) -> Self {
        let round = tour(&map.graph, map.here);
        let steps_until_found = schedule.steps_until_found(&map);
        let mut rounds_left = steps_until_found.saturating_add(LAST_TOURS);
        let mut sheets = None;
        let max_sheets = map.max_sheets(bound);
        if max_sheets != 1 {
            let covers = steps_until_found.saturating_add(SPARE_COVERS);
            rounds_left = rounds_per_cover(max_sheets).saturating_mul(covers);
            let tree = MapSpanningTree::new(&map.graph, map.here);
            sheets = Some(Sheets { random, tree });
        }
        let unmarked = vec![false; map.graph.node_count()];
        Self {
            steps_taken: round.len(),
            rounds_left,
            tour_length: round.len(),
            round,
            sheets,
            schedule,
            has_new_beacon: false,
            is_read: unmarked.clone(),
            homes: unmarked,
            map,
        }
    }

    /// The port to leave by, or `None` when the sweep is over.
    #[inline]
    pub(super) fn exit(&mut self) -> Option<Port> {
        if self.steps_taken == self.round.len() {
            self.begin_round()?;
        }
        Some(self.round[self.steps_taken].exit)
    }

    /// `None` if no round is left.
    #[cold]
    fn begin_round(&mut self) -> Option<()> {
        if std::mem::take(&mut self.has_new_beacon) {
            // The argument may as well start now, with the beacons that have sat down since.
            let steps_until_found = self.schedule.steps_until_found(&self.map);
            let rounds = steps_until_found.saturating_add(LAST_TOURS);
            self.rounds_left = self.rounds_left.min(rounds);
        }
        self.rounds_left = self.rounds_left.checked_sub(1)?;
        self.steps_taken = 0;
        match &mut self.sheets {
            // Going back and forth keeps the agent's way short.
            None => {
                self.round.reverse();
                for step in &mut self.round {
                    *step = step.reversed();
                }
            }
            Some(Sheets { random, tree }) => {
                self.round.truncate(self.tour_length);
                let to_next_sheet = tree.random_subproduct(&self.map.graph, random);
                self.round.extend(to_next_sheet.steps());
            }
        }
        Some(())
    }

    /// Takes in a step and the node at its end.
    #[inline]
    pub(super) fn arrive<'a>(
        &mut self,
        step: Step,
        look: NodeLook,
        notes: impl Iterator<Item = &'a BeaconNote>,
    ) -> Result<(), OutdatedMap> {
        let map = &mut self.map;
        self.steps_taken += 1;
        map.here = map.graph.step(map.here, step).ok_or(OutdatedMap)?;
        let here = map.here as usize;
        let known = map.looks[here];
        if look != known {
            let is_new_beacon = look.degree == known.degree && look.beacons > known.beacons;
            // A beacon that sits down in one sheet only is not on the map in all of them.
            if !is_new_beacon || self.sheets.is_some() {
                return Err(OutdatedMap);
            }
            map.looks[here] = look;
            self.is_read[here] = false;
            self.has_new_beacon = true;
        }
        if !self.is_read[here] {
            self.is_read[here] = true;
            for way in notes.flat_map(BeaconNote::ways) {
                let home = map.follow(map.here, way.back()).ok_or(OutdatedMap)?;
                self.homes[home as usize] = true;
            }
        }
        Ok(())
    }

    /// What the claim that nobody is left rests on, if it is not certain.
    pub(super) fn caveat(&self) -> Option<&'static str> {
        match (self.map.is_certain, &self.sheets) {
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
        let tree = match &self.sheets {
            Some(sheets) => sheets.tree.heap_bytes(),
            None => 0,
        };
        let flags = self.is_read.len() + self.homes.len();
        heap_bytes(&self.round) + flags + tree + self.map.heap_bytes()
    }
}

/// Twice the expected rounds that visit all of `sheets`: one is reached within s(s-1), and
/// Matthews's bound gives the rest.
fn rounds_per_cover(sheets: u64) -> u64 {
    let all = sheets as f64;
    let others = (sheets - 1) as f64;
    (2.0 * all * others * (1.0 + libm::log(others))).ceil() as u64
}
