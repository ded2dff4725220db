//! The part of the caller's options that a reader needs.

use std::num::NonZeroU64;

use encoding_rs::Encoding;

use crate::formats::columns::Columns;
use crate::formats::limits::Limits;
use crate::formats::lines::{last_line, line_at};
use crate::{Error, NodeName, Result};

/// See [`ReadOptions`](crate::formats::ReadOptions) for the fields of the same name.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ReaderSettings<'a> {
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

impl ReaderSettings<'_> {
    /// Goes through the graphs of `text`, of which there must be one unless the options choose.
    /// Returns the offset of the chosen one.
    ///
    /// `next_graph` is told whether the next graph is that one, and returns its offset, or `None`
    /// after the last.
    pub(crate) fn choose_graph(
        &self,
        text: &str,
        mut next_graph: impl FnMut(bool) -> Result<Option<usize>>,
    ) -> Result<usize> {
        let wanted = self.graph.map_or(1, NonZeroU64::get);
        let mut count = 0;
        let mut chosen = None;
        let mut second = None;
        while let Some(offset) = next_graph(count + 1 == wanted)? {
            count += 1;
            if count == wanted {
                chosen = Some(offset);
            } else if count == 2 {
                second = Some(offset);
            }
        }
        if count == 0 {
            return Err(Error::input("the file holds no graph").at(last_line(text)));
        }
        if self.graph.is_none()
            && let Some(second) = second
        {
            let cause =
                format!("a second graph; the file holds {count}, so choose one with --graph N");
            return Err(Error::input(cause).at(line_at(text, second)));
        }
        chosen.ok_or_else(|| {
            Error::input(format!(
                "--graph {wanted}: the file's last graph is number {count}"
            ))
        })
    }
}
