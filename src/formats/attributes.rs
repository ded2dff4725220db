//! The attributes that carry ports, agents and the bound in other people's formats.

use std::collections::BTreeMap;
use std::fmt::Display;

use super::aliases::is_about_ports;
use super::draft::{Draft, NO_PORT};
use super::nodes::Name;
use crate::config::excerpt;
use crate::graph::{Node, Port};
use crate::{Error, NodeName, Result};

/// On an edge, the ports at its first and its second node.
pub(super) const PORTS: [&str; 2] = ["from_port", "to_port"];
/// On a node, `true` or the agent's place in the list of agents, from 1.
pub(super) const AGENT: &str = "agent";
/// On a node, a name that the format cannot hold as an id, as a JSON string.
pub(super) const NAME_JSON: &str = "name_json";
pub(super) const BOUND: &str = "bound";
pub(super) const DESCRIPTION: &str = "description";
/// A description that the format cannot hold, as a JSON string.
pub(super) const DESCRIPTION_JSON: &str = "description_json";

/// What attributes have said about nodes.
#[derive(Debug, Default)]
pub(super) struct Marks {
    ranks: BTreeMap<Node, u64>,
    /// Whether some node has the agent 0, which means none.
    has_zero: bool,
    names: BTreeMap<Node, NodeName>,
}

impl Draft<'_> {
    /// Takes in an attribute of the graph. Those of other programs are passed over.
    pub(super) fn graph_attribute(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            BOUND if self.options.bound.is_none() && !value.trim().is_empty() => {
                self.bound = Some(natural(value).map_err(|flaw| flawed("bound", value, flaw))?);
            }
            DESCRIPTION => self.description = Some(value.to_owned()),
            DESCRIPTION_JSON => self.description = Some(json_string(key, value)?),
            _ => {}
        }
        Ok(())
    }

    /// Takes in an attribute of a node. Those of other programs are passed over.
    pub(super) fn node_attribute(&mut self, node: Node, key: &str, value: &str) -> Result<()> {
        match key {
            AGENT if self.options.agents.is_none() => match rank(value)? {
                Some(rank @ 1..) => _ = self.marks.ranks.insert(node, rank),
                none => {
                    self.marks.has_zero |= none.is_some();
                    self.marks.ranks.remove(&node);
                }
            },
            AGENT => self.unread_agents = true,
            NAME_JSON if !value.is_empty() => {
                _ = self.marks.names.insert(node, json_string(key, value)?.into())
            }
            _ => {}
        }
        Ok(())
    }

    /// Passes over an attribute of an edge, and remembers it if it may hold ports.
    pub(super) fn pass_over(&mut self, key: &str) {
        if self.unread_ports.is_none() && is_about_ports(key) {
            self.unread_ports = Some(excerpt(key));
        }
    }

    /// The port in an attribute or a column. An empty one is none, and so is a flawed one that will be replaced.
    pub(super) fn port(&self, value: &str) -> Result<Option<Port>> {
        match natural(value).and_then(port_number) {
            Ok(port) => Ok(Some(port)),
            Err(_) if value.trim().is_empty() || self.options.ports_replaced() => Ok(None),
            Err(flaw) => Err(bad_port(excerpt(value), flaw)),
        }
    }

    /// Gives nodes their exact names, and returns the homes that attributes marked, in the agents' order.
    pub(super) fn apply_marks(&mut self) -> Result<Vec<Node>> {
        let Marks { ranks, has_zero, names: mut exact } = std::mem::take(&mut self.marks);
        if !exact.is_empty() {
            for (node, id) in (0..).zip(self.nodes.take_names()) {
                let name = exact.remove(&node).unwrap_or(id);
                if self.nodes.add(Name::from(&name))? != node {
                    return Err(Error::input(format!("two nodes are named {}", name.quoted())).at(NAME_JSON));
                }
            }
        }
        if has_zero && ranks.values().any(|&rank| rank > 1) {
            self.notes.push("a node with agent 0 has no agent; agents count from 1".to_owned());
        }
        let mut homes: Vec<Node> = ranks.keys().copied().collect();
        homes.sort_by_key(|home| ranks[home]);
        Ok(homes)
    }
}

fn rank(value: &str) -> Result<Option<u64>> {
    match value.trim().to_ascii_lowercase().as_str() {
        "" | "false" | "no" | "null" | "nan" => Ok(None),
        "true" | "yes" => Ok(Some(1)),
        _ => natural(value).map(Some).map_err(|_| {
            flawed(AGENT, value, "is not true, false or a number from 1; --agents overrides it")
        }),
    }
}

fn json_string(key: &str, value: &str) -> Result<String> {
    serde_json::from_str(value).map_err(|_| flawed(key, value, "is not a JSON string"))
}

fn flawed(key: &str, value: &str, flaw: &str) -> Error {
    Error::input(format!("{key} {} {flaw}", excerpt(value)))
}

/// The whole number in `text`, or what is wrong with it. Tools that know only floats write 2 as `2.0`.
pub(super) fn natural(text: &str) -> std::result::Result<u64, &'static str> {
    let text = text.trim();
    let text = text.strip_suffix(".0").unwrap_or(text);
    text.parse().map_err(|_| match text.parse::<f64>() {
        Ok(..0.0) => "is negative",
        Ok(number) if number >= u64::MAX as f64 => "is too large",
        _ => "is not an integer",
    })
}

pub(super) fn port_number(number: u64) -> std::result::Result<Port, &'static str> {
    Port::try_from(number).ok().filter(|&port| port != NO_PORT).ok_or("is too large")
}

pub(super) fn bad_port(value: impl Display, flaw: &str) -> Error {
    Error::input(format!("port {value} {flaw}; a node of degree d has the ports 0 to d-1"))
}
