//! One graph of a batch, shared by all its rows.

use std::borrow::Cow;
use std::path::Path;
use std::sync::OnceLock;

use super::stream::Entry;
use crate::experiment::generate::Ground;
use crate::experiment::{Generator, Graph, Reading};
use crate::formats::file_name;
use crate::{Error, Result};

pub(super) struct Item {
    graph: Graph,
    reading: Reading,
    /// The row's `family`.
    pub(super) family: &'static str,
    /// The row's `graph`.
    pub(super) label: String,
    /// About how many nodes and edges there are, known without building the graph.
    pub(super) weight: u64,
    line: Option<u64>,
    /// `None` if each seed gives another graph.
    built: Option<OnceLock<Result<Ground>>>,
}

impl Item {
    /// A member of a family, for `one_seed` alone or for all seeds.
    pub(super) fn generated(generator: &Generator, one_seed: bool) -> Self {
        Self {
            graph: Graph::Generated(generator.clone()),
            reading: Reading::default(),
            family: generator.family().name(),
            label: generator.to_string(),
            weight: generator.rough_size(),
            line: None,
            built: (one_seed || !generator.is_random()).then(OnceLock::new),
        }
    }

    pub(super) fn file(written: &str, path: &Path, reading: Reading) -> Self {
        const BYTES_PER_EDGE: u64 = 4;
        let weight = path
            .metadata()
            .map_or(0, |file| file.len() / BYTES_PER_EDGE);
        let (graph, built) = (Graph::File(path.into()), Some(OnceLock::new()));
        Self {
            graph,
            reading,
            family: "file",
            label: written.into(),
            weight,
            line: None,
            built,
        }
    }

    pub(super) fn graph6(Entry { line, text }: Entry, reading: Reading) -> Self {
        const EDGES_PER_BYTE: u64 = 6;
        let (graph, weight) = (
            Graph::Graph6(text.clone()),
            text.len() as u64 * EDGES_PER_BYTE,
        );
        Self {
            graph,
            reading,
            family: "graph6",
            label: text,
            weight,
            line: Some(line),
            built: Some(OnceLock::new()),
        }
    }

    /// The arguments of `anelect generate` for the graph.
    pub(super) fn arguments(&self) -> Cow<'_, str> {
        match self.graph {
            Graph::Generated(_) => Cow::Borrowed(&self.label),
            Graph::File(_) => format!(
                "{}{}",
                Graph::File(self.label.as_str().into()),
                self.reading
            )
            .into(),
            Graph::Graph6(_) => format!("{}{}", self.graph, self.reading).into(),
        }
    }

    /// The name of the input and the reader's notes, if it has any. A stream may be endless, so it
    /// gets one in all.
    pub(super) fn notes(&self, ground: &Ground) -> Option<(String, Vec<String>)> {
        const REPAIRED: &str =
            "some graphs were repaired; a row's `repeat` command says what was removed";
        (!ground.notes.is_empty()).then(|| match self.graph {
            Graph::Graph6(_) => (self.family.to_owned(), vec![REPAIRED.to_owned()]),
            _ => (self.label.clone(), ground.notes.clone()),
        })
    }

    pub(super) fn ground(&self, seed: u64) -> Result<Cow<'_, Ground>> {
        match &self.built {
            Some(built) => built
                .get_or_init(|| self.build(seed))
                .as_ref()
                .map(Cow::Borrowed)
                .map_err(Error::clone),
            None => self.build(seed).map(Cow::Owned),
        }
    }

    fn build(&self, seed: u64) -> Result<Ground> {
        self.graph
            .build(self.reading, seed)
            .map_err(|error| match (&self.graph, self.line) {
                (Graph::File(path), _) => Error::new(
                    error.kind(),
                    error.to_string().replacen(&file_name(path), &self.label, 1),
                ),
                (_, Some(line)) => error.at(format_args!("line {line}")),
                _ => error,
            })
    }
}
