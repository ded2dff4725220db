//! The built-in algorithms by name.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A built-in algorithm, as `--algorithm` names it. Both elect the same leader, with the same
/// trails.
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
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum AlgorithmName {
    /// The paper's Leader-Election.
    #[default]
    ThreePhase,
    /// The beacon algorithm, whose agents take every step.
    Beacon,
}

impl AlgorithmName {
    /// The name as it is written in flags, files and reports.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::ThreePhase => "three-phase",
            Self::Beacon => "beacon",
        }
    }
}

impl fmt::Display for AlgorithmName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl FromStr for AlgorithmName {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        for algorithm in [Self::ThreePhase, Self::Beacon] {
            if algorithm.as_str() == word {
                return Ok(algorithm);
            }
        }
        Err(Error::input(format!(
            "unknown algorithm {word:?}; use three-phase or beacon"
        )))
    }
}
