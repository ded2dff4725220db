//! `anelect generate`.

use std::path::{Path, PathBuf};

use anelect::experiment::{
    Family, Generator, Graph, Labeling, Parameters, Placement, Reading, Recipe, Size,
};
use anelect::formats::{self, Format};
use anyhow::Context;

use super::destination::Destination;
use super::input::input_format;
use super::{Answer, terminal};

const READING: &str = "Reading a file";

const AFTER_HELP: &str = "\
Families (the size is the number of nodes unless shown otherwise):
  ring N, path N, star N, complete N
  grid RxC, torus RxC, complete-bipartite AxB     one number stands for both sides
  hypercube DIMENSION
  petersen [OUTER] [--jumps K]                    with a size, a generalized Petersen graph
  circulant N [--jumps 1,2]
  tree N [--arity K]                              random, or complete with K children to a node
  random N [--edges M | --degree MEAN]            random and connected
  regular N [--degree 3]                          random, connected and regular
  matchings N [--degree 3]                        random perfect matchings with ports 0, 1, 2
  cover SHEETS --base FILE | --quotient EDGES     a random connected cover
  almost-oriented-ring M [--rounds T]             the paper's C1, or with --rounds its C2

Examples:
  anelect generate ring 8 --ports alternating --agents 0,1,3 | anelect elect -
  anelect generate random 1000 --edges 2000 --ports random --count 32 --seed 7 --out big.json
  anelect generate cover 6 --quotient '[[0,0,0,1],[0,2,0,2]]' --count 3";

/// Write a configuration on a ring, a torus, a random graph or another family
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP, group = clap::ArgGroup::new("graph").required(true))]
pub(super) struct Args {
    /// One of the families below
    #[arg(group = "graph", value_parser = family)]
    family: Option<Family>,

    /// The size, such as 12 or 3x4
    size: Option<Size>,

    /// In place of a family, this line of graph6 or sparse6
    #[arg(
        long,
        value_name = "LINE",
        group = "graph",
        conflicts_with = "FamilyFlags"
    )]
    graph6: Option<String>,

    /// In place of a family, the graph in this file, or - for standard input
    #[arg(
        long,
        value_name = "FILE",
        group = "graph",
        conflicts_with = "FamilyFlags",
        allow_hyphen_values = true
    )]
    file: Option<PathBuf>,

    /// symmetric, oriented or alternating (rings), in-order, random, or the number of one of all
    /// labelings [default: symmetric; in-order for tree, random and regular; a file's own]
    #[arg(long, value_name = "PORTS")]
    ports: Option<Labeling>,

    /// The agents' nodes, which count from 0 in a family; in a file, by id or label
    #[arg(
        long,
        value_name = "A,B,C",
        conflicts_with = "count",
        allow_hyphen_values = true
    )]
    agents: Option<String>,

    /// How many agents the seed places [default: 2, or the paper's or the file's agents]
    #[arg(long, value_name = "K")]
    count: Option<u64>,

    /// Of all placements of --count agents, take the one with this number
    #[arg(long, value_name = "N", requires = "count")]
    placement: Option<u64>,

    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// The bound on the number of nodes that the agents are told [default: the file's, or the node
    /// count]
    #[arg(long, value_name = "N")]
    bound: Option<u64>,

    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    shape: FamilyFlags,

    #[command(flatten)]
    reading: ReadingFlags,
}

/// How to read a graph that comes from a file or from graph6.
#[derive(Debug, Default, PartialEq, clap::Args)]
pub(super) struct ReadingFlags {
    /// The file's format, such as adjlist or matrix [default: by its ending, or its content]
    #[arg(long, value_parser = input_format, help_heading = READING)]
    format: Option<Format>,

    /// Drop loops, and keep only the first of parallel edges
    #[arg(long, help_heading = READING)]
    simplify: bool,

    /// Keep only the component with the most nodes
    #[arg(long, help_heading = READING)]
    largest_component: bool,

    /// The file's ports count from 1; lower each by one
    #[arg(long, help_heading = READING)]
    ports_from_1: bool,
}

impl ReadingFlags {
    pub(super) fn reading(&self) -> Reading {
        let mut reading = Reading::default();
        reading.format = self.format;
        reading.simplify = self.simplify;
        reading.largest_component = self.largest_component;
        reading.ports_from_1 = self.ports_from_1;
        reading
    }
}

/// Other commands take a file in this place.
fn family(word: &str) -> Result<Family, String> {
    word.parse().map_err(|error: anelect::Error| {
        if word == "-" || Path::new(word).is_file() {
            "this is a file, not a family; write --file in front".to_owned()
        } else {
            error.to_string()
        }
    })
}

/// The parameters of a family.
#[derive(Debug, Default, PartialEq, clap::Args)]
#[command(next_help_heading = "Parameters of a family")]
pub(super) struct FamilyFlags {
    /// random: the number of edges
    #[arg(long, value_name = "M")]
    edges: Option<u64>,

    /// regular, matchings: the degree; random: the mean degree [default: 3]
    #[arg(long, value_name = "D")]
    degree: Option<u64>,

    /// circulant: the jumps [default: 1,2]; petersen: the inner jump [default: 2]
    #[arg(long, value_name = "J,K", value_delimiter = ',')]
    jumps: Option<Vec<u64>>,

    /// tree: make a complete tree with this many children to a node
    #[arg(long, value_name = "K")]
    arity: Option<u64>,

    /// almost-oriented-ring: the paper's t, for its ring C2 of 4tm nodes
    #[arg(long, value_name = "T")]
    rounds: Option<u64>,

    /// cover: the file of the graph to cover
    #[arg(long, value_name = "FILE", conflicts_with = "quotient")]
    base: Option<PathBuf>,

    /// cover: the quotient to cover, as [[node,port,node,port],...]; equal ends make a half-edge
    #[arg(long, value_name = "EDGES")]
    quotient: Option<String>,

    /// cover: place counted agents in one fibre, so that their views are equal
    #[arg(long)]
    fibre: bool,
}

impl FamilyFlags {
    pub(super) fn has_base(&self) -> bool {
        self.base.is_some()
    }

    pub(super) fn parameters(&self, reading: Reading) -> anyhow::Result<Parameters> {
        let mut parameters = Parameters::default();
        parameters.edges = self.edges;
        parameters.degree = self.degree;
        parameters.jumps = self.jumps.clone();
        parameters.arity = self.arity;
        parameters.rounds = self.rounds;
        parameters.fibre = self.fibre;
        if let Some(edges) = &self.quotient {
            let form = "--quotient takes edges such as [[0,0,0,1],[0,2,0,2]]";
            parameters.quotient = Some(serde_json::from_str(edges).context(form)?);
        }
        if let Some(path) = &self.base {
            let notes = parameters.read_base_with(path, reading)?;
            notes.iter().for_each(terminal::note);
        }
        Ok(parameters)
    }
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let inputs = [args.file.as_deref(), args.shape.base.as_deref()];
    let inputs: Vec<&Path> = inputs.into_iter().flatten().collect();
    let target = args.destination.check(&inputs)?;
    let recipe = recipe(args)?;
    if let Placement::At(names) = &recipe.agents
        && let Some(note) = Placement::count_note(names)
    {
        terminal::note(note);
    }
    let (configuration, notes) =
        terminal::with_progress("generating", |_| recipe.configuration_with_notes())?;
    notes.iter().for_each(terminal::note);
    let configuration = configuration.with_description(recipe.command());
    args.destination.write(target, &configuration)?;
    Ok(Answer::Yes)
}

fn recipe(args: &Args) -> anyhow::Result<Recipe> {
    let reading = args.reading.reading();
    let graph = if let Some(family) = args.family {
        let parameters = args.shape.parameters(reading)?;
        Graph::Generated(Generator::new(family, args.size, parameters)?)
    } else if let Some(line) = &args.graph6 {
        Graph::Graph6(line.clone())
    } else {
        Graph::File(args.file.clone().unwrap_or_default())
    };
    let mut recipe = Recipe::new(graph);
    if !args.shape.has_base() {
        recipe.reading = reading;
    }
    recipe.ports = args.ports.unwrap_or(Labeling::Given);
    recipe.agents = match (&args.agents, args.count, args.placement) {
        (Some(list), ..) => {
            Placement::At(formats::parse_names(list).map_err(|error| error.at("--agents"))?)
        }
        (_, Some(agents), Some(number)) => Placement::Numbered { agents, number },
        (_, Some(agents), None) => Placement::Random(agents),
        _ => Placement::Given,
    };
    recipe.bound = args.bound;
    recipe.seed = args.seed;
    Ok(recipe)
}
