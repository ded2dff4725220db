//! Times shell commands in a scratch folder.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use anyhow::{Context, ensure};

/// A figure is the median of this many runs.
const RUNS: usize = 3;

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
        let output = self.shell(Command::new("sh"), script, 0)?;
        Ok(String::from_utf8(output.stdout)?)
    }

    /// Measures `script`, which must exit with `code`.
    pub fn measure(&self, script: &str, code: i32) -> anyhow::Result<Cost> {
        let mut runs = (0..RUNS)
            .map(|_| self.once(script, code))
            .collect::<anyhow::Result<Vec<_>>>()?;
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
