//! Turns a parser's draft into a network with agents: the steps that all formats share.

mod lookalikes;
mod order;

use crate::formats::draft::numbers::NO_PORT;
use crate::formats::draft::{ABSENT, Draft, Repeats};
use crate::formats::graph_file::GraphFile;
use crate::formats::options::ReadOptions;
use crate::formats::ports::{Labeling, number_in_order};
use crate::formats::text::line_at;
use crate::graph::Node;
use crate::{Edge, Error, Network, NodeName, Result};
use order::renumber;

pub(super) fn assemble(mut draft: Draft, options: &ReadOptions) -> Result<GraphFile> {
    draft.settle()?;
    draft.attributes.rename(&mut draft.nodes)?;
    let mut homes = draft.attributes.homes(&mut draft.notes);
    let listed = std::mem::take(&mut draft.agents);
    let agents = options.agents.as_ref().unwrap_or(&listed);
    if !agents.is_empty() {
        homes = agents.iter().map(|name| draft.nodes.find(name)).collect();
    }
    let mut names = draft.nodes.take_names();
    renumber(&mut draft, &mut names, &mut homes)?;
    let lookalikes = lookalikes::remark(&names);

    let ported = draft.edges.iter().any(has_a_port);
    let ports = options.ports_replaced().then_some(options.ports).or((!ported).then_some(Labeling::InOrder));
    if let Some(key) = draft.attributes.unread_ports.as_ref().filter(|_| !ported && !options.ports_replaced())
    {
        let advice = "call the two ports of an edge from_port and to_port, or choose ports with --ports";
        return Err(Error::input(format!("the edges' attribute {key} may hold ports; {advice}")));
    }
    merge_repeats(&mut draft, ports.is_none());
    match ports {
        None => check_all_ported(&draft)?,
        Some(_) => number_in_order(names.len(), &mut draft.edges),
    }
    let inferred = draft.ports_inferred && ports.is_none();
    let remarks = lookalikes.into_iter().chain(inferred.then(|| {
        "the numbers at the ends of the edges are taken as ports; --ports replaces them".to_owned()
    }));
    let remarks: Vec<String> = remarks.collect();
    let mut network = Network::located(names, &draft.edges, &|index| draft.edge_place(index))
        .map_err(|error| with_context(error, &draft, &remarks))?;
    draft.notes.extend(remarks);
    if let Some(ports) = ports.filter(|_| network.edge_count() > 0) {
        network = ports.apply(&network, options.seed)?;
        draft.notes.push(ports_note(ports, &network, ported, options));
    }
    check_homes(&homes, agents, &network, &draft)?;
    let other_agents = draft.attributes.unread_agents || !(listed.is_empty() || listed == *agents);
    Ok(GraphFile {
        network,
        homes,
        bound: options.bound.or(draft.attributes.bound),
        description: draft
            .attributes
            .description
            .map(|text| amended(text, other_agents, ported && ports.is_some())),
        chosen_ports: ports,
        notes: draft.notes,
    })
}

/// A description speaks of the file's own agents and ports, so it must say if they are gone.
fn amended(description: String, other_agents: bool, other_ports: bool) -> String {
    let changed = match (other_agents, other_ports) {
        (false, false) => return description,
        (true, false) => "agents",
        (false, true) => "ports",
        (true, true) => "agents and ports",
    };
    format!("Other {changed} than in the original, which was: {description}")
}

/// Gives a fault of the whole graph the line at which that starts, and adds remarks that may explain it.
fn with_context(mut error: Error, draft: &Draft, remarks: &[String]) -> Error {
    if let Some(start) = draft.start.filter(|_| !error.to_string().starts_with("line ")) {
        error = error.at(line_at(draft.text, start));
    }
    remarks.iter().fold(error, |error, remark| Error::new(error.kind(), format!("{error} ({remark})")))
}

fn has_a_port(edge: &Edge) -> bool {
    edge.from_port != NO_PORT || edge.to_port != NO_PORT
}

fn check_all_ported(draft: &Draft) -> Result<()> {
    let given = |edge: &Edge| usize::from(edge.from_port != NO_PORT) + usize::from(edge.to_port != NO_PORT);
    let Some(index) = draft.edges.iter().position(|edge| given(edge) < 2) else { return Ok(()) };
    let cause = match draft.edges.iter().position(|edge| given(edge) == 2) {
        Some(other) if given(&draft.edges[index]) == 0 => {
            format!("this edge has no ports, but the one at {} has", draft.edge_place(other))
        }
        _ => "this edge lacks a port".to_owned(),
    };
    let advice = "give both ports of every edge, or none, or replace them with --ports";
    Err(Error::input(format!("{cause}; {advice}")).at(draft.edge_place(index)))
}

/// Drops the edges that only repeat an earlier one. Parallel edges stay, to be refused.
fn merge_repeats(draft: &mut Draft, ports_count: bool) {
    if draft.repeats == Repeats::Refuse {
        return;
    }
    let edges = &draft.edges;
    let same = |a: Edge, b: Edge| a == b || (!ports_count && (a.from, a.to) == (b.from, b.to));
    let key = |(index, edge): (u32, &Edge)| {
        (u64::from(edge.from.min(edge.to)) << 32 | u64::from(edge.from.max(edge.to)), index)
    };
    let mut sorted: Vec<(u64, u32)> = (0..).zip(edges).map(key).collect();
    sorted.sort_unstable_by_key(|&(pair, _)| pair);
    let merge_all = draft.repeats == Repeats::MergeAll;
    let mut dropped = vec![false; edges.len()];
    for group in sorted.chunk_by_mut(|a, b| a.0 == b.0).filter(|group| group.len() > 1) {
        // In a strict graph, to name an edge without its ports leaves them as they are.
        let adds_nothing = |index: usize| merge_all && ports_count && !has_a_port(&edges[index]);
        group.sort_unstable_by_key(|&(_, index)| (adds_nothing(index as usize), index));
        let first = edges[group[0].1 as usize];
        let opposite =
            Edge { from: first.to, from_port: first.to_port, to: first.from, to_port: first.from_port };
        let others = group[1..].iter().map(|&(_, index)| index as usize);
        let repeating = others.filter(|&index| {
            adds_nothing(index) || same(edges[index], opposite) || (merge_all && same(edges[index], first))
        });
        for index in repeating.take(if merge_all { usize::MAX } else { 1 }) {
            dropped[index] = true;
        }
    }
    let mut flags = dropped.iter();
    draft.edges.retain(|_| flags.next() == Some(&false));
    let mut flags = dropped.iter();
    draft.positions.retain(|_| flags.next() == Some(&false));

    let (merged, count) = (dropped.len() - draft.edges.len(), draft.edges.len());
    if draft.directed {
        draft.notes.push("the graph is directed; its edges are read as undirected".to_owned());
    } else if merged > 0 && !merge_all {
        draft.notes.push(format!("edges listed in both directions are read as one ({merged} of {count})"));
    }
}

/// `homes` are the nodes that `agents` name, if the agents were given by name.
fn check_homes(homes: &[Node], agents: &[NodeName], network: &Network, draft: &Draft) -> Result<()> {
    let mut taken = vec![false; network.node_count()];
    for (index, (&home, agent)) in homes.iter().zip(agents).enumerate() {
        let cause = if home == ABSENT {
            let some: Vec<String> = network.names().iter().take(5).map(NodeName::quoted).collect();
            let more = if network.node_count() > some.len() { ", ..." } else { "" };
            format!("unknown node {}; the graph's nodes are {}{more}", agent.quoted(), some.join(", "))
        } else if std::mem::replace(&mut taken[home as usize], true) {
            format!("node {} is repeated; a node holds at most one agent", agent.quoted())
        } else {
            continue;
        };
        let place = if draft.settings.agents.is_some() {
            "--agents".to_owned()
        } else {
            draft.place("agents", index)
        };
        return Err(Error::input(cause).at(place));
    }
    Ok(())
}

/// Tells the user that `rule`, and not their file, gave `network` its ports.
fn ports_note(rule: Labeling, network: &Network, file_has_ports: bool, options: &ReadOptions) -> String {
    let how = match rule {
        Labeling::Given | Labeling::InOrder => "numbered in order of appearance".to_owned(),
        Labeling::Oriented | Labeling::Alternating => format!("made {rule} round the ring"),
        Labeling::Numbered(number) => format!("taken from labeling {number}"),
        Labeling::Random => format!("drawn at random with seed {}", options.seed),
        Labeling::Symmetric => {
            let equal = network.edges().filter(|edge| edge.from_port == edge.to_port).count();
            format!("made equal at both ends of {equal} of the {} edges", network.edge_count())
        }
    };
    match (file_has_ports, options.ports_replaced()) {
        (true, _) => format!("the file's ports were replaced by ports {how}"),
        (false, true) => format!("the file has no ports, so they were {how}"),
        (false, false) => {
            format!("the file has no ports, so they were {how}; ports change the answer (see --ports)")
        }
    }
}
