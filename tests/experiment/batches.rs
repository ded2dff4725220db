//! Which rows a batch has, and what they say.

use serde_json::{Value, json};

use crate::common::expected;
use crate::scratch::{Scratch, distinct, frozen};

#[test]
fn the_example_has_a_row_for_each_combination() {
    let scratch = Scratch::new();
    let rows = scratch.rows("anelect batch spec.json");
    assert_eq!((rows.len(), distinct(&rows, &["id"])), (240, 240));
    assert_eq!(
        distinct(&rows, &["nodes", "ports", "agents", "adversary", "seed"]),
        240
    );
    assert_eq!(distinct(&rows, &["eligible"]), 2);
    for row in &rows {
        assert_eq!(
            (&row["status"], &row["elected"], &row["total"]),
            (&json!("ok"), &row["eligible"], &json!(240))
        );
        assert_eq!(
            row["homes"].as_array().unwrap().contains(&row["leader"]),
            row["eligible"]
        );
    }
    assert_eq!(
        scratch.ok("anelect batch spec.json --dry-run --shard 2/7"),
        "35\n"
    );
}

#[test]
fn jobs_and_shards_change_no_row() {
    let scratch = Scratch::new();
    for batch in [
        "anelect batch spec.json",
        "<connected7.g6 anelect batch --check --ports random --count 2,3 --seeds 2",
    ] {
        let whole = scratch.ok(&format!("{batch} --jobs 1"));
        for jobs in [2, 5] {
            assert_eq!(scratch.ok(&format!("{batch} --jobs {jobs}")), whole);
        }
        for shard in 1..=3 {
            let own: String = whole
                .split_inclusive('\n')
                .skip(shard - 1)
                .step_by(3)
                .collect();
            assert_eq!(scratch.ok(&format!("{batch} --shard {shard}/3")), own);
        }
    }
    assert_eq!(scratch.ok("anelect batch spec.json --shard 241/300"), "");
}

#[test]
fn every_connected_graph_on_seven_nodes_gets_a_row() {
    let scratch = Scratch::new();
    scratch.write(
        "piped.json",
        r#"{"graphs": [{"graph6": "-"}], "agents": [3]}"#,
    );
    for script in [
        "cat connected7.g6 | anelect batch piped.json",
        "cat connected7.g6 | anelect batch --check",
        "cat connected7.g6 | anelect batch --check --file /dev/stdin",
        "anelect batch --check --file connected7.g6",
    ] {
        let rows = scratch.rows(script);
        assert_eq!(rows.len(), 853);
        assert!(
            rows.iter()
                .map(|row| row["graph"].as_str().unwrap())
                .eq(frozen("connected7.g6").lines())
        );
        assert!(
            rows.iter()
                .all(|row| row["status"] == "ok" && row["nodes"] == 7)
        );
        assert_eq!(rows[852]["total"], 853);
    }
    scratch
        .run("anelect batch --check <connected7.g6")
        .fails(0, &["wrote 853 rows", "ports change the answer"]);
}

#[test]
fn bundled_configurations_get_their_known_answers() {
    let scratch = Scratch::new();
    scratch.ok("cp -r \"$ROOT/configs\" .");
    for case in expected() {
        let name = case["case"].as_str().unwrap();
        let mode = if name == "long-palindrome" {
            "--check"
        } else {
            "--knowledge map"
        };
        let row = &scratch.rows(&format!("anelect batch --file configs/{name}.json {mode}"))[0];
        for column in [
            "eligible",
            "distinct_enhanced_views",
            "different_views",
            "non_uniform_palindrome",
        ] {
            assert_eq!(row[column], case[column], "{name}: {column}");
        }
        assert!(
            mode == "--check" || row["leader"] == case["leader"],
            "{name}"
        );
    }
}

#[test]
fn each_row_repeats_alone() {
    let scratch = Scratch::new();
    scratch.write("two.g6", ">>graph6<<Cr\n:DgH_Q\n");
    scratch.ok("cp awkward.json \"it's here.json\"");
    let specs = [
        json!({"graphs": [{"family": "regular", "sizes": 8, "ports": "random"}, {"file": "two.g6"},
                          {"family": "cover", "sizes": 4, "quotient": [[0, 0, 0, 1], [0, 2, 0, 2]], "fibre": true}],
               "agents": 3, "seeds": [u64::MAX], "adversaries": ["random", "speeds:1,5,2"], "bound": 9, "knowledge": "map", "force": true}),
        json!({"graphs": [{"family": "path", "sizes": 3, "ports": "all"}], "agents": 2, "placements": "all", "engine": "walk"}),
        json!({"graphs": [{"file": "it's here.json"}], "agents": [["007", "a,\"b\" 'c'", "two\nlines"], 2]}),
        json!({"graphs": [{"family": "almost-oriented-ring", "sizes": 3, "rounds": 1}, {"family": "torus", "sizes": "3x4"}], "mode": "check"}),
    ];
    for spec in specs {
        scratch.write("spec.json", spec.to_string());
        for row in scratch.rows("anelect batch spec.json") {
            let ran = scratch.run(&format!("{} --json", row["repeat"].as_str().unwrap()));
            if row["adversary"].is_null() {
                for column in [
                    "eligible",
                    "distinct_enhanced_views",
                    "different_views",
                    "non_uniform_palindrome",
                ] {
                    assert_eq!(ran.json()[column], row[column], "{row}");
                }
            } else {
                assert_same_election(&ran.json(), &row);
            }
        }
    }
}

fn assert_same_election(again: &Value, row: &Value) {
    for column in ["elected", "leader", "knowledge"] {
        assert_eq!(again[column], row[column], "{column} of {row}");
    }
    let agents = again["agents"].as_array().unwrap();
    assert_eq!(
        agents
            .iter()
            .map(|agent| agent["home"].clone())
            .collect::<Value>(),
        row["homes"]
    );
    let moves: Vec<anelect::Count> = agents
        .iter()
        .map(|agent| agent["moves"].as_str().unwrap().parse().unwrap())
        .collect();
    assert_eq!(
        moves.iter().sum::<anelect::Count>().to_string(),
        row["moves"],
        "{row}"
    );
}

#[test]
fn all_means_every_labeling_and_placement() {
    let scratch = Scratch::new();
    let rows = scratch.rows(
        "anelect batch --check --family ring --sizes 4 --ports all --count all --all-placements",
    );
    assert_eq!(
        (rows.len(), distinct(&rows, &["labeling", "homes"])),
        (16 * 15, 16 * 15)
    );
    // A random tree on 4 nodes is a path with 4 labelings or a star with 6.
    let rows = scratch.rows("anelect batch --check --family tree --sizes 4 --ports all --seeds 20");
    let counts = (0..20).map(|seed| rows.iter().filter(|row| row["seed"] == seed).count());
    assert_eq!(std::collections::BTreeSet::from_iter(counts), [4, 6].into());
    assert_eq!(rows[0]["total"], rows.len());
}

#[test]
fn failures_and_limits_are_rows() {
    let scratch = Scratch::new();
    scratch.write("broken.json", "{\"edges\": [[0, 0]]}");
    for (script, status, cause) in [
        (
            "anelect batch --family regular --sizes 7,8",
            "invalid",
            "even number of nodes",
        ),
        (
            "anelect batch --family ring --sizes 3,4 --count 4",
            "invalid",
            "4 agents do not fit",
        ),
        (
            "anelect batch --file broken.json awkward.json",
            "invalid",
            "broken.json",
        ),
        (
            "printf '\\nC?\\nCr\\n' | anelect batch",
            "invalid",
            "line 2",
        ),
        ("printf 'F?\\nCr\\n' | anelect batch", "invalid", "line 1"),
        (
            "anelect batch --family ring --sizes 99999999999,4",
            "limit",
            "10000000 nodes",
        ),
        (
            "anelect batch --family complete --sizes 9,2 --ports all",
            "limit",
            "sample them",
        ),
        (
            "anelect batch --family ring --sizes 4,5 --count 3 --max-stages 1",
            "limit",
            "--max-stages",
        ),
    ] {
        let ran = scratch.run(script);
        ran.fails(0, &["1 row with an error; the first is row 1", cause]);
        let rows: Vec<Value> = ran
            .stdout
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        assert_eq!(
            (rows.len(), &rows[0]["status"], &rows[1]["status"]),
            (2, &json!(status), &json!("ok")),
            "{script}"
        );
        assert!(
            rows[0]["error"].as_str().unwrap().contains(cause) && rows[0]["elected"].is_null(),
            "{script}"
        );
    }
    let stalled = "anelect batch --file \"$ROOT/configs/sun-stalled-relay.json\" --adversary stall:0,1,2 --no-wait";
    let row = &scratch.rows(stalled)[0];
    assert_eq!(
        (&row["status"], &row["eligible"], &row["elected"]),
        (&json!("failed"), &json!(true), &json!(false))
    );
}

#[test]
fn rows_do_not_depend_on_the_working_folder() {
    let scratch = Scratch::new();
    scratch.write("broken.json", "{");
    scratch.write("spec.json", r#"{"graphs": [{"file": "awkward.json"}, {"file": "broken.json"}, {"file": "connected7.g6"}], "mode": "check"}"#);
    assert_eq!(
        scratch.ok("mkdir below; cd below; anelect batch ../spec.json"),
        scratch.ok("anelect batch spec.json")
    );
}

#[test]
fn an_endless_stream_flows_and_a_closed_pipe_ends_it_quietly() {
    let ran =
        Scratch::new().run("yes Cr 2>/dev/null | (anelect batch --check; echo $? >&2) | head -n 3");
    assert_eq!(
        (ran.stdout.lines().count(), ran.stderr.as_str()),
        (3, "0\n")
    );
}

#[test]
fn only_timing_adds_seconds() {
    let scratch = Scratch::new();
    assert!(
        scratch.rows("anelect batch --family petersen --check --timing")[0]["seconds"].is_f64()
    );
    assert_eq!(
        scratch.rows("anelect batch --family petersen --check")[0].get("seconds"),
        None
    );
}
