//! What `anelect check` prints.

use serde_json::json;

use crate::common::{Ran, run, run_with_input};

fn check(case: &str, flags: &[&str]) -> Ran {
    run(&[&["check", &format!("configs/{case}.json")], flags].concat())
}

/// Asserts that the report has each of `phrases`, however its lines are broken.
#[track_caller]
fn says(ran: &Ran, phrases: &[&str]) {
    let text = ran.stdout.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(text.contains(phrase), "no {phrase:?} in {ran:?}");
    }
}

#[test]
fn the_json_report_keeps_its_fields() {
    assert_eq!(
        check("square-three-agents", &["--json"]).json(),
        json!({
            "eligible": true, "distinct_enhanced_views": true, "different_views": false,
            "non_uniform_palindrome": true, "twins": null, "difference": null,
            "no_palindrome": null,
            "palindrome": {"trail": [0, 0], "hit_from": 0, "miss_from": 2, "shortest": true},
        })
    );
    let twins = check("edge-twins", &["--json"]).json();
    assert_eq!(
        (&twins["twins"], &twins["no_palindrome"]),
        (&json!([0, 1]), &json!("two_agents"))
    );
    assert_eq!(
        check("path3", &["--json"]).json()["difference"],
        json!({"trail": [0, 0], "feasible_from": 0, "infeasible_from": 2})
    );
}

#[test]
fn each_verdict_comes_with_its_evidence_in_words() {
    says(
        &check("square-three-agents", &[]),
        &["Eligible", "at an agent: 0 -> 1.", "empty node: 2 -> 3."],
    );
    says(
        &check("path3", &[]),
        &[
            "The trail (0,0) tells",
            "Agent 2 cannot",
            "arrives by port 1, not 0",
        ],
    );
    says(
        &check("edge-twins", &[]),
        &["Not eligible", "Agents 0 and 1 are twins"],
    );
    says(
        &check("long-palindrome", &[]),
        &[
            "(1,0 [78 times], 2,2, 0,1 [78 times])",
            "157 edges, the fewest",
        ],
    );
    says(
        &check("irregular-cover", &[]),
        &["classes {0, 1, 2, 3, 4, 5} {6, 7, 8, 9, 10, 11}"],
    );
    says(
        &check("torus4x4", &[]),
        &["Not eligible", "same port at both ends", "no such edge"],
    );
    says(
        &check("only-uniform-palindromes", &[]),
        &["only two agents"],
    );
}

#[test]
fn a_missing_port_tells_agents_apart() {
    let ran = run_with_input(
        &["check", "-"],
        r#"{"edges": [["a", "b"], ["b", "c"]], "agents": ["a", "b"]}"#,
    );
    says(
        &ran,
        &[
            "Agent b can walk it: b -> c.",
            "Agent a cannot: at its home there is no port 1.",
        ],
    );
}

#[test]
fn one_agent_is_eligible_and_is_told_why() {
    for config in [
        r#"{"nodes": ["a"], "edges": [], "agents": ["a"]}"#,
        r#"{"edges": [[0, 1]], "agents": [1]}"#,
    ] {
        let ran = run_with_input(&["check", "-"], config);
        assert_eq!(ran.code, 0);
        says(
            &ran,
            &["Eligible: there is one agent", "two or more agents"],
        );
        assert_eq!(
            run_with_input(&["check", "-", "--json"], config).json()["no_palindrome"],
            "one_agent"
        );
    }
}

#[test]
fn names_are_printed_as_given_but_cannot_steer_a_terminal() {
    let config = r#"{"edges": [["é\u001b[2J", "a\"b"]], "agents": ["é\u001b[2J", "a\"b"]}"#;
    assert_eq!(
        run_with_input(&["check", "-", "--json"], config).json()["twins"],
        json!(["é\u{1b}[2J", "a\"b"])
    );
    for command in [
        &["check", "-"][..],
        &["view", "-", "--quotient", "--depth", "1"],
    ] {
        let text = run_with_input(command, config).stdout;
        assert!(
            text.contains("a\"b") && text.contains('é') && !text.contains('\u{1b}'),
            "{text}"
        );
    }
}

#[test]
fn a_search_past_its_limit_exits_with_3() {
    let ran = check("long-palindrome", &["--max-search-steps", "100"]);
    ran.fails(3, &["limit of 100 steps", "--max-search-steps"]);
    assert_eq!(ran.stdout, "");
}
