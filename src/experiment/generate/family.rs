//! The families of graphs, and what a user says about a member.

use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::experiment::words::choose;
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
    const ALL: [Self; 16] = [
        Self::Ring,
        Self::Path,
        Self::Star,
        Self::Tree,
        Self::Grid,
        Self::Torus,
        Self::Hypercube,
        Self::Complete,
        Self::CompleteBipartite,
        Self::Petersen,
        Self::Circulant,
        Self::Random,
        Self::Regular,
        Self::Matchings,
        Self::Cover,
        Self::AlmostOrientedRing,
    ];

    /// The names of all families.
    pub fn names() -> impl Iterator<Item = &'static str> {
        Self::ALL.into_iter().map(Self::name)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Ring => "ring",
            Self::Path => "path",
            Self::Star => "star",
            Self::Tree => "tree",
            Self::Grid => "grid",
            Self::Torus => "torus",
            Self::Hypercube => "hypercube",
            Self::Complete => "complete",
            Self::CompleteBipartite => "complete-bipartite",
            Self::Petersen => "petersen",
            Self::Circulant => "circulant",
            Self::Random => "random",
            Self::Regular => "regular",
            Self::Matchings => "matchings",
            Self::Cover => "cover",
            Self::AlmostOrientedRing => "almost-oriented-ring",
        }
    }

    /// The names of the [`Parameters`] that the family takes.
    pub(super) fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::Tree => &["arity"],
            Self::Petersen | Self::Circulant => &["jumps"],
            Self::Random => &["edges", "degree"],
            Self::Regular | Self::Matchings => &["degree"],
            Self::Cover => &["quotient", "fibre"],
            Self::AlmostOrientedRing => &["rounds"],
            _ => &[],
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
        choose(
            "family",
            text,
            &Self::ALL.map(|family| (family.name(), family)),
        )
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
        let number = |digits: &str| digits.trim().parse::<u64>().ok();
        let size = match text.split_once(['x', 'X', '×']) {
            Some((first, second)) => number(first)
                .zip(number(second))
                .map(|(a, b)| Self::Two(a, b)),
            None => number(text).map(Self::One),
        };
        size.ok_or_else(|| {
            Error::input(format!(
                "{text:?} is no size; write a whole number, or two as in 3x4"
            ))
        })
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
    /// The parameters that are set, each with its value as the command line takes it.
    pub(super) fn given(&self) -> Vec<(&'static str, Option<String>)> {
        let number = |value: Option<u64>| value.map(|value| Some(value.to_string()));
        let list = |jumps: &Vec<u64>| {
            jumps
                .iter()
                .map(u64::to_string)
                .collect::<Vec<_>>()
                .join(",")
        };
        let values = [
            ("edges", number(self.edges)),
            ("degree", number(self.degree)),
            ("jumps", self.jumps.as_ref().map(|jumps| Some(list(jumps)))),
            ("arity", number(self.arity)),
            ("rounds", number(self.rounds)),
            (
                "quotient",
                self.quotient
                    .as_ref()
                    .map(|edges| Some(serde_json::json!(edges).to_string())),
            ),
            ("fibre", self.fibre.then_some(None)),
        ];
        values
            .into_iter()
            .filter_map(|(name, value)| Some((name, value?)))
            .collect()
    }
}
