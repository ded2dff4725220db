//! Rules that number the ports of a graph.

mod colouring;

use std::fmt;
use std::str::FromStr;

use crate::graph::{End, Port, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::wording::unknown;
use crate::{Edge, Error, Network, NodeName, Result};

/// A rule that numbers the ports of a graph. Ports change the answer. It prints and parses as
/// `--ports` spells it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Labeling {
    /// As the graph comes: a file's own ports, or a family's default.
    #[default]
    Given,
    /// A family's most symmetric natural labeling. In any other graph, edges get equal ports at
    /// both ends where a quick search finds a way, as it always does in a regular bipartite graph.
    Symmetric,
    /// On a ring, port 0 leads the same way round at every node.
    Oriented,
    /// On an even ring, edges have port 0 at both ends and port 1 at both ends in turn.
    Alternating,
    /// Each node numbers its edges in the order in which they are listed; in a family, by its
    /// neighbours.
    InOrder,
    /// Each node numbers its edges in a uniformly random order, fixed by a seed.
    Random,
    /// One of all labelings of the graph, counted from 0, which follows the order of the
    /// neighbours.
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
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMED.iter().map(|(name, _)| *name)
    }

    /// The name, unless the labeling has a number.
    pub(crate) fn name(self) -> Option<&'static str> {
        let (name, _) = NAMED.into_iter().find(|&(_, rule)| rule == self)?;
        Some(name)
    }

    /// The network with these nodes and edges, and with ports by this rule.
    pub fn label(self, names: Vec<NodeName>, pairs: &[(u32, u32)], seed: u64) -> Result<Network> {
        let unnumbered = |&(from, to): &(u32, u32)| Edge {
            from,
            from_port: 0,
            to,
            to_port: 0,
        };
        let mut edges: Vec<Edge> = pairs.iter().map(unnumbered).collect();
        number_in_order(names.len(), &mut edges);
        self.apply(&Network::new(names, &edges)?, seed)
    }

    /// The same graph with ports by this rule, if it fits. The present ports count as the order of
    /// the edges, so [`Self::InOrder`] changes nothing. Only [`Self::Random`] uses the seed.
    pub fn apply(self, network: &Network, seed: u64) -> Result<Network> {
        let graph = network.graph();
        let ports = match self {
            Self::Given | Self::InOrder => return Ok(network.clone()),
            Self::Oriented | Self::Alternating => round_the_ring(graph, self)?,
            Self::Numbered(number) => numbered(graph, number)?,
            Self::Random => shuffled(graph, seed),
            Self::Symmetric => colouring::colour_edges(graph),
        };
        Ok(network.with_graph(relabeled(graph, &ports)))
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
        if let Some((_, rule)) = NAMED.into_iter().find(|&(name, _)| name == text) {
            return Ok(rule);
        }
        let refuse = |_| Error::input(unknown("ports", text, &NAMED.map(|(name, _)| name)));
        text.parse().map(Self::Numbered).map_err(refuse)
    }
}

/// Gives each edge the next free port at each of its nodes. A node out of range is left for
/// validation.
pub(super) fn number_in_order(node_count: usize, edges: &mut [Edge]) {
    let mut degrees = vec![0; node_count];
    let mut next_port = |node: u32| {
        let Some(degree) = degrees.get_mut(node as usize) else {
            return 0;
        };
        *degree += 1;
        *degree - 1
    };
    for edge in edges {
        edge.from_port = next_port(edge.from);
        edge.to_port = next_port(edge.to);
    }
}

/// How many labelings `graph` has, if that fits: the product of the factorials of the degrees.
pub(crate) fn count_labelings(graph: &PortGraph) -> Option<u64> {
    graph
        .nodes()
        .flat_map(|node| 2..=graph.degree(node) as u64)
        .try_fold(1, u64::checked_mul)
}

/// Reads `number` in a mixed radix: each digit picks the neighbour for one port among those left.
fn numbered(graph: &PortGraph, number: u64) -> Result<Vec<Port>> {
    if let Some(count) = count_labelings(graph).filter(|&count| number >= count) {
        let last = count - 1;
        let cause = format!("ports: the labelings of this graph are numbered 0 to {last}");
        return Err(Error::input(cause));
    }
    let mut rest = number;
    let mut old_ports = Vec::new();
    let mut ports = vec![0; graph.port_count()];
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
fn round_the_ring(graph: &PortGraph, rule: Labeling) -> Result<Vec<Port>> {
    if graph.nodes().any(|node| graph.degree(node) != 2) {
        return Err(Error::input(format!("ports: only a ring can be {rule}")));
    }
    let alternates = rule == Labeling::Alternating;
    let nodes = graph.node_count() as u32;
    if alternates && !nodes.is_multiple_of(2) {
        let cause = format!("ports: an alternating ring has an even size, not {nodes}");
        return Err(Error::input(cause));
    }
    let mut ports = vec![0; graph.port_count()];
    // The walk starts from node 0 towards its lesser neighbour.
    let mut exit = End::new(0, 0);
    if graph.cross(0, 1) < graph.cross(0, 0) {
        exit.port = 1;
    }
    for step in 0..nodes {
        let forwards = if alternates { step % 2 } else { 0 };
        ports[graph.port_index(exit.node, exit.port)] = forwards;
        ports[graph.port_index(exit.node, 1 - exit.port)] = 1 - forwards;
        let entry = graph.cross(exit.node, exit.port);
        exit = End::new(entry.node, 1 - entry.port);
    }
    Ok(ports)
}

fn shuffled(graph: &PortGraph, seed: u64) -> Vec<Port> {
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
fn relabeled(graph: &PortGraph, ports: &[Port]) -> PortGraph {
    let mut offsets = Vec::with_capacity(graph.node_count() + 1);
    let mut ends = vec![End { node: 0, port: 0 }; graph.port_count()];
    for node in graph.nodes() {
        let start = graph.port_index(node, 0);
        offsets.push(start as u32);
        for (far, &port) in graph.ends(node).iter().zip(&ports[start..]) {
            let far_port = ports[graph.port_index(far.node, far.port)];
            ends[start + port as usize] = End::new(far.node, far_port);
        }
    }
    offsets.push(ends.len() as u32);
    PortGraph::from_parts(offsets, ends)
}
