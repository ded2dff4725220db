//! What comes of reading a file.

use super::draft::labels::Labels;
use super::names::write_names;
use super::ports::Labeling;
use crate::view::MarkedGraph;
use crate::{Configuration, Error, Network, NodeName, Result};

/// What a file holds, under the [`ReadOptions`](super::ReadOptions). Unlike a [`Configuration`], it
/// may have no agents.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct GraphFile {
    /// The graph.
    pub network: Network,
    /// The agents' homes.
    pub homes: Vec<u32>,
    /// The bound, if one was given.
    pub bound: Option<u64>,
    /// The description, if there is one.
    pub description: Option<String>,
    /// The rule that numbered the ports, or `None` if they are the file's own.
    pub chosen_ports: Option<Labeling>,
    /// What the user should be told: each choice that was made for them.
    pub notes: Vec<String>,
    pub(crate) labels: Labels,
}

impl<'a> From<&'a GraphFile> for MarkedGraph<'a> {
    fn from(file: &'a GraphFile) -> Self {
        Self {
            network: &file.network,
            homes: &file.homes,
            description: file.description.as_deref(),
        }
    }
}

impl GraphFile {
    /// Removes the note on how the ports were chosen, which is the last.
    pub(crate) fn take_ports_note(&mut self) -> Option<String> {
        let has_note = self.chosen_ports.is_some() && self.network.edge_count() > 0;
        if has_note { self.notes.pop() } else { None }
    }

    /// Refuses a bound below the number of nodes, which no agents could be told.
    pub fn check_bound(&self) -> Result<()> {
        match self.bound {
            Some(bound) => self.network.check_bound(bound),
            None => Ok(()),
        }
    }

    /// The configuration, if there is an agent and the bound is no less than the number of nodes.
    pub fn into_configuration(self) -> Result<Configuration> {
        if self.homes.is_empty() {
            let names = self.network.names();
            let some = NodeName::from(write_names(&names[..names.len().min(2)])).printable();
            let advice = format!("name the agents' nodes, as in --agents {some}");
            return Err(Error::input(format!("there is no agent; {advice}")).at("agents"));
        }
        let mut configuration = Configuration::new(self.network, self.homes)?;
        if let Some(bound) = self.bound {
            configuration = configuration.with_bound(bound)?;
        }
        if let Some(description) = self.description {
            configuration = configuration.with_description(description);
        }
        Ok(configuration)
    }
}
