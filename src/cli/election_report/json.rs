//! An election as JSON. A refusal has the same keys, so that scripts need only one shape.

use anelect::view::{Contender, Finding, Lead};
use anelect::{AgentSummary, Election, PhaseSummary};
use serde::Serialize;
use serde_json::{Value, json};

use super::{Request, Run};
use crate::cli::lazy::LazyList;

/// Move counts of more digits are given only when asked for.
const MAX_DIGITS: usize = 1000;

#[derive(Serialize)]
pub(super) struct Report<A, E> {
    #[serde(flatten)]
    pub(super) summary: Value,
    pub(super) agents: A,
    /// What only agents that decide step by step have.
    #[serde(flatten)]
    pub(super) steps: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) events: Option<E>,
}

impl Run<'_> {
    pub(in crate::cli) fn to_json(&self, events: bool, exact_moves: bool) -> impl Serialize {
        let (request, election) = (self.request, self.election);
        let mut summary = request.summary(Some(election));
        summary["why_leader"] = request
            .lead(election.leader)
            .map(|lead| request.lead_to_json(&lead))
            .into();
        let max_digits = if exact_moves { usize::MAX } else { MAX_DIGITS };
        let agent = move |(index, agent)| request.agent(index, Some(agent), max_digits);
        Report {
            summary,
            agents: LazyList(move || election.agents.iter().enumerate().map(agent)),
            steps: None,
            events: events.then_some(LazyList(|| {
                election
                    .events
                    .iter()
                    .map(|event| event.to_json(request.config))
            })),
        }
    }
}

impl Request<'_> {
    /// For a run that was refused, or did not get to its end.
    pub(in crate::cli) fn refusal_to_json(&self, reason: &str) -> impl Serialize {
        let mut summary = self.summary(None);
        summary["reason"] = reason.into();
        let agents =
            LazyList(|| (0..self.config.homes().len()).map(|index| self.agent(index, None, 0)));
        Report {
            summary,
            agents,
            steps: None,
            events: None::<()>,
        }
    }

    pub(super) fn summary(&self, election: Option<&Election>) -> Value {
        let leader = election.and_then(|election| election.leader);
        let phases = election
            .map(|election| election.phases.clone())
            .unwrap_or_default();
        json!({
            "elected": leader.is_some(),
            "leader": leader.map(|home| self.config.network().name(home)),
            "why_leader": null,
            "eligible": self.eligible,
            "reason": null,
            "algorithm": self.algorithm,
            "knowledge": election.map(|election| election.knowledge),
            "map_reason": election.and_then(|election| election.map_reason),
            "candidates": election.map(|election| election.candidates.to_string()),
            "bound": self.config.bound(),
            "engine": self.engine,
            "adversary": self.adversary.to_string(),
            "seed": self.seed,
            "confirmations": election.map_or(0, Election::confirmations),
            "meetings": election.and_then(|election| election.meetings),
            "phases": phases.iter().zip(1..).map(phase).collect::<Value>(),
        })
    }

    pub(super) fn lead_to_json(&self, lead: &Lead) -> Value {
        let name = |node| self.config.network().name(node);
        let contender = |Contender {
                             home, end, finding, ..
                         }: Contender| {
            let finds = match finding {
                Finding::Entry { exit, entry } => json!({"ports": [exit, entry]}),
                Finding::Degree(degree) => json!({"degree": degree}),
                Finding::Home(is_home) => json!({"home": is_home}),
                _ => Value::Null,
            };
            json!({"home": name(home), "end": name(end), "finds": finds})
        };
        json!({
            "trail": lead.trail,
            "depth": lead.depth,
            "leader": contender(lead.leader),
            "runner_up": contender(lead.runner_up),
        })
    }

    pub(super) fn agent(
        &self,
        index: usize,
        agent: Option<&AgentSummary>,
        max_digits: usize,
    ) -> Value {
        json!({
            "home": self.config.agent_name(index),
            "trail": agent.map(|agent| &agent.trail),
            "elects": agent.map(|agent| self.config.network().name(agent.elected)),
            "moves_log10": agent.map(|agent| agent.moves.log10()),
            "moves": agent.and_then(|agent| agent.moves.decimal(max_digits)),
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
