//! Ports that are equal at both ends of as many edges as a quick search manages.
//!
//! This is a proper edge colouring in which an edge may only take a colour below the degrees of
//! both its nodes. Deciding whether one exists is NP-complete already for cubic graphs, so we
//! colour greedily and, where the two nodes have no free colour in common, swap two colours along a
//! path (a Kempe chain). By König's argument that never fails in a regular bipartite graph, given
//! the steps. In other regular graphs a seeded random walk then moves the edges that are left over
//! until they find a colour.

use crate::graph::{End, Node, Port, PortGraph};
use crate::seeded::{Purpose, Seeded};

const NONE: Port = Port::MAX;

/// The search may take this many steps, and [`STEPS_PER_PORT`] more for each port; then it is only
/// greedy.
const STEPS: usize = 50_000_000;
const STEPS_PER_PORT: usize = 16;

/// How often an edge that is left over in a regular graph is moved.
const MOVES: usize = 200;

/// The new number of each port, by port index.
pub(super) fn colour_edges(graph: &PortGraph) -> Vec<Port> {
    let mut colouring = Colouring {
        graph,
        colour: vec![NONE; graph.port_count()],
        holder: vec![NONE; graph.port_count()],
        least_free: vec![0; graph.node_count()],
        chain: Vec::new(),
        steps_left: STEPS + STEPS_PER_PORT * graph.port_count(),
    };
    // Edges at nodes of low degree have the fewest colours to choose from.
    let mut edges: Vec<(End, End)> = graph.edges().collect();
    edges.sort_by_key(|(a, b)| graph.degree(a.node).min(graph.degree(b.node)));
    edges.retain(|&(a, b)| !colouring.colour_edge(a, b));
    // Later swaps may have opened a way for an edge that had none.
    edges.retain(|&(a, b)| !colouring.colour_edge(a, b));
    let degree = graph.degree(0);
    if graph.node_count().is_multiple_of(2)
        && graph.nodes().all(|node| graph.degree(node) == degree)
    {
        let mut random = Seeded::new(0, Purpose::Ports);
        edges.retain_mut(|edge| !(0..MOVES).any(|_| colouring.random_step(edge, &mut random)));
        edges.retain(|&(a, b)| !colouring.colour_edge(a, b));
    }
    for end in edges.into_iter().flat_map(|(a, b)| [a, b]) {
        colouring.set(end, colouring.least_free[end.node as usize]);
    }
    colouring.colour
}

struct Colouring<'a> {
    graph: &'a PortGraph,
    /// By the index of an old port, its colour.
    colour: Vec<Port>,
    /// By the index of (node, colour), the old port that has the colour.
    holder: Vec<Port>,
    least_free: Vec<Port>,
    /// The ends of the edges on the path whose colours are being swapped.
    chain: Vec<End>,
    steps_left: usize,
}

impl Colouring<'_> {
    /// Gives both ends of an edge one colour, if it finds one.
    fn colour_edge(&mut self, a: End, b: End) -> bool {
        let free_a = self.least_free[a.node as usize];
        let free_b = self.least_free[b.node as usize];
        let end = self.graph.degree(a.node).min(self.graph.degree(b.node)) as Port;
        let is_common =
            |&colour: &Port| self.is_free(a.node, colour) && self.is_free(b.node, colour);
        let colour = if let Some(common) = (free_a.max(free_b)..end).find(is_common) {
            common
        } else if self.swap(b.node, free_a, free_b, a.node) {
            free_a
        } else if self.swap(a.node, free_b, free_a, b.node) {
            free_b
        } else {
            return false;
        };
        self.set(a, colour);
        self.set(b, colour);
        true
    }

    /// In a regular graph, changes the colours round an `edge` that has none, and tries again to
    /// colour it. It may take the colour of a neighbouring edge, which then stands in `edge`.
    fn random_step(&mut self, edge: &mut (End, End), random: &mut Seeded) -> bool {
        let (mut a, mut b) = *edge;
        if random.below(2) == 1 {
            std::mem::swap(&mut a, &mut b);
        }
        let free = self.least_free[a.node as usize];
        let other = random.below(self.graph.degree(a.node)) as Port;
        if !self.is_free(a.node, other) {
            self.swap(a.node, other, free, Node::MAX);
        } else if !self.is_free(b.node, other) {
            let near = End::new(b.node, self.holder[self.graph.port_index(b.node, other)]);
            let far = self.graph.cross(near.node, near.port);
            self.release(far.node, other);
            self.set(a, other);
            self.set(b, other);
            *edge = (near, far);
        }
        self.colour_edge(edge.0, edge.1)
    }

    /// Frees `wanted` at `start` by swapping it with `spare`, which is free there, along the path
    /// of those two colours. Fails if that would take `wanted` at `partner`, or give a node a
    /// colour past its degree.
    fn swap(&mut self, start: Node, wanted: Port, spare: Port, partner: Node) -> bool {
        self.chain.clear();
        let mut node = start;
        let mut next = wanted;
        let mut other = spare;
        loop {
            if node == partner || next as usize >= self.graph.degree(node) || self.steps_left == 0 {
                return false;
            }
            self.steps_left -= 1;
            let port = self.holder[self.graph.port_index(node, next)];
            if port == NONE {
                break;
            }
            let far = self.graph.cross(node, port);
            self.chain.extend([End { node, port }, far]);
            node = far.node;
            std::mem::swap(&mut next, &mut other);
        }
        // Only the two ends of the path give up a colour; the nodes between keep both.
        self.release(start, wanted);
        self.release(node, other);
        for index in 0..self.chain.len() {
            // The chain has two ends for each edge, and the edges take the colours in turn.
            let colour = if index / 2 % 2 == 0 { spare } else { wanted };
            self.set(self.chain[index], colour);
        }
        true
    }

    fn release(&mut self, node: Node, colour: Port) {
        self.holder[self.graph.port_index(node, colour)] = NONE;
        self.least_free[node as usize] = self.least_free[node as usize].min(colour);
    }

    fn is_free(&self, node: Node, colour: Port) -> bool {
        self.holder[self.graph.port_index(node, colour)] == NONE
    }

    fn set(&mut self, End { node, port }: End, colour: Port) {
        self.colour[self.graph.port_index(node, port)] = colour;
        self.holder[self.graph.port_index(node, colour)] = port;
        let mut least = self.least_free[node as usize];
        while (least as usize) < self.graph.degree(node) && !self.is_free(node, least) {
            least += 1;
        }
        self.least_free[node as usize] = least;
    }
}
