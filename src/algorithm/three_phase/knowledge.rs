//! What the agents are told before they start.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// What the agents are told before they start. The leader is the same under each.
#[derive(
    Debug,
    Clone,
    Copy,
    Default,
    PartialEq,
    Eq,
    Hash,
    serde::Serialize,
    serde::Deserialize,
    schemars::JsonSchema,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Knowledge {
    /// `bound`, unless that passes a fixed, counted budget; then `map`.
    #[default]
    Auto,
    /// Only the bound n on the number of nodes: the paper's model.
    Bound,
    /// The graph too, but neither their place in it nor anything about the others.
    Map,
}

impl fmt::Display for Knowledge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Auto => "auto",
            Self::Bound => "bound",
            Self::Map => "map",
        })
    }
}

impl FromStr for Knowledge {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        match word {
            "auto" => Ok(Self::Auto),
            "bound" => Ok(Self::Bound),
            "map" => Ok(Self::Map),
            _ => Err(Error::input(format!(
                "unknown knowledge {word:?}; use auto, bound or map"
            ))),
        }
    }
}

/// Why [`Knowledge::Auto`] gave the agents the map: what would have cost too much with the bound
/// alone. It prints as a clause, and serializes as its name in lower case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MapReason {
    /// Listing the graphs that the agents would have to allow for.
    Candidates,
    /// Choosing the trails that get a stage in all those graphs.
    Trails,
    /// The number of stages, however few agents there are.
    Stages,
    /// The stages or the confirmations of this many agents. With fewer, the bound would do.
    Agents,
}

impl fmt::Display for MapReason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Candidates => "the bound alone leaves too many possible graphs to list",
            Self::Trails => "with the bound alone, choosing the trails takes too much work",
            Self::Stages => "with the bound alone, an agent may need too many stages",
            Self::Agents => "with the bound alone, this many agents take too much work",
        })
    }
}
