//! Benchmarks of `batch` and `summarize`.

use anyhow::ensure;

use crate::measure::{Bench, Cost};

const MILLION: u64 = 1_000_000;

/// A million checks each, of graphs on about ten nodes.
const CHECKS: [(&str, &str); 3] = [
    (
        "rings, random ports",
        "--family ring --sizes 6-10 --ports random --count 2,3 --seeds 100000",
    ),
    (
        "alternating rings (palindromes)",
        "--family ring --sizes 6-14:2 --count 3,4 --seeds 100000",
    ),
    (
        "a new cubic graph for each row",
        "--family regular --sizes 10 --ports random --count 3 --seeds 1000000",
    ),
];

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    for (input, flags) in CHECKS {
        one_core(
            bench,
            &format!("10^6 checks, {input}"),
            &format!("anelect batch --check {flags}"),
            MILLION,
        )?;
    }
    // One of the connected graphs on 9 nodes, as often as `geng` would give others.
    bench.prepare("yes 'HCQf@rK' | head -n 1000000 > graphs.g6")?;
    one_core(
        bench,
        "10^6 checks, graph6 on standard input",
        "<graphs.g6 anelect batch --check",
        MILLION,
    )?;
    let elections =
        "anelect batch --family regular --sizes 10 --ports random --count 3 --seeds 10000";
    one_core(
        bench,
        "10^4 elections, cubic graphs on 10 nodes",
        elections,
        10_000,
    )?;

    let batch = format!("anelect batch --check {}", CHECKS[0].1);
    let tenth = bench.measure(
        &format!("rm -f rows.jsonl; {batch} --shard 1/10 --out rows.jsonl"),
        0,
    )?;
    report(&tenth, "10^5 checks, all cores", MILLION / 10);
    for file in ["rows.jsonl", "rows.csv"] {
        let write = format!("{batch} --out {file}");
        report(
            &bench.measure(&format!("rm -f {file}; {write}"), 0)?,
            &format!("10^6 checks to {file}, all cores"),
            MILLION,
        );
        report(
            &bench.measure(&write, 0)?,
            &format!("resuming the complete {file}"),
            MILLION,
        );
        report(
            &bench.measure(&format!("anelect summarize {file}"), 0)?,
            &format!("summarizing {file}"),
            MILLION,
        );
    }
    Ok(())
}

/// Measures `batch` with all its threads, the planning and the writing one too, held to one core.
fn one_core(bench: &Bench, input: &str, batch: &str, rows: u64) -> anyhow::Result<()> {
    let pin = "taskset -cp \"$(taskset -cp $$ | grep -o '[0-9]*$')\" $$";
    let cost = bench.measure(
        &format!("{pin}; rm -f rows.jsonl; {batch} --jobs 1 --out rows.jsonl"),
        0,
    )?;
    let sound = bench.prepare("grep -c '\"status\":\"ok\"' rows.jsonl")?;
    ensure!(
        sound.trim() == rows.to_string(),
        "`{batch}` wrote {} sound rows, not {rows}",
        sound.trim()
    );
    report(&cost, &format!("{input}, one core"), rows);
    Ok(())
}

fn report(cost: &Cost, input: &str, rows: u64) {
    cost.print(
        input,
        &format!("{:.0} rows a second", rows as f64 / cost.seconds),
    );
}
