//! What `anelect elect` prints, and how it exits.

use serde_json::json;

use crate::common::{run, run_with_input};

#[test]
fn json_has_the_fields_that_scripts_rely_on() {
    let config = r#"{"edges": [["a", 0, 7, 0], [7, 1, "c", 0]], "agents": ["c", "a"]}"#;
    let ran = run_with_input(&["elect", "-", "--json"], config);
    let report = ran.json();
    assert_eq!((ran.code, ran.stderr.as_str()), (0, ""));
    assert_eq!(
        json!([report["elected"], report["leader"], report["knowledge"]]),
        json!([true, "a", "bound"])
    );
    assert_eq!(report["phases"].as_array().unwrap().len(), 3);
    let agents = report["agents"].as_array().unwrap();
    assert_eq!(
        json!([
            agents[0]["home"],
            agents[0]["trail"],
            agents[1]["home"],
            agents[1]["trail"]
        ]),
        json!(["c", [0, 1, 0, 0], "a", []])
    );
    let moves: f64 = agents[0]["moves"].as_str().unwrap().parse().unwrap();
    assert!((agents[0]["moves_log10"].as_f64().unwrap() - moves.log10()).abs() < 1e-6);
}

#[test]
fn move_counts_past_a_thousand_digits_are_given_only_when_asked_for() {
    let agent = |flags: &[&str]| {
        run(&[
            &["elect", "configs/cube-three-agents.json", "--json"],
            flags,
        ]
        .concat())
        .json()["agents"][0]
            .clone()
    };
    assert_eq!(agent(&[])["moves"], json!(null));
    let exact = agent(&["--exact-moves"]);
    assert_eq!(
        exact["moves"].as_str().unwrap().len() as f64,
        exact["moves_log10"].as_f64().unwrap().ceil()
    );
}

#[test]
fn an_ineligible_configuration_is_refused_with_the_reason() {
    let ran = run(&["elect", "configs/edge-twins.json"]);
    assert!(
        ran.code == 1 && ran.stdout.contains("twins") && ran.stderr.contains("--force"),
        "{ran:?}"
    );
    let report = run(&["elect", "configs/edge-twins.json", "--json"]).json();
    assert_eq!(
        json!([report["elected"], report["leader"], report["eligible"]]),
        json!([false, null, false])
    );
    let keys =
        |object: &serde_json::Value| Vec::from_iter(object.as_object().unwrap().keys().cloned());
    let forced = run(&["elect", "configs/edge-twins.json", "--json", "--force"]).json();
    for part in ["", "/phases/2", "/agents/1"] {
        assert_eq!(
            keys(report.pointer(part).unwrap()),
            keys(forced.pointer(part).unwrap())
        );
    }
}

#[test]
fn a_forced_run_shows_the_disagreement_and_how_to_repeat_it() {
    let ran = run(&["elect", "configs/edge-twins.json", "--force"]);
    assert!(ran.stdout.contains("the agents disagree"), "{ran:?}");
    ran.fails(
        1,
        &["To repeat this run: anelect elect configs/edge-twins.json --force"],
    );
    let lucky = run(&[
        "elect",
        "configs/oriented-ring6-no-palindrome.json",
        "--force",
        "--adversary",
        "solo",
    ]);
    assert!(
        lucky.code == 0 && lucky.stdout.contains("only thanks to this schedule"),
        "{lucky:?}"
    );
}

#[test]
fn verbose_lists_every_confirmation() {
    let listed = run(&["elect", "configs/sun-stalled-relay.json", "-v"])
        .stdout
        .matches(" confirms ")
        .count();
    assert_eq!(
        json!(listed),
        run(&["elect", "configs/sun-stalled-relay.json", "--json"]).json()["confirmations"]
    );
}

#[test]
fn control_characters_in_names_do_not_reach_the_terminal() {
    let config = r#"{"edges": [["\u001b[2J", 0, "b", 0], ["b", 1, "c\nd", 0]], "agents": ["\u001b[2J", "c\nd"]}"#;
    let report = run_with_input(&["elect", "-", "-v"], config).stdout;
    assert!(
        report.contains(r"\u{1b}[2J") && report.contains(r"c\nd") && !report.contains('\x1b'),
        "{report}"
    );
}

#[test]
fn a_side_file_never_replaces_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("path3.json").display().to_string();
    std::fs::copy(crate::common::case_path("path3"), &path).unwrap();
    run(&["elect", &path, "--record", "both", "--html", "both"]).fails(2, &["same file"]);
    let [one, other] =
        ["both", "./both"].map(|name| folder.path().join(name).display().to_string());
    run(&["elect", &path, "--record", &one, "--html", &other]).fails(2, &["same file"]);
    for flag in ["--record", "--html"] {
        run(&["elect", &path, flag, &path]).fails(2, &["is the input"]);
        run(&["elect", &path, flag, "no/such/folder/file"]).fails(2, &["no/such/folder"]);
    }
}

#[test]
fn a_broken_lemma_still_gives_a_line_of_json() {
    let command =
        "elect configs/sun-stalled-relay.json --no-wait --adversary stall:0,1,2 --lemmas --json";
    let ran = crate::common::run(&command.split(' ').collect::<Vec<_>>());
    let report = ran.json();
    assert_eq!((ran.code, &report["elected"]), (1, &false.into()));
    assert!(
        report["reason"].as_str().unwrap().contains("agent") && ran.stderr.contains("To repeat")
    );
}

#[test]
fn the_report_says_why_the_leader_wins() {
    let path = r#"{"edges": [["a", 0, 7, 0], [7, 1, "c", 0]], "agents": ["c", "a"]}"#;
    assert_eq!(
        run_with_input(&["elect", "-", "--json"], path).json()["why_leader"],
        json!({
            "trail": [],
            "depth": 0,
            "leader": {"home": "a", "end": "a", "finds": {"ports": [0, 0]}},
            "runner_up": {"home": "c", "end": "c", "finds": {"ports": [0, 1]}},
        })
    );
    let reason = "Agent c finds that port 0 leads to port 1 at node c.";
    assert!(
        run_with_input(&["elect", "-", "-v"], path)
            .stdout
            .contains(reason)
    );
    assert!(
        !run_with_input(&["elect", "-"], path)
            .stdout
            .contains(reason)
    );
    let twins = run(&["elect", "configs/edge-twins.json", "--json", "--force"]).json();
    assert_eq!(twins["why_leader"], json!(null));
}
