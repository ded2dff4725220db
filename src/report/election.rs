//! What `anelect elect` prints. All algorithms and all refusals have the same keys, so that scripts
//! need only one shape.

mod json;
mod text;

use std::fmt;

use serde::{Serialize, Serializer};

use crate::sim::why_no_leader;
use crate::view::Lead;
use crate::{Election, Event, Failure, Outcome, Request, RunRecord};

/// What `anelect elect` prints.
#[derive(Debug, Clone, Copy)]
pub struct ElectionReport<'a> {
    request: &'a Request,
    /// The run, or why there is none.
    record: Result<&'a RunRecord, &'a str>,
    /// Whether to list the events, and say in the text why the leader wins.
    pub verbose: bool,
    /// Whether to give every digit of the move counts.
    pub exact_moves: bool,
}

impl<'a> ElectionReport<'a> {
    /// For a run, however it ended.
    pub fn of_run(request: &'a Request, record: &'a RunRecord) -> Self {
        Self::new(request, Ok(record))
    }

    /// For a run that was refused for this `reason`.
    pub fn of_refusal(request: &'a Request, reason: &'a str) -> Self {
        Self::new(request, Err(reason))
    }

    fn new(request: &'a Request, record: Result<&'a RunRecord, &'a str>) -> Self {
        Self {
            request,
            record,
            verbose: false,
            exact_moves: false,
        }
    }

    fn election(&self) -> Option<&'a Election> {
        match self.record {
            Ok(RunRecord::ThreePhase(election)) => Some(election),
            _ => None,
        }
    }

    fn outcome(&self) -> Option<&'a Outcome> {
        match self.record {
            Ok(RunRecord::Steps(outcome)) => Some(outcome),
            _ => None,
        }
    }

    fn failure(&self) -> Option<&'a Failure> {
        self.record.ok()?.failure()
    }

    /// Whether the agents' claim to be certain can be true, as the configuration may be eligible.
    fn is_certain(&self, outcome: &Outcome) -> bool {
        outcome.is_certain && self.request.eligible != Some(false)
    }

    /// The cause, if the run got to its end without a leader.
    fn disagreement(&self) -> Option<String> {
        let ends: Vec<u32> = match self.record.ok()? {
            RunRecord::ThreePhase(run) => run.agents.iter().map(|it| it.elected).collect(),
            RunRecord::Steps(run) => run.agents.iter().map(|it| it.elected).collect(),
            RunRecord::Failed(_) => return None,
        };
        why_no_leader(&self.request.config, &ends)
    }

    fn leader(&self) -> Option<u32> {
        self.record.ok()?.leader()
    }

    /// The events, if they are to be listed.
    fn events(&self) -> Option<&'a [Event]> {
        match self.record {
            Ok(record) if self.verbose => Some(record.events()),
            _ => None,
        }
    }

    /// Why the leader wins, if it is the agent with the least identifier.
    fn lead(&self) -> Option<Lead> {
        let leader = self.leader()?;
        Lead::of(&self.request.config).filter(|lead| lead.leader.home == leader)
    }
}

impl Serialize for ElectionReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json::serialize(self, serializer)
    }
}

impl fmt::Display for ElectionReport<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.record {
            Err(reason) => writeln!(f, "{reason}"),
            Ok(RunRecord::ThreePhase(election)) => text::write_election(f, self, election),
            Ok(RunRecord::Steps(outcome)) => text::write_outcome(f, self, outcome),
            Ok(RunRecord::Failed(failure)) => text::write_failure(f, self, failure),
        }
    }
}
