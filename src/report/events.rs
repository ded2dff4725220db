//! Events and the entries of a trace, in words.

use crate::adversary::Place;
use crate::sim::FailureKind;
use crate::trace::{Entry, Happening};
use crate::wording::{counted, one_line};
use crate::{Configuration, EventKind};

/// A line of `anelect elect --trace`.
pub fn trace_line(config: &Configuration, entry: &Entry) -> String {
    let name = |&agent: &usize| config.agent_name(agent).printable();
    let node_name = |node: u32| config.network().name(node).printable();
    let what = match &entry.happening {
        Happening::Leave { agent, edge, .. } => {
            let agent = name(agent);
            let node = node_name(edge.from);
            format!(
                "agent {agent} leaves node {node} by port {}",
                edge.from_port
            )
        }
        Happening::Arrive { agent, edge, .. } => {
            let agent = name(agent);
            let node = node_name(edge.to);
            format!("agent {agent} enters node {node} by port {}", edge.to_port)
        }
        Happening::Back { agent, edge, .. } => {
            let agent = name(agent);
            let node = node_name(edge.from);
            format!("agent {agent} is taken back to node {node}")
        }
        Happening::Meet { agents, place, .. } => {
            let agents: Vec<String> = agents.iter().map(name).collect();
            let place = match *place {
                Place::Node(node) => format!("at node {}", node_name(node)),
                Place::Edge(edge) => {
                    let [from, to] = [edge.from, edge.to].map(node_name);
                    format!("between nodes {from} and {to}")
                }
            };
            format!("agents {} meet {place}", agents.join(", "))
        }
        Happening::Event(event) => sentence(config, &event.kind).trim_start().to_owned(),
        Happening::Memory { agent, memory } => {
            let memory = memory.as_deref().unwrap_or("nothing");
            format!("agent {} holds {memory}", name(agent))
        }
        Happening::Skip { moves } => {
            format!("the trace begins here, after {}", counted(moves, "move"))
        }
        Happening::Disagreement { cause } => cause.clone(),
        Happening::Failure(error) => {
            let cause = one_line(error);
            format!("{}: {cause}", FailureKind::of(error).in_words())
        }
    };
    format!("tick {}: {what}", entry.tick)
}

/// An event's line. Those within a phase or a task are indented.
pub(super) fn sentence(config: &Configuration, event: &EventKind) -> String {
    let name = |&agent: &usize| config.agent_name(agent).printable();
    let node_name = |&node: &u32| config.network().name(node).printable();
    match event {
        EventKind::Phase {
            agent,
            phase,
            label,
            stages,
        } => {
            let agent = name(agent);
            let stages = counted(stages, "stage");
            format!("agent {agent} begins phase {phase} with label {label} and {stages}")
        }
        EventKind::Confirmation {
            agent,
            other,
            phase,
            stage,
            trail,
        } => {
            let [agent, other] = [agent, other].map(name);
            format!(
                "  agent {agent} confirms {trail} to agent {other} in phase {phase}, stage {stage}"
            )
        }
        EventKind::Late { agent, other } => {
            let [agent, other] = [agent, other].map(name);
            format!("  agent {agent} is late: agent {other} meets it before it ends phase 1")
        }
        EventKind::Wait { agent, other, node } => {
            let [agent, other] = [agent, other].map(name);
            format!(
                "  agent {agent} waits at node {} for agent {other}",
                node_name(node)
            )
        }
        EventKind::Exchange { agent, other } => {
            let [agent, other] = [agent, other].map(name);
            format!("  agents {agent} and {other} exchange marks at node {agent}")
        }
        EventKind::Import {
            agent,
            other,
            learnt,
        } => {
            let [agent, other] = [agent, other].map(name);
            let homes = learnt.iter().map(name).collect::<Vec<String>>().join(", ");
            format!("  agent {agent} learns from agent {other} who else there is: {homes}")
        }
        EventKind::Verdict { agent, trail } if trail.is_empty() => {
            format!("agent {} elects itself", name(agent))
        }
        EventKind::Verdict { agent, trail } => {
            format!(
                "agent {} elects the agent at the end of {trail}",
                name(agent)
            )
        }
        EventKind::Activity { agent, role, task } => {
            let article = if role.starts_with(['a', 'e', 'i', 'o']) {
                "an"
            } else {
                "a"
            };
            format!("agent {} is {article} {role}: {task}", name(agent))
        }
        EventKind::Pause { agent, node } => {
            format!("  agent {} waits at node {}", name(agent), node_name(node))
        }
        EventKind::Resume { agent } => format!("  agent {} goes on", name(agent)),
    }
}
