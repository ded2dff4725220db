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

use crate::measure::{Bench, Cost, DONE, NOT_ELIGIBLE, PAST_A_LIMIT, within_gib};
use families::Case;

const CHECK: &str = "anelect check in.json --json";

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    views(bench)?;
    palindromes(bench)?;
    limits(bench)?;
    small_graphs()
}

fn views(bench: &Bench) -> anyhow::Result<()> {
    for nodes in [100_000, 1_000_000] {
        let edges = 2 * nodes;
        let random = format!("random {nodes} --edges {edges} --ports random --count 32");
        for recipe in [random, format!("almost-oriented-ring {nodes}")] {
            beside_openfst(bench, &recipe, &recipe, DONE)?;
        }
        let star = format!("star {nodes} --ports random --count {}", nodes / 2);
        check_generated(bench, &star, DONE)?.print(&star, "");
    }
    // With twins, `check` has to go over the whole graph.
    for nodes in [250_000, 1_000_000] {
        let half = nodes / 2;
        let ring = format!("ring {nodes} --ports oriented --agents 0,{half}");
        beside_openfst(bench, &format!("twins: {ring}"), &ring, NOT_ELIGIBLE)?;

        let base = format!("anelect generate random {half} --edges {nodes} --out base.json");
        bench.prepare(&base)?;
        let input = format!("twins: double cover of a random graph, {nodes} nodes");
        let cover = "cover 2 --base base.json --fibre --count 2";
        beside_openfst(bench, &input, cover, NOT_ELIGIBLE)?;
    }
    Ok(())
}

fn beside_openfst(bench: &Bench, input: &str, recipe: &str, code: i32) -> anyhow::Result<()> {
    let ours = check_generated(bench, recipe, code)?;
    let configuration = formats::read_json(&fs::read(bench.path("in.json"))?)?;
    write_automaton(bench, &configuration)?;
    let minimize = "fstcompile --acceptor graph.txt | fstminimize > least.fst";
    let theirs = bench.measure(minimize, DONE)?;
    let ratio = theirs.seconds / ours.seconds;
    ours.print(input, &format!("{ratio:.1} times as fast as OpenFst"));
    theirs.print(input, "OpenFst: fstcompile, fstminimize");
    Ok(())
}

fn check_generated(bench: &Bench, recipe: &str, code: i32) -> anyhow::Result<Cost> {
    bench.generate(recipe)?;
    bench.measure(CHECK, code)
}

/// The graph in OpenFst's text format, with pairs of ports as letters and agents as final states.
fn write_automaton(bench: &Bench, configuration: &Configuration) -> anyhow::Result<()> {
    let mut out = BufWriter::new(File::create(bench.path("graph.txt"))?);
    let mut letters = BTreeMap::new();
    for (node, row) in reference::ports(configuration).iter().enumerate() {
        for (exit, &(far, entry)) in row.iter().enumerate() {
            let fresh = letters.len() + 1;
            let letter = letters.entry((exit, entry)).or_insert(fresh);
            writeln!(out, "{node} {far} {letter}")?;
        }
    }
    for home in configuration.homes() {
        writeln!(out, "{home}")?;
    }
    Ok(out.flush()?)
}

fn palindromes(bench: &Bench) -> anyhow::Result<()> {
    check_cases(bench, "hypercube", &families::on_a_cube(16))?;
    for nodes in [100_000, 1_000_000] {
        check_cases(bench, "alternating ring", &families::on_a_ring(nodes))?;
    }
    for nodes in [2_000, 20_000, 200_000] {
        check_cases(bench, "three matchings", &families::on_matchings(nodes))?;
    }
    check_cases(bench, "three matchings", &[families::on_a_product(40, 50)])?;
    let covers = [
        families::over_a_cube(125, 1),
        families::over_a_cube(12_500, 250),
    ];
    check_cases(bench, "four matchings", &covers)
}

fn check_cases(bench: &Bench, graph: &str, cases: &[Case]) -> anyhow::Result<()> {
    for case in cases {
        save(bench, case)?;
        let code = if case.eligible { DONE } else { NOT_ELIGIBLE };
        let cost = bench.measure(CHECK, code)?;
        let report = cost.report()?;
        let evidence = if let Some(ports) = report["palindrome"]["trail"].as_array() {
            format!("palindrome of length {}", ports.len() / 2)
        } else {
            let reason = report["no_palindrome"].as_str().unwrap_or("undecided");
            reason.replace('_', " ")
        };
        let not = if case.eligible { "" } else { "not " };
        let input = format!("{graph}, {}", case.name);
        cost.print(&input, &format!("{not}eligible; {evidence}"));
    }
    Ok(())
}

fn save(bench: &Bench, case: &Case) -> anyhow::Result<()> {
    let mut out = BufWriter::new(File::create(bench.path("in.json"))?);
    formats::write_json(&case.configuration, &mut out)?;
    Ok(out.flush()?)
}

fn limits(bench: &Bench) -> anyhow::Result<()> {
    let case = families::on_a_product(200, 250);
    save(bench, &case)?;
    let refusal = |command: &str| bench.measure(&within_gib(2, command), PAST_A_LIMIT);
    let input = format!("three matchings, {}", case.name);
    refusal(CHECK)?.print(&input, "refused at the search limit");
    let view = refusal("anelect view in.json --depth 1000000000000000000")?;
    view.print("a view of depth 10^18", "refused");
    Ok(())
}

/// Makes a configuration from a seed and a limit on its nodes.
type Sampler = fn(u64, usize) -> Configuration;

/// What a batch pays for each row, without reading or writing.
fn small_graphs() -> anyhow::Result<()> {
    const ROUNDS: usize = 50;
    let samplers: [(&str, Sampler); 2] = [
        ("random ports", reference::random_configuration),
        ("equal views", reference::random_cover),
    ];
    for (kind, sample) in samplers {
        let samples: Vec<Configuration> = (0..)
            .map(|seed| sample(seed, 8))
            .filter(|sample| sample.network().node_count() >= 6)
            .take(10_000)
            .collect();
        let started = Instant::now();
        for _ in 0..ROUNDS {
            for sample in &samples {
                black_box(eligibility::check(sample)?);
            }
        }
        let seconds = started.elapsed().as_secs_f64();
        let checks = ROUNDS * samples.len();
        let each = 1e6 * seconds / checks as f64;
        println!(
            "| {checks} graphs of 6 to 8 nodes, {kind} | {seconds:.2} s | | {each:.1} µs each, in \
             process |"
        );
    }
    Ok(())
}
