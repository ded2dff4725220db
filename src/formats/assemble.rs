//! Turns a parser's draft into a network with agents: the steps that all formats share.

use super::draft::{Draft, Places, Repeats, natural_order};
use super::ports::number_in_order;
use super::{GraphFile, Ports, ReadOptions};
use crate::graph::Node;
use crate::{Edge, Error, Network, NodeName, Result};

const ABSENT: Node = Node::MAX;

pub(super) fn assemble(mut draft: Draft, options: &ReadOptions) -> Result<GraphFile> {
    let agents = options.agents.as_ref().unwrap_or(&draft.agents);
    let mut homes: Vec<Node> = agents.iter().map(|name| draft.nodes.find(name).unwrap_or(ABSENT)).collect();
    let mut names = draft.nodes.into_names();
    let places = &draft.places;

    if let Some(order) = draft.declared.or_else(|| natural_order(&names)) {
        let number = numbering(&order, &names, places)?;
        for (edge, &position) in draft.edges.iter_mut().zip(&draft.positions) {
            for node in [&mut edge.from, &mut edge.to] {
                if number[*node as usize] == ABSENT {
                    let cause =
                        format!("node {} is not in the list of nodes", names[*node as usize].quoted());
                    return Err(Error::input(cause).at(places.describe("edges", position)));
                }
                *node = number[*node as usize];
            }
        }
        for home in &mut homes {
            *home = number.get(*home as usize).copied().unwrap_or(ABSENT);
        }
        let take = |&node: &Node| std::mem::replace(&mut names[node as usize], NodeName::Number(0));
        names = order.iter().map(take).collect();
    }

    let merged = merge_repeats(&mut draft.edges, &mut draft.positions, draft.repeats);
    if draft.directed {
        draft.notes.push("the graph is directed; its edges are read as undirected".to_owned());
    } else if merged > 0 && draft.repeats == Repeats::MergeOpposite {
        let count = draft.edges.len();
        draft.notes.push(format!("edges listed in both directions are read as one ({merged} of {count})"));
    }
    if !draft.ported || options.ports.is_some() {
        number_in_order(names.len(), &mut draft.edges);
    }
    let mut network =
        Network::located(names, &draft.edges, &|index| places.describe("edges", draft.positions[index]))?;
    let ports = options.ports.or((!draft.ported).then_some(Ports::InOrder));
    if let Some(ports) = ports {
        network = ports.apply(&network, options.seed);
    }

    check_homes(&homes, agents, &network, &|index| match (&options.agents, places) {
        (Some(_), _) => "--agents".to_owned(),
        (None, Places::Listed(describe)) => describe("agents", index),
        (None, Places::Offsets(_)) => "agents".to_owned(),
    })?;
    if let Some(ports) = ports.filter(|_| network.edge_count() > 0) {
        draft.notes.push(ports.note(&network, draft.ported, options));
    }
    Ok(GraphFile {
        network,
        homes,
        bound: options.bound.or(draft.bound),
        description: draft.description,
        chosen_ports: ports,
        notes: draft.notes,
    })
}

/// The place of each node in `order`.
fn numbering(order: &[Node], names: &[NodeName], places: &Places) -> Result<Vec<Node>> {
    let mut number = vec![ABSENT; names.len()];
    for (index, &node) in order.iter().enumerate() {
        let first = std::mem::replace(&mut number[node as usize], index as Node);
        if first != ABSENT {
            let (name, first) = (names[node as usize].quoted(), places.describe("nodes", first as usize));
            let cause = format!("node {name} is listed twice, here and at {first}");
            return Err(Error::input(cause).at(places.describe("nodes", index)));
        }
    }
    Ok(number)
}

/// Drops the edges that only repeat an earlier one, and counts them. Parallel edges stay, to be refused.
fn merge_repeats(edges: &mut Vec<Edge>, positions: &mut Vec<usize>, repeats: Repeats) -> usize {
    if repeats == Repeats::Refuse {
        return 0;
    }
    let key = |(index, edge): (u32, &Edge)| (edge.from.min(edge.to), edge.from.max(edge.to), index);
    let mut sorted: Vec<_> = (0..).zip(edges.iter()).map(key).collect();
    sorted.sort_unstable();
    let mut dropped = vec![false; edges.len()];
    for group in sorted.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).filter(|group| group.len() > 1) {
        let first = edges[group[0].2 as usize];
        let opposite =
            Edge { from: first.to, from_port: first.to_port, to: first.from, to_port: first.from_port };
        let others = group[1..].iter().map(|&(.., index)| index as usize);
        let merge_all = repeats == Repeats::MergeAll;
        let repeating =
            others.filter(|&index| edges[index] == opposite || (merge_all && edges[index] == first));
        for index in repeating.take(if merge_all { usize::MAX } else { 1 }) {
            dropped[index] = true;
        }
    }
    let mut flags = dropped.iter();
    edges.retain(|_| flags.next() == Some(&false));
    let mut flags = dropped.iter();
    positions.retain(|_| flags.next() == Some(&false));
    dropped.len() - edges.len()
}

fn check_homes(
    homes: &[Node],
    agents: &[NodeName],
    network: &Network,
    place: &dyn Fn(usize) -> String,
) -> Result<()> {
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
        return Err(Error::input(cause).at(place(index)));
    }
    Ok(())
}
