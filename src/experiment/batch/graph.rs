//! One graph of a batch, shared by all its rows.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::experiment::generate::BuiltGraph;
use crate::experiment::{Graph, Reading};
use crate::formats::file_name;
use crate::{Error, Result};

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
        match (self.graph.build(self.reading, seed), &self.graph, self.line) {
            (Ok(mut built), Graph::Graph6(_), _) if !built.notes.is_empty() => {
                // A stream may be endless, so all its graphs have the same note.
                let note =
                    "some graphs were repaired; a row's `repeat` command says what was removed";
                built.notes = vec![note.to_owned()];
                Ok(built)
            }
            (Err(error), Graph::File(path), _) => {
                let message = error.to_string().replacen(&file_name(path), &self.label, 1);
                Err(Error::new(error.kind(), message))
            }
            (Err(error), _, Some(line)) => Err(error.at(format_args!("line {line}"))),
            (result, ..) => result,
        }
    }
}
