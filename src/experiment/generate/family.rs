//! The families of graphs, and what a user says about a member.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::cover;
use super::reading::Reading;
use crate::graph::PortGraph;
use crate::wording::unknown;
use crate::{Error, Result};

/// A family of graphs. The size is the number of nodes unless a family says otherwise.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// A cycle.
    Ring,
    /// A path.
    Path,
    /// Node 0 joined to all others.
    Star,
    /// A uniformly random tree, or with `arity` a complete one.
    Tree,
    /// A grid. The size is rows x columns, or one side of a square.
    Grid,
    /// A grid that wraps around. The size is rows x columns, or one side of a square.
    Torus,
    /// A hypercube. The size is the dimension.
    Hypercube,
    /// A complete graph.
    Complete,
    /// A complete bipartite graph. The size is left x right, or one side of two equal ones.
    CompleteBipartite,
    /// The Petersen graph, or with a size (of the outer ring) and one of `jumps` a generalized one.
    Petersen,
    /// Node i joined to i + j and i - j for each j of `jumps`.
    Circulant,
    /// A random connected graph with `edges` edges, or with mean `degree`.
    Random,
    /// A random connected graph in which every node has `degree` edges.
    Regular,
    /// A random connected union of `degree` perfect matchings, each with one port number.
    Matchings,
    /// A random connected cover of `quotient`. The size is the number of nodes in a fibre.
    Cover,
    /// The paper's ring C1, or with `rounds` its ring C2. The size is the paper's m.
    AlmostOrientedRing,
}

impl Family {
    /// In the order of the variants.
    const NAMED: [(Self, &str); 16] = [
        (Self::Ring, "ring"),
        (Self::Path, "path"),
        (Self::Star, "star"),
        (Self::Tree, "tree"),
        (Self::Grid, "grid"),
        (Self::Torus, "torus"),
        (Self::Hypercube, "hypercube"),
        (Self::Complete, "complete"),
        (Self::CompleteBipartite, "complete-bipartite"),
        (Self::Petersen, "petersen"),
        (Self::Circulant, "circulant"),
        (Self::Random, "random"),
        (Self::Regular, "regular"),
        (Self::Matchings, "matchings"),
        (Self::Cover, "cover"),
        (Self::AlmostOrientedRing, "almost-oriented-ring"),
    ];

    /// The names of all families.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::NAMED.into_iter().map(|(_, name)| name)
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMED[self as usize].1
    }

    /// The names of the [`Parameters`] that the family takes, or else what it does take.
    pub(super) fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Tree => &["arity"],
            Self::Petersen | Self::Circulant => &["jumps"],
            Self::Random => &["edges", "degree"],
            Self::Regular | Self::Matchings => &["degree"],
            Self::Cover => &["quotient", "fibre"],
            Self::AlmostOrientedRing => &["rounds"],
            _ => &["a size"],
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match Self::NAMED.into_iter().find(|(_, name)| *name == text) {
            Some((family, _)) => Ok(family),
            None => {
                let names = Self::NAMED.map(|(_, name)| name);
                Err(Error::input(unknown("family", text, &names)))
            }
        }
    }
}

/// How large a member of a family is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// One number, as in `12`.
    One(u64),
    /// Two numbers, as in `3x4`.
    Two(u64, u64),
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(size) => size.fmt(f),
            Self::Two(first, second) => write!(f, "{first}x{second}"),
        }
    }
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |digits: &str| {
            let cause = || format!("{text:?} is no size; write a whole number, or two as in 3x4");
            digits.trim().parse().map_err(|_| Error::input(cause()))
        };
        match text.split_once(['x', 'X', '×']) {
            Some((first, second)) => Ok(Self::Two(number(first)?, number(second)?)),
            None => Ok(Self::One(number(text)?)),
        }
    }
}

/// What some families need beside a size. A family refuses a parameter that it does not take.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Parameters {
    /// The number of edges of a `random` graph.
    pub edges: Option<u64>,
    /// The degree of a `regular` graph or of `matchings`, or the mean degree of a `random` one.
    /// Default 3.
    pub degree: Option<u64>,
    /// The jumps of a `circulant` (default 1 and 2), or the inner jump of `petersen` (default 2).
    pub jumps: Option<Vec<u64>>,
    /// The number of children of an inner node of a complete `tree`.
    pub arity: Option<u64>,
    /// The paper's t, which turns `almost-oriented-ring` from C1 into C2.
    pub rounds: Option<u64>,
    /// What a `cover` covers, as edges `[node, port, node, port]` between nodes counted from 0.
    /// Loops and parallel edges are allowed, and two equal ends make a half-edge.
    pub quotient: Option<Vec<[u32; 4]>>,
    /// Whether counted agents on a `cover` all stand in the fibre of the quotient's node 0.
    pub fibre: bool,
}

impl Parameters {
    /// Takes the graph in the file at `path` as the one to cover, and returns the reader's notes.
    pub fn read_base(&mut self, path: impl AsRef<Path>) -> Result<Vec<String>> {
        self.read_base_with(path, Reading::default())
    }

    /// Like [`Self::read_base`], with a format or repairs.
    pub fn read_base_with(
        &mut self,
        path: impl AsRef<Path>,
        reading: Reading,
    ) -> Result<Vec<String>> {
        let base = reading.file(path.as_ref())?;
        let edges = base.network.edges();
        let lists = edges.map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port]);
        self.quotient = Some(lists.collect());
        Ok(base.notes)
    }

    pub(super) fn quotient_graph(&self) -> Result<PortGraph> {
        match &self.quotient {
            Some(edges) => cover::quotient(edges),
            None => Err(Error::input("cover needs a quotient or a base graph")),
        }
    }

    /// The parameters that are set, each with its value as the command line takes it. A switch has
    /// none.
    pub(super) fn given(&self) -> Vec<(&'static str, Option<String>)> {
        let number = |value: Option<u64>| value.map(|number| number.to_string());
        let list = |jumps: &Vec<u64>| json!(jumps).to_string().replace(['[', ']'], "");
        let edges = |quotient: &Vec<[u32; 4]>| json!(quotient).to_string();
        let values = [
            ("edges", number(self.edges)),
            ("degree", number(self.degree)),
            ("jumps", self.jumps.as_ref().map(list)),
            ("arity", number(self.arity)),
            ("rounds", number(self.rounds)),
            ("quotient", self.quotient.as_ref().map(edges)),
        ];
        let mut given = Vec::from(values);
        given.retain(|(_, value)| value.is_some());
        if self.fibre {
            given.push(("fibre", None));
        }
        given
    }
}
