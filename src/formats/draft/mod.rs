//! What a reader has found in a file, before anyone has checked that it is a network.

mod attributes;
mod key_table;
pub(crate) mod keys;
pub(crate) mod labels;
mod long_names;
mod name;
mod nodes;
pub(crate) mod numbers;
mod settings;

use attributes::Attributes;
use key_table::Key;
pub(crate) use name::{ABSENT, Name};
use nodes::Nodes;
use numbers::NO_PORT;
pub(crate) use settings::Settings;

use crate::formats::columns::Columns;
use crate::formats::lines::line_at;
use crate::graph::{Node, Port};
use crate::{Edge, NodeName, Result};

/// How many edges have their nodes looked up together.
const BATCH: usize = 128;

/// What it means that two edges join the same nodes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Repeats {
    /// They are parallel edges.
    Refuse,
    /// An edge may be listed once in each direction.
    MergeOpposite,
    /// The same, and one of the two may leave out the ports, as in a strict digraph.
    MergeOppositeOrBare,
    /// An edge should be listed once in each direction, as in a matrix.
    ExpectOpposite,
}

/// The findings of a reader. Each item has a position, for errors: a byte offset in the text,
/// unless the reader sets `locate`.
pub(crate) struct Draft<'a> {
    pub(crate) text: &'a str,
    pub(crate) settings: Settings<'a>,
    /// Words a position, given the text and the name of the list that it is in.
    pub(crate) locate: fn(&str, &str, usize) -> String,
    /// The name of the list of edges, in a format that has one.
    pub(crate) edges_key: Option<&'static str>,
    /// The offset at which the graph starts, if the file may have several.
    pub(crate) start: Option<usize>,
    pub(crate) nodes: Nodes,
    /// The file's list of nodes with their positions, if it has one that must be complete.
    pub(crate) declared: Option<Vec<(Node, usize)>>,
    /// How many more nodes the file counts, which have no edge and are not in `nodes`.
    pub(crate) unlisted_nodes: usize,
    pub(crate) edges: Vec<Edge>,
    pub(crate) positions: Vec<usize>,
    /// The names of the last edges, whose nodes are yet to be looked up.
    pending: Vec<[Key; 2]>,
    pub(crate) repeats: Repeats,
    pub(crate) directed: bool,
    /// Whether the ports come from something that might mean anything else.
    pub(crate) ports_inferred: bool,
    /// Where each edge has its nodes and ports, if `--columns` could say otherwise.
    pub(crate) columns: Option<Columns>,
    pub(crate) agents: Vec<NodeName>,
    pub(crate) attributes: Attributes<'a>,
    pub(crate) notes: Vec<String>,
    /// Notes that may also explain why the graph is refused.
    pub(crate) doubts: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(text: &'a str, settings: Settings<'a>) -> Self {
        Self {
            text,
            settings,
            locate: |text, _, offset| line_at(text, offset),
            edges_key: None,
            start: None,
            nodes: Nodes::new(text.len(), settings.limits),
            declared: None,
            unlisted_nodes: 0,
            edges: Vec::new(),
            positions: Vec::new(),
            pending: Vec::new(),
            repeats: Repeats::MergeOpposite,
            directed: false,
            ports_inferred: false,
            columns: None,
            agents: Vec::new(),
            attributes: Attributes::new(settings),
            notes: Vec::new(),
            doubts: Vec::new(),
        }
    }

    /// Adds an edge. Here and below, the caller adds the place to an error.
    #[inline]
    pub(crate) fn add_edge(
        &mut self,
        [from, to]: [Node; 2],
        ports: [Option<Port>; 2],
        position: usize,
    ) -> Result<()> {
        self.expect_edges(1)?;
        let [from_port, to_port] = ports.map(|port| port.unwrap_or(NO_PORT));
        self.edges.push(Edge {
            from,
            from_port,
            to,
            to_port,
        });
        self.positions.push(position);
        Ok(())
    }

    /// Like [`Self::add_edge`], by names. The edge has its nodes only after [`Self::settle`].
    ///
    /// In a large graph each lookup waits for memory. Made in batches, they wait at the same time.
    #[inline]
    pub(crate) fn add_named_edge(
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
        if self.pending.len() < BATCH {
            Ok(())
        } else {
            self.settle()
        }
    }

    /// Looks up the nodes that [`Self::add_named_edge`] has put off.
    pub(crate) fn settle(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        self.pending
            .as_flattened()
            .iter()
            .for_each(|&key| self.nodes.warm(key));
        let start = self.edges.len() - self.pending.len();
        for (edge, [from, to]) in self.edges[start..].iter_mut().zip(self.pending.drain(..)) {
            (edge.from, edge.to) = (self.nodes.add_key(from)?, self.nodes.add_key(to)?);
        }
        Ok(())
    }

    /// Refuses if `count` more edges would pass the limit.
    #[inline]
    pub(crate) fn expect_edges(&self, count: usize) -> Result<()> {
        let limits = &self.settings.limits;
        if self.edges.len().saturating_add(count) > limits.max_edges as usize {
            return Err(limits.too_many_edges());
        }
        Ok(())
    }

    /// Removes the edges for whose index `dropped` is true.
    pub(crate) fn drop_edges(&mut self, dropped: &[bool]) {
        let mut flags = dropped.iter();
        self.edges.retain(|_| flags.next() == Some(&false));
        let mut flags = dropped.iter();
        self.positions.retain(|_| flags.next() == Some(&false));
    }

    /// Each edge that is no loop as a number for its two nodes and its index, in ascending order.
    pub(crate) fn edges_by_pair(&self) -> Vec<(u64, u32)> {
        let pair = |edge: &Edge| {
            u64::from(edge.from.min(edge.to)) << 32 | u64::from(edge.from.max(edge.to))
        };
        let mut sorted = Vec::with_capacity(self.edges.len());
        let edges = (0..)
            .zip(&self.edges)
            .filter(|(_, edge)| edge.from != edge.to);
        sorted.extend(edges.map(|(index, edge)| (pair(edge), index)));
        sorted.sort_unstable_by_key(|&(pair, _)| pair);
        sorted
            .chunk_by_mut(|a, b| a.0 == b.0)
            .for_each(<[_]>::sort_unstable);
        sorted
    }

    /// Adds a node to [`Self::declared`].
    pub(crate) fn declare(&mut self, name: Name, position: usize) -> Result<Node> {
        self.settle()?;
        let list = self.declared.get_or_insert_default();
        if list.len() >= self.settings.limits.max_nodes as usize {
            return Err(self.settings.limits.too_many_nodes());
        }
        let node = self.nodes.add(name)?;
        list.push((node, position));
        Ok(node)
    }

    pub(crate) fn add_agent(&mut self, name: Name) -> Result<()> {
        if self.agents.len() >= self.settings.limits.max_nodes as usize {
            return Err(self.settings.limits.too_many_nodes());
        }
        self.agents.push(name.into());
        Ok(())
    }

    /// Where the item at `position` of the list of `nodes`, `agents` or edges stands.
    pub(crate) fn place(&self, list: &str, position: usize) -> String {
        (self.locate)(self.text, list, position)
    }

    pub(crate) fn edge_place(&self, index: usize) -> String {
        self.place(self.edges_key.unwrap_or_default(), self.positions[index])
    }
}
