//! Graph files as sources, and the files that commands write.

use crate::scratch::Scratch;

#[test]
fn the_readers_notes_are_printed_once_for_each_file() {
    let scratch = Scratch::new();
    scratch.write("counts.txt", "4 3\n0 1\n1 2\n2 3\n");
    for command in [
        "batch --check --seeds 600 --file counts.txt counts.txt",
        "generate --file counts.txt",
        "generate cover 1 --base counts.txt",
    ] {
        let ran = scratch.run(&format!("anelect {command}"));
        ran.fails(0, &["anelect convert"]);
        for note in ["not as the numbers of nodes and edges", "no ports"] {
            assert_eq!(
                ran.stderr.matches(note).count(),
                1,
                "{command}: {}",
                ran.stderr
            );
        }
    }
    assert!(
        !scratch
            .run("anelect generate --file counts.txt --ports random")
            .stderr
            .contains("no ports")
    );
}

#[test]
fn a_reading_flag_is_advised_with_the_command_that_has_it() {
    let scratch = Scratch::new();
    for source in ["--file", "cover 2 --base"] {
        scratch
            .run(&format!("anelect generate {source} connected7.g6"))
            .fails(2, &["--graph N", "anelect convert"]);
    }
    assert!(
        !scratch
            .run("anelect generate --file absent.g6")
            .stderr
            .contains("convert")
    );
}

#[test]
fn ports_mean_the_same_to_generate_and_to_the_reader() {
    let scratch = Scratch::new();
    scratch.write("square.txt", "0 2\n1 2\n1 3\n3 0\n");
    for ports in [
        "given",
        "in-order",
        "random",
        "symmetric",
        "oriented",
        "alternating",
        "5",
    ] {
        let [generated, read] = ["generate --file", "convert"].map(|command| {
            scratch
                .run(&format!(
                    "anelect {command} square.txt --agents 0 --ports {ports}"
                ))
                .json()
        });
        assert_eq!(generated["edges"], read["edges"], "{ports}");
    }
    scratch
        .run("anelect check awkward.json --ports oriented")
        .fails(2, &["only a ring"]);
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let scratch = Scratch::new();
    scratch
        .ok("anelect example path3 -o path.dot; anelect batch spec.json --shard 1/9 -o rows.csv");
    let contents = || ["path.dot", "rows.csv"].map(|name| scratch.read(name));
    let before = contents();
    for command in [
        "draw path.dot -o ./path.dot",
        "convert path.dot -o path.dot",
        "generate --file path.dot -o path.dot",
        "summarize rows.csv -o rows.csv",
        #[cfg(target_os = "linux")]
        "summarize -o rows.csv < rows.csv",
    ] {
        scratch
            .run(&format!("anelect {command}"))
            .fails(2, &["is the input"]);
    }
    scratch
        .run("anelect summarize rows.csv -o s.svg --chart ./s.svg")
        .fails(2, &["two outputs"]);
    assert_eq!(contents(), before);
}

#[test]
fn an_ending_is_honoured_or_refused() {
    let scratch = Scratch::new();
    assert!(
        scratch
            .ok("anelect generate ring 6 -o ring.dot; cat ring.dot")
            .starts_with("graph {")
    );
    assert!(
        scratch
            .ok("anelect example path3 -o a.graphml; cat a.graphml")
            .starts_with("<?xml")
    );
    assert!(
        scratch
            .ok("anelect generate ring 6 -o a.txt --to dot; cat a.txt")
            .starts_with("graph {")
    );
    scratch.ok("anelect batch --check --family ring --sizes 4 -o rows.csv");
    for command in [
        "generate ring 6 -o",
        "example path3 -o",
        "convert ring.dot -o",
        "schema -o",
        "summarize rows.csv -o",
        "summarize rows.csv --chart",
    ] {
        scratch
            .run(&format!("anelect {command} x.png"))
            .fails(2, &["x.png", "end the name in"]);
        assert!(!scratch.path("x.png").exists(), "{command}");
    }
}

#[test]
fn graph6_is_known_by_its_content_under_any_ending() {
    let rows =
        Scratch::new().rows("cp connected7.g6 many.txt; anelect batch --file many.txt --check");
    assert_eq!(rows.iter().filter(|row| row["status"] == "ok").count(), 853);
}

const MESSY: &str = r#"graph [ node [ id 1 label "Oslo" ] node [ id 2 label "A" ] node [ id 3 label "A" ] node [ id 9 ]
    edge [ source 1 target 2 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"#;

#[test]
fn generate_and_batch_repair_a_file_and_find_its_labels() {
    let scratch = Scratch::new();
    scratch.write("zoo.gml", MESSY);
    let refused = scratch.run("anelect generate --file zoo.gml");
    refused.fails(2, &["--simplify", "--largest-component"]);
    assert!(!refused.stderr.contains("convert"), "{refused:?}");

    let flags = "--file zoo.gml --simplify --largest-component";
    let removed = ["1 parallel edge", "1 component"];
    let generated = scratch.run(&format!("anelect generate {flags} --agents Oslo,3"));
    generated.fails(0, &removed);
    assert_eq!(generated.json()["agents"], serde_json::json!([1, 3]));
    scratch
        .run(&format!("anelect generate {flags} --agents A"))
        .fails(2, &["2 nodes have the label", "2, 3"]);
    scratch
        .run("anelect generate cover 1 --base zoo.gml --simplify --largest-component")
        .fails(0, &removed);

    let source = r#"{"file": "zoo.gml", "simplify": true, "largest_component": true}"#;
    scratch.write(
        "spec.json",
        format!(r#"{{"graphs": [{source}], "agents": [["Oslo", 3]]}}"#),
    );
    scratch.run("anelect batch spec.json").fails(0, &removed);
    let rows = scratch.rows("anelect batch spec.json");
    assert_eq!(
        rows,
        scratch.rows(&format!("anelect batch {flags} --agents Oslo,3"))
    );
    assert_eq!(
        [&rows[0]["status"], &rows[0]["homes"]],
        [&"ok".into(), &serde_json::json!([1, 3])]
    );
    scratch
        .run(rows[0]["repeat"].as_str().unwrap())
        .fails(0, &removed);
}

#[test]
fn a_format_or_a_repair_makes_another_batch() {
    let scratch = Scratch::new();
    scratch.write("rows.txt", "0 1 2\n1 0 2\n2 0 1\n");
    let row = |flags| {
        scratch
            .rows(&format!("anelect batch --check --file rows.txt {flags}"))
            .remove(0)
    };
    let rows = ["", "--format adjlist", "--format adjlist --simplify"].map(row);
    assert!(
        rows[0]["error"]
            .as_str()
            .unwrap()
            .contains("--format adjlist")
    );
    assert_eq!(
        (
            &rows[1]["edges"],
            crate::scratch::distinct(&rows, &["batch"])
        ),
        (&3.into(), 3)
    );
    for command in [
        "generate ring 4 --simplify",
        "batch --family ring --sizes 4 --simplify",
    ] {
        scratch
            .run(&format!("anelect {command}"))
            .fails(2, &["not for a family"]);
    }
    scratch
        .run("echo Bw | anelect batch --format gml")
        .fails(2, &["only graph6"]);
}

#[test]
fn a_stream_is_repaired_with_one_note() {
    let scratch = Scratch::new();
    let script = "printf 'C_\\nCw\\nC~\\n' | anelect batch --check --count 1 --largest-component";
    let rows = scratch.rows(script);
    assert_eq!(
        rows.iter().map(|row| &row["nodes"]).collect::<Vec<_>>(),
        [2, 3, 4]
    );
    assert_eq!(
        scratch.run(script).stderr.matches("were repaired").count(),
        1
    );
    scratch
        .run(rows[1]["repeat"].as_str().unwrap())
        .fails(0, &["kept 3 nodes"]);
}
