//! Batches with `exec:` adversaries.

use serde_json::{Value, json};

use crate::scratch::Scratch;

/// Notes its start with its argument, and always moves the first agent that is ready.
const FIRST_READY: &str = r#"
import json, sys
with open("started", "a") as log:
    print(sys.argv[1], file=log)
for line in sys.stdin:
    message = json.loads(line)
    if message["type"] == "turn":
        agents = message["agents"]
        ready = [agent["status"] for agent in agents].index("ready")
        print(json.dumps({"agents": [ready], "ticks": agents[ready]["remaining"]}), flush=True)
"#;

const PATH: &str = "--family path --sizes 3 --agents 0,2";

#[test]
fn each_election_has_its_own_child_and_can_be_repeated() {
    let scratch = Scratch::new();
    scratch.write("first ready.py", FIRST_READY);
    let rows = scratch.rows(&format!(
        r#"anelect batch {PATH} --seeds 2 --algorithm three-phase,beacon --adversary-timeout 60 \
        --adversary "exec:python3 'first ready.py' 'a, b'""#
    ));
    assert_eq!(rows.len(), 4);
    assert_eq!(scratch.read("started"), "a, b\n".repeat(4));
    for row in rows {
        assert_eq!(row["elected"], true, "{row}");
        assert_eq!(row["adversary"], "exec:python3 'first ready.py' 'a, b'");
        let repeat = row["repeat"].as_str().unwrap();
        assert!(repeat.contains("--adversary-timeout 60"));
        let again = scratch.run(&format!("{repeat} --json")).json();
        assert_eq!(again["leader"], row["leader"]);
        let moves = |of: &Value| of["moves"].as_str().unwrap().parse::<u64>().unwrap();
        let total: u64 = again["agents"].as_array().unwrap().iter().map(moves).sum();
        assert_eq!(total, moves(&row));
    }
}

#[test]
fn a_child_that_misbehaves_gives_a_row_with_its_error() {
    let rows = Scratch::new().rows(&format!(
        "anelect batch {PATH} --adversary 'exec:exit 7' --adversary 'exec:echo hello' \
         --adversary 'exec:sleep 600' --adversary solo --adversary-timeout 2"
    ));
    for (row, cause) in rows.iter().zip(["exit status: 7", "no move", "within 2s"]) {
        assert_eq!(row["status"], "failed");
        assert!(row["error"].as_str().unwrap().contains(cause), "{row}");
    }
    assert_eq!(rows[3]["elected"], true);
}

#[test]
fn a_spec_names_its_programs_and_runs_them_in_its_folder() {
    let scratch = Scratch::new();
    scratch.ok("mkdir \"it's here\"");
    scratch.write("it's here/first.py", FIRST_READY);
    let spec = json!({
        "graphs": {"family": "path", "sizes": 3},
        "agents": [[0, 2]],
        "adversaries": ["exec:python3 first.py x", "exec:exit 7"],
    });
    scratch.write("it's here/spec.json", spec.to_string());
    let command = "anelect batch \"it's here/spec.json\"";

    let dry = scratch.run(&format!("{command} --dry-run"));
    assert_eq!(dry.stdout, "2\n");
    assert!(dry.stderr.contains("runs a program") && dry.stderr.contains("python3 first.py x"));
    assert!(!scratch.path("it's here/started").exists());

    let ran = scratch.run(command);
    assert!(ran.stderr.starts_with(&dry.stderr));
    assert_eq!(scratch.read("it's here/started"), "x\n");
    assert_eq!(
        ran.stdout,
        scratch.ok("cd \"it's here\"; anelect batch spec.json")
    );
}
