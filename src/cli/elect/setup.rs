//! What `anelect elect` is to run.

use std::path::Path;
use std::time::Duration;

use anelect::adversary::{Exec, Replay, Schedule, Spec};
use anelect::algorithm::AlgorithmName;
use anelect::{Adversary, Configuration, Error, ErrorKind, Knowledge, Options};

use super::Args;
use crate::cli::terminal;

/// A run, once the flags and any schedule have been put together.
pub(super) struct Setup {
    pub(super) config: Configuration,
    pub(super) algorithm: AlgorithmName,
    pub(super) adversary: Box<dyn Adversary>,
    pub(super) options: Options,
    /// The seed that the agents share.
    pub(super) seed: u64,
}

pub(super) fn set_up(args: &Args) -> anyhow::Result<Setup> {
    let mut options = args.rules.options();
    (options.engine, options.lemmas) = (args.engine.unwrap_or_default(), args.lemmas);
    (options.max_moves, options.max_turns) = (args.max_moves, args.max_turns);
    let (config, seed) = (args.input.load()?, args.input.seed);
    let adversary: Box<dyn Adversary> = match &args.adversary {
        Spec::Exec(command) => {
            Box::new(Exec::new(command).with_timeout(Duration::from_secs(args.adversary_timeout)))
        }
        Spec::Replay(path) => return set_up_replay(args, path, config, options),
        spec => spec.build(&config, seed)?,
    };
    Ok(Setup {
        config,
        algorithm: args.algorithm.name(),
        adversary,
        options,
        seed,
    })
}

/// A schedule brings along the settings that no flag has chosen, and always its agents' seed.
fn set_up_replay(
    args: &Args,
    path: &Path,
    mut config: Configuration,
    mut options: Options,
) -> anyhow::Result<Setup> {
    let adopt = |flag: &str| {
        terminal::note(format_args!(
            "using {flag}, as the schedule was recorded with it"
        ))
    };
    let schedule = Schedule::open(path)?;
    schedule
        .check_configuration(&config)
        .map_err(|error| error.at(path.display()))?;
    let recorded: AlgorithmName = schedule.algorithm().parse().map_err(|_| {
        let cause = format!("the schedule is for the algorithm {:?}, which is not built in; replay it from the program that has that algorithm", schedule.algorithm());
        Error::new(ErrorKind::Input, cause).at(path.display())
    })?;
    if args.algorithm.given().is_none() && recorded != AlgorithmName::default() {
        adopt(&format!("--algorithm {recorded}"));
    }
    let seed = schedule.seed().unwrap_or(args.input.seed);
    if seed != args.input.seed {
        adopt(&format!("the seed {seed} for the agents"));
    }
    if args.input.bound.is_none() && config.bound() != schedule.bound() {
        config = config
            .with_bound(schedule.bound())
            .map_err(|error| error.at(path.display()))?;
        adopt(&format!("--bound {}", schedule.bound()));
    }
    if options.wait && !schedule.agents_wait() {
        options.wait = false;
        adopt("--no-wait");
    }
    if options.knowledge == Knowledge::Auto {
        options.knowledge = schedule.knowledge();
    }
    let algorithm = args.algorithm.given().unwrap_or(recorded);
    Ok(Setup {
        config,
        algorithm,
        adversary: Box::new(Replay::new(schedule)),
        options,
        seed,
    })
}
