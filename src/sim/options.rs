//! The choices and limits of a run.

use std::fmt;
use std::str::FromStr;

use crate::algorithm::three_phase::{ElectionLimits, Knowledge};
use crate::{Error, Progress, Result};

/// How to run an election. Start from [`Options::default`] and set fields.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// What the agents are told.
    pub knowledge: Knowledge,
    /// How they are moved.
    pub engine: Engine,
    /// Whether agents wait for each other in phase 3. Without it, as in the paper, they can
    /// disagree.
    pub wait: bool,
    /// Whether to watch the run with the paper's lemmas, and fail as soon as one does not hold.
    pub lemmas: bool,
    /// The most stages that one agent may need.
    pub max_stages: u64,
    /// The most graphs that are listed for the agents to allow for.
    pub max_candidates: usize,
    /// The most work, in operations on machine words, for each of the atlas, the length of
    /// Initialization, the lengths of phase 1, and the run.
    pub max_work: u64,
    /// The most bytes that an election or a [`verify`](crate::verify::verify) keeps: the graph, the
    /// atlas, the timetable, the agents, the record and the states searched. They are counted as
    /// they are taken. A run that fits has the same result under any value.
    pub max_memory: u64,
    /// Under [`Engine::Walk`], the most edges that all agents together may walk.
    pub max_moves: u64,
    /// Under [`Engine::Leap`], the most turns in a row that the adversary may take without an
    /// event.
    pub max_turns: u64,
    /// Hears how long work is going, and can cancel it.
    pub progress: Progress,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            knowledge: Knowledge::default(),
            engine: Engine::default(),
            wait: true,
            lemmas: false,
            max_stages: 20_000_000,
            max_candidates: 100_000,
            max_work: 20_000_000_000,
            max_memory: 1536 << 20,
            max_moves: 1_000_000_000,
            max_turns: 1_000_000,
            progress: Progress::default(),
        }
    }
}

impl Options {
    pub(super) fn limits(&self) -> ElectionLimits {
        ElectionLimits {
            work: self.max_work,
            stages: self.max_stages,
            candidates: self.max_candidates,
            bytes: self.max_memory,
        }
    }
}

/// What moves the agents. Under one adversary both give the same election.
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
pub enum Engine {
    /// Jumps from event to event, relying on the paper's tunnel argument.
    #[default]
    Leap,
    /// Takes every half-edge, and finds every meeting from positions alone.
    Walk,
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Leap => "leap",
            Self::Walk => "walk",
        })
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self> {
        match word {
            "leap" => Ok(Self::Leap),
            "walk" => Ok(Self::Walk),
            _ => Err(Error::input(format!(
                "unknown engine {word:?}; use leap or walk"
            ))),
        }
    }
}
