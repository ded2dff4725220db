//! Elections, on both engines and under every adversary.

#[path = "../common/mod.rs"]
mod common;
#[path = "../reference/mod.rs"]
mod reference;

mod adversaries;
mod cancelling;
mod cases;
mod engines;
#[cfg(unix)]
mod exec;
mod exhaustive;
mod limits;
mod locality;
mod memory;
mod places;
mod properties;
mod report;
mod schedules;
mod verify;

use anelect::{Configuration, Election, Options};

fn case(name: &str) -> Configuration {
    anelect::formats::read_json(&std::fs::read(common::case_path(name)).unwrap()).unwrap()
}

/// The default options with the lemmas watching, changed by `change`.
fn watched(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    options.lemmas = true;
    change(&mut options);
    options
}

fn try_elect(
    config: &Configuration,
    adversary: &str,
    seed: u64,
    options: &Options,
) -> anelect::Result<Election> {
    anelect::elect(
        config,
        anelect::adversary::from_spec(adversary, config, seed)?.as_mut(),
        options,
    )
}

#[track_caller]
fn elect(config: &Configuration, adversary: &str, seed: u64, options: &Options) -> Election {
    try_elect(config, adversary, seed, options)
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
        &stall,
    ]
    .map(String::from)
    .to_vec()
}

/// Asserts that every agent gives the reference's trail to the reference's leader.
#[track_caller]
fn assert_right(config: &Configuration, election: &Election) {
    let leader = reference::leader(config);
    assert_eq!(election.leader, Some(leader), "{config:?}");
    for agent in &election.agents {
        assert_eq!(
            Vec::from_iter(agent.trail.ports()),
            reference::trail_to(config, agent.home, leader),
            "{config:?}"
        );
    }
}
