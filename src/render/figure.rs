//! A graph as it is to be shown, before anything has a place.

use super::svg::shorten;
use crate::graph::{End, Node, PortGraph, Trail};
use crate::view::MarkedGraph;
use crate::{Edge, Network};

/// Nodes with their names and classes, and edges with their ports.
#[derive(Debug, Clone)]
pub(super) struct Figure {
    pub(super) nodes: Vec<Look>,
    /// What names the nodes; in a quotient, nothing does.
    pub(super) network: Option<Network>,
    /// A half-edge has two equal ends.
    pub(super) edges: Vec<[End; 2]>,
    /// Whether this is a tree that hangs from node 0.
    pub(super) rooted: bool,
    /// Whether nodes state their class. They need not if all classes are alike, or all differ.
    pub(super) states_classes: bool,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Look {
    /// The node of the network, or the class of the quotient, that it shows.
    pub(super) shows: u32,
    pub(super) class: u32,
    pub(super) home: bool,
}

/// An edge of a figure, walked from its first end to its second or backwards.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub(super) struct Crossing {
    pub(super) edge: usize,
    pub(super) forwards: bool,
}

impl Figure {
    /// The configuration's graph, with the nodes in `classes` classes.
    pub(super) fn of(
        marked: MarkedGraph<'_>,
        classes: usize,
        class_of: impl Fn(Node) -> u32,
    ) -> Self {
        let (graph, occupied) = (marked.graph(), marked.occupied());
        let look = |node: Node| Look {
            shows: node,
            class: class_of(node),
            home: occupied[node as usize],
        };
        let mut edges = Vec::with_capacity(marked.network().edge_count());
        edges.extend(graph.edges().map(<[End; 2]>::from));
        Self {
            nodes: graph.nodes().map(look).collect(),
            network: Some(marked.network().clone()),
            edges,
            rooted: false,
            states_classes: 1 < classes && classes < graph.node_count(),
        }
    }

    /// The name of a node, without control characters and of at most `max_length` others.
    pub(super) fn name(&self, look: &Look, max_length: usize) -> String {
        match &self.network {
            Some(network) => shorten(&network.name(look.shows).printable(), max_length),
            None => format!("c{}", look.shows),
        }
    }

    /// The edges that `trail` takes from `start`, as far as it is feasible. The figure is of
    /// `graph`.
    pub(super) fn crossings(&self, graph: &PortGraph, start: Node, trail: &Trail) -> Vec<Crossing> {
        let crossings = trail.steps().iter().scan(start, |node, &step| {
            let near = End {
                node: *node,
                port: step.exit,
            };
            *node = graph.step(*node, step)?;
            let far = End {
                node: *node,
                port: step.entry,
            };
            let edge = self
                .edges
                .binary_search(&[near.min(far), near.max(far)])
                .ok()?;
            Some(Crossing {
                edge,
                forwards: near < far,
            })
        });
        crossings.collect()
    }

    /// An edge of the graph that the figure is of, walked from `from` to `to`.
    pub(super) fn crossing(&self, edge: Edge) -> Crossing {
        let [near, far] = edge.ends();
        let ends = [near.min(far), near.max(far)];
        Crossing {
            edge: self.edges.partition_point(|other| *other < ends),
            forwards: near < far,
        }
    }

    /// The node that `crossing` arrives at.
    pub(super) fn arrival(&self, crossing: Crossing) -> Node {
        self.edges[crossing.edge][usize::from(crossing.forwards)].node
    }

    /// What the colours mean, in a sentence. `view` is "view" or "enhanced view".
    pub(super) fn colour_key(&self, view: &str) -> String {
        if self.states_classes {
            format!("Nodes of one class (c0, c1, …) and colour have the same {view}.")
        } else if self.nodes.iter().all(|look| look.class == 0) {
            format!("All nodes have the same {view}, so they share a colour.")
        } else {
            format!(
                "Colours stand for {view}s, and no two nodes of the graph have the same {view}."
            )
        }
    }
}

/// A pale colour for `class`, on which dark text is legible. Neighbouring numbers differ most.
pub(super) fn colour(class: u32) -> String {
    let hue = 3.7 + 2.399_963 * f64::from(class);
    let (mean, swing) = [(214.0, 40.0), (200.0, 46.0), (224.0, 28.0)][class as usize / 5 % 3];
    let [red, green, blue] =
        [0.0, 2.094, 4.189].map(|phase| (mean + swing * libm::cos(hue - phase)) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
