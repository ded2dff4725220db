//! `elect --trace`, under both algorithms.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::common::run;

/// The entries of the trace, and the report after them.
fn traced(flags: &[&str]) -> (Vec<Value>, Value) {
    let ran = run(&[&["elect", "--trace", "--json", "-v"], flags].concat());
    let mut lines: Vec<Value> = ran
        .stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let report = lines.pop().unwrap_or_else(|| panic!("{ran:?}"));
    (lines, report)
}

#[test]
fn a_trace_has_every_move_and_event_of_the_run_and_changes_nothing() {
    for (config, algorithm) in [
        ("configs/path3.json", "three-phase"),
        ("configs/sun-stalled-relay.json", "beacon"),
    ] {
        for adversary in ["synchronous", "jitter", "speeds:2,3,7"] {
            let flags = [
                config,
                "--algorithm",
                algorithm,
                "--adversary",
                adversary,
                "--seed",
                "3",
            ];
            let (mut entries, report) = traced(&flags);
            assert_eq!(
                report,
                run(&[&["elect", "--json", "-v"][..], &flags].concat()).json()
            );
            assert!(entries.is_sorted_by_key(|entry| entry["tick"].as_u64()));
            let mut moves = BTreeMap::new();
            for entry in entries.iter().filter(|entry| entry["event"] == "arrive") {
                *moves
                    .entry(entry["agent"].as_u64().unwrap() as usize)
                    .or_insert(0) += 1;
            }
            for (agent, reported) in report["agents"].as_array().unwrap().iter().enumerate() {
                assert_eq!(
                    reported["moves"],
                    moves.get(&agent).unwrap_or(&0).to_string()
                );
            }
            entries.retain_mut(|entry| {
                entry
                    .as_object_mut()
                    .unwrap()
                    .shift_remove("tick")
                    .is_some()
                    && !entry["moment"].is_null()
            });
            assert_eq!(Value::from(entries), report["events"]);
        }
    }
}

#[test]
fn of_two_agents_it_has_as_many_meetings_as_each_engine_counts() {
    for algorithm in ["three-phase", "beacon"] {
        for adversary in ["synchronous", "jitter", "speeds:2,3"] {
            let (entries, report) = traced(&[
                "configs/path3.json",
                "--algorithm",
                algorithm,
                "--adversary",
                adversary,
                "--engine",
                "walk",
            ]);
            assert_eq!(
                report["meetings"],
                entries
                    .iter()
                    .filter(|entry| entry["event"] == "meet")
                    .count(),
                "{algorithm}, {adversary}"
            );
        }
    }
}

#[test]
fn a_large_run_is_refused_with_nothing_printed() {
    let ran = run(&["elect", "configs/square-three-agents.json", "--trace"]);
    ran.fails(3, &["30252464 edges", "--max-trace", "-v"]);
    assert_eq!(ran.stdout, "");
}
