//! Port labelings for a graph that comes without one.

use std::fmt;
use std::str::FromStr;

use super::colouring::colour_edges;
use super::numbering::{around, numbered, relabeled, shuffled};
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
        NAMED
            .iter()
            .find(|(_, labeling)| *labeling == self)
            .map(|(name, _)| *name)
    }

    /// The network with these nodes and edges, and with ports by this rule.
    pub fn label(self, names: Vec<NodeName>, pairs: &[(u32, u32)], seed: u64) -> Result<Network> {
        let plain = |&(from, to): &(u32, u32)| Edge {
            from,
            from_port: 0,
            to,
            to_port: 0,
        };
        let mut edges: Vec<Edge> = pairs.iter().map(plain).collect();
        number_in_order(names.len(), &mut edges);
        self.apply(&Network::new(names, &edges)?, seed)
    }

    /// The same graph with ports by this rule, if it fits. The present ports count as the order of
    /// the edges, so [`Self::InOrder`] changes nothing. Only [`Self::Random`] uses the seed.
    pub fn apply(self, network: &Network, seed: u64) -> Result<Network> {
        let graph = network.graph();
        let ports = match self {
            Self::Given | Self::InOrder => return Ok(network.clone()),
            Self::Oriented => around(graph, false)?,
            Self::Alternating => around(graph, true)?,
            Self::Numbered(number) => numbered(graph, number)?,
            Self::Random => shuffled(graph, seed),
            Self::Symmetric => colour_edges(graph),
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
        let named = NAMED
            .iter()
            .find(|(name, _)| *name == text)
            .map(|&(_, labeling)| labeling);
        let labeling = named.or_else(|| text.parse().ok().map(Self::Numbered));
        labeling.ok_or_else(|| Error::input(unknown("ports", text, &NAMED.map(|(name, _)| name))))
    }
}

/// Gives each edge the next free port at each of its nodes. A node out of range is left for
/// validation.
pub(crate) fn number_in_order(node_count: usize, edges: &mut [Edge]) {
    let mut degrees = vec![0; node_count];
    let mut next = |node: u32| {
        degrees
            .get_mut(node as usize)
            .map_or(0, |used| std::mem::replace(used, *used + 1))
    };
    for edge in edges {
        (edge.from_port, edge.to_port) = (next(edge.from), next(edge.to));
    }
}
