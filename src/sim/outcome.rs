//! What an election produced, under any algorithm.

use super::{Count, Election, Event};
use crate::algorithm::{Activity, AlgorithmName};
use crate::graph::Trail;

/// The record of a finished run. [`run`](crate::run) returns one, and an [`Election`] converts into
/// one.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Outcome {
    /// The algorithm's name.
    pub algorithm: String,
    /// The home of the agent that every agent's trail leads to, or `None` if they disagree.
    pub leader: Option<u32>,
    /// Whether the agents agree, and all [claim](crate::Algorithm::is_certain) to be sure of it.
    /// That is their own word, and holds only on an eligible configuration.
    pub is_certain: bool,
    /// What the agents say that their verdict rests on, such as a random walk.
    pub caveat: Option<&'static str>,
    /// The agents, in the configuration's order.
    pub agents: Vec<AgentOutcome>,
    /// The moves of all agents by what they were for, in the order in which the parts first came
    /// up. The three phases leave it empty.
    pub costs: Vec<Cost>,
    /// How many meetings there were, if the engine sees them all.
    pub meetings: Option<u64>,
    /// The edges that all agents had walked when the first two met, if they did so on the step
    /// engine.
    pub moves_before_meeting: Option<u64>,
    /// The events, in order.
    pub events: Vec<Event>,
}

impl Outcome {
    /// The election's cost: the edges walked by all agents together.
    pub fn total_moves(&self) -> Count {
        self.agents.iter().map(|agent| &agent.moves).sum()
    }
}

impl From<Election> for Outcome {
    fn from(election: Election) -> Self {
        let agents = election.agents.into_iter().map(|agent| AgentOutcome {
            home: agent.home,
            trail: agent.trail,
            elected: agent.elected,
            moves: agent.moves,
            role: None,
        });
        Self {
            algorithm: AlgorithmName::ThreePhase.to_string(),
            leader: election.leader,
            is_certain: election.leader.is_some() && election.wait,
            caveat: None,
            agents: agents.collect(),
            costs: Vec::new(),
            meetings: election.meetings,
            moves_before_meeting: None,
            events: election.events,
        }
    }
}

/// One agent at the end of a run.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct AgentOutcome {
    /// Its home.
    pub home: u32,
    /// Its output: the trail to the agent that it elected, empty for itself.
    pub trail: Trail,
    /// Where that trail ends in the real graph.
    pub elected: u32,
    /// The edges that it walked.
    pub moves: Count,
    /// Its last role. The three phases have no roles.
    pub role: Option<&'static str>,
}

/// What one part of an algorithm cost.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// The part.
    pub activity: Activity,
    /// The edges that all agents walked for it.
    pub moves: Count,
}
