//! Agents that decide step by step: the engine, the beacon algorithm, `evade`, and `verify`.

#[path = "../common/mod.rs"]
mod common;
#[path = "../reference/mod.rs"]
mod reference;

mod agreement;
mod beacon;
mod cancelling;
mod command;
mod copies;
mod engine;
mod evade;
mod fail;
mod failures;
mod literal;
mod trace;
mod verify;
mod volume;

use anelect::algorithm::Beacon;
use anelect::{Algorithm, Configuration, Outcome, StepOptions};

fn case(name: &str) -> Configuration {
    anelect::formats::read_json(&std::fs::read(common::case_path(name)).unwrap()).unwrap()
}

fn json(text: &str) -> Configuration {
    anelect::formats::read_json(text.as_bytes()).unwrap()
}

/// The configuration that `anelect generate` makes of `recipe`.
fn generated(recipe: &str) -> Configuration {
    json(&common::run(&[&["generate"], &recipe.split(' ').collect::<Vec<_>>()[..]].concat()).stdout)
}

/// Few enough moves that a run without end fails soon.
fn options(seed: u64) -> StepOptions {
    let mut options = StepOptions::default();
    (options.seed, options.max_moves) = (seed, 30_000_000);
    options
}

fn try_run(
    config: &Configuration,
    agent: impl Algorithm,
    adversary: &str,
    seed: u64,
) -> anelect::Result<Outcome> {
    anelect::run(
        config,
        agent,
        anelect::adversary::from_spec(adversary, config, seed)?.as_mut(),
        &options(seed),
    )
}

#[track_caller]
fn run_beacon(config: &Configuration, adversary: &str, seed: u64) -> Outcome {
    try_run(config, Beacon::new(), adversary, seed)
        .unwrap_or_else(|error| panic!("{error}\n{adversary}, seed {seed}, {config:?}"))
}

/// One of each built-in adversary.
fn adversaries(config: &Configuration) -> Vec<String> {
    let stall = format!("stall:{}", config.agent_name(0));
    [
        "synchronous",
        "round-robin",
        "random",
        "solo",
        "jitter",
        "speeds:1,5,2",
        "evade:2000",
        &stall,
    ]
    .map(String::from)
    .to_vec()
}
