//! What a parser has found in a file, before anyone has checked that it is a network.

use super::ReadOptions;
use super::attributes::Marks;
use super::key_table::Key;
use super::nodes::{Name, Nodes};
use super::text::line_at;
use crate::graph::{Node, Port};
use crate::{Edge, Error, NodeName, Result};

/// Stands for a port that the file does not give.
pub(super) const NO_PORT: Port = Port::MAX;

/// How many edges have their nodes looked up together.
const BATCH: usize = 128;

/// What it means that two edges join the same nodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeats {
    /// They are parallel edges.
    Refuse,
    /// An edge may be listed once in each direction.
    MergeOpposite,
    /// An edge may be listed any number of times.
    MergeAll,
}

/// The findings of a parser. Each item has a position, for errors: a byte offset in the text or,
/// if there is an `edges_key`, an index in its JSON list.
pub(super) struct Draft<'a> {
    pub(super) text: &'a str,
    pub(super) options: &'a ReadOptions,
    pub(super) edges_key: Option<&'static str>,
    /// The offset at which the graph starts, if the file may have several.
    pub(super) start: Option<usize>,
    pub(super) nodes: Nodes,
    /// The file's list of nodes with their positions, if it has one that must be complete.
    pub(super) declared: Option<Vec<(Node, usize)>>,
    pub(super) edges: Vec<Edge>,
    pub(super) positions: Vec<usize>,
    /// The names of the last edges, whose nodes are yet to be looked up.
    pending: Vec<[Key; 2]>,
    pub(super) repeats: Repeats,
    pub(super) directed: bool,
    /// Whether the ports come from something that might mean anything else.
    pub(super) ports_inferred: bool,
    /// The first attribute of an edge that speaks of ports, but is not read.
    pub(super) unread_ports: Option<String>,
    pub(super) agents: Vec<NodeName>,
    /// Whether attributes give agents that the options replace.
    pub(super) unread_agents: bool,
    pub(super) marks: Marks,
    pub(super) bound: Option<u64>,
    pub(super) description: Option<String>,
    pub(super) notes: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(super) fn new(text: &'a str, options: &'a ReadOptions) -> Self {
        Self {
            text,
            options,
            edges_key: None,
            start: None,
            nodes: Nodes::new(text.len(), options.limits),
            declared: None,
            edges: Vec::new(),
            positions: Vec::new(),
            pending: Vec::new(),
            repeats: Repeats::MergeOpposite,
            directed: false,
            ports_inferred: false,
            unread_ports: None,
            agents: Vec::new(),
            unread_agents: false,
            marks: Marks::default(),
            bound: None,
            description: None,
            notes: Vec::new(),
        }
    }

    /// Adds an edge. Here and below, the caller adds the place to an error.
    #[inline]
    pub(super) fn add_edge(
        &mut self,
        [from, to]: [Node; 2],
        ports: [Option<Port>; 2],
        position: usize,
    ) -> Result<()> {
        self.expect_edges(1)?;
        let [from_port, to_port] = ports.map(|port| port.unwrap_or(NO_PORT));
        self.edges.push(Edge { from, from_port, to, to_port });
        self.positions.push(position);
        Ok(())
    }

    /// Like [`Self::add_edge`], by names. The edge has its nodes only after [`Self::settle`].
    ///
    /// In a large graph each lookup waits for memory. Made in batches, they wait at the same time.
    #[inline]
    pub(super) fn add_named_edge(
        &mut self,
        names: [Name; 2],
        ports: [Option<Port>; 2],
        position: usize,
    ) -> Result<()> {
        let [Ok(from), Ok(to)] = names.map(Key::new) else {
            self.settle()?;
            let nodes = [self.nodes.add(names[0])?, self.nodes.add(names[1])?];
            return self.add_edge(nodes, ports, position);
        };
        self.add_edge([0, 0], ports, position)?;
        self.pending.push([from, to]);
        if self.pending.len() < BATCH { Ok(()) } else { self.settle() }
    }

    /// Looks up the nodes that [`Self::add_named_edge`] has put off.
    pub(super) fn settle(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        self.pending.as_flattened().iter().for_each(|&key| self.nodes.warm(key));
        let start = self.edges.len() - self.pending.len();
        for (edge, [from, to]) in self.edges[start..].iter_mut().zip(self.pending.drain(..)) {
            (edge.from, edge.to) = (self.nodes.add_key(from)?, self.nodes.add_key(to)?);
        }
        Ok(())
    }

    /// Refuses if `count` more edges would pass the limit.
    #[inline]
    pub(super) fn expect_edges(&self, count: usize) -> Result<()> {
        let limits = &self.options.limits;
        if self.edges.len().saturating_add(count) > limits.max_edges as usize {
            return Err(limits.too_many_edges());
        }
        Ok(())
    }

    /// Adds a node to [`Self::declared`].
    pub(super) fn declare(&mut self, name: Name, position: usize) -> Result<Node> {
        self.settle()?;
        let list = self.declared.get_or_insert_default();
        if list.len() >= self.options.limits.max_nodes as usize {
            return Err(self.options.limits.too_many_nodes());
        }
        let node = self.nodes.add(name)?;
        list.push((node, position));
        Ok(node)
    }

    pub(super) fn add_agent(&mut self, name: Name) -> Result<()> {
        if self.agents.len() >= self.options.limits.max_nodes as usize {
            return Err(self.options.limits.too_many_nodes());
        }
        self.agents.push(name.into());
        Ok(())
    }

    /// Where the item at `position` of the list of `nodes`, `agents` or edges stands.
    pub(super) fn place(&self, list: &str, position: usize) -> String {
        match self.edges_key {
            Some(_) => super::json::place(self.text, list, position),
            None => line_at(self.text, position),
        }
    }

    pub(super) fn edge_place(&self, index: usize) -> String {
        self.place(self.edges_key.unwrap_or_default(), self.positions[index])
    }
}

/// The only one of `graphs`, or the one that the options choose. Each comes with its offset in `text`.
pub(super) fn choose<T>(
    graphs: impl Iterator<Item = Result<(usize, T)>>,
    text: &str,
    options: &ReadOptions,
) -> Result<T> {
    let (mut count, mut chosen, mut second) = (0, None, 0);
    for graph in graphs {
        let (offset, graph) = graph?;
        count += 1;
        if count == options.graph.map_or(1, |number| number.get()) {
            chosen = Some(graph);
        } else if count == 2 {
            second = offset;
        }
    }
    match (chosen, options.graph) {
        (Some(_), None) if count > 1 => {
            let cause = format!("a second graph; the file holds {count}, so choose one with --graph N");
            Err(Error::input(cause).at(line_at(text, second)))
        }
        (Some(graph), _) => Ok(graph),
        (None, Some(number)) if count > 0 => {
            Err(Error::input(format!("--graph {number}: the file's last graph is number {count}")))
        }
        (None, _) => Err(Error::input("the file holds no graph").at(line_at(text, text.trim_end().len()))),
    }
}
