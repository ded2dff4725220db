//! What `anelect elect` is to run, from its flags and any schedule.

use std::time::Duration;

use anelect::adversary::{Exec, Replay, Schedule, Spec};
use anelect::algorithm::AlgorithmName;
use anelect::{Adversary, Request};

use super::Args;
use crate::cli::terminal;

pub(super) fn set_up(args: &Args) -> anyhow::Result<(Request, Box<dyn Adversary>)> {
    let seed = args.input.flags.seed;
    let mut request = args.rules.request(args.input.load()?, seed);
    request.adversary = args.adversary.to_string();
    request.options.engine = args.engine.unwrap_or_default();
    request.options.lemmas = args.lemmas;
    request.options.max_moves = args.max_moves;
    request.options.max_turns = args.max_turns;
    match &args.adversary {
        Spec::Exec(command) => {
            let timeout = Duration::from_secs(args.adversary_timeout);
            Ok((request, Box::new(Exec::new(command).with_timeout(timeout))))
        }
        Spec::Replay(path) => {
            let schedule = Schedule::open(path)?;
            let request = fit_to_schedule(args, request, &schedule);
            let request = request.map_err(|error| error.at(path.display()))?;
            Ok((request, Box::new(Replay::new(schedule))))
        }
        spec => {
            let adversary = spec.build(&request.config, request.seed)?;
            Ok((request, adversary))
        }
    }
}

/// A schedule brings along the settings that no flag has chosen, and always its agents' seed.
fn fit_to_schedule(
    args: &Args,
    mut request: Request,
    schedule: &Schedule,
) -> anelect::Result<Request> {
    schedule.check_configuration(&request.config)?;
    let algorithm = Request::recorded_algorithm(schedule)?;
    let mut changes = Vec::new();
    if args.rules.algorithm.is_none() && algorithm != AlgorithmName::default() {
        request.set_algorithm(algorithm);
        changes.push(format!("--algorithm {algorithm}"));
    }
    if args.input.flags.bound.is_none() && request.config.bound() != schedule.bound() {
        request.config = request.config.with_bound(schedule.bound())?;
        changes.push(format!("--bound {}", schedule.bound()));
    }
    changes.extend(request.adopt_settings(schedule));
    for change in changes {
        terminal::note(format_args!(
            "using {change}, as the schedule was recorded with it"
        ));
    }
    Ok(request)
}
