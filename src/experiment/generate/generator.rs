//! One member of a family: its parameters are checked here, and then it is built.

use std::fmt;

use super::fixed::{self, gcd};
use super::{Family, Ground, Labeling, Parameters, Size, cover, random};
use crate::experiment::words::quote;
use crate::graph::{End, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::{Error, Network, Result};

const MOST_NODES: u128 = 10_000_000;
const MOST_EDGES: u128 = 20_000_000;
const DEFAULT_DEGREE: u64 = 3;

/// A family with a size and parameters. It prints as the arguments of `anelect generate`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Generator {
    family: Family,
    size: Size,
    parameters: Parameters,
}

impl Generator {
    /// A generator, if the family takes such a size and these parameters. Only [`Family::Petersen`] needs
    /// no size. Whether the graph exists shows when it is built.
    pub fn new(family: Family, size: Option<Size>, parameters: Parameters) -> Result<Self> {
        let size = size.or((family == Family::Petersen).then_some(Size::One(5)));
        let size = size.ok_or_else(|| Error::input(format!("{family} needs a size")))?;
        let two_sided = matches!(family, Family::Grid | Family::Torus | Family::CompleteBipartite);
        if matches!(size, Size::Two(..)) && !two_sided {
            return Err(Error::input(format!("the size of {family} is one number, not {size}")));
        }
        let taken = family.parameters();
        if let Some((name, _)) = parameters.given().iter().find(|(name, _)| !taken.contains(name)) {
            let taken = if taken.is_empty() { "a size".into() } else { taken.join(" and ") };
            return Err(Error::input(format!("{family} takes no {name}, only {taken}")));
        }
        require(parameters.edges.and(parameters.degree).is_none(), "give edges or degree, not both")?;
        if family == Family::Cover {
            let edges = parameters.quotient.as_ref();
            cover::quotient(edges.ok_or_else(|| Error::input("cover needs a quotient or a base graph"))?)?;
        }
        Ok(Self { family, size, parameters })
    }

    pub(crate) fn family(&self) -> Family {
        self.family
    }

    /// Whether the seed changes the graph.
    pub(crate) fn is_random(&self) -> bool {
        self.is_shapeless() || matches!(self.family, Family::Matchings | Family::Cover)
    }

    /// The order of magnitude of the number of edges, without building the graph.
    pub(crate) fn rough_size(&self) -> u64 {
        let ((first, second), parameters) = (self.sides(), &self.parameters);
        let factor = match self.family {
            Family::Grid | Family::Torus | Family::Complete | Family::CompleteBipartite => second,
            Family::Hypercube => 1 << first.min(63),
            Family::Cover => parameters.quotient.as_ref().map_or(1, |edges| edges.len() as u64),
            _ => parameters.degree.or(parameters.rounds).unwrap_or(1),
        };
        parameters.edges.unwrap_or(first.saturating_mul(factor))
    }

    /// Whether the family has no natural ports.
    pub(super) fn is_shapeless(&self) -> bool {
        matches!(self.family, Family::Tree | Family::Random | Family::Regular)
            && self.parameters.arity.is_none()
    }

    pub(super) fn build(&self, seed: u64) -> Result<Ground> {
        let graph =
            self.graph(seed).map_err(|error| error.at(format_args!("{} {}", self.family, self.size)))?;
        let (size, nodes) = (self.sides().0 as u32, graph.node_count() as u32);
        let ports = if self.is_shapeless() { Labeling::InOrder } else { Labeling::Symmetric };
        let mut ground = Ground::new(numbered(graph)?, ports);
        if self.parameters.fibre {
            ground.sites = size;
        }
        if self.family == Family::AlmostOrientedRing {
            let pairs = (0..nodes).step_by(size as usize).flat_map(|special| [special, special + 1]);
            ground.homes = Some(pairs.chain(self.parameters.rounds.map(|_| nodes - 1)).collect());
        }
        Ok(ground)
    }

    fn sides(&self) -> (u64, u64) {
        match self.size {
            Size::One(size) => (size, size),
            Size::Two(first, second) => (first, second),
        }
    }

    fn graph(&self, seed: u64) -> Result<PortGraph> {
        let (first, second) = self.sides();
        require(first.min(second) > 0 || self.family == Family::Hypercube, "the size must be at least 1")?;
        let (n, m) = (u128::from(first), u128::from(second));
        within_limits(n.max(m), 0)?;
        let (size, other) = (first as u32, second as u32);
        let random = || Seeded::new(seed, Purpose::Graph);
        let ring = |size| fixed::ring(size, |_| 0);
        let degree = self.parameters.degree.unwrap_or(DEFAULT_DEGREE);
        Ok(match self.family {
            Family::Ring => {
                require(size >= 3, "a ring has at least 3 nodes")?;
                fixed::ring(size, |node| if size.is_multiple_of(2) { node % 2 } else { 0 })
            }
            Family::Path => fixed::path(size),
            Family::Star => fixed::complete_tree(size, first),
            Family::Tree => match self.parameters.arity {
                Some(0) => return Err(Error::input("the arity must be at least 1")),
                Some(arity) => fixed::complete_tree(size, arity),
                None => random::connected(size, first - 1, &mut random()),
            },
            Family::Grid => {
                within_limits(n * m, 2 * n * m - n - m)?;
                fixed::product(&fixed::path(size), &fixed::path(other))
            }
            Family::Torus => {
                require(size.min(other) >= 3, "each side must be at least 3, or edges are parallel")?;
                within_limits(n * m, 2 * n * m)?;
                fixed::product(&ring(size), &ring(other))
            }
            Family::Hypercube => {
                let nodes = 1 << size.min(64);
                within_limits(nodes, nodes * n / 2).map_err(|error| error.at("the size is the dimension"))?;
                fixed::hypercube(size)
            }
            Family::Complete => {
                within_limits(n, n * (n - 1) / 2)?;
                fixed::complete(size)
            }
            Family::CompleteBipartite => {
                within_limits(n + m, n * m)?;
                fixed::complete_bipartite(size, other)
            }
            Family::Petersen => petersen(size, self.parameters.jumps.as_deref().unwrap_or(&[2]))?,
            Family::Circulant => circulant(size, self.parameters.jumps.as_deref().unwrap_or(&[1, 2]))?,
            Family::Random => random::connected(size, self.edges(first)?, &mut random()),
            Family::Regular => {
                require_regular(first, degree)?;
                random::regular(size, degree as u32, &mut random())
            }
            Family::Matchings => {
                require(size.is_multiple_of(2), "a perfect matching needs an even number of nodes")?;
                require_regular(first, degree)?;
                let base = PortGraph::from_rows([(0..degree as u32).map(|port| End { node: 0, port })]);
                cover::cover(&base, size, &mut random())?
            }
            Family::Cover => {
                let base = cover::quotient(self.parameters.quotient.as_deref().unwrap_or_default())?;
                within_limits(n * base.node_count() as u128, n * base.port_count() as u128 / 2)?;
                cover::cover(&base, size, &mut random())?
            }
            Family::AlmostOrientedRing => {
                require(size >= 3, "the size must be at least 3")?;
                require(self.parameters.rounds != Some(0), "rounds must be at least 1")?;
                let nodes = self.parameters.rounds.map_or(n, |rounds| 4 * u128::from(rounds) * n);
                within_limits(nodes, nodes)?;
                fixed::ring(nodes as u32, |node| u32::from(node.is_multiple_of(size)))
            }
        })
    }

    /// The number of edges of a random connected graph.
    fn edges(&self, nodes: u64) -> Result<u64> {
        let (least, most) = (nodes - 1, nodes * (nodes - 1) / 2);
        let asked = self.parameters.edges.or(self.parameters.degree.map(|d| d.saturating_mul(nodes) / 2));
        let edges = asked.unwrap_or(most.min(DEFAULT_DEGREE * nodes / 2));
        if !(least..=most).contains(&edges) {
            let range = format!("a simple connected graph on {nodes} nodes has {least} to {most} edges");
            return Err(Error::input(format!("{range}, not {edges}")));
        }
        within_limits(nodes.into(), edges.into()).map(|()| edges)
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.family, self.size)?;
        self.parameters.given().iter().try_for_each(|(name, value)| match value {
            Some(value) => write!(f, " --{name} {}", quote(value)),
            None => write!(f, " --{name}"),
        })
    }
}

fn petersen(size: u32, jumps: &[u64]) -> Result<PortGraph> {
    within_limits(2 * u128::from(size), 3 * u128::from(size))?;
    match *jumps {
        [jump] if jump > 0 && jump < u64::from(size).div_ceil(2) => Ok(fixed::petersen(size, jump as u32)),
        _ => Err(Error::input("there must be one jump (2 by default), at least 1 and below half the size")),
    }
}

fn circulant(size: u32, jumps: &[u64]) -> Result<PortGraph> {
    let nodes = u64::from(size);
    if let Some(jump) = jumps.iter().find(|&&jump| jump == 0 || jump > nodes / 2) {
        return Err(Error::input(format!("the jump {jump} is not between 1 and half the size")));
    }
    let distinct: std::collections::BTreeSet<_> = jumps.iter().collect();
    require(distinct.len() == jumps.len(), "a jump is repeated")?;
    let common = jumps.iter().fold(nodes, |common, &jump| gcd(common, jump));
    require(common == 1, "the size and the jumps have a common divisor, so the graph is disconnected")?;
    within_limits(size.into(), u128::from(size) * jumps.len() as u128)?;
    Ok(fixed::circulant(size, jumps))
}

fn require_regular(nodes: u64, degree: u64) -> Result<()> {
    if degree >= nodes {
        return Err(Error::input(format!("degree {degree} needs more than {degree} nodes")));
    }
    if !(nodes * degree).is_multiple_of(2) {
        return Err(Error::input(format!("the odd degree {degree} needs an even number of nodes")));
    }
    require(degree >= 2 || nodes == degree + 1, "a degree below 2 leaves the graph disconnected")?;
    within_limits(nodes.into(), (nodes * degree / 2).into())
}

fn require(holds: bool, cause: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::input(cause)) }
}

fn within_limits(nodes: u128, edges: u128) -> Result<()> {
    match [(nodes, MOST_NODES, "nodes"), (edges, MOST_EDGES, "edges")]
        .iter()
        .find(|(has, most, _)| has > most)
    {
        Some((_, most, unit)) => {
            Err(Error::limit(format!("the graph is past the limit of {most} {unit}; choose a smaller size")))
        }
        None => Ok(()),
    }
}

/// The network whose nodes are named by their numbers. This checks that it is simple and connected.
fn numbered(graph: PortGraph) -> Result<Network> {
    let edge = |(from, to): (End, End)| crate::Edge {
        from: from.node,
        from_port: from.port,
        to: to.node,
        to_port: to.port,
    };
    let (nodes, edges) = (graph.nodes(), graph.edges().map(edge).collect::<Vec<_>>());
    drop(graph);
    Network::new(nodes.map(|node| i64::from(node).into()).collect(), &edges)
}
