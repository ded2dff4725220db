//! The attributes of a DOT edge that may give its ports.

use crate::formats::draft::Draft;
use crate::formats::draft::keys::port_end;
use crate::formats::draft::numbers::NO_PORT;
use crate::graph::Port;
use crate::{Edge, Result};

/// Each is `None` if no attribute has set it, and [`NO_PORT`] if one has set it to something that
/// is no port.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct EdgePorts {
    stated: [Option<Port>; 2],
    /// Numbers that are drawn at the two ends.
    drawn: [Option<Port>; 2],
}

impl EdgePorts {
    /// The numbers after the colons of `a:0 -- b:1`, which `edge` holds until it gets its ports.
    pub(super) fn of_colons(edge: &Edge) -> Self {
        let drawn =
            [edge.from_port, edge.to_port].map(|port| Some(port).filter(|&port| port != NO_PORT));
        Self {
            stated: [None, None],
            drawn,
        }
    }

    pub(super) fn set(&mut self, key: &str, value: &str, draft: &mut Draft) -> Result<()> {
        // Graphviz's own ports are places on a node's outline, so they need not be numbers.
        if let Some(end) = ["taillabel", "headlabel"]
            .iter()
            .position(|own| *own == key)
        {
            self.drawn[end] = Some(drawn_port(value).unwrap_or(NO_PORT));
        } else if let Some(end) = ["tailport", "headport"].iter().position(|own| *own == key) {
            self.drawn[end] = drawn_port(value).or(self.drawn[end]);
        } else if let Some(end) = port_end(key) {
            self.stated[end] = Some(draft.attributes.port(value)?.unwrap_or(NO_PORT));
        } else {
            draft.attributes.pass_over(key);
        }
        Ok(())
    }

    /// These attributes, and those of `earlier` that they do not replace.
    pub(super) fn over(self, earlier: Self) -> Self {
        let or =
            |new: [Option<Port>; 2], old: [Option<Port>; 2]| [new[0].or(old[0]), new[1].or(old[1])];
        Self {
            stated: or(self.stated, earlier.stated),
            drawn: or(self.drawn, earlier.drawn),
        }
    }

    /// The same attributes from the edge's other end.
    pub(super) fn reversed(mut self) -> Self {
        self.stated.reverse();
        self.drawn.reverse();
        self
    }

    /// The two ports, and whether they are only drawn.
    pub(super) fn ports(self) -> ([Port; 2], bool) {
        let [stated, drawn] =
            [self.stated, self.drawn].map(|ports| ports.map(|port| port.unwrap_or(NO_PORT)));
        if stated == [NO_PORT; 2] && !drawn.contains(&NO_PORT) {
            (drawn, true)
        } else {
            (stated, false)
        }
    }

    /// Gives these ports to the edge at `index`.
    pub(super) fn apply(self, index: usize, draft: &mut Draft) {
        let ([from_port, to_port], are_drawn) = self.ports();
        draft.ports_inferred |= are_drawn;
        draft.edges[index] = Edge {
            from_port,
            to_port,
            ..draft.edges[index]
        };
    }
}

pub(super) fn drawn_port(value: &str) -> Option<Port> {
    value.trim().parse().ok().filter(|&port| port != NO_PORT)
}
