//! Running one row: build the configuration, check it, and hold the election.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::asymmetry::Asymmetry;
use super::block::Case;
use super::figures::Figures;
use super::memory::SharedMemory;
use super::settings::Settings;
use crate::eligibility::{self, Eligibility};
use crate::experiment::Labeling;
use crate::{Configuration, Error, ErrorKind, Progress, Result};

/// What building and checking a graph takes at most, for each unit of its weight. It only decides
/// whether a row tries to run beside others.
const BYTES_PER_WEIGHT: u64 = 256;

/// As much as a row got to before it ended.
#[derive(Default)]
pub(super) struct Outcome {
    /// The nodes and edges of the graph, and the labeling that it came with.
    pub(super) graph: Option<(u64, u64, Labeling)>,
    pub(super) unchosen_ports: bool,
    /// How ports that the row calls symmetric fall short of that.
    pub(super) asymmetry: Option<Asymmetry>,
    /// The name of the file, and the reader's notes if it has any.
    pub(super) notes: Option<(String, Vec<String>)>,
    pub(super) configuration: Option<Configuration>,
    pub(super) verdict: Option<Eligibility>,
    pub(super) election: Option<Figures>,
    pub(super) error: Option<Error>,
    pub(super) seconds: Option<f64>,
}

impl Outcome {
    pub(super) fn of(
        case: &Case<'_>,
        settings: &Settings,
        memory: &SharedMemory,
        progress: &Progress,
    ) -> Self {
        let within_share = |share: u64| {
            let graph_bytes = case.block.item.weight.saturating_mul(BYTES_PER_WEIGHT);
            let outcome = Self::within(
                case,
                settings,
                Some(share.checked_sub(graph_bytes)?),
                progress,
            );
            (!outcome.may_need_more_memory()).then_some(outcome)
        };
        memory
            .try_beside_others(within_share)
            .unwrap_or_else(|| memory.alone(|| Self::within(case, settings, None, progress)))
    }

    /// Runs the row within a `share` of bytes, or else within the batch's own limits.
    fn within(
        case: &Case<'_>,
        settings: &Settings,
        share: Option<u64>,
        progress: &Progress,
    ) -> Self {
        let (mut outcome, started) = (Self::default(), settings.timing.then(Instant::now));
        // A defect in one run must not cost a cluster job its other rows.
        let result = catch_unwind(AssertUnwindSafe(|| {
            outcome.run(case, settings, share, progress)
        }));
        let defect = |_| Err(Error::violation("anelect panicked; please report this row"));
        outcome.error = result.unwrap_or_else(defect).err();
        outcome.seconds = started.map(|started| started.elapsed().as_micros() as f64 / 1e6);
        outcome
    }

    /// Whether the search for a palindrome was cut short, or the election ran out of memory.
    fn may_need_more_memory(&self) -> bool {
        let limit = self
            .error
            .as_ref()
            .filter(|error| error.kind() == ErrorKind::Limit);
        match &self.verdict {
            None => limit.is_some() && self.configuration.is_some(),
            Some(Eligibility {
                different_views: false,
                non_uniform_palindrome: None,
                ..
            }) => true,
            Some(_) => limit.is_some_and(|limit| limit.to_string().contains("--max-memory")),
        }
    }

    fn run(
        &mut self,
        case: &Case<'_>,
        settings: &Settings,
        share: Option<u64>,
        progress: &Progress,
    ) -> Result<()> {
        progress.check()?;
        let ground = case.block.item.ground(case.seed)?;
        let network = &ground.network;
        self.graph = Some((
            network.node_count() as u64,
            network.edge_count() as u64,
            ground.ports,
        ));
        self.unchosen_ports = case.ports == Labeling::Given && ground.ports == Labeling::InOrder;
        self.notes = case.block.item.notes(&ground);
        case.block.refusal.clone().map_or(Ok(()), Err)?;
        let configuration =
            ground.configure(case.ports, &case.agents, settings.bound, case.seed)?;
        if case.ports == Labeling::Symmetric
            || case.ports == Labeling::Given && ground.ports == Labeling::Symmetric
        {
            self.asymmetry = Asymmetry::of(configuration.network());
        }
        drop(ground);
        let configuration = self.configuration.insert(configuration);
        // A step of the search may take a byte.
        let mut checker = eligibility::Options {
            progress: progress.clone(),
            ..Default::default()
        };
        checker.max_search_steps = checker.max_search_steps.min(share.unwrap_or(u64::MAX));
        let eligible = self
            .verdict
            .insert(eligibility::check_with(configuration, &checker)?)
            .eligible;
        let Some((elections, contest)) = settings.elections.as_ref().zip(case.contest) else {
            return Ok(());
        };
        if eligible || elections.force {
            let max_memory = share.unwrap_or(settings.max_memory);
            let election = self.election.insert(Figures::of(
                configuration,
                contest,
                elections,
                case.seed,
                max_memory,
                progress,
            )?);
            if eligible && election.leader.is_none() {
                return Err(Error::violation(
                    "the configuration is eligible, but the agents disagree",
                ));
            }
        }
        Ok(())
    }

    pub(super) fn status(&self) -> &'static str {
        match self.error.as_ref().map(Error::kind) {
            None => "ok",
            Some(ErrorKind::Input | ErrorKind::Io) => "invalid",
            Some(ErrorKind::Limit) => "limit",
            Some(ErrorKind::Adversary | ErrorKind::Violation | ErrorKind::Cancelled) => "failed",
        }
    }

    /// Whether the agents agreed on a leader; `None` if an error left that open.
    pub(super) fn elected(&self) -> Option<bool> {
        let agreed = self
            .election
            .as_ref()
            .map(|election| election.leader.is_some());
        agreed.or(self.error.is_none().then_some(false))
    }
}
