//! A run of consecutive rows that share a graph, a rule for ports and a number of agents.

use std::ops::Range;
use std::sync::Arc;

use super::graph::BatchGraph;
use super::settings::{AgentChoice, BatchSettings};
use super::source::PortChoice;
use crate::experiment::Placement;
use crate::{Error, Result};

/// The most labelings times placements that one graph is given.
const MAX_EXHAUSTIVE: u64 = 1_000_000_000;

/// Its rows go by seed, then by labeling, then by placement, then by algorithm and adversary.
pub(super) struct RowBlock {
    pub(super) graph: Arc<BatchGraph>,
    pub(super) ports: PortChoice,
    pub(super) agents: Placement,
    /// Indices into the batch's seeds.
    pub(super) seeds: Range<u64>,
    pub(super) labelings: u64,
    pub(super) placements: u64,
    /// Why one row stands in for all labelings and placements.
    pub(super) refusal: Option<Error>,
    /// These two are set by the plan.
    pub(super) ids: Range<u64>,
    pub(super) is_last: bool,
}

impl RowBlock {
    /// Hands `visit` the blocks of one graph, in order.
    pub(super) fn each(
        graph: BatchGraph,
        ports: &[PortChoice],
        seeds: Range<u64>,
        settings: &BatchSettings,
        mut visit: impl FnMut(Self) -> Result<()>,
    ) -> Result<()> {
        let graph = Arc::new(graph);
        let seed = settings.seeds.get(seeds.start);
        for &ports in ports {
            let mut add = |agents| {
                let mut block = Self {
                    graph: Arc::clone(&graph),
                    ports,
                    agents,
                    seeds: seeds.clone(),
                    labelings: 1,
                    placements: 1,
                    refusal: None,
                    ids: 0..0,
                    is_last: false,
                };
                block.refusal = block.count_choices(seed).err();
                visit(block)
            };
            for choice in &settings.agents {
                let counts = match *choice {
                    AgentChoice::Placed(ref placement) => {
                        add(placement.clone())?;
                        continue;
                    }
                    AgentChoice::Counted(count) => count..=count,
                    AgentChoice::EveryCount => {
                        1..=graph.built(seed).map_or(1, |built| built.sites.into())
                    }
                };
                for agents in counts {
                    if settings.all_placements {
                        add(Placement::Numbered { agents, number: 0 })?;
                    } else {
                        add(Placement::Random(agents))?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Counts the labelings and the placements, if the block takes all of them.
    fn count_choices(&mut self, seed: u64) -> Result<()> {
        let labelings = match self.ports {
            PortChoice::All => self.graph.built(seed)?.labelings(),
            PortChoice::One(_) => 1,
        };
        let placements = match self.agents {
            Placement::Numbered { agents, .. } => self.graph.built(seed)?.placements(agents)?,
            _ => 1,
        };
        if labelings.saturating_mul(placements) > MAX_EXHAUSTIVE {
            return Err(Error::limit(format!(
                "the graph has more labelings and placements than the limit of {MAX_EXHAUSTIVE}; \
                 sample them with random ports, random placements and seeds"
            )));
        }
        self.labelings = labelings;
        self.placements = placements;
        Ok(())
    }

    pub(super) fn row_count(&self, settings: &BatchSettings) -> u64 {
        let configurations = (self.seeds.end - self.seeds.start) * self.labelings * self.placements;
        configurations.saturating_mul(settings.rows_per_configuration())
    }
}
