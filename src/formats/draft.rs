//! What a parser has found in a file, before anyone has checked that it is a network.

use super::Limits;
use super::nodes::{Name, Nodes};
use super::text::line_at;
use crate::graph::Node;
use crate::{Edge, Error, NodeName, Result};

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

/// Describes the item with an index in the list with a key: `edges`, `nodes` or `agents`.
type Describe<'a> = Box<dyn Fn(&str, usize) -> String + 'a>;

/// What the position of an edge counts.
pub(super) enum Places<'a> {
    /// Bytes of this text.
    Offsets(&'a str),
    /// Items of a list.
    Listed(Describe<'a>),
}

impl Places<'_> {
    pub(super) fn describe(&self, list: &str, position: usize) -> String {
        match self {
            Self::Offsets(text) => line_at(text, position),
            Self::Listed(describe) => describe(list, position),
        }
    }
}

pub(super) struct Draft<'a> {
    pub(super) nodes: Nodes,
    /// The file's list of nodes, if it has one that must be complete.
    pub(super) declared: Option<Vec<Node>>,
    pub(super) edges: Vec<Edge>,
    /// Where each edge stands; see [`Places`].
    pub(super) positions: Vec<usize>,
    pub(super) places: Places<'a>,
    /// Whether the edges have ports. If not, theirs are 0.
    pub(super) ported: bool,
    pub(super) repeats: Repeats,
    pub(super) directed: bool,
    pub(super) agents: Vec<NodeName>,
    pub(super) bound: Option<u64>,
    pub(super) description: Option<String>,
    pub(super) notes: Vec<String>,
    pub(super) limits: Limits,
}

impl<'a> Draft<'a> {
    pub(super) fn new(text: &'a str, limits: Limits) -> Self {
        Self {
            nodes: Nodes::new(text.len(), limits),
            declared: None,
            edges: Vec::new(),
            positions: Vec::new(),
            places: Places::Offsets(text),
            ported: false,
            repeats: Repeats::MergeOpposite,
            directed: false,
            agents: Vec::new(),
            bound: None,
            description: None,
            notes: Vec::new(),
            limits,
        }
    }

    /// Adds an edge. The caller adds the place to an error.
    #[inline]
    pub(super) fn add_edge(
        &mut self,
        [from, to]: [Node; 2],
        ports: Option<[u32; 2]>,
        position: usize,
    ) -> Result<()> {
        if self.edges.is_empty() {
            self.ported = ports.is_some();
        } else if self.ported != ports.is_some() {
            let (this, first) = if self.ported { ("no ports", "them") } else { ("ports", "none") };
            return Err(Error::input(format!(
                "this edge has {this}, but the first edge has {first}; give ports for every edge or for none"
            )));
        }
        if self.edges.len() >= self.limits.max_edges as usize {
            return Err(self.limits.too_many_edges());
        }
        let [from_port, to_port] = ports.unwrap_or_default();
        self.edges.push(Edge { from, from_port, to, to_port });
        self.positions.push(position);
        Ok(())
    }

    /// Adds a node to `list`, which becomes [`Self::declared`].
    pub(super) fn declare(&mut self, list: &mut Vec<Node>, name: Name) -> Result<()> {
        if list.len() >= self.limits.max_nodes as usize {
            return Err(self.limits.too_many_nodes());
        }
        list.push(self.nodes.add(name)?);
        Ok(())
    }

    pub(super) fn add_agent(&mut self, name: NodeName) -> Result<()> {
        if self.agents.len() >= self.limits.max_nodes as usize {
            return Err(self.limits.too_many_nodes());
        }
        self.agents.push(name);
        Ok(())
    }
}

/// The nodes in ascending order of their names, if all of those are integers.
pub(super) fn natural_order(names: &[NodeName]) -> Option<Vec<Node>> {
    let number = |name: &NodeName| if let NodeName::Number(number) = *name { Some(number) } else { None };
    let numbers = names.iter().map(number).collect::<Option<Vec<i64>>>()?;
    let (least, most) = (*numbers.iter().min()?, *numbers.iter().max()?);
    let mut order: Vec<Node> = (0..names.len() as Node).collect();
    if most.abs_diff(least) == names.len() as u64 - 1 {
        for (node, number) in (0..).zip(numbers) {
            order[number.abs_diff(least) as usize] = node;
        }
    } else {
        order.sort_unstable_by_key(|&node| numbers[node as usize]);
    }
    Some(order)
}
