//! Ways to number the ports of a graph.

use std::fmt;
use std::str::FromStr;

use super::fixed;
use crate::experiment::words::choose;
use crate::graph::{End, Port, PortGraph};
use crate::{Error, Result};

/// How ports are numbered. It prints and parses as `--ports` spells it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labeling {
    /// As the graph comes: a file's own ports, or a family's default.
    Given,
    /// A family's most symmetric natural labeling, or for other graphs
    /// [`Ports::Symmetric`](crate::formats::Ports::Symmetric).
    Symmetric,
    /// On a ring, port 0 leads the same way round at every node.
    Oriented,
    /// On an even ring, edges have port 0 at both ends and port 1 at both ends in turn.
    Alternating,
    /// Each node's ports follow the order of its neighbours, or of its edges in a file without ports.
    InOrder,
    /// Each node's ports are shuffled by the seed.
    Random,
    /// One of all labelings of the graph, counted from 0, which follows the order of the neighbours.
    Numbered(u64),
}

const NAMED: [(&str, Labeling); 6] = [
    ("given", Labeling::Given),
    ("symmetric", Labeling::Symmetric),
    ("oriented", Labeling::Oriented),
    ("alternating", Labeling::Alternating),
    ("in-order", Labeling::InOrder),
    ("random", Labeling::Random),
];

impl Labeling {
    /// The names that [`FromStr`] reads, beside numbers.
    pub(crate) fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|(name, _)| *name)
    }

    /// The name, unless the labeling has a number.
    pub(crate) fn name(self) -> Option<&'static str> {
        NAMED.iter().find(|(_, labeling)| *labeling == self).map(|(name, _)| *name)
    }
}

impl fmt::Display for Labeling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Numbered(number) => number.fmt(f),
            named => f.write_str(named.name().unwrap_or_default()),
        }
    }
}

impl FromStr for Labeling {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse().map(Self::Numbered).or_else(|_| choose("ports", text, &NAMED))
    }
}

/// How many labelings `graph` has, if that fits: the product of the factorials of the degrees.
pub(super) fn count(graph: &PortGraph) -> Option<u64> {
    graph.nodes().flat_map(|node| 2..=graph.degree(node) as u64).try_fold(1, u64::checked_mul)
}

/// Reads `number` in a mixed radix: each digit picks the neighbour for one port among those left.
pub(super) fn numbered(graph: &PortGraph, number: u64) -> Result<PortGraph> {
    if let Some(count) = count(graph).filter(|&count| number >= count) {
        return Err(Error::input(format!(
            "ports: the labelings of this graph are numbered 0 to {}",
            count - 1
        )));
    }
    let mut rest = number;
    Ok(rearranged(graph, |ports| {
        for first in 0..ports.len() {
            let choices = (ports.len() - first) as u64;
            ports[first..=first + (rest % choices) as usize].rotate_right(1);
            rest /= choices;
        }
    }))
}

/// Oriented or alternating ports on a graph that is a ring, whatever its nodes' numbers.
pub(super) fn around(graph: &PortGraph, alternating: bool) -> Result<PortGraph> {
    let name = if alternating { "alternating" } else { "oriented" };
    if graph.nodes().any(|node| graph.degree(node) != 2) {
        return Err(Error::input(format!("ports: only a ring can be {name}")));
    }
    let nodes = graph.node_count() as u32;
    if alternating && !nodes.is_multiple_of(2) {
        return Err(Error::input(format!("ports: an alternating ring has an even size, not {nodes}")));
    }
    let mut position = vec![0; nodes as usize];
    let mut at = graph.cross(0, 0).min(graph.cross(0, 1));
    for step in 1..nodes {
        position[at.node as usize] = step;
        at = graph.cross(at.node, 1 - at.port);
    }
    Ok(fixed::ring(nodes, |step| if alternating { step % 2 } else { 0 }).renumbered(&position))
}

/// The graph in which `arrange` has put each node's old ports, sorted by neighbour, in their new order.
fn rearranged(graph: &PortGraph, mut arrange: impl FnMut(&mut [Port])) -> PortGraph {
    let (mut offsets, mut old_ports) = (Vec::with_capacity(graph.node_count() + 1), Vec::new());
    let mut new_port = vec![0; graph.port_count()];
    for node in graph.nodes() {
        old_ports.clear();
        old_ports.extend(0..graph.degree(node) as Port);
        old_ports.sort_unstable_by_key(|&port| graph.cross(node, port).node);
        arrange(&mut old_ports);
        for (new, &old) in (0..).zip(&old_ports) {
            new_port[graph.port_index(node, old)] = new;
        }
        offsets.push(graph.port_index(node, 0) as u32);
    }
    offsets.push(graph.port_count() as u32);
    let mut ends = vec![End { node: 0, port: 0 }; graph.port_count()];
    for node in graph.nodes() {
        for (old, far) in (0..).zip(graph.ends(node)) {
            ends[graph.port_index(node, new_port[graph.port_index(node, old)])] =
                End { node: far.node, port: new_port[graph.port_index(far.node, far.port)] };
        }
    }
    PortGraph::from_parts(offsets, ends)
}
