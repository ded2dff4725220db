//! Adversaries by name, as `--adversary` takes them.

use std::fmt;
use std::num::NonZeroU32;
use std::path::PathBuf;
use std::str::FromStr;

use super::{
    Adversary, Evade, Exec, Jitter, Random, Replay, RoundRobin, Schedule, Solo, Speeds, Stall,
    Synchronous,
};
use crate::config::excerpt;
use crate::formats::{parse_names, write_names};
use crate::{Configuration, Error, NodeName, Result};

const CHOICES: &str = "synchronous, round-robin, random, solo, jitter, evade, speeds:1,5,2, stall:A,B, replay:FILE or exec:COMMAND";

/// The adversary that `spec`, such as `random` or `stall:0,1`, names for `config`.
pub fn from_spec(spec: &str, config: &Configuration, seed: u64) -> Result<Box<dyn Adversary>> {
    spec.parse::<Spec>()?.build(config, seed)
}

/// The name of an adversary with its arguments. It parses from, and prints as, the text of
/// `--adversary`.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spec {
    /// `synchronous`: see [`Synchronous`].
    #[default]
    Synchronous,
    /// `round-robin`: see [`RoundRobin`].
    RoundRobin,
    /// `random`: see [`Random`].
    Random,
    /// `solo`: see [`Solo`].
    Solo,
    /// `jitter`: see [`Jitter`].
    Jitter,
    /// `speeds:1,5,2`: see [`Speeds`].
    Speeds(Vec<NonZeroU32>),
    /// `stall:A,B`, with the names of the agents' homes: see [`Stall`].
    Stall(Vec<NodeName>),
    /// `replay:FILE`: see [`Replay`].
    Replay(PathBuf),
    /// `exec:COMMAND`: see [`Exec`].
    Exec(String),
    /// `evade`, or `evade:MOVES` with its patience: see [`Evade`].
    Evade(u64),
}

impl Spec {
    /// Whether the adversary needs no file and no other program.
    pub fn is_built_in(&self) -> bool {
        !matches!(self, Self::Replay(_) | Self::Exec(_))
    }

    /// The adversary for a run on `config`. `random` and `jitter` follow `seed`.
    pub fn build(&self, config: &Configuration, seed: u64) -> Result<Box<dyn Adversary>> {
        Ok(match self {
            Self::Synchronous => Box::new(Synchronous::new()),
            Self::RoundRobin => Box::new(RoundRobin::new()),
            Self::Random => Box::new(Random::new(seed)),
            Self::Solo => Box::new(Solo::new()),
            Self::Jitter => Box::new(Jitter::new(seed)),
            Self::Evade(patience) => Box::new(Evade::new(*patience)),
            Self::Speeds(speeds) => Box::new(Speeds::new(speeds.clone())),
            Self::Stall(names) => {
                let agent = |name: &NodeName| {
                    let homes = || (0..config.homes().len()).map(|agent| config.agent_name(agent));
                    let exact = homes().position(|home| home == name);
                    exact
                        .or_else(|| homes().position(|home| home.to_string() == name.to_string()))
                        .ok_or_else(|| {
                            let name = excerpt(&name.to_string());
                            Error::input(format!(
                                "stall: no agent starts at a node called {name}; name agents by \
                                 their homes"
                            ))
                        })
                };
                Box::new(Stall::new(
                    names.iter().map(agent).collect::<Result<Vec<usize>>>()?,
                ))
            }
            Self::Replay(path) => Box::new(Replay::new(Schedule::open(path)?)),
            Self::Exec(command) => Box::new(Exec::new(command)),
        })
    }
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(spec: &str) -> Result<Self> {
        let (name, argument) = spec.split_once(':').unwrap_or((spec, ""));
        let speed = |item: &str| {
            item.parse().map_err(|_| {
                Error::input(format!(
                    "speeds: {item:?} is not a whole number from 1 to {}",
                    u32::MAX
                ))
            })
        };
        Ok(match (name, argument.is_empty()) {
            ("synchronous", true) => Self::Synchronous,
            ("round-robin", true) => Self::RoundRobin,
            ("random", true) => Self::Random,
            ("solo", true) => Self::Solo,
            ("jitter", true) => Self::Jitter,
            ("evade", true) => Self::Evade(Evade::DEFAULT_PATIENCE),
            ("evade", false) => Self::Evade(argument.trim().parse().map_err(|_| {
                Error::input(format!(
                    "evade: {argument:?} is not a whole number of moves"
                ))
            })?),
            ("speeds", false) => Self::Speeds(
                argument
                    .split(',')
                    .map(str::trim)
                    .map(speed)
                    .collect::<Result<_>>()?,
            ),
            ("stall", false) => {
                Self::Stall(parse_names(argument).map_err(|error| error.at("stall"))?)
            }
            ("replay", false) => Self::Replay(argument.into()),
            ("exec", false) => Self::Exec(argument.to_owned()),
            _ => {
                return Err(Error::input(format!(
                    "{spec:?} is no adversary; use {CHOICES}"
                )));
            }
        })
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Synchronous => f.write_str("synchronous"),
            Self::RoundRobin => f.write_str("round-robin"),
            Self::Random => f.write_str("random"),
            Self::Solo => f.write_str("solo"),
            Self::Jitter => f.write_str("jitter"),
            Self::Evade(Evade::DEFAULT_PATIENCE) => f.write_str("evade"),
            Self::Evade(patience) => write!(f, "evade:{patience}"),
            Self::Speeds(speeds) => {
                write!(
                    f,
                    "speeds:{}",
                    speeds
                        .iter()
                        .map(NonZeroU32::to_string)
                        .collect::<Vec<_>>()
                        .join(",")
                )
            }
            Self::Stall(names) => write!(f, "stall:{}", write_names(names)),
            Self::Replay(path) => write!(f, "replay:{}", path.display()),
            Self::Exec(command) => write!(f, "exec:{command}"),
        }
    }
}
