//! Port labelings for a graph that comes without one.

use std::fmt;
use std::str::FromStr;

use super::ReadOptions;
use super::colouring::colour_edges;
use super::text::unknown;
use crate::graph::{End, Port, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::{Edge, Error, Network, NodeName, Result};

/// A rule that numbers the ports of any graph. Ports change the answer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ports {
    /// Each node numbers its edges in the order in which they are listed.
    #[default]
    InOrder,
    /// Each node numbers its edges in a uniformly random order, fixed by a seed.
    Random,
    /// Edges get equal ports at both ends where a quick search finds a way. It always does in a
    /// regular bipartite graph; elsewhere it may miss a way, or there may be none.
    Symmetric,
}

impl Ports {
    const NAMES: [&str; 3] = ["in-order", "random", "symmetric"];
    const ALL: [Self; 3] = [Self::InOrder, Self::Random, Self::Symmetric];

    /// The network with these nodes and edges, and with ports by this rule.
    pub fn label(self, names: Vec<NodeName>, pairs: &[(u32, u32)], seed: u64) -> Result<Network> {
        let plain = |&(from, to): &(u32, u32)| Edge { from, from_port: 0, to, to_port: 0 };
        let mut edges: Vec<Edge> = pairs.iter().map(plain).collect();
        number_in_order(names.len(), &mut edges);
        Ok(self.apply(&Network::new(names, &edges)?, seed))
    }

    /// The same graph with ports by this rule. Its present ports count as the order of its edges, so
    /// [`Self::InOrder`] changes nothing. Only [`Self::Random`] uses the seed.
    pub fn apply(self, network: &Network, seed: u64) -> Network {
        let graph = network.graph();
        let ports = match self {
            Self::InOrder => return network.clone(),
            Self::Random => shuffled(graph, seed),
            Self::Symmetric => colour_edges(graph),
        };
        network.with_graph(relabeled(graph, &ports))
    }

    /// Tells the user that this rule, and not their file, gave `network` its ports.
    pub(super) fn note(self, network: &Network, file_has_ports: bool, options: &ReadOptions) -> String {
        let how = match self {
            Self::InOrder => "numbered in order of appearance".to_owned(),
            Self::Random => format!("drawn at random with seed {}", options.seed),
            Self::Symmetric => {
                let equal = network.edges().filter(|edge| edge.from_port == edge.to_port).count();
                format!("made equal at both ends of {equal} of the {} edges", network.edge_count())
            }
        };
        match (file_has_ports, options.ports) {
            (true, _) => format!("the file's ports were replaced by ports {how}"),
            (false, Some(_)) => format!("the file has no ports, so they were {how}"),
            (false, None) => {
                format!("the file has no ports, so they were {how}; ports change the answer (see --ports)")
            }
        }
    }
}

impl fmt::Display for Ports {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(Self::NAMES[*self as usize])
    }
}

impl FromStr for Ports {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        let index = Self::NAMES.iter().position(|name| *name == word);
        index.map(|index| Self::ALL[index]).ok_or_else(|| Error::input(unknown("ports", word, &Self::NAMES)))
    }
}

/// Gives each edge the next free port at each of its nodes. A node out of range is left for validation.
pub(super) fn number_in_order(node_count: usize, edges: &mut [Edge]) {
    let mut degrees = vec![0; node_count];
    let mut next =
        |node: u32| degrees.get_mut(node as usize).map_or(0, |used| std::mem::replace(used, *used + 1));
    for edge in edges {
        (edge.from_port, edge.to_port) = (next(edge.from), next(edge.to));
    }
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
            ends[start + port as usize] =
                End { node: far.node, port: ports[graph.port_index(far.node, far.port)] };
        }
    }
    offsets.push(ends.len() as u32);
    PortGraph::from_parts(offsets, ends)
}
