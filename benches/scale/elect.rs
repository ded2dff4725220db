//! Elections: the targets, growth with size, and refusals.

use serde_json::Value;

use crate::measure::Bench;

const CONFIGS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/configs");

/// What to call an input, and the arguments of `anelect generate` that make it.
const ELECTIONS: [(&str, &str); 9] = [
    ("random graph, 100 nodes, 200 edges, 32 agents", "random 100 --edges 200 --ports random --count 32"),
    (
        "random graph, 1,000 nodes, 2,000 edges, 32 agents",
        "random 1000 --edges 2000 --ports random --count 32",
    ),
    ("random graph, 200 nodes, 20 agents", "random 200 --edges 400 --ports random --count 20"),
    ("random graph, 200 nodes, 200 agents", "random 200 --edges 400 --ports random --count 200"),
    ("10-dimensional hypercube, 5 agents", "hypercube 10 --agents 0,1,6,100,777"),
    ("alternating ring, 200 nodes, 5 agents", "ring 200 --ports alternating --agents 0,1,6,100,177"),
    ("alternating ring, 2,000 nodes, 5 agents", "ring 2000 --ports alternating --agents 0,1,6,100,177"),
    (
        "alternating ring, 4 nodes, 3 agents, bound 10^6",
        "ring 4 --ports alternating --agents 0,1,2 --bound 1000000",
    ),
    ("complete graph, 500 nodes, 3 agents", "complete 500 --agents 0,1,250"),
];

/// What to call a refusal, the arguments of `generate`, and those of `elect`.
const REFUSALS: [(&str, &str, &str); 8] = [
    ("random graph, 4,000 nodes (work)", "random 4000 --edges 8000 --ports random --count 3", ""),
    (
        "random graph, 100,000 nodes (atlas memory)",
        "random 100000 --edges 200000 --ports random --count 3",
        "",
    ),
    ("three random matchings, 200 nodes (stages)", "matchings 200 --count 3", ""),
    ("16-dimensional hypercube (work)", "hypercube 16 --agents 0,1,6", ""),
    (
        "10-dimensional hypercube, `--knowledge bound` (work)",
        "hypercube 10 --agents 0,1,6",
        "--knowledge bound",
    ),
    ("3 by 3 torus, `--knowledge bound` (work)", "torus 3x3 --agents 0,1,5", "--knowledge bound"),
    ("path of 3 nodes, bound 10^18", "path 3 --ports in-order --agents 0,2", "--bound 1000000000000000000"),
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
    std::fs::copy(format!("{CONFIGS}/long-palindrome.json"), bench.path("in.json"))?;
    elect(bench, "long-palindrome")?;

    std::fs::copy(format!("{CONFIGS}/square-three-agents.json"), bench.path("in.json"))?;
    for adversary in ["synchronous", "random"] {
        let cost = bench
            .measure(&format!("anelect elect in.json --json --engine walk --adversary {adversary}"), 0)?;
        let report: Value = serde_json::from_str(&cost.stdout)?;
        let agents = report["agents"].as_array().into_iter().flatten();
        let moves: f64 = agents.filter_map(|agent| agent["moves"].as_str()?.parse::<f64>().ok()).sum();
        let rate = format!("{:.0} million moves a second", moves / cost.seconds / 1e6);
        cost.print(&format!("square-three-agents, `--engine walk`, {adversary}"), &rate);
    }

    for (input, recipe, flags) in REFUSALS {
        bench.prepare(&format!("anelect generate {recipe} --out in.json"))?;
        let script = format!("ulimit -v 2097152; anelect elect in.json --force {flags}");
        bench.measure(&script, 3)?.print(input, "refused");
    }
    for case in ["sun-stalled-relay", "random30"] {
        let script = format!("ulimit -v 2097152; anelect verify '{CONFIGS}/{case}.json'");
        bench.measure(&script, 3)?.print(&format!("`verify` on {case} (states)"), "refused");
    }
    Ok(())
}

fn elect(bench: &Bench, input: &str) -> anyhow::Result<()> {
    for adversary in ["synchronous", "random"] {
        let cost = bench.measure(&format!("anelect elect in.json --json --adversary {adversary}"), 0)?;
        let report: Value = serde_json::from_str(&cost.stdout)?;
        let knowledge = report["knowledge"].as_str().unwrap_or_default();
        cost.print(
            &format!("{input}, {adversary}"),
            &format!("{knowledge}, {} confirmations", report["confirmations"]),
        );
    }
    Ok(())
}
