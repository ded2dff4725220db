//! The arguments of every command that takes a configuration.

use std::num::NonZeroU64;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anelect::experiment::Placement;
use anelect::formats::{self, Columns, Format, GraphFile, Labeling, Limits, ReadOptions};
use anelect::wording::counted;
use anelect::{Configuration, Error, ErrorKind, Network, NodeName};
use clap::builder::BoolishValueParser;

use super::repeat::CommandLine;
use super::{MIB, guesses, terminal};

const REPAIRING: &str = "Repairing the graph";
const READING: &str = "Reading the file";

/// The note on `--count` names at most so many homes.
const MAX_NOTED_HOMES: usize = 32;

#[derive(Debug, clap::Args)]
pub(super) struct Input {
    /// A configuration or graph file (see --format), or - for standard input
    #[arg(value_name = "CONFIG")]
    pub(super) path: PathBuf,

    /// How many agents the seed places, in place of the file's
    #[arg(long, value_name = "K", conflicts_with = "agents", value_parser = one_count)]
    count: Option<u64>,

    #[command(flatten)]
    pub(super) flags: InputFlags,
}

impl Input {
    /// Reads the configuration and prints any notes about it.
    pub(super) fn load(&self) -> anyhow::Result<Configuration> {
        let mut file = self.flags.read(&self.path, self.count)?;
        let notes = std::mem::take(&mut file.notes);
        let configuration = configure(file, &self.path)?;
        notes.iter().for_each(terminal::note);
        Ok(configuration)
    }

    /// Like [`Self::load`], for work that needs no agents.
    pub(super) fn load_graph(&self) -> anyhow::Result<GraphFile> {
        self.flags.load_graph(&self.path, self.count)
    }

    /// Adds the path and the flags that load the same configuration again.
    pub(super) fn repeat(&self, command: &mut CommandLine) {
        let path = self.path.display().to_string();
        if path.starts_with('-') && path != "-" {
            command.push(format!("./{path}"));
        } else {
            command.push(path);
        }
        command.option("--count", self.count);
        self.flags.repeat(command);
    }
}

/// All of [`Input`] but the path and `--count`, which `placements` has in another form.
#[derive(Debug, clap::Args)]
pub(super) struct InputFlags {
    /// The agents' nodes, by id or label, in place of the file's; put a name with a comma in double
    /// quotes
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    agents: Option<AgentList>,

    /// in-order, random, symmetric, oriented or alternating (rings), or the number of one of all
    /// labelings [default: the file's ports, or in-order]
    #[arg(long, value_name = "PORTS")]
    ports: Option<Labeling>,

    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,

    /// The bound on the number of nodes that the agents are told [default: the file's, or the node
    /// count]
    #[arg(long, value_name = "N")]
    pub(super) bound: Option<u64>,

    /// Drop loops, and keep only the first of parallel edges
    #[arg(long, help_heading = REPAIRING)]
    simplify: bool,

    /// Keep only the component with the most nodes
    #[arg(long, help_heading = REPAIRING)]
    largest_component: bool,

    /// The file's ports count from 1; lower each by one
    #[arg(long, help_heading = REPAIRING)]
    ports_from_1: bool,

    /// The file's format: json, graph6, edges (also CSV), graphml, dot, gml, adjlist, matrix, mtx
    /// or dimacs [default: by its ending, or its content]
    #[arg(long, value_parser = input_format, help_heading = READING)]
    format: Option<Format>,

    /// Which graph to take from a file of several, counting from 1
    #[arg(long, value_name = "N", help_heading = READING)]
    graph: Option<NonZeroU64>,

    /// Whether the first row of an edge list, an adjacency list or a matrix is a header
    #[arg(long, value_name = "yes|no", help_heading = READING)]
    #[arg(value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,

    /// What the columns of an edge list hold, as in from,from_port,to,to_port; _ skips one
    #[arg(long, value_name = "LIST", help_heading = READING)]
    columns: Option<Columns>,

    /// Whether #, % and // start comments in an edge list, an adjacency list or a matrix
    #[arg(long, value_name = "yes|no", help_heading = READING)]
    #[arg(value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    comments: Option<bool>,

    /// The encoding of a file that is neither UTF-8 nor UTF-16, such as windows-1252
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,

    /// Refuse a larger file, in MiB
    #[arg(long, value_name = "MIB", help_heading = READING)]
    #[arg(default_value_t = Limits::default().max_bytes / MIB)]
    max_file_size: u64,

    /// Refuse a graph with more nodes
    #[arg(long, value_name = "N", help_heading = READING)]
    #[arg(default_value_t = Limits::default().max_nodes)]
    max_nodes: u32,

    /// Refuse a graph with more edges
    #[arg(long, value_name = "N", help_heading = READING)]
    #[arg(default_value_t = Limits::default().max_edges)]
    max_edges: u32,
}

impl InputFlags {
    /// Reads a graph that needs no agents, and prints any notes about it.
    pub(super) fn load_graph(&self, path: &Path, count: Option<u64>) -> anyhow::Result<GraphFile> {
        let mut file = self.read(path, count)?;
        let notes = std::mem::take(&mut file.notes);
        if !file.homes.is_empty() {
            // With agents, the file has to be a sound configuration.
            configure(file.clone(), path)?;
        }
        notes.iter().for_each(terminal::note);
        Ok(file)
    }

    /// The file at `path`, with `count` agents in place of its own if that is given.
    fn read(&self, path: &Path, count: Option<u64>) -> anelect::Result<GraphFile> {
        let mut options = self.options();
        if count.is_some() {
            // This sets the file's agents aside, and has its description say so.
            options.agents = Some(Vec::new());
        }
        let file = terminal::while_reading(&[path], |_| formats::read_file(path, &options));
        let mut file = file.map_err(|error| match self.advice(&error, path) {
            Some(advice) => Error::new(error.kind(), format!("{error}; {advice}")),
            None => error,
        })?;
        if let Some(count) = count {
            let homes = Placement::Random(count).homes(&file.network, self.seed);
            file.homes = homes.map_err(|error| error.at("--count"))?;
            file.notes.push(placement_note(&file, self.seed));
        }
        if let Some(agents) = &self.agents {
            file.notes.extend(Placement::count_note(&agents.names));
        }
        Ok(file)
    }

    /// What the user may have meant, if reading `path` has failed with `error`.
    fn advice(&self, error: &Error, path: &Path) -> Option<String> {
        if error.kind() == ErrorKind::Io {
            return guesses::missing_file(path);
        }
        let agents_place = format!("{}: --agents: ", formats::file_name(path));
        match self.agents.as_ref()?.names[..] {
            [NodeName::Number(number @ 1..)] if error.to_string().starts_with(&agents_place) => {
                Some(format!(
                    "for {}, use --count {number}",
                    counted(number, "agent")
                ))
            }
            _ => None,
        }
    }

    fn repeat(&self, command: &mut CommandLine) {
        let limits = Limits::default();
        let yes_or_no = |yes| if yes { "yes" } else { "no" };
        command.unless_default("--seed", self.seed, 0);
        command.option("--bound", self.bound);
        command.option("--agents", self.agents.as_ref().map(|agents| &agents.text));
        command.option("--ports", self.ports);
        command.option("--format", self.format);
        command.option("--graph", self.graph);
        command.option("--header", self.header.map(yes_or_no));
        command.option("--comments", self.comments.map(yes_or_no));
        command.option("--columns", self.columns);
        command.option("--encoding", self.encoding.as_ref());
        command.unless_default(
            "--max-file-size",
            self.max_file_size,
            limits.max_bytes / MIB,
        );
        command.unless_default("--max-nodes", self.max_nodes, limits.max_nodes);
        command.unless_default("--max-edges", self.max_edges, limits.max_edges);
        command.switch("--simplify", self.simplify);
        command.switch("--largest-component", self.largest_component);
        command.switch("--ports-from-1", self.ports_from_1);
    }

    fn options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.agents = self.agents.as_ref().map(|agents| agents.names.clone());
        options.bound = self.bound;
        options.ports = self.ports.unwrap_or_default();
        options.seed = self.seed;
        options.graph = self.graph;
        options.header = self.header;
        options.columns = self.columns;
        options.comments = self.comments;
        options.simplify = self.simplify;
        options.largest_component = self.largest_component;
        options.ports_from_1 = self.ports_from_1;
        options.encoding = self.encoding.clone();
        options.limits.max_bytes = self.max_file_size.saturating_mul(MIB);
        options.limits.max_nodes = self.max_nodes;
        options.limits.max_edges = self.max_edges;
        options
    }
}

/// The configuration in `file`, which comes from `path`.
fn configure(file: GraphFile, path: &Path) -> anelect::Result<Configuration> {
    let lacks_agents = file.homes.is_empty();
    let count = file.network.node_count().min(2);
    file.into_configuration().map_err(|mut error| {
        if lacks_agents {
            let cause = format!("{error}, or have the seed place some, as in --count {count}");
            error = Error::new(error.kind(), cause);
        }
        error.at(formats::file_name(path))
    })
}

fn placement_note(file: &GraphFile, seed: u64) -> String {
    let agents = counted(file.homes.len(), "agent");
    let (noted, rest) = file.homes.split_at(file.homes.len().min(MAX_NOTED_HOMES));
    let homes = home_list(&file.network, noted);
    let more = if rest.is_empty() { "" } else { ",..." };
    format!("seed {seed} places {agents} at {homes}{more}")
}

/// The nodes as `--agents` takes them.
pub(super) fn home_list(network: &Network, homes: &[u32]) -> String {
    let names: Vec<NodeName> = homes
        .iter()
        .map(|&home| network.name(home).clone())
        .collect();
    NodeName::from(formats::write_names(&names)).printable()
}

fn one_count(word: &str) -> Result<u64, &'static str> {
    word.parse()
        .map_err(|_| "write one number (`placements` and `batch` take several), or use --agents")
}

/// An unknown word, such as svg, is most likely meant for the output.
pub(super) fn input_format(word: &str) -> Result<Format, String> {
    word.parse()
        .map_err(|error| format!("{error} (--format is for the input, and --to for the output)"))
}

/// The value of `--agents`, and the names in it.
#[derive(Debug, Clone)]
struct AgentList {
    text: String,
    names: Vec<NodeName>,
}

impl FromStr for AgentList {
    type Err = anelect::Error;

    fn from_str(text: &str) -> anelect::Result<Self> {
        Ok(Self {
            text: text.to_owned(),
            names: formats::parse_names(text)?,
        })
    }
}
