//! Finds agents by the labels of nodes, and checks that each has a node of its own.

use super::assembly::Assembly;
use crate::config::excerpt;
use crate::formats::draft::ABSENT;
use crate::formats::draft::labels::only_owner;
use crate::formats::names::some_names;
use crate::{Error, Network, Result};

/// A note names at most so many agents.
const MAX_NOTED: usize = 10;

/// Gives each agent that names no id the one node with that label.
pub(super) fn find_by_label(assembly: &mut Assembly) -> Result<()> {
    let owners = assembly
        .labels
        .owners(&assembly.agents, assembly.names.len());
    if owners.is_empty() {
        return Ok(());
    }
    let (mut found, mut overruled) = (Vec::new(), None);
    for (index, agent) in assembly.agents.iter().enumerate() {
        let (label, home) = (agent.to_string(), assembly.homes[index]);
        let Some(nodes) = owners.get(&label) else {
            continue;
        };
        if home == ABSENT {
            let owner = only_owner(&label, nodes, &assembly.names);
            assembly.homes[index] = owner.map_err(|error| error.at(assembly.agent_place(index)))?;
            found.push(format!(
                "{} is node {}",
                excerpt(&label),
                assembly.quoted(nodes[0])
            ));
        } else if overruled.is_none()
            && !nodes.contains(&home)
            && assembly.draft.settings.agents.is_some()
        {
            let (agent, other) = (agent.quoted(), assembly.quoted(nodes[0]));
            overruled = Some(format!(
                "the agent {agent} is read as an id, not as the label of node {other}"
            ));
        }
    }
    if !found.is_empty() {
        let more = if found.len() > MAX_NOTED { ", ..." } else { "" };
        found.truncate(MAX_NOTED);
        assembly.draft.notes.push(format!(
            "agents are found by their labels: {}{more}",
            found.join(", ")
        ));
    }
    assembly.draft.notes.extend(overruled);
    Ok(())
}

pub(super) fn check_homes(assembly: &Assembly, network: &Network) -> Result<()> {
    let mut taken = vec![false; network.node_count()];
    for (index, (&home, agent)) in assembly.homes.iter().zip(&assembly.agents).enumerate() {
        let cause = if home == ABSENT {
            let labels = assembly
                .labels
                .example()
                .map(|label| format!(", with labels such as {}", excerpt(label)));
            let (agent, nodes) = (agent.quoted(), some_names(network.names(), 5));
            format!(
                "unknown node {agent}; the graph's nodes are {nodes}{}",
                labels.unwrap_or_default()
            )
        } else if std::mem::replace(&mut taken[home as usize], true) {
            format!(
                "node {} is repeated; a node holds at most one agent",
                network.name(home).quoted()
            )
        } else {
            continue;
        };
        return Err(Error::input(cause).at(assembly.agent_place(index)));
    }
    Ok(())
}
