//! The choice of algorithm, for `elect` and `verify`.

use anelect::algorithm::AlgorithmName;
use anelect::{Engine, Knowledge, Options, Progress, StepOptions};
use anyhow::bail;
use clap::builder::{PossibleValuesParser, TypedValueParser};

#[derive(Debug, clap::Args)]
pub(super) struct Algorithm {
    /// The paper's algorithm, or the beacon algorithm, whose agents take every step; both elect the
    /// same leader [default: three-phase]
    #[arg(long, value_parser = PossibleValuesParser::new(["three-phase", "beacon"]).try_map(|word| word.parse::<AlgorithmName>()))]
    algorithm: Option<AlgorithmName>,
}

impl Algorithm {
    pub(super) fn given(&self) -> Option<AlgorithmName> {
        self.algorithm
    }

    pub(super) fn name(&self) -> AlgorithmName {
        self.algorithm.unwrap_or_default()
    }

    /// The flag as separate words, if it was given.
    pub(super) fn words(&self) -> Vec<String> {
        self.algorithm
            .iter()
            .flat_map(|name| ["--algorithm".to_owned(), name.to_string()])
            .collect()
    }
}

/// Refuses a flag that would describe another experiment than the one that is run.
pub(super) fn check_beacon_flags(options: &Options, engine: Option<Engine>) -> anyhow::Result<()> {
    let conflicts = [
        (
            options.knowledge == Knowledge::Map,
            "--knowledge map",
            "know only the bound",
        ),
        (
            engine == Some(Engine::Leap),
            "--engine leap",
            "take every step",
        ),
        (!options.wait, "--no-wait", "have no phase 3"),
        (
            options.lemmas,
            "--lemmas",
            "do not follow the paper's lemmas",
        ),
    ];
    if let Some((_, flag, reason)) = conflicts.into_iter().find(|&(is_set, ..)| is_set) {
        bail!(
            "{flag} is for the three phases, and the agents of the beacon algorithm {reason}; \
             leave it out"
        );
    }
    Ok(())
}

/// The limits among `options` that the step engine has too.
pub(super) fn step_options(options: &Options, seed: u64, progress: Progress) -> StepOptions {
    let mut steps = StepOptions::from(options);
    (steps.seed, steps.progress) = (seed, progress);
    steps
}
