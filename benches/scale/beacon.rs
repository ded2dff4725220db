//! The beacon algorithm: its cost in lockstep, the speed of the step engine, and how long `evade`
//! holds out.

use std::time::Instant;

use anelect::adversary::{Move, Status};
use anelect::algorithm::{Action, Algorithm, Sight};
use anelect::{Configuration, Run, StepOptions, formats};
use anyhow::{Context, ensure};
use serde_json::{Value, json};

use crate::measure::{Bench, CONFIGS, DONE, moves};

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
/// A meeting within so many moves of that comes from `evade` giving up.
const EVASION_SLACK: u64 = 100;

/// The nodes of the ring on which the engine is timed.
const RING: u32 = 100;

pub fn run(bench: &Bench) -> anyhow::Result<()> {
    for (input, recipe) in ELECTIONS {
        bench.generate(recipe)?;
        elect(bench, input, "in.json")?;
    }
    for bound in [33, 60] {
        let arguments = format!("'{CONFIGS}/random30.json' --bound {bound}");
        elect(bench, &format!("random30, bound {bound}"), &arguments)?;
    }
    engine()
}

fn elect(bench: &Bench, input: &str, arguments: &str) -> anyhow::Result<()> {
    let script = format!("anelect elect {arguments} --algorithm beacon --json");
    let cost = bench.measure(&script, DONE)?;
    let mut total = 0.0;
    let mut sweep = 0.0;
    for part in cost.report()?["costs"].as_array().context("no costs")? {
        total += moves(part)?;
        if part["task"] == "sweep" {
            sweep += moves(part)?;
        }
    }
    let share = 100.0 * sweep / total;
    let rate = total / cost.seconds / 1e6;
    let note = format!("{total} moves, {share:.0}% sweep, {rate:.0} million a second");
    cost.print(input, &note);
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
            Some(0) => Action::Go(1),
            Some(_) => Action::Go(0),
        }
    }
}

/// A ring with `walkers` agents on it, and `waiters` more at leaves of its node 0.
fn ring_with_leaves(walkers: u32, waiters: u32) -> anelect::Result<Configuration> {
    let ring = (0..RING).map(|node| [node, 0, (node + 1) % RING, 1]);
    let leaves = (0..waiters).map(|leaf| [0, leaf + 2, RING + leaf, 0]);
    let edges: Vec<[u32; 4]> = ring.chain(leaves).collect();
    let homes: Vec<u32> = (1..=walkers).chain(RING..RING + waiters).collect();
    let config = json!({"edges": edges, "agents": homes});
    formats::read_json(config.to_string().as_bytes())
}

/// The engine alone: some agents go round a ring, while others wait.
fn engine() -> anyhow::Result<()> {
    const MOVES: u64 = 100_000_000;
    for (walkers, waiters) in [(1, 0), (1, 100_000), (32, 0), (32, 100_000)] {
        let config = ring_with_leaves(walkers, waiters)?;
        let agents = config.homes().len();
        let mut run = Run::new(&config, Circle, &StepOptions::default())?;
        ensure!(waiters == 0 || run.scene().status(agents - 1) == Status::Waiting);
        let started = Instant::now();
        run.step(&Move::lockstep(0..agents).for_ticks(2 * MOVES / u64::from(walkers)))?;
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
        let mut won = 0;
        let mut lost = Vec::new();
        let mut seed = 0;
        while won + lost.len() < EVASION_SEEDS {
            bench.generate(&format!("{recipe} --count 3 --seed {seed}"))?;
            if is_eligible(bench)? {
                match moves_before_meeting(bench, seed)? {
                    Some(moves) if moves < EVASION_MOVES - EVASION_SLACK => lost.push(moves),
                    _ => won += 1,
                }
            }
            seed += 1;
        }
        let longest = match lost.iter().max() {
            Some(moves) => format!("; else met within {moves} moves"),
            None => String::new(),
        };
        println!("| {graph} | | | kept apart in {won} of {EVASION_SEEDS}{longest} |");
    }
    Ok(())
}

fn is_eligible(bench: &Bench) -> anyhow::Result<bool> {
    let code = bench.prepare("anelect check in.json >/dev/null; echo $?")?;
    Ok(code.trim() == "0")
}

fn moves_before_meeting(bench: &Bench, seed: u64) -> anyhow::Result<Option<u64>> {
    let flags = format!("--algorithm beacon --seed {seed} --adversary evade:{EVASION_MOVES}");
    let report = bench.prepare(&format!("anelect elect in.json {flags} --json"))?;
    let report: Value = serde_json::from_str(&report)?;
    Ok(report["moves_before_meeting"].as_u64())
}
