//! One member of a family, with the ports and agents that it comes with.

use std::fmt;

use super::construction::require;
use super::{Family, Ground, Labeling, Parameters, Size, cover};
use crate::experiment::words::quote;
use crate::graph::{End, PortGraph};
use crate::{Error, Network, Result};

/// A family with a size and parameters. It prints as the arguments of `anelect generate`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Generator {
    pub(super) family: Family,
    size: Size,
    pub(super) parameters: Parameters,
}

impl Generator {
    /// A generator, if the family takes such a size and these parameters. Only [`Family::Petersen`]
    /// needs no size. Whether the graph exists shows when it is built.
    pub fn new(family: Family, size: Option<Size>, parameters: Parameters) -> Result<Self> {
        let size = size.or((family == Family::Petersen).then_some(Size::One(5)));
        let size = size.ok_or_else(|| Error::input(format!("{family} needs a size")))?;
        let two_sided = matches!(
            family,
            Family::Grid | Family::Torus | Family::CompleteBipartite
        );
        if matches!(size, Size::Two(..)) && !two_sided {
            return Err(Error::input(format!(
                "the size of {family} is one number, not {size}"
            )));
        }
        let taken = family.parameters();
        if let Some((name, _)) = parameters
            .given()
            .iter()
            .find(|(name, _)| !taken.contains(name))
        {
            let taken = if taken.is_empty() {
                "a size".into()
            } else {
                taken.join(" and ")
            };
            return Err(Error::input(format!(
                "{family} takes no {name}, only {taken}"
            )));
        }
        require(
            parameters.edges.and(parameters.degree).is_none(),
            "give edges or degree, not both",
        )?;
        if family == Family::Cover {
            let edges = parameters.quotient.as_ref();
            cover::quotient(
                edges.ok_or_else(|| Error::input("cover needs a quotient or a base graph"))?,
            )?;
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
        self.is_shapeless() || matches!(self.family, Family::Matchings | Family::Cover)
    }

    /// The order of magnitude of the number of edges, without building the graph.
    pub(crate) fn rough_size(&self) -> u64 {
        let ((first, second), parameters) = (self.sides(), &self.parameters);
        let factor = match self.family {
            Family::Grid | Family::Torus | Family::Complete | Family::CompleteBipartite => second,
            Family::Hypercube => 1 << first.min(63),
            Family::Cover => parameters
                .quotient
                .as_ref()
                .map_or(1, |edges| edges.len() as u64),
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
        let graph = self
            .graph(seed)
            .map_err(|error| error.at(format_args!("{} {}", self.family, self.size)))?;
        let (size, nodes) = (self.sides().0 as u32, graph.node_count() as u32);
        let ports = if self.is_shapeless() {
            Labeling::InOrder
        } else {
            Labeling::Symmetric
        };
        let mut ground = Ground::new(numbered(graph)?, ports);
        if self.parameters.fibre {
            ground.sites = size;
        }
        if self.family == Family::AlmostOrientedRing {
            let pairs = (0..nodes)
                .step_by(size as usize)
                .flat_map(|special| [special, special + 1]);
            ground.homes = Some(
                pairs
                    .chain(self.parameters.rounds.map(|_| nodes - 1))
                    .collect(),
            );
        }
        Ok(ground)
    }

    pub(super) fn sides(&self) -> (u64, u64) {
        match self.size {
            Size::One(size) => (size, size),
            Size::Two(first, second) => (first, second),
        }
    }
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.family, self.size)?;
        self.parameters
            .given()
            .iter()
            .try_for_each(|(name, value)| match value {
                Some(value) => write!(f, " --{name} {}", quote(value)),
                None => write!(f, " --{name}"),
            })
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
    let (nodes, mut edges) = (graph.nodes(), Vec::with_capacity(graph.port_count() / 2));
    edges.extend(graph.edges().map(edge));
    drop(graph);
    Network::new(nodes.map(|node| i64::from(node).into()).collect(), &edges)
}
