//! `--adversary exec:COMMAND`.

use serde_json::{Value, json};

use crate::common::{Ran, run};

const SQUARE: &str = "configs/square-three-agents.json";
/// Answers every turn with all three agents in lockstep.
const LOCKSTEP: &str = r#"while read -r line; do case $line in *'"type":"turn"'*) echo '{"agents": [0, 1, 2]}';; esac; done"#;

fn exec(command: &str, flags: &[&str]) -> Ran {
    run(&[
        &[
            "elect",
            SQUARE,
            "--json",
            "-v",
            "--adversary",
            &format!("exec:{command}"),
        ],
        flags,
    ]
    .concat())
}

#[test]
fn an_outside_adversary_is_told_everything_and_is_obeyed() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let report = exec(&format!("tee '{}' | {LOCKSTEP}", log.display()), &[]).json();
    assert_eq!(
        report["events"],
        run(&["elect", SQUARE, "--json", "-v"]).json()["events"]
    );

    let heard: Vec<Value> = std::fs::read_to_string(log)
        .unwrap()
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (&heard[0]["type"], &heard[0]["protocol"]),
        (&json!("start"), &json!(1))
    );
    let shown =
        anelect::formats::read_json(heard[0]["configuration"].to_string().as_bytes()).unwrap();
    assert_eq!((shown.network().edge_count(), shown.homes().len()), (4, 3));
    let asleep = json!({"status": "ready", "phase": 0, "inside_edge": false, "position": "0", "position_bits": 0, "remaining": "72", "remaining_bits": 7});
    assert_eq!(
        heard[1],
        json!({"type": "turn", "turn": 0, "agents": [asleep, asleep, asleep], "events": []})
    );
    assert_eq!(heard[heard.len() - 1]["type"], "end");
    let events: Vec<&Value> = heard[1..]
        .iter()
        .flat_map(|message| message["events"].as_array().unwrap())
        .collect();
    assert_eq!(json!(events), report["events"]);
}

#[test]
fn a_child_that_dies_or_talks_nonsense_gets_a_clear_error() {
    exec("exit 7", &[]).fails(2, &["move 1", "exit status: 7", "To repeat this run"]);
    exec("no-such-program-anywhere", &[]).fails(2, &["exit status: 127"]);
    exec(r#"echo '{"agents": [0]}'"#, &[]).fails(2, &["move 2", "without answering"]);
    exec("echo hello; cat >/dev/null", &[]).fails(2, &["\"hello\"", "no move"]);
    exec(
        r#"echo '{"agents": [0], "ticks": -1}'; cat >/dev/null"#,
        &[],
    )
    .fails(2, &["ticks"]);
    exec(r#"echo '{"agents": [9]}'; cat >/dev/null"#, &[]).fails(2, &["agent 9"]);
    exec(r#"yes '{"agents": []}'"#, &[]).fails(2, &["no progress"]);
    exec("cat /dev/zero", &[]).fails(2, &["16 MiB"]);
}

#[test]
fn a_child_that_hangs_is_ended_with_all_that_it_started() {
    // The output is read to its end, which comes only when the grandchild no longer holds it open.
    let folder = tempfile::tempdir().unwrap();
    let witness = folder.path().join("survived");
    exec(
        &format!("(sleep 20; touch '{}') & wait", witness.display()),
        &["--adversary-timeout", "1"],
    )
    .fails(2, &["within 1s", "flush"]);
    assert!(!witness.exists());
}

#[test]
fn a_child_that_answers_without_reading_cannot_block_the_run() {
    exec(
        r#"yes '{"agents": [0, 1, 2], "ticks": 1}'"#,
        &["--adversary-timeout", "1"],
    )
    .fails(2, &["did not read its input"]);
}

#[test]
fn the_schedule_so_far_is_saved_when_the_child_fails() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("run.json");
    assert_eq!(
        exec(
            r#"echo '{"agents": [1], "ticks": "5"}'"#,
            &["--record", path.to_str().unwrap()]
        )
        .code,
        2
    );
    assert_eq!(
        anelect::adversary::Schedule::open(&path)
            .unwrap()
            .move_count(),
        1
    );
}

#[test]
#[ignore = "needs python3"]
fn the_python_example_elects_on_both_engines() {
    let [leapt, walked] = ["leap", "walk"]
        .map(|engine| exec("python3 examples/adversary.py", &["--engine", engine]).json());
    assert_eq!(
        (&leapt["leader"], &leapt["events"]),
        (&json!(2), &walked["events"])
    );
}

#[test]
fn a_hung_child_does_not_outlive_a_killed_parent() {
    use std::io::{BufRead, BufReader, Read};

    let hung = "exec:echo started >&2; sleep 30; echo survived >&2";
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_anelect"));
    command.current_dir(crate::common::root());
    command.args([
        "elect",
        "configs/path3.json",
        "--adversary-timeout",
        "600",
        "--adversary",
        hung,
    ]);
    let mut parent = command
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stderr, mut heard) = (BufReader::new(parent.stderr.take().unwrap()), String::new());
    stderr.read_line(&mut heard).unwrap();
    parent.kill().and_then(|()| parent.wait()).unwrap();
    // The pipe ends when the last process that holds it does.
    stderr.read_to_string(&mut heard).unwrap();
    assert_eq!(heard, "started\n");
}
