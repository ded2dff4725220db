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
            assert_eq!(ran.stderr.matches(note).count(), 1, "{command}: {}", ran.stderr);
        }
    }
    assert!(!scratch.run("anelect generate --file counts.txt --ports random").stderr.contains("no ports"));
}

#[test]
fn a_reading_flag_is_advised_with_the_command_that_has_it() {
    let scratch = Scratch::new();
    for source in ["--file", "cover 2 --base"] {
        scratch
            .run(&format!("anelect generate {source} connected7.g6"))
            .fails(2, &["--graph N", "anelect convert"]);
    }
    assert!(!scratch.run("anelect generate --file absent.g6").stderr.contains("convert"));
}

#[test]
fn ports_mean_the_same_to_generate_and_to_the_reader() {
    let scratch = Scratch::new();
    scratch.write("square.txt", "0 2\n1 2\n1 3\n3 0\n");
    for ports in ["given", "in-order", "random", "symmetric", "oriented", "alternating", "5"] {
        let [generated, read] = ["generate --file", "convert"].map(|command| {
            scratch.run(&format!("anelect {command} square.txt --agents 0 --ports {ports}")).json()
        });
        assert_eq!(generated["edges"], read["edges"], "{ports}");
    }
    scratch.run("anelect check awkward.json --ports oriented").fails(2, &["only a ring"]);
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let scratch = Scratch::new();
    scratch.ok("anelect example path3 -o path.dot; anelect batch spec.json --shard 1/9 -o rows.csv");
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
        scratch.run(&format!("anelect {command}")).fails(2, &["is the input"]);
    }
    scratch.run("anelect summarize rows.csv -o s.svg --chart ./s.svg").fails(2, &["two outputs"]);
    assert_eq!(contents(), before);
}

#[test]
fn an_ending_is_honoured_or_refused() {
    let scratch = Scratch::new();
    assert!(scratch.ok("anelect generate ring 6 -o ring.dot; cat ring.dot").starts_with("graph {"));
    assert!(scratch.ok("anelect example path3 -o a.graphml; cat a.graphml").starts_with("<?xml"));
    assert!(scratch.ok("anelect generate ring 6 -o a.txt --to dot; cat a.txt").starts_with("graph {"));
    scratch.ok("anelect batch --check --family ring --sizes 4 -o rows.csv");
    for command in [
        "generate ring 6 -o",
        "example path3 -o",
        "convert ring.dot -o",
        "schema -o",
        "summarize rows.csv -o",
        "summarize rows.csv --chart",
    ] {
        scratch.run(&format!("anelect {command} x.png")).fails(2, &["x.png", "end the name in"]);
        assert!(!scratch.path("x.png").exists(), "{command}");
    }
}

#[test]
fn graph6_is_known_by_its_content_under_any_ending() {
    let rows = Scratch::new().rows("cp connected7.g6 many.txt; anelect batch --file many.txt --check");
    assert_eq!(rows.iter().filter(|row| row["status"] == "ok").count(), 853);
}
