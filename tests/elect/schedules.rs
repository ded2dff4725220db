//! `--record` and `--adversary replay:FILE`.

use std::path::Path;

use serde_json::{Value, json};

use crate::common::{Ran, run};

const RING: &str = "configs/almost-oriented-ring5.json";

fn record(folder: &Path, config: &str, flags: &[&str]) -> (String, Ran) {
    let path = folder.join("run.json").display().to_string();
    let ran = run(&[&["elect", config, "--json", "-v", "--record", &path], flags].concat());
    (path, ran)
}

fn replay(path: &str, config: &str, flags: &[&str]) -> Ran {
    run(&[
        &[
            "elect",
            config,
            "--json",
            "-v",
            "--adversary",
            &format!("replay:{path}"),
        ],
        flags,
    ]
    .concat())
}

/// Replays the schedule at `path` after `change`.
fn replay_changed(path: &str, change: impl FnOnce(&mut Value)) -> Ran {
    let mut schedule: Value = serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap();
    change(&mut schedule);
    let changed = format!("{path}.changed");
    std::fs::write(&changed, schedule.to_string()).unwrap();
    replay(&changed, RING, &[])
}

#[test]
fn a_schedule_from_either_engine_plays_on_either() {
    let folder = tempfile::tempdir().unwrap();
    for (from, to) in [("leap", "leap"), ("leap", "walk"), ("walk", "leap")] {
        let (path, recorded) = record(
            folder.path(),
            RING,
            &["--adversary", "jitter", "--seed", "4", "--engine", from],
        );
        let (recorded, replayed) = (
            recorded.json(),
            replay(&path, RING, &["--engine", to]).json(),
        );
        assert_eq!(
            (&recorded["events"], &recorded["agents"]),
            (&replayed["events"], &replayed["agents"])
        );
    }
}

#[test]
fn huge_distances_are_recorded_exactly_and_briefly() {
    let folder = tempfile::tempdir().unwrap();
    let (path, recorded) = record(
        folder.path(),
        "configs/cube-three-agents.json",
        &["--adversary", "random"],
    );
    assert_eq!(
        recorded.json()["events"],
        replay(&path, "configs/cube-three-agents.json", &[]).json()["events"]
    );
    let text = std::fs::read_to_string(path).unwrap();
    assert!(
        text.contains("*2^") && text.contains("again") && text.lines().all(|line| line.len() < 100)
    );
}

#[test]
fn a_schedule_of_version_1_still_plays() {
    for engine in ["leap", "walk"] {
        let report = replay("tests/elect/schedule-v1.json", RING, &["--engine", engine]).json();
        let moves: Vec<&Value> = report["agents"]
            .as_array()
            .unwrap()
            .iter()
            .map(|agent| &agent["moves"])
            .collect();
        assert_eq!(
            json!([
                report["leader"],
                moves,
                report["events"].as_array().unwrap().len()
            ]),
            json!([0, ["3394", "3394"], 14])
        );
    }
}

#[test]
fn a_schedule_brings_its_rules_along_unless_a_flag_contradicts_them() {
    let folder = tempfile::tempdir().unwrap();
    let (path, recorded) = record(
        folder.path(),
        RING,
        &[
            "--no-wait",
            "--bound",
            "10",
            "--knowledge",
            "map",
            "--adversary",
            "solo",
        ],
    );
    let replayed = replay(&path, RING, &[]);
    assert_eq!(recorded.json()["events"], replayed.json()["events"]);
    assert!(replayed.stderr.contains("--no-wait") && replayed.stderr.contains("--bound 10"));
    replay(&path, RING, &["--bound", "11"]).fails(2, &["recorded with --bound 10"]);
    replay(&path, RING, &["--knowledge", "bound"]).fails(2, &["recorded with --knowledge map"]);
    let (path, _) = record(folder.path(), RING, &[]);
    replay(&path, RING, &["--no-wait"]).fails(2, &["recorded without --no-wait"]);
}

#[test]
fn a_schedule_that_does_not_fit_gets_a_clear_error() {
    let folder = tempfile::tempdir().unwrap();
    let (path, _) = record(folder.path(), RING, &["--adversary", "round-robin"]);
    replay(&path, "configs/path3.json", &[]).fails(2, &["run.json", "another configuration"]);
    replay(&path, RING, &["--agents", "1,0"]).fails(2, &["another configuration"]);
    replay_changed(&path, |schedule| {
        schedule["moves"].as_array_mut().unwrap().truncate(3)
    })
    .fails(
        2,
        &["ends early", "3 moves", "To repeat this run: anelect elect"],
    );
    replay_changed(&path, |schedule| {
        schedule["moves"]
            .as_array_mut()
            .unwrap()
            .push(json!({"agents": [0]}))
    })
    .fails(2, &["1 more"]);
    replay_changed(&path, |schedule| schedule["version"] = json!(2)).fails(2, &["version 2"]);
    replay_changed(&path, |schedule| {
        schedule["moves"][1] = json!({"agent": [0]})
    })
    .fails(2, &["moves[1]", "agent"]);
    replay_changed(&path, |schedule| {
        schedule["moves"][1]["ticks"] = json!("1*2^99999999999")
    })
    .fails(2, &["moves[1]", "ticks"]);
    replay_changed(&path, |schedule| {
        schedule["moves"][1]["speeds"] = json!([1, 2])
    })
    .fails(2, &["moves[1]", "2 speeds"]);
    replay_changed(&path, |schedule| {
        schedule["moves"][0]["agents"] = json!([7])
    })
    .fails(2, &["move 1", "agent 7"]);
    replay(RING, RING, &[]).fails(2, &["not a schedule"]);
    replay("no-such-file.json", RING, &[]).fails(2, &["no-such-file.json"]);
}

#[test]
fn a_schedule_of_too_many_entries_is_refused_before_they_are_stored() {
    let text = format!(
        r#"{{"format": "anelect-schedule", "version": 1, "moves": [{}0]}}"#,
        "0,".repeat(2_000_000)
    );
    let error = anelect::adversary::Schedule::read(text.as_bytes()).unwrap_err();
    assert!(
        error.kind() == anelect::ErrorKind::Limit && error.to_string().contains("2000000 entries"),
        "{error}"
    );
}

#[test]
fn damaged_schedules_never_panic() {
    use anelect::adversary::{Replay, Schedule};
    let (config, original) = (
        crate::case("almost-oriented-ring5"),
        include_bytes!("schedule-v1.json"),
    );
    let (mut dice, mut refused) = (crate::reference::Dice(1), 0);
    for _ in 0..2000 {
        let mut bytes = original.to_vec();
        let at = dice.below(bytes.len());
        match dice.below(4) {
            0 => bytes.truncate(at),
            1 => drop(bytes.remove(at)),
            _ => bytes[at] = b"0123456789-.e*^\"{}[],\xff"[dice.below(22)],
        }
        let run = Schedule::read(&bytes).and_then(|schedule| {
            anelect::elect(&config, &mut Replay::new(schedule), &Default::default())
        });
        match run {
            Ok(election) => assert_eq!(election.leader, Some(0)),
            Err(_) => refused += 1,
        }
    }
    assert!(refused > 1000);
}

#[test]
fn a_schedule_that_is_being_replayed_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("schedule.json").display().to_string();
    let elect =
        |flags: &[&str]| crate::common::run(&[&["elect", "configs/path3.json"], flags].concat());
    assert_eq!(elect(&["--record", &file]).code, 0);
    let recorded = std::fs::read(&file).unwrap();
    for flag in ["--html", "--record"] {
        elect(&["--adversary", &format!("replay:{file}"), flag, &file])
            .fails(2, &["would be lost"]);
    }
    assert_eq!(std::fs::read(&file).unwrap(), recorded);
}
