//! The labels of nodes, by which agents can be named.

use rustc_hash::FxHashMap;

use super::keys::LABELS;
use super::name::ABSENT;
use crate::config::excerpt;
use crate::formats::names::some_names;
use crate::graph::Node;
use crate::{Error, NodeName, Result};

/// Every label of a file, end to end in one string. A later one replaces an earlier of the same node and key.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Labels {
    text: String,
    entries: Vec<Entry>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Entry {
    node: Node,
    /// An index into [`LABELS`].
    key: u8,
    /// Where the label ends in the text, and the next starts.
    end: usize,
}

impl Labels {
    pub(super) fn add(&mut self, node: Node, key: &str, label: &str) {
        self.text.push_str(label);
        self.entries.push(Entry { node, key: u8::from(key == LABELS[1]), end: self.text.len() });
    }

    /// Gives each node its new `number`, which is [`ABSENT`] if it is gone.
    pub(crate) fn renumber(&mut self, number: &[Node]) {
        for entry in self.entries.iter_mut().filter(|entry| entry.node != ABSENT) {
            entry.node = number[entry.node as usize];
        }
    }

    fn iter(&self) -> impl DoubleEndedIterator<Item = (Entry, &str)> {
        let labelled = self.entries.iter().enumerate().map(|(index, &entry)| {
            let start = index.checked_sub(1).map_or(0, |before| self.entries[before].end);
            (entry, &self.text[start..entry.end])
        });
        labelled.filter(|(entry, _)| entry.node != ABSENT)
    }

    /// The first label that is not empty.
    pub(crate) fn example(&self) -> Option<&str> {
        self.iter().map(|(_, label)| label).find(|label| !label.is_empty())
    }

    /// For each of `wanted` that is a label, the nodes that have it, in ascending order.
    pub(crate) fn owners(&self, wanted: &[NodeName], node_count: usize) -> FxHashMap<String, Vec<Node>> {
        if self.entries.is_empty() || wanted.is_empty() {
            return FxHashMap::default();
        }
        let mut owners: FxHashMap<_, _> = wanted.iter().map(|name| (name.to_string(), Vec::new())).collect();
        let mut seen = vec![[false; LABELS.len()]; node_count];
        for (Entry { node, key, .. }, label) in self.iter().rev() {
            let is_replaced = std::mem::replace(&mut seen[node as usize][usize::from(key)], true);
            if !is_replaced && let Some(nodes) = owners.get_mut(label) {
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
}

/// The one of `owners`, which are the nodes with this label.
pub(crate) fn only_owner(label: &str, owners: &[Node], names: &[NodeName]) -> Result<Node> {
    if let [node] = *owners {
        return Ok(node);
    }
    let ids = some_names(owners.iter().map(|&node| &names[node as usize]), 10);
    let (count, label) = (owners.len(), excerpt(label));
    Err(Error::input(format!("{count} nodes have the label {label}; name one by its id: {ids}")))
}
