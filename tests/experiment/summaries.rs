//! `anelect summarize`.

use serde_json::json;

use crate::scratch::{Scratch, frozen};

const RINGS: &str = "anelect batch --check --family ring --sizes 4-8 --count 2,3 --all-placements";

#[test]
fn the_figures_are_those_of_the_rows() {
    let scratch = Scratch::new();
    let rows = scratch.rows("anelect batch spec.json | tee rows.jsonl");
    let table = scratch
        .run("anelect summarize rows.jsonl --by ports,nodes --where agents=3 --json")
        .json();
    assert_eq!(
        (
            table["groups"].as_array().unwrap().len(),
            &table["complete"]
        ),
        (6, &json!(true))
    );
    for group in table["groups"].as_array().unwrap() {
        let own = || {
            rows.iter().filter(|row| {
                row["ports"] == group["ports"]
                    && row["nodes"] == group["nodes"]
                    && row["agents"] == 3
            })
        };
        let costs: Vec<f64> = own()
            .filter_map(|row| row["moves_log10"].as_f64())
            .collect();
        let eligible = own().filter(|row| row["eligible"] == true).count();
        assert_eq!(
            [
                &group["rows"],
                &group["eligible_rows"],
                &group["elected_rows"]
            ],
            [20, eligible, eligible]
        );
        assert_eq!(group["eligible_share"], eligible as f64 / 20.0);
        assert_eq!(
            group["by_twins"],
            own()
                .filter(|row| row["distinct_enhanced_views"] == false)
                .count()
        );
        assert_eq!(
            group["max_moves_log10"],
            costs.iter().copied().fold(0.0, f64::max)
        );
        assert!(
            (group["mean_moves_log10"].as_f64().unwrap()
                - costs.iter().sum::<f64>() / costs.len() as f64)
                .abs()
                < 1e-6
        );
    }
}

#[test]
fn a_table_for_people_matches_a_count_by_hand() {
    // An alternating hexagon has 3 rotations and 3 reflections. The reflections swap 3 pairs each,
    // and the rotations fix 2 triples.
    let table = Scratch::new().ok(&format!("{RINGS} | anelect summarize --where nodes=6"));
    let expected = "\
nodes  agents  rows  eligible  share  views  palindrome  twins  neither
    6       2    15         0   0.0%      0           0      9        6
    6       3    20        18  90.0%      0          18      2        0
";
    assert_eq!(table, expected);
}

#[test]
fn shards_merge_and_gaps_are_named() {
    let scratch = Scratch::new();
    let whole = scratch.ok(&format!("{RINGS} | tee whole.jsonl | anelect summarize"));
    scratch.ok(&format!(
        "for i in 1 2 3 4 5; do {RINGS} --shard $i/5 --out $i.csv; {RINGS} --shard $i/5 --out \
         $i.jsonl; done"
    ));
    for script in [
        "anelect summarize 5.csv 2.jsonl 3.csv 1.csv 4.jsonl",
        "cat ?.csv | anelect summarize",
    ] {
        let ran = scratch.run(script);
        assert_eq!(
            (ran.code, &ran.stdout, ran.stderr.as_str()),
            (0, &whole, "")
        );
    }
    let ran = scratch.run("anelect summarize ?.csv 2.jsonl");
    ran.fails(0, &["41 duplicate rows"]);
    assert_eq!(ran.stdout, whole);
    let cases: [(&str, &[&str]); 7] = [
        (
            "anelect summarize 1.csv 2.csv 3.csv 4.csv",
            &["lacks 41 of its 205 rows: no row of shard 5 of 5"],
        ),
        (
            "cat 2.jsonl 5.jsonl | anelect summarize",
            &["no row of shards 1,3-4 of 5"],
        ),
        (
            "head -n 11 2.csv | anelect summarize - 1.csv 3.csv 4.csv 5.csv",
            &["rows: shard 2/5 has 10 of 41 rows"],
        ),
        (
            ": > 3.csv; printf version,bat > 4.csv; anelect summarize ?.csv",
            &["shards 3-4 of 5"],
        ),
        (
            "head -c 1000 whole.jsonl | anelect summarize",
            &["line 3 is cut off", "ids 3-205"],
        ),
        (
            "head -c 570 1.csv | anelect summarize",
            &["line 4 is cut off"],
        ),
        (
            "sed '7d;20,22d' whole.jsonl | anelect summarize",
            &["ids 7,20-22"],
        ),
    ];
    for (script, words) in cases {
        let ran = scratch.run(script);
        ran.fails(1, words);
        assert!(ran.stdout.starts_with("nodes"), "{script}");
    }
}

#[test]
fn batches_from_different_pipes_stay_apart() {
    let scratch = Scratch::new();
    scratch
        .ok("<connected7.g6 anelect batch --check --out 7.csv; echo Cr | anelect batch --check --out 4.csv");
    let ran = scratch.run("anelect summarize 4.csv 7.csv --by '' --json");
    ran.fails(0, &["2 different batches"]);
    assert_eq!(ran.json()["groups"][0]["rows"], 854);
    scratch
        .run("sed '$d' 7.csv | anelect summarize")
        .fails(1, &["lacks its end"]);
    scratch.ok("for g in Cr C~; do (cat connected7.g6 connected7.g6; echo $g) | anelect batch --check --out $g.csv; done");
    scratch
        .run("anelect summarize C?.csv")
        .fails(2, &["row 1707", "different streams"]);
}

/// The frozen rows with another delimiter and line end, and each field changed by `respell`.
fn saved(delimiter: u8, end: csv::Terminator, respell: impl Fn(&str) -> String) -> String {
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .terminator(end)
        .from_writer(Vec::new());
    let rows = frozen("rows-v1.csv");
    for record in csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(rows.as_bytes())
        .records()
    {
        writer
            .write_record(record.unwrap().iter().map(&respell))
            .unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

#[test]
fn files_saved_by_a_spreadsheet_read_the_same() {
    use csv::Terminator::{Any, CRLF};
    let german = |field: &str| match field {
        "true" => "WAHR".into(),
        "false" => "FALSCH".into(),
        _ if field.parse::<f64>().is_ok() => field.replace('.', ","),
        _ => field.to_owned(),
    };
    let shouted = |field: &str| {
        if field.parse::<bool>().is_ok() {
            field.to_uppercase()
        } else {
            field.into()
        }
    };
    let floats = |field: &str| {
        if field.parse::<u32>().is_ok() {
            format!("{field}.0")
        } else {
            field.into()
        }
    };
    let utf16 = |text: String| {
        format!("\u{feff}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>()
    };
    let scratch = Scratch::new();
    for bytes in [
        format!("\u{feff}{}", saved(b',', CRLF, shouted)).into_bytes(),
        format!(
            "sep=;\r\nMy results;;\r\n\r\n{};;;\r\n",
            saved(b';', CRLF, german)
        )
        .into_bytes(),
        saved(b',', Any(b'\r'), floats).trim_end().into(),
        utf16(saved(b'\t', CRLF, shouted)),
        utf16(frozen("rows-v1.jsonl").replace('\n', "\r\n\r\n")),
    ] {
        scratch.write("rows.txt", bytes);
        assert_eq!(
            scratch.ok("anelect summarize rows.txt --by family --json"),
            frozen("summary-v1.json")
        );
    }
}

#[test]
fn what_is_no_result_is_refused() {
    let scratch = Scratch::new();
    scratch.ok(&format!("{RINGS} --out rows.csv; {RINGS} --out rows.jsonl"));
    let cases: [(&str, &[&str]); 13] = [
        (
            "sed 's/,7.693053,/,,/' \"$ROOT/tests/experiment/frozen/rows-v1.csv\" | anelect \
             summarize",
            &["line 2", "moves_log10"],
        ),
        ("anelect summarize spec.json", &["spec.json", "line 1"]),
        (
            "anelect summarize connected7.g6",
            &["neither JSON Lines nor a CSV header"],
        ),
        ("anelect summarize absent.csv", &["cannot read absent.csv"]),
        ("anelect summarize", &["no row"]),
        (
            "anelect summarize rows.csv --by node",
            &["did you mean \"nodes\"?"],
        ),
        (
            "anelect summarize rows.jsonl --where agent=2",
            &["did you mean \"agents\"?"],
        ),
        (
            "anelect summarize rows.csv --where agents=9",
            &["no row has"],
        ),
        (
            "sed '5s/false/maybe/' rows.csv | anelect summarize",
            &["line 5", "eligible", "maybe"],
        ),
        (
            "sed '5s/,/,,/' rows.csv | anelect summarize",
            &["line 5", "more fields"],
        ),
        (
            "sed '5s/.....$//' rows.jsonl | anelect summarize",
            &["line 5", "not a row"],
        ),
        (
            "anelect summarize rows.csv --out ./rows.csv",
            &["is the input"],
        ),
        (
            "anelect summarize rows.csv --chart cost.svg --plot cost",
            &["no row has an election"],
        ),
    ];
    for (script, words) in cases {
        scratch.run(script).fails(2, words);
    }
}

#[test]
fn damaged_files_never_cause_a_panic() {
    use rand::{Rng, SeedableRng};
    let (scratch, mut random) = (Scratch::new(), rand_chacha::ChaCha8Rng::seed_from_u64(1));
    let mut accepted = 0;
    for name in ["rows-v1.csv", "rows-v1.jsonl", "spec-v1.json"]
        .iter()
        .cycle()
        .take(3000)
    {
        let mut bytes = frozen(name).into_bytes();
        for _ in 0..random.random_range(1..4) {
            let pieces: [&[u8]; 10] = [
                b"",
                b"\"",
                b",",
                b"\n",
                b"\0",
                b"\xff",
                b"-",
                b"0",
                b"99999999999999999999",
                b"e99",
            ];
            let at = random.random_range(0..bytes.len() - 1);
            bytes.splice(
                at..at + random.random_range(0..2),
                pieces[random.random_range(0..10)].iter().copied(),
            );
        }
        scratch.write("damaged", &bytes);
        let mut summary = anelect::experiment::Summary::new(&["nodes", "leader"], &[]).unwrap();
        if summary
            .add_file(scratch.path("damaged"), &Default::default())
            .is_ok()
        {
            accepted += usize::from(
                summary.json().is_object()
                    && summary.text().lines().count() == summary.text().matches('\n').count(),
            );
        }
        accepted += usize::from(anelect::experiment::Batch::from_json(&bytes, "").is_ok());
    }
    assert!((100..2900).contains(&accepted), "{accepted}");
}

#[test]
fn a_chart_has_a_line_for_each_group() {
    let scratch = Scratch::new();
    scratch.ok("anelect batch spec.json --out rows.csv");
    for (plot, title) in [
        ("share", "Eligible configurations"),
        ("cost", "Cost of an election"),
    ] {
        scratch.ok(&format!(
            "anelect summarize rows.csv --by ports,nodes,agents --chart chart.svg --plot {plot}"
        ));
        let svg = scratch.read("chart.svg");
        let chart = roxmltree::Document::parse(&svg).unwrap();
        let texts: Vec<&str> = chart.descendants().filter_map(|node| node.text()).collect();
        for text in [
            title,
            "nodes",
            "random, agents = 2",
            "symmetric, agents = 3",
        ] {
            assert!(texts.contains(&text), "no {text} in {texts:?}");
        }
        // Two agents with equal views never elect, so they have a share but no cost.
        assert_eq!(texts.contains(&"symmetric, agents = 2"), plot == "share");
    }
}

#[test]
fn joined_files_may_have_different_columns() {
    let scratch = Scratch::new();
    for (name, flag) in [("a", ""), ("b", "--check"), ("c", "--timing")] {
        scratch.ok(&format!(
            "anelect batch --family ring --sizes 4 --count 3 {flag} --out {name}.csv"
        ));
    }
    let apart = scratch.ok("anelect summarize a.csv b.csv c.csv --json");
    assert!(apart.contains(r#""rows":3"#));
    for files in ["a.csv c.csv b.csv", "b.csv a.csv c.csv"] {
        assert_eq!(
            scratch.ok(&format!("cat {files} | anelect summarize --json")),
            apart
        );
    }
}

#[test]
fn table_and_chart_say_what_they_leave_out() {
    let scratch = Scratch::new();
    let batch = "anelect batch --family ring --sizes 4,6,8 --agents 0,1,3 --knowledge map";
    let chart = |flags: &str, plot: &str| {
        let ran = scratch.run(&format!(
            "{batch} {flags} 2>/dev/null | anelect summarize --chart c.svg --plot {plot}"
        ));
        (ran.stderr, scratch.read("c.svg"))
    };
    let (notes, svg) = chart("--max-stages 40", "cost");
    assert!(
        notes.contains("1 row passed a limit")
            && svg.contains("1 row passed a limit, at nodes = 8."),
        "{notes}"
    );
    assert!(!chart("--max-stages 40", "share").1.contains("limit"));
    assert!(chart("--shard 1/2", "cost").1.contains("incomplete"));
    let (notes, svg) = chart("", "cost");
    assert!(notes.is_empty() && !svg.contains("limit") && !svg.contains("incomplete"));
    scratch
        .run(&format!("{batch} | anelect summarize --chart -"))
        .fails(2, &["standard output"]);
}
