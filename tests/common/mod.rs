//! What the test suites share.
#![allow(dead_code)] // Each suite uses a part.

pub mod cancelling;

use std::path::{Path, PathBuf};
use std::process::Output;

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn case_path(name: &str) -> PathBuf {
    root().join(format!("configs/{name}.json"))
}

/// The known answers for the bundled configurations.
pub fn expected() -> Vec<serde_json::Value> {
    let lines = std::fs::read_to_string(root().join("tests/expected.jsonl")).unwrap();
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The binary, started in the project's root.
pub fn anelect() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_anelect"));
    command.current_dir(root()).env_remove("CLICOLOR_FORCE");
    command
}

/// A finished command.
#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code().expect("killed by a signal"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Asserts the exit code, and that standard error has each of `words`.
    #[track_caller]
    pub fn fails(&self, code: i32, words: &[&str]) {
        assert_eq!(self.code, code, "{self:?}");
        for word in words {
            assert!(self.stderr.contains(word), "no {word:?} in {self:?}");
        }
    }
}

pub fn run(args: &[&str]) -> Ran {
    run_with_input(args, "")
}

pub fn run_with_input(args: &[&str], input: impl Into<Vec<u8>>) -> Ran {
    anelect()
        .args(args)
        .write_stdin(input)
        .output()
        .unwrap()
        .into()
}
