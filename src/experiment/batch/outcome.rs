//! Running one row: build the configuration, check it, and hold the election.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::block::Case;
use super::settings::Settings;
use crate::eligibility::{Eligibility, check};
use crate::experiment::Labeling;
use crate::{Configuration, Election, Error, ErrorKind, Result, adversary, elect};

/// As much as a row got to before it ended.
#[derive(Default)]
pub(super) struct Outcome {
    /// The nodes and edges of the graph, and the labeling that it came with.
    pub(super) graph: Option<(u64, u64, Labeling)>,
    pub(super) unchosen_ports: bool,
    /// The name of the file, and the reader's notes if it has any.
    pub(super) notes: Option<(String, Vec<String>)>,
    pub(super) configuration: Option<Configuration>,
    pub(super) verdict: Option<Eligibility>,
    pub(super) election: Option<Election>,
    pub(super) error: Option<Error>,
    pub(super) seconds: Option<f64>,
}

impl Outcome {
    pub(super) fn of(case: &Case<'_>, settings: &Settings) -> Self {
        let (mut outcome, started) = (Self::default(), settings.timing.then(Instant::now));
        // A defect in one run must not cost a cluster job its other rows.
        let result = catch_unwind(AssertUnwindSafe(|| outcome.run(case, settings)));
        let defect = |_| Err(Error::violation("anelect panicked; please report this row"));
        outcome.error = result.unwrap_or_else(defect).err();
        outcome.seconds = started.map(|started| started.elapsed().as_micros() as f64 / 1e6);
        outcome
    }

    fn run(&mut self, case: &Case<'_>, settings: &Settings) -> Result<()> {
        let ground = case.block.item.ground(case.seed)?;
        let network = &ground.network;
        self.graph = Some((network.node_count() as u64, network.edge_count() as u64, ground.ports));
        self.unchosen_ports = case.ports == Labeling::Given && ground.ports == Labeling::InOrder;
        self.notes = case.block.item.notes(&ground);
        case.block.refusal.clone().map_or(Ok(()), Err)?;
        let configuration = ground.configure(case.ports, &case.agents, settings.bound, case.seed)?;
        drop(ground);
        let configuration = self.configuration.insert(configuration);
        let eligible = self.verdict.insert(check(configuration)?).eligible;
        let Some((elections, spec)) = settings.elections.as_ref().zip(case.adversary) else { return Ok(()) };
        if eligible || elections.force {
            let mut adversary = adversary::from_spec(spec, configuration, case.seed)?;
            let election = self.election.insert(elect(configuration, &mut *adversary, &elections.options)?);
            if eligible && election.leader.is_none() {
                return Err(Error::violation("the configuration is eligible, but the agents disagree"));
            }
        }
        Ok(())
    }

    pub(super) fn status(&self) -> &'static str {
        match self.error.as_ref().map(Error::kind) {
            None => "ok",
            Some(ErrorKind::Input | ErrorKind::Io) => "invalid",
            Some(ErrorKind::Limit) => "limit",
            Some(ErrorKind::Adversary | ErrorKind::Violation) => "failed",
        }
    }

    /// Whether the agents agreed on a leader; `None` if an error left that open.
    pub(super) fn elected(&self) -> Option<bool> {
        let agreed = self.election.as_ref().map(|election| election.leader.is_some());
        agreed.or(self.error.is_none().then_some(false))
    }

    /// The clause of EC that settles the verdict.
    pub(super) fn decided_by(&self) -> Option<Clause> {
        let (verdict, configuration) = self.verdict.as_ref().zip(self.configuration.as_ref())?;
        Some(match verdict {
            _ if configuration.homes().len() == 1 => Clause::OneAgent,
            Eligibility { distinct_enhanced_views: false, .. } => Clause::Twins,
            Eligibility { different_views: true, .. } => Clause::DifferentViews,
            Eligibility { eligible: true, .. } => Clause::Palindrome,
            _ => Clause::NoPalindrome,
        })
    }
}

/// Why a configuration is eligible (the first three) or not.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Clause {
    OneAgent,
    DifferentViews,
    Palindrome,
    Twins,
    NoPalindrome,
}

impl Clause {
    /// The values of a row's `decided_by`, in the order of the variants.
    pub(crate) const NAMES: [&str; 5] =
        ["one_agent", "different_views", "palindrome", "twins", "no_palindrome"];
}
