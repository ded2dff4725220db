//! One member of a family: whether it exists and is within the limits, and what comes with it.

use std::collections::BTreeSet;
use std::fmt;

use super::built::BuiltGraph;
use super::family::{Family, Parameters, Size};
use super::{cover, fixed, random};
use crate::arithmetic::gcd;
use crate::formats::Labeling;
use crate::graph::{End, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::wording::shell_word;
use crate::{Edge, Error, Network, Result};

const MAX_NODES: u128 = 10_000_000;
const MAX_EDGES: u128 = 20_000_000;
const DEFAULT_DEGREE: u64 = 3;

/// A family with a size and parameters. It prints as the arguments of `anelect generate`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Generator {
    family: Family,
    size: Size,
    parameters: Parameters,
}

impl Generator {
    /// A generator, if the family takes such a size and these parameters. Only [`Family::Petersen`]
    /// needs no size. Whether the graph exists shows when it is built.
    pub fn new(family: Family, size: Option<Size>, parameters: Parameters) -> Result<Self> {
        let size = match (size, family) {
            (None, Family::Petersen) => Size::One(5),
            (None, _) => return Err(Error::input(format!("{family} needs a size"))),
            (Some(size @ Size::One(_)), _) => size,
            (Some(size), Family::Grid | Family::Torus | Family::CompleteBipartite) => size,
            (Some(size), _) => {
                let cause = format!("the size of {family} is one number, not {size}");
                return Err(Error::input(cause));
            }
        };
        let taken = family.parameters();
        for (name, _) in parameters.given() {
            if !taken.contains(&name) {
                let cause = format!("{family} takes no {name}, only {}", taken.join(" and "));
                return Err(Error::input(cause));
            }
        }
        let has_both = parameters.edges.is_some() && parameters.degree.is_some();
        require(!has_both, "give edges or degree, not both")?;
        if family == Family::Cover {
            parameters.quotient_graph()?;
        }
        Ok(Self {
            family,
            size,
            parameters,
        })
    }

    pub(crate) fn family(&self) -> Family {
        self.family
    }

    /// Whether the seed changes the graph.
    pub(crate) fn is_random(&self) -> bool {
        self.lacks_natural_ports() || matches!(self.family, Family::Matchings | Family::Cover)
    }

    fn lacks_natural_ports(&self) -> bool {
        matches!(self.family, Family::Tree | Family::Random | Family::Regular)
            && self.parameters.arity.is_none()
    }

    /// The order of magnitude of the number of edges, without building the graph.
    pub(crate) fn rough_size(&self) -> u64 {
        let (first, second) = self.sides();
        let given = &self.parameters;
        let factor = match self.family {
            Family::Grid | Family::Torus | Family::Complete | Family::CompleteBipartite => second,
            Family::Hypercube => 1 << first.min(63),
            Family::Cover => given.quotient.as_ref().map_or(1, Vec::len) as u64,
            _ => given.degree.or(given.rounds).unwrap_or(1),
        };
        given.edges.unwrap_or(first.saturating_mul(factor))
    }

    fn sides(&self) -> (u64, u64) {
        match self.size {
            Size::One(size) => (size, size),
            Size::Two(first, second) => (first, second),
        }
    }

    pub(super) fn build(&self, seed: u64) -> Result<BuiltGraph> {
        let at_member = |error: Error| error.at(format_args!("{} {}", self.family, self.size));
        let graph = self.graph(seed).map_err(at_member)?;
        let size = self.sides().0 as u32;
        let nodes = graph.node_count() as u32;
        let mut built = BuiltGraph::new(numbered_network(graph)?, Labeling::Symmetric);
        if self.lacks_natural_ports() {
            built.ports = Labeling::InOrder;
        }
        if self.parameters.fibre {
            built.sites = size;
        }
        if self.family == Family::AlmostOrientedRing {
            for reversed in (0..nodes).step_by(size as usize) {
                built.homes.extend([reversed, reversed + 1]);
            }
            if self.parameters.rounds.is_some() {
                built.homes.push(nodes - 1);
            }
        }
        Ok(built)
    }

    fn graph(&self, seed: u64) -> Result<PortGraph> {
        let (first, second) = self.sides();
        let has_a_node = first.min(second) > 0 || self.family == Family::Hypercube;
        require(has_a_node, "the size must be at least 1")?;
        // The sides in a type that no count overflows, and then in that of a node.
        let [n, m] = [first, second].map(u128::from);
        within_limits(n.max(m), 0)?;
        let [size, other] = [first as u32, second as u32];
        let random = || Seeded::new(seed, Purpose::Graph);
        let oriented_ring = |size| fixed::ring(size, |_| 0);
        let degree = self.parameters.degree.unwrap_or(DEFAULT_DEGREE);
        let jumps = self.parameters.jumps.as_deref();
        Ok(match self.family {
            Family::Ring if size < 3 => return Err(Error::input("a ring has at least 3 nodes")),
            Family::Ring if size.is_multiple_of(2) => fixed::ring(size, |node| node % 2),
            Family::Ring => oriented_ring(size),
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
                let cause = "each side must be at least 3, or edges are parallel";
                require(size.min(other) >= 3, cause)?;
                within_limits(n * m, 2 * n * m)?;
                fixed::product(&oriented_ring(size), &oriented_ring(other))
            }
            Family::Hypercube => {
                let nodes = 1 << size.min(64);
                within_limits(nodes, nodes * n / 2)
                    .map_err(|error| error.at("the size is the dimension"))?;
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
            Family::Petersen => petersen(size, jumps.unwrap_or(&[2]))?,
            Family::Circulant => circulant(size, jumps.unwrap_or(&[1, 2]))?,
            Family::Random => random::connected(size, self.edges(first)?, &mut random()),
            Family::Regular => {
                require_regular(first, degree)?;
                random::regular(size, degree as u32, &mut random())
            }
            Family::Matchings => matchings(size, degree, &mut random())?,
            Family::Cover => {
                let base = self.parameters.quotient_graph()?;
                let edges = n * base.port_count() as u128 / 2;
                within_limits(n * base.node_count() as u128, edges)?;
                cover::cover(&base, size, &mut random())?
            }
            Family::AlmostOrientedRing => almost_oriented_ring(size, self.parameters.rounds)?,
        })
    }

    /// The number of edges of a random connected graph.
    fn edges(&self, nodes: u64) -> Result<u64> {
        let least = nodes - 1;
        let most = nodes * (nodes - 1) / 2;
        let edges = match (self.parameters.edges, self.parameters.degree) {
            (Some(edges), _) => edges,
            (_, Some(degree)) => degree.saturating_mul(nodes) / 2,
            _ => most.min(DEFAULT_DEGREE * nodes / 2),
        };
        if !(least..=most).contains(&edges) {
            return Err(Error::input(format!(
                "a simple connected graph on {nodes} nodes has {least} to {most} edges, not {edges}"
            )));
        }
        within_limits(nodes.into(), edges.into()).map(|()| edges)
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.family, self.size)?;
        for (name, value) in self.parameters.given() {
            match value {
                Some(value) => write!(f, " --{name} {}", shell_word(&value))?,
                None => write!(f, " --{name}")?,
            }
        }
        Ok(())
    }
}

/// The network whose nodes are named by their numbers. This checks that it is simple and connected.
fn numbered_network(graph: PortGraph) -> Result<Network> {
    let nodes = graph.nodes();
    let mut edges = Vec::with_capacity(graph.port_count() / 2);
    edges.extend(graph.edges().map(|(from, to)| Edge {
        from: from.node,
        from_port: from.port,
        to: to.node,
        to_port: to.port,
    }));
    drop(graph);
    Network::new(nodes.map(|node| i64::from(node).into()).collect(), &edges)
}

fn petersen(size: u32, jumps: &[u64]) -> Result<PortGraph> {
    within_limits(2 * u128::from(size), 3 * u128::from(size))?;
    let fits = matches!(*jumps, [jump] if jump > 0 && jump < u64::from(size).div_ceil(2));
    let cause = "there must be one jump (2 by default), at least 1 and below half the size";
    require(fits, cause)?;
    Ok(fixed::petersen(size, jumps[0] as u32))
}

fn circulant(size: u32, jumps: &[u64]) -> Result<PortGraph> {
    let nodes = u64::from(size);
    if let Some(jump) = jumps.iter().find(|&&jump| jump == 0 || jump > nodes / 2) {
        let cause = format!("the jump {jump} is not between 1 and half the size");
        return Err(Error::input(cause));
    }
    let distinct: BTreeSet<_> = jumps.iter().collect();
    require(distinct.len() == jumps.len(), "a jump is repeated")?;
    let common = jumps.iter().fold(nodes, |common, &jump| gcd(common, jump));
    let cause = "the size and the jumps have a common divisor, so the graph is disconnected";
    require(common == 1, cause)?;
    within_limits(size.into(), u128::from(size) * jumps.len() as u128)?;
    Ok(fixed::circulant(size, jumps))
}

/// A cover of one node with `degree` half-edges.
fn matchings(size: u32, degree: u64, random: &mut Seeded) -> Result<PortGraph> {
    let cause = "a perfect matching needs an even number of nodes";
    require(size.is_multiple_of(2), cause)?;
    require_regular(size.into(), degree)?;
    let half_edges = (0..degree as u32).map(|port| End { node: 0, port });
    cover::cover(&PortGraph::from_rows([half_edges]), size, random)
}

/// The paper's C1 of m nodes, or its C2 of 4tm.
fn almost_oriented_ring(m: u32, rounds: Option<u64>) -> Result<PortGraph> {
    require(m >= 3, "the size must be at least 3")?;
    require(rounds != Some(0), "rounds must be at least 1")?;
    let nodes = u128::from(m) * rounds.map_or(1, |t| 4 * u128::from(t));
    within_limits(nodes, nodes)?;
    let clockwise = |node: u32| if node.is_multiple_of(m) { 1 } else { 0 };
    Ok(fixed::ring(nodes as u32, clockwise))
}

fn require_regular(nodes: u64, degree: u64) -> Result<()> {
    let cause = if degree >= nodes {
        format!("degree {degree} needs more than {degree} nodes")
    } else if !(nodes * degree).is_multiple_of(2) {
        format!("the odd degree {degree} needs an even number of nodes")
    } else if degree < 2 && nodes != degree + 1 {
        "a degree below 2 leaves the graph disconnected".to_owned()
    } else {
        return within_limits(nodes.into(), (nodes * degree / 2).into());
    };
    Err(Error::input(cause))
}

fn require(holds: bool, cause: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::input(cause))
    }
}

fn within_limits(nodes: u128, edges: u128) -> Result<()> {
    let limit = if nodes > MAX_NODES {
        format!("{MAX_NODES} nodes")
    } else if edges > MAX_EDGES {
        format!("{MAX_EDGES} edges")
    } else {
        return Ok(());
    };
    let cause = format!("the graph is past the limit of {limit}; choose a smaller size");
    Err(Error::limit(cause))
}
