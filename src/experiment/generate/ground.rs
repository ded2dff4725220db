//! A graph before its ports are chosen and its agents placed.

use super::{Labeling, Placement, placement};
use crate::eligibility::fitting;
use crate::formats::{GraphFile, Labels, count_labelings};
use crate::{Configuration, Network, NodeName, Result};

/// A graph and what comes with it. A batch builds one and configures it many times.
#[derive(Debug, Clone)]
pub(crate) struct Ground {
    pub(crate) network: Network,
    /// The labeling that `network` has.
    pub(crate) ports: Labeling,
    /// The agents that a file or the paper gives.
    pub(super) homes: Option<Vec<u32>>,
    /// Counted agents stand on the nodes below this.
    pub(crate) sites: u32,
    bound: Option<u64>,
    labels: Labels,
    /// What the reader of a file chose for the user, apart from ports.
    pub(crate) notes: Vec<String>,
    /// That the file has no ports, which matters unless a rule replaces them.
    pub(super) ports_note: Option<String>,
}

impl From<GraphFile> for Ground {
    fn from(mut file: GraphFile) -> Self {
        let ports_note = file.take_ports_note();
        let ports = if file.chosen_ports.is_some() {
            Labeling::InOrder
        } else {
            Labeling::Given
        };
        let homes = Some(file.homes).filter(|homes| !homes.is_empty());
        Self {
            homes,
            bound: file.bound,
            labels: file.labels,
            notes: file.notes,
            ports_note,
            ..Self::new(file.network, ports)
        }
    }
}

impl Ground {
    pub(super) fn new(network: Network, ports: Labeling) -> Self {
        Self {
            sites: network.node_count() as u32,
            network,
            ports,
            homes: None,
            bound: None,
            labels: Labels::default(),
            notes: Vec::new(),
            ports_note: None,
        }
    }

    /// How many port labelings there are, if that fits.
    pub(crate) fn labelings(&self) -> Option<u64> {
        count_labelings(self.network.graph())
    }

    /// How many placements of `agents` agents there are, if that fits.
    pub(crate) fn placements(&self, agents: u64) -> Result<Option<u64>> {
        Ok(placement::count(self.sites, fitting(self.sites, agents)?))
    }

    pub(crate) fn configure(
        &self,
        ports: Labeling,
        agents: &Placement,
        bound: Option<u64>,
        seed: u64,
    ) -> Result<Configuration> {
        let configuration =
            Configuration::new(self.labeled(ports, seed)?, self.homes(agents, seed)?)?;
        match bound.or(self.bound) {
            Some(bound) => configuration.with_bound(bound),
            None => Ok(configuration),
        }
    }

    fn labeled(&self, ports: Labeling, seed: u64) -> Result<Network> {
        match ports {
            _ if ports == self.ports => Ok(self.network.clone()),
            // The graph's own ports say nothing about the order of its edges.
            Labeling::InOrder => Labeling::Numbered(0).apply(&self.network, seed),
            _ => ports.apply(&self.network, seed),
        }
    }

    fn homes(&self, agents: &Placement, seed: u64) -> Result<Vec<u32>> {
        match (agents, &self.homes) {
            (Placement::Given, Some(homes)) => Ok(homes.clone()),
            (Placement::At(names), _) => names.iter().map(|name| self.find(name)).collect(),
            _ => agents.homes_below(self.sites, &self.network, seed),
        }
    }

    /// The node with this name, or else the one with that label.
    fn find(&self, name: &NodeName) -> Result<u32> {
        if let Some(node) = placement::find(&self.network, name) {
            return Ok(node);
        }
        let labeled = self.labels.find(name, self.network.names());
        labeled
            .map_err(|error| error.at("agents"))?
            .ok_or_else(|| placement::no_such_node(&self.network, name))
    }
}
