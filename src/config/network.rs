//! A simple connected port-labeled graph whose nodes have names.

use std::sync::Arc;

use super::NodeName;
use crate::graph::{End, PortGraph, Trail};
use crate::{Error, Result};

/// An edge between two node indices, with its port at each.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// One node.
    pub from: u32,
    /// The port at `from`.
    pub from_port: u32,
    /// The other node.
    pub to: u32,
    /// The port at `to`.
    pub to_port: u32,
}

/// A simple connected graph in which a node of degree d has ports `0..d`.
///
/// Nodes are the indices `0..node_count()`, and each has a name. Clones share their storage.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Network {
    graph: Arc<PortGraph>,
    names: Arc<Vec<NodeName>>,
}

impl Network {
    /// The graph with these nodes and edges, or what keeps it from being a network.
    pub fn new(names: Vec<NodeName>, edges: &[Edge]) -> Result<Self> {
        Self::located(names, edges, &|index| format!("edges[{index}]"))
    }

    /// Like [`Self::new`]; `place` says where the edge with an index stands in the user's file.
    pub(crate) fn located(
        names: Vec<NodeName>,
        edges: &[Edge],
        place: &dyn Fn(usize) -> String,
    ) -> Result<Self> {
        if names.is_empty() {
            return Err(Error::input("the graph has no node"));
        }
        let name = |node: u32| names[node as usize].printable();
        let mut offsets = vec![0u32; names.len() + 1];
        for (index, edge) in edges.iter().enumerate() {
            if edge.from.max(edge.to) as usize >= names.len() {
                return Err(Error::input(format!("there are only {} nodes", names.len())).at(place(index)));
            }
            if edge.from == edge.to {
                return Err(Error::input(format!(
                    "a loop at node {}; the graph must be simple",
                    name(edge.from)
                ))
                .at(place(index)));
            }
            offsets[edge.from as usize + 1] += 1;
            offsets[edge.to as usize + 1] += 1;
        }
        for node in 0..names.len() {
            offsets[node + 1] += offsets[node];
        }
        const FREE: End = End { node: u32::MAX, port: 0 };
        let mut ends = vec![FREE; 2 * edges.len()];
        for (index, edge) in edges.iter().enumerate() {
            let (from, to) =
                (End { node: edge.from, port: edge.from_port }, End { node: edge.to, port: edge.to_port });
            for (near, far) in [(from, to), (to, from)] {
                let row =
                    &mut ends[offsets[near.node as usize] as usize..offsets[near.node as usize + 1] as usize];
                let cause = match row.get_mut(near.port as usize) {
                    Some(slot) if *slot == FREE => {
                        *slot = far;
                        continue;
                    }
                    Some(_) => format!("port {} of node {} is used twice", near.port, name(near.node)),
                    None => format!(
                        "node {} has port {} but only {} edges, so a port is skipped",
                        name(near.node),
                        near.port,
                        row.len()
                    ),
                };
                return Err(Error::input(cause).at(place(index)));
            }
        }
        let graph = PortGraph::from_parts(offsets, ends);
        let mut seen_from = vec![u32::MAX; names.len()];
        for node in graph.nodes() {
            for end in graph.ends(node) {
                if std::mem::replace(&mut seen_from[end.node as usize], node) == node {
                    return Err(Error::input(format!(
                        "parallel edges between {} and {}",
                        name(node),
                        name(end.node)
                    )));
                }
            }
        }
        if graph.breadth_first(0).len() < names.len() {
            return Err(Error::input("the graph is disconnected"));
        }
        Ok(Self { graph: Arc::new(graph), names: Arc::new(names) })
    }

    /// The same nodes under `graph`, which the caller knows to be simple and connected.
    pub(crate) fn with_graph(&self, graph: PortGraph) -> Self {
        Self { graph: Arc::new(graph), names: Arc::clone(&self.names) }
    }

    pub(crate) fn graph(&self) -> &PortGraph {
        &self.graph
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.graph.port_count() / 2
    }

    /// The name of `node`, which is below [`Self::node_count`].
    pub fn name(&self, node: u32) -> &NodeName {
        &self.names[node as usize]
    }

    /// The node that a person means by `name`.
    pub fn find(&self, name: &str) -> Option<u32> {
        let position = |wanted: NodeName| self.names.iter().position(|name| *name == wanted);
        let number = name.parse::<i64>().ok().filter(|number| number.to_string() == name);
        number
            .and_then(|number| position(number.into()))
            .or_else(|| position(name.into()))
            .map(|node| node as u32)
    }

    /// The degree of `node`, which is below [`Self::node_count`].
    pub fn degree(&self, node: u32) -> usize {
        self.graph.degree(node)
    }

    /// Every edge once, ordered by its lesser node and the port there.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.graph.edges().map(|(from, to)| Edge {
            from: from.node,
            from_port: from.port,
            to: to.node,
            to_port: to.port,
        })
    }

    /// The end of `trail` from `start`, or `None` if the trail is not feasible there.
    pub fn follow(&self, start: u32, trail: &Trail) -> Option<u32> {
        ((start as usize) < self.node_count()).then(|| self.graph.follow(start, trail))?
    }
}
