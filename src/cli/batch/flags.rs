//! The flags that stand in for a spec file. They are turned into a spec, so both mean the same.

use anelect::algorithm::AlgorithmName;
use anelect::experiment::{Family, Parameters, Placement, Reading};
use anelect::{Engine, Knowledge, formats};
use serde_json::{Value, json};

use crate::cli::generate::{ReadingFlags, Shape};

#[derive(Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "In place of a spec")]
pub(super) struct Flags {
    /// A family of graphs, as `anelect generate` takes it
    #[arg(long)]
    family: Option<Family>,

    /// The family's sizes, such as 4,6,8 or 3x4 or 4-20, or with a step 4-20:2
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "family")]
    sizes: Vec<String>,

    /// Configuration or graph files; one in graph6 or sparse6 may hold many graphs
    #[arg(long, value_name = "FILE", num_args = 1..)]
    file: Vec<String>,

    /// Any of symmetric, oriented, alternating, in-order, random, and all for every labeling
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    ports: Vec<String>,

    /// Numbers of agents, such as 2,3 or 2-5, or all [default: a file's own agents, or 2]
    #[arg(long, value_name = "COUNTS", value_delimiter = ',')]
    count: Vec<String>,

    /// The agents' nodes; repeat the flag for several placements
    #[arg(
        long,
        value_name = "A,B,C",
        conflicts_with = "count",
        allow_hyphen_values = true
    )]
    agents: Vec<String>,

    /// Take every placement of the agents, not one for each seed
    #[arg(long, requires = "count", conflicts_with = "agents")]
    all_placements: bool,

    /// How many seeds, counted from 0 [default: 1]
    #[arg(long, value_name = "N")]
    seeds: Option<u64>,

    /// The bound that the agents are told [default: a file's own, or the node count]
    #[arg(long, value_name = "N")]
    bound: Option<u64>,

    /// Only check eligibility; run no election
    #[arg(long)]
    check: bool,

    /// three-phase, beacon or both; rows then have a column for it [default: three-phase]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    algorithm: Vec<AlgorithmName>,

    /// An adversary as `anelect elect` takes it, except replay:FILE; repeat the flag for several
    /// [default: synchronous]
    #[arg(long, value_name = "SPEC")]
    adversary: Vec<String>,

    /// How long an exec: adversary may take over one answer [default: 10]
    #[arg(long, value_name = "SECONDS")]
    adversary_timeout: Option<u64>,

    /// auto, bound or map [default: auto]
    #[arg(long)]
    knowledge: Option<Knowledge>,

    /// leap or walk [default: leap]
    #[arg(long)]
    engine: Option<Engine>,

    /// Run ineligible configurations too
    #[arg(long)]
    force: bool,

    /// Turn off waiting in phase 3
    #[arg(long)]
    no_wait: bool,

    /// The limit on an agent's stages
    #[arg(long, value_name = "N")]
    max_stages: Option<u64>,

    /// The limit on the work of one election, in operations on machine words
    #[arg(long, value_name = "N")]
    max_work: Option<u64>,

    /// The limit on the moves of the walk engine, and of the beacon algorithm
    #[arg(long, value_name = "N")]
    max_moves: Option<u64>,

    /// The limit on the memory of one election, and of all jobs together [default: 1024]
    #[arg(long, value_name = "MIB")]
    max_memory: Option<u64>,

    /// Give each row its running time, which differs between runs
    #[arg(long)]
    timing: bool,

    /// Print the spec that these flags stand for, and run nothing
    #[arg(long)]
    pub(super) print_spec: bool,

    #[command(flatten)]
    reading: ReadingFlags,
}

impl Flags {
    pub(super) fn reads_standard_input(&self) -> bool {
        self.family.is_none() && self.file.is_empty()
    }

    /// In a spec, `"agents": 3` is a count, so `--agents 3` may be meant as one.
    pub(super) fn doubt(&self) -> Option<String> {
        let [only] = &self.agents[..] else {
            return None;
        };
        Placement::count_note(&formats::parse_names(only).ok()?)
    }

    pub(super) fn spec(&self, shape: &Shape) -> anyhow::Result<Value> {
        let reading = self.reading.reading();
        let reads_a_graph = self.family.is_none() || !self.file.is_empty() || shape.has_base();
        anyhow::ensure!(
            reads_a_graph || reading == Reading::default(),
            "a format and repairs are for a file, not for a family"
        );
        let (parameters, ports) = (shape.parameters(reading)?, list(&self.ports));
        let stray = self.family.is_none() && parameters != Parameters::default();
        anyhow::ensure!(!stray, "the parameters of a family need --family");
        let family = self.family.map(|family| {
            json!({
                "family": family,
                "sizes": list(&self.sizes),
                "edges": parameters.edges,
                "degree": parameters.degree,
                "jumps": parameters.jumps,
                "arity": parameters.arity,
                "rounds": parameters.rounds,
                "quotient": parameters.quotient,
                "fibre": parameters.fibre.then_some(true),
                "ports": ports,
            })
        });
        let homes = self
            .agents
            .iter()
            .map(|names| formats::parse_names(names).map_err(|error| error.at("--agents")));
        let homes = homes.collect::<anelect::Result<Vec<_>>>()?;
        let source = |key: &str, path: &str| {
            json!({
                key: path,
                "format": reading.format.map(|format| format.to_string()),
                "simplify": reading.simplify.then_some(true),
                "largest_component": reading.largest_component.then_some(true),
                "ports": ports,
            })
        };
        let files = self.file.iter().map(|file| source("file", file));
        let stream = self.reads_standard_input().then(|| source("graph6", "-"));
        Ok(without_nulls(json!({
            "version": 1,
            "graphs": family.into_iter().chain(files).chain(stream).map(without_nulls).collect::<Vec<_>>(),
            "agents": if homes.is_empty() { list(&self.count) } else { json!(homes) },
            "placements": self.all_placements.then_some("all"),
            "seeds": self.seeds,
            "bound": self.bound,
            "mode": self.check.then_some("check"),
            "algorithms": (!self.algorithm.is_empty()).then_some(&self.algorithm),
            "adversaries": list(&self.adversary),
            "adversary_timeout": self.adversary_timeout,
            "knowledge": self.knowledge,
            "engine": self.engine,
            "force": self.force.then_some(true),
            "wait": self.no_wait.then_some(false),
            "max_stages": self.max_stages,
            "max_work": self.max_work,
            "max_moves": self.max_moves,
            "max_memory": self.max_memory,
            "timing": self.timing.then_some(true),
        })))
    }
}

/// The words as a JSON list in which numbers are numbers, or null if there are none.
fn list(words: &[String]) -> Value {
    let item = |word: &String| {
        word.trim()
            .parse::<u64>()
            .map_or_else(|_| json!(word.trim()), Value::from)
    };
    if words.is_empty() {
        Value::Null
    } else {
        words.iter().map(item).collect()
    }
}

fn without_nulls(mut object: Value) -> Value {
    if let Some(keys) = object.as_object_mut() {
        keys.retain(|_, value| !value.is_null());
    }
    object
}
