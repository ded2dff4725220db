//! What the built-in adversaries do, and what happens to one that breaks the rules.

use anelect::adversary::{Adversary, Move, Scene, Spec, from_spec};
use anelect::{Count, Engine, ErrorKind, EventKind, Simulation};

use crate::{case, common, elect, watched};

/// An adversary from a function.
struct By<F>(F);

impl<F: FnMut(&Scene<'_>) -> Move> Adversary for By<F> {
    fn next_move(&mut self, scene: &Scene<'_>) -> anelect::Result<Move> {
        Ok(self.0(scene))
    }
}

fn positions(simulation: &Simulation) -> Vec<u64> {
    (0..simulation.scene().agent_count())
        .map(|agent| simulation.scene().position(agent).to_u64().unwrap())
        .collect()
}

#[test]
fn slower_agents_skip_ticks_evenly_across_moves() {
    for engine in [Engine::Leap, Engine::Walk] {
        let mut simulation = Simulation::new(
            &case("square-three-agents"),
            &watched(|options| options.engine = engine),
        )
        .unwrap();
        for ticks in [1, 1, 1, 4, 3] {
            simulation
                .step(&Move::at_speeds([(0, 1), (1, 5), (2, 2)]).for_ticks(ticks))
                .unwrap();
        }
        assert_eq!(positions(&simulation), [2, 10, 4]);
        simulation
            .step(&Move::lockstep([0, 1]).for_ticks(1))
            .unwrap();
        simulation.step(&Move::back([1, 2])).unwrap();
        assert_eq!(positions(&simulation), [3, 10, 4]);
        assert_eq!(simulation.scene().remaining(0), Count::from(72 - 3));
    }
}

#[test]
fn stall_holds_agents_inside_their_first_edge_until_nobody_else_can_move() {
    let config = case("sun-stalled-relay");
    let (mut stall, mut simulation) = (
        from_spec("stall:0,1,2", &config, 0).unwrap(),
        Simulation::new(&config, &watched(|_| {})).unwrap(),
    );
    while simulation.scene().movable().any(|agent| agent > 2) {
        simulation
            .step(&stall.next_move(&simulation.scene()).unwrap())
            .unwrap();
        let positions = positions(&simulation);
        assert_eq!(
            (&positions[..3], positions[3]),
            (&[1, 1, 1][..], positions[4])
        );
    }
    assert_eq!(simulation.scene().phase(3), 3);
}

#[test]
fn under_solo_all_but_the_first_are_late_and_under_synchronous_nobody_is() {
    let late = |adversary| {
        elect(&case("square-three-agents"), adversary, 0, &watched(|_| {}))
            .agents
            .iter()
            .map(|agent| agent.late)
            .collect::<Vec<_>>()
    };
    assert_eq!(late("solo"), [false, true, true]);
    assert_eq!(late("synchronous"), [false; 3]);
}

#[test]
fn a_late_agent_walks_phase_2_under_the_label_that_it_was_judged_by() {
    let election = elect(&case("square-three-agents"), "solo", 0, &watched(|_| {}));
    assert_eq!(
        election
            .agents
            .iter()
            .map(|agent| &agent.label[..])
            .collect::<Vec<_>>(),
        ["0:010", "0:late", "0:late"]
    );
    assert!(
        election
            .events
            .iter()
            .any(|event| matches!(&event.kind, EventKind::Exchange { agent: 0, .. }))
    );
}

#[test]
fn seeded_runs_are_pinned() {
    let confirmers = |adversary, seed| {
        let election = elect(
            &case("sun-stalled-relay"),
            adversary,
            seed,
            &watched(|_| {}),
        );
        let movers = election.events.iter().filter_map(|event| match event.kind {
            EventKind::Confirmation { agent, .. } => Some(agent.to_string()),
            _ => None,
        });
        movers.collect::<String>()
    };
    assert_eq!(
        [
            confirmers("random", 1),
            confirmers("random", 2),
            confirmers("jitter", 3)
        ],
        [
            "0444111133334412040402",
            "2222222433443343314101",
            "33333333111242424213"
        ]
    );
}

#[test]
fn an_adversary_can_serve_one_run_after_another() {
    let config = case("almost-oriented-ring5");
    let exec = r#"exec:read -r start; while read -r line; do echo '{"agents": [0, 1]}'; done"#;
    let specs = [
        "round-robin",
        "solo",
        "stall:0",
        "replay:tests/elect/schedule-v1.json",
    ];
    for spec in specs.into_iter().chain(cfg!(unix).then_some(exec)) {
        let mut adversary = from_spec(spec, &config, 0).unwrap();
        let [first, second] = [(); 2]
            .map(|()| anelect::elect(&config, adversary.as_mut(), &watched(|_| {})).unwrap());
        assert_eq!(first, second, "{spec}");
    }
}

#[test]
fn jitter_moves_agents_back() {
    let config = case("almost-oriented-ring5");
    let (mut jitter, mut simulation) = (
        from_spec("jitter", &config, 0).unwrap(),
        Simulation::new(&config, &watched(|_| {})).unwrap(),
    );
    let mut retreats = 0;
    while !simulation.is_over() {
        let before = positions(&simulation);
        simulation
            .step(&jitter.next_move(&simulation.scene()).unwrap())
            .unwrap();
        retreats += positions(&simulation)
            .iter()
            .zip(before)
            .filter(|&(&now, before)| now < before)
            .count();
    }
    assert!(retreats > 0);
}

#[test]
fn an_adversary_that_makes_no_progress_gets_an_error() {
    let to_and_fro = |scene: &Scene<'_>| {
        if scene.is_inside_edge(0) {
            Move::back([0])
        } else {
            Move::solo(0).for_ticks(1)
        }
    };
    type Policy = fn(&Scene<'_>) -> Move;
    let policies: [(Policy, &str); 7] = [
        (|_| Move::lockstep([]), "moves no agent"),
        (|_| Move::solo(0), "moves no agent"),
        (|_| Move::at_speeds([(0, 0)]), "moves no agent"),
        (|_| Move::solo(0).for_ticks(0), "0 ticks"),
        (|_| Move::back([0]), "inside an edge"),
        (|_| Move::solo(2), "numbered 0 to 1"),
        (to_and_fro, "back and forth"),
    ];
    for (engine, (policy, words)) in [Engine::Leap, Engine::Walk]
        .into_iter()
        .flat_map(|engine| policies.map(|policy| (engine, policy)))
    {
        let error = anelect::elect(
            &case("path3"),
            &mut By(policy),
            &watched(|options| options.engine = engine),
        )
        .unwrap_err();
        assert!(
            error.kind() == ErrorKind::Adversary && error.to_string().contains(words),
            "{error}"
        );
    }
}

#[test]
fn an_adversary_that_crawls_along_an_astronomical_route_reaches_a_limit() {
    let mut crawl = By(|_: &Scene<'_>| Move::solo(0).for_ticks(1));
    let error = anelect::elect(
        &case("random30"),
        &mut crawl,
        &watched(|options| options.max_turns = 1000),
    )
    .unwrap_err();
    assert!(
        error.kind() == ErrorKind::Limit && error.to_string().contains("--max-turns"),
        "{error}"
    );
}

#[test]
fn specs_print_as_they_parse_and_bad_ones_are_explained() {
    for spec in [
        "synchronous",
        "round-robin",
        "random",
        "solo",
        "jitter",
        "speeds:1,5,2",
        "stall:a,b",
        r#"stall:1,"1",(0, 1),"Paris, Texas","(a",a"b"#,
        "replay:a:b.json",
        "exec:python3 a.py",
    ] {
        assert_eq!(spec.parse::<Spec>().unwrap().to_string(), spec);
    }
    for (spec, words) in [
        ("fast", "round-robin"),
        ("speeds", "speeds:1,5,2"),
        ("speeds:1,0", "\"0\""),
        ("solo:1", "no adversary"),
        ("stall:1", "\"1\""),
    ] {
        common::run(&["elect", "configs/path3.json", "--adversary", spec]).fails(2, &[words]);
    }
}

#[test]
fn stall_takes_names_as_the_list_of_agents_does() {
    let path = br#"{"edges": [["(0, 1)", "1"], ["1", 1], [1, "a,b"]], "agents": ["(0, 1)", "1", 1, "a,b"]}"#;
    let config = anelect::formats::read_json(path).unwrap();
    for (spec, held) in [
        ("stall:(0, 1)", 0),
        (r#"stall:"1""#, 1),
        ("stall:1", 2),
        (r#"stall:"a,b""#, 3),
    ] {
        let mut stall = from_spec(spec, &config, 0).unwrap();
        let mut simulation = Simulation::new(&config, &watched(|_| {})).unwrap();
        while simulation.scene().events().is_empty() {
            simulation
                .step(&stall.next_move(&simulation.scene()).unwrap())
                .unwrap();
        }
        let behind = (0..4).filter(|&agent| simulation.scene().position(agent) == 1u64.into());
        assert_eq!(behind.collect::<Vec<usize>>(), [held], "{spec}");
    }
}
