//! Seeded random configurations. Random ports nearly always make all views differ, so most are
//! covers of small quotients with the agents in one fibre.

use anelect::{Configuration, Edge, ErrorKind, Knowledge, Network};

use crate::reference::{self, Dice, random_configuration, random_cover};
use crate::{adversaries, assert_right, elect, try_elect, watched};

fn sample(seed: u64) -> Configuration {
    if seed.is_multiple_of(4) {
        random_configuration(seed, 6)
    } else {
        random_cover(seed, 8)
    }
}

#[test]
fn eligible_configurations_elect_the_references_leader_and_the_others_fail_in_lockstep() {
    let (mut by_palindrome, mut ineligible) = (0, 0);
    for seed in 0..600 {
        let (config, options) = (
            sample(seed),
            watched(|options| options.knowledge = Knowledge::Map),
        );
        if reference::eligible(&config) {
            by_palindrome +=
                usize::from(!reference::different_views(&config) && config.homes().len() > 1);
            for adversary in ["synchronous", &adversaries(&config)[1 + seed as usize % 6]] {
                assert_right(&config, &elect(&config, adversary, seed, &options));
            }
        } else {
            ineligible += 1;
            assert_eq!(
                elect(&config, "synchronous", seed, &options).leader,
                None,
                "seed {seed}"
            );
        }
    }
    assert!(
        by_palindrome >= 40 && ineligible >= 100,
        "{by_palindrome} {ineligible}"
    );
}

#[test]
fn bound_and_map_give_the_same_trails() {
    let (mut with_rivals, mut with_doubles) = (0, 0);
    for seed in 0..800 {
        let config = sample(seed);
        let nodes = config.bound();
        let config = config
            .with_bound(nodes + [0, 1, nodes][seed as usize % 3])
            .unwrap();
        let bound = match try_elect(
            &config,
            "random",
            seed,
            &watched(|options| {
                (options.knowledge, options.max_work) = (Knowledge::Bound, 20_000_000)
            }),
        ) {
            Err(error) if error.kind() == ErrorKind::Limit => continue,
            election => election.unwrap(),
        };
        if anelect::eligibility::check(&config).unwrap().eligible {
            let map = elect(
                &config,
                "round-robin",
                seed,
                &watched(|options| options.knowledge = Knowledge::Map),
            );
            assert!(map.leader.is_some(), "seed {seed}");
            assert!(
                bound
                    .agents
                    .iter()
                    .zip(&map.agents)
                    .all(|(a, b)| a.trail == b.trail),
                "seed {seed}"
            );
            with_rivals += usize::from(bound.candidates > 1.into());
            with_doubles += usize::from(seed % 12 == 8 && bound.candidates > 1.into());
        }
    }
    assert!(
        with_rivals >= 50 && with_doubles >= 10,
        "{with_rivals} {with_doubles}"
    );
}

#[test]
fn agents_find_a_double_cover_among_more_candidates_than_could_be_listed() {
    let base = crate::common::run(&[
        "generate", "random", "20", "--edges", "60", "--ports", "random",
    ])
    .stdout;
    for seed in ["1", "2", "3"] {
        let cover = crate::common::run_with_input(
            &[
                "generate", "cover", "2", "--base", "-", "--count", "7", "--seed", seed,
            ],
            base.as_str(),
        );
        let config = anelect::formats::read_json(cover.stdout.as_bytes()).unwrap();
        let [bound, map] = [Knowledge::Auto, Knowledge::Map].map(|knowledge| {
            elect(
                &config,
                "random",
                5,
                &watched(|options| options.knowledge = knowledge),
            )
        });
        assert_eq!(
            (bound.knowledge, bound.candidates),
            (Knowledge::Bound, (1 << 41).into())
        );
        assert!(bound.leader.is_some() && bound.leader == map.leader);
    }
}

#[test]
fn the_leader_follows_the_bound() {
    let mut changed = 0;
    for seed in 0..150 {
        let config = random_configuration(seed, 5);
        let wider = config.clone().with_bound(config.bound() + 1).unwrap();
        if reference::eligible(&config) {
            assert_right(&wider, &elect(&wider, "synchronous", 0, &watched(|_| {})));
            changed += usize::from(reference::leader(&wider) != reference::leader(&config));
        }
    }
    assert!(changed > 0);
}

#[test]
fn renaming_nodes_and_reordering_edges_changes_nothing() {
    for seed in 0..200 {
        let (config, mut dice) = (sample(seed), Dice(seed));
        let new = dice.permutation(config.network().node_count());
        let turned = |edge: Edge| Edge {
            from: new[edge.to as usize],
            from_port: edge.to_port,
            to: new[edge.from as usize],
            to_port: edge.from_port,
        };
        let names = (0..new.len())
            .map(|_| format!("n{}", dice.below(1 << 30)).as_str().into())
            .collect();
        let network =
            Network::new(names, &dice.shuffled(config.network().edges().map(turned))).unwrap();
        let renamed = Configuration::new(
            network,
            config
                .homes()
                .iter()
                .map(|&home| new[home as usize])
                .collect(),
        )
        .unwrap();

        let options = watched(|options| {
            options.knowledge = if seed % 8 == 1 {
                Knowledge::Auto
            } else {
                Knowledge::Map
            }
        });
        let (before, after) = (
            elect(&config, "random", seed, &options),
            elect(&renamed, "random", seed, &options),
        );
        assert_eq!(
            (
                before.leader.map(|leader| new[leader as usize]),
                before.phases
            ),
            (after.leader, after.phases),
            "seed {seed}"
        );
        for (before, after) in before.agents.into_iter().zip(after.agents) {
            assert_eq!(
                (before.trail, before.label, before.moves),
                (after.trail, after.label, after.moves),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn twins_in_lockstep_stay_identical() {
    let mut with_meetings = 0;
    for config in (0..400).map(|seed| random_cover(seed, 8)) {
        let Some(twins) = anelect::eligibility::check(&config).unwrap().twins else {
            continue;
        };
        let election = elect(
            &config,
            "synchronous",
            0,
            &watched(|options| options.knowledge = Knowledge::Map),
        );
        let [one, other] = twins.map(|twin| {
            election
                .agents
                .iter()
                .find(|agent| agent.home == twin)
                .unwrap()
        });
        assert_eq!(
            (&one.trail, &one.label, &one.moves),
            (&other.trail, &other.label, &other.moves),
            "{config:?}"
        );
        with_meetings += usize::from(election.confirmations() > 0);
    }
    assert!(with_meetings >= 30, "{with_meetings}");
}
