//! What a run of a batch did.

use std::collections::BTreeMap;

use super::row::BatchRow;
use crate::config::excerpt;
use crate::experiment::Labeling;
use crate::{Edge, Error, Network};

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
