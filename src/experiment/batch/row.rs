//! One row: build the configuration, check it, and hold the election.

use std::borrow::Cow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::block::RowBlock;
use super::elections::{Contest, ElectionFigures};
use super::plan::PlannedBatch;
use super::source::PortChoice;
use crate::eligibility::{self, Eligibility};
use crate::experiment::{Labeling, Placement};
use crate::{Configuration, Error, ErrorKind, Progress, Result};

/// What sets a row apart, and as much as it found out before it ended.
pub(super) struct BatchRow<'a> {
    pub(super) batch: &'a PlannedBatch<'a>,
    pub(super) block: &'a RowBlock,
    pub(super) id: u64,
    pub(super) seed: u64,
    pub(super) ports: Labeling,
    pub(super) agents: Cow<'a, Placement>,
    pub(super) contest: Option<Contest<'a>>,

    pub(super) nodes: Option<u64>,
    pub(super) edges: Option<u64>,
    /// The labeling that the graph came with.
    pub(super) given_ports: Option<Labeling>,
    /// What the reader of a file chose for the user.
    pub(super) notes: Vec<String>,
    pub(super) configuration: Option<Configuration>,
    pub(super) verdict: Option<Eligibility>,
    pub(super) election: Option<ElectionFigures>,
    pub(super) error: Option<Error>,
    pub(super) seconds: Option<f64>,
}

/// How a row ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RowStatus {
    Ok,
    /// There is no such configuration, or no such run on it.
    Invalid,
    Limit,
    /// The election broke a guarantee, or the adversary the rules.
    Failed,
}

impl RowStatus {
    /// As the column `status` has it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ok => "ok",
            Self::Invalid => "invalid",
            Self::Limit => "limit",
            Self::Failed => "failed",
        }
    }
}

impl<'a> BatchRow<'a> {
    /// The row with this `id`, before it has run.
    pub(super) fn new(batch: &'a PlannedBatch<'a>, block: &'a RowBlock, id: u64) -> Self {
        let settings = batch.settings;
        // The row's place in its block is a number in a mixed radix.
        let mut place = id - block.ids.start;
        let mut next_digit = |radix: u64| {
            let digit = place % radix;
            place /= radix;
            digit
        };
        let contest = next_digit(settings.rows_per_configuration()) as usize;
        let number = next_digit(block.placements);
        let labeling = next_digit(block.labelings);
        Self {
            batch,
            block,
            id,
            seed: settings.seeds.get(block.seeds.start + place),
            ports: match block.ports {
                PortChoice::One(ports) => ports,
                PortChoice::All => Labeling::Numbered(labeling),
            },
            agents: match block.agents {
                Placement::Numbered { agents, .. } => {
                    Cow::Owned(Placement::Numbered { agents, number })
                }
                ref agents => Cow::Borrowed(agents),
            },
            contest: settings.elections.as_ref().map(|all| all.contest(contest)),
            nodes: None,
            edges: None,
            given_ports: None,
            notes: Vec::new(),
            configuration: None,
            verdict: None,
            election: None,
            error: None,
            seconds: None,
        }
    }

    /// Runs the row within a `share` of bytes, or else within the batch's own limits.
    pub(super) fn run(&mut self, share: Option<u64>, progress: &Progress) {
        let started = self.batch.settings.timing.then(Instant::now);
        // A defect in one run must not cost a cluster job its other rows.
        self.error = match catch_unwind(AssertUnwindSafe(|| self.try_run(share, progress))) {
            Ok(result) => result.err(),
            Err(_) => Some(Error::violation("anelect panicked; please report this row")),
        };
        self.seconds = started.map(|started| started.elapsed().as_micros() as f64 / 1e6);
    }

    fn try_run(&mut self, share: Option<u64>, progress: &Progress) -> Result<()> {
        progress.check()?;
        let configuration = self.configure()?;
        let configuration = self.configuration.insert(configuration);
        let mut checker = eligibility::Options {
            progress: progress.clone(),
            ..Default::default()
        };
        if let Some(share) = share {
            // A step of the search may take a byte.
            checker.max_search_steps = checker.max_search_steps.min(share);
        }
        let verdict = eligibility::check_with(configuration, &checker)?;
        let is_eligible = self.verdict.insert(verdict).eligible;
        if let Some(contest) = self.contest
            && (is_eligible || contest.elections.force)
        {
            let mut options = contest.elections.options.clone();
            options.max_memory = share.unwrap_or(self.batch.settings.max_memory);
            options.progress = progress.clone();
            let election = contest.hold(configuration, self.seed, &options)?;
            if self.election.insert(election).leader.is_none() && is_eligible {
                let cause = "the configuration is eligible, but the agents disagree";
                return Err(Error::violation(cause));
            }
        }
        Ok(())
    }

    fn configure(&mut self) -> Result<Configuration> {
        let built = self.block.graph.built(self.seed)?;
        self.nodes = Some(built.network.node_count() as u64);
        self.edges = Some(built.network.edge_count() as u64);
        self.given_ports = Some(built.ports);
        self.notes = built.notes_for(&self.agents);
        if let Some(refusal) = &self.block.refusal {
            return Err(refusal.clone());
        }
        let bound = self.batch.settings.bound;
        built.configure(self.ports, &self.agents, bound, self.seed)
    }

    pub(super) fn status(&self) -> RowStatus {
        match self.error.as_ref().map(Error::kind) {
            None => RowStatus::Ok,
            Some(ErrorKind::Input | ErrorKind::Io) => RowStatus::Invalid,
            Some(ErrorKind::Limit) => RowStatus::Limit,
            Some(_) => RowStatus::Failed,
        }
    }

    /// Whether the search for a palindrome was cut short, or the election ran out of memory.
    pub(super) fn may_need_more_memory(&self) -> bool {
        let limit = self
            .error
            .as_ref()
            .filter(|error| error.kind() == ErrorKind::Limit);
        match &self.verdict {
            None => limit.is_some() && self.configuration.is_some(),
            Some(verdict) => {
                (!verdict.different_views && verdict.non_uniform_palindrome.is_none())
                    || limit.is_some_and(|limit| limit.to_string().contains("--max-memory"))
            }
        }
    }

    /// The rule for the row's ports, which is the graph's own unless the spec has one.
    pub(super) fn port_rule(&self) -> Option<Labeling> {
        match self.ports {
            Labeling::Given => self.given_ports,
            rule => Some(rule),
        }
    }
}
