//! A graph before its ports are chosen and its agents placed.

use super::placement::{self, Placement};
use crate::eligibility::checked_agent_count;
use crate::formats::{GraphFile, Labeling, Labels, count_labelings};
use crate::{Configuration, Network, NodeName, Result};

/// A graph and what comes with it. A batch builds one and configures it many times.
#[derive(Debug, Clone)]
pub(crate) struct BuiltGraph {
    pub(crate) network: Network,
    /// The labeling that `network` has.
    pub(crate) ports: Labeling,
    /// The agents that a file or the paper gives, if any.
    pub(super) homes: Vec<u32>,
    /// Counted agents stand on the nodes below this.
    pub(crate) sites: u32,
    bound: Option<u64>,
    labels: Labels,
    /// What the reader of a file chose for the user, apart from ports.
    pub(crate) notes: Vec<String>,
    /// That the file has no ports, which matters unless a rule replaces them.
    pub(super) ports_note: Option<String>,
}

impl From<GraphFile> for BuiltGraph {
    fn from(mut file: GraphFile) -> Self {
        Self {
            ports_note: file.take_ports_note(),
            homes: file.homes,
            bound: file.bound,
            labels: file.labels,
            notes: file.notes,
            ..Self::new(file.network, file.chosen_ports.unwrap_or(Labeling::Given))
        }
    }
}

impl BuiltGraph {
    pub(super) fn new(network: Network, ports: Labeling) -> Self {
        Self {
            sites: network.node_count() as u32,
            network,
            ports,
            homes: Vec::new(),
            bound: None,
            labels: Labels::default(),
            notes: Vec::new(),
            ports_note: None,
        }
    }

    /// How many port labelings there are, up to `u64::MAX`.
    pub(crate) fn labelings(&self) -> u64 {
        count_labelings(self.network.graph()).unwrap_or(u64::MAX)
    }

    /// How many placements of `agents` agents there are, up to `u64::MAX`.
    pub(crate) fn placements(&self, agents: u64) -> Result<u64> {
        Ok(
            placement::count(self.sites, checked_agent_count(self.sites, agents)?)
                .unwrap_or(u64::MAX),
        )
    }

    pub(crate) fn configure(
        &self,
        ports: Labeling,
        agents: &Placement,
        bound: Option<u64>,
        seed: u64,
    ) -> Result<Configuration> {
        let network = match ports {
            _ if ports == self.ports => self.network.clone(),
            // The graph's own ports say nothing about the order of its edges.
            Labeling::InOrder => Labeling::Numbered(0).apply(&self.network, seed)?,
            _ => ports.apply(&self.network, seed)?,
        };
        let homes = match agents {
            Placement::Given if !self.homes.is_empty() => Ok(self.homes.clone()),
            Placement::At(names) => names.iter().map(|name| self.find(name)).collect(),
            _ => agents.homes_below(self.sites, &self.network, seed),
        };
        let configuration = Configuration::new(network, homes?)?;
        match bound.or(self.bound) {
            Some(bound) => configuration.with_bound(bound),
            None => Ok(configuration),
        }
    }

    /// The node with this name, or else the one with that label.
    fn find(&self, name: &NodeName) -> Result<u32> {
        if let Some(node) = placement::find(&self.network, name) {
            return Ok(node);
        }
        match self.labels.find(name, self.network.names()) {
            Ok(node) => node.ok_or_else(|| placement::no_such_node(&self.network, name)),
            Err(error) => Err(error.at("agents")),
        }
    }

    /// The reader's notes, and those that it would have made on the labels among `agents`.
    pub(crate) fn notes_for(&self, agents: &Placement) -> Vec<String> {
        let mut notes = self.notes.clone();
        if let Placement::At(names) = agents {
            let by_id = |index: usize| placement::find(&self.network, &names[index]);
            let on_labels = self.labels.notes(names, by_id, self.network.names());
            notes.extend(on_labels.found);
            notes.extend(on_labels.overruled);
        }
        notes
    }
}
