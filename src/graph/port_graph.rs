//! An anonymous port-labeled graph in compressed rows.

use super::{Step, Trail};

/// The index of a node.
pub(crate) type Node = u32;
/// A port number.
pub(crate) type Port = u32;

/// One end of an edge: a node and the edge's port at that node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct End {
    pub(crate) node: Node,
    pub(crate) port: Port,
}

impl End {
    pub(crate) const fn new(node: Node, port: Port) -> Self {
        Self { node, port }
    }
}

/// A graph in which a node of degree d has ports `0..d`.
///
/// It may have loops, parallel edges and half-edges (a port that leads to itself), as quotients do.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PortGraph {
    offsets: Vec<u32>,
    ends: Vec<End>,
}

impl PortGraph {
    /// The graph in which port p of node v leads to `ends[offsets[v] + p]`.
    pub(crate) fn from_parts(mut offsets: Vec<u32>, mut ends: Vec<End>) -> Self {
        offsets.shrink_to_fit();
        ends.shrink_to_fit();
        let graph = Self { offsets, ends };
        debug_assert!(graph.is_symmetric());
        graph
    }

    /// The graph whose nodes have these far ends, in port order.
    pub(crate) fn from_rows<R: IntoIterator<Item = End>>(
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let mut offsets = vec![0];
        let mut ends = Vec::new();
        for row in rows {
            ends.extend(row);
            offsets.push(ends.len() as u32);
        }
        Self::from_parts(offsets, ends)
    }

    pub(crate) fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The sum of all degrees.
    pub(crate) fn port_count(&self) -> usize {
        self.ends.len()
    }

    /// The memory that its rows take.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.offsets[..]) + size_of_val(&self.ends[..])
    }

    pub(crate) fn nodes(&self) -> std::ops::Range<Node> {
        0..self.node_count() as Node
    }

    #[inline]
    pub(crate) fn degree(&self, node: Node) -> usize {
        self.ends(node).len()
    }

    /// Where each port of `node` leads, in port order.
    #[inline]
    pub(crate) fn ends(&self, node: Node) -> &[End] {
        let node = node as usize;
        &self.ends[self.offsets[node] as usize..self.offsets[node + 1] as usize]
    }

    /// Where `port` of `node` leads.
    #[inline]
    pub(crate) fn cross(&self, node: Node, port: Port) -> End {
        self.ends(node)[port as usize]
    }

    /// A number below [`Self::port_count`] that is unique to this port of this node.
    #[inline]
    pub(crate) fn port_index(&self, node: Node, port: Port) -> usize {
        (self.offsets[node as usize] + port) as usize
    }

    /// The steps out of `node` in port order, each with the node that it reaches.
    pub(crate) fn steps(&self, node: Node) -> impl Iterator<Item = (Step, Node)> + '_ {
        (0..)
            .zip(self.ends(node))
            .map(|(exit, end)| (Step::new(exit, end.port), end.node))
    }

    /// The node that `step` reaches from `node`, if it is feasible there.
    #[inline]
    pub(crate) fn step(&self, node: Node, step: Step) -> Option<Node> {
        let end = self.ends(node).get(step.exit as usize)?;
        (end.port == step.entry).then_some(end.node)
    }

    /// The end of `trail` from `start`, if it is feasible there.
    pub(crate) fn follow(&self, start: Node, trail: &Trail) -> Option<Node> {
        let mut node = start;
        for &step in trail.steps() {
            node = self.step(node, step)?;
        }
        Some(node)
    }

    /// Every edge once, the lesser end first. A half-edge has two equal ends.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (End, End)> + '_ {
        self.arcs().filter(|(near, far)| near <= far)
    }

    /// Every port of every node, with the end to which it leads.
    fn arcs(&self) -> impl Iterator<Item = (End, End)> + '_ {
        self.nodes().flat_map(|node| {
            let ports = (0..).zip(self.ends(node));
            ports.map(move |(port, &far)| (End { node, port }, far))
        })
    }

    /// The nodes that `root` reaches, breadth first and in port order.
    pub(crate) fn breadth_first(&self, root: Node) -> Vec<Node> {
        let mut seen = vec![false; self.node_count()];
        seen[root as usize] = true;
        let mut order = vec![root];
        let mut next = 0;
        while let Some(&node) = order.get(next) {
            next += 1;
            for end in self.ends(node) {
                if !std::mem::replace(&mut seen[end.node as usize], true) {
                    order.push(end.node);
                }
            }
        }
        order
    }

    /// The fewest edges from `root` to each node of a connected graph.
    pub(crate) fn distances(&self, root: Node) -> Vec<u32> {
        let mut distances = vec![u32::MAX; self.node_count()];
        distances[root as usize] = 0;
        // One more slot lets every neighbour be written and only new ones be counted, with no
        // branch.
        let mut queue = vec![root; self.node_count() + 1];
        let mut queued = 1;
        for next in 0..self.node_count() {
            let beyond = distances[queue[next] as usize] + 1;
            for end in self.ends(queue[next]) {
                let distance = &mut distances[end.node as usize];
                queue[queued] = end.node;
                queued += usize::from(*distance > beyond);
                *distance = beyond.min(*distance);
            }
        }
        distances
    }

    /// The same graph with node `order[i]` numbered i; `order` lists every node once.
    pub(crate) fn renumbered(&self, order: &[Node]) -> Self {
        let mut number = vec![0; self.node_count()];
        for (new, &old) in (0..).zip(order) {
            number[old as usize] = new;
        }
        let renumber = |end: &End| End::new(number[end.node as usize], end.port);
        Self::from_rows(order.iter().map(|&old| self.ends(old).iter().map(renumber)))
    }

    /// The shortest trail from `start` to a node that is `wanted`, lexicographically least among
    /// equals.
    pub(crate) fn shortest_trail(
        &self,
        start: Node,
        wanted: impl Fn(Node) -> bool,
    ) -> Option<Trail> {
        let mut came_by: Vec<Option<Port>> = vec![None; self.node_count()];
        let mut queue = std::collections::VecDeque::from([start]);
        let mut node = loop {
            let node = queue.pop_front()?;
            if wanted(node) {
                break node;
            }
            for end in self.ends(node) {
                if end.node != start && came_by[end.node as usize].is_none() {
                    came_by[end.node as usize] = Some(end.port);
                    queue.push_back(end.node);
                }
            }
        };
        let mut steps = Vec::new();
        while let Some(entry) = came_by[node as usize] {
            let parent = self.cross(node, entry);
            steps.push(Step::new(parent.port, entry));
            node = parent.node;
        }
        Some(steps.into_iter().rev().collect())
    }

    fn is_symmetric(&self) -> bool {
        self.arcs()
            .all(|(near, far)| self.cross(far.node, far.port) == near)
    }
}
