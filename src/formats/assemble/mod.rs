//! Turns a reader's draft into a network with agents: the steps that all formats share.

mod agents;
mod assembly;
mod components;
mod directions;
mod lookalikes;
mod order;
mod ports;
mod refusal;
mod simplify;
mod slips;

use assembly::Assembly;

use super::draft::Draft;
use super::draft::numbers::has_a_port;
use super::graph_file::GraphFile;
use super::options::ReadOptions;
use super::ports::number_in_order;
use crate::{Error, Network, Result};

pub(super) fn assemble(draft: Draft, options: &ReadOptions) -> Result<GraphFile> {
    let mut assembly = Assembly::new(draft)?;
    let file_has_ports = assembly.draft.edges.iter().any(has_a_port);
    let rule = ports::rule(&assembly.draft, file_has_ports, options)?;
    order::sort_nodes(&mut assembly).map_err(|error| match slips::column_order(&assembly) {
        Some(advice) => Error::input(format!("{error}; {advice}")),
        None => error,
    })?;
    agents::find_by_label(&mut assembly)?;
    assembly
        .draft
        .doubts
        .extend(lookalikes::remarks(&assembly.names));
    directions::merge(&mut assembly.draft, rule.is_none());

    let agent_count = assembly.homes.len();
    let is_repaired = repair(&mut assembly, rule.is_none(), options)?;
    match rule {
        Some(_) => number_in_order(assembly.names.len(), &mut assembly.draft.edges),
        None => ports::check_all_ported(&assembly.draft)?,
    }
    if rule.is_none() && assembly.draft.ports_inferred {
        let doubt =
            "the numbers at the ends of the edges are taken as ports; --ports replaces them";
        assembly.draft.doubts.push(doubt.to_owned());
    }
    let place = |index| assembly.draft.edge_place(index);
    let mut network = Network::located(&mut assembly.names, &assembly.draft.edges, &place)
        .map_err(|fault| refusal::explain(fault, &assembly))?;
    agents::check_homes(&assembly, &network)?;

    let Assembly {
        draft,
        labels,
        agents,
        homes,
        ..
    } = assembly;
    let mut notes = [draft.doubts, draft.notes].concat();
    if let Some(rule) = rule.filter(|_| network.edge_count() > 0) {
        network = rule.apply(&network, options.seed)?;
        notes.push(ports::note(rule, &network, file_has_ports, options));
    }
    let other_agents = draft.attributes.unread_agents
        || homes.len() < agent_count
        || !(draft.agents.is_empty() || draft.agents == agents);
    let changes = [
        ("agents", other_agents),
        ("ports", file_has_ports && rule.is_some()),
    ];
    Ok(GraphFile {
        network,
        homes,
        bound: options.bound.or(draft.attributes.bound),
        description: draft
            .attributes
            .description
            .map(|text| amended(text, is_repaired, changes)),
        chosen_ports: rule,
        notes,
        labels,
    })
}

/// Makes the repairs that the options ask for, and returns whether they removed anything.
fn repair(assembly: &mut Assembly, ports_count: bool, options: &ReadOptions) -> Result<bool> {
    // A repair or new ports could turn misread columns into some sound graph.
    if (options.simplify || options.largest_component || !ports_count)
        && options.columns.is_none()
        && let Some(advice) = slips::column_order(assembly)
    {
        return Err(Error::input(format!(
            "the ports do not fit their nodes; {advice}"
        )));
    }
    if options.ports_from_1 && ports_count {
        ports::count_from_0(assembly)?;
    }
    let lost_edges = options.simplify && simplify::simplify(&mut assembly.draft, ports_count);
    let lost_nodes = options.largest_component && components::keep_largest(assembly)?;
    Ok(lost_edges || lost_nodes)
}

/// A description speaks of the file's own graph, agents and ports, so it must say if they are gone.
fn amended(description: String, is_repaired: bool, changes: [(&str, bool); 2]) -> String {
    let changed: Vec<&str> = changes
        .iter()
        .filter(|(_, changed)| *changed)
        .map(|(what, _)| *what)
        .collect();
    let start = match (is_repaired, changed.join(" and ").as_str()) {
        (false, "") => return description,
        (false, changed) => format!("Other {changed} than in"),
        (true, "") => "A part of".to_owned(),
        (true, changed) => format!("With other {changed}, a part of"),
    };
    format!("{start} the original, which was: {description}")
}
