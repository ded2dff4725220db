//! What is left of a run that did not get to its end.

use super::adversary::{Place, Scene};
use super::{Cost, Count, Event, EventKind, PhaseSummary};
use crate::graph::{Node, Trail};
use crate::verify::disagreement;
use crate::wording::one_line;
use crate::{Configuration, Error, ErrorKind, Knowledge, MapReason};

/// A run up to where an agent or the adversary broke the rules, a deadlock or a broken lemma ended
/// it, or it passed a limit on moves. [`Request::attempt`](crate::Request::attempt) returns one, and
/// reports, traces and pages take it like a finished run.
#[derive(Debug, Clone, PartialEq)]
pub struct Failure {
    pub(crate) error: Error,
    /// The error on one line, without advice on other algorithms.
    pub(crate) cause: String,
    pub(crate) agents: Vec<AgentAtFailure>,
    pub(crate) events: Vec<Event>,
    pub(crate) ticks: Count,
    /// The rest is as in an [`Election`](crate::Election) or an [`Outcome`](crate::Outcome).
    pub(crate) knowledge: Knowledge,
    pub(crate) map_reason: Option<MapReason>,
    pub(crate) wait: bool,
    pub(crate) phases: [PhaseSummary; 3],
    pub(crate) costs: Vec<Cost>,
    pub(crate) meetings: Option<u64>,
    pub(crate) moves_before_meeting: Option<u64>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct AgentAtFailure {
    pub(crate) moves: Count,
    pub(crate) phase: u8,
    /// Its output, if it has given one.
    pub(crate) trail: Option<Trail>,
    /// Where that ends, if it can be walked. That need not be a home.
    pub(crate) elected: Option<Node>,
    /// Only agents that decide step by step have these.
    pub(crate) place: Option<Place>,
    pub(crate) role: Option<&'static str>,
    pub(crate) memory: Option<String>,
}

impl Failure {
    /// All that `scene` shows. The engine adds its figures, and the events, which may be too many
    /// to copy.
    pub(super) fn of(scene: Scene<'_>, error: Error) -> Self {
        let elected = scene.elected();
        let agent = |agent: usize| AgentAtFailure {
            moves: Count(scene.position(agent).0 >> 1),
            phase: scene.phase(agent),
            trail: None,
            elected: elected[agent],
            place: scene.steps().map(|run| run.place(agent)),
            role: scene.activity(agent).map(|activity| activity.role),
            memory: scene.memory(agent),
        };
        let mut agents: Vec<AgentAtFailure> = (0..scene.agent_count()).map(agent).collect();
        for event in scene.events() {
            if let EventKind::Verdict { agent, ref trail } = event.kind {
                agents[agent].trail = Some(trail.clone());
            }
        }
        Self {
            cause: one_line(&error),
            error,
            agents,
            events: Vec::new(),
            ticks: scene.tick(),
            knowledge: scene.knowledge(),
            map_reason: None,
            wait: scene.agents_wait(),
            phases: Default::default(),
            costs: Vec::new(),
            meetings: None,
            moves_before_meeting: None,
        }
    }

    /// What ended the run. Its kind is [`Violation`](ErrorKind::Violation),
    /// [`Adversary`](ErrorKind::Adversary) or [`Limit`](ErrorKind::Limit).
    pub fn error(&self) -> &Error {
        &self.error
    }

    pub(crate) fn kind(&self) -> FailureKind {
        FailureKind::of(&self.error)
    }

    pub(crate) fn confirmations(&self) -> u64 {
        self.phases.iter().map(|phase| phase.confirmations).sum()
    }

    pub(crate) fn total_moves(&self) -> Count {
        self.agents.iter().map(|agent| &agent.moves).sum()
    }
}

/// The cause, if agents whose trails end at `ends` have no leader.
pub(crate) fn why_no_leader(config: &Configuration, ends: &[Node]) -> Option<String> {
    disagreement(config, ends).or_else(|| {
        let node = config.network().name(ends[0]).printable();
        let cause = format!("all trails end at node {node}, which is nobody's home");
        (!config.homes().contains(&ends[0])).then_some(cause)
    })
}

/// A failure's kind, as schedules, reports and traces spell it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FailureKind {
    Violation,
    Adversary,
    Limit,
}

impl FailureKind {
    pub(crate) fn of(error: &Error) -> Self {
        match error.kind() {
            ErrorKind::Limit => Self::Limit,
            ErrorKind::Adversary => Self::Adversary,
            _ => Self::Violation,
        }
    }

    /// What becomes of the run, in words. A run that is stopped may yet have elected a leader.
    pub(crate) fn in_words(self) -> &'static str {
        match self {
            Self::Violation => "the run fails",
            Self::Adversary => "the adversary fails",
            Self::Limit => "the run is stopped at a limit",
        }
    }
}
