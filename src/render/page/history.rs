//! What one agent went through, which the page shows as a lane of its timeline.
//!
//! All times are indices of steps. A history says at which step each of its states began, so the
//! state after any step is exact, however many events the step covers.

use serde::Serialize;

use crate::graph::Node;
use crate::render::prose::trail_in_prose;
use crate::sim::AgentAtFailure;
use crate::{AgentOutcome, Event, EventKind};

#[derive(Debug, Default, Serialize)]
pub(super) struct AgentHistory {
    home: Node,
    verdict: Option<u16>,
    /// `None` if the run failed before it had a trail that can be walked.
    elected: Option<Node>,
    trail: String,
    moves: String,
    /// The rest is for the three phases. Under other algorithms the clips tell what an agent does.
    pub(super) phases: Vec<PhaseBegun>,
    waits: Vec<WaitPeriod>,
    /// For each agent, when this one learnt its home.
    pub(super) learnt: Vec<Option<u16>>,
    late: Option<u16>,
}

#[derive(Debug, Serialize)]
pub(super) struct PhaseBegun {
    from: u16,
    pub(super) phase: u8,
    pub(super) label: String,
    stages: u64,
}

#[derive(Debug, Serialize)]
struct WaitPeriod {
    from: u16,
    to: Option<u16>,
    other: usize,
    node: Node,
}

impl AgentHistory {
    pub(super) fn new(home: Node) -> Self {
        Self {
            home,
            ..Self::default()
        }
    }

    pub(super) fn set_outcome(&mut self, outcome: &AgentOutcome) {
        self.elected = Some(outcome.elected);
        self.trail = trail_in_prose(&outcome.trail);
        self.moves = outcome.moves.abbreviated();
    }

    pub(super) fn set_failure(&mut self, agent: &AgentAtFailure) {
        self.elected = agent.elected;
        self.trail = agent.trail.as_ref().map(trail_in_prose).unwrap_or_default();
        self.moves = agent.moves.abbreviated();
    }

    pub(super) fn learn_home(&mut self, of_agent: usize, now: u16) {
        self.learnt[of_agent].get_or_insert(now);
    }

    /// Ends the open wait, if there is one. A wait that no step shows is dropped.
    fn end_wait(&mut self, now: u16) {
        if let Some(mut wait) = self.waits.pop_if(|wait| wait.to.is_none())
            && wait.from < now
        {
            wait.to = Some(now);
            self.waits.push(wait);
        }
    }

    fn end_wait_for(&mut self, other: usize, now: u16) {
        if self.waits.last().is_some_and(|wait| wait.other == other) {
            self.end_wait(now);
        }
    }
}

/// Notes in the histories of all agents that `event` happened at step `now`.
pub(super) fn record(histories: &mut [AgentHistory], event: &Event, now: u16) {
    match event.kind {
        EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => {}
        EventKind::Phase {
            agent,
            phase,
            ref label,
            stages,
        } => {
            histories[agent].phases.push(PhaseBegun {
                from: now,
                phase,
                label: label.clone(),
                stages,
            });
        }
        EventKind::Confirmation { agent, other, .. } => {
            histories[agent].learn_home(other, now);
            histories[other].learn_home(agent, now);
        }
        EventKind::Late { agent, .. } => {
            histories[agent].late.get_or_insert(now);
        }
        EventKind::Wait { agent, other, node } => {
            histories[agent].end_wait(now);
            histories[agent].waits.push(WaitPeriod {
                from: now,
                to: None,
                other,
                node,
            });
        }
        EventKind::Exchange { agent, other } => {
            histories[agent].end_wait_for(other, now);
            histories[other].end_wait_for(agent, now);
        }
        EventKind::Import {
            agent, ref learnt, ..
        } => {
            for &other in learnt {
                histories[agent].learn_home(other, now);
            }
        }
        EventKind::Verdict { agent, .. } => histories[agent].verdict = Some(now),
    }
}
