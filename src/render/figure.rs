//! A graph as it is to be shown, before anything has a place.

use crate::graph::{End, Node, PortGraph, Trail};
use crate::view::{MarkedGraph, Quotient};
use crate::wording::shorten;
use crate::{Edge, Network};

/// Nodes with their names and classes, and edges with their ports.
#[derive(Debug, Clone)]
pub(super) struct Figure {
    pub(super) nodes: Vec<FigureNode>,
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
pub(super) struct FigureNode {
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

impl Crossing {
    pub(super) fn reversed(self) -> Self {
        Self {
            forwards: !self.forwards,
            ..self
        }
    }
}

impl Figure {
    /// The configuration's graph, with the nodes in `classes` classes.
    pub(super) fn of(
        marked: MarkedGraph<'_>,
        classes: usize,
        class_of: impl Fn(Node) -> u32,
    ) -> Self {
        let graph = marked.graph();
        let occupied = marked.occupied();
        let figure_node = |node: Node| FigureNode {
            shows: node,
            class: class_of(node),
            home: occupied[node as usize],
        };
        let mut edges = Vec::with_capacity(marked.network().edge_count());
        edges.extend(graph.edges().map(<[End; 2]>::from));
        Self {
            nodes: graph.nodes().map(figure_node).collect(),
            network: Some(marked.network().clone()),
            edges,
            rooted: false,
            states_classes: 1 < classes && classes < graph.node_count(),
        }
    }

    /// The same with the classes of `quotient`.
    pub(super) fn with_classes(marked: MarkedGraph<'_>, quotient: &Quotient) -> Self {
        let class_of = |node: Node| quotient.class_of(node);
        Self::of(marked, quotient.class_count(), class_of)
    }

    pub(super) fn has_homes(&self) -> bool {
        self.nodes.iter().any(|node| node.home)
    }

    /// The name of a node, without control characters and of at most `max_length` others.
    pub(super) fn name(&self, node: &FigureNode, max_length: usize) -> String {
        match &self.network {
            Some(network) => shorten(&network.name(node.shows).printable(), max_length),
            None => format!("c{}", node.shows),
        }
    }

    /// The edges that `trail` takes from `start`, as far as it is feasible. The figure is of
    /// `graph`.
    pub(super) fn crossings(&self, graph: &PortGraph, start: Node, trail: &Trail) -> Vec<Crossing> {
        let mut crossings = Vec::new();
        let mut from = start;
        for &step in trail.steps() {
            let Some(to) = graph.step(from, step) else {
                break;
            };
            crossings.push(self.crossing(Edge {
                from,
                from_port: step.exit,
                to,
                to_port: step.entry,
            }));
            from = to;
        }
        crossings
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
        let [first, second] = self.edges[crossing.edge];
        if crossing.forwards {
            second.node
        } else {
            first.node
        }
    }

    /// What the colours mean, in a sentence. `view` is "view" or "enhanced view".
    pub(super) fn colour_key(&self, view: &str) -> String {
        if self.states_classes {
            format!("Nodes of one class (c0, c1, …) and colour have the same {view}.")
        } else if self.nodes.iter().all(|node| node.class == 0) {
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
    /// In radians. Turning by the golden angle keeps any few hues in a row far apart.
    const FIRST_HUE: f64 = 3.7;
    const GOLDEN_ANGLE: f64 = 2.399_963;
    /// The hues of red, green and blue.
    const PRIMARIES: [f64; 3] = [0.0, 2.094, 4.189];
    /// The mean and the amplitude of a channel. Hues come close again after five, so the shade
    /// changes then.
    const SHADES: [(f64, f64); 3] = [(214.0, 40.0), (200.0, 46.0), (224.0, 28.0)];
    const CLASSES_PER_SHADE: usize = 5;

    let hue = FIRST_HUE + GOLDEN_ANGLE * f64::from(class);
    let (mean, amplitude) = SHADES[class as usize / CLASSES_PER_SHADE % SHADES.len()];
    let channel = |primary: f64| (mean + amplitude * libm::cos(hue - primary)) as u8;
    let [red, green, blue] = PRIMARIES.map(channel);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
