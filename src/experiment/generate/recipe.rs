//! Everything that fixes one configuration, and the command that says the same.

use std::fmt::{self, Write};
use std::path::PathBuf;

use super::built::BuiltGraph;
use super::generator::Generator;
use super::placement::Placement;
use super::reading::Reading;
use crate::formats::{self, Labeling, Limits};
use crate::wording::shell_word;
use crate::{Configuration, Error, NodeName, Result};

/// Where a graph comes from. It prints as arguments of `anelect generate`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Graph {
    /// A member of a family.
    Generated(Generator),
    /// One line of graph6 or sparse6.
    Graph6(String),
    /// A configuration or graph file.
    File(PathBuf),
}

impl Graph {
    pub(crate) fn build(&self, reading: Reading, seed: u64) -> Result<BuiltGraph> {
        let is_plain = reading == Reading::default();
        match self {
            Self::Generated(generator) if is_plain => generator.build(seed),
            Self::Generated(_) => Err(Error::input(
                "a format and repairs are for a file, not for a family",
            )),
            Self::Graph6(line) if is_plain => {
                let network = formats::read_graph6(line.as_bytes(), Limits::default())?;
                Ok(BuiltGraph::new(network, Labeling::InOrder))
            }
            Self::Graph6(line) => Ok(reading.graph6(line)?.into()),
            Self::File(path) => Ok(reading.file(path)?.into()),
        }
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Generated(generator) => generator.fmt(f),
            Self::Graph6(line) => write!(f, "--graph6 {}", shell_word(line)),
            Self::File(path) => write!(f, "--file {}", shell_word(&path.to_string_lossy())),
        }
    }
}

/// How to make one configuration. The same recipe gives the same configuration on every machine.
///
/// ```
/// use anelect::experiment::{Family, Generator, Graph, Labeling, Placement, Recipe, Size};
///
/// let ring = Generator::new(Family::Ring, Some(Size::One(8)), Default::default())?;
/// let mut recipe = Recipe::new(Graph::Generated(ring));
/// recipe.ports = Labeling::Random;
/// recipe.agents = Placement::Random(3);
/// recipe.seed = 7;
/// assert_eq!(recipe.configuration()?.homes().len(), 3);
/// assert_eq!(recipe.command(), "anelect generate ring 8 --ports random --count 3 --seed 7");
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Recipe {
    /// The graph.
    pub graph: Graph,
    /// How to read it, unless it is a member of a family.
    pub reading: Reading,
    /// Its ports.
    pub ports: Labeling,
    /// Its agents.
    pub agents: Placement,
    /// The bound that the agents are told, if not a file's own or the number of nodes.
    pub bound: Option<u64>,
    /// The seed of the graph, the ports and the placement. Each draws from a stream of its own.
    pub seed: u64,
}

impl Recipe {
    /// `graph` with the ports and agents that it comes with, and seed 0.
    pub fn new(graph: Graph) -> Self {
        Self {
            graph,
            reading: Reading::default(),
            ports: Labeling::Given,
            agents: Placement::Given,
            bound: None,
            seed: 0,
        }
    }

    /// The configuration, or why there is none.
    pub fn configuration(&self) -> Result<Configuration> {
        Ok(self.configuration_with_notes()?.0)
    }

    /// The configuration, and each choice that the reader of a file made for the user.
    pub fn configuration_with_notes(&self) -> Result<(Configuration, Vec<String>)> {
        let built = self.graph.build(self.reading, self.seed)?;
        let configuration = built.configure(self.ports, &self.agents, self.bound, self.seed)?;
        let mut notes = built.notes_for(&self.agents);
        if self.ports == Labeling::Given {
            notes.extend(built.ports_note);
        }
        Ok((configuration, notes))
    }

    /// The shell command that writes the same configuration.
    pub fn command(&self) -> String {
        let graph = format!("{}{}", self.graph, self.reading);
        command(&graph, self.ports, &self.agents, self.bound, self.seed)
    }
}

/// [`Recipe::command`], for a caller that has the graph's arguments ready.
pub(crate) fn command(
    graph: &str,
    ports: Labeling,
    agents: &Placement,
    bound: Option<u64>,
    seed: u64,
) -> String {
    /// A batch makes one for each row, so it should not have to grow.
    const USUAL_BYTES: usize = 160;
    let mut command = String::with_capacity(USUAL_BYTES);
    command.extend(["anelect generate ", graph]);
    // Writing to a string cannot fail.
    let mut add = |flag: &str, value: &dyn fmt::Display| _ = write!(command, " --{flag} {value}");
    if ports != Labeling::Given {
        add("ports", &ports);
    }
    match agents {
        Placement::Given => {}
        Placement::At(names) => add("agents", &shell_word(&agent_list(names))),
        Placement::Random(agents) => add("count", agents),
        Placement::Numbered { agents, number } => {
            add("count", agents);
            add("placement", number);
        }
    }
    if let Some(bound) = bound {
        add("bound", &bound);
    }
    add("seed", &seed);
    command
}

/// `names` as `--agents` takes them. Rows store this, and they have all text in quotes.
fn agent_list(names: &[NodeName]) -> String {
    let spelt = names.iter().map(|name| match name {
        NodeName::Text(text) => format!("\"{}\"", text.replace('"', "\"\"")),
        NodeName::Number(number) => number.to_string(),
    });
    spelt.collect::<Vec<_>>().join(",")
}
