//! Every run that was started counts, and `--strict`.

use serde_json::json;

use crate::scratch::Scratch;

/// Without waiting, the agents disagree under the second adversary. The third ends before its first
/// move, and under the fourth the run is fine again.
const FAILING: &str = r#"{
  "graphs": {"file": "sun.json"}, "wait": false,
  "adversaries": ["synchronous", "stall:0,1,2", "exec:true", "speeds:1,1"]
}"#;

const LIMITED: &str =
    "anelect batch --family ring --sizes 4,12 --agents 0,1,2 --algorithm beacon --max-moves 300";

fn failing() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("spec.json", FAILING);
    scratch.ok("anelect example sun-stalled-relay --out sun.json");
    scratch
}

#[test]
fn totals_count_the_runs_that_failed_and_repeat_one() {
    let scratch = failing();
    for name in ["rows.csv", "rows.jsonl"] {
        let ran = scratch.run(&format!("anelect batch spec.json --out {name}"));
        ran.fails(
            0,
            &[
                "2 of 4 elections agreed on a leader, 2 failed\n",
                "to repeat row 2: anelect",
            ],
        );

        let ran = scratch.run(&format!("anelect summarize {name}"));
        ran.fails(
            0,
            &["2 runs failed; one is row 2: ", "to repeat row 2: anelect"],
        );
        assert!(
            ran.stdout.contains(" 2/4 ") && ran.stdout.contains(" failed "),
            "{ran:?}"
        );

        let summary = scratch
            .run(&format!("anelect summarize {name} --json"))
            .json();
        let figures = ["elections", "elected_rows", "failed_rows", "limit_rows"];
        assert_eq!(
            figures.map(|name| summary["groups"][0][name].clone()),
            [4, 2, 2, 0].map(|it| json!(it))
        );
        let repeated = scratch.run(summary["failure"]["repeat"].as_str().unwrap());
        assert!(
            repeated.code == 1 && repeated.stdout.contains("disagree"),
            "{repeated:?}"
        );
    }
}

#[test]
fn a_run_past_a_limit_counts_but_is_no_failure() {
    let scratch = Scratch::new();
    let ran = scratch.run(&format!("{LIMITED} --strict --out rows.csv"));
    ran.fails(
        0,
        &["1 of 2 elections agreed on a leader, 1 passed a limit"],
    );
    let ran = scratch.run("anelect summarize rows.csv --by '' --strict");
    ran.fails(0, &["1 row passed a limit"]);
    assert!(
        ran.stdout.contains(" 1/2 ")
            && ran.stdout.contains(" limit ")
            && !ran.stdout.contains("failed")
    );
}

#[test]
fn strict_exits_with_1_also_for_a_row_that_is_kept() {
    let scratch = failing();
    for name in ["rows.csv", "rows.jsonl"] {
        let batch = format!("anelect batch spec.json --strict --out {name}");
        scratch
            .run(&batch)
            .fails(1, &["wrote 4 rows", "2 runs failed"]);
        scratch
            .run(&batch)
            .fails(1, &["wrote 0 rows", "2 runs failed"]);
        scratch
            .run(&format!("anelect summarize {name} --strict"))
            .fails(1, &[]);
        scratch.ok(&format!(
            "anelect summarize {name} --strict --where adversary=synchronous"
        ));
    }
    scratch.ok("anelect batch spec.json --strict --shard 1/3");
}

#[test]
fn a_forced_run_that_fails_is_counted_but_breaks_no_promise() {
    let scratch = Scratch::new();
    let batch = "anelect batch --family path --sizes 4 --ports symmetric --count 4 --algorithm beacon \
                 --adversary random --seeds 40 --force --strict --out rows.csv";
    scratch.run(batch).fails(0, &["of 40 elections", " failed"]);
    scratch.run(batch).fails(0, &["kept 40 rows"]);
    let ran = scratch.run("anelect summarize rows.csv --strict");
    ran.fails(0, &["of them forced", "to repeat row"]);
    assert!(ran.stdout.contains("/40 "), "{ran:?}");
    scratch
        .run("anelect summarize rows.csv --where certain=true")
        .fails(2, &["no row"]);
}

#[test]
fn no_row_of_another_stream_passes_for_a_duplicate() {
    let scratch = Scratch::new();
    let row = scratch.rows("echo Cr | anelect batch --check").remove(0);
    for number in 0..1_000 {
        let mut other = row.clone();
        other["graph"] = json!(format!("C{number}"));
        scratch.write("rows.jsonl", format!("{row}\n{other}\n"));
        let mut summary = anelect::experiment::Summary::new(&[], &[]).unwrap();
        let error = summary
            .add_file(scratch.path("rows.jsonl"), &Default::default())
            .unwrap_err();
        assert!(error.to_string().contains("different streams"), "{error}");
    }
}
