//! What keeps a list of edges from being a network, with the place and the cause.
//!
//! The checks keep no evidence, so that a valid graph is quick; a failure looks for it afterwards.

use petgraph::unionfind::UnionFind;

use super::{Edge, NodeName};
use crate::Error;
use crate::graph::{End, Node, PortGraph};

/// Ports are counted in 32 bits, two to an edge.
const MAX_EDGES: usize = i32::MAX as usize;

/// Why a listing is no network. The kind lets a reader of files add a way out.
#[derive(Debug)]
pub(crate) struct NetworkFault {
    pub(crate) kind: FaultKind,
    pub(crate) error: Error,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FaultKind {
    /// There is a loop, a parallel edge or a second component.
    Shape,
    /// This node's ports are not 0 to d-1.
    Ports(Node),
    Other,
}

impl FaultKind {
    fn with(self, error: Error) -> NetworkFault {
        NetworkFault { kind: self, error }
    }
}

/// Nodes and edges as a user listed them.
pub(super) struct Listing<'a> {
    pub(super) names: &'a [NodeName],
    pub(super) edges: &'a [Edge],
    /// Where the edge with an index stands in the user's file.
    pub(super) place: &'a dyn Fn(usize) -> String,
}

impl Listing<'_> {
    pub(super) fn validate(&self) -> Result<PortGraph, NetworkFault> {
        if self.names.is_empty() {
            return Err(FaultKind::Other.with(Error::input("the graph has no node")));
        }
        if self.edges.len().max(self.names.len()) > MAX_EDGES {
            let cause = format!("a graph has at most {MAX_EDGES} nodes and as many edges");
            return Err(FaultKind::Other.with(Error::limit(cause)));
        }
        let graph = self.join(self.row_offsets()?)?;
        self.check_no_parallel_edges(&graph)?;
        self.check_connected()?;
        Ok(graph)
    }

    fn row_offsets(&self) -> Result<Vec<u32>, NetworkFault> {
        let count = self.names.len();
        let mut offsets = vec![0u32; count + 1];
        for (index, edge) in self.edges.iter().enumerate() {
            let last = edge.from.max(edge.to);
            if last as usize >= count {
                let cause = format!("unknown node index {last}; there are {count} nodes");
                return Err(FaultKind::Other.with(self.at(index, cause)));
            }
            if edge.from == edge.to {
                let name = self.name(edge.from);
                let cause = format!("a loop at node {name}; the graph must be simple");
                return Err(FaultKind::Shape.with(self.at(index, cause)));
            }
            offsets[edge.from as usize + 1] += 1;
            offsets[edge.to as usize + 1] += 1;
        }
        for node in 0..count {
            offsets[node + 1] += offsets[node];
        }
        Ok(offsets)
    }

    fn join(&self, offsets: Vec<u32>) -> Result<PortGraph, NetworkFault> {
        const FREE: End = End::new(Node::MAX, 0);
        let mut slots = vec![FREE; 2 * self.edges.len()];
        for (index, edge) in self.edges.iter().enumerate() {
            let [from, to] = edge.ends();
            for (near, far) in [(from, to), (to, from)] {
                let node = near.node as usize;
                let row = &mut slots[offsets[node] as usize..offsets[node + 1] as usize];
                let degree = row.len();
                match row.get_mut(near.port as usize) {
                    Some(slot) if *slot == FREE => *slot = far,
                    Some(slot) if slot.node == far.node => {
                        return Err(self.parallel(near.node, far.node));
                    }
                    Some(_) => return Err(self.used_twice(index, near)),
                    None => return Err(self.skipped(index, near, degree)),
                }
            }
        }
        Ok(PortGraph::from_parts(offsets, slots))
    }

    fn check_no_parallel_edges(&self, graph: &PortGraph) -> Result<(), NetworkFault> {
        let mut seen_from = vec![Node::MAX; self.names.len()];
        for node in graph.nodes() {
            for end in graph.ends(node).iter().filter(|end| end.node > node) {
                if std::mem::replace(&mut seen_from[end.node as usize], node) == node {
                    return Err(self.parallel(node, end.node));
                }
            }
        }
        Ok(())
    }

    fn check_connected(&self) -> Result<(), NetworkFault> {
        let mut parts = UnionFind::<Node>::new(self.names.len());
        let mut count = self.names.len();
        for edge in self.edges {
            if parts.union(edge.from, edge.to) {
                count -= 1;
            }
        }
        if count <= 1 {
            return Ok(());
        }
        let mut nodes = 0..self.names.len() as Node;
        let unreached = nodes.find(|&node| !parts.equiv(0, node)).unwrap_or(0);
        Err(FaultKind::Shape.with(Error::input(format!(
            "the graph is disconnected: node {} cannot be reached from node {} ({count} \
             components)",
            self.name(unreached),
            self.name(0),
        ))))
    }

    fn used_twice(&self, index: usize, end: End) -> NetworkFault {
        let has_end = |edge: &Edge| edge.ends().contains(&end);
        let first = self.edges.iter().position(has_end).unwrap_or(index);
        let cause = format!(
            "port {} of node {} is used twice, here and at {}",
            end.port,
            self.name(end.node),
            (self.place)(first)
        );
        FaultKind::Ports(end.node).with(self.at(index, cause))
    }

    fn skipped(&self, index: usize, End { node, port }: End, degree: usize) -> NetworkFault {
        let mut used = vec![false; degree];
        for end in self.edges.iter().flat_map(Edge::ends) {
            if end.node == node && (end.port as usize) < degree {
                used[end.port as usize] = true;
            }
        }
        let missing = used.iter().position(|used| !used).unwrap_or(0);
        let rule = match degree {
            1 => "its one edge must have port 0".to_owned(),
            _ => format!("its {degree} edges must have the ports 0 to {}", degree - 1),
        };
        let name = self.name(node);
        let cause = format!("node {name} has port {port}, but port {missing} is skipped; {rule}");
        FaultKind::Ports(node).with(self.at(index, cause))
    }

    fn parallel(&self, a: Node, b: Node) -> NetworkFault {
        let mut between = (0..self.edges.len()).filter(|&index| {
            let Edge { from, to, .. } = self.edges[index];
            (from, to) == (a, b) || (from, to) == (b, a)
        });
        let first = between.next().unwrap_or(0);
        let cause = format!(
            "a parallel edge: nodes {} and {} are already joined at {}; the graph must be simple",
            self.name(a),
            self.name(b),
            (self.place)(first)
        );
        FaultKind::Shape.with(self.at(between.next().unwrap_or(first), cause))
    }

    fn name(&self, node: Node) -> String {
        self.names[node as usize].quoted()
    }

    fn at(&self, index: usize, cause: String) -> Error {
        Error::input(cause).at((self.place)(index))
    }
}
