//! The elections that a batch holds on each configuration.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde_json::json;

use super::spec::{BatchSpec, MAX_TIMEOUT_SECONDS, Mode};
use crate::adversary::{self, Exec};
use crate::algorithm::{AlgorithmName, Beacon};
use crate::wording::shell_word;
use crate::{Configuration, Count, Engine, Error, Knowledge, Options, Result, StepOptions};

#[derive(Debug)]
pub(super) struct Elections {
    algorithms: Vec<AlgorithmName>,
    /// Only then do rows have a column for the algorithm.
    pub(super) names_algorithms: bool,
    pub(super) adversaries: Vec<String>,
    pub(super) options: Options,
    pub(super) force: bool,
    /// Where `exec:` adversaries run, and how long they may take over an answer.
    folder: PathBuf,
    timeout: Duration,
    /// The flags of `anelect elect` for these settings, each after a space.
    three_phase_flags: String,
    beacon_flags: String,
}

/// One of the [`Elections`].
#[derive(Debug, Clone, Copy)]
pub(super) struct Contest<'a> {
    pub(super) elections: &'a Elections,
    pub(super) algorithm: AlgorithmName,
    pub(super) adversary: &'a str,
}

/// What a row says about its election.
pub(super) struct ElectionFigures {
    pub(super) leader: Option<u32>,
    pub(super) is_certain: bool,
    pub(super) knowledge: Knowledge,
    pub(super) moves: Count,
    /// What only the three phases have.
    pub(super) stages: Option<u64>,
    pub(super) confirmations: Option<u64>,
}

impl Elections {
    /// `None` if the batch only checks.
    pub(super) fn new(spec: &BatchSpec, folder: &Path) -> Result<Option<Self>> {
        if spec.mode == Some(Mode::Check) {
            return refuse_election_keys(spec).map(|()| None);
        }
        let algorithms = match &spec.algorithms {
            Some(list) => list.0.clone(),
            None => vec![AlgorithmName::ThreePhase],
        };
        if !algorithms.contains(&AlgorithmName::ThreePhase) {
            refuse_three_phase_keys(spec)?;
        }
        let adversaries = match &spec.adversaries {
            Some(list) => list.read("adversaries", |name| read_adversary(name))?,
            None => vec!["synchronous".to_owned()],
        };
        let timeout = match spec.adversary_timeout {
            None => Exec::DEFAULT_TIMEOUT,
            Some(seconds @ 1..=MAX_TIMEOUT_SECONDS) => Duration::from_secs(seconds),
            Some(_) => {
                let cause = format!("give from 1 to {MAX_TIMEOUT_SECONDS} seconds");
                return Err(Error::input(cause).at("adversary_timeout"));
            }
        };
        let usual = Options::default();
        let options = Options {
            knowledge: spec.knowledge.unwrap_or(usual.knowledge),
            engine: spec.engine.unwrap_or(usual.engine),
            wait: spec.wait.unwrap_or(usual.wait),
            max_stages: spec.max_stages.unwrap_or(usual.max_stages),
            max_work: spec.max_work.unwrap_or(usual.max_work),
            max_moves: spec.max_moves.unwrap_or(usual.max_moves),
            ..usual
        };
        Ok(Some(Self {
            algorithms,
            names_algorithms: spec.algorithms.is_some(),
            adversaries,
            options,
            force: spec.force == Some(true),
            folder: folder.into(),
            timeout,
            three_phase_flags: three_phase_flags(spec),
            beacon_flags: format!(" --algorithm beacon{}", shared_flags(spec)),
        }))
    }

    pub(super) fn count(&self) -> u64 {
        (self.algorithms.len() * self.adversaries.len()) as u64
    }

    /// The elections go by algorithm, and then by adversary.
    pub(super) fn contest(&self, index: usize) -> Contest<'_> {
        Contest {
            elections: self,
            algorithm: self.algorithms[index / self.adversaries.len()],
            adversary: &self.adversaries[index % self.adversaries.len()],
        }
    }

    /// Their part of the batch's fingerprint.
    pub(super) fn canonical(&self) -> serde_json::Value {
        if self.names_algorithms {
            json!([self.adversaries, self.three_phase_flags, self.algorithms])
        } else {
            json!([self.adversaries, self.three_phase_flags])
        }
    }
}

impl Contest<'_> {
    pub(super) fn hold(
        self,
        config: &Configuration,
        seed: u64,
        options: &Options,
    ) -> Result<ElectionFigures> {
        let mut adversary = match self.adversary.parse()? {
            adversary::Spec::Exec(command) => {
                let exec = Exec::new(command).with_timeout(self.elections.timeout);
                Box::new(exec.in_folder(&self.elections.folder))
            }
            built_in => built_in.build(config, seed)?,
        };
        match self.algorithm {
            AlgorithmName::ThreePhase => {
                let election = crate::elect(config, adversary.as_mut(), options)?;
                let agents = election.agents.iter();
                Ok(ElectionFigures {
                    leader: election.leader,
                    is_certain: election.wait,
                    knowledge: election.knowledge,
                    moves: election.total_moves(),
                    stages: agents.map(|agent| agent.stages.iter().sum()).max(),
                    confirmations: Some(election.confirmations()),
                })
            }
            AlgorithmName::Beacon => {
                let mut options = StepOptions::from(options);
                options.seed = seed;
                let outcome = crate::run(config, Beacon::new(), adversary.as_mut(), &options)?;
                Ok(ElectionFigures {
                    leader: outcome.leader,
                    is_certain: outcome.is_certain,
                    knowledge: Knowledge::Bound,
                    moves: outcome.total_moves(),
                    stages: None,
                    confirmations: None,
                })
            }
        }
    }

    /// The shell command that holds this election on the configuration on its standard input.
    pub(super) fn command(self, seed: u64) -> String {
        let adversary = shell_word(self.adversary);
        let flags = match self.algorithm {
            AlgorithmName::ThreePhase => &self.elections.three_phase_flags,
            AlgorithmName::Beacon => &self.elections.beacon_flags,
        };
        format!("anelect elect - --adversary {adversary} --seed {seed}{flags}")
    }
}

fn read_adversary(name: &str) -> Result<String> {
    match name.parse()? {
        adversary::Spec::Replay(_) => Err(Error::input(
            "a batch takes no replay: adversary, because a schedule fits only one run",
        )),
        _ => Ok(name.to_owned()),
    }
}

fn refuse_election_keys(spec: &BatchSpec) -> Result<()> {
    let flags = three_phase_flags(spec);
    let key = match flags.split_whitespace().next() {
        _ if spec.adversaries.is_some() => "adversaries",
        _ if spec.algorithms.is_some() => "algorithms",
        Some(flag) => flag.trim_start_matches('-'),
        None => return Ok(()),
    };
    let cause = format!("a batch that only checks has no use for {key}");
    Err(Error::input(cause))
}

fn refuse_three_phase_keys(spec: &BatchSpec) -> Result<()> {
    let choice = if spec.knowledge == Some(Knowledge::Map) {
        "knowledge map"
    } else if spec.engine == Some(Engine::Leap) {
        "engine leap"
    } else if spec.wait == Some(false) {
        "turning off waiting"
    } else {
        return Ok(());
    };
    let cause = format!("{choice} is for the three phases, which this batch does not run");
    Err(Error::input(cause))
}

/// Rows and fingerprints hold these, so their order is fixed.
fn three_phase_flags(spec: &BatchSpec) -> String {
    let mut flags = flag("knowledge", spec.knowledge);
    flags += &flag("engine", spec.engine);
    flags += &flag("max-stages", spec.max_stages);
    flags += &flag("max-work", spec.max_work);
    flags += &shared_flags(spec);
    if spec.wait == Some(false) {
        flags += " --no-wait";
    }
    flags
}

fn shared_flags(spec: &BatchSpec) -> String {
    let mut flags = flag("max-moves", spec.max_moves);
    flags += &flag("max-memory", spec.max_memory);
    flags += &flag("adversary-timeout", spec.adversary_timeout);
    if spec.force == Some(true) {
        flags += " --force";
    }
    flags
}

fn flag(name: &str, value: Option<impl Display>) -> String {
    value.map_or(String::new(), |value| format!(" --{name} {value}"))
}
