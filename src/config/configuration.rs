//! The paper's initial configuration.

use super::{Network, NodeName};
use crate::graph::PortGraph;
use crate::{Error, Result};

/// A network, the agents' homes, and the bound on the number of nodes that the agents are told.
///
/// An agent is identified by its index in [`Self::homes`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Configuration {
    network: Network,
    homes: Vec<u32>,
    bound: u64,
    description: Option<String>,
}

impl Configuration {
    /// One agent at each of `homes`. The bound is the number of nodes.
    pub fn new(network: Network, homes: Vec<u32>) -> Result<Self> {
        if homes.is_empty() {
            return Err(Error::input(
                "agents: there is no agent; name at least one node",
            ));
        }
        let mut taken = vec![false; network.node_count()];
        for (index, &home) in homes.iter().enumerate() {
            let refuse = |cause| Err(Error::input(cause).at(format_args!("agents[{index}]")));
            let Some(is_taken) = taken.get_mut(home as usize) else {
                return refuse(format!("unknown node index {home}"));
            };
            if *is_taken {
                let name = network.name(home).quoted();
                return refuse(format!(
                    "node {name} is repeated; a node holds at most one agent"
                ));
            }
            *is_taken = true;
        }
        let bound = network.node_count() as u64;
        Ok(Self {
            network,
            homes,
            bound,
            description: None,
        })
    }

    /// The same configuration with another bound, which is at least the number of nodes.
    pub fn with_bound(self, bound: u64) -> Result<Self> {
        self.network.check_bound(bound)?;
        Ok(Self { bound, ..self })
    }

    /// The same configuration with a description for people.
    #[must_use]
    pub fn with_description(self, description: impl Into<String>) -> Self {
        Self {
            description: Some(description.into()),
            ..self
        }
    }

    /// The graph.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// Each agent's initial position.
    pub fn homes(&self) -> &[u32] {
        &self.homes
    }

    /// The name of the home of `agent`, by which reports call the agent.
    pub fn agent_name(&self, agent: usize) -> &NodeName {
        self.network.name(self.homes[agent])
    }

    /// The paper's n.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// The description, if there is one.
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    pub(crate) fn graph(&self) -> &PortGraph {
        self.network.graph()
    }

    /// For each node, whether it is an agent's home.
    pub(crate) fn occupied(&self) -> Vec<bool> {
        self.network.marks(&self.homes)
    }
}
