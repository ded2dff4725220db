//! Closed walks on a map: a short tour of all edges, and random walks from sheet to sheet.

use super::bytes::heap_bytes;
use super::random::SplitMix;
use crate::algorithm::Way;
use crate::graph::{End, Node, Port, PortGraph, Step, Trail};

/// A closed walk from `start` along every edge: an Euler tour, after doubling some edges so that
/// all degrees are even. Those are chosen greedily, so the tour need not be the shortest.
pub(super) fn tour(graph: &PortGraph, start: Node) -> Vec<Step> {
    let mut uses = uses_of_ports(graph);
    let mut next_port: Vec<Port> = vec![0; graph.node_count()];
    // Hierholzer's algorithm. A step leaves the stack when its end has no edge left.
    let mut stack: Vec<Step> = Vec::new();
    let mut steps = Vec::new();
    let mut node = start;
    loop {
        let exit = next_port[node as usize];
        if exit as usize == graph.degree(node) {
            let Some(step) = stack.pop() else {
                return steps;
            };
            steps.push(step.reversed());
            node = graph.cross(node, step.entry).node;
        } else if uses[graph.port_index(node, exit)] == 0 {
            next_port[node as usize] += 1;
        } else {
            let far = graph.cross(node, exit);
            let left = uses[graph.port_index(node, exit)] - 1;
            uses[graph.port_index(node, exit)] = left;
            uses[graph.port_index(far.node, far.port)] = left;
            stack.push(Step::new(exit, far.port));
            node = far.node;
        }
    }
}

/// For each port, whether the tour takes its edge once or twice.
fn uses_of_ports(graph: &PortGraph) -> Vec<u8> {
    let mut uses = vec![1; graph.port_count()];
    // Loops and half-edges come back at once, so they do not count.
    let mut edges: Vec<(End, End)> = graph.edges().collect();
    edges.retain(|(near, far)| near.node != far.node);
    let mut is_odd = vec![false; graph.node_count()];
    for (near, far) in &edges {
        is_odd[near.node as usize] ^= true;
        is_odd[far.node as usize] ^= true;
    }
    let mut toggle = |near: End, is_odd: &mut [bool]| {
        for end in [near, graph.cross(near.node, near.port)] {
            let uses = &mut uses[graph.port_index(end.node, end.port)];
            *uses = if *uses == 1 { 2 } else { 1 };
            is_odd[end.node as usize] ^= true;
        }
    };
    // Neighbours are paired first, and of those the ones with least choice.
    edges.sort_by_key(|(near, far)| graph.degree(near.node).min(graph.degree(far.node)));
    for (near, far) in edges {
        if is_odd[near.node as usize] && is_odd[far.node as usize] {
            toggle(near, &mut is_odd);
        }
    }
    // Each node that is still odd is paired with the nearest other one.
    for start in graph.nodes() {
        if is_odd[start as usize] {
            let path = graph.shortest_trail(start, |node| node != start && is_odd[node as usize]);
            let mut node = start;
            for step in path.unwrap_or_default().steps() {
                let port = step.exit;
                toggle(End { node, port }, &mut is_odd);
                node = graph.cross(node, port).node;
            }
        }
    }
    uses
}

/// A breadth-first spanning tree.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct MapSpanningTree {
    /// For each node but the root, the port that leads towards the root.
    up: Vec<Option<Port>>,
}

impl MapSpanningTree {
    pub(super) fn new(graph: &PortGraph, root: Node) -> Self {
        let mut up = vec![None; graph.node_count()];
        for node in graph.breadth_first(root) {
            for far in graph.ends(node).iter().filter(|far| far.node != root) {
                up[far.node as usize].get_or_insert(far.port);
            }
        }
        Self { up }
    }

    /// Whether the edge at `end` leads from there towards the root.
    pub(super) fn leads_up(&self, end: End) -> bool {
        self.up[end.node as usize] == Some(end.port)
    }

    /// The edges that are not in the tree. Each closes one fundamental cycle.
    pub(super) fn chords<'a>(
        &'a self,
        graph: &'a PortGraph,
    ) -> impl Iterator<Item = (End, End)> + 'a {
        graph
            .edges()
            .filter(|&(near, far)| !self.leads_up(near) && !self.leads_up(far))
    }

    /// The product of the fundamental cycles, each taken with chance 1/2, as a closed walk from the
    /// root.
    pub(super) fn random_subproduct(&self, graph: &PortGraph, random: &mut SplitMix) -> Trail {
        let mut product = Way::default();
        for (near, far) in self.chords(graph) {
            if random.below(2) == 0 {
                let way_down = self.way_up(graph, near.node).into_iter().rev();
                product.extend(way_down.map(Step::reversed));
                product.push(Step::new(near.port, far.port));
                product.extend(self.way_up(graph, far.node));
            }
        }
        product.trail()
    }

    fn way_up(&self, graph: &PortGraph, mut node: Node) -> Vec<Step> {
        let mut steps = Vec::new();
        while let Some(exit) = self.up[node as usize] {
            let parent = graph.cross(node, exit);
            steps.push(Step::new(exit, parent.port));
            node = parent.node;
        }
        steps
    }

    pub(super) fn heap_bytes(&self) -> usize {
        heap_bytes(&self.up)
    }
}
