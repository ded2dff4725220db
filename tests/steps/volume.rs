//! Small symmetric configurations under many seeds each. A fault may show in one run of a thousand.

use std::collections::BTreeSet;

use anelect::adversary::from_spec;
use anelect::algorithm::AlgorithmName;
use anelect::view::Quotient;
use anelect::{Configuration, Knowledge, Request, eligibility};
use rayon::prelude::*;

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
