//! An election as JSON. A refusal has the same keys, so that scripts need only one shape.

use anelect::{AgentSummary, Election, PhaseSummary};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::{Request, Run};

/// Move counts of more digits are given only when asked for.
const MOST_DIGITS: usize = 1000;

#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    summary: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    events: Option<Events<'a>>,
}

/// There may be millions, so each is turned into JSON only as it is written.
struct Events<'a>(&'a Run<'a>);

impl Serialize for Events<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer
            .collect_seq(self.0.election.events.iter().map(|event| event.to_json(self.0.request.config)))
    }
}

impl Run<'_> {
    pub(in crate::cli) fn to_json(&self, events: bool, exact_moves: bool) -> impl Serialize {
        let summary =
            self.request.to_json(Some(self.election), if exact_moves { usize::MAX } else { MOST_DIGITS });
        Report { summary, events: events.then_some(Events(self)) }
    }
}

impl Request<'_> {
    /// For a run that was refused, or did not get to its end.
    pub(in crate::cli) fn refusal_to_json(&self, reason: &str) -> Value {
        let mut report = self.to_json(None, 0);
        report["reason"] = reason.into();
        report
    }

    fn to_json(&self, election: Option<&Election>, most_digits: usize) -> Value {
        let leader = election.and_then(|election| election.leader);
        let phases = election.map(|election| election.phases.clone()).unwrap_or_default();
        let agents = (0..self.config.homes().len())
            .map(|agent| self.agent(agent, election.map(|election| &election.agents[agent]), most_digits));
        json!({
            "elected": leader.is_some(),
            "leader": leader.map(|home| self.config.network().name(home)),
            "eligible": self.eligible,
            "reason": null,
            "algorithm": self.algorithm,
            "knowledge": election.map(|election| election.knowledge),
            "candidates": election.map(|election| election.candidates.to_string()),
            "bound": self.config.bound(),
            "engine": self.engine,
            "adversary": self.adversary.to_string(),
            "seed": self.seed,
            "confirmations": election.map_or(0, Election::confirmations),
            "meetings": election.and_then(|election| election.meetings),
            "phases": phases.iter().zip(1..).map(phase).collect::<Value>(),
            "agents": agents.collect::<Value>(),
        })
    }

    fn agent(&self, index: usize, agent: Option<&AgentSummary>, most_digits: usize) -> Value {
        json!({
            "home": self.config.agent_name(index),
            "trail": agent.map(|agent| &agent.trail),
            "elects": agent.map(|agent| self.config.network().name(agent.elected)),
            "moves_log10": agent.map(|agent| agent.moves.log10()),
            "moves": agent.and_then(|agent| agent.moves.decimal(most_digits)),
            "stages": agent.map(|agent| agent.stages),
            "label": agent.map(|agent| &agent.label),
            "late": agent.map(|agent| agent.late),
            "waits": agent.map(|agent| agent.waits),
        })
    }
}

fn phase((phase, number): (&PhaseSummary, u8)) -> Value {
    json!({
        "phase": number,
        "stages": phase.stages,
        "confirmations": phase.confirmations,
        "distinct_labels": phase.distinct_labels,
        "fewest_homes_known": phase.fewest_homes_known,
        "most_homes_known": phase.most_homes_known,
    })
}
