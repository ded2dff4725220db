//! A configuration as ids and attributes, which is how DOT and GraphML hold it.

use std::collections::BTreeSet;

use crate::formats::draft::keys::{AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, NAME_JSON};
use crate::graph::Node;
use crate::{Configuration, NodeName};

pub(super) type Attributes = Vec<(&'static str, String)>;

pub(super) struct Export<'a> {
    configuration: &'a Configuration,
    /// For each node, its id. That is its name, unless the name cannot be read back from it.
    pub(super) ids: Vec<String>,
    /// For each node, its agent's place in the list, from 1; or 0.
    ranks: Vec<usize>,
    can_hold: fn(char) -> bool,
}

impl<'a> Export<'a> {
    /// `can_hold` tells the characters that survive in the format's strings.
    pub(super) fn new(configuration: &'a Configuration, can_hold: fn(char) -> bool) -> Self {
        let names = configuration.network().names();
        let mut ids: Vec<String> = names.iter().map(NodeName::to_string).collect();
        let odd = |name: &NodeName| match name {
            NodeName::Text(text) => {
                text.is_empty() || !text.chars().all(can_hold) || NodeName::integer(text).is_some()
            }
            NodeName::Number(_) => false,
        };
        if names.iter().any(odd) {
            let mut taken: BTreeSet<String> = names
                .iter()
                .filter(|name| !odd(name))
                .map(NodeName::to_string)
                .collect();
            for (node, id) in ids
                .iter_mut()
                .enumerate()
                .filter(|(node, _)| odd(&names[*node]))
            {
                id.retain(can_hold);
                while id.is_empty() || !taken.insert(id.clone()) {
                    id.push_str(&format!("_{node}"));
                }
            }
        }
        let mut ranks = vec![0; names.len()];
        for (rank, &home) in (1..).zip(configuration.homes()) {
            ranks[home as usize] = rank;
        }
        Self {
            configuration,
            ids,
            ranks,
            can_hold,
        }
    }

    pub(super) fn graph_attributes(&self) -> Attributes {
        let description = self.configuration.description().map(|text| {
            if !text.is_empty() && text.chars().all(self.can_hold) {
                (DESCRIPTION, text.to_owned())
            } else {
                (DESCRIPTION_JSON, json_string(text))
            }
        });
        let bound = self.configuration.bound();
        let bound = (bound != self.ids.len() as u64).then(|| (BOUND, bound.to_string()));
        description.into_iter().chain(bound).collect()
    }

    pub(super) fn node_attributes(&self, node: Node) -> Attributes {
        let rank = self.ranks[node as usize];
        let name = self.configuration.network().name(node);
        let exact = (NodeName::untyped(&self.ids[node as usize]) != *name)
            .then(|| (NAME_JSON, json_string(&name.to_string())));
        (rank > 0)
            .then(|| (AGENT, rank.to_string()))
            .into_iter()
            .chain(exact)
            .collect()
    }
}

/// `text` in JSON, with every awkward character as `\uXXXX`: DOT cannot hold a backslash before a
/// quote.
fn json_string(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        if c.is_control() || matches!(c, '"' | '\\' | '\u{fffe}' | '\u{ffff}') {
            out.push_str(&format!("\\u{:04x}", c as u32));
        } else {
            out.push(c);
        }
    }
    out + "\""
}
