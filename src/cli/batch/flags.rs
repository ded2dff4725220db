//! The flags that stand in for a spec file. They are turned into a spec, so both mean the same.

use anelect::algorithm::AlgorithmName;
use anelect::experiment::{Family, Parameters, Placement, Reading};
use anelect::{Engine, Knowledge, formats};
use anyhow::ensure;
use serde_json::{Value, json};

use crate::cli::generate::{FamilyFlags, ReadingFlags};

#[derive(Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "In place of a spec")]
pub(super) struct SpecFlags {
    /// A family of graphs, as `anelect generate` takes it
    #[arg(long)]
    pub(super) family: Option<Family>,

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

    /// The agents' nodes, by id or label; repeat the flag for several placements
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

    /// These seeds, such as 7 or 7,11
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    #[arg(conflicts_with = "seeds")]
    seed: Vec<u64>,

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

impl SpecFlags {
    pub(super) fn reads_standard_input(&self) -> bool {
        self.family.is_none() && self.file.is_empty()
    }

    pub(super) fn count_note(&self) -> Option<String> {
        match &self.agents[..] {
            [only] => Placement::count_note(&formats::parse_names(only).ok()?),
            _ => None,
        }
    }

    pub(super) fn spec(&self, shape: &FamilyFlags) -> anyhow::Result<Value> {
        let seeds = match &self.seed[..] {
            [] => json!(self.seeds),
            seeds => json!(seeds),
        };
        Ok(without_nulls(json!({
            "version": 1,
            "graphs": self.graphs(shape)?,
            "agents": self.agents()?,
            "placements": self.all_placements.then_some("all"),
            "seeds": seeds,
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

    fn graphs(&self, shape: &FamilyFlags) -> anyhow::Result<Vec<Value>> {
        let reading = self.reading.reading();
        let reads_a_graph = self.family.is_none() || !self.file.is_empty() || shape.has_base();
        ensure!(
            reads_a_graph || reading == Reading::default(),
            "a format and repairs are for a file, not for a family; --to chooses the output"
        );
        let parameters = shape.parameters(reading)?;
        let ports = list(&self.ports);
        let mut sources = Vec::new();
        if let Some(family) = self.family {
            let has_size = !self.sizes.is_empty() || family == Family::Petersen;
            ensure!(has_size, "{family} needs a size, as in --sizes 6");
            sources.push(json!({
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
            }));
        } else if parameters != Parameters::default() {
            anyhow::bail!("the parameters of a family need --family");
        }
        let source = |key: &str, path: &str| {
            json!({
                key: path,
                "format": reading.format.map(|format| format.to_string()),
                "simplify": reading.simplify.then_some(true),
                "largest_component": reading.largest_component.then_some(true),
                "ports_from_1": reading.ports_from_1.then_some(true),
                "ports": ports,
            })
        };
        sources.extend(self.file.iter().map(|file| source("file", file)));
        if self.reads_standard_input() {
            sources.push(source("graph6", "-"));
        }
        Ok(sources.into_iter().map(without_nulls).collect())
    }

    fn agents(&self) -> anelect::Result<Value> {
        if self.agents.is_empty() {
            return Ok(list(&self.count));
        }
        let names = |list: &String| match formats::parse_names(list) {
            Ok(names) => Ok(json!(names)),
            Err(error) => Err(error.at("--agents")),
        };
        self.agents.iter().map(names).collect()
    }
}

/// The words as a JSON list in which numbers are numbers, or null if there are none.
fn list(words: &[String]) -> Value {
    if words.is_empty() {
        return Value::Null;
    }
    let item = |word: &String| match word.trim().parse::<u64>() {
        Ok(number) => json!(number),
        Err(_) => json!(word.trim()),
    };
    words.iter().map(item).collect()
}

fn without_nulls(mut object: Value) -> Value {
    if let Some(keys) = object.as_object_mut() {
        keys.retain(|_, value| !value.is_null());
    }
    object
}
