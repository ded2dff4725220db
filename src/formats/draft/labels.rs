//! The labels of nodes, by which agents can be named.

use rustc_hash::FxHashMap;

use super::nodes::ABSENT;
use super::spelling::LABELS;
use crate::config::excerpt;
use crate::formats::names::{MAX_LISTED, some_names};
use crate::graph::Node;
use crate::{Error, NodeName, Result};

/// Every label of a file, in one string. A later one replaces an earlier of the same node and key.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Labels {
    text: String,
    entries: Vec<LabelEntry>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct LabelEntry {
    node: Node,
    /// An index into [`LABELS`].
    key: u8,
    start: usize,
    length: u8,
}

/// See [`Labels::notes`].
#[derive(Debug, Default)]
pub(crate) struct LabelNotes {
    pub(crate) found: Option<String>,
    pub(crate) overruled: Option<String>,
}

impl Labels {
    /// A default repeats its label for any number of nodes, so one of over 255 bytes is kept as an
    /// empty one.
    pub(super) fn add(&mut self, node: Node, key: &str, label: &str) {
        let fits = label.len() <= usize::from(u8::MAX);
        let label = if fits { label } else { "" };
        if !self.text.ends_with(label) {
            self.text.push_str(label);
        }
        self.entries.push(LabelEntry {
            node,
            key: if key == LABELS[0] { 0 } else { 1 },
            start: self.text.len() - label.len(),
            length: label.len() as u8,
        });
    }

    /// Gives each node its new `number`, which is [`ABSENT`] if it is gone.
    pub(crate) fn renumber(&mut self, number: &[Node]) {
        for entry in self.entries.iter_mut().filter(|entry| entry.node != ABSENT) {
            entry.node = number[entry.node as usize];
        }
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = (LabelEntry, &str)> {
        let kept = self.entries.iter().filter(|entry| entry.node != ABSENT);
        kept.map(|&entry| (entry, &self.text[entry.start..][..entry.length.into()]))
    }

    /// The first label that is not empty.
    pub(crate) fn example(&self) -> Option<&str> {
        let mut labels = self.iter().map(|(_, label)| label);
        labels.find(|label| !label.is_empty())
    }

    /// For each of `wanted` that is a label, the nodes that have it, in ascending order.
    pub(crate) fn owners(
        &self,
        wanted: &[NodeName],
        node_count: usize,
    ) -> FxHashMap<String, Vec<Node>> {
        if self.entries.is_empty() || wanted.is_empty() {
            return FxHashMap::default();
        }
        let mut owners: FxHashMap<_, _> = wanted
            .iter()
            .map(|name| (name.to_string(), Vec::new()))
            .collect();
        let mut seen = vec![[false; LABELS.len()]; node_count];
        for (LabelEntry { node, key, .. }, label) in self.iter().rev() {
            let is_replaced = std::mem::replace(&mut seen[node as usize][usize::from(key)], true);
            if !is_replaced
                && !label.is_empty()
                && let Some(nodes) = owners.get_mut(label)
            {
                nodes.push(node);
            }
        }
        owners.retain(|_, nodes| {
            nodes.sort_unstable();
            nodes.dedup();
            !nodes.is_empty()
        });
        owners
    }

    /// Tells the user which of `agents` are found by their labels, and that an id has won over
    /// another node's label. `by_id` has the node that each names by its id, if any.
    pub(crate) fn notes(
        &self,
        agents: &[NodeName],
        by_id: impl Fn(usize) -> Option<Node>,
        names: &[NodeName],
    ) -> LabelNotes {
        let owners = self.owners(agents, names.len());
        let mut notes = LabelNotes::default();
        if owners.is_empty() {
            return notes;
        }
        let mut found = Vec::new();
        for (index, agent) in agents.iter().enumerate() {
            let label = agent.to_string();
            let Some(nodes) = owners.get(&label) else {
                continue;
            };
            let owner = names[nodes[0] as usize].quoted();
            match by_id(index) {
                None if nodes.len() == 1 => {
                    found.push(format!("{} is node {owner}", excerpt(&label)))
                }
                Some(home) if notes.overruled.is_none() && !nodes.contains(&home) => {
                    let agent = agent.quoted();
                    notes.overruled = Some(format!(
                        "the agent {agent} is read as an id, not as the label of node {owner}"
                    ));
                }
                _ => {}
            }
        }
        if found.len() > MAX_LISTED {
            found.truncate(MAX_LISTED);
            found.push("...".to_owned());
        }
        if !found.is_empty() {
            notes.found = Some(format!(
                "agents are found by their labels: {}",
                found.join(", ")
            ));
        }
        notes
    }

    /// The node with the label `name`, if there is one. Several are an error.
    pub(crate) fn find(&self, name: &NodeName, names: &[NodeName]) -> Result<Option<Node>> {
        let owners = self.owners(std::slice::from_ref(name), names.len());
        match owners.iter().next() {
            Some((label, nodes)) => only_owner(label, nodes, names).map(Some),
            None => Ok(None),
        }
    }
}

/// The one of `owners`, which are the nodes with this label.
pub(crate) fn only_owner(label: &str, owners: &[Node], names: &[NodeName]) -> Result<Node> {
    if let [node] = *owners {
        return Ok(node);
    }
    let ids = some_names(owners.iter().map(|&node| &names[node as usize]), MAX_LISTED);
    let count = owners.len();
    let label = excerpt(label);
    Err(Error::input(format!(
        "{count} nodes have the label {label}; name one by its id: {ids}"
    )))
}
