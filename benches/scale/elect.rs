//! Elections: the targets, growth with size, and refusals.
//!
//! `ANELECT_BENCH_NETWORK` may name a graph file to take the place of the generated sparse network,
//! and `ANELECT_BENCH_BASELINE` another `anelect` binary to compare time and move counts with.

use anelect::wording::shell_word;
use anyhow::ensure;
use serde_json::{Value, json};

use crate::measure::Bench;

const CONFIGS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/configs");

/// What to call an input, and the arguments of `anelect generate` that make it.
const ELECTIONS: [(&str, &str); 10] = [
    (
        "random graph, 100 nodes, 200 edges, 32 agents",
        "random 100 --edges 200 --ports random --count 32",
    ),
    (
        "random graph, 1,000 nodes, 2,000 edges, 32 agents",
        "random 1000 --edges 2000 --ports random --count 32",
    ),
    (
        "random graph, 200 nodes, 20 agents",
        "random 200 --edges 400 --ports random --count 20",
    ),
    (
        "random graph, 200 nodes, 200 agents",
        "random 200 --edges 400 --ports random --count 200",
    ),
    (
        "10-dimensional hypercube, 5 agents",
        "hypercube 10 --agents 0,1,6,100,777",
    ),
    (
        "16-dimensional hypercube, 3 agents",
        "hypercube 16 --agents 0,1,6",
    ),
    (
        "alternating ring, 200 nodes, 5 agents",
        "ring 200 --ports alternating --agents 0,1,6,100,177",
    ),
    (
        "alternating ring, 2,000 nodes, 5 agents",
        "ring 2000 --ports alternating --agents 0,1,6,100,177",
    ),
    (
        "alternating ring, 4 nodes, 3 agents, bound 10^6",
        "ring 4 --ports alternating --agents 0,1,2 --bound 1000000",
    ),
    (
        "complete graph, 500 nodes, 3 agents",
        "complete 500 --agents 0,1,250",
    ),
];

/// What to call a refusal, the arguments of `generate`, and those of `elect`.
const REFUSALS: [(&str, &str, &str); 8] = [
    (
        "random graph, 8,000 nodes (work)",
        "random 8000 --edges 16000 --ports random --count 3",
        "",
    ),
    (
        "random graph, 3,000 nodes, 2,000 agents (work)",
        "random 3000 --edges 6000 --ports random --count 2000",
        "",
    ),
    (
        "random graph, 100,000 nodes (work)",
        "random 100000 --edges 200000 --ports random --count 3",
        "",
    ),
    (
        "three random matchings, 200 nodes (stages)",
        "matchings 200 --count 3",
        "",
    ),
    (
        "10-dimensional hypercube, `--knowledge bound` (work)",
        "hypercube 10 --agents 0,1,6",
        "--knowledge bound",
    ),
    (
        "3 by 3 torus, `--knowledge bound` (work)",
        "torus 3x3 --agents 0,1,5",
        "--knowledge bound",
    ),
    (
        "path of 3 nodes, bound 10^18",
        "path 3 --ports in-order --agents 0,2",
        "--bound 1000000000000000000",
    ),
    (
        "random graph, 30 nodes, `--engine walk`",
        "random 30 --edges 60 --ports random --count 3",
        "--engine walk",
    ),
];

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    for (input, recipe) in ELECTIONS {
        bench.prepare(&format!("anelect generate {recipe} --out in.json"))?;
        elect(bench, input)?;
    }
    std::fs::copy(
        format!("{CONFIGS}/long-palindrome.json"),
        bench.path("in.json"),
    )?;
    elect(bench, "long-palindrome")?;
    beside_the_baseline(bench)?;
    large(bench)?;

    std::fs::copy(
        format!("{CONFIGS}/square-three-agents.json"),
        bench.path("in.json"),
    )?;
    for adversary in ["synchronous", "random"] {
        let cost = bench.measure(
            &format!("anelect elect in.json --json --engine walk --adversary {adversary}"),
            0,
        )?;
        let report: Value = serde_json::from_str(&cost.stdout)?;
        let agents = report["agents"].as_array().into_iter().flatten();
        let moves: f64 = agents
            .filter_map(|agent| agent["moves"].as_str()?.parse::<f64>().ok())
            .sum();
        let rate = format!("{:.0} million moves a second", moves / cost.seconds / 1e6);
        cost.print(
            &format!("square-three-agents, `--engine walk`, {adversary}"),
            &rate,
        );
    }

    for (input, recipe, flags) in REFUSALS {
        bench.prepare(&format!("anelect generate {recipe} --out in.json"))?;
        let script = format!("ulimit -v 2097152; anelect elect in.json --force {flags}");
        bench.measure(&script, 3)?.print(input, "refused");
    }
    for case in ["sun-stalled-relay", "random30"] {
        let script = format!("ulimit -v 2097152; anelect verify '{CONFIGS}/{case}.json'");
        bench
            .measure(&script, 3)?
            .print(&format!("`verify` on {case} (states)"), "refused");
    }
    bench.prepare(
        "anelect generate ring 2000 --ports alternating --agents 0,1,6,100,177 --out in.json",
    )?;
    let cost = bench.measure(
        "ulimit -v 2097152; anelect verify in.json --max-states 10",
        3,
    )?;
    cost.print(
        "`verify --max-states 10`, alternating ring, 2,000 nodes (states)",
        "refused",
    );
    Ok(())
}

fn beside_the_baseline(bench: &Bench) -> anyhow::Result<()> {
    let Ok(baseline) = std::env::var("ANELECT_BENCH_BASELINE") else {
        return Ok(());
    };
    let (input, recipe) = ELECTIONS[1];
    bench.prepare(&format!("anelect generate {recipe} --out in.json"))?;
    let run =
        |binary: &str| bench.measure(&format!("{binary} elect in.json --json --exact-moves"), 0);
    let (theirs, ours) = (run(&shell_word(&baseline))?, run("anelect")?);
    let agents =
        |stdout: &str| serde_json::from_str::<Value>(stdout).map(|report| report["agents"].clone());
    ensure!(
        agents(&ours.stdout)? == agents(&theirs.stdout)?,
        "the baseline's agents differ"
    );
    ours.print(
        input,
        &format!(
            "{:.1} times as fast as the baseline, same moves",
            theirs.seconds / ours.seconds
        ),
    );
    theirs.print(input, "baseline");
    Ok(())
}

/// Elections near the limits, one run each under a cap on the address space.
fn large(bench: &Bench) -> anyhow::Result<()> {
    let network = std::env::var("ANELECT_BENCH_NETWORK");
    bench.prepare(&match &network {
        Ok(path) => format!(
            "anelect generate --file {} --count 3 --out in.json",
            shell_word(path)
        ),
        Err(_) => {
            "anelect generate random 4941 --edges 6594 --ports random --count 3 --out in.json"
                .to_owned()
        }
    })?;
    let input = format!(
        "{}, 3 agents",
        network
            .as_deref()
            .unwrap_or("random graph, 4,941 nodes, 6,594 edges")
    );
    bench
        .once("ulimit -v 1048576; anelect elect in.json --json", 0)?
        .print(&input, "within 1 GiB");

    // The mean trail is short, but those between agents of different tails have over 800 edges.
    let (mut edges, mut agents) = (Vec::from_iter((1..=500).map(|leaf| [0, leaf])), Vec::new());
    for length in [650, 651] {
        let first = edges.len() + 1;
        edges.extend(
            (first..first + length).map(|node| [if node == first { 0 } else { node - 1 }, node]),
        );
        agents.extend(first + length - 250..first + length);
    }
    std::fs::write(
        bench.path("in.json"),
        json!({"edges": edges, "agents": agents}).to_string(),
    )?;
    let (input, script) = (
        "star with two long tails, 500 agents",
        "ulimit -v 2097152; anelect elect in.json --json",
    );
    bench.once(script, 0)?.print(input, "within 2 GiB");
    bench
        .once(&format!("{script} --max-memory 512"), 3)?
        .print(input, "refused at `--max-memory 512`");
    Ok(())
}

fn elect(bench: &Bench, input: &str) -> anyhow::Result<()> {
    for adversary in ["synchronous", "random"] {
        let cost = bench.measure(
            &format!("anelect elect in.json --json --adversary {adversary}"),
            0,
        )?;
        let report: Value = serde_json::from_str(&cost.stdout)?;
        let knowledge = report["knowledge"].as_str().unwrap_or_default();
        cost.print(
            &format!("{input}, {adversary}"),
            &format!("{knowledge}, {} confirmations", report["confirmations"]),
        );
    }
    Ok(())
}
