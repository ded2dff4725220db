//! What `anelect elect` prints for agents that decide step by step.

use anelect::{AgentOutcome, Outcome};
use serde_json::{Value, json};

use super::events::sentence;
use super::{Request, counted};
use crate::cli::table::{Align, table};
use crate::cli::terminal::{BAD, GOOD};

pub(in crate::cli) struct OutcomeReport<'a> {
    pub(in crate::cli) request: &'a Request<'a>,
    pub(in crate::cli) outcome: &'a Outcome,
}

impl OutcomeReport<'_> {
    /// The keys of the three phases' report, null where only those have a value, and some more.
    pub(in crate::cli) fn refusal_to_json(request: &Request<'_>, reason: &str) -> Value {
        let mut report = json!(request.refusal_to_json(reason));
        for key in
            ["engine", "confirmations", "phases", "certain", "rests_on", "moves_before_meeting", "costs"]
        {
            report[key] = Value::Null;
        }
        for agent in report["agents"].as_array_mut().into_iter().flatten() {
            agent["role"] = Value::Null;
        }
        report
    }

    pub(in crate::cli) fn to_json(&self, verbose: bool) -> Value {
        let (config, outcome) = (self.request.config, self.outcome);
        let costs = outcome.costs.iter().map(|cost| {
            json!({"role": cost.activity.role, "task": cost.activity.task, "moves": cost.moves.to_string()})
        });
        let mut report = Self::refusal_to_json(self.request, "");
        report["elected"] = outcome.leader.is_some().into();
        report["leader"] = json!(outcome.leader.map(|home| config.network().name(home)));
        report["why_leader"] =
            self.request.lead(outcome.leader).map(|lead| self.request.lead_to_json(&lead)).into();
        report["reason"] = Value::Null;
        report["knowledge"] = "bound".into();
        report["meetings"] = outcome.meetings.into();
        report["certain"] = (outcome.leader.is_some() && outcome.caveat.is_none()).into();
        report["rests_on"] = outcome.caveat.into();
        report["moves_before_meeting"] = outcome.moves_before_meeting.into();
        report["costs"] = costs.collect();
        for (index, agent) in outcome.agents.iter().enumerate() {
            let entry = &mut report["agents"][index];
            entry["trail"] = json!(agent.trail);
            entry["elects"] = json!(config.network().name(agent.elected));
            entry["moves_log10"] = agent.moves.log10().into();
            entry["moves"] = agent.moves.to_string().into();
            entry["role"] = agent.role.into();
        }
        if verbose {
            report["events"] = outcome.events.iter().map(|event| event.to_json(config)).collect();
        }
        report
    }

    pub(in crate::cli) fn to_text(&self, verbose: bool) -> String {
        let story = verbose.then(|| {
            self.outcome
                .events
                .iter()
                .map(|event| sentence(self.request.config, &event.kind) + "\n")
                .collect()
        });
        let lead = verbose.then(|| self.request.lead(self.outcome.leader)).flatten();
        let why = lead.map(|lead| lead.explain(self.request.config) + "\n");
        let parts =
            [Some(self.setting()), story, Some(self.costs()), Some(self.agents()), why, Some(self.verdict())];
        parts.into_iter().flatten().collect::<Vec<String>>().join("\n")
    }

    fn node(&self, node: u32) -> String {
        self.request.config.network().name(node).printable()
    }

    fn setting(&self) -> String {
        let (config, outcome) = (self.request.config, self.outcome);
        let first =
            outcome.moves_before_meeting.map(|moves| format!(", the first after {}", counted(moves, "move")));
        format!(
            "Graph:      {}, {}, {}\nAlgorithm:  {}, seed {}\nKnowledge:  bound (only n = {})\nAdversary:  {}\nMeetings:   {}{}\n",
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
            [cost.activity.role.to_owned(), cost.activity.task.to_owned(), cost.moves.to_string()]
        });
        let total = ["all".to_owned(), String::new(), self.outcome.total_moves().to_string()];
        table([("Role", Align::Left), ("Task", Align::Left), ("Moves", Align::Right)], parts.chain([total]))
    }

    fn agents(&self) -> String {
        let row = |agent: &AgentOutcome| {
            let trail = if agent.trail.is_empty() { "itself".to_owned() } else { agent.trail.to_string() };
            let role = agent.role.unwrap_or_default().to_owned();
            [self.node(agent.home), role, agent.moves.to_string(), self.node(agent.elected), trail]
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
        let leader = format!("{GOOD}Leader:{GOOD:#} the agent at node {}", self.node(leader));
        match (self.request.eligible, self.outcome.caveat) {
            (Some(false), _) => format!(
                "{leader}, but only thanks to this schedule.\nThe configuration is not eligible: under the synchronous adversary no leader is elected.\n"
            ),
            (_, None) => format!("{leader} (certain)\n"),
            (_, Some(caveat)) => format!("{leader} (rests on {caveat})\n"),
        }
    }
}
