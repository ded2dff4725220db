//! The ports of DOT's edges, and the statements that name an edge again: any in a strict graph, and
//! elsewhere those with the same `key`.

use std::ops::Range;
use std::rc::Rc;

use crate::formats::draft::Draft;
use crate::formats::draft::spelling::{NO_PORT, port_end};
use crate::graph::Port;
use crate::{Edge, Result};

/// The attributes of an edge that may give its ports. Each is `None` if it has not been set, and
/// [`NO_PORT`] if it has been set to something that is no port.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct EdgePorts {
    stated: [Option<Port>; 2],
    /// Numbers that are drawn at the two ends.
    drawn: [Option<Port>; 2],
}

impl EdgePorts {
    /// The numbers after the colons of `a:0 -- b:1`, which `edge` holds until it gets its ports.
    fn of_colons(edge: &Edge) -> Self {
        let given = |port| (port != NO_PORT).then_some(port);
        Self {
            stated: [None, None],
            drawn: [given(edge.from_port), given(edge.to_port)],
        }
    }

    pub(super) fn set(&mut self, key: &str, value: &str, draft: &mut Draft) -> Result<()> {
        // Graphviz's own ports are places on a node's outline, so they need not be numbers.
        let end_among = |keys: [&str; 2]| keys.iter().position(|known| *known == key);
        if let Some(end) = end_among(["taillabel", "headlabel"]) {
            self.drawn[end] = Some(drawn_port(value).unwrap_or(NO_PORT));
        } else if let Some(end) = end_among(["tailport", "headport"]) {
            self.drawn[end] = drawn_port(value).or(self.drawn[end]);
        } else if let Some(end) = port_end(key) {
            self.stated[end] = Some(draft.attributes.port(value)?.unwrap_or(NO_PORT));
        } else {
            draft.attributes.ignore_on_edge(key);
        }
        Ok(())
    }

    /// These attributes, and those of `earlier` that they do not replace.
    pub(super) fn over(self, earlier: Self) -> Self {
        Self {
            stated: [0, 1].map(|end| self.stated[end].or(earlier.stated[end])),
            drawn: [0, 1].map(|end| self.drawn[end].or(earlier.drawn[end])),
        }
    }

    /// The same attributes from the edge's other end.
    fn reversed(mut self) -> Self {
        self.stated.reverse();
        self.drawn.reverse();
        self
    }

    /// Whether no port is stated, and a number is drawn at each end.
    fn are_only_drawn(self) -> bool {
        let is_port = |port: &Option<Port>| port.is_some_and(|port| port != NO_PORT);
        !self.stated.iter().any(is_port) && self.drawn.iter().all(is_port)
    }

    fn ports(self) -> [Port; 2] {
        let ports = if self.are_only_drawn() {
            self.drawn
        } else {
            self.stated
        };
        ports.map(|port| port.unwrap_or(NO_PORT))
    }

    /// Whether `earlier` gives a port, and these attributes give another in its place.
    fn replace_a_port_of(self, earlier: Self) -> bool {
        let mut ends = earlier.ports().into_iter().zip(self.ports());
        ends.any(|(old, new)| old != NO_PORT && old != new)
    }

    /// Gives these ports to the edge at `index`.
    pub(super) fn apply(self, index: usize, draft: &mut Draft) {
        draft.ports_inferred |= self.are_only_drawn();
        let edge = &mut draft.edges[index];
        [edge.from_port, edge.to_port] = self.ports();
    }
}

pub(super) fn drawn_port(value: &str) -> Option<Port> {
    value.trim().parse().ok().filter(|&port| port != NO_PORT)
}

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
        let earlier = statements.partition_point(|statement| statement.edges.end <= index);
        statements
            .get(earlier)
            .filter(|statement| statement.edges.contains(&index))
    };
    // Edges are one if they have the same nodes and the same key.
    let mut identities = Vec::new();
    for (index, edge) in draft.edges.iter().enumerate() {
        let key = if is_strict {
            None
        } else if let Some(statement) = statement_of(index) {
            statement.key.as_deref()
        } else {
            continue;
        };
        let mut nodes = [edge.from, edge.to];
        if !draft.directed {
            nodes.sort_unstable();
        }
        identities.push(((nodes, key), index));
    }
    identities.sort_unstable();

    let no_attributes = Statement::default();
    let statement_of = |index| statement_of(index).unwrap_or(&no_attributes);
    let mut dropped = vec![false; draft.edges.len()];
    let mut first_replacement = None;
    for group in identities.chunk_by(|a, b| a.0 == b.0) {
        let (_, first) = group[0];
        let mut ports = statement_of(first).created(first, draft);
        for &(_, later) in &group[1..] {
            let mut written = statement_of(later).written(later, draft);
            if draft.edges[later].from != draft.edges[first].from {
                written = written.reversed();
            }
            let merged = written.over(ports);
            if merged.replace_a_port_of(ports) {
                first_replacement.get_or_insert(later);
            }
            ports = merged;
            dropped[later] = true;
        }
        ports.apply(first, draft);
    }
    if let Some(index) = first_replacement
        && !draft.settings.ports_replaced
    {
        let place = draft.edge_place(index);
        draft.caveat(format!(
            "{place} names an edge again, and replaces its ports"
        ));
    }
    draft.drop_edges(&dropped);
}
