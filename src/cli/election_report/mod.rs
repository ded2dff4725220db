//! What `anelect elect` prints.

mod events;
mod json;
mod steps;
mod text;

use anelect::adversary::Spec;
use anelect::algorithm::AlgorithmName;
use anelect::view::Lead;
use anelect::{Configuration, Election, Engine};
pub(super) use events::trace_line;
pub(super) use steps::OutcomeReport;

/// The run that was asked for.
pub(super) struct Request<'a> {
    pub(super) config: &'a Configuration,
    /// `None` if the checker could not tell.
    pub(super) eligible: Option<bool>,
    pub(super) algorithm: AlgorithmName,
    pub(super) adversary: &'a Spec,
    pub(super) seed: u64,
    pub(super) engine: Engine,
}

impl Request<'_> {
    /// Why `leader` wins, if it is the one with the least identifier.
    pub(super) fn lead(&self, leader: Option<u32>) -> Option<Lead> {
        let leader = leader?;
        Lead::of(self.config).filter(|lead| lead.leader.home == leader)
    }

    /// The adversary on one line, with the seed if it follows one.
    pub(super) fn adversary_in_words(&self) -> String {
        match self.adversary {
            Spec::Random | Spec::Jitter => format!("{}, seed {}", self.adversary, self.seed),
            Spec::Evade(patience) => format!("evade, for up to {patience} moves"),
            adversary => adversary.to_string().replace(char::is_control, " "),
        }
    }
}

/// A finished run.
pub(super) struct Run<'a> {
    pub(super) request: &'a Request<'a>,
    pub(super) election: &'a Election,
}

/// "1 node", "2 nodes".
pub(super) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
