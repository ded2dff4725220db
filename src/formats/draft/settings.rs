//! The part of the caller's options that a reader needs.

use std::num::NonZeroU64;

use encoding_rs::Encoding;

use crate::formats::columns::Columns;
use crate::formats::limits::Limits;
use crate::formats::lines::{last_line, line_at};
use crate::{Error, NodeName, Result};

/// See [`ReadOptions`](crate::formats::ReadOptions) for the fields of the same name.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings<'a> {
    /// Whether the user has named the format, so that no reader need doubt it.
    pub(crate) format_named: bool,
    /// The ending of the file's name, or nothing.
    pub(crate) ending: &'a str,
    /// The encoding in which the text was read.
    pub(crate) encoding: &'static Encoding,
    pub(crate) agents: Option<&'a [NodeName]>,
    pub(crate) bound_replaced: bool,
    pub(crate) ports_replaced: bool,
    pub(crate) graph: Option<NonZeroU64>,
    pub(crate) header: Option<bool>,
    pub(crate) columns: Option<Columns>,
    pub(crate) comments: Option<bool>,
    pub(crate) largest_component: bool,
    pub(crate) limits: Limits,
}

impl Settings<'_> {
    /// Whether to read the graph with this number, counting from 1.
    pub(crate) fn wants_graph(&self, number: u64) -> bool {
        number == self.graph.map_or(1, NonZeroU64::get)
    }

    /// The only one of `graphs`, or the one that the options choose. Each comes with its offset in
    /// `text`.
    pub(crate) fn choose_graph<T>(
        &self,
        graphs: impl Iterator<Item = Result<(usize, T)>>,
        text: &str,
    ) -> Result<T> {
        let (mut count, mut chosen, mut second) = (0, None, 0);
        for graph in graphs {
            let (offset, graph) = graph?;
            count += 1;
            if self.wants_graph(count) {
                chosen = Some(graph);
            } else if count == 2 {
                second = offset;
            }
        }
        match (chosen, self.graph) {
            (Some(_), None) if count > 1 => {
                let cause =
                    format!("a second graph; the file holds {count}, so choose one with --graph N");
                Err(Error::input(cause).at(line_at(text, second)))
            }
            (Some(graph), _) => Ok(graph),
            (None, Some(number)) if count > 0 => Err(Error::input(format!(
                "--graph {number}: the file's last graph is number {count}"
            ))),
            (None, _) => Err(Error::input("the file holds no graph").at(last_line(text))),
        }
    }
}
