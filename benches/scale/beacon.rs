//! The beacon algorithm: its cost in lockstep, the speed of the step engine, and how long `evade`
//! holds out.

use std::time::Instant;

use anelect::adversary::{Move, Status};
use anelect::algorithm::{Action, Algorithm, Sight};
use anelect::{Run, StepOptions};
use serde_json::Value;

use crate::measure::Bench;

const CONFIGS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/configs");

/// What to call an input, and the arguments of `anelect generate` that make it.
const ELECTIONS: [(&str, &str); 10] = [
    (
        "random graph, 100 nodes, 200 edges, 3 agents",
        "random 100 --edges 200 --ports random --count 3",
    ),
    ("8-cube, 5 agents", "hypercube 8 --agents 0,1,6,100,177"),
    (
        "three random matchings, 200 nodes, 3 agents",
        "matchings 200 --count 3",
    ),
    (
        "random graph, 1,000 nodes, 2,000 edges, 32 agents",
        "random 1000 --edges 2000 --ports random --count 32",
    ),
    (
        "the same with 1,000 agents",
        "random 1000 --edges 2000 --ports random --count 1000",
    ),
    ("10-cube, 5 agents", "hypercube 10 --agents 0,1,6,100,777"),
    (
        "three random matchings, 1,000 nodes, 8 agents",
        "matchings 1000 --count 8",
    ),
    (
        "alternating ring, 2,000 nodes, 5 agents",
        "ring 2000 --ports alternating --agents 0,1,6,100,177",
    ),
    (
        "complete graph, 100 nodes, 3 agents",
        "complete 100 --agents 0,1,50",
    ),
    (
        "random graph, 5,000 nodes, 7,000 edges, 32 agents",
        "random 5000 --edges 7000 --ports random --count 32",
    ),
];

/// What to call a graph, and the arguments of `anelect generate` without the agents.
const EVASIONS: [(&str, &str); 12] = [
    (
        "random graph, 30 nodes, random ports",
        "random 30 --edges 60 --ports random",
    ),
    (
        "the same with bound 60",
        "random 30 --edges 60 --ports random --bound 60",
    ),
    (
        "random tree, 30 nodes, bound 60",
        "tree 30 --ports random --bound 60",
    ),
    ("square", "ring 4 --ports alternating"),
    ("alternating ring, 8 nodes", "ring 8 --ports alternating"),
    ("alternating ring, 30 nodes", "ring 30 --ports alternating"),
    (
        "alternating ring, 200 nodes",
        "ring 200 --ports alternating",
    ),
    ("complete graph, 4 nodes", "complete 4"),
    ("complete graph, 6 nodes", "complete 6"),
    ("cube", "hypercube 3"),
    ("4-cube", "hypercube 4"),
    ("three random matchings, 30 nodes", "matchings 30"),
];

const EVASION_SEEDS: usize = 10;
/// `evade` has won a run if nobody has met after this many moves.
const EVASION_MOVES: u64 = 200_000;

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    for (input, recipe) in ELECTIONS {
        bench.prepare(&format!("anelect generate {recipe} --out in.json"))?;
        elect(bench, input, "in.json")?;
    }
    for bound in [33, 60] {
        elect(
            bench,
            &format!("random30, bound {bound}"),
            &format!("'{CONFIGS}/random30.json' --bound {bound}"),
        )?;
    }
    engine()
}

fn elect(bench: &Bench, input: &str, arguments: &str) -> anyhow::Result<()> {
    let cost = bench.measure(
        &format!("anelect elect {arguments} --algorithm beacon --json"),
        0,
    )?;
    let report: Value = serde_json::from_str(&cost.stdout)?;
    let moves_of = |is_wanted: &dyn Fn(&Value) -> bool| -> f64 {
        let parts = report["costs"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|part| is_wanted(part));
        parts
            .filter_map(|part| part["moves"].as_str()?.parse::<f64>().ok())
            .sum()
    };
    let (moves, sweep) = (
        moves_of(&|_| true),
        moves_of(&|part| part["task"] == "sweep"),
    );
    let (share, rate) = (100.0 * sweep / moves, moves / cost.seconds / 1e6);
    cost.print(
        input,
        &format!("{moves} moves, {share:.0}% sweep, {rate:.0} million a second"),
    );
    Ok(())
}

/// Walks on for ever from a node of degree 2, and waits for ever at any other.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Circle;

impl Algorithm for Circle {
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
        match sight.entry() {
            None if sight.degree() == 2 => Action::Go(0),
            None => Action::Wait,
            Some(entry) => Action::Go(u32::from(entry == 0)),
        }
    }
}

/// The engine alone: some agents go round a ring of 100, while others wait at leaves of one of its
/// nodes.
fn engine() -> anyhow::Result<()> {
    const MOVES: u64 = 100_000_000;
    for (walkers, waiters) in [(1, 0), (1, 100_000), (32, 0), (32, 100_000)] {
        let ring = (0..100).map(|node| format!("[{node},0,{},1]", (node + 1) % 100));
        let leaves = (0..waiters).map(|leaf| format!("[0,{},{},0]", leaf + 2, leaf + 100));
        let homes: Vec<u32> = (1..=walkers).chain(100..100 + waiters).collect();
        let edges = ring.chain(leaves).collect::<Vec<String>>().join(",");
        let config = anelect::formats::read_json(
            format!(r#"{{"edges": [{edges}], "agents": {homes:?}}}"#).as_bytes(),
        )?;
        let mut run = Run::new(&config, Circle, &StepOptions::default())?;
        anyhow::ensure!(waiters == 0 || run.scene().status(homes.len() - 1) == Status::Waiting);
        let started = Instant::now();
        run.step(&Move::lockstep(0..homes.len()).for_ticks(2 * MOVES / u64::from(walkers)))?;
        let seconds = started.elapsed().as_secs_f64();
        let rate = MOVES as f64 / seconds / 1e6;
        println!(
            "| engine, {walkers} walking and {waiters} waiting | {seconds:.2} s | | {rate:.0} \
             million moves a second |"
        );
    }
    Ok(())
}

/// For each graph, how many placements `evade` keeps apart for good, and how long it holds out on
/// the others.
pub fn evade(bench: &Bench) -> anyhow::Result<()> {
    for (graph, recipe) in EVASIONS {
        let (mut seeds, mut won, mut lost) = (0.., 0, Vec::new());
        while won + lost.len() < EVASION_SEEDS {
            let seed: u64 = seeds.next().unwrap_or_default();
            let is_eligible = format!(
                "anelect generate {recipe} --count 3 --seed {seed} --out in.json; anelect check \
                 in.json >/dev/null; echo $?"
            );
            if bench.prepare(&is_eligible)?.trim() != "0" {
                continue;
            }
            let script = format!(
                "anelect elect in.json --algorithm beacon --seed {seed} --adversary \
                 evade:{EVASION_MOVES} --json"
            );
            let report: Value = serde_json::from_str(&bench.prepare(&script)?)?;
            match report["moves_before_meeting"].as_u64() {
                Some(moves) if moves < EVASION_MOVES - 100 => lost.push(moves),
                _ => won += 1,
            }
        }
        let longest = lost.iter().max().map_or(String::new(), |moves| {
            format!("; else met within {moves} moves")
        });
        println!("| {graph} | | | kept apart in {won} of {EVASION_SEEDS}{longest} |");
    }
    Ok(())
}
