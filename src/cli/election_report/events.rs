//! Events and the entries of a trace, in words.

use anelect::adversary::Place;
use anelect::trace::{Entry, Happening};
use anelect::{Configuration, EventKind};

use super::counted;

pub(in crate::cli) fn trace_line(config: &Configuration, entry: &Entry) -> String {
    let name = |&agent: &usize| config.agent_name(agent).printable();
    let node = |node: u32| config.network().name(node).printable();
    let what = match &entry.happening {
        Happening::Leave { agent, edge, .. } => {
            format!(
                "agent {} leaves node {} by port {}",
                name(agent),
                node(edge.from),
                edge.from_port
            )
        }
        Happening::Arrive { agent, edge, .. } => {
            format!(
                "agent {} enters node {} by port {}",
                name(agent),
                node(edge.to),
                edge.to_port
            )
        }
        Happening::Back { agent, edge, .. } => {
            format!(
                "agent {} is taken back to node {}",
                name(agent),
                node(edge.from)
            )
        }
        Happening::Meet { agents, place, .. } => {
            let agents = agents.iter().map(name).collect::<Vec<String>>().join(", ");
            match *place {
                Place::Node(at) => format!("agents {agents} meet at node {}", node(at)),
                Place::Edge(edge) => {
                    format!(
                        "agents {agents} meet between nodes {} and {}",
                        node(edge.from),
                        node(edge.to)
                    )
                }
            }
        }
        Happening::Event(event) => sentence(config, &event.kind).trim_start().to_owned(),
        other => format!("{other:?}"),
    };
    format!("tick {}: {what}", entry.tick)
}

pub(super) fn sentence(config: &Configuration, event: &EventKind) -> String {
    let name = |&agent: &usize| config.agent_name(agent).printable();
    match event {
        EventKind::Phase {
            agent,
            phase,
            label,
            stages,
            ..
        } => {
            format!(
                "agent {} begins phase {phase} with label {label} and {}",
                name(agent),
                counted(stages, "stage")
            )
        }
        EventKind::Confirmation {
            agent,
            other,
            phase,
            stage,
            trail,
            ..
        } => {
            format!(
                "  agent {} confirms {trail} to agent {} in phase {phase}, stage {stage}",
                name(agent),
                name(other)
            )
        }
        EventKind::Late { agent, other, .. } => {
            format!(
                "  agent {} is late: agent {} meets it before it ends phase 1",
                name(agent),
                name(other)
            )
        }
        EventKind::Wait {
            agent, other, node, ..
        } => format!(
            "  agent {} waits at node {} for agent {}",
            name(agent),
            config.network().name(*node).printable(),
            name(other)
        ),
        EventKind::Exchange { agent, other, .. } => {
            format!(
                "  agents {} and {} exchange marks at node {0}",
                name(agent),
                name(other)
            )
        }
        EventKind::Import {
            agent,
            other,
            learnt,
            ..
        } => {
            let homes: Vec<String> = learnt.iter().map(name).collect();
            format!(
                "  agent {} learns from agent {} who else there is: {}",
                name(agent),
                name(other),
                homes.join(", ")
            )
        }
        EventKind::Verdict { agent, trail, .. } if trail.is_empty() => {
            format!("agent {} elects itself", name(agent))
        }
        EventKind::Verdict { agent, trail, .. } => {
            format!(
                "agent {} elects the agent at the end of {trail}",
                name(agent)
            )
        }
        EventKind::Activity {
            agent, role, task, ..
        } => {
            format!("agent {} is a {role}: {task}", name(agent))
        }
        EventKind::Pause { agent, node, .. } => {
            format!(
                "  agent {} waits at node {}",
                name(agent),
                config.network().name(*node).printable()
            )
        }
        EventKind::Resume { agent, .. } => format!("  agent {} goes on", name(agent)),
        other => format!("{other:?}"),
    }
}
