//! Every simple connected cover of a quotient, up to isomorphism, by backtracking.

use std::ops::Range;

use super::candidate::{Candidate, is_least};
use super::spanning_tree::{Chord, QuotientTree, Table};
use crate::Result;
use crate::algorithm::three_phase::{Budget, Task, bytes};

const TASK: Task = Task::Candidates;
/// An entry of the table that has not been chosen.
const OPEN: u32 = u32::MAX;

/// The work of looking at a full table, and of each of its slots.
const WORK_PER_TABLE: usize = 400;
const WORK_PER_SLOT: usize = 4;
/// The work of a port of a cover that is kept.
const WORK_PER_KEPT_PORT: usize = 32;
/// The work of a choice, of each sheet that it passes over, and of each port of the slot's node.
const WORK_PER_CHOICE: usize = 40;
const WORK_PER_SKIPPED_SHEET: usize = 8;
const WORK_PER_NEIGHBOUR: usize = 16;

/// The covers with at most `max_sheets` nodes in a fibre, the smaller first.
pub(super) fn enumerate(
    tree: &QuotientTree<'_>,
    max_sheets: u32,
    budget: &mut Budget,
) -> Result<Vec<Candidate>> {
    let mut cover = PartialCover::new(tree);
    let mut found = Vec::new();
    // The slot to fill next, and the first sheet that has not been tried in it.
    let mut slot = 0;
    let mut untried = 0;
    loop {
        while cover.table.get(slot).is_some_and(|&entry| entry != OPEN) {
            slot += 1;
        }
        if slot == cover.table.len() {
            if let Some(candidate) = cover.to_candidate(budget)? {
                found.push(candidate);
                budget.allow_candidates(found.len())?;
            }
        } else {
            let end = (cover.sheets + 1).min(max_sheets);
            if let Some(sheet) = cover.first_allowed(slot, untried..end, budget)? {
                cover.choose(slot, sheet);
                budget.allow_bytes(cover.bytes(), TASK)?;
                untried = 0;
                continue;
            }
        }
        let Some((undone, sheet)) = cover.undo() else {
            found.sort_by_key(|candidate| candidate.sheets);
            return Ok(found);
        };
        slot = undone;
        untried = sheet + 1;
    }
}

/// A table that is filled slot by slot. A sheet is added when an entry first names it, so the cover
/// is connected.
struct PartialCover<'a> {
    tree: &'a QuotientTree<'a>,
    table: Table,
    sheets: u32,
    /// The slots chosen so far, each with the number of sheets before the choice.
    choices: Vec<(usize, u32)>,
    /// Scratch space with a flag for each sheet; all are false between calls.
    joined: Vec<bool>,
}

impl<'a> PartialCover<'a> {
    fn new(tree: &'a QuotientTree<'a>) -> Self {
        Self {
            tree,
            table: vec![OPEN; tree.chords.len()],
            sheets: 1,
            choices: Vec::new(),
            joined: vec![false],
        }
    }

    fn bytes(&self) -> usize {
        bytes::block::<u32>(self.table.capacity())
            + bytes::block::<(usize, u32)>(self.choices.capacity())
    }

    /// The cover of a full table, unless another table stands for its isomorphism class.
    fn to_candidate(&self, budget: &mut Budget) -> Result<Option<Candidate>> {
        let mut spend = |work| budget.spend(work, TASK);
        spend(WORK_PER_TABLE + WORK_PER_SLOT * self.table.len())?;
        if !is_least(&self.table, self.sheets, &mut spend)? {
            return Ok(None);
        }
        let candidate = Candidate::canonical(self.tree, &self.table, self.sheets, &mut spend)?;
        spend(WORK_PER_KEPT_PORT * candidate.graph.port_count())?;
        budget.keep(candidate.bytes(), TASK)?;
        Ok(Some(candidate))
    }

    /// The number of slots of a sheet.
    fn width(&self) -> usize {
        self.tree.chords.len()
    }

    fn chord(&self, slot: usize) -> Chord {
        self.tree.chords[slot % self.width()]
    }

    /// The slot of the same edge as `slot`, seen from sheet `to`.
    fn mirror(&self, slot: usize, to: u32) -> usize {
        to as usize * self.width() + self.chord(slot).reverse
    }

    /// The first of `sheets` to which `slot` can lead so that the graph stays simple.
    fn first_allowed(
        &mut self,
        slot: usize,
        sheets: Range<u32>,
        budget: &mut Budget,
    ) -> Result<Option<u32>> {
        self.flag_neighbours(slot, true);
        let is_free = |to| !self.joined[to as usize] && self.table[self.mirror(slot, to)] == OPEN;
        let allowed = sheets.clone().find(|&to| to == self.sheets || is_free(to));
        self.flag_neighbours(slot, false);

        let skipped = (allowed.unwrap_or(sheets.end) - sheets.start) as usize;
        let degree = self.tree.quotient.degree(self.chord(slot).from.node);
        let work = WORK_PER_CHOICE + WORK_PER_SKIPPED_SHEET * skipped + WORK_PER_NEIGHBOUR * degree;
        budget.spend(work, TASK)?;
        Ok(allowed)
    }

    /// Sets the flags of the sheets in which `slot` would make a loop or a parallel edge.
    fn flag_neighbours(&mut self, slot: usize, flag: bool) {
        let from = slot / self.width();
        let chord = self.chord(slot);
        let class = chord.from.node;
        if chord.to == class {
            self.joined[from] = flag;
        }
        for (step, far) in self.tree.quotient.steps(class) {
            if far != chord.to {
                continue;
            }
            let reached = match self.tree.chord(class, step.exit) {
                Some(other) => self.table[from * self.width() + other],
                None => from as u32,
            };
            if reached != OPEN {
                self.joined[reached as usize] = flag;
            }
        }
    }

    fn choose(&mut self, slot: usize, to: u32) {
        self.choices.push((slot, self.sheets));
        self.resize(self.sheets.max(to + 1));
        let mirror = self.mirror(slot, to);
        self.table[slot] = to;
        self.table[mirror] = (slot / self.width()) as u32;
    }

    /// Takes back the last choice and returns its slot and its sheet.
    fn undo(&mut self) -> Option<(usize, u32)> {
        let (slot, sheets) = self.choices.pop()?;
        let to = self.table[slot];
        let mirror = self.mirror(slot, to);
        self.table[slot] = OPEN;
        self.table[mirror] = OPEN;
        self.resize(sheets);
        Some((slot, to))
    }

    fn resize(&mut self, sheets: u32) {
        self.sheets = sheets;
        self.joined.resize(sheets as usize, false);
        self.table.resize(sheets as usize * self.width(), OPEN);
    }
}
