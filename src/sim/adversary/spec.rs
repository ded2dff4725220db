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

const CHOICES: &str = "synchronous, round-robin, random, solo, jitter, evade, speeds:1,5,2, \
                       stall:A,B, replay:FILE or exec:COMMAND";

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
                let held = names.iter().map(|name| agent_at(config, name));
                Box::new(Stall::new(held.collect::<Result<Vec<usize>>>()?))
            }
            Self::Replay(path) => Box::new(Replay::new(Schedule::open(path)?)),
            Self::Exec(command) => Box::new(Exec::new(command)),
        })
    }
}

/// The agent whose home is called `name`, or else the one whose home is spelt like it.
fn agent_at(config: &Configuration, name: &NodeName) -> Result<usize> {
    let homes = || (0..config.homes().len()).map(|agent| config.agent_name(agent));
    if let Some(agent) = homes().position(|home| home == name) {
        return Ok(agent);
    }
    let spelling = name.to_string();
    if let Some(agent) = homes().position(|home| home.to_string() == spelling) {
        return Ok(agent);
    }
    Err(Error::input(format!(
        "stall: no agent starts at a node called {}; name agents by their homes",
        excerpt(&spelling)
    )))
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(spec: &str) -> Result<Self> {
        let unknown = || Error::input(format!("{spec:?} is no adversary; use {CHOICES}"));
        match spec.split_once(':').unwrap_or((spec, "")) {
            ("synchronous", "") => Ok(Self::Synchronous),
            ("round-robin", "") => Ok(Self::RoundRobin),
            ("random", "") => Ok(Self::Random),
            ("solo", "") => Ok(Self::Solo),
            ("jitter", "") => Ok(Self::Jitter),
            ("evade", "") => Ok(Self::Evade(Evade::DEFAULT_PATIENCE)),
            (_, "") => Err(unknown()),
            ("evade", moves) => parse_patience(moves).map(Self::Evade),
            ("speeds", list) => parse_speeds(list).map(Self::Speeds),
            ("stall", list) => parse_names(list)
                .map(Self::Stall)
                .map_err(|error| error.at("stall")),
            ("replay", path) => Ok(Self::Replay(path.into())),
            ("exec", command) => Ok(Self::Exec(command.to_owned())),
            _ => Err(unknown()),
        }
    }
}

fn parse_patience(moves: &str) -> Result<u64> {
    let refusal = |_| Error::input(format!("evade: {moves:?} is not a whole number of moves"));
    moves.trim().parse().map_err(refusal)
}

fn parse_speeds(list: &str) -> Result<Vec<NonZeroU32>> {
    let mut speeds = Vec::new();
    for item in list.split(',').map(str::trim) {
        let Ok(speed) = item.parse() else {
            return Err(Error::input(format!(
                "speeds: {item:?} is not a whole number from 1 to {}",
                u32::MAX
            )));
        };
        speeds.push(speed);
    }
    Ok(speeds)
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
                let speeds: Vec<String> = speeds.iter().map(NonZeroU32::to_string).collect();
                write!(f, "speeds:{}", speeds.join(","))
            }
            Self::Stall(names) => write!(f, "stall:{}", write_names(names)),
            Self::Replay(path) => write!(f, "replay:{}", path.display()),
            Self::Exec(command) => write!(f, "exec:{command}"),
        }
    }
}
