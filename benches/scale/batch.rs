//! Benchmarks of `batch`.

use crate::measure::Bench;

pub fn run(_bench: &Bench) -> anyhow::Result<()> {
    Ok(())
}
