//! Elections: the targets, growth with size, and refusals.
//!
//! `ANELECT_BENCH_NETWORK` may name a graph file to take the place of the generated sparse network,
//! and `ANELECT_BENCH_BASELINE` another `anelect` binary to compare time and move counts with.

use anelect::wording::shell_word;
use anyhow::{Context, ensure};
use serde_json::json;

use crate::measure::{Bench, CONFIGS, DONE, PAST_A_LIMIT, moves, within_gib};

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

/// An election that is past a limit.
struct Refusal {
    input: &'static str,
    /// The arguments of `generate`.
    recipe: &'static str,
    /// The flags of `elect`.
    flags: &'static str,
}

const REFUSALS: [Refusal; 8] = [
    Refusal {
        input: "random graph, 8,000 nodes (work)",
        recipe: "random 8000 --edges 16000 --ports random --count 3",
        flags: "",
    },
    Refusal {
        input: "random graph, 3,000 nodes, 2,000 agents (work)",
        recipe: "random 3000 --edges 6000 --ports random --count 2000",
        flags: "",
    },
    Refusal {
        input: "random graph, 100,000 nodes (work)",
        recipe: "random 100000 --edges 200000 --ports random --count 3",
        flags: "",
    },
    Refusal {
        input: "three random matchings, 200 nodes (stages)",
        recipe: "matchings 200 --count 3",
        flags: "",
    },
    Refusal {
        input: "10-dimensional hypercube, `--knowledge bound` (work)",
        recipe: "hypercube 10 --agents 0,1,6",
        flags: "--knowledge bound",
    },
    Refusal {
        input: "3 by 3 torus, `--knowledge bound` (work)",
        recipe: "torus 3x3 --agents 0,1,5",
        flags: "--knowledge bound",
    },
    Refusal {
        input: "path of 3 nodes, bound 10^18",
        recipe: "path 3 --ports in-order --agents 0,2",
        flags: "--bound 1000000000000000000",
    },
    Refusal {
        input: "random graph, 30 nodes, `--engine walk`",
        recipe: "random 30 --edges 60 --ports random --count 3",
        flags: "--engine walk",
    },
];

const ADVERSARIES: [&str; 2] = ["synchronous", "random"];

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    for (input, recipe) in ELECTIONS {
        bench.generate(recipe)?;
        elect(bench, input)?;
    }
    bench.prepare("anelect example long-palindrome --out in.json")?;
    elect(bench, "long-palindrome")?;
    beside_the_baseline(bench)?;
    sparse_network(bench)?;
    long_trails(bench)?;
    walk(bench)?;
    refusals(bench)
}

fn elect(bench: &Bench, input: &str) -> anyhow::Result<()> {
    for adversary in ADVERSARIES {
        let script = format!("anelect elect in.json --json --adversary {adversary}");
        let cost = bench.measure(&script, DONE)?;
        let report = cost.report()?;
        let knowledge = report["knowledge"].as_str().unwrap_or_default();
        let note = format!("{knowledge}, {} confirmations", report["confirmations"]);
        cost.print(&format!("{input}, {adversary}"), &note);
    }
    Ok(())
}

fn beside_the_baseline(bench: &Bench) -> anyhow::Result<()> {
    let Ok(baseline) = std::env::var("ANELECT_BENCH_BASELINE") else {
        return Ok(());
    };
    let (input, recipe) = ELECTIONS[1];
    bench.generate(recipe)?;
    let arguments = "elect in.json --json --exact-moves";
    let theirs = bench.measure(&format!("{} {arguments}", shell_word(&baseline)), DONE)?;
    let ours = bench.measure(&format!("anelect {arguments}"), DONE)?;
    ensure!(
        ours.report()?["agents"] == theirs.report()?["agents"],
        "the baseline's agents differ"
    );
    let ratio = theirs.seconds / ours.seconds;
    let note = format!("{ratio:.1} times as fast as the baseline, same moves");
    ours.print(input, &note);
    theirs.print(input, "baseline");
    Ok(())
}

/// An election near the limit on work.
fn sparse_network(bench: &Bench) -> anyhow::Result<()> {
    let graph = if let Ok(path) = std::env::var("ANELECT_BENCH_NETWORK") {
        bench.generate(&format!("--file {} --count 3", shell_word(&path)))?;
        path
    } else {
        bench.generate("random 4941 --edges 6594 --ports random --count 3")?;
        "random graph, 4,941 nodes, 6,594 edges".to_owned()
    };
    let cost = bench.once(&within_gib(1, "anelect elect in.json --json"), DONE)?;
    cost.print(&format!("{graph}, 3 agents"), "within 1 GiB");
    Ok(())
}

/// An election near the limit on memory. The mean trail is short, but those between agents of
/// different tails have over 800 edges.
fn long_trails(bench: &Bench) -> anyhow::Result<()> {
    const AGENTS_PER_TAIL: usize = 250;
    let mut edges: Vec<[usize; 2]> = (1..=500).map(|leaf| [0, leaf]).collect();
    let mut agents = Vec::new();
    for length in [650, 651] {
        let first = edges.len() + 1;
        let end = first + length;
        edges.push([0, first]);
        edges.extend((first + 1..end).map(|node| [node - 1, node]));
        agents.extend(end - AGENTS_PER_TAIL..end);
    }
    let config = json!({"edges": edges, "agents": agents});
    std::fs::write(bench.path("in.json"), config.to_string())?;

    let input = "star with two long tails, 500 agents";
    let script = within_gib(2, "anelect elect in.json --json");
    bench.once(&script, DONE)?.print(input, "within 2 GiB");
    let refused = bench.once(&format!("{script} --max-memory 512"), PAST_A_LIMIT)?;
    refused.print(input, "refused at `--max-memory 512`");
    Ok(())
}

fn walk(bench: &Bench) -> anyhow::Result<()> {
    bench.prepare("anelect example square-three-agents --out in.json")?;
    for adversary in ADVERSARIES {
        let script = format!("anelect elect in.json --json --engine walk --adversary {adversary}");
        let cost = bench.measure(&script, DONE)?;
        let mut total = 0.0;
        for agent in cost.report()?["agents"].as_array().context("no agents")? {
            total += moves(agent)?;
        }
        let input = format!("square-three-agents, `--engine walk`, {adversary}");
        let rate = total / cost.seconds / 1e6;
        cost.print(&input, &format!("{rate:.0} million moves a second"));
    }
    Ok(())
}

fn refusals(bench: &Bench) -> anyhow::Result<()> {
    for refusal in REFUSALS {
        bench.generate(refusal.recipe)?;
        let script = format!("anelect elect in.json --force {}", refusal.flags);
        refuse(bench, refusal.input, &script)?;
    }
    for case in ["sun-stalled-relay", "random30"] {
        let script = format!("anelect verify '{CONFIGS}/{case}.json'");
        refuse(bench, &format!("`verify` on {case} (states)"), &script)?;
    }
    bench.generate("ring 2000 --ports alternating --agents 0,1,6,100,177")?;
    let input = "`verify --max-states 10`, alternating ring, 2,000 nodes (states)";
    refuse(bench, input, "anelect verify in.json --max-states 10")
}

fn refuse(bench: &Bench, input: &str, script: &str) -> anyhow::Result<()> {
    let cost = bench.measure(&within_gib(2, script), PAST_A_LIMIT)?;
    cost.print(input, "refused");
    Ok(())
}
