//! The arguments of every command that takes a configuration.

use std::num::NonZeroU64;
use std::path::PathBuf;
use std::str::FromStr;

use anelect::formats::{self, Columns, Format, GraphFile, Labeling, Limits, ReadOptions};
use anelect::{Configuration, NodeName};
use clap::builder::BoolishValueParser;

use super::terminal;

const REPAIRING: &str = "Repairing the graph";
const READING: &str = "Reading the file";

#[derive(Debug, clap::Args)]
pub(super) struct Input {
    /// A configuration or graph file (see --format), or - for standard input
    #[arg(value_name = "CONFIG")]
    pub(super) path: PathBuf,

    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,

    /// The bound on the number of nodes that the agents are told [default: the file's, or the node
    /// count]
    #[arg(long, value_name = "N")]
    pub(super) bound: Option<u64>,

    /// The agents' nodes, by id or label, in place of the file's; put a name with a comma in double
    /// quotes
    #[arg(long, value_name = "A,B,C", allow_hyphen_values = true)]
    agents: Option<AgentList>,

    /// in-order, random, symmetric, oriented or alternating (rings), or the number of one of all
    /// labelings [default: the file's ports, or in-order]
    #[arg(long, value_name = "PORTS")]
    ports: Option<Labeling>,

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
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().max_bytes >> 20, help_heading = READING)]
    max_file_size: u64,

    /// Refuse a graph with more nodes
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_nodes, help_heading = READING)]
    max_nodes: u32,

    /// Refuse a graph with more edges
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_edges, help_heading = READING)]
    max_edges: u32,
}

impl Input {
    /// Reads the configuration and prints any notes about it.
    pub(super) fn load(&self) -> anyhow::Result<Configuration> {
        self.read(GraphFile::into_configuration)
    }

    /// Like [`Self::load`], for work that needs no agents.
    pub(super) fn load_graph(&self) -> anyhow::Result<GraphFile> {
        self.read(|file| {
            if file.homes.is_empty() {
                Ok(file)
            } else {
                file.clone().into_configuration().map(|_| file)
            }
        })
    }

    fn read<T>(&self, finish: impl FnOnce(GraphFile) -> anelect::Result<T>) -> anyhow::Result<T> {
        let mut file = terminal::while_reading(&[&self.path], |_| {
            formats::read_file(&self.path, &self.options())
        })?;
        let notes = std::mem::take(&mut file.notes);
        let finished = finish(file).map_err(|error| error.at(formats::file_name(&self.path)))?;
        notes.iter().for_each(terminal::note);
        Ok(finished)
    }

    /// The path and the flags, as separate words, that load the same configuration again.
    pub(super) fn words(&self) -> Vec<String> {
        fn changed<T: PartialEq + ToString>(value: T, default: T) -> Option<String> {
            (value != default).then(|| value.to_string())
        }

        let limits = Limits::default();
        let yes_or_no = |yes| if yes { "yes" } else { "no" }.to_owned();
        let flags = [
            ("--seed", changed(self.seed, 0)),
            ("--bound", self.bound.map(|bound| bound.to_string())),
            (
                "--agents",
                self.agents.as_ref().map(|agents| agents.text.clone()),
            ),
            ("--ports", self.ports.map(|ports| ports.to_string())),
            ("--format", self.format.map(|format| format.to_string())),
            ("--graph", self.graph.map(|graph| graph.to_string())),
            ("--header", self.header.map(yes_or_no)),
            ("--comments", self.comments.map(yes_or_no)),
            ("--columns", self.columns.map(|columns| columns.to_string())),
            ("--encoding", self.encoding.clone()),
            (
                "--max-file-size",
                changed(self.max_file_size, limits.max_bytes >> 20),
            ),
            ("--max-nodes", changed(self.max_nodes, limits.max_nodes)),
            ("--max-edges", changed(self.max_edges, limits.max_edges)),
        ];
        let path = self.path.display().to_string();
        let path = if path.starts_with('-') && path != "-" {
            format!("./{path}")
        } else {
            path
        };
        let given = flags
            .into_iter()
            .filter_map(|(flag, value)| Some([flag.to_owned(), value?]));
        let switches = [
            ("--simplify", self.simplify),
            ("--largest-component", self.largest_component),
            ("--ports-from-1", self.ports_from_1),
        ];
        let switches = switches
            .into_iter()
            .filter(|(_, is_set)| *is_set)
            .map(|(flag, _)| flag.to_owned());
        std::iter::once(path)
            .chain(given.flatten())
            .chain(switches)
            .collect()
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
        options.limits.max_bytes = self.max_file_size.saturating_mul(1 << 20);
        options.limits.max_nodes = self.max_nodes;
        options.limits.max_edges = self.max_edges;
        options
    }
}

/// An unknown word, such as svg, is most likely meant for the output.
fn input_format(word: &str) -> Result<Format, String> {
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
