//! What a reader has found in a file, before anyone has checked that it is a network.

mod attributes;
pub(crate) mod labels;
mod nodes;
mod settings;
pub(crate) mod spelling;

use attributes::FileAttributes;
pub(crate) use nodes::{ABSENT, Name};
use nodes::{NameKey, NodeTable};
pub(crate) use settings::ReaderSettings;
use spelling::NO_PORT;

use crate::formats::columns::Columns;
use crate::formats::lines::line_at;
use crate::graph::{Node, Port};
use crate::{Edge, NodeName, Result};

/// How many edges have their nodes looked up together.
const LOOKUP_BATCH: usize = 128;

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
    pub(crate) settings: ReaderSettings<'a>,
    /// Words a position, given the text and the name of the list that it is in.
    pub(crate) locate: fn(&str, &str, usize) -> String,
    /// The name of the list of edges, in a format that has one.
    pub(crate) edges_key: Option<&'static str>,
    /// The offset at which the graph starts, if the file may have several.
    pub(crate) start: Option<usize>,
    pub(crate) nodes: NodeTable,
    /// The file's list of nodes with their positions, if it has one that must be complete.
    pub(crate) declared: Option<Vec<(Node, usize)>>,
    /// How many more nodes the file counts, which have no edge and are not in `nodes`.
    pub(crate) unlisted_nodes: usize,
    pub(crate) edges: Vec<Edge>,
    pub(crate) positions: Vec<usize>,
    /// The names of the last edges, whose nodes are yet to be looked up.
    pending: Vec<[NameKey; 2]>,
    pub(crate) repeats: Repeats,
    pub(crate) directed: bool,
    /// Whether the ports come from something that might mean anything else.
    pub(crate) ports_inferred: bool,
    /// Where each edge has its nodes and ports, if `--columns` could say otherwise.
    pub(crate) columns: Option<Columns>,
    pub(crate) agents: Vec<NodeName>,
    pub(crate) attributes: FileAttributes<'a>,
    pub(crate) notes: Vec<String>,
    /// Notes that may also explain why the graph is refused.
    pub(crate) caveats: Vec<String>,
}

impl<'a> Draft<'a> {
    pub(crate) fn new(text: &'a str, settings: ReaderSettings<'a>) -> Self {
        Self {
            text,
            settings,
            locate: |text, _, offset| line_at(text, offset),
            edges_key: None,
            start: None,
            nodes: NodeTable::new(text.len(), settings.limits),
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
            attributes: FileAttributes::new(settings),
            notes: Vec::new(),
            caveats: Vec::new(),
        }
    }

    /// Tells the user of a choice that was made for them.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    /// Like [`Self::note`], for a choice that may be wrong. If the graph is refused, the error
    /// repeats it.
    pub(crate) fn caveat(&mut self, note: impl Into<String>) {
        self.caveats.push(note.into());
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

    /// Like [`Self::add_edge`], by names. The edge has its nodes only after
    /// [`Self::resolve_pending`].
    ///
    /// In a large graph each lookup waits for memory. Made in batches, they wait at the same time.
    #[inline]
    pub(crate) fn add_named_edge(
        &mut self,
        names: [Name; 2],
        ports: [Option<Port>; 2],
        position: usize,
    ) -> Result<()> {
        let [Ok(from), Ok(to)] = names.map(NameKey::new) else {
            self.resolve_pending()?;
            let nodes = [self.nodes.add(names[0])?, self.nodes.add(names[1])?];
            return self.add_edge(nodes, ports, position);
        };
        self.add_edge([0, 0], ports, position)?;
        self.pending.push([from, to]);
        if self.pending.len() >= LOOKUP_BATCH {
            self.resolve_pending()?;
        }
        Ok(())
    }

    /// Looks up the nodes that [`Self::add_named_edge`] has put off.
    pub(crate) fn resolve_pending(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        for &key in self.pending.as_flattened() {
            self.nodes.prefetch(key);
        }
        let start = self.edges.len() - self.pending.len();
        for (edge, [from, to]) in self.edges[start..].iter_mut().zip(self.pending.drain(..)) {
            edge.from = self.nodes.add_key(from)?;
            edge.to = self.nodes.add_key(to)?;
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

    /// The index of each edge that is no loop, after a number that stands for its two nodes, in
    /// ascending order. So edges between the same nodes are adjacent, the earliest first.
    pub(crate) fn edges_by_pair(&self) -> Vec<(u64, u32)> {
        let mut sorted = Vec::with_capacity(self.edges.len());
        for (index, edge) in (0..).zip(&self.edges) {
            let low = u64::from(edge.from.min(edge.to));
            let high = u64::from(edge.from.max(edge.to));
            if low != high {
                sorted.push((low << Node::BITS | high, index));
            }
        }
        sorted.sort_unstable_by_key(|&(pair, _)| pair);
        for group in sorted.chunk_by_mut(|a, b| a.0 == b.0) {
            group.sort_unstable();
        }
        sorted
    }

    /// Adds a node to [`Self::declared`].
    pub(crate) fn declare(&mut self, name: Name, position: usize) -> Result<Node> {
        self.resolve_pending()?;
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
