//! Statements that name an edge again: any in a strict graph, and elsewhere those with the same
//! `key`.

use std::ops::Range;
use std::rc::Rc;

use super::ports::EdgePorts;
use crate::formats::draft::Draft;
use crate::formats::draft::numbers::NO_PORT;

/// The attributes of a statement, for the edges that it has added to the draft.
#[derive(Clone, Default)]
pub(super) struct Statement {
    pub(super) edges: Range<usize>,
    pub(super) key: Option<Rc<str>>,
    pub(super) defaults: EdgePorts,
    pub(super) own: EdgePorts,
}

impl Statement {
    /// What the statement itself says of the edge at `index`.
    fn written(&self, index: usize, draft: &Draft) -> EdgePorts {
        EdgePorts::of_colons(&draft.edges[index]).over(self.own)
    }

    /// The attributes of the edge at `index`, if this statement is the first to name it.
    pub(super) fn created(&self, index: usize, draft: &Draft) -> EdgePorts {
        self.written(index, draft).over(self.defaults)
    }
}

/// Gives the edges of `statements` their ports, and makes one edge of those that Graphviz takes for
/// one. A later statement changes the attributes that it names; its defaults do not count.
pub(super) fn merge(mut statements: Vec<Statement>, is_strict: bool, draft: &mut Draft) {
    if !is_strict && statements.is_empty() {
        return;
    }
    statements.sort_unstable_by_key(|statement| statement.edges.start);
    let statement_of = |index: usize| {
        let found =
            statements.get(statements.partition_point(|statement| statement.edges.end <= index));
        found.filter(|statement| statement.edges.contains(&index))
    };
    let identity = |index: usize| {
        let (from, to) = (draft.edges[index].from, draft.edges[index].to);
        let nodes = if draft.directed {
            (from, to)
        } else {
            (from.min(to), from.max(to))
        };
        (
            nodes,
            if is_strict {
                None
            } else {
                statement_of(index).and_then(|statement| statement.key.as_deref())
            },
        )
    };
    let named = (0..draft.edges.len()).filter(|&index| is_strict || statement_of(index).is_some());
    let mut sorted: Vec<_> = named.map(|index| (identity(index), index)).collect();
    sorted.sort_unstable();

    let (plain, mut dropped, mut replaced) =
        (Statement::default(), vec![false; draft.edges.len()], None);
    for group in sorted.chunk_by(|a, b| a.0 == b.0) {
        let first = group[0].1;
        let mut ports = statement_of(first).unwrap_or(&plain).created(first, draft);
        for &(_, later) in &group[1..] {
            let written = statement_of(later).unwrap_or(&plain).written(later, draft);
            let is_reversed = draft.edges[later].from != draft.edges[first].from;
            let merged = if is_reversed {
                written.reversed()
            } else {
                written
            }
            .over(ports);
            if ports
                .ports()
                .0
                .into_iter()
                .zip(merged.ports().0)
                .any(|(old, new)| old != NO_PORT && old != new)
            {
                replaced = replaced.or(Some(later));
            }
            (ports, dropped[later]) = (merged, true);
        }
        ports.apply(first, draft);
    }
    if let Some(index) = replaced.filter(|_| !draft.settings.ports_replaced) {
        draft.doubts.push(format!(
            "{} names an edge again, and replaces its ports",
            draft.edge_place(index)
        ));
    }
    draft.drop_edges(&dropped);
}
