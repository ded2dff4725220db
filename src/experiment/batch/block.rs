//! A run of consecutive rows that share a graph, a rule for ports and a number of agents.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::settings::{AgentChoice, BatchSettings};
use super::source::PortChoice;
use crate::experiment::generate::BuiltGraph;
use crate::experiment::{Graph, Placement, Reading};
use crate::formats::file_name;
use crate::{Error, Result};

/// The most labelings times placements that one graph is given.
const MAX_EXHAUSTIVE: u64 = 1_000_000_000;

/// Its rows go by seed, then by labeling, then by placement, then by algorithm and adversary.
pub(super) struct RowBlock {
    pub(super) graph: Arc<BatchGraph>,
    pub(super) ports: PortChoice,
    pub(super) agents: Placement,
    /// Indices into the batch's seeds.
    pub(super) seeds: Range<u64>,
    pub(super) labelings: u64,
    pub(super) placements: u64,
    /// Why one row stands in for all labelings and placements.
    pub(super) refusal: Option<Error>,
    /// These two are set by the plan.
    pub(super) ids: Range<u64>,
    pub(super) is_last: bool,
}

impl RowBlock {
    /// Hands `visit` the blocks of one graph, in order.
    pub(super) fn each(
        graph: BatchGraph,
        ports: &[PortChoice],
        seeds: Range<u64>,
        settings: &BatchSettings,
        mut visit: impl FnMut(Self) -> Result<()>,
    ) -> Result<()> {
        let graph = Arc::new(graph);
        let seed = settings.seeds.get(seeds.start);
        for &ports in ports {
            let mut add = |agents| {
                let mut block = Self {
                    graph: Arc::clone(&graph),
                    ports,
                    agents,
                    seeds: seeds.clone(),
                    labelings: 1,
                    placements: 1,
                    refusal: None,
                    ids: 0..0,
                    is_last: false,
                };
                block.refusal = block.count_choices(seed).err();
                visit(block)
            };
            for choice in &settings.agents {
                let counts = match *choice {
                    AgentChoice::Placed(ref placement) => {
                        add(placement.clone())?;
                        continue;
                    }
                    AgentChoice::Counted(count) => count..=count,
                    AgentChoice::EveryCount => {
                        1..=graph.built(seed).map_or(1, |built| built.sites.into())
                    }
                };
                for agents in counts {
                    if settings.all_placements {
                        add(Placement::Numbered { agents, number: 0 })?;
                    } else {
                        add(Placement::Random(agents))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Counts the labelings and the placements, if the block takes all of them.
    fn count_choices(&mut self, seed: u64) -> Result<()> {
        let labelings = match self.ports {
            PortChoice::All => self.graph.built(seed)?.labelings(),
            PortChoice::One(_) => 1,
        };
        let placements = match self.agents {
            Placement::Numbered { agents, .. } => self.graph.built(seed)?.placements(agents)?,
            _ => 1,
        };
        if labelings.saturating_mul(placements) > MAX_EXHAUSTIVE {
            return Err(Error::limit(format!(
                "the graph has more labelings and placements than the limit of {MAX_EXHAUSTIVE}; \
                 sample them with random ports, random placements and seeds"
            )));
        }
        self.labelings = labelings;
        self.placements = placements;
        Ok(())
    }

    pub(super) fn row_count(&self, settings: &BatchSettings) -> u64 {
        let configurations = (self.seeds.end - self.seeds.start) * self.labelings * self.placements;
        configurations.saturating_mul(settings.rows_per_configuration())
    }
}

/// One graph of a batch, shared by all its rows.
pub(super) struct BatchGraph {
    graph: Graph,
    pub(super) reading: Reading,
    /// The row's `graph`.
    pub(super) label: String,
    /// About how many nodes and edges there are, known without building the graph.
    pub(super) weight: u64,
    /// Where a stream has the graph.
    pub(super) line: Option<u64>,
    /// `None` if each row builds the graph of its own seed.
    pub(super) cache: Option<OnceLock<Result<BuiltGraph>>>,
}

impl BatchGraph {
    pub(super) fn new(graph: Graph, label: String, reading: Reading) -> Self {
        const BYTES_PER_EDGE_IN_A_FILE: u64 = 4;
        const EDGES_PER_BYTE_OF_GRAPH6: u64 = 6;
        let weight = match &graph {
            Graph::Generated(generator) => generator.rough_size(),
            Graph::Graph6(text) => text.len() as u64 * EDGES_PER_BYTE_OF_GRAPH6,
            Graph::File(path) => {
                path.metadata().map_or(0, |file| file.len()) / BYTES_PER_EDGE_IN_A_FILE
            }
        };
        Self {
            graph,
            reading,
            label,
            weight,
            line: None,
            cache: Some(OnceLock::new()),
        }
    }

    /// The row's `family`.
    pub(super) fn family(&self) -> &'static str {
        match &self.graph {
            Graph::Generated(generator) => generator.family().name(),
            Graph::Graph6(_) => "graph6",
            Graph::File(_) => "file",
        }
    }

    /// What the notes on this graph are listed under.
    pub(super) fn input_name(&self) -> &str {
        match self.graph {
            Graph::Graph6(_) => self.family(),
            _ => &self.label,
        }
    }

    /// The arguments of `anelect generate` for the graph.
    pub(super) fn arguments(&self) -> Cow<'_, str> {
        match self.graph {
            Graph::Generated(_) => Cow::Borrowed(&self.label),
            Graph::Graph6(_) => format!("{}{}", self.graph, self.reading).into(),
            Graph::File(_) => {
                let as_written = Graph::File(self.label.as_str().into());
                format!("{as_written}{}", self.reading).into()
            }
        }
    }

    pub(super) fn built(&self, seed: u64) -> Result<Cow<'_, BuiltGraph>> {
        let Some(cache) = &self.cache else {
            return self.build(seed).map(Cow::Owned);
        };
        match cache.get_or_init(|| self.build(seed)) {
            Ok(built) => Ok(Cow::Borrowed(built)),
            Err(error) => Err(error.clone()),
        }
    }

    fn build(&self, seed: u64) -> Result<BuiltGraph> {
        let mut built = self
            .graph
            .build(self.reading, seed)
            .map_err(|error| self.locate(error))?;
        if matches!(self.graph, Graph::Graph6(_)) && !built.notes.is_empty() {
            // A stream may be endless, so all its graphs have the same note.
            let note = "some graphs were repaired; a row's `repeat` command says what was removed";
            built.notes = vec![note.to_owned()];
        }
        Ok(built)
    }

    /// `error` with the file's name as the spec has it, or with the line of the stream.
    fn locate(&self, error: Error) -> Error {
        match (&self.graph, self.line) {
            (Graph::File(path), _) => {
                let message = error.to_string().replacen(&file_name(path), &self.label, 1);
                Error::new(error.kind(), message)
            }
            (_, Some(line)) => error.at(format_args!("line {line}")),
            _ => error,
        }
    }
}
