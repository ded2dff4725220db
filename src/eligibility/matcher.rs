//! Finding the automorphism that takes one node to another.

use crate::graph::{End, Node, Port, PortGraph};

const UNSET: Node = Node::MAX;

/// Walks a connected graph from two nodes with equal views at once. A failed try costs only what it
/// walked.
pub(super) struct Matcher<'a> {
    graph: &'a PortGraph,
    image: Vec<Node>,
    /// For each node that was reached, its port towards the start.
    back: Vec<Port>,
    reached: Vec<Node>,
}

/// Two walks, by their exit ports, that meet when taken from one node and do not from another.
#[derive(Default)]
pub(super) struct Obstacle([Vec<Port>; 2]);

impl Obstacle {
    /// Whether the walks fail to meet from `start`, which has the view of the node where they do.
    pub(super) fn rules_out(&self, graph: &PortGraph, start: Node) -> bool {
        let cross = |node, &port: &Port| graph.cross(node, port).node;
        let [one, other] = &self.0;
        one.iter().fold(start, cross) != other.iter().fold(start, cross)
    }

    pub(super) fn edge_count(&self) -> usize {
        self.0[0].len() + self.0[1].len()
    }
}

impl<'a> Matcher<'a> {
    pub(super) fn new(graph: &'a PortGraph) -> Self {
        let nodes = graph.node_count();
        Self {
            graph,
            image: vec![UNSET; nodes],
            back: vec![0; nodes],
            reached: Vec::new(),
        }
    }

    /// The image of each node under the automorphism that takes `from` to `to`, or why there is
    /// none.
    pub(super) fn automorphism(&mut self, from: Node, to: Node) -> Result<&[Node], Obstacle> {
        for node in self.reached.drain(..) {
            self.image[node as usize] = UNSET;
        }
        self.image[from as usize] = to;
        self.reached.push(from);
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            let ends = self.graph.ends(node);
            let mapped_ends = self.graph.ends(self.image[node as usize]);
            for (port, (far, mapped)) in (0..).zip(ends.iter().zip(mapped_ends)) {
                let known = self.image[far.node as usize];
                if known == UNSET {
                    self.image[far.node as usize] = mapped.node;
                    self.back[far.node as usize] = far.port;
                    self.reached.push(far.node);
                } else if known != mapped.node {
                    let mut detour = self.walk_to(node);
                    detour.push(port);
                    return Err(Obstacle([detour, self.walk_to(far.node)]));
                }
            }
            next += 1;
        }
        Ok(&self.image)
    }

    /// The ports of the nodes that the last try reached.
    pub(super) fn steps(&self) -> usize {
        let degrees = self.reached.iter().map(|&node| self.graph.degree(node));
        degrees.sum()
    }

    fn walk_to(&self, mut node: Node) -> Vec<Port> {
        let mut exits = Vec::new();
        while node != self.reached[0] {
            let End { node: parent, port } = self.graph.cross(node, self.back[node as usize]);
            exits.push(port);
            node = parent;
        }
        exits.reverse();
        exits
    }
}
