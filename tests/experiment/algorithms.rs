//! Batches and summaries with both algorithms, and with costs that do not compare.

use serde_json::json;

use crate::scratch::{Scratch, distinct};

const BOTH: &str = "anelect batch --family matchings --sizes 8,12 --count 3 --seeds 3 --algorithm three-phase,beacon \
                    --adversary synchronous --adversary random --knowledge map";

#[test]
fn both_algorithms_get_a_row_elect_one_leader_and_repeat() {
    let scratch = Scratch::new();
    let rows = scratch.rows(BOTH);
    assert_eq!(
        (
            rows.len(),
            distinct(&rows, &["graph", "seed", "algorithm", "adversary"])
        ),
        (24, 24)
    );
    assert_eq!(distinct(&rows, &["graph", "seed", "leader"]), 6);
    let beacons: Vec<_> = rows
        .iter()
        .filter(|row| row["algorithm"] == "beacon" && row["elected"] == true)
        .collect();
    assert!(beacons.len() >= 8);
    for row in beacons {
        assert_eq!(
            json!([row["knowledge"], row["stages"], row["certain"]]),
            json!(["bound", null, true])
        );
        let report = &scratch.rows(&format!("{} --json", row["repeat"].as_str().unwrap()))[0];
        let moves = report["agents"]
            .as_array()
            .unwrap()
            .iter()
            .map(|agent| agent["moves"].as_str().unwrap());
        assert_eq!(
            row["moves"],
            moves
                .map(|moves| moves.parse::<u64>().unwrap())
                .sum::<u64>()
                .to_string()
        );
    }
}

#[test]
fn such_a_file_resumes_and_fits_no_other_list_of_algorithms() {
    let scratch = Scratch::new();
    scratch.ok(&format!(
        "{BOTH} --out all.csv && head -c 2000 all.csv > torn.csv && {BOTH} --out torn.csv"
    ));
    assert_eq!(scratch.read("torn.csv"), scratch.read("all.csv"));
    let swapped = BOTH.replace("three-phase,beacon", "beacon,three-phase");
    scratch
        .run(&format!("{swapped} --out all.csv"))
        .fails(2, &["another spec"]);
}

#[test]
fn what_does_not_fit_the_beacon_algorithm_is_named() {
    let scratch = Scratch::new();
    let batch = "anelect batch --family path --sizes 3 --algorithm beacon";
    scratch
        .run(&format!("{batch} --knowledge map"))
        .fails(2, &["knowledge map is for the three phases"]);
    scratch
        .run(&format!("{batch} --check"))
        .fails(2, &["no use for algorithms"]);
    assert_eq!(
        scratch.rows(&format!("{batch} --count 1"))[0]["status"],
        "invalid"
    );
}

#[test]
fn a_summary_keeps_the_algorithms_apart_also_beside_rows_without_the_column() {
    let scratch = Scratch::new();
    let rings = "anelect batch --family ring --sizes 4,6 --agents 0,1,2";
    scratch.ok(&format!(
        "{rings} --out old.csv && {rings} --algorithm beacon --out new.jsonl"
    ));
    let summary =
        &scratch.rows("anelect summarize old.csv new.jsonl --json --chart cost.svg --plot cost")[0];
    assert_eq!(summary["by"], json!(["nodes", "agents", "algorithm"]));
    let groups = summary["groups"].as_array().unwrap();
    assert_eq!(
        json!([
            groups.len(),
            groups[0]["algorithm"],
            groups[0]["mean_stages"]
        ]),
        json!([4, "beacon", null])
    );
    let chart = scratch.read("cost.svg");
    assert!(chart.contains("agents = 3, beacon") && chart.contains("agents = 3, three-phase"));
    assert!(
        !scratch
            .ok("anelect summarize new.jsonl")
            .contains("algorithm")
    );
}

#[test]
fn costs_of_different_knowledge_are_never_pooled_or_joined_unseen() {
    let scratch = Scratch::new();
    scratch.ok("anelect batch --family hypercube --sizes 2-4 --agents 0,1,2 --out rows.jsonl");
    let ran = scratch.run("anelect summarize rows.jsonl --chart cost.svg --plot cost");
    ran.fails(0, &["given the map"]);
    let last_words: Vec<&str> = ran
        .stdout
        .lines()
        .filter_map(|line| line.rsplit(' ').next())
        .collect();
    assert_eq!(last_words, ["knowledge", "bound", "bound", "map"]);
    let chart = scratch.read("cost.svg");
    assert!(chart.contains("knowledge bound") && chart.contains("knowledge map"));

    assert!(
        scratch
            .ok("anelect summarize rows.jsonl --by ''")
            .ends_with("2 bound, 1 map\n")
    );
    let pooled = &scratch.rows("anelect summarize rows.jsonl --by '' --json")[0]["groups"][0];
    assert_eq!(
        json!([pooled["elections_with_bound"], pooled["elections_with_map"]]),
        json!([2, 1])
    );
    assert_eq!(
        scratch
            .run("anelect summarize rows.jsonl --by knowledge")
            .stderr,
        ""
    );
}

#[test]
fn a_chart_names_the_sizes_that_it_has_no_point_for() {
    let scratch = Scratch::new();
    scratch.ok("anelect batch --family ring --sizes 4-7 --agents 0,1,2 | anelect summarize --by nodes --chart c.svg --plot cost");
    assert!(
        scratch
            .read("c.svg")
            .contains("No point where no row has an election: nodes = 5, 7.")
    );
}

#[test]
fn a_batch_says_when_symmetric_ports_are_not() {
    let scratch = Scratch::new();
    let petersen = "anelect batch --check --file \"$ROOT/tests/formats/fixtures/petersen-networkx.g6\" --ports symmetric";
    scratch
        .run(petersen)
        .fails(0, &["equal on 13 of the 15 edges"]);
    scratch
        .run("anelect batch --check --family ring --sizes 4-7")
        .fails(0, &["in 2 rows", "row 2", "oriented"]);
    assert!(
        !scratch
            .run("anelect batch --check --family ring --sizes 4,6")
            .stderr
            .contains("note")
    );
}

#[test]
fn a_dry_run_past_a_limit_names_it() {
    let ran =
        Scratch::new().run("anelect batch --family complete --sizes 4,9 --ports all --dry-run");
    ran.fails(3, &["complete 9", "limit of 1000000000"]);
    assert_eq!(ran.stdout, "");
}

#[test]
fn rows_that_outgrow_their_share_of_memory_are_the_same_with_any_number_of_jobs() {
    let scratch = Scratch::new();
    let batch = "anelect batch --family random --sizes 10,60,150 --ports random --count 3,60 --seeds 2 --max-memory 2 \
                 --algorithm three-phase,beacon";
    let rows = scratch.rows(&format!("{batch} --jobs 1"));
    let count = |status: &str| rows.iter().filter(|row| row["status"] == status).count();
    assert!(
        count("limit") >= 2 && count("ok") >= 12,
        "{} and {}",
        count("limit"),
        count("ok")
    );
    for jobs in [2, 7, 64] {
        assert_eq!(scratch.rows(&format!("{batch} --jobs {jobs}")), rows);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn under_a_limit_on_the_address_space_fewer_jobs_run() {
    let (scratch, batch) = (Scratch::new(), "anelect batch spec.json --jobs 500");
    let ran = scratch.run(&format!("ulimit -v 2097152; {batch}"));
    ran.fails(0, &["had room for only 9 jobs"]);
    assert_eq!(ran.stdout, scratch.ok("anelect batch spec.json"));
}
