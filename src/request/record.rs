//! What a request's run produced.

use crate::{Count, Election, Event, Outcome};

/// The record of a finished run, under any algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum RunRecord {
    /// Of the three phases.
    ThreePhase(Box<Election>),
    /// Of agents that decide step by step.
    Steps(Box<Outcome>),
}

impl RunRecord {
    /// The home of the agent that every agent's trail leads to, or `None` if they disagree.
    pub fn leader(&self) -> Option<u32> {
        match self {
            Self::ThreePhase(election) => election.leader,
            Self::Steps(outcome) => outcome.leader,
        }
    }

    /// The edges that each agent walked, in the configuration's order.
    pub fn moves(&self) -> Vec<&Count> {
        match self {
            Self::ThreePhase(election) => {
                election.agents.iter().map(|agent| &agent.moves).collect()
            }
            Self::Steps(outcome) => outcome.agents.iter().map(|agent| &agent.moves).collect(),
        }
    }

    /// The events, in order.
    pub fn events(&self) -> &[Event] {
        match self {
            Self::ThreePhase(election) => &election.events,
            Self::Steps(outcome) => &outcome.events,
        }
    }
}
