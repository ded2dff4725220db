//! `anelect verify`.

use serde_json::json;

use crate::common::{Ran, anelect, case_path, run};

#[test]
fn the_search_completes_with_these_counts() {
    for (name, leader, states, transitions, finals) in [
        ("path3", 0, 189, 310, 3),
        ("almost-oriented-ring5", 0, 189, 310, 3),
        ("square-three-agents", 2, 21366, 52184, 7),
    ] {
        let ran = run(&["verify", &format!("configs/{name}.json"), "--json"]);
        let report = ran.json();
        let found = [
            "result",
            "complete",
            "leader",
            "states",
            "transitions",
            "final_states",
        ]
        .map(|key| &report[key]);
        assert_eq!(
            (ran.code, json!(found)),
            (
                0,
                json!(["passed", true, leader, states, transitions, finals])
            ),
            "{name}"
        );
    }
}

#[test]
fn merging_states_loses_no_end_of_any_schedule() {
    use anelect::{Simulation, adversary::Move};
    let config = crate::case("path3");
    let mut open = vec![Simulation::new(&config, &crate::watched(|_| {})).unwrap()];
    let (mut ends, mut schedules) = (std::collections::BTreeSet::new(), 0);
    while let Some(simulation) = open.pop() {
        for agent in simulation.scene().movable() {
            let mut next = simulation.clone();
            next.step(&Move::solo(agent)).unwrap();
            open.push(next);
        }
        if simulation.is_over() {
            schedules += 1;
            ends.insert(Vec::from_iter(
                simulation
                    .finish()
                    .unwrap()
                    .agents
                    .into_iter()
                    .map(|agent| (agent.label, agent.moves)),
            ));
        }
    }
    let report = anelect::verify::verify(&config, &Default::default(), 1000).unwrap();
    assert!(schedules > report.states);
    assert_eq!(ends.len() as u64, report.final_states);
}

#[cfg(unix)]
#[test]
fn without_waiting_it_finds_the_failure_and_prints_a_command_that_repeats_it() {
    let folder = tempfile::tempdir().unwrap();
    let config = "it's a $sun.json";
    std::fs::copy(case_path("sun-stalled-relay"), folder.path().join(config)).unwrap();
    std::fs::write(folder.path().join("failing-schedule.json"), "precious").unwrap();
    let ran: Ran = anelect()
        .current_dir(&folder)
        .args(["verify", config, "--no-wait", "--json"])
        .output()
        .unwrap()
        .into();
    let report = ran.json();
    assert_eq!(
        (ran.code, &report["result"], &report["schedule"]),
        (1, &json!("failed"), &json!("failing-schedule-2.json"))
    );
    assert_eq!(
        std::fs::read_to_string(folder.path().join("failing-schedule.json")).unwrap(),
        "precious"
    );
    assert!(
        std::fs::read_to_string(folder.path().join("failing-schedule-2.json"))
            .unwrap()
            .lines()
            .count()
            < 20
    );

    let repeat = report["repeat"]
        .as_str()
        .unwrap()
        .replacen("anelect", "\"$0\"", 1);
    let mut shell = std::process::Command::new("sh");
    let repeated: Ran = shell
        .args(["-c", &repeat, env!("CARGO_BIN_EXE_anelect")])
        .current_dir(&folder)
        .output()
        .unwrap()
        .into();
    assert!(
        repeated.code == 1 && repeated.stdout.contains("the agents disagree"),
        "{repeated:?}"
    );
}

#[test]
fn a_partial_search_is_never_a_pass() {
    let search = |most: &str| {
        run(&[
            "verify",
            "configs/path3.json",
            "--json",
            "--max-states",
            most,
        ])
    };
    for most in ["0", "1", "188"] {
        let ran = search(most);
        ran.fails(3, &["--max-states"]);
        assert_eq!(
            (&ran.json()["result"], &ran.json()["complete"]),
            (&json!("incomplete"), &json!(false))
        );
    }
    assert_eq!(search("189").code, 0);
}

#[test]
fn an_ineligible_configuration_does_not_pass_for_lack_of_lockstep() {
    let ran = run(&["verify", "configs/edge-twins.json", "--json"]);
    assert_eq!(
        (ran.code, &ran.json()["result"]),
        (1, &json!("not-eligible"))
    );
}

#[test]
fn a_broken_lemma_is_reported_by_name() {
    let flags = [
        "elect",
        "configs/sun-stalled-relay.json",
        "--adversary",
        "stall:0,1,2",
        "--no-wait",
        "--lemmas",
    ];
    run(&flags).fails(
        1,
        &[
            "everyone has marked everyone after phase 3",
            "agent 3 has not marked agent 4",
            "To repeat this run",
        ],
    );
}

#[test]
fn the_schedules_tried_first_stay_within_the_budget() {
    // One of them fails, but takes more than 10 moves to get there.
    let search = |max_states| {
        let options = crate::watched(|options| options.wait = false);
        anelect::verify::verify(&crate::case("sun-stalled-relay"), &options, max_states)
            .unwrap()
            .verdict
    };
    assert!(matches!(
        search(10),
        anelect::verify::Verdict::Incomplete { .. }
    ));
    assert!(matches!(
        search(1000),
        anelect::verify::Verdict::Failed { .. }
    ));
}
