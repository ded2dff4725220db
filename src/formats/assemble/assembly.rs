//! A draft whose nodes have their names, on its way to a network.

use crate::config::excerpt;
use crate::formats::draft::labels::{Labels, only_owner};
use crate::formats::draft::{ABSENT, Draft};
use crate::formats::names::{MAX_EXAMPLES, natural_order, some_names};
use crate::graph::{End, Node};
use crate::{Edge, Error, Network, NodeName, Result};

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
        draft.resolve_pending()?;
        draft.attributes.rename(&mut draft.nodes)?;
        let agents = draft.settings.agents.unwrap_or(&draft.agents).to_vec();
        let mut homes = draft.attributes.homes(&mut draft.notes);
        if !agents.is_empty() {
            homes = agents.iter().map(|name| draft.nodes.find(name)).collect();
        }
        let names = draft.nodes.take_names();
        let labels = std::mem::take(&mut draft.attributes.labels);
        Ok(Self {
            draft,
            names,
            labels,
            agents,
            homes,
        })
    }

    /// Puts the nodes in the order in which the file declares them, else in ascending order if all
    /// names are integers. Otherwise they stay as they appeared.
    pub(super) fn sort_nodes(&mut self) -> Result<()> {
        let order = match self.draft.declared.take() {
            Some(declared) => self.declared_order(&declared)?,
            None => natural_order(&self.names).unwrap_or_default(),
        };
        if !order.is_sorted() {
            self.keep_nodes(&order);
        }
        Ok(())
    }

    /// The declared nodes, if each node is declared once.
    fn declared_order(&self, declared: &[(Node, usize)]) -> Result<Vec<Node>> {
        let mut positions = vec![None; self.names.len()];
        for &(node, position) in declared {
            if let Some(first) = positions[node as usize].replace(position) {
                let name = self.quoted(node);
                let first = self.draft.place("nodes", first);
                let cause = format!("node {name} is listed twice, here and at {first}");
                return Err(Error::input(cause).at(self.draft.place("nodes", position)));
            }
        }
        let is_undeclared = |end: End| positions[end.node as usize].is_none();
        if declared.len() < self.names.len()
            && let Some((node, place)) = self.find_end(is_undeclared)
        {
            let name = self.quoted(node);
            let cause = format!("unknown node {name}; it is not in the list of nodes");
            return Err(Error::input(cause).at(place));
        }
        Ok(declared.iter().map(|&(node, _)| node).collect())
    }

    /// Keeps the nodes in `order`, and numbers them so. No edge or home may be at any other.
    pub(super) fn keep_nodes(&mut self, order: &[Node]) {
        let mut number = vec![ABSENT; self.names.len()];
        for (new, &old) in (0..).zip(order) {
            number[old as usize] = new;
        }
        for edge in &mut self.draft.edges {
            edge.from = number[edge.from as usize];
            edge.to = number[edge.to as usize];
        }
        for home in self.homes.iter_mut().filter(|home| **home != ABSENT) {
            *home = number[*home as usize];
        }
        self.labels.renumber(&number);
        let take =
            |&old: &Node| std::mem::replace(&mut self.names[old as usize], NodeName::Number(0));
        self.names = order.iter().map(take).collect();
    }

    /// Gives each agent that names no id the one node with that label.
    pub(super) fn find_agents_by_label(&mut self) -> Result<()> {
        let by_id = |index: usize| Some(self.homes[index]).filter(|&home| home != ABSENT);
        let notes = self.labels.notes(&self.agents, by_id, &self.names);
        self.draft.notes.extend(notes.found);
        // A file's own list of agents is plainly one of ids.
        if self.draft.settings.agents.is_some() {
            self.draft.notes.extend(notes.overruled);
        }

        let owners = self.labels.owners(&self.agents, self.names.len());
        for (index, agent) in self.agents.iter().enumerate() {
            if self.homes[index] == ABSENT
                && let Some((label, nodes)) = owners.get_key_value(&agent.to_string())
            {
                let owner = only_owner(label, nodes, &self.names);
                self.homes[index] = owner.map_err(|error| error.at(self.agent_place(index)))?;
            }
        }
        Ok(())
    }

    /// Checks that each agent has a node of its own in `network`, which has taken the names.
    pub(super) fn check_homes(&self, network: &Network) -> Result<()> {
        let mut taken = vec![false; network.node_count()];
        for (index, (&home, agent)) in self.homes.iter().zip(&self.agents).enumerate() {
            let refuse = |cause| Err(Error::input(cause).at(self.agent_place(index)));
            if home == ABSENT {
                let agent = agent.quoted();
                let nodes = some_names(network.names(), MAX_EXAMPLES);
                let mut cause = format!("unknown node {agent}; the graph's nodes are {nodes}");
                if let Some(label) = self.labels.example() {
                    cause += &format!(", with labels such as {}", excerpt(label));
                }
                return refuse(cause);
            }
            if taken[home as usize] {
                let name = network.name(home).quoted();
                return refuse(format!(
                    "node {name} is repeated; a node holds at most one agent"
                ));
            }
            taken[home as usize] = true;
        }
        Ok(())
    }

    /// The node of the first end that is `wanted`, and the place of its edge in the file.
    pub(super) fn find_end(&self, wanted: impl Fn(End) -> bool) -> Option<(Node, String)> {
        let (index, end) = self.ends().enumerate().find(|&(_, end)| wanted(end))?;
        Some((end.node, self.draft.edge_place(index / 2)))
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
    fn agent_place(&self, index: usize) -> String {
        match self.draft.settings.agents {
            Some(_) => "--agents".to_owned(),
            None => self.draft.place("agents", index),
        }
    }
}
