//! What a page calls nodes, agents and trails.

use super::story::DrawnTrail;
use crate::Configuration;
use crate::graph::{Node, Trail};
use crate::render::figure::Figure;
use crate::render::prose::{in_prose, listed, trail_in_prose};

#[derive(Clone, Copy)]
pub(super) struct PageNames<'a> {
    pub(super) configuration: &'a Configuration,
    pub(super) figure: &'a Figure,
}

impl PageNames<'_> {
    pub(super) fn agent_count(self) -> usize {
        self.configuration.homes().len()
    }

    pub(super) fn agent(self, agent: usize) -> String {
        in_prose(self.configuration.agent_name(agent))
    }

    pub(super) fn node(self, node: Node) -> String {
        in_prose(self.configuration.network().name(node))
    }

    pub(super) fn agents(self, agents: &[usize]) -> String {
        listed(agents.iter().map(|&agent| self.agent(agent)))
    }

    /// "Agent a" or "Agents a and b", and `verb` to agree with it.
    pub(super) fn subject(self, agents: &[usize], verb: &str) -> String {
        self.clause(agents, [&format!("{verb}s"), verb])
    }

    /// "Agent a" with the first of two predicates, or "Agents a and b" with the second.
    pub(super) fn clause(self, agents: &[usize], [singular, plural]: [&str; 2]) -> String {
        match agents {
            [agent] => format!("Agent {} {singular}", self.agent(*agent)),
            _ => format!("Agents {} {plural}", self.agents(agents)),
        }
    }

    /// That the adversary holds `agents`, if there are any.
    pub(super) fn held(self, agents: &[usize]) -> Option<String> {
        if agents.is_empty() {
            return None;
        }
        let subject = self.clause(agents, ["is", "are"]);
        Some(format!("{subject} held by the adversary."))
    }

    pub(super) fn bound_only(self) -> String {
        let bound = self.configuration.bound();
        format!("agents know only the bound n = {bound}")
    }

    /// `trail` from the home of `agent`, in the figure's edges.
    pub(super) fn drawn_trail(self, agent: usize, trail: &Trail) -> DrawnTrail {
        let graph = self.configuration.graph();
        let home = self.configuration.homes()[agent];
        let crossings = self.figure.crossings(graph, home, trail);
        DrawnTrail { agent, crossings }
    }

    /// Whom `agent` elects by `trail`: "itself", or a name and the trail if that has an end.
    pub(super) fn choice(self, agent: usize, trail: &Trail) -> String {
        let home = self.configuration.homes()[agent];
        match self.configuration.graph().follow(home, trail) {
            Some(node) if !trail.is_empty() => {
                let ports = trail_in_prose(trail);
                let name = self.node(node);
                if self.configuration.homes().contains(&node) {
                    format!("{name}, by the trail {ports}")
                } else {
                    format!("the empty node {name}, by the trail {ports}")
                }
            }
            Some(_) => "itself".to_owned(),
            None => format!(
                "by the trail {}, which cannot be walked",
                trail_in_prose(trail)
            ),
        }
    }
}
