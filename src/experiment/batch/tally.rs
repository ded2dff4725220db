//! What a run of a batch did.

use std::collections::BTreeMap;

use super::row::BatchRow;
use crate::Error;
use crate::config::excerpt;

/// Counts of rows. All but [`Self::kept`] are about the rows that this run wrote.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The rows that the file had already.
    pub kept: u64,
    /// The rows that this run wrote.
    pub written: u64,
    /// The rows whose configuration is eligible.
    pub eligible: u64,
    /// The rows whose configuration is not.
    pub ineligible: u64,
    /// The elections that ran to their end.
    pub elections: u64,
    /// The elections in which all agents agreed.
    pub elected: u64,
    /// The rows whose graph came without ports, with no rule for them in the spec.
    pub unchosen_ports: u64,
    /// The rows whose ports are called symmetric, but differ at the two ends of some edge.
    pub asymmetric_ports: u64,
    /// The id of the first of those, and its graph and ports in words.
    pub first_asymmetry: Option<(u64, String)>,
    /// By the name of a file, each other choice that its reader made for the user.
    pub notes: BTreeMap<String, Vec<String>>,
    /// The rows that have an error.
    pub errors: u64,
    /// The id and the error of the first of those.
    pub first_error: Option<(u64, Error)>,
    /// How many jobs ran, if the system's limit on the address space had no room for all that were
    /// asked for.
    pub fewer_jobs: Option<usize>,
}

impl Tally {
    pub(super) fn count(&mut self, row: BatchRow<'_>) {
        self.written += 1;
        if let Some(verdict) = &row.verdict {
            self.eligible += u64::from(verdict.eligible);
            self.ineligible += u64::from(!verdict.eligible);
        }
        if let Some(election) = &row.election {
            self.elections += 1;
            self.elected += u64::from(election.leader.is_some());
        }
        let graph = &row.block.graph;
        self.unchosen_ports += u64::from(row.has_unchosen_ports());
        if let Some(asymmetry) = row.asymmetry() {
            self.asymmetric_ports += 1;
            let describe = || (row.id, format!("on {} {asymmetry}", excerpt(&graph.label)));
            self.first_asymmetry.get_or_insert_with(describe);
        }
        self.add_notes(graph.input_name(), row.notes);
        if let Some(error) = row.error {
            self.errors += 1;
            self.first_error.get_or_insert((row.id, error));
        }
    }

    fn add_notes(&mut self, input: &str, notes: Vec<String>) {
        for note in notes {
            let known = self.notes.entry(input.to_owned()).or_default();
            if !known.contains(&note) {
                known.push(note);
            }
        }
    }

    pub(super) fn add(&mut self, later: Self) {
        self.written += later.written;
        self.eligible += later.eligible;
        self.ineligible += later.ineligible;
        self.elections += later.elections;
        self.elected += later.elected;
        self.unchosen_ports += later.unchosen_ports;
        self.asymmetric_ports += later.asymmetric_ports;
        self.first_asymmetry = self.first_asymmetry.take().or(later.first_asymmetry);
        for (input, notes) in later.notes {
            self.add_notes(&input, notes);
        }
        self.errors += later.errors;
        self.first_error = self.first_error.take().or(later.first_error);
    }
}
