//! Times shell commands in a scratch folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use anyhow::{Context, ensure};
use serde_json::Value;

/// A figure is the median of this many runs.
const RUNS: usize = 3;

/// The folder of the bundled configurations.
pub const CONFIGS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/configs");

// The exit codes of `anelect`.
pub const DONE: i32 = 0;
pub const NOT_ELIGIBLE: i32 = 1;
pub const PAST_A_LIMIT: i32 = 3;

/// `script`, with a cap on its address space.
pub fn within_gib(gibibytes: u64, script: &str) -> String {
    let kibibytes = gibibytes << 20;
    format!("ulimit -v {kibibytes}; {script}")
}

/// The `moves` of a part of a report, which is a decimal string.
pub fn moves(part: &Value) -> anyhow::Result<f64> {
    let digits = part["moves"].as_str().context("the report has no moves")?;
    Ok(digits.parse()?)
}

/// A scratch folder in which `anelect` is the binary under test.
pub struct Bench(tempfile::TempDir);

/// The cost of one command.
pub struct Cost {
    pub seconds: f64,
    /// The peak resident memory of its largest process.
    pub mebibytes: f64,
    pub stdout: String,
}

impl Cost {
    /// What the command printed under `--json`.
    pub fn report(&self) -> anyhow::Result<Value> {
        Ok(serde_json::from_str(&self.stdout)?)
    }

    /// Prints a row of the table.
    pub fn print(&self, input: &str, note: &str) {
        println!(
            "| {input} | {:.2} s | {:.0} MiB | {note} |",
            self.seconds, self.mebibytes
        );
    }
}

impl Bench {
    pub fn new() -> anyhow::Result<Self> {
        Ok(Self(tempfile::tempdir()?))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Runs `script` once, unmeasured, and returns what it printed.
    pub fn prepare(&self, script: &str) -> anyhow::Result<String> {
        let output = self.shell(Command::new("sh"), script, DONE)?;
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Has `anelect generate` write `in.json`.
    pub fn generate(&self, arguments: &str) -> anyhow::Result<()> {
        self.prepare(&format!("anelect generate {arguments} --out in.json"))?;
        Ok(())
    }

    /// Measures `script`, which must exit with `code`.
    pub fn measure(&self, script: &str, code: i32) -> anyhow::Result<Cost> {
        let mut runs = Vec::new();
        for _ in 0..RUNS {
            runs.push(self.once(script, code)?);
        }
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        Ok(runs.swap_remove(RUNS / 2))
    }

    /// Measures one run of `script`.
    pub fn once(&self, script: &str, code: i32) -> anyhow::Result<Cost> {
        let mut time = Command::new("time");
        time.args(["-q", "-f", "%M", "-o", "peak.txt", "sh"]);
        let started = Instant::now();
        let output = self.shell(time, script, code)?;
        let seconds = started.elapsed().as_secs_f64();
        let kibibytes: f64 = std::fs::read_to_string(self.path("peak.txt"))?
            .trim()
            .parse()?;
        Ok(Cost {
            seconds,
            mebibytes: kibibytes / 1024.0,
            stdout: String::from_utf8(output.stdout)?,
        })
    }

    fn shell(&self, mut shell: Command, script: &str, code: i32) -> anyhow::Result<Output> {
        let binaries = Path::new(env!("CARGO_BIN_EXE_anelect"))
            .parent()
            .context("the binary has no folder")?;
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH")?);
        let output = shell
            .args(["-c", script])
            .current_dir(self.0.path())
            .env("PATH", path)
            .output();
        let output = output.with_context(|| format!("cannot start {:?}", shell.get_program()))?;
        ensure!(
            output.status.code() == Some(code),
            "`{script}`: {}\n{}",
            output.status,
            String::from_utf8_lossy(&output.stderr)
        );
        Ok(output)
    }
}
