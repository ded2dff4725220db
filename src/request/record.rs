//! What a request's run produced.

use crate::{Count, Election, Event, Failure, Outcome};

/// The record of a run, under any algorithm.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum RunRecord {
    /// Of the three phases.
    ThreePhase(Box<Election>),
    /// Of agents that decide step by step.
    Steps(Box<Outcome>),
    /// Of a run that did not get to its end. Only [`Request::attempt`](super::Request::attempt)
    /// returns one.
    Failed(Box<Failure>),
}

impl RunRecord {
    /// The home of the agent that every agent's trail leads to, or `None` if they disagree or
    /// the run failed.
    pub fn leader(&self) -> Option<u32> {
        match self {
            Self::ThreePhase(election) => election.leader,
            Self::Steps(outcome) => outcome.leader,
            Self::Failed(_) => None,
        }
    }

    /// The edges that each agent walked, in the configuration's order.
    pub fn moves(&self) -> Vec<&Count> {
        match self {
            Self::ThreePhase(election) => {
                election.agents.iter().map(|agent| &agent.moves).collect()
            }
            Self::Steps(outcome) => outcome.agents.iter().map(|agent| &agent.moves).collect(),
            Self::Failed(failure) => failure.agents.iter().map(|agent| &agent.moves).collect(),
        }
    }

    /// The events, in order.
    pub fn events(&self) -> &[Event] {
        match self {
            Self::ThreePhase(election) => &election.events,
            Self::Steps(outcome) => &outcome.events,
            Self::Failed(failure) => &failure.events,
        }
    }

    /// How the run failed, if it did not get to its end.
    pub fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Failed(failure) => Some(failure),
            _ => None,
        }
    }

    pub(super) fn total_moves(&self) -> Count {
        self.moves().into_iter().sum()
    }
}
