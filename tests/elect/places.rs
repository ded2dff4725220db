//! Where agents stand: found from the grammar under `leap`, and held against the steps that `walk`
//! takes.

use anelect::adversary::{Move, Place, from_spec};
use anelect::{Configuration, Engine, Knowledge, Simulation};
use rayon::prelude::*;

use crate::{case, reference, watched};

/// Runs both engines side by side. Returns how many places inside an edge were compared.
fn compare(config: &Configuration, adversary: &str, seed: u64) -> usize {
    let start = |engine| {
        let options = watched(|options| {
            (options.engine, options.knowledge, options.max_moves) =
                (engine, Knowledge::Map, 3_000_000)
        });
        Simulation::new(config, &options)
    };
    let (Ok(mut leap), Ok(mut walk)) = (start(Engine::Leap), start(Engine::Walk)) else {
        return 0;
    };
    let (mut adversary, mut inside) = (from_spec(adversary, config, seed).unwrap(), 0);
    while !leap.is_over() {
        let next = adversary.next_move(&leap.scene()).unwrap();
        leap.step(&next).unwrap();
        if walk.step(&next).is_err() {
            break;
        }
        for agent in 0..config.homes().len() {
            let place = walk.scene().place(agent).unwrap();
            assert_eq!(
                leap.scene().place(agent),
                Some(place),
                "seed {seed}, {config:?}"
            );
            inside += usize::from(matches!(place, Place::Edge(_)));
        }
    }
    inside
}

#[test]
fn the_grammar_gives_the_places_of_walk_at_every_event() {
    let samples = (0..120).into_par_iter().map(|seed| {
        let config = if seed % 2 == 0 {
            reference::random_configuration(seed, 5)
        } else {
            reference::random_cover(seed, 6)
        };
        compare(
            &config,
            ["jitter", "random", "speeds:1,5,2"][seed as usize % 3],
            seed,
        )
    });
    assert!(samples.sum::<usize>() > 1000);
    assert!(compare(&case("sun-stalled-relay"), "stall:0,1,2", 0) > 10);
}

#[test]
fn looking_back_gives_every_edge_that_was_walked() {
    let config = case("path3");
    let mut walk =
        Simulation::new(&config, &watched(|options| options.engine = Engine::Walk)).unwrap();
    let mut walked = Vec::new();
    while !walk.is_over() {
        let moves = walk.scene().can_move(0);
        walk.step(&Move::lockstep([0, 1]).for_ticks(1)).unwrap();
        if let (true, Some(Place::Edge(edge))) = (moves, walk.scene().place(0)) {
            walked.push(edge);
        }
    }
    assert!(walked.len() > 50);
    assert_eq!(walk.scene().look_back(0, usize::MAX), Some(walked));
}

#[test]
fn two_that_confirm_stand_together_on_routes_of_a_thousand_digits() {
    let config = case("cube-three-agents");
    let (mut leap, mut meetings) = (Simulation::new(&config, &watched(|_| {})).unwrap(), 0);
    while let Some(mover) = {
        leap.scene()
            .movable()
            .nth(meetings % 2)
            .or(leap.scene().movable().next())
    } {
        let told = leap.scene().events().len();
        leap.step(&Move::solo(mover)).unwrap();
        for event in &leap.scene().events()[told..] {
            if let anelect::EventKind::Confirmation { agent, other, .. } = event.kind {
                let nodes = |agent| match leap.scene().place(agent).unwrap() {
                    Place::Node(node) => [node, node],
                    Place::Edge(edge) => [edge.from.min(edge.to), edge.from.max(edge.to)],
                };
                assert_eq!(nodes(agent), nodes(other));
                meetings += 1;
            }
        }
    }
    assert!(meetings > 20 && leap.scene().position(0).bits() > 3000);
}

#[test]
fn past_the_budget_places_are_left_out() {
    let config = case("long-palindrome");
    let mut leap = Simulation::new(
        &config,
        &watched(|options| (options.lemmas, options.knowledge) = (false, Knowledge::Map)),
    )
    .unwrap();
    while leap.scene().phase(0) < 2 {
        leap.step(&Move::solo(0)).unwrap();
    }
    assert_eq!(leap.scene().place(0), None);
}

#[cfg(unix)]
#[test]
fn an_outside_adversary_can_ask_for_places() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let script = r#"while read -r line; do case $line in *'"type":"turn"'*'"place"'*) echo '{"agents": [0, 1]}';; *'"type":"turn"'*) echo '{"ask": "places"}';; esac; done"#;
    let adversary = format!("exec:tee '{}' | {script}", log.display());
    crate::common::run(&["elect", "configs/path3.json", "--adversary", &adversary]).fails(0, &[]);
    let heard: Vec<serde_json::Value> = std::fs::read_to_string(log)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (&heard[2]["turn"], &heard[2]["agents"][1]["place"]),
        (&0.into(), &serde_json::json!({"node": 2}))
    );
}
