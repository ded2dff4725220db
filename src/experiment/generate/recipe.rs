//! Everything that fixes one configuration, and the command that says the same.

use std::fmt::{self, Write};
use std::path::PathBuf;

use super::{Generator, Ground, Labeling, Placement, Reading, placement};
use crate::experiment::words::quote;
use crate::formats::{self, Limits};
use crate::{Configuration, Error, Result};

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
    pub(crate) fn build(&self, reading: Reading, seed: u64) -> Result<Ground> {
        let is_plain = reading == Reading::default();
        match self {
            Self::Generated(generator) if is_plain => generator.build(seed),
            Self::Generated(_) => Err(Error::input(
                "a format and repairs are for a file, not for a family",
            )),
            Self::Graph6(line) if is_plain => Ok(Ground::new(
                formats::read_graph6(line.as_bytes(), Limits::default())?,
                Labeling::InOrder,
            )),
            Self::Graph6(line) => Ok(reading.graph6(line)?.into()),
            Self::File(path) => Ok(reading.file(path)?.into()),
        }
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Generated(generator) => generator.fmt(f),
            Self::Graph6(line) => write!(f, "--graph6 {}", quote(line)),
            Self::File(path) => write!(f, "--file {}", quote(&path.to_string_lossy())),
        }
    }
}

/// How to make one configuration. The same recipe gives the same configuration on every machine.
///
/// ```
/// use anelect::experiment::{Family, Generator, Graph, Labeling, Parameters, Placement, Recipe, Size};
///
/// let ring = Generator::new(Family::Ring, Some(Size::One(8)), Parameters::default())?;
/// let mut recipe = Recipe::new(Graph::Generated(ring));
/// (recipe.ports, recipe.agents, recipe.seed) = (Labeling::Random, Placement::Random(3), 7);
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
        self.configuration_with_notes()
            .map(|(configuration, _)| configuration)
    }

    /// The configuration, and each choice that the reader of a file made for the user.
    pub fn configuration_with_notes(&self) -> Result<(Configuration, Vec<String>)> {
        let ground = self.graph.build(self.reading, self.seed)?;
        let configuration = ground.configure(self.ports, &self.agents, self.bound, self.seed)?;
        let ports_note = ground.ports_note.filter(|_| self.ports == Labeling::Given);
        Ok((
            configuration,
            ground.notes.into_iter().chain(ports_note).collect(),
        ))
    }

    /// The shell command that writes the same configuration.
    pub fn command(&self) -> String {
        command(
            format_args!("{}{}", self.graph, self.reading),
            self.ports,
            &self.agents,
            self.bound,
            self.seed,
        )
    }
}

/// [`Recipe::command`], for a caller that has the graph's arguments ready.
pub(crate) fn command(
    graph: impl fmt::Display,
    ports: Labeling,
    agents: &Placement,
    bound: Option<u64>,
    seed: u64,
) -> String {
    let mut command = String::with_capacity(160);
    // Writing to a string cannot fail.
    let mut add = |words: fmt::Arguments<'_>| _ = command.write_fmt(words);
    add(format_args!("anelect generate {graph}"));
    if ports != Labeling::Given {
        add(format_args!(" --ports {ports}"));
    }
    match agents {
        Placement::Given => {}
        Placement::At(names) => add(format_args!(" --agents {}", quote(&placement::list(names)))),
        Placement::Random(agents) => add(format_args!(" --count {agents}")),
        Placement::Numbered { agents, number } => {
            add(format_args!(" --count {agents} --placement {number}"))
        }
    }
    if let Some(bound) = bound {
        add(format_args!(" --bound {bound}"));
    }
    add(format_args!(" --seed {seed}"));
    command
}
