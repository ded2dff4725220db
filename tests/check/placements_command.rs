//! `anelect placements` as a user meets it.

use std::collections::BTreeMap;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::common::{Ran, run, run_with_input};

const CUBE: &str = "configs/cube-three-agents.json";
const SQUARE: &str = "a b\nb c\nc d\nd a\n";

fn on_the_square(flags: &[&str]) -> Ran {
    run_with_input(
        &[&["placements", "-", "--ports", "alternating"], flags].concat(),
        SQUARE,
    )
}

fn lines(ran: &Ran) -> Vec<Value> {
    assert_eq!(ran.code, 0, "{ran:?}");
    ran.stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn a_graph_without_agents_gets_a_line_for_each_orbit() {
    let twins = |other| {
        json!({
            "agents": ["a", other], "orbit": 2, "eligible": false, "decided_by": "twins",
        })
    };
    let three = json!({
        "agents": ["a", "b", "c"], "orbit": 4, "eligible": true, "decided_by": "palindrome",
    });
    let listed = lines(&on_the_square(&["--count", "3", "--count", "2", "--json"]));
    assert_eq!(listed, [twins("b"), twins("c"), twins("d"), three]);
}

#[test]
fn the_orbits_add_up_to_the_rows_of_a_batch() {
    let file = "configs/irregular-cover.json";
    let (mut by_orbits, mut by_rows) = (BTreeMap::new(), BTreeMap::new());
    for line in lines(&run(&["placements", file, "--count", "1-4", "--json"])) {
        *by_orbits.entry(line["decided_by"].to_string()).or_insert(0) +=
            line["orbit"].as_u64().unwrap();
    }
    let batch = run(&[
        "batch",
        "--file",
        file,
        "--count",
        "1-4",
        "--all-placements",
        "--check",
    ]);
    for row in lines(&batch)
        .iter()
        .filter(|row| row["decided_by"].is_string())
    {
        *by_rows.entry(row["decided_by"].to_string()).or_insert(0) += 1;
    }
    assert_eq!(by_orbits.values().sum::<u64>(), 12 + 66 + 220 + 495);
    assert_eq!(by_orbits, by_rows);
}

#[test]
fn the_table_names_homes_as_agents_takes_them() {
    let graph = r#"{"edges": [["Paris, Texas", "7"], ["7", 7], [7, " x"], [" x", "(0, 1)"]]}"#;
    let table = run_with_input(&["placements", "-", "--count", "5"], graph).stdout;
    let homes = table
        .lines()
        .nth(3)
        .unwrap()
        .split_once("different_views  ")
        .unwrap()
        .1;
    let converted = run_with_input(&["convert", "-", "--agents", homes], graph).json();
    assert_eq!(
        converted["agents"],
        json!(["Paris, Texas", "7", 7, " x", "(0, 1)"])
    );

    let awkward = run(&[
        "placements",
        "tests/render/awkward-names.json",
        "--count",
        "1",
    ])
    .stdout;
    assert!(
        awkward.contains("\\u{1b}") && !awkward.contains(['\x1b', '\0']),
        "{awkward}"
    );
}

#[test]
fn what_plays_no_part_is_noted() {
    let own = run(&["placements", CUBE, "--json"]);
    assert!(own.stderr.contains("as with --count 3"), "{own:?}");
    let counted = run(&[
        "placements",
        CUBE,
        "--count",
        "3",
        "--json",
        "--bound",
        "20",
    ]);
    assert!(
        counted.stderr.contains("set aside") && counted.stderr.contains("--bound"),
        "{counted:?}"
    );
    assert_eq!(lines(&own), lines(&counted));
    assert!(
        on_the_square(&["--count", "2", "--agents", "a"])
            .stderr
            .contains("set aside")
    );
    assert!(!on_the_square(&["--count", "2"]).stderr.contains("agents"));
}

#[test]
fn bad_counts_name_the_flag_and_the_cause() {
    on_the_square(&[]).fails(2, &["no agents", "--count 2"]);
    on_the_square(&["--count", "0"]).fails(2, &["--count", "at least one agent"]);
    on_the_square(&["--count", "2-5"]).fails(2, &["--count", "5 agents do not fit on 4 nodes"]);
    on_the_square(&["--count", "3..4"]).fails(2, &["--count", "\"3..4\"", "4-12"]);
}

#[test]
fn a_refusal_comes_before_any_line_and_names_the_way_out() {
    let refused = run(&["placements", "configs/random30.json", "--count", "15"]);
    refused.fails(3, &["155117520 orbits", "1000000", "--max-orbits"]);
    assert_eq!(refused.stdout, "");
    on_the_square(&["--count", "2", "--max-orbits", "2"]).fails(3, &["3 orbits"]);
    assert_eq!(
        on_the_square(&["--count", "2", "--max-orbits", "3"]).code,
        0
    );
}

#[test]
fn a_file_takes_its_format_from_its_ending_and_is_written_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    for (name, format) in [
        ("list.txt", "table"),
        ("list.jsonl", "jsonl"),
        ("list.svg", "svg"),
    ] {
        assert_eq!(run(&["placements", CUBE, "-o", &path(name)]).stdout, "");
        let printed = run(&["placements", CUBE, "--to", format]).stdout;
        assert_eq!(std::fs::read_to_string(path(name)).unwrap(), printed);
    }
    run(&["placements", CUBE, "-o", &path("list.png")]).fails(2, &[".svg", "--to"]);

    let failing = [
        "placements",
        CUBE,
        "--count",
        "2-3",
        "--json",
        "--max-search-steps",
        "1",
    ];
    let printed = run(&failing);
    printed.fails(3, &["agents at 0,1,2", "--max-search-steps"]);
    assert_eq!(printed.stdout.lines().count(), 7);
    let before = std::fs::read(path("list.jsonl")).unwrap();
    run(&[&failing[..], &["-o", &path("list.jsonl")]].concat()).fails(3, &["--max-search-steps"]);
    assert_eq!(std::fs::read(path("list.jsonl")).unwrap(), before);
}

#[test]
fn a_closed_pipe_ends_an_endless_list_quietly() {
    let ring: Vec<_> = (0..60).map(|node| [node, 0, (node + 1) % 60, 1]).collect();
    for format in ["table", "jsonl"] {
        let mut child = Command::new(env!("CARGO_BIN_EXE_anelect"))
            .args([
                "placements",
                "-",
                "--count",
                "30",
                "--to",
                format,
                "--max-orbits",
                &u64::MAX.to_string(),
            ])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(json!({"edges": ring}).to_string().as_bytes())
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let ran: Ran = child.wait_with_output().unwrap().into();
        assert_eq!((ran.code, ran.stderr.as_str()), (0, ""), "{format}");
    }
}
