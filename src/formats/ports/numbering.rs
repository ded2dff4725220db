//! The labelings of a graph, and how to find one by its number or its rule.

use crate::graph::{End, Port, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::{Error, Result};

/// How many labelings `graph` has, if that fits: the product of the factorials of the degrees.
pub(crate) fn count_labelings(graph: &PortGraph) -> Option<u64> {
    graph
        .nodes()
        .flat_map(|node| 2..=graph.degree(node) as u64)
        .try_fold(1, u64::checked_mul)
}

/// Reads `number` in a mixed radix: each digit picks the neighbour for one port among those left.
pub(super) fn numbered(graph: &PortGraph, number: u64) -> Result<Vec<Port>> {
    if let Some(count) = count_labelings(graph).filter(|&count| number >= count) {
        return Err(Error::input(format!(
            "ports: the labelings of this graph are numbered 0 to {}",
            count - 1
        )));
    }
    let (mut rest, mut old_ports, mut ports) = (number, Vec::new(), vec![0; graph.port_count()]);
    for node in graph.nodes() {
        old_ports.clear();
        old_ports.extend(0..graph.degree(node) as Port);
        old_ports.sort_unstable_by_key(|&port| graph.cross(node, port).node);
        for new in 0..old_ports.len() {
            let choices = (old_ports.len() - new) as u64;
            old_ports[new..=new + (rest % choices) as usize].rotate_right(1);
            rest /= choices;
            ports[graph.port_index(node, old_ports[new])] = new as Port;
        }
    }
    Ok(ports)
}

/// Oriented or alternating ports on a graph that is a ring, whatever its nodes' numbers.
pub(super) fn around(graph: &PortGraph, alternating: bool) -> Result<Vec<Port>> {
    let name = if alternating {
        "alternating"
    } else {
        "oriented"
    };
    if graph.nodes().any(|node| graph.degree(node) != 2) {
        return Err(Error::input(format!("ports: only a ring can be {name}")));
    }
    let nodes = graph.node_count() as u32;
    if alternating && !nodes.is_multiple_of(2) {
        return Err(Error::input(format!(
            "ports: an alternating ring has an even size, not {nodes}"
        )));
    }
    let mut ports = vec![0; graph.port_count()];
    let mut exit = End {
        node: 0,
        port: Port::from(graph.cross(0, 1) < graph.cross(0, 0)),
    };
    for step in 0..nodes {
        let forwards = if alternating { step % 2 } else { 0 };
        ports[graph.port_index(exit.node, exit.port)] = forwards;
        ports[graph.port_index(exit.node, 1 - exit.port)] = 1 - forwards;
        let entry = graph.cross(exit.node, exit.port);
        exit = End {
            node: entry.node,
            port: 1 - entry.port,
        };
    }
    Ok(ports)
}

pub(super) fn shuffled(graph: &PortGraph, seed: u64) -> Vec<Port> {
    let mut random = Seeded::new(seed, Purpose::Ports);
    let mut ports = Vec::with_capacity(graph.port_count());
    for node in graph.nodes() {
        let start = ports.len();
        ports.extend(0..graph.degree(node) as Port);
        random.shuffle(&mut ports[start..]);
    }
    ports
}

/// `graph` with each port renamed to `ports[its port index]`.
pub(super) fn relabeled(graph: &PortGraph, ports: &[Port]) -> PortGraph {
    let mut offsets = Vec::with_capacity(graph.node_count() + 1);
    let mut ends = vec![End { node: 0, port: 0 }; graph.port_count()];
    for node in graph.nodes() {
        let start = graph.port_index(node, 0);
        offsets.push(start as u32);
        for (far, &port) in graph.ends(node).iter().zip(&ports[start..]) {
            ends[start + port as usize] = End {
                node: far.node,
                port: ports[graph.port_index(far.node, far.port)],
            };
        }
    }
    offsets.push(ends.len() as u32);
    PortGraph::from_parts(offsets, ends)
}
