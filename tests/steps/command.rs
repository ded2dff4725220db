//! `--algorithm beacon` on the command line.

use serde_json::{Value, json};

use crate::common::{Ran, run, run_with_input};

const CUBE: &str = "configs/cube-three-agents.json";

fn beacon(config: &str, flags: &[&str]) -> Ran {
    run(&[&["elect", config, "--algorithm", "beacon"], flags].concat())
}

fn keys(object: &Value) -> Vec<&String> {
    object.as_object().unwrap().keys().collect()
}

#[test]
fn the_json_keeps_every_key_and_is_null_where_only_the_three_phases_have_a_value() {
    let (paper, report) = (
        run(&["elect", CUBE, "--json"]).json(),
        beacon(CUBE, &["--json"]).json(),
    );
    assert_eq!(
        (&paper["algorithm"], &report["algorithm"]),
        (&json!("three-phase"), &json!("beacon"))
    );
    assert!(
        keys(&report).starts_with(&keys(&paper))
            && keys(&report["agents"][0]).starts_with(&keys(&paper["agents"][0]))
    );
    for key in ["elected", "leader", "eligible", "knowledge"] {
        assert_eq!(report[key], paper[key], "{key}");
    }
    for key in [
        "phases",
        "candidates",
        "confirmations",
        "engine",
        "rests_on",
    ] {
        assert_eq!(report[key], Value::Null, "{key}");
    }
    let moves = |list: &Value| {
        list.as_array()
            .unwrap()
            .iter()
            .map(|item| item["moves"].as_str().unwrap().parse::<u64>().unwrap())
            .sum::<u64>()
    };
    assert_eq!(moves(&report["costs"]), moves(&report["agents"]));
    for (agent, twin) in report["agents"]
        .as_array()
        .unwrap()
        .iter()
        .zip(paper["agents"].as_array().unwrap())
    {
        assert_eq!(
            [&agent["home"], &agent["trail"], &agent["elects"]],
            [&twin["home"], &twin["trail"], &twin["elects"]]
        );
        assert!(agent["role"].is_string() && agent["stages"].is_null());
    }
    assert_eq!(report["certain"], true);

    let refused = beacon("configs/edge-twins.json", &["--json"]);
    assert_eq!((refused.code, keys(&refused.json())), (1, keys(&report)));
}

#[test]
fn a_schedule_brings_its_algorithm_and_seed_along() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json").display().to_string();
    let replay = format!("replay:{path}");
    for adversary in ["jitter", "evade:3000", "speeds:2,3"] {
        let recorded = beacon(
            CUBE,
            &[
                "--json",
                "-v",
                "--seed",
                "9",
                "--adversary",
                adversary,
                "--record",
                &path,
            ],
        )
        .json();
        let replayed = run(&["elect", CUBE, "--json", "-v", "--adversary", &replay]);
        replayed.fails(0, &["using --algorithm beacon", "the seed 9"]);
        assert_eq!(
            (&replayed.json()["events"], &replayed.json()["agents"]),
            (&recorded["events"], &recorded["agents"])
        );
    }
    run(&[
        "elect",
        CUBE,
        "--algorithm",
        "three-phase",
        "--adversary",
        &replay,
    ])
    .fails(2, &["recorded with the algorithm \"beacon\""]);
    beacon(
        "configs/almost-oriented-ring5.json",
        &["--adversary", "replay:tests/elect/schedule-v1.json"],
    )
    .fails(2, &["three-phase"]);
}

#[test]
fn a_stored_schedule_still_plays() {
    let report = run(&[
        "elect",
        CUBE,
        "--json",
        "--adversary",
        "replay:tests/steps/schedule-v1.json",
    ])
    .json();
    assert_eq!(
        (&report["algorithm"], &report["leader"]),
        (&json!("beacon"), &json!(6))
    );
}

#[cfg(unix)]
#[test]
fn an_outside_adversary_hears_where_the_agents_stand() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let script = r#"while read -r line; do case $line in *'"type":"turn"'*) echo '{"agents": [0, 1], "ticks": 1}';; esac; done"#;
    let report = beacon(
        "configs/path3.json",
        &[
            "--json",
            "--adversary",
            &format!("exec:tee '{}' | {script}", log.display()),
        ],
    );
    assert_eq!(
        report.json()["agents"],
        beacon("configs/path3.json", &["--json"]).json()["agents"]
    );
    let heard: Vec<Value> = std::fs::read_to_string(log)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (&heard[0]["algorithm"], &heard[0]["seed"]),
        (&json!("beacon"), &json!(0))
    );
    assert_eq!(
        (
            &heard[1]["agents"][1]["place"],
            &heard[1]["agents"][1]["role"]
        ),
        (&json!({"node": 2}), &json!("wanderer"))
    );
    assert_eq!(
        heard[2]["agents"][1]["place"],
        json!({"from": 2, "from_port": 0, "to": 1, "to_port": 1})
    );
}

#[test]
fn flags_of_the_three_phases_and_limits_are_named() {
    for flag in [
        &["--knowledge", "map"][..],
        &["--engine", "leap"],
        &["--no-wait"],
        &["--lemmas"],
    ] {
        beacon(CUBE, flag).fails(2, &[flag[0], "is for the three phases"]);
    }
    beacon(CUBE, &["--engine", "walk", "--knowledge", "bound"]).fails(0, &[]);
    beacon(CUBE, &["--max-moves", "100"]).fails(3, &["100 edges", "--max-moves"]);
    beacon(CUBE, &["--agents", "0"]).fails(2, &["lone agent", "--algorithm three-phase"]);
    let twins = r#"{"edges": [[0,0,1,0], [1,1,2,1], [2,0,3,0]], "agents": [0, 1, 2, 3]}"#;
    run_with_input(&["elect", "-", "--algorithm", "beacon", "--force"], twins)
        .fails(1, &["To repeat this run"]);
}

#[test]
fn the_three_phases_point_to_it_where_they_take_the_map_or_are_refused() {
    assert!(
        run(&["elect", "configs/long-palindrome.json"])
            .stdout
            .contains("--algorithm beacon")
    );
    run(&["elect", CUBE, "--max-stages", "3"]).fails(3, &["--algorithm beacon"]);
    assert!(!run(&["elect", CUBE]).stdout.contains("beacon"));
}

#[test]
fn verify_takes_the_algorithm() {
    let report = run(&[
        "verify",
        "configs/path3.json",
        "--algorithm",
        "beacon",
        "--json",
    ])
    .json();
    assert_eq!(
        [&report["result"], &report["algorithm"], &report["leader"]],
        [&json!("passed"), &json!("beacon"), &json!(0)]
    );
    let short = run(&[
        "verify",
        CUBE,
        "--algorithm",
        "beacon",
        "--json",
        "--max-states",
        "500",
    ]);
    assert_eq!(
        (short.code, &short.json()["result"]),
        (3, &json!("incomplete"))
    );
}
