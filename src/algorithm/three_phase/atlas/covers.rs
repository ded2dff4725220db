//! Every simple connected cover of a quotient, up to isomorphism, by backtracking.

use std::ops::Range;

use super::candidate::{Candidate, is_least};
use super::frame::{Frame, Table};
use crate::Result;
use crate::algorithm::three_phase::{Budget, Task, bytes};

const TASK: Task = Task::Candidates;
const OPEN: u32 = u32::MAX;

/// The covers with at most `most_sheets` nodes in a fibre, the smaller first.
pub(super) fn enumerate(
    frame: &Frame<'_>,
    most_sheets: u32,
    budget: &mut Budget,
) -> Result<Vec<Candidate>> {
    let width = frame.chords.len();
    let mut search = Search {
        frame,
        table: vec![OPEN; width],
        sheets: 1,
        choices: Vec::new(),
        joined: vec![false],
    };
    let mut found = Vec::new();
    let (mut slot, mut from_sheet) = (0, 0);
    loop {
        while search.table.get(slot).is_some_and(|&entry| entry != OPEN) {
            slot += 1;
        }
        let choice = if slot == search.table.len() {
            budget.spend(4 * slot + 400, TASK)?;
            if is_least(&search.table, search.sheets, |work| {
                budget.spend(work, TASK)
            })? {
                let candidate =
                    Candidate::canonical(frame, &search.table, search.sheets, |work| {
                        budget.spend(work, TASK)
                    })?;
                budget.spend(32 * candidate.graph.port_count(), TASK)?;
                budget.keep(candidate.bytes(), TASK)?;
                found.push(candidate);
                budget.allow_candidates(found.len())?;
            }
            None
        } else {
            let end = (search.sheets + 1).min(most_sheets);
            let choice = search.first_allowed(slot, from_sheet..end);
            let degree = frame.quotient.degree(frame.chords[slot % width].from.node);
            budget.spend(
                8 * (choice.unwrap_or(end) - from_sheet) as usize + 16 * degree + 40,
                TASK,
            )?;
            choice
        };
        if let Some(sheet) = choice {
            search.choose(slot, sheet);
            budget.allow_bytes(search.bytes(), TASK)?;
            from_sheet = 0;
        } else if let Some((undone, sheet)) = search.undo() {
            (slot, from_sheet) = (undone, sheet + 1);
        } else {
            found.sort_by_key(|candidate| candidate.sheets);
            return Ok(found);
        }
    }
}

/// A table that is filled slot by slot. A sheet is added when an entry first names it, so the cover
/// is connected.
struct Search<'a> {
    frame: &'a Frame<'a>,
    table: Table,
    sheets: u32,
    /// The slots chosen so far, each with the number of sheets before the choice.
    choices: Vec<(usize, u32)>,
    /// Scratch space with a flag for each sheet; all are false between calls.
    joined: Vec<bool>,
}

impl Search<'_> {
    fn bytes(&self) -> usize {
        bytes::block::<u32>(self.table.capacity())
            + bytes::block::<(usize, u32)>(self.choices.capacity())
    }

    /// The sheet of `slot`, and the slot of the same edge seen from sheet `to`.
    fn mirror(&self, slot: usize, to: u32) -> (u32, usize) {
        let width = self.frame.chords.len();
        (
            (slot / width) as u32,
            to as usize * width + self.frame.chords[slot % width].reverse,
        )
    }

    /// The first of `sheets` to which `slot` can lead so that the graph stays simple.
    fn first_allowed(&mut self, slot: usize, mut sheets: Range<u32>) -> Option<u32> {
        self.flag_neighbours(slot, true);
        let allowed = sheets.find(|&to| {
            to == self.sheets
                || (!self.joined[to as usize] && self.table[self.mirror(slot, to).1] == OPEN)
        });
        self.flag_neighbours(slot, false);
        allowed
    }

    /// Sets the flags of the sheets in which `slot` would make a loop or a parallel edge.
    fn flag_neighbours(&mut self, slot: usize, flag: bool) {
        let width = self.frame.chords.len();
        let (from, chord) = (slot / width, self.frame.chords[slot % width]);
        let class = chord.from.node;
        let ports = (0..)
            .zip(self.frame.quotient.ends(class))
            .filter(|(_, far)| far.node == chord.to);
        let reached = ports.map(|(port, _)| {
            self.frame
                .chord(class, port)
                .map_or(from, |other| self.table[from * width + other] as usize)
        });
        for sheet in reached
            .chain((chord.to == class).then_some(from))
            .filter(|&sheet| sheet != OPEN as usize)
        {
            self.joined[sheet] = flag;
        }
    }

    fn choose(&mut self, slot: usize, to: u32) {
        self.choices.push((slot, self.sheets));
        self.resize(self.sheets.max(to + 1));
        let (from, mirror) = self.mirror(slot, to);
        (self.table[slot], self.table[mirror]) = (to, from);
    }

    /// Takes back the last choice and returns it.
    fn undo(&mut self) -> Option<(usize, u32)> {
        let (slot, sheets) = self.choices.pop()?;
        let to = self.table[slot];
        let (_, mirror) = self.mirror(slot, to);
        (self.table[slot], self.table[mirror]) = (OPEN, OPEN);
        self.resize(sheets);
        Some((slot, to))
    }

    fn resize(&mut self, sheets: u32) {
        self.sheets = sheets;
        self.joined.resize(sheets as usize, false);
        self.table
            .resize(sheets as usize * self.frame.chords.len(), OPEN);
    }
}
