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
        [Self::Auto, Self::Bound, Self::Map]
            .into_iter()
            .find(|knowledge| knowledge.to_string() == word)
            .ok_or_else(|| Error::input(format!("unknown knowledge {word:?}; use auto, bound or map")))
    }
}
