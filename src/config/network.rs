//! A simple connected port-labeled graph whose nodes have names.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::NodeName;
use super::validate::{Listing, NetworkFault};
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

impl Edge {
    pub(crate) fn between((from, to): (End, End)) -> Self {
        Self {
            from: from.node,
            from_port: from.port,
            to: to.node,
            to_port: to.port,
        }
    }

    pub(crate) fn ends(&self) -> [End; 2] {
        [
            End::new(self.from, self.from_port),
            End::new(self.to, self.to_port),
        ]
    }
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
    pub fn new(mut names: Vec<NodeName>, edges: &[Edge]) -> Result<Self> {
        if !names.is_sorted_by(|a, b| a < b) {
            let mut seen = FxHashSet::default();
            if let Some(name) = names.iter().find(|&name| !seen.insert(name)) {
                let name = name.quoted();
                return Err(Error::input(format!("two nodes are named {name}")));
            }
        }
        Self::located(&mut names, edges, &|index| format!("edges[{index}]"))
            .map_err(|fault| fault.error)
    }

    /// Like [`Self::new`], for names that differ; `place` says where an edge stands in the file.
    /// The names are taken only on success.
    pub(crate) fn located(
        names: &mut Vec<NodeName>,
        edges: &[Edge],
        place: &dyn Fn(usize) -> String,
    ) -> std::result::Result<Self, NetworkFault> {
        let listing = Listing {
            names,
            edges,
            place,
        };
        let graph = listing.validate()?;
        Ok(Self {
            graph: Arc::new(graph),
            names: Arc::new(std::mem::take(names)),
        })
    }

    /// The same nodes under `graph`, which the caller knows to be simple and connected.
    pub(crate) fn with_graph(&self, graph: PortGraph) -> Self {
        Self {
            graph: Arc::new(graph),
            names: Arc::clone(&self.names),
        }
    }

    pub(crate) fn graph(&self) -> &PortGraph {
        &self.graph
    }

    pub(crate) fn names(&self) -> &[NodeName] {
        &self.names
    }

    /// For each node, whether it is one of `nodes`.
    pub(crate) fn marks(&self, nodes: &[u32]) -> Vec<bool> {
        let mut marks = vec![false; self.node_count()];
        for &node in nodes {
            marks[node as usize] = true;
        }
        marks
    }

    /// The number of nodes.
    pub fn node_count(&self) -> usize {
        self.names.len()
    }

    /// Refuses a bound that agents on this network cannot be told.
    pub(crate) fn check_bound(&self, bound: u64) -> Result<()> {
        let nodes = self.node_count();
        if bound < nodes as u64 {
            return Err(Error::input(format!(
                "bound: {bound} is below the number of nodes, {nodes}"
            )));
        }
        Ok(())
    }

    /// The number of edges.
    pub fn edge_count(&self) -> usize {
        self.graph.port_count() / 2
    }

    /// The name of `node`, which is below [`Self::node_count`].
    pub fn name(&self, node: u32) -> &NodeName {
        &self.names[node as usize]
    }

    /// The node that a person means by `name`: the integer if there is one, else the string.
    pub fn find(&self, name: &str) -> Option<u32> {
        let position = |wanted: NodeName| self.names.iter().position(|name| *name == wanted);
        let as_number = NodeName::integer(name).and_then(|number| position(number.into()));
        let node = as_number.or_else(|| position(name.into()))?;
        Some(node as u32)
    }

    /// The degree of `node`, which is below [`Self::node_count`].
    pub fn degree(&self, node: u32) -> usize {
        self.graph.degree(node)
    }

    /// Every edge once, ordered by its lesser node and the port there.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        self.graph.edges().map(Edge::between)
    }

    /// The end of `trail` from `start`, or `None` if the trail is not feasible there.
    pub fn follow(&self, start: u32, trail: &Trail) -> Option<u32> {
        if start as usize >= self.node_count() {
            return None;
        }
        self.graph.follow(start, trail)
    }
}
