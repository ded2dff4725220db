//! Benchmarks of `check`: against OpenFst, on the palindrome clause, and at its limits.

#[path = "../../tests/check/families.rs"]
mod families;
#[path = "../../tests/reference/mod.rs"]
mod reference;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::hint::black_box;
use std::io::{BufWriter, Write};
use std::time::Instant;

use anelect::{Configuration, eligibility, formats};

use crate::measure::{Bench, Cost};
use families::Case;

const CHECK: &str = "anelect check graph.json --json";

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    views(bench)?;
    palindromes(bench)?;
    limits(bench)?;
    small_graphs()
}

fn views(bench: &Bench) -> anyhow::Result<()> {
    for nodes in [100_000, 1_000_000] {
        let random = format!(
            "random {nodes} --edges {} --ports random --count 32",
            2 * nodes
        );
        for recipe in [random, format!("almost-oriented-ring {nodes}")] {
            beside_openfst(bench, &recipe, &recipe, 0)?;
        }
        let star = format!("star {nodes} --ports random --count {}", nodes / 2);
        generated(bench, &star, 0)?.print(&star, "");
    }
    // With twins, `check` has to go over the whole graph.
    for nodes in [250_000, 1_000_000] {
        let ring = format!("ring {nodes} --ports oriented --agents 0,{}", nodes / 2);
        beside_openfst(bench, &format!("twins: {ring}"), &ring, 1)?;
        bench.prepare(&format!(
            "anelect generate random {} --edges {nodes} --out base.json",
            nodes / 2
        ))?;
        let cover = "cover 2 --base base.json --fibre --count 2";
        beside_openfst(
            bench,
            &format!("twins: double cover of a random graph, {nodes} nodes"),
            cover,
            1,
        )?;
    }
    Ok(())
}

fn beside_openfst(bench: &Bench, input: &str, recipe: &str, code: i32) -> anyhow::Result<()> {
    let ours = generated(bench, recipe, code)?;
    write_automaton(
        bench,
        &formats::read_json(&fs::read(bench.path("graph.json"))?)?,
    )?;
    let theirs = bench.measure(
        "fstcompile --acceptor graph.txt | fstminimize > least.fst",
        0,
    )?;
    ours.print(
        input,
        &format!(
            "{:.1} times as fast as OpenFst",
            theirs.seconds / ours.seconds
        ),
    );
    theirs.print(input, "OpenFst: fstcompile, fstminimize");
    Ok(())
}

fn generated(bench: &Bench, recipe: &str, code: i32) -> anyhow::Result<Cost> {
    bench.prepare(&format!("anelect generate {recipe} --out graph.json"))?;
    bench.measure(CHECK, code)
}

/// The graph in OpenFst's text format, with pairs of ports as letters and agents as final states.
fn write_automaton(bench: &Bench, configuration: &Configuration) -> anyhow::Result<()> {
    let mut out = BufWriter::new(File::create(bench.path("graph.txt"))?);
    let mut letters = BTreeMap::new();
    for (node, row) in reference::ports(configuration).iter().enumerate() {
        for (exit, &(far, entry)) in row.iter().enumerate() {
            let fresh = letters.len() + 1;
            writeln!(
                out,
                "{node} {far} {}",
                letters.entry((exit, entry)).or_insert(fresh)
            )?;
        }
    }
    for home in configuration.homes() {
        writeln!(out, "{home}")?;
    }
    Ok(out.flush()?)
}

fn palindromes(bench: &Bench) -> anyhow::Result<()> {
    let table = |graph: &str, cases: Vec<Case>| {
        cases.iter().try_for_each(|case| {
            save(bench, case)?;
            let cost = bench.measure(CHECK, i32::from(!case.eligible))?;
            let report: serde_json::Value = serde_json::from_str(&cost.stdout)?;
            let evidence = match report["palindrome"]["trail"].as_array() {
                Some(ports) => format!("palindrome of length {}", ports.len() / 2),
                None => report["no_palindrome"]
                    .as_str()
                    .unwrap_or("undecided")
                    .replace('_', " "),
            };
            let verdict = if case.eligible {
                "eligible"
            } else {
                "not eligible"
            };
            cost.print(
                &format!("{graph}, {}", case.name),
                &format!("{verdict}; {evidence}"),
            );
            anyhow::Ok(())
        })
    };
    table("hypercube", families::on_a_cube(16))?;
    table("alternating ring", families::on_a_ring(100_000))?;
    table("alternating ring", families::on_a_ring(1_000_000))?;
    for nodes in [2_000, 20_000, 200_000] {
        table("three matchings", families::on_matchings(nodes))?;
    }
    table("three matchings", vec![families::on_a_product(40, 50)])?;
    table(
        "four matchings",
        vec![
            families::over_a_cube(125, 1),
            families::over_a_cube(12_500, 250),
        ],
    )
}

fn save(bench: &Bench, case: &Case) -> anyhow::Result<()> {
    let mut out = BufWriter::new(File::create(bench.path("graph.json"))?);
    formats::write_json(&case.configuration, &mut out)?;
    Ok(out.flush()?)
}

fn limits(bench: &Bench) -> anyhow::Result<()> {
    let case = families::on_a_product(200, 250);
    save(bench, &case)?;
    let refusal = |command: &str| bench.measure(&format!("ulimit -v 2097152; {command}"), 3);
    refusal(CHECK)?.print(
        &format!("three matchings, {}", case.name),
        "refused at the search limit",
    );
    refusal("anelect view graph.json --depth 1000000000000000000")?
        .print("a view of depth 10^18", "refused");
    Ok(())
}

/// What a batch pays for each row, without reading or writing.
fn small_graphs() -> anyhow::Result<()> {
    const ROUNDS: usize = 50;
    let samplers = [reference::random_configuration, reference::random_cover];
    for (kind, sample) in ["random ports", "equal views"].into_iter().zip(samplers) {
        let samples = (0..).map(|seed| sample(seed, 8));
        let samples: Vec<_> = samples
            .filter(|sample| sample.network().node_count() >= 6)
            .take(10_000)
            .collect();
        let started = Instant::now();
        for sample in std::iter::repeat_n(&samples, ROUNDS).flatten() {
            black_box(eligibility::check(sample)?);
        }
        let (checks, seconds) = (ROUNDS * samples.len(), started.elapsed().as_secs_f64());
        let each = 1e6 * seconds / checks as f64;
        println!(
            "| {checks} graphs of 6 to 8 nodes, {kind} | {seconds:.2} s | | {each:.1} µs each, in \
             process |"
        );
    }
    Ok(())
}
