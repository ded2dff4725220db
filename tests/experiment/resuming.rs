//! A batch that is run again completes its file, or refuses and leaves it alone.

use std::process::Stdio;

use anelect::experiment::{Batch, RowFormat, RunOptions};

use crate::scratch::Scratch;

const LONG: &str = "anelect batch --check --family ring --sizes 6-9 --ports random --seeds 5000";

#[test]
fn a_file_cut_at_any_byte_is_completed() {
    let scratch = Scratch::new();
    // The first row's leader has a line break, and the command of the second has quotes and commas
    // too.
    let spec = r#"{"graphs": [{"file": "awkward.json"}], "agents": [["two\nlines"], ["a,\"b\" 'c'", "two\nlines"], 9]}"#;
    let batch = Batch::from_json(spec.as_bytes(), scratch.path("")).unwrap();
    for format in [RowFormat::JsonLines, RowFormat::Csv] {
        let mut options = RunOptions::default();
        (options.format, options.jobs) = (format, 1);
        let mut whole = Vec::new();
        batch.run(&mut whole, &options).unwrap();
        let mut most_kept = 0;
        for cut in 0..=whole.len() {
            scratch.write("rows", &whole[..cut]);
            let tally = batch.run_to_file(scratch.path("rows"), &options).unwrap();
            assert_eq!(
                scratch.read("rows").as_bytes(),
                whole,
                "{format:?} cut at {cut}"
            );
            assert!(tally.kept + tally.written == 3 && tally.kept >= most_kept);
            most_kept = tally.kept;
        }
        assert_eq!(most_kept, 3);
    }
}

#[test]
fn rows_in_the_file_are_not_run_again() {
    let scratch = Scratch::new();
    let whole = scratch.ok("anelect batch spec.json");
    let marked = whole.replacen("\"edges\":4", "\"edges\":5", 1);
    scratch.write(
        "rows.jsonl",
        marked.split_inclusive('\n').take(100).collect::<String>(),
    );
    scratch
        .run("anelect batch spec.json --out rows.jsonl")
        .fails(0, &["kept 100 rows, wrote 140 rows"]);
    assert_eq!(scratch.read("rows.jsonl"), marked);
}

#[test]
fn debris_after_the_last_row_is_replaced() {
    let scratch = Scratch::new();
    for (file, format) in [("rows.jsonl", "jsonl"), ("rows.csv", "csv")] {
        let whole = scratch.ok(&format!(
            "anelect batch spec.json --shard 1/8 --to {format}"
        ));
        let lines: Vec<&str> = whole.split_inclusive('\n').collect();
        let (start, torn) = (lines[..9].concat(), &lines[9][..lines[9].len() - 20]);
        for debris in [
            "\0\0\0\0".into(),
            "{\"id\": 7, \"gra".into(),
            format!("{torn}\n"),
            format!("{torn}\0\0"),
            "\n".into(),
        ] {
            scratch.write(file, format!("{start}{debris}"));
            scratch.ok(&format!("anelect batch spec.json --shard 1/8 --out {file}"));
            assert_eq!(scratch.read(file), whole, "{debris:?}");
        }
    }
}

#[test]
fn kill_nine_loses_and_repeats_nothing() {
    let scratch = Scratch::new();
    let whole = scratch.ok(&format!("{LONG} --to csv"));
    let size = || {
        scratch
            .path("rows.csv")
            .metadata()
            .map_or(0, |file| file.len())
    };
    for _ in 0..3 {
        let before = size();
        let mut batch = scratch
            .shell(&format!("exec {LONG} --out rows.csv"))
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        while size() <= before + 1000 && batch.try_wait().unwrap().is_none() {
            std::thread::yield_now();
        }
        batch.kill().unwrap();
        batch.wait().unwrap();
    }
    scratch
        .run(&format!("{LONG} --out rows.csv"))
        .fails(0, &["kept"]);
    assert!(scratch.read("rows.csv") == whole);
}

#[test]
fn a_write_that_runs_out_of_room_is_an_error_and_can_be_resumed() {
    let scratch = Scratch::new();
    let whole = scratch.ok(LONG);
    scratch
        .run(&format!(
            "trap '' XFSZ; ulimit -f 301; {LONG} --out rows.jsonl"
        ))
        .fails(2, &["cannot write rows.jsonl", "goes on"]);
    assert!(!scratch.read("rows.jsonl").ends_with('\n'));
    scratch.ok(&format!("{LONG} --out rows.jsonl"));
    assert!(scratch.read("rows.jsonl") == whole);
}

#[test]
fn a_pipe_that_ended_early_can_be_run_again_in_full() {
    let scratch = Scratch::new();
    scratch.ok("cat connected7.g6 connected7.g6 > twice.g6; head -n 1200 twice.g6 | anelect batch --check --out rows.csv");
    scratch
        .run("<twice.g6 anelect batch --check --out rows.csv")
        .fails(0, &["kept 1199 rows"]);
    assert!(scratch.read("rows.csv") == scratch.ok("<twice.g6 anelect batch --check --to csv"));
}

#[test]
fn a_file_of_anything_else_is_refused_and_untouched() {
    let scratch = Scratch::new();
    scratch.ok("cat connected7.g6 connected7.g6 > twice.g6");
    let ring = "anelect batch --check --family ring --sizes 4-9 --out $F";
    let (file, piped) = (
        "anelect batch --check --file g.g6 --out $F",
        "anelect batch --check --out $F",
    );
    let cases = [
        (ring.to_owned(), format!("{ring} --seeds 2"), "another spec"),
        (ring.into(), ring.replace("--check", ""), ""),
        (
            format!("{ring} --shard 1/2"),
            format!("{ring} --shard 2/2"),
            "another shard",
        ),
        (format!("{ring} --shard 1/2"), ring.into(), "another shard"),
        (ring.into(), format!("{ring} --shard 1/7"), "another shard"),
        (
            format!("cp twice.g6 g.g6; {file}"),
            format!("sed '1500s/.*/Cr/' twice.g6 > g.g6; {file}"),
            "other input graphs",
        ),
        (
            format!("<twice.g6 {piped}"),
            format!("sed '5s/.*/Cr/' twice.g6 | {piped}"),
            "other input graphs",
        ),
        (
            format!("<twice.g6 {piped}"),
            format!("sed '1500s/.*/Cr/' twice.g6 | {piped}"),
            "other input graphs",
        ),
        (
            format!("<twice.g6 {piped}"),
            format!("head -n 1500 twice.g6 | {piped}"),
            "other input graphs",
        ),
        (
            "cp awkward.json g.json; anelect batch --check --file g.json --out $F".into(),
            "echo '{\"edges\": [[0, 1]]}' > g.json; anelect batch --check --file g.json --out $F"
                .into(),
            "other input graphs",
        ),
        (
            format!("{ring}; sed 3d $F > cut; mv cut $F"),
            ring.into(),
            "edited",
        ),
        (
            format!("{ring}; sed '3s/,/,,/9' $F > cut; mv cut $F"),
            ring.into(),
            "line 3",
        ),
        (
            format!("{ring}; echo 'a note' >> $F"),
            ring.into(),
            "not a row",
        ),
        ("printf 'my only copy' > $F".into(), ring.into(), ""),
    ];
    for (name, (first, second, cause)) in ["rows.jsonl", "rows.csv"]
        .iter()
        .flat_map(|name| cases.iter().map(move |case| (name, case)))
    {
        scratch.ok(&format!("F={name}; rm -f $F; {first}"));
        let before = scratch.read(name);
        scratch
            .run(&format!("F={name}; {second}"))
            .fails(2, &["cannot resume", cause]);
        assert!(scratch.read(name) == before, "{second}");
    }
}

#[test]
fn two_batches_cannot_share_a_file() {
    let scratch = Scratch::new();
    let held = std::fs::File::create(scratch.path("rows.csv")).unwrap();
    held.lock().unwrap();
    scratch
        .run("anelect batch spec.json --out rows.csv")
        .fails(2, &["another batch is writing"]);
    assert_eq!(scratch.read("rows.csv"), "");
}
