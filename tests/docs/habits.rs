//! What works in one command works in the others, and a wrong guess gets the advice that fits.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{Ran, case_path};

/// The commands that read a configuration and take one number for `--count`.
const COUNTING: [&str; 6] = ["check", "elect", "verify", "view", "draw", "convert"];
const REPORTING: [&str; 4] = ["check", "elect", "verify", "view"];

fn reading_commands() -> impl Iterator<Item = &'static str> {
    COUNTING.into_iter().chain(["placements"])
}

/// A scratch folder with `square.json`, which has agents, and `line.csv`, which has none.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let square = fs::read_to_string(case_path("square-three-agents")).unwrap();
        folder.write("square.json", &square);
        folder.write("line.csv", "a,b\nb,c\nc,d\nd,e\n");
        folder
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn sh(&self, script: &str) -> Ran {
        let binaries = Path::new(env!("CARGO_BIN_EXE_anelect")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", script]).current_dir(&self.0);
        shell.env("PATH", path).env_remove("CLICOLOR_FORCE");
        shell.output().unwrap().into()
    }

    /// The standard output of a script that must succeed.
    #[track_caller]
    fn stdout(&self, script: &str) -> String {
        let ran = self.sh(script);
        assert_eq!(ran.code, 0, "{script}: {ran:?}");
        ran.stdout
    }
}

/// The rest of the line that has `start`.
#[track_caller]
fn after<'a>(text: &'a str, start: &str) -> &'a str {
    let (_, rest) = text.split_once(start).expect(text);
    rest.lines().next().unwrap()
}

#[test]
fn a_count_places_agents_as_generate_does() {
    let folder = Folder::new();
    folder.stdout("anelect generate random 40 --count 5 --out big.json");
    let mut placements = Vec::new();
    for file in ["big.json", "line.csv", "big.json --ports random"] {
        for seed in 0..3 {
            let flags = format!("{file} --count 3 --seed {seed}");
            let generated = folder
                .sh(&format!("anelect generate --file {flags}"))
                .json();
            let converted = folder.sh(&format!("anelect convert {flags}")).json();
            assert_eq!(converted["agents"], generated["agents"], "{flags}");
            assert_eq!(converted["edges"], generated["edges"], "{flags}");
            placements.push(converted["agents"].clone());
        }
    }
    assert_ne!(placements[0], placements[1]);
}

#[test]
fn the_note_on_a_count_can_be_typed_back_in_every_command() {
    let folder = Folder::new();
    for command in COUNTING {
        let counted = folder.sh(&format!("anelect {command} line.csv --count 2 --seed 4"));
        let homes = after(&counted.stderr, "note: seed 4 places 2 agents at ");
        let named = format!("anelect {command} line.csv --agents {homes} --seed 4");
        assert_eq!(counted.stdout, folder.stdout(&named), "{command}");
    }
    let many = folder.sh("anelect generate ring 500 | anelect check - --count 400");
    let homes = after(&many.stderr, "400 agents at ");
    assert!(homes.ends_with(",...") && homes.len() < 200, "{homes}");
}

#[test]
fn a_count_sets_the_agents_of_the_file_aside() {
    let folder = Folder::new();
    let described = folder.sh("anelect convert square.json --count 2").json();
    let description = described["description"].as_str().unwrap();
    assert!(description.starts_with("Other agents"), "{description}");

    folder.write("apart.dot", "graph { a -- b -- c; d [agent=true] }");
    folder.write("typo.json", r#"{"edges": [[0, 1]], "agents": [9]}"#);
    folder.write("one.json", r#"{"edges": [], "agents": ["a"]}"#);
    for file in ["apart.dot --largest-component", "typo.json", "one.json"] {
        folder.stdout(&format!("anelect check {file} --count 1"));
    }
}

#[test]
fn a_bad_count_names_the_flag_and_the_cause() {
    let folder = Folder::new();
    for (flags, cause) in [
        ("--count 0", "at least one agent"),
        ("--count 5", "5 agents do not fit on 4 nodes"),
        ("--count 2-3", "`placements` and `batch` take several"),
        ("--count 2 --agents 0,1", "cannot be used with"),
    ] {
        let ran = folder.sh(&format!("anelect elect square.json {flags}"));
        ran.fails(2, &["--count", cause]);
    }
}

#[test]
fn the_command_that_repeats_a_run_keeps_the_count() {
    let folder = Folder::new();
    // Two agents on this square are never eligible.
    let refused = folder.sh("anelect verify square.json --count 2 --seed 5");
    let repeat = after(&refused.stdout, "To repeat this run: ");
    assert_eq!(
        repeat,
        "anelect elect square.json --count 2 --seed 5 --force"
    );
    let repeated = folder.sh(repeat);
    repeated.fails(1, &[after(&refused.stderr, "note: "), repeat]);
}

#[test]
fn a_lone_number_may_have_been_meant_as_a_count() {
    let folder = Folder::new();
    let note = "note: --agents 3 is one agent, at node 3; for 3 agents, use --count 3\n";
    for command in reading_commands() {
        let run = |arguments: &str| folder.sh(&format!("anelect {command} {arguments}"));
        run("square.json --agents 3").fails(0, &[note]);
        run("line.csv --agents 3").fails(2, &["unknown node 3", "for 3 agents, use --count 3"]);
        for arguments in [
            "square.json --agents 1",
            "square.json --agents 3,9",
            "square.json --agents 3 --graph 2",
        ] {
            let stderr = run(arguments).stderr;
            assert!(!stderr.contains("use --count"), "{command}: {stderr}");
        }
    }
}

#[test]
fn a_graph_without_agents_is_offered_both_flags() {
    let folder = Folder::new();
    for command in ["check", "elect", "verify", "draw --evidence"] {
        let ran = folder.sh(&format!("anelect {command} line.csv"));
        ran.fails(2, &["no agent", "--agents a,b", "--count 2"]);
    }
}

#[test]
fn the_name_of_an_example_gets_a_command_that_works() {
    let folder = Folder::new();
    for command in reading_commands() {
        let wanted = format!("anelect example path3 | anelect {command} - --seed 1");
        for name in ["path3", "path3.json", "configs/path3.json", "paht3"] {
            let ran = folder.sh(&format!("anelect {command} {name} --seed 1"));
            ran.fails(2, &["cannot read", "bundled example"]);
            assert_eq!(after(&ran.stderr, "use: "), wanted);
        }
        folder.stdout(&wanted);
    }
    for name in ["square", "square-3-agents", "Square-Three-Agent.json"] {
        let ran = folder.sh(&format!("anelect elect {name}"));
        ran.fails(2, &["if you mean the bundled example square-three-agents"]);
    }
}

#[test]
fn the_name_of_a_family_gets_a_command_that_works() {
    let folder = Folder::new();
    for command in reading_commands() {
        let ran = folder.sh(&format!("anelect {command} ring"));
        let wanted = format!("anelect generate ring SIZE | anelect {command} -");
        ran.fails(2, &["family", &wanted]);
    }
    for (typed, wanted) in [
        (
            "check star 6 --count 3",
            "star 6 | anelect check - --count 3",
        ),
        ("view --json petersen", "petersen | anelect view --json -"),
    ] {
        let ran = folder.sh(&format!("anelect {typed}"));
        let advice = after(&ran.stderr, "use: ");
        assert_eq!(advice, format!("anelect generate {wanted}"));
        folder.stdout(advice);
    }
    let twice = folder.sh("anelect elect --adversary random random");
    assert!(twice.stderr.ends_with("| anelect elect -\n"), "{twice:?}");
}

#[test]
fn a_file_comes_before_any_guess() {
    let folder = Folder::new();
    folder.write("ring", &folder.read("square.json"));
    folder.stdout("anelect check ring");
    for name in ["absent.json", "data/path3.json", "graph"] {
        let ran = folder.sh(&format!("anelect check {name}"));
        assert!(ran.code == 2 && !ran.stderr.contains("use:"), "{ran:?}");
    }
}

#[test]
fn a_pipe_without_a_dash_is_told_of_it() {
    let folder = Folder::new();
    for command in reading_commands() {
        let ran = folder.sh(&format!("cat square.json | anelect {command} --seed 1"));
        ran.fails(
            2,
            &["standard input", &format!("anelect {command} - --seed 1")],
        );
    }
}

#[test]
fn every_report_goes_to_a_file_as_to_standard_output() {
    let folder = Folder::new();
    let more = ["elect --trace", "elect --count 3 --ports 1 -v"];
    for command in REPORTING.into_iter().chain(more) {
        let start = format!("anelect example path3 | anelect {command} -");
        let text = folder.stdout(&start);
        let json = folder.stdout(&format!("{start} --json"));
        assert_eq!(folder.stdout(&format!("{start} --to text -o -")), text);
        assert_eq!(folder.stdout(&format!("{start} --to json")), json);
        for (flags, name, wanted) in [
            ("", "report.txt", &text),
            ("", "report.json", &json),
            ("--json", "report.log", &json),
        ] {
            let script = format!("export CLICOLOR_FORCE=1; {start} {flags} --out {name}");
            assert_eq!(folder.stdout(&script), "");
            assert_eq!(&folder.read(name), wanted, "{script}");
        }
    }
}

#[test]
fn a_refusal_goes_to_the_file_too() {
    let folder = Folder::new();
    for command in ["check", "elect", "verify"] {
        let start = format!("anelect {command} square.json --agents 0,1");
        let ran = folder.sh(&format!("{start} -o refusal.txt"));
        assert_eq!((ran.code, ran.stdout.as_str()), (1, ""));
        assert_eq!(folder.read("refusal.txt"), folder.sh(&start).stdout);
    }
}

#[test]
fn a_report_replaces_no_other_file_of_its_command() {
    let folder = Folder::new();
    for command in REPORTING {
        let run = |out: &str| folder.sh(&format!("anelect {command} square.json -o {out}"));
        run("square.json").fails(2, &["is the input"]);
        run("report.svg").fails(2, &[".txt", "--to"]);
    }
    let both = folder.sh("anelect elect square.json -o run.json --record run.json");
    both.fails(2, &["the same file"]);
    let square: Value = serde_json::from_str(&folder.read("square.json")).unwrap();
    assert_eq!(square["agents"], json!([0, 1, 2]));
}

#[test]
fn a_natural_guess_means_the_same_and_stays_out_of_the_help() {
    let folder = Folder::new();
    for (start, usual, guess) in [
        ("view square.json", "--node 1", "--view 1"),
        ("draw square.json", "--view 1", "--node 1"),
        ("draw square.json", "--to dot", "--to gv"),
        ("placements square.json", "--to table", "--to text"),
        ("placements square.json", "--json", "--to json"),
        ("placements square.json", "--count 2", "--counts 2"),
        ("check square.json", "--to text", "--to table"),
        ("check square.json", "--agents 1", "--agent 1"),
        (
            "elect square.json",
            "--adversary solo",
            "--adversaries solo",
        ),
        (
            "elect square.json",
            "--algorithm beacon",
            "--algorithms beacon",
        ),
        ("batch --family ring", "--sizes 4", "--size 4"),
        ("batch --family ring --sizes 4", "--to jsonl", "--to json"),
        ("batch --family ring --sizes 4", "--to jsonl", "--json"),
        (
            "batch --family ring --sizes 4 | anelect summarize",
            "--to text",
            "--to table",
        ),
        ("convert square.json", "--to dot", "--to gv"),
        ("generate ring 4", "--to json", "--json"),
        ("generate ring 4", "--out -", "--output -"),
        ("example", "path3", "path3.json"),
        ("", "example", "examples"),
        ("", "summarize --help", "summarise --help"),
    ] {
        let run = |end: &str| folder.stdout(&format!("anelect {start} {end}"));
        assert_eq!(run(guess), run(usual), "{start} {guess}");
    }
    for listing in ["elect --help", "man elect", "completions bash"] {
        let text = folder.stdout(&format!("anelect {listing}"));
        assert!(!text.contains("-adversaries"), "{listing}");
    }
    for command in ["man elect", "completions fish"] {
        folder.stdout(&format!("anelect {command} -o saved"));
        assert_eq!(
            folder.read("saved"),
            folder.stdout(&format!("anelect {command}"))
        );
    }
}

#[test]
fn a_flag_of_another_command_is_traced_to_it() {
    let folder = Folder::new();
    for (typed, tip, wrong_tip) in [
        (
            "verify square.json --force",
            "but for elect, batch",
            "--format",
        ),
        (
            "verify square.json --engine walk",
            "but for elect",
            "--encoding",
        ),
        (
            "generate ring 5 --algorithm beacon",
            "but for elect, verify",
            "--arity",
        ),
        ("check square.json -v", "'-v' is not for check", "-- -v"),
        (
            "elect --file square.json",
            "anelect elect FILE",
            "--max-file-size",
        ),
        (
            "elect --family ring",
            "anelect generate FAMILY",
            "-- --family",
        ),
        ("elect square.json --agents 0 1 2", "commas", "family"),
        ("elect square.json --seeds 2", "exists: '--seed'", "commas"),
        ("elect square.json --ports random 5", "'5'", "family"),
        ("man elec", "did you mean \"elect\"", "check"),
    ] {
        let ran = folder.sh(&format!("anelect {typed}"));
        ran.fails(2, &[tip]);
        assert!(!ran.stderr.contains(wrong_tip), "{ran:?}");
    }
}

#[test]
fn the_help_has_its_headings_in_one_order() {
    let order = [
        "Options:",
        "Output:",
        "The run:",
        "Limits:",
        "Repairing the graph:",
        "Reading the file:",
    ];
    let folder = Folder::new();
    for command in reading_commands() {
        let help = folder.stdout(&format!("anelect {command} -h"));
        let headings = help
            .lines()
            .filter_map(|line| order.iter().position(|&known| known == line));
        let headings: Vec<usize> = headings.collect();
        assert!(headings.len() >= 3 && headings.is_sorted(), "{help}");
    }
}
