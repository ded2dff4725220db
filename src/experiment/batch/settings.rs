//! A spec after validation: what every source of graphs is crossed with.

use std::path::Path;

use serde_json::json;

use super::elections::Elections;
use super::spec::{BatchSpec, Seeds, SpecAgents, SpecNode, SpecPlacements};
use crate::eligibility::parse_range;
use crate::experiment::Placement;
use crate::{Error, NodeName, Result};

const MAX_SEEDS: u64 = 1_000_000_000;
/// Less than one election has alone, since each job's thread takes address space too.
const DEFAULT_MEMORY_MIB: u64 = 1024;

/// One entry of a spec's `agents`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum AgentChoice {
    Placed(Placement),
    Counted(u64),
    EveryCount,
}

#[derive(Debug)]
pub(super) struct BatchSettings {
    pub(super) agents: Vec<AgentChoice>,
    pub(super) all_placements: bool,
    pub(super) seeds: Seeds,
    pub(super) bound: Option<u64>,
    /// `None` if the batch only checks.
    pub(super) elections: Option<Elections>,
    pub(super) timing: bool,
    /// The bytes for one election, and for all jobs together.
    pub(super) max_memory: u64,
}

impl BatchSettings {
    pub(super) fn new(spec: &BatchSpec, folder: &Path) -> Result<Self> {
        let seeds = spec.seeds.clone().unwrap_or(Seeds::Count(1));
        if seeds.len() == 0 {
            return Err(Error::input("there is no seed, so there would be no row").at("seeds"));
        } else if seeds.len() > MAX_SEEDS {
            let cause = format!("seeds: more than the limit of {MAX_SEEDS}; take fewer");
            return Err(Error::limit(cause));
        }
        let agents = match &spec.agents {
            Some(entries) => entries.read("agents", read_agents)?.concat(),
            None => vec![AgentChoice::Placed(Placement::Given)],
        };
        let all_placements = spec.placements == Some(SpecPlacements::All);
        let is_placed = |agents: &AgentChoice| matches!(agents, AgentChoice::Placed(_));
        if all_placements && agents.iter().all(is_placed) {
            let cause = "placements: to take all of them, give a number of agents";
            return Err(Error::input(cause));
        }
        let mebibytes = spec.max_memory.unwrap_or(DEFAULT_MEMORY_MIB);
        Ok(Self {
            agents,
            all_placements,
            seeds,
            bound: spec.bound,
            elections: Elections::new(spec, folder)?,
            timing: spec.timing == Some(true),
            max_memory: mebibytes.saturating_mul(1 << 20),
        })
    }

    pub(super) fn rows_per_configuration(&self) -> u64 {
        self.elections.as_ref().map_or(1, Elections::count)
    }

    /// Everything here that affects a row. The text goes into the batch's fingerprint, so a setting
    /// that is added later must add nothing while it has its default.
    pub(super) fn canonical(&self) -> serde_json::Value {
        let agents = self.agents.iter().map(|agents| match agents {
            AgentChoice::Placed(Placement::At(names)) => json!(names),
            AgentChoice::Placed(_) => json!("given"),
            AgentChoice::Counted(count) => json!(count),
            AgentChoice::EveryCount => json!("all"),
        });
        json!([
            agents.collect::<Vec<_>>(),
            self.all_placements,
            self.seeds,
            self.bound,
            self.elections.as_ref().map(Elections::canonical),
            self.timing
        ])
    }
}

fn read_agents(entry: &SpecAgents) -> Result<Vec<AgentChoice>> {
    let counts = match entry {
        SpecAgents::Nodes(nodes) if nodes.is_empty() => vec![0],
        SpecAgents::Nodes(nodes) => {
            let names = nodes.iter().map(|node| match node {
                SpecNode::Number(number) => NodeName::from(*number),
                SpecNode::Text(text) => NodeName::from(text.as_str()),
            });
            return Ok(vec![AgentChoice::Placed(Placement::At(names.collect()))]);
        }
        SpecAgents::Text(text) if text == "all" => return Ok(vec![AgentChoice::EveryCount]),
        SpecAgents::Text(text) => parse_range(text)?,
        SpecAgents::Number(count) => vec![*count],
    };
    if counts.contains(&0) {
        return Err(Error::input("there must be at least one agent"));
    }
    Ok(counts.into_iter().map(AgentChoice::Counted).collect())
}
