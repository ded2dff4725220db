//! The stored formats: specs, rows and schemas.

use crate::common::root;
use crate::scratch::{Scratch, frozen};

#[test]
fn the_frozen_spec_still_gives_the_frozen_rows() {
    let scratch = Scratch::new();
    scratch.ok("cp \"$ROOT\"/tests/experiment/frozen/* .");
    for format in ["jsonl", "csv"] {
        let name = format!("rows-v1.{format}");
        assert_eq!(
            scratch.ok(&format!("anelect batch spec-v1.json --to {format}")),
            frozen(&name)
        );
        scratch
            .run(&format!("anelect batch spec-v1.json --out {name}"))
            .fails(0, &["wrote 0 rows"]);
        assert_eq!(
            scratch.ok(&format!("anelect summarize {name} --by family --json")),
            frozen("summary-v1.json")
        );
    }
}

#[test]
fn rows_of_a_later_version_are_refused() {
    let scratch = Scratch::new();
    scratch.write(
        "rows.jsonl",
        frozen("rows-v1.jsonl").replace("{\"version\":1", "{\"version\":2"),
    );
    scratch
        .run("anelect summarize rows.jsonl")
        .fails(2, &["line 1", "version 1, not 2"]);
    scratch
        .run("anelect batch spec.json --out rows.jsonl")
        .fails(2, &["version 2, not 1"]);
}

#[test]
fn the_published_schemas_are_current() {
    for kind in ["configuration", "batch"] {
        let path = format!("schemas/{kind}.schema.json");
        let published = std::fs::read_to_string(root().join(&path)).unwrap();
        assert!(
            Scratch::new().ok(&format!("anelect schema {kind}")) == published,
            "run: anelect schema {kind} --out {path}"
        );
    }
}

#[test]
fn names_stay_text_in_a_spreadsheet() {
    let scratch = Scratch::new();
    let guarded = [
        "=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\r=1", " =1", "007", "1e5", "1-2", "TRUE", "Mar1",
        "'quoted", "＝1",
    ];
    let plain = ["plain", "é;=1", "a,\"b\"", "two\nlines"];
    let names = [&guarded[..], &plain].concat();
    let edges: Vec<_> = names.windows(2).collect();
    let alone: Vec<_> = names.iter().map(|name| [name]).collect();
    scratch.write(
        "=graph.json",
        serde_json::json!({"edges": edges}).to_string(),
    );
    scratch.write(
        "spec.json",
        serde_json::json!({"graphs": [{"file": "=graph.json"}], "agents": alone}).to_string(),
    );
    let rows = scratch.ok("anelect batch spec.json --to csv | tee rows.csv");
    let column = |text: &str, name: &str| -> Vec<String> {
        let mut reader = csv::Reader::from_reader(text.as_bytes());
        let at = reader
            .headers()
            .unwrap()
            .iter()
            .position(|column| column == name)
            .unwrap();
        reader
            .records()
            .map(|record| record.unwrap()[at].to_owned())
            .collect()
    };
    let mut expected = [
        &guarded.map(|name| format!("'{name}"))[..],
        &plain.map(String::from),
    ]
    .concat();
    assert_eq!(column(&rows, "leader"), expected);
    assert_eq!(column(&rows, "graph")[0], "'=graph.json");
    let mut tabulated = column(
        &scratch.ok("anelect summarize rows.csv --by leader --to csv"),
        "leader",
    );
    tabulated.sort();
    expected.sort();
    assert_eq!(tabulated, expected);
    assert_eq!(
        scratch
            .ok("anelect summarize rows.csv --by leader")
            .lines()
            .count(),
        names.len() + 1
    );
}
