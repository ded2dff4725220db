//! What a run of a batch did.

use std::collections::BTreeMap;

use super::columns::repeat;
use super::row::{BatchRow, RowStatus};
use crate::config::excerpt;
use crate::experiment::Labeling;
use crate::{Edge, Error, Network};

/// Counts of rows. All but [`Self::kept`] and [`Self::eligible_failures`] are about the rows that this run wrote.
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
    /// The elections that were started, however they ended.
    pub elections: u64,
    /// The elections in which all agents agreed.
    pub elected: u64,
    /// The elections with the status `failed`.
    pub failed: u64,
    /// The elections with the status `limit`.
    pub past_limit: u64,
    /// The rows with the status `failed`, kept ones too, but for those whose configuration is not
    /// eligible and so must fail.
    pub eligible_failures: u64,
    /// The id of the first of those that this run wrote, and the shell command that repeats it.
    pub first_failure: Option<(u64, String)>,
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
        let status = row.status();
        if let Some(election) = &row.election {
            self.elected += u64::from(election.leader.is_some());
        }
        if row.verdict.is_some() && row.contest.is_some() {
            let is_unfinished = matches!(status, RowStatus::Failed | RowStatus::Limit);
            self.elections += u64::from(row.election.is_some() || is_unfinished);
            self.failed += u64::from(status == RowStatus::Failed);
            self.past_limit += u64::from(status == RowStatus::Limit);
        }
        if status == RowStatus::Failed && row.verdict.as_ref().is_none_or(|it| it.eligible) {
            self.eligible_failures += 1;
            self.first_failure
                .get_or_insert_with(|| (row.id, repeat(&row)));
        }
        if row.ports == Labeling::Given && row.given_ports == Some(Labeling::InOrder) {
            self.unchosen_ports += 1;
        }
        if row.port_rule() == Some(Labeling::Symmetric)
            && let Some(config) = &row.configuration
        {
            self.count_asymmetry(&row, config.network());
        }
        self.add_notes(row.block.graph.input_name(), row.notes);
        if let Some(error) = row.error {
            self.errors += 1;
            self.first_error.get_or_insert((row.id, error));
        }
    }

    fn count_asymmetry(&mut self, row: &BatchRow<'_>, network: &Network) {
        let edges = network.edge_count();
        let is_symmetric = |edge: &Edge| edge.from_port == edge.to_port;
        let equal = network.edges().filter(is_symmetric).count();
        self.asymmetric_ports += u64::from(equal < edges);
        if equal < edges && self.first_asymmetry.is_none() {
            let graph = network.graph();
            let how = if equal == 0 && graph.nodes().all(|node| graph.degree(node) == 2) {
                "oriented, as an odd ring has no equal ports all round".to_owned()
            } else {
                format!("equal on {equal} of the {edges} edges")
            };
            let label = excerpt(&row.block.graph.label);
            self.first_asymmetry = Some((row.id, format!("on {label} they are {how}")));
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
        self.failed += later.failed;
        self.past_limit += later.past_limit;
        self.eligible_failures += later.eligible_failures;
        self.first_failure = self.first_failure.take().or(later.first_failure);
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
