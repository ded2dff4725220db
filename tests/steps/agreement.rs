//! The beacon algorithm elects the leader of the three phases, with the same trails.

use std::collections::BTreeSet;

use anelect::adversary::Synchronous;
use anelect::{Configuration, Knowledge, Options, Outcome, eligibility};
use rayon::prelude::*;

use crate::reference::{self, Dice, small};
use crate::{adversaries, case, common, run_beacon};

/// Compares the two algorithms under every adversary, for each of `bounds`. Returns the beacon's
/// outcomes.
fn compare(config: &Configuration, bounds: &[u64], seed: u64) -> Vec<Outcome> {
    let mut options = Options::default();
    options.knowledge = Knowledge::Map;
    let trails = |outcome: &Outcome| {
        outcome
            .agents
            .iter()
            .map(|agent| agent.trail.clone())
            .collect::<Vec<_>>()
    };
    let mut outcomes = Vec::new();
    for &bound in bounds {
        let config = config.clone().with_bound(bound).unwrap();
        let paper =
            Outcome::from(anelect::elect(&config, &mut Synchronous::new(), &options).unwrap());
        assert!(paper.leader.is_some());
        for adversary in adversaries(&config) {
            let outcome = run_beacon(&config, &adversary, seed);
            let context = format!("{adversary}, seed {seed}, {config:?}");
            assert_eq!(
                (outcome.leader, trails(&outcome)),
                (paper.leader, trails(&paper)),
                "{context}"
            );
            if bound == config.network().node_count() as u64 {
                assert_eq!(outcome.caveat, None, "{context}");
            }
            outcomes.push(outcome);
        }
    }
    outcomes
}

fn can_elect(config: &Configuration) -> bool {
    config.homes().len() > 1 && eligibility::check(config).unwrap().eligible
}

fn nodes(config: &Configuration) -> u64 {
    config.network().node_count() as u64
}

#[test]
fn on_every_eligible_case() {
    let cases: Vec<Configuration> = common::expected()
        .iter()
        .map(|answer| case(answer["case"].as_str().unwrap()))
        .filter(can_elect)
        .collect();
    assert_eq!(cases.len(), 9);
    let caveats: BTreeSet<_> = cases
        .par_iter()
        .flat_map_iter(|config| {
            let n = nodes(config);
            compare(
                config,
                &if n <= 8 {
                    vec![n, n + 1, 2 * n, 3 * n]
                } else {
                    vec![n, n + 1]
                },
                1,
            )
        })
        .map(|outcome| outcome.caveat)
        .collect();
    let expected = [
        None,
        Some("the sweep of sheets"),
        Some("the test walk and the sweep of sheets"),
    ];
    assert_eq!(caveats, expected.into());
}

#[test]
fn on_every_configuration_of_up_to_four_nodes() {
    let graphs = (2..=4)
        .flat_map(small::connected_graphs)
        .flat_map(|graph| small::labelings(&graph));
    let shapes: BTreeSet<small::Rotations> = graphs.map(|graph| small::shape(&graph)).collect();
    let placements = shapes.iter().flat_map(|graph| {
        (1..1 << graph.len()).map(move |chosen: u32| {
            let homes: Vec<u32> = (0..graph.len() as u32)
                .filter(|node| chosen >> node & 1 == 1)
                .collect();
            reference::build(graph.len(), &small::edges(graph), &homes).unwrap()
        })
    });
    let configs: Vec<Configuration> = placements.filter(can_elect).collect();
    configs
        .par_iter()
        .zip(0..configs.len())
        .for_each(|(config, index)| {
            let n = nodes(config);
            compare(config, &[n, [n + 1, n + 2, 2 * n][index % 3]], index as u64);
        });
    assert_eq!(configs.len(), 1226);
}

#[test]
fn on_random_covers_with_the_agents_in_one_fibre() {
    let configs: Vec<_> = (0..200)
        .map(|seed| (seed, reference::random_cover(seed, 12)))
        .filter(|(_, config)| can_elect(config))
        .collect();
    assert!(configs.len() >= 50, "{}", configs.len());
    configs.par_iter().for_each(|(seed, config)| {
        let n = nodes(config);
        compare(
            config,
            &[n, if n <= 6 { 2 * n } else { n + 1 + seed % 3 }],
            *seed,
        );
    });
}

/// Twins make twin beacons, so a scout's first map may be a proper quotient until the odd agent
/// sits.
#[test]
fn on_placements_that_are_symmetric_but_for_one_agent() {
    let configs = (0..150).filter_map(|seed| {
        let cover = reference::random_cover(seed, 14);
        let (views, mut dice) = (anelect::view::Quotient::of_views(&cover), Dice(seed));
        let mut homes: Vec<u32> = views.fibres().into_iter().take(2).flatten().collect();
        match dice
            .shuffled(0..nodes(&cover) as u32)
            .into_iter()
            .find(|node| !homes.contains(node))
        {
            Some(odd) => homes.insert(0, odd),
            None => drop(homes.remove(dice.below(homes.len()))),
        }
        Some((
            seed,
            Configuration::new(cover.network().clone(), homes).unwrap(),
        ))
        .filter(|(_, config)| can_elect(config))
    });
    let configs: Vec<_> = configs.collect();
    assert!(configs.len() >= 50, "{}", configs.len());
    configs.par_iter().for_each(|(seed, config)| {
        drop(compare(config, &[nodes(config), nodes(config) + 2], *seed))
    });
}

#[test]
fn on_random_graphs_whose_maps_need_the_test_walk() {
    let outcomes: Vec<Outcome> = (0..2)
        .into_par_iter()
        .flat_map_iter(|seed| {
            let config = crate::generated(&format!(
                "random 9 --edges 27 --ports random --count 3 --seed {seed}"
            ));
            compare(&config, &[17], seed)
        })
        .collect();
    assert!(
        outcomes
            .iter()
            .all(|outcome| outcome.caveat == Some("the test walk"))
    );
}
