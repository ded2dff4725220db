//! Whole-process benchmarks: `cargo bench`, or `cargo bench -- check elect` for some of the groups.
//!
//! Needs GNU time, and OpenFst's tools for the baseline of `check`.

mod batch;
mod beacon;
mod bound;
mod check;
mod elect;
mod measure;
mod readers;

use measure::Bench;

type Group = fn(&Bench) -> anyhow::Result<()>;

fn main() -> anyhow::Result<()> {
    let groups: [(&str, Group); 7] = [
        ("check", check::run),
        ("readers", readers::run),
        ("elect", elect::run),
        ("bound", bound::run),
        ("beacon", beacon::run),
        ("evade", beacon::evade),
        ("batch", batch::run),
    ];
    let chosen: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    for (name, run) in groups {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            println!("\n## {name}\n\n| Input | Time | Memory | Note |\n|---|---|---|---|");
            run(&Bench::new()?)?;
        }
    }
    Ok(())
}
