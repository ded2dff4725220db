//! What a run of a batch did.

use std::collections::BTreeMap;

use super::block::Case;
use super::outcome::Outcome;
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
    pub(super) fn count(&mut self, case: &Case<'_>, outcome: Outcome) {
        let first_asymmetry = outcome.asymmetry.filter(|_| self.first_asymmetry.is_none());
        let eligible = outcome.verdict.as_ref().map(|verdict| verdict.eligible);
        self.add(Self {
            kept: 0,
            written: 1,
            eligible: (eligible == Some(true)).into(),
            ineligible: (eligible == Some(false)).into(),
            elections: outcome.election.is_some().into(),
            elected: (outcome.elected() == Some(true)).into(),
            unchosen_ports: outcome.unchosen_ports.into(),
            asymmetric_ports: outcome.asymmetry.is_some().into(),
            first_asymmetry: first_asymmetry.map(|how| {
                (
                    case.id,
                    format!("on {} {how}", excerpt(&case.block.item.label)),
                )
            }),
            fewer_jobs: None,
            notes: outcome.notes.into_iter().collect(),
            errors: outcome.error.is_some().into(),
            first_error: outcome.error.map(|error| (case.id, error)),
        });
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
        self.notes.extend(later.notes);
        self.errors += later.errors;
        self.first_error = self.first_error.take().or(later.first_error);
    }
}
