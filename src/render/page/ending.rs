//! The first step and the last two.

use std::collections::BTreeMap;

use super::narrator::Narrator;
use super::story::Step;
use crate::Election;
use crate::graph::Node;
use crate::render::prose::trail_in_prose;
use crate::view::Lead;
use crate::wording::counted;

/// The most agents, or camps of a disagreement, that get a sentence each.
const MOST_SENTENCES: usize = 8;

impl Narrator<'_> {
    pub(super) fn opening(&self) -> Step {
        let sentences = [
            "The agents run the same program and cannot see node names, only the port numbers on the edges. Each \
             knows no home but its own, and learns of others only by meeting them.",
            "All must end up pointing at the same agent, however an adversary slows them down. This page calls \
             each agent by the name of its home.",
        ];
        let (verb, agents) = (if self.lanes.len() == 1 { "has" } else { "have" }, self.lanes.len());
        Step {
            chapter: "Start".to_owned(),
            headline: format!("{} {verb} to elect a leader", counted(agents, "agent")),
            sentences: sentences.map(str::to_owned).into(),
            ..Step::default()
        }
    }

    /// Why the leader wins, if the agents have elected the one with the least identifier.
    pub(super) fn lead(&self, election: &Election) -> Option<Step> {
        let lead = Lead::of(self.configuration).filter(|lead| Some(lead.leader.home) == election.leader)?;
        let agent_at = |home| self.configuration.homes().iter().position(|&other| other == home);
        let agents = vec![agent_at(lead.leader.home)?, agent_at(lead.runner_up.home)?];
        let rule = "Every agent picks the one with the least identifier: its view, read port by port and then \
                    home by home.";
        let reason = lead.sentences(|node| self.node_name(node), &trail_in_prose(&lead.trail));
        Some(Step {
            chapter: "Choosing the leader".to_owned(),
            headline: format!("Why agent {} wins", self.node_name(lead.leader.home)),
            sentences: vec![rule.to_owned(), reason[0].clone(), reason[1..].join(" ")],
            walks: agents.iter().map(|&agent| self.walk(agent, &lead.trail)).collect(),
            agents,
            meeting: None,
        })
    }

    pub(super) fn ending(&self, election: &Election, eligible: Option<bool>) -> Step {
        let (headline, mut sentences) = match election.leader {
            Some(leader) => {
                let leader = self.node_name(leader);
                let sentence = format!(
                    "Each agent's answer is a trail of ports. Followed from the agents' homes, all these trails end \
                     at home {leader}."
                );
                let trails = election.agents.iter().enumerate().filter(|(_, agent)| !agent.trail.is_empty());
                let trails = trails.map(|(index, agent)| {
                    format!("From {}: {}", self.name(index), trail_in_prose(&agent.trail))
                });
                let trails = trails.filter(|_| self.lanes.len() <= MOST_SENTENCES);
                let luck = if eligible == Some(false) { ", but only thanks to this schedule" } else { "" };
                (
                    format!("Agent {leader} is the leader{luck}"),
                    [sentence].into_iter().chain(trails).collect(),
                )
            }
            None => ("No leader: the agents disagree".to_owned(), self.disagreement(election)),
        };
        let remark = match eligible {
            Some(false) => Some(
                "The configuration is not eligible: no algorithm elects a leader here under every \
                 schedule.",
            ),
            Some(true) if election.leader.is_none() && !election.wait => Some(
                "The configuration is eligible, but waiting in phase 3 was turned off, as in the paper's text. \
                 With waiting the agents agree.",
            ),
            _ => None,
        };
        sentences.splice(..0, remark.map(str::to_owned));
        let walks =
            election.agents.iter().enumerate().map(|(agent, summary)| self.walk(agent, &summary.trail));
        Step { chapter: "Result".to_owned(), headline, sentences, walks: walks.collect(), ..Step::default() }
    }

    fn disagreement(&self, election: &Election) -> Vec<String> {
        let mut camps: BTreeMap<Node, Vec<usize>> = BTreeMap::new();
        for (agent, summary) in election.agents.iter().enumerate() {
            camps.entry(summary.elected).or_default().push(agent);
        }
        let mut sentences = vec![format!("Their trails end at {}.", counted(camps.len(), "different node"))];
        for (&elected, camp) in camps.iter().take(MOST_SENTENCES) {
            let alone = matches!(camp[..], [agent] if election.agents[agent].home == elected);
            let choice = if alone { "itself".to_owned() } else { self.node_name(elected) };
            sentences.push(format!("{} {choice}.", self.subject(camp, "elect")));
        }
        if camps.len() > MOST_SENTENCES {
            sentences.push("Choose an agent to see whom it elects.".to_owned());
        }
        let ignorant: Vec<usize> =
            (0..self.lanes.len()).filter(|&agent| self.lanes[agent].learnt.contains(&None)).collect();
        if !ignorant.is_empty() {
            sentences.push(format!("{} without knowing every home.", self.subject(&ignorant, "stop")));
        }
        sentences
    }
}
