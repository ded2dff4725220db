//! The bundled configurations give their known answers.

use anelect::{EventKind, Knowledge};
use serde_json::Value;

use crate::{adversaries, case, common, elect, reference, watched};

fn cases(eligible: bool) -> impl Iterator<Item = (String, Value)> {
    let rows = common::expected()
        .into_iter()
        .filter(move |row| row["eligible"] == eligible);
    rows.map(|row| {
        (
            row["case"].as_str().unwrap().to_owned(),
            row["leader"].clone(),
        )
    })
}

#[test]
fn each_eligible_case_elects_its_leader_under_every_adversary() {
    assert_eq!(cases(true).count(), 9);
    for (name, leader) in cases(true) {
        let config = case(&name);
        let leader = config.network().find(&leader.to_string()).unwrap();
        let kinds = if name == "long-palindrome" {
            &[Knowledge::Map][..]
        } else {
            &[Knowledge::Bound, Knowledge::Map]
        };
        for (&knowledge, adversary) in kinds.iter().flat_map(|kind| {
            adversaries(&config)
                .into_iter()
                .map(move |adversary| (kind, adversary))
        }) {
            let election = elect(
                &config,
                &adversary,
                1,
                &watched(|options| options.knowledge = knowledge),
            );
            assert_eq!(
                (election.leader, election.knowledge),
                (Some(leader), knowledge),
                "{name} under {adversary}"
            );
            assert_eq!(election.phases[2].fewest_homes_known, config.homes().len());
            for agent in &election.agents {
                assert_eq!(
                    Vec::from_iter(agent.trail.ports()),
                    reference::trail_to(&config, agent.home, leader)
                );
            }
        }
    }
}

#[test]
fn each_ineligible_case_forced_in_lockstep_has_no_leader() {
    assert_eq!(cases(false).count(), 6);
    for (name, _) in cases(false) {
        for knowledge in [Knowledge::Auto, Knowledge::Map] {
            assert_eq!(
                elect(
                    &case(&name),
                    "synchronous",
                    0,
                    &watched(|options| options.knowledge = knowledge)
                )
                .leader,
                None,
                "{name}"
            );
        }
    }
}

#[test]
fn the_stalled_relay_needs_waiting() {
    let config = case("sun-stalled-relay");
    let patient = elect(&config, "stall:0,1,2", 0, &watched(|_| {}));
    assert_eq!(patient.leader, config.network().find("1"));
    assert!(patient.agents[3].waits > 0 && patient.agents[4].waits > 0);

    let hasty = elect(
        &config,
        "stall:0,1,2",
        0,
        &watched(|options| (options.wait, options.lemmas) = (false, false)),
    );
    assert_eq!(hasty.leader, None);
    assert_eq!(hasty.agents[3].trail, hasty.agents[4].trail);
    assert_ne!(hasty.agents[3].elected, hasty.agents[4].elected);
}

#[test]
fn the_long_palindrome_is_what_breaks_the_tie() {
    let election = elect(&case("long-palindrome"), "synchronous", 0, &watched(|_| {}));
    let confirmed = election
        .events
        .iter()
        .filter_map(|event| match &event.kind {
            EventKind::Confirmation {
                phase: 1, trail, ..
            } => Some(trail.len()),
            _ => None,
        });
    assert_eq!(confirmed.min(), Some(157));
    assert_eq!(
        (election.knowledge, election.phases[1].stages),
        (Knowledge::Map, 301 * 1153)
    );
}

#[test]
fn a_single_agent_elects_itself_even_on_a_single_node() {
    for (json, moves) in [
        (r#"{"edges": [], "agents": ["a"]}"#, 0),
        (r#"{"edges": [], "agents": ["a"], "bound": 9}"#, 0),
        (r#"{"edges": [[0, 1]], "agents": [1]}"#, 30),
    ] {
        let config = anelect::formats::read_json(json.as_bytes()).unwrap();
        for (adversary, engine) in adversaries(&config)
            .iter()
            .flat_map(|adversary| [(adversary, "leap"), (adversary, "walk")])
        {
            let election = elect(
                &config,
                adversary,
                0,
                &watched(|options| options.engine = engine.parse().unwrap()),
            );
            assert_eq!(
                (election.leader, election.total_moves()),
                (Some(config.homes()[0]), moves.into())
            );
        }
    }
}
