//! Small symmetric configurations under many seeds each. A fault may show in one run of a thousand.

use std::collections::BTreeSet;

use anelect::adversary::{Replay, Schedule, from_spec};
use anelect::algorithm::AlgorithmName;
use anelect::view::Quotient;
use anelect::{Configuration, Count, Knowledge, Request, eligibility};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::common::root;
use crate::reference::{self, small};
use crate::{case, generated, run_beacon};

const MIN_RUNS: usize = 20_000;

/// Every eligible placement of two or more agents on the graph of `config`.
fn placements(config: &Configuration) -> Vec<Configuration> {
    let nodes = config.network().node_count() as u32;
    let placed = (1..1u32 << nodes).map(|chosen| {
        let homes = (0..nodes).filter(|node| chosen >> node & 1 == 1);
        Configuration::new(config.network().clone(), homes.collect()).unwrap()
    });
    placed
        .filter(|config| config.homes().len() > 1 && eligibility::check(config).unwrap().eligible)
        .collect()
}

/// All graphs of up to 4 nodes in which two views are equal, and a few larger ones.
fn symmetric_configurations() -> Vec<Configuration> {
    let shapes: BTreeSet<small::Rotations> = (2..=4)
        .flat_map(small::connected_graphs)
        .flat_map(|graph| small::labelings(&graph))
        .map(|graph| small::shape(&graph))
        .collect();
    let mut configs: Vec<Configuration> = shapes
        .iter()
        .map(|graph| reference::build(graph.len(), &small::edges(graph), &[0]).unwrap())
        .filter(|config| Quotient::of_views(config).fibres().len() < config.network().node_count())
        .flat_map(|config| placements(&config))
        .collect();
    configs.extend(
        placements(&generated("ring 6 --count 1"))
            .into_iter()
            .step_by(3),
    );
    configs.extend(["ring 8 --agents 0,1,2", "hypercube 3 --agents 0,1,2"].map(generated));
    configs
}

/// Runs `algorithm` at least [`MIN_RUNS`] times. Each run must elect the reference's leader.
fn elects_under_many_seeds(algorithm: AlgorithmName) {
    let configs = symmetric_configurations();
    let seeds = MIN_RUNS.div_ceil(2 * configs.len()) as u64;
    assert!(seeds >= 50, "{} configurations", configs.len());
    let failures = configs.par_iter().flat_map_iter(|config| {
        let leader = reference::leader(config);
        let runs = (0..seeds).flat_map(|seed| [("random", seed), ("jitter", seed)]);
        runs.filter_map(move |(adversary, seed)| {
            let mut request = Request::new(config.clone());
            request.set_algorithm(algorithm);
            request.seed = seed;
            request.options.max_moves = 10_000_000;
            if config.network().node_count() > 4 {
                request.options.knowledge = Knowledge::Map;
            }
            let record = request.elect(from_spec(adversary, config, seed).unwrap().as_mut());
            let elected = record.map(|record| record.leader());
            (elected != Ok(Some(leader)))
                .then(|| format!("{elected:?} under {adversary}, seed {seed}, on {config:?}"))
        })
    });
    let failures: Vec<String> = failures.collect();
    assert!(
        failures.is_empty(),
        "{} runs fail: {}",
        failures.len(),
        failures[0]
    );
}

#[test]
fn the_beacon_algorithm_elects_under_many_seeds() {
    elects_under_many_seeds(AlgorithmName::Beacon);
}

#[test]
fn the_three_phases_elect_under_many_seeds() {
    elects_under_many_seeds(AlgorithmName::ThreePhase);
}

/// A map that took those two colours for one would end these runs in a trail to nobody's home, a
/// deadlock and a disagreement.
#[test]
fn runs_in_which_two_notes_share_a_hash_elect_the_leader() {
    let square = case("square-three-agents");
    for seed in [30, 58, 73] {
        let outcome = run_beacon(&square, "random", seed);
        assert_eq!(
            (outcome.leader, outcome.caveat),
            (Some(2), None),
            "seed {seed}"
        );
    }
}

fn frozen(name: &str) -> Vec<Value> {
    let lines = std::fs::read_to_string(root().join("tests/steps/frozen").join(name)).unwrap();
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The moves of the release 4b82e52 for each seed, or null where it took two colours for one.
#[test]
fn the_agents_take_the_steps_that_stored_schedules_count_on() {
    for stored in frozen("beacon-moves.jsonl") {
        let config = case(stored["case"].as_str().unwrap());
        let adversary = stored["adversary"].as_str().unwrap();
        for (seed, moves) in (0..).zip(stored["moves"].as_array().unwrap()) {
            let walked = run_beacon(&config, adversary, seed).total_moves().to_u64();
            assert!(
                moves.is_null() || moves.as_u64() == walked,
                "{}, {adversary}, seed {seed}",
                stored["case"]
            );
        }
    }
}

/// The release 4b82e52 recorded these, with the leader and the moves of each.
#[test]
fn stored_schedules_give_the_same_leader_and_moves() {
    for stored in frozen("beacon-schedules.jsonl") {
        let schedule = Schedule::read(stored["schedule"].to_string().as_bytes()).unwrap();
        let config = case(stored["case"].as_str().unwrap());
        let mut request = Request::new(config.with_bound(schedule.bound()).unwrap());
        request.set_algorithm(AlgorithmName::Beacon);
        request.adopt_settings(&schedule);
        let record = request.elect(&mut Replay::new(schedule)).unwrap();
        let leader = request.config.network().name(record.leader().unwrap());
        let moves: Vec<_> = record.moves().into_iter().map(Count::to_u64).collect();
        assert_eq!(
            json!([leader, moves]),
            json!([stored["leader"], stored["moves"]]),
            "{stored}"
        );
    }
}
