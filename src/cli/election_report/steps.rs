//! What `anelect elect` prints for agents that decide step by step.

use anelect::{AgentOutcome, Cost, Outcome};
use serde::Serialize;
use serde_json::{Value, json};

use super::events::sentence;
use super::json::Report;
use super::{Request, counted};
use crate::cli::lazy::LazyList;
use crate::cli::table::{Align, table};
use crate::cli::terminal::{BAD, GOOD};

pub(in crate::cli) struct OutcomeReport<'a> {
    pub(in crate::cli) request: &'a Request<'a>,
    pub(in crate::cli) outcome: &'a Outcome,
}

impl OutcomeReport<'_> {
    /// For a run that was refused, or did not get to its end.
    pub(in crate::cli) fn refusal_to_json(request: &Request<'_>, reason: &str) -> impl Serialize {
        let mut summary = summary_to_json(request);
        summary["reason"] = reason.into();
        let agents = LazyList(|| {
            (0..request.config.homes().len()).map(|index| agent_to_json(request, index, None))
        });
        Report {
            summary,
            agents,
            steps: Some(steps_to_json(None)),
            events: None::<()>,
        }
    }

    pub(in crate::cli) fn to_json(&self, verbose: bool) -> impl Serialize {
        let (request, outcome) = (self.request, self.outcome);
        let mut summary = summary_to_json(request);
        summary["elected"] = outcome.leader.is_some().into();
        summary["leader"] = json!(
            outcome
                .leader
                .map(|home| request.config.network().name(home))
        );
        summary["why_leader"] = request
            .lead(outcome.leader)
            .map(|lead| request.lead_to_json(&lead))
            .into();
        summary["knowledge"] = "bound".into();
        summary["meetings"] = outcome.meetings.into();
        let agent = move |(index, agent)| agent_to_json(request, index, Some(agent));
        Report {
            summary,
            agents: LazyList(move || outcome.agents.iter().enumerate().map(agent)),
            steps: Some(steps_to_json(Some(outcome))),
            events: verbose.then_some(LazyList(|| {
                outcome
                    .events
                    .iter()
                    .map(|event| event.to_json(request.config))
            })),
        }
    }

    pub(in crate::cli) fn to_text(&self, verbose: bool) -> String {
        let story = verbose.then(|| {
            self.outcome
                .events
                .iter()
                .map(|event| sentence(self.request.config, &event.kind) + "\n")
                .collect()
        });
        let lead = verbose
            .then(|| self.request.lead(self.outcome.leader))
            .flatten();
        let why = lead.map(|lead| lead.explain(self.request.config) + "\n");
        let parts = [
            Some(self.setting()),
            story,
            Some(self.costs()),
            Some(self.agents()),
            why,
            Some(self.verdict()),
        ];
        parts
            .into_iter()
            .flatten()
            .collect::<Vec<String>>()
            .join("\n")
    }

    fn node(&self, node: u32) -> String {
        self.request.config.network().name(node).printable()
    }

    fn setting(&self) -> String {
        let (config, outcome) = (self.request.config, self.outcome);
        let first = outcome
            .moves_before_meeting
            .map(|moves| format!(", the first after {}", counted(moves, "move")));
        format!(
            "Graph:      {}, {}, {}\nAlgorithm:  {}, seed {}\nKnowledge:  bound (only n = \
             {})\nAdversary:  {}\nMeetings:   {}{}\n",
            counted(config.network().node_count(), "node"),
            counted(config.network().edge_count(), "edge"),
            counted(config.homes().len(), "agent"),
            outcome.algorithm,
            self.request.seed,
            config.bound(),
            self.request.adversary_in_words(),
            outcome.meetings.unwrap_or(0),
            first.unwrap_or_default(),
        )
    }

    fn costs(&self) -> String {
        let parts = self.outcome.costs.iter().map(|cost| {
            [
                cost.activity.role.to_owned(),
                cost.activity.task.to_owned(),
                cost.moves.to_string(),
            ]
        });
        let total = [
            "all".to_owned(),
            String::new(),
            self.outcome.total_moves().to_string(),
        ];
        table(
            [
                ("Role", Align::Left),
                ("Task", Align::Left),
                ("Moves", Align::Right),
            ],
            parts.chain([total]),
        )
    }

    fn agents(&self) -> String {
        let row = |agent: &AgentOutcome| {
            let trail = if agent.trail.is_empty() {
                "itself".to_owned()
            } else {
                agent.trail.to_string()
            };
            let role = agent.role.unwrap_or_default().to_owned();
            [
                self.node(agent.home),
                role,
                agent.moves.to_string(),
                self.node(agent.elected),
                trail,
            ]
        };
        let left = |title| (title, Align::Left);
        table(
            [
                left("Agent"),
                left("Role"),
                ("Moves", Align::Right),
                left("Elects"),
                left("Trail (exit,entry ports)"),
            ],
            self.outcome.agents.iter().map(row),
        )
    }

    fn verdict(&self) -> String {
        let Some(leader) = self.outcome.leader else {
            return format!(
                "{BAD}No leader:{BAD:#} the agents disagree; their trails end at different nodes.\n"
            );
        };
        let leader = format!(
            "{GOOD}Leader:{GOOD:#} the agent at node {}",
            self.node(leader)
        );
        match (self.request.eligible, self.outcome.caveat) {
            (Some(false), _) => format!(
                "{leader}, but only thanks to this schedule.\nThe configuration is not eligible: \
                 under the synchronous adversary no leader is elected.\n"
            ),
            (_, None) => format!("{leader} (certain)\n"),
            (_, Some(caveat)) => format!("{leader} (rests on {caveat})\n"),
        }
    }
}

/// The keys of the three phases' report, null where only those have a value.
fn summary_to_json(request: &Request<'_>) -> Value {
    let mut summary = request.summary(None);
    for key in ["engine", "confirmations", "phases"] {
        summary[key] = Value::Null;
    }
    summary
}

fn agent_to_json(request: &Request<'_>, index: usize, agent: Option<&AgentOutcome>) -> Value {
    let mut entry = request.agent(index, None, 0);
    if let Some(agent) = agent {
        entry["trail"] = json!(agent.trail);
        entry["elects"] = json!(request.config.network().name(agent.elected));
        entry["moves_log10"] = agent.moves.log10().into();
        entry["moves"] = agent.moves.to_string().into();
    }
    entry["role"] = agent.and_then(|agent| agent.role).into();
    entry
}

fn steps_to_json(outcome: Option<&Outcome>) -> Value {
    let cost = |cost: &Cost| json!({"role": cost.activity.role, "task": cost.activity.task, "moves": cost.moves.to_string()});
    json!({
        "certain": outcome.map(|outcome| outcome.leader.is_some() && outcome.caveat.is_none()),
        "rests_on": outcome.and_then(|outcome| outcome.caveat),
        "moves_before_meeting": outcome.and_then(|outcome| outcome.moves_before_meeting),
        "costs": outcome.map(|outcome| outcome.costs.iter().map(cost).collect::<Value>()),
    })
}
