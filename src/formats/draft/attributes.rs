//! The attributes that carry ports, agents, labels and the bound in other people's formats.

use std::collections::BTreeMap;

use super::labels::Labels;
use super::nodes::{Name, NodeTable};
use super::settings::ReaderSettings;
use super::spelling::{
    AGENT, BOUND, DESCRIPTION, DESCRIPTION_JSON, NAME_JSON, bad_port, is_about_ports, node_key,
    port_number, whole_number,
};
use crate::config::excerpt;
use crate::graph::{Node, Port};
use crate::{Error, NodeName, Result};

/// What a file's attributes have said. Those of other programs are passed over.
#[derive(Debug)]
pub(crate) struct FileAttributes<'a> {
    settings: ReaderSettings<'a>,
    pub(crate) bound: Option<u64>,
    pub(crate) description: Option<String>,
    /// The first attribute of an edge that speaks of ports, but is not read.
    pub(crate) unread_ports: Option<String>,
    /// Whether attributes give agents that the options replace.
    pub(crate) unread_agents: bool,
    pub(crate) labels: Labels,
    ranks: BTreeMap<Node, u64>,
    /// Whether some node has the agent 0, which means none.
    has_zero: bool,
    names: BTreeMap<Node, NodeName>,
}

impl<'a> FileAttributes<'a> {
    pub(super) fn new(settings: ReaderSettings<'a>) -> Self {
        Self {
            settings,
            bound: None,
            description: None,
            unread_ports: None,
            unread_agents: false,
            labels: Labels::default(),
            ranks: BTreeMap::new(),
            has_zero: false,
            names: BTreeMap::new(),
        }
    }

    /// Takes in an attribute of the graph.
    pub(crate) fn set_on_graph(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            BOUND if !self.settings.bound_replaced && !value.trim().is_empty() => {
                let refuse = |flaw| flawed(BOUND, value, &format!("{flaw}; --bound overrides it"));
                self.bound = Some(whole_number(value).map_err(refuse)?);
            }
            DESCRIPTION => self.description = Some(value.to_owned()),
            DESCRIPTION_JSON => self.description = Some(json_string(key, value)?),
            _ => {}
        }
        Ok(())
    }

    /// Takes in an attribute of a node.
    pub(crate) fn set_on_node(&mut self, node: Node, key: &str, value: &str) -> Result<()> {
        let Some(key) = node_key(key) else {
            return Ok(());
        };
        match key {
            AGENT if self.settings.agents.is_none() => match rank(value)? {
                Some(0) => {
                    self.has_zero = true;
                    self.ranks.remove(&node);
                }
                Some(rank) => _ = self.ranks.insert(node, rank),
                None => _ = self.ranks.remove(&node),
            },
            AGENT => self.unread_agents = true,
            NAME_JSON if value.is_empty() => {}
            NAME_JSON => _ = self.names.insert(node, json_string(key, value)?.into()),
            _ => self.labels.add(node, key, value),
        }
        Ok(())
    }

    /// Ignores an attribute of an edge, but remembers it if it may hold ports.
    pub(crate) fn ignore_on_edge(&mut self, key: &str) {
        if self.unread_ports.is_none() && is_about_ports(key) {
            self.unread_ports = Some(excerpt(key));
        }
    }

    /// The port in an attribute or a column. An empty one is none, and so is a flawed one that will
    /// be replaced.
    pub(crate) fn port(&self, value: &str) -> Result<Option<Port>> {
        match whole_number(value).and_then(port_number) {
            Ok(port) => Ok(Some(port)),
            Err(_) if value.trim().is_empty() || self.settings.ports_replaced => Ok(None),
            Err(flaw) => Err(bad_port(excerpt(value), flaw)),
        }
    }

    /// Gives `nodes` the exact names that their ids could not hold.
    pub(crate) fn rename(&mut self, nodes: &mut NodeTable) -> Result<()> {
        if self.names.is_empty() {
            return Ok(());
        }
        for (node, id) in (0..).zip(nodes.take_names()) {
            let name = self.names.remove(&node).unwrap_or(id);
            if nodes.add(Name::from(&name))? != node {
                let cause = format!("two nodes are named {}", name.quoted());
                return Err(Error::input(cause).at(NAME_JSON));
            }
        }
        Ok(())
    }

    /// The nodes that are marked as homes, in the agents' order.
    pub(crate) fn homes(&self, notes: &mut Vec<String>) -> Vec<Node> {
        if self.has_zero && self.ranks.values().any(|&rank| rank > 1) {
            notes.push("a node with agent 0 has no agent; agents count from 1".to_owned());
        }
        let mut homes: Vec<Node> = self.ranks.keys().copied().collect();
        homes.sort_by_key(|home| self.ranks[home]);
        homes
    }
}

/// The place in the list of agents that the attribute `agent` gives.
fn rank(value: &str) -> Result<Option<u64>> {
    let flaw = "is not true, false or a number from 1; --agents overrides it";
    match value.trim().to_ascii_lowercase().as_str() {
        "" | "false" | "no" | "null" | "nan" => Ok(None),
        "true" | "yes" => Ok(Some(1)),
        _ => match whole_number(value) {
            Ok(rank) => Ok(Some(rank)),
            Err(_) => Err(flawed(AGENT, value, flaw)),
        },
    }
}

fn json_string(key: &str, value: &str) -> Result<String> {
    serde_json::from_str(value).map_err(|_| flawed(key, value, "is not a JSON string"))
}

fn flawed(key: &str, value: &str, flaw: &str) -> Error {
    Error::input(format!("{key} {} {flaw}", excerpt(value)))
}
