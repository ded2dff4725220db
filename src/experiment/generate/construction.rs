//! Whether a member of a family exists and is within the limits, and which construction makes it.

use super::fixed;
use super::{Family, Generator, cover, random};
use crate::arithmetic::gcd;
use crate::graph::{End, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::{Error, Result};

const MOST_NODES: u128 = 10_000_000;
const MOST_EDGES: u128 = 20_000_000;
const DEFAULT_DEGREE: u64 = 3;

impl Generator {
    pub(super) fn graph(&self, seed: u64) -> Result<PortGraph> {
        let (first, second) = self.sides();
        require(
            first.min(second) > 0 || self.family == Family::Hypercube,
            "the size must be at least 1",
        )?;
        let (n, m) = (u128::from(first), u128::from(second));
        within_limits(n.max(m), 0)?;
        let (size, other) = (first as u32, second as u32);
        let random = || Seeded::new(seed, Purpose::Graph);
        let ring = |size| fixed::ring(size, |_| 0);
        let degree = self.parameters.degree.unwrap_or(DEFAULT_DEGREE);
        Ok(match self.family {
            Family::Ring => {
                require(size >= 3, "a ring has at least 3 nodes")?;
                fixed::ring(
                    size,
                    |node| if size.is_multiple_of(2) { node % 2 } else { 0 },
                )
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
                require(
                    size.min(other) >= 3,
                    "each side must be at least 3, or edges are parallel",
                )?;
                within_limits(n * m, 2 * n * m)?;
                fixed::product(&ring(size), &ring(other))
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
            Family::Petersen => petersen(size, self.parameters.jumps.as_deref().unwrap_or(&[2]))?,
            Family::Circulant => {
                circulant(size, self.parameters.jumps.as_deref().unwrap_or(&[1, 2]))?
            }
            Family::Random => random::connected(size, self.edges(first)?, &mut random()),
            Family::Regular => {
                require_regular(first, degree)?;
                random::regular(size, degree as u32, &mut random())
            }
            Family::Matchings => {
                require(
                    size.is_multiple_of(2),
                    "a perfect matching needs an even number of nodes",
                )?;
                require_regular(first, degree)?;
                let base =
                    PortGraph::from_rows([(0..degree as u32).map(|port| End { node: 0, port })]);
                cover::cover(&base, size, &mut random())?
            }
            Family::Cover => {
                let base =
                    cover::quotient(self.parameters.quotient.as_deref().unwrap_or_default())?;
                within_limits(
                    n * base.node_count() as u128,
                    n * base.port_count() as u128 / 2,
                )?;
                cover::cover(&base, size, &mut random())?
            }
            Family::AlmostOrientedRing => {
                require(size >= 3, "the size must be at least 3")?;
                require(
                    self.parameters.rounds != Some(0),
                    "rounds must be at least 1",
                )?;
                let nodes = self
                    .parameters
                    .rounds
                    .map_or(n, |rounds| 4 * u128::from(rounds) * n);
                within_limits(nodes, nodes)?;
                fixed::ring(nodes as u32, |node| u32::from(node.is_multiple_of(size)))
            }
        })
    }

    /// The number of edges of a random connected graph.
    fn edges(&self, nodes: u64) -> Result<u64> {
        let (least, most) = (nodes - 1, nodes * (nodes - 1) / 2);
        let asked = self
            .parameters
            .edges
            .or(self.parameters.degree.map(|d| d.saturating_mul(nodes) / 2));
        let edges = asked.unwrap_or(most.min(DEFAULT_DEGREE * nodes / 2));
        if !(least..=most).contains(&edges) {
            let range =
                format!("a simple connected graph on {nodes} nodes has {least} to {most} edges");
            return Err(Error::input(format!("{range}, not {edges}")));
        }
        within_limits(nodes.into(), edges.into()).map(|()| edges)
    }
}

fn petersen(size: u32, jumps: &[u64]) -> Result<PortGraph> {
    within_limits(2 * u128::from(size), 3 * u128::from(size))?;
    match *jumps {
        [jump] if jump > 0 && jump < u64::from(size).div_ceil(2) => {
            Ok(fixed::petersen(size, jump as u32))
        }
        _ => Err(Error::input(
            "there must be one jump (2 by default), at least 1 and below half the size",
        )),
    }
}

fn circulant(size: u32, jumps: &[u64]) -> Result<PortGraph> {
    let nodes = u64::from(size);
    if let Some(jump) = jumps.iter().find(|&&jump| jump == 0 || jump > nodes / 2) {
        return Err(Error::input(format!(
            "the jump {jump} is not between 1 and half the size"
        )));
    }
    let distinct: std::collections::BTreeSet<_> = jumps.iter().collect();
    require(distinct.len() == jumps.len(), "a jump is repeated")?;
    let common = jumps.iter().fold(nodes, |common, &jump| gcd(common, jump));
    require(
        common == 1,
        "the size and the jumps have a common divisor, so the graph is disconnected",
    )?;
    within_limits(size.into(), u128::from(size) * jumps.len() as u128)?;
    Ok(fixed::circulant(size, jumps))
}

fn require_regular(nodes: u64, degree: u64) -> Result<()> {
    if degree >= nodes {
        return Err(Error::input(format!(
            "degree {degree} needs more than {degree} nodes"
        )));
    }
    if !(nodes * degree).is_multiple_of(2) {
        return Err(Error::input(format!(
            "the odd degree {degree} needs an even number of nodes"
        )));
    }
    require(
        degree >= 2 || nodes == degree + 1,
        "a degree below 2 leaves the graph disconnected",
    )?;
    within_limits(nodes.into(), (nodes * degree / 2).into())
}

pub(super) fn require(holds: bool, cause: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::input(cause))
    }
}

fn within_limits(nodes: u128, edges: u128) -> Result<()> {
    match [(nodes, MOST_NODES, "nodes"), (edges, MOST_EDGES, "edges")]
        .iter()
        .find(|(has, most, _)| has > most)
    {
        Some((_, most, unit)) => Err(Error::limit(format!(
            "the graph is past the limit of {most} {unit}; choose a smaller size"
        ))),
        None => Ok(()),
    }
}
