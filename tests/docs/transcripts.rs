//! Runs the `console` blocks of each page in a scratch folder.
//!
//! A line that begins with `$ ` is a command, and the lines up to the next are what it prints on
//! standard output and standard error. In those, `...` stands for any lines and `[..]` for any text
//! in a line.

use std::path::Path;
use std::process::{Command, Stdio};

use rayon::prelude::*;

use crate::{common, pages};

/// The commands of a page, each with the lines that it should print.
fn commands(page: &str) -> Vec<(String, Vec<&str>)> {
    let mut commands: Vec<(String, Vec<&str>)> = Vec::new();
    for block in page.split("```console\n").skip(1) {
        let mut lines = block.lines().take_while(|line| *line != "```");
        while let Some(line) = lines.next() {
            let Some(command) = line.strip_prefix("$ ") else {
                commands
                    .last_mut()
                    .expect("a console block begins with a command")
                    .1
                    .push(line);
                continue;
            };
            let mut script = command.replace("cargo run --profile quick --", "anelect");
            while script.ends_with('\\')
                || command.contains("<<'EOF'") && !script.ends_with("\nEOF")
            {
                script = script + "\n" + lines.next().expect("an unfinished command");
            }
            commands.push((script, Vec::new()));
        }
    }
    commands
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((head, tail)) = pattern.split_once("[..]") else {
        return pattern == line;
    };
    line.strip_prefix(head).is_some_and(|rest| {
        (0..=rest.len())
            .filter_map(|cut| rest.get(cut..))
            .any(|rest| line_matches(tail, rest))
    })
}

fn matches(patterns: &[&str], lines: &[&str]) -> bool {
    match patterns {
        [] => lines.is_empty(),
        ["...", rest @ ..] => (0..=lines.len()).any(|skipped| matches(rest, &lines[skipped..])),
        [pattern, rest @ ..] => {
            lines
                .first()
                .is_some_and(|line| line_matches(pattern, line))
                && matches(rest, &lines[1..])
        }
    }
}

/// Runs the commands of one page. Returns how many there are, and a complaint for each that
/// differs.
fn run_page(page: &Path) -> (usize, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    let samples = ["configs", "recipes", "examples"].map(|name| common::root().join(name));
    assert!(
        Command::new("cp")
            .arg("-R")
            .args(samples)
            .arg(folder.path())
            .status()
            .unwrap()
            .success()
    );
    let binaries = Path::new(env!("CARGO_BIN_EXE_anelect")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let text = std::fs::read_to_string(page).unwrap();
    let commands = commands(&text);
    let complaints = commands.iter().filter_map(|(script, expected)| {
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &format!("exec 2>&1\n{script}")])
            .current_dir(&folder)
            .stdin(Stdio::null());
        let printed = String::from_utf8(
            shell
                .env("PATH", &path)
                .env_remove("CLICOLOR_FORCE")
                .output()
                .unwrap()
                .stdout,
        )
        .unwrap();
        let lines: Vec<&str> = printed.lines().map(str::trim_end).collect();
        (!matches(expected, &lines))
            .then(|| format!("{}: `{script}` prints:\n{printed}", page.display()))
    });
    (commands.len(), complaints.collect())
}

#[test]
fn every_command_in_the_manual_prints_what_it_says() {
    let (counts, complaints): (Vec<usize>, Vec<Vec<String>>) =
        pages().par_iter().map(|page| run_page(page)).unzip();
    assert!(
        complaints.concat().is_empty(),
        "\n{}",
        complaints.concat().join("\n")
    );
    assert!(counts.iter().sum::<usize>() >= 30);
}

#[test]
fn patterns_match_no_more_than_they_say() {
    assert!(matches(&["a", "...", "d[..]f"], &["a", "b", "c", "def"]));
    assert!(
        !matches(&["a"], &["a", "b"])
            && !matches(&["a", "..."], &["b"])
            && !matches(&["d[..]f"], &["deg"])
    );
}
