//! Who tells the story. It knows the names, the graph and the lanes so far.

use super::story::{Lane, Walk};
use crate::Configuration;
use crate::graph::{Node, Trail};
use crate::render::figure::Figure;
use crate::render::prose::{in_prose, listed};

pub(super) struct Narrator<'a> {
    pub(super) configuration: &'a Configuration,
    pub(super) figure: &'a Figure,
    pub(super) lanes: Vec<Lane>,
}

impl Narrator<'_> {
    pub(super) fn name(&self, agent: usize) -> String {
        in_prose(self.configuration.agent_name(agent))
    }

    pub(super) fn node_name(&self, node: Node) -> String {
        in_prose(self.configuration.network().name(node))
    }

    pub(super) fn names(&self, agents: &[usize]) -> String {
        listed(agents.iter().map(|&agent| self.name(agent)))
    }

    /// "Agent a" or "Agents a and b", and `verb` to agree with it.
    pub(super) fn subject(&self, agents: &[usize], verb: &str) -> String {
        match agents {
            [agent] => format!("Agent {} {verb}s", self.name(*agent)),
            _ => format!("Agents {} {verb}", self.names(agents)),
        }
    }

    pub(super) fn walk(&self, agent: usize, trail: &Trail) -> Walk {
        let home = self.configuration.homes()[agent];
        Walk { agent, crossings: self.figure.crossings(self.configuration.graph(), home, trail) }
    }
}
