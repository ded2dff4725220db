//! What an election produced.

use super::{Count, Event};
use crate::algorithm::three_phase::{Knowledge, MapReason};
use crate::graph::Trail;

/// The record of a finished run.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Election {
    /// The home of the agent that every agent's trail leads to, or `None` if they disagree.
    pub leader: Option<u32>,
    /// What the agents knew: [`Knowledge::Bound`] or [`Knowledge::Map`].
    pub knowledge: Knowledge,
    /// Why they were given the map, if [`Knowledge::Auto`] chose it.
    pub map_reason: Option<MapReason>,
    /// Whether they waited for each other in phase 3, as [`Options::wait`](crate::Options::wait)
    /// says.
    pub wait: bool,
    /// How many graphs the agents had to allow for.
    pub candidates: Count,
    /// What each phase achieved.
    pub phases: [PhaseSummary; 3],
    /// The agents, in the configuration's order.
    pub agents: Vec<AgentSummary>,
    /// Everything that changed an agent's memory or state, in order.
    pub events: Vec<Event>,
    /// Under the `walk` engine, how many meetings there were, accidental ones too.
    pub meetings: Option<u64>,
}

impl Election {
    /// The number of confirmations in all phases.
    pub fn confirmations(&self) -> u64 {
        self.phases.iter().map(|phase| phase.confirmations).sum()
    }

    /// The election's cost: the edges walked by all agents together.
    pub fn total_moves(&self) -> Count {
        self.agents.iter().map(|agent| &agent.moves).sum()
    }
}

/// One phase, over all agents.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct PhaseSummary {
    /// The most stages that one agent walked.
    pub stages: u64,
    /// The meetings that confirmed a trail.
    pub confirmations: u64,
    /// How many different labels the agents held after the phase. As in the paper, a label after
    /// phase 2 or 3 includes the agent's marks.
    pub distinct_labels: usize,
    /// The fewest homes that an agent knew after the phase, its own included.
    pub fewest_homes_known: usize,
    /// The most homes that an agent knew after the phase, its own included.
    pub most_homes_known: usize,
}

/// One agent at the end of a run.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct AgentSummary {
    /// Its home.
    pub home: u32,
    /// Its output: the trail to the agent that it elected, empty for itself.
    pub trail: Trail,
    /// Where that trail ends in the real graph.
    pub elected: u32,
    /// The edges that it walked.
    pub moves: Count,
    /// The stages that it walked in each phase.
    pub stages: [u64; 3],
    /// Its label after phase 1, such as `0:0101` (class, then bits) or `0:late`.
    pub label: String,
    /// Whether it was late.
    pub late: bool,
    /// How often it had to wait in phase 3.
    pub waits: u64,
}
