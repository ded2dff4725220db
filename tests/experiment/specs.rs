//! Reading a spec, and the flags that stand for one.

use crate::scratch::{EXAMPLE, Scratch};

#[test]
fn a_faulty_spec_names_the_place_and_writes_no_file() {
    let scratch = Scratch::new();
    let ring =
        |rest: &str| format!(r#"{{"graphs": [{{"family": "ring", "sizes": [4]}}], {rest}}}"#);
    let source = |keys: &str| format!(r#"{{"graphs": [{{{keys}}}]}}"#);
    let cases: [(String, i32, &[&str]); 29] = [
        (String::new(), 2, &["spec.json"]),
        (EXAMPLE[..60].into(), 2, &["line 2"]),
        ("{}".into(), 2, &["graphs"]),
        (r#"{"graphs": []}"#.into(), 2, &["graphs", "empty"]),
        (ring(r#""seed": 3"#), 2, &["seed", "seeds"]),
        (
            ring(r#""version": 2, "colours": 3"#),
            2,
            &["version 1, not 2"],
        ),
        (ring(r#""seeds": 0"#), 2, &["seeds"]),
        (
            ring(r#""seeds": 1000000000000000000"#),
            3,
            &["seeds", "limit"],
        ),
        (ring(r#""agents": []"#), 2, &["agents", "empty"]),
        (
            ring(r#""agents": [2, 0]"#),
            2,
            &["agents[1]", "at least one"],
        ),
        (ring(r#""agents": [2, -1]"#), 2, &["agents[1]"]),
        (ring(r#""placements": "all""#), 2, &["number of agents"]),
        (
            ring(r#""adversaries": ["random", "lazy"]"#),
            2,
            &["adversaries[1]", "lazy"],
        ),
        (
            ring(r#""adversaries": ["replay:run.json"]"#),
            2,
            &["adversaries[0]", "replay:"],
        ),
        (ring(r#""adversary_timeout": 0"#), 2, &["adversary_timeout"]),
        (
            ring(r#""mode": "check", "adversaries": "solo""#),
            2,
            &["no use for adversaries"],
        ),
        (ring(r#""knowledge": "all""#), 2, &["knowledge"]),
        (
            source(r#""family": "rnig", "sizes": 4"#),
            2,
            &["graphs[0].family", "ring"],
        ),
        (
            source(r#""family": "ring""#),
            2,
            &["graphs[0]", "needs a size"],
        ),
        (
            source(r#""family": "ring", "sizes": [4, "9-5"]"#),
            2,
            &["sizes[1]", "rising"],
        ),
        (
            source(r#""family": "ring", "sizes": "1-99999999999""#),
            3,
            &["sizes[0]", "limit"],
        ),
        (
            source(r#""family": "ring", "sizes": 4, "ports": ["randon"]"#),
            2,
            &["ports[0]", "did you mean \"random\"?"],
        ),
        (
            source(r#""family": "ring", "sizes": 4, "file": "a.dot""#),
            2,
            &["exactly one"],
        ),
        (
            source(r#""file": "absent.dot""#),
            2,
            &["cannot read absent.dot"],
        ),
        (
            source(r#""graph6": "-""#),
            2,
            &["standard input", "no graph"],
        ),
        (
            source(r#""graph6": "awkward.json""#),
            2,
            &["line 1", "not graph6"],
        ),
        (
            source(r#""family": ["ring", "path"], "sizes": 6"#),
            2,
            &["graphs[0].family: this key takes one value"],
        ),
        (
            ring(r#""knowledge": ["bound", "map"]"#),
            2,
            &["knowledge: this key takes one value"],
        ),
        ("D?{\nDCw\n".into(), 2, &["graph6, not a spec", "with no -"]),
    ];
    for (spec, code, words) in cases {
        scratch.write("spec.json", &spec);
        scratch
            .run("anelect batch spec.json --out rows.csv")
            .fails(code, words);
        assert!(!scratch.path("rows.csv").exists(), "{spec}");
    }
}

#[test]
fn faulty_flags_are_refused() {
    let scratch = Scratch::new();
    for (flags, cause) in [
        ("spec.json --shard 0/2", "count from 1"),
        ("spec.json --shard 3/2", "no shard 3 of 2"),
        ("spec.json --shard 2", "I/N"),
        ("spec.json --jobs 0", "--jobs"),
        ("spec.json --out rows.xlsx", ".jsonl nor .csv"),
        ("spec.json --out absent/rows.csv", "cannot write"),
        ("spec.json --agents 2", "not both"),
        ("spec.json --check", r#""mode": "check""#),
        (
            "--family ring --sizes 4 --agents 0,1 --count 2",
            "cannot be used with",
        ),
        ("connected7.g6", "--file"),
        ("--degree 3", "--family"),
    ] {
        scratch
            .run(&format!("anelect batch {flags}"))
            .fails(2, &[cause]);
    }
}

#[test]
fn flags_and_other_spellings_of_a_spec_give_the_same_rows() {
    let scratch = Scratch::new();
    let rows = scratch.ok("anelect batch spec.json --shard 1/9");
    let flags = "--family ring --sizes 4-8:2 --ports symmetric,random --count 2-3 --adversary synchronous --adversary random --seeds 10";
    let utf16 = format!("\u{feff}{}", EXAMPLE.replace('\n', "\r\n"));
    scratch.write(
        "windows.json",
        utf16
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    scratch.write(
        "noted.json",
        EXAMPLE.replacen(
            '{',
            r#"{"version": 1, "description": "rings", "mode": "elect","#,
            1,
        ),
    );
    for script in [
        format!("anelect batch {flags}"),
        format!("anelect batch {flags} --print-spec | anelect batch -"),
        "anelect batch windows.json".into(),
        "anelect batch noted.json".into(),
    ] {
        assert_eq!(
            scratch.ok(&format!("{script} --shard 1/9")),
            rows,
            "{script}"
        );
    }
}

#[test]
fn a_list_of_one_needs_no_brackets() {
    let scratch = Scratch::new();
    scratch.write(
        "bare.json",
        r#"{"graphs": {"family": "circulant", "sizes": 5, "jumps": 2}}"#,
    );
    scratch.write(
        "full.json",
        r#"{"graphs": [{"family": "circulant", "sizes": [5], "jumps": [2]}]}"#,
    );
    assert_eq!(
        scratch.ok("anelect batch bare.json"),
        scratch.ok("anelect batch full.json")
    );
}

#[test]
fn agents_are_nodes_as_in_every_other_command() {
    let rows = Scratch::new()
        .rows("anelect batch --check --family ring --sizes 6 --agents 3 --agents 0,2");
    assert_eq!(
        rows.iter()
            .map(|row| row["homes"].to_string())
            .collect::<Vec<_>>(),
        ["[3]", "[0,2]"]
    );
}

#[test]
fn a_spec_is_not_advised_to_name_its_encoding() {
    let scratch = Scratch::new();
    scratch.write("spec.json", b"{\"description\": \"\xe9\"}");
    scratch
        .run("anelect batch spec.json")
        .fails(2, &["save the file as UTF-8\n"]);
    scratch
        .run("anelect check spec.json")
        .fails(2, &["--encoding"]);
}

#[test]
fn one_number_after_agents_is_a_node_and_gets_a_note() {
    let notes = |agents| {
        Scratch::new()
            .run(&format!(
                "anelect batch --family ring --sizes 5 --agents {agents}"
            ))
            .stderr
    };
    assert!(notes("3").contains("one agent, at node 3; for 3 agents, use --count 3"));
    assert!(!notes("2,3").contains("--count"));
}
