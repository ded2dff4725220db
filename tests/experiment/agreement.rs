//! `generate`, `batch` and `summarize` keep the habits of the other commands.

use crate::scratch::Scratch;

const RINGS: &str = "anelect batch --family ring --sizes 4-7 --count 1-3 --all-placements \
    --ports symmetric,random --out rows.csv";

#[test]
fn every_heading_of_a_table_can_be_plotted() {
    let scratch = Scratch::new();
    scratch.ok(RINGS);
    let chart = |plot: &str| {
        scratch.ok(&format!(
            "anelect summarize rows.csv --chart c.svg --plot {plot}"
        ));
        scratch.read("c.svg")
    };
    let charts = |format: &str| {
        let table = scratch.ok(&format!("anelect summarize rows.csv --by '' --to {format}"));
        let headings = table.lines().next().unwrap().replace(',', " ");
        headings
            .split_whitespace()
            .map(chart)
            .collect::<std::collections::BTreeSet<_>>()
    };
    let (of_text, of_csv) = (charts("text"), charts("csv"));
    assert_eq!((of_text.len(), of_csv.len()), (12, 14));
    assert!(of_text.is_subset(&of_csv));
    assert_eq!(chart("moves"), chart("cost"));
}

#[test]
fn every_value_of_a_table_selects_its_rows() {
    let scratch = Scratch::new();
    scratch.ok(RINGS);
    let group = |flags: &str| {
        let script = format!("anelect summarize rows.csv --by '' --json {flags}");
        scratch.run(&script).json()["groups"][0].clone()
    };
    let all = group("");
    for (heading, clause) in [
        ("alone", "one_agent"),
        ("views", "different_views"),
        ("palindrome", "palindrome"),
        ("twins", "twins"),
        ("neither", "no_palindrome"),
    ] {
        let chosen = group(&format!("--where decided_by={heading}"));
        assert_eq!(chosen["rows"], all[format!("by_{clause}")]);
        assert_eq!(chosen, group(&format!("--where 'Decided by={clause}'")));
    }
    assert_eq!(group("--where stages=-"), group("--where Eligible=no"));
    scratch
        .run("anelect summarize rows.csv --by neither")
        .fails(2, &["--where decided_by=neither"]);

    scratch.ok("anelect batch --file awkward.json --count 1 --all-placements --out names.csv");
    let table = scratch.ok(r"anelect summarize names.csv --by leader --where 'leader=two\nlines'");
    assert!(table.lines().nth(1).unwrap().starts_with(r"two\nlines"));
}

#[test]
fn the_arguments_of_another_command_get_advice() {
    let scratch = Scratch::new();
    for (command, advice) in [
        ("batch --family ring 6", "--sizes 6"),
        ("batch --family ring 6 8", "--sizes 6,8"),
        ("batch torus 3x4", "--family torus --sizes 3x4"),
        ("batch --family ring", "--sizes"),
        ("batch awkward.json", "--file"),
        ("batch spec.json spec.json", "one spec"),
        ("batch --family ring --sizes 4 --format csv", "--to"),
        ("generate awkward.json", "--file"),
    ] {
        scratch
            .run(&format!("anelect {command}"))
            .fails(2, &[advice]);
    }
    let rows = scratch.rows("anelect batch --family ring --sizes 4 --check --seed 7");
    assert_eq!((rows.len(), &rows[0]["seed"]), (1, &7.into()));
}

#[test]
fn the_recipes_refuse_a_pipe() {
    let scratch = Scratch::new();
    scratch.write("piped.json", r#"{"graphs": [{"graph6": "-"}]}"#);
    for recipe in ["parallel.sh", "slurm.sbatch"] {
        for (spec, advice) in [("-", "save the spec"), ("piped.json", "graphs.g6")] {
            let script = format!(
                "echo Bw | SLURM_ARRAY_TASK_ID=1 sh \"$ROOT/recipes/{recipe}\" {spec} 2 rows"
            );
            scratch.run(&script).fails(2, &[advice]);
        }
    }
}

#[test]
fn notes_on_agents_are_those_of_check() {
    let scratch = Scratch::new();
    scratch.write(
        "path.gml",
        r#"graph [ node [ id 1 label "Oslo" ] node [ id 2 label "3" ] node [ id 3 ]
        edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]"#,
    );
    let said = scratch.run("anelect check path.gml --agents Oslo,3").stderr;
    let notes = said.lines().filter_map(|line| line.strip_prefix("note: "));
    let notes: Vec<&str> = notes.filter(|note| note.contains("label")).collect();
    assert_eq!(notes.len(), 2, "{said}");
    for command in ["generate", "batch --seeds 300 --check"] {
        let run = |agents| {
            scratch.run(&format!(
                "anelect {command} --file path.gml --agents {agents}"
            ))
        };
        let said = run("Oslo,3").stderr;
        assert!(
            notes.iter().all(|note| said.matches(note).count() == 1),
            "{said}"
        );
        run("2").fails(0, &["for 2 agents, use --count 2"]);
    }
}

#[test]
fn ports_may_count_from_1() {
    let scratch = Scratch::new();
    scratch.write("one.json", r#"{"edges": [[0, 1, 1, 2], [1, 1, 2, 1]]}"#);
    let edges = |command: &str| scratch.run(command).json()["edges"].clone();
    let expected = edges("anelect convert one.json --agents 0 --ports-from-1");
    assert_eq!(
        edges("anelect generate --file one.json --ports-from-1"),
        expected
    );
    let row = scratch
        .rows("anelect batch --file one.json --check --ports-from-1")
        .remove(0);
    assert_eq!(row["status"], "ok");
    let repeat = row["repeat"].as_str().unwrap();
    assert_eq!(edges(repeat.split(" | ").next().unwrap()), expected);

    let refused = scratch.run("anelect batch --file one.json --check");
    assert!(refused.stderr.contains("--ports-from-1") && !refused.stderr.contains("convert"));
    assert!(
        refused.json()["error"]
            .as_str()
            .unwrap()
            .ends_with("on the file first")
    );
    assert_ne!(refused.json()["batch"], row["batch"]);
}
