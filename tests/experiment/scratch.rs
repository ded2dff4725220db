//! A folder in which shell commands find `anelect`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::common::{Ran, root};

pub const EXAMPLE: &str = r#"{
  "graphs": [{"family": "ring", "sizes": [4, 6, 8], "ports": ["symmetric", "random"]}],
  "agents": [2, 3],
  "adversaries": ["synchronous", "random"],
  "seeds": 10
}"#;

/// A path whose node names are hard on shells, CSV and spreadsheets.
pub const AWKWARD: &str = r#"{"edges": [["=1+1", "two\nlines"], ["two\nlines", "a,\"b\" 'c'"], ["a,\"b\" 'c'", "007"], ["007", "é;x"]]}"#;

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    /// It has the example as spec.json, and the output of `geng -c 7` as connected7.g6.
    pub fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("spec.json", EXAMPLE);
        scratch.write("awkward.json", AWKWARD);
        scratch.write("connected7.g6", frozen("connected7.g6"));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn shell(&self, script: &str) -> Command {
        let binaries = Path::new(env!("CARGO_BIN_EXE_anelect")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script])
            .current_dir(self.0.path())
            .stdin(Stdio::null());
        shell
            .env("PATH", path)
            .env("ROOT", root())
            .env_remove("CLICOLOR_FORCE");
        shell
    }

    pub fn run(&self, script: &str) -> Ran {
        self.shell(script).output().unwrap().into()
    }

    /// The standard output of a script that must succeed.
    #[track_caller]
    pub fn ok(&self, script: &str) -> String {
        let ran = self.run(script);
        assert_eq!(ran.code, 0, "{script}: {}", ran.stderr);
        ran.stdout
    }

    #[track_caller]
    pub fn rows(&self, script: &str) -> Vec<Value> {
        self.ok(script)
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }
}

pub fn frozen(name: &str) -> String {
    std::fs::read_to_string(root().join("tests/experiment/frozen").join(name)).unwrap()
}

/// How many different values `rows` have in `columns`.
pub fn distinct(rows: &[Value], columns: &[&str]) -> usize {
    let key = |row: &Value| {
        columns
            .iter()
            .map(|column| row[column].to_string())
            .collect::<Vec<_>>()
    };
    rows.iter()
        .map(key)
        .collect::<std::collections::BTreeSet<_>>()
        .len()
}
