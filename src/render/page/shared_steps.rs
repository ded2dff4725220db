//! The first step and the last two, which all algorithms share.

use std::collections::BTreeMap;

use super::names::PageNames;
use super::story::PageStep;
use crate::AgentOutcome;
use crate::graph::Node;
use crate::render::prose::trail_in_prose;
use crate::sim::FailureKind;
use crate::view::Lead;
use crate::wording::counted;

/// The most agents, or sides of a disagreement, that get a sentence each.
const MAX_SENTENCES: usize = 8;

const NOT_ELIGIBLE: &str =
    "The configuration is not eligible: no algorithm elects a leader here under every schedule.";

pub(super) fn opening(names: PageNames<'_>) -> PageStep {
    let sentences = [
        "The agents run the same program and cannot see node names, only the port numbers on the \
         edges. Each knows no home but its own, and learns of others only by meeting them.",
        "All must end up pointing at the same agent, however an adversary slows them down. This \
         page calls each agent by the name of its home.",
    ];
    let agents = names.agent_count();
    let verb = if agents == 1 { "has" } else { "have" };
    PageStep {
        chapter: "Start".to_owned(),
        headline: format!("{} {verb} to elect a leader", counted(agents, "agent")),
        sentences: sentences.map(str::to_owned).into(),
        ..PageStep::default()
    }
}

/// Why `leader` wins, if it is the agent with the least identifier.
pub(super) fn lead(names: PageNames<'_>, leader: Option<Node>) -> Option<PageStep> {
    let lead = Lead::of(names.configuration).filter(|lead| Some(lead.leader.home) == leader)?;
    let homes = names.configuration.homes();
    let agent_at = |home| homes.iter().position(|&other| other == home);
    let agents = vec![agent_at(lead.leader.home)?, agent_at(lead.runner_up.home)?];
    let rule = "The leader is the agent with the least identifier: its view, read port by port \
                and then home by home.";
    let reason = lead.sentences(|node| names.node(node), &trail_in_prose(&lead.trail));
    Some(PageStep {
        chapter: "Choosing the leader".to_owned(),
        headline: format!("Why agent {} wins", names.node(lead.leader.home)),
        sentences: vec![rule.to_owned(), reason[0].clone(), reason[1..].join(" ")],
        walks: agents
            .iter()
            .map(|&agent| names.drawn_trail(agent, &lead.trail))
            .collect(),
        agents,
        ..PageStep::default()
    })
}

/// The result, without the trails' drawings.
pub(super) fn result(
    names: PageNames<'_>,
    agents: &[AgentOutcome],
    leader: Option<Node>,
    eligible: Option<bool>,
) -> PageStep {
    let mut step = PageStep {
        chapter: "Result".to_owned(),
        ..PageStep::default()
    };
    let mut luck = "";
    if eligible == Some(false) {
        step.sentences.push(NOT_ELIGIBLE.to_owned());
        luck = ", but only thanks to this schedule";
    }
    let Some(leader) = leader.map(|leader| names.node(leader)) else {
        step.headline = if agents.iter().all(|it| it.elected == agents[0].elected) {
            "No leader: the agents elect an empty node".to_owned()
        } else {
            "No leader: the agents disagree".to_owned()
        };
        step.sentences.extend(disagreement(names, agents));
        return step;
    };
    step.headline = format!("Agent {leader} is the leader{luck}");
    step.sentences.push(format!(
        "Each agent's answer is a trail of ports. Followed from the agents' homes, all these \
         trails end at home {leader}."
    ));
    if agents.len() <= MAX_SENTENCES {
        for (index, agent) in agents.iter().enumerate() {
            if !agent.trail.is_empty() {
                let ports = trail_in_prose(&agent.trail);
                step.sentences
                    .push(format!("From {}: {ports}", names.agent(index)));
            }
        }
    }
    step
}

/// The last step of a run that fails.
pub(super) fn failure(kind: FailureKind, cause: &str, eligible: Option<bool>) -> PageStep {
    let mut sentences = vec![format!("It ends here, as {cause}.")];
    if eligible == Some(false) {
        sentences.push(NOT_ELIGIBLE.to_owned());
    }
    PageStep {
        chapter: "Result".to_owned(),
        headline: format!("No leader: {}", kind.in_words()),
        sentences,
        ..PageStep::default()
    }
}

fn disagreement(names: PageNames<'_>, agents: &[AgentOutcome]) -> Vec<String> {
    let mut electors_of: BTreeMap<Node, Vec<usize>> = BTreeMap::new();
    for (index, agent) in agents.iter().enumerate() {
        electors_of.entry(agent.elected).or_default().push(index);
    }
    let mut sentences = Vec::new();
    if let nodes @ 2.. = electors_of.len() {
        sentences.push(format!("Their trails end at {nodes} different nodes."));
    }
    for (&elected, electors) in electors_of.iter().take(MAX_SENTENCES) {
        let is_alone = matches!(electors[..], [agent] if agents[agent].home == elected);
        let choice = if is_alone {
            "itself".to_owned()
        } else {
            names.node(elected)
        };
        sentences.push(format!("{} {choice}.", names.subject(electors, "elect")));
    }
    if electors_of.len() > MAX_SENTENCES {
        sentences.push("Choose an agent to see whom it elects.".to_owned());
    }
    sentences
}
