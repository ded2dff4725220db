//! A draft whose nodes have their names, on its way to a network.

use crate::formats::draft::labels::Labels;
use crate::formats::draft::{ABSENT, Draft};
use crate::graph::{End, Node};
use crate::{Edge, NodeName, Result};

pub(super) struct Assembly<'a> {
    pub(super) draft: Draft<'a>,
    pub(super) names: Vec<NodeName>,
    pub(super) labels: Labels,
    /// The agents, if the options or a list in the file name them. Attributes mark homes without
    /// names.
    pub(super) agents: Vec<NodeName>,
    /// [`ABSENT`] stands for an agent that names no node.
    pub(super) homes: Vec<Node>,
}

impl<'a> Assembly<'a> {
    pub(super) fn new(mut draft: Draft<'a>) -> Result<Self> {
        draft.settle()?;
        draft.attributes.rename(&mut draft.nodes)?;
        let agents = draft.settings.agents.unwrap_or(&draft.agents).to_vec();
        let mut homes = draft.attributes.homes(&mut draft.notes);
        if !agents.is_empty() {
            homes = agents.iter().map(|name| draft.nodes.find(name)).collect();
        }
        let (names, labels) = (
            draft.nodes.take_names(),
            std::mem::take(&mut draft.attributes.labels),
        );
        Ok(Self {
            draft,
            names,
            labels,
            agents,
            homes,
        })
    }

    /// Keeps the nodes in `order`, and numbers them so. No edge or home may be at any other.
    pub(super) fn keep_nodes(&mut self, order: &[Node]) {
        let mut number = vec![ABSENT; self.names.len()];
        for (new, &old) in (0..).zip(order) {
            number[old as usize] = new;
        }
        for edge in &mut self.draft.edges {
            (edge.from, edge.to) = (number[edge.from as usize], number[edge.to as usize]);
        }
        for home in self.homes.iter_mut().filter(|home| **home != ABSENT) {
            *home = number[*home as usize];
        }
        self.labels.renumber(&number);
        let take =
            |&old: &Node| std::mem::replace(&mut self.names[old as usize], NodeName::Number(0));
        self.names = order.iter().map(take).collect();
    }

    /// Both ends of every edge.
    pub(super) fn ends(&self) -> impl Iterator<Item = End> {
        self.draft.edges.iter().flat_map(Edge::ends)
    }

    /// The name of `node` for a message.
    pub(super) fn quoted(&self, node: Node) -> String {
        self.names[node as usize].quoted()
    }

    /// Where the agent with this index is named.
    pub(super) fn agent_place(&self, index: usize) -> String {
        match self.draft.settings.agents {
            Some(_) => "--agents".to_owned(),
            None => self.draft.place("agents", index),
        }
    }
}
