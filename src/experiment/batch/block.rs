//! A run of consecutive rows that share a graph, a rule for ports and a number of agents.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::item::Item;
use super::settings::{Agents, Contest, Settings};
use super::source::Ports;
use crate::experiment::generate::Ground;
use crate::experiment::{Labeling, Placement};
use crate::{Error, Result};

/// The most labelings times placements that one graph is given.
const MOST_EXHAUSTIVE: u64 = 1_000_000_000;

/// Its rows go by seed, then by labeling, then by placement, then by algorithm and adversary.
pub(super) struct Block {
    pub(super) item: Arc<Item>,
    pub(super) ports: Ports,
    agents: Placement,
    /// Indices into the batch's seeds.
    seeds: Range<u64>,
    labelings: u64,
    placements: u64,
    /// Why one row stands in for all labelings and placements.
    pub(super) refusal: Option<Error>,
    pub(super) first_id: u64,
    /// The number of rows in the batch, if it is known here.
    pub(super) total: Option<u64>,
}

/// What sets one row of a block apart.
pub(super) struct Case<'a> {
    pub(super) id: u64,
    pub(super) block: &'a Block,
    pub(super) seed: u64,
    pub(super) ports: Labeling,
    pub(super) agents: Cow<'a, Placement>,
    pub(super) contest: Option<Contest<'a>>,
}

impl Block {
    /// Hands `visit` the blocks of one graph, in order and without ids.
    pub(super) fn each(
        item: Item,
        ports: &[Ports],
        seeds: Range<u64>,
        settings: &Settings,
        mut visit: impl FnMut(Self) -> Result<()>,
    ) -> Result<()> {
        let item = Arc::new(item);
        let ground = || item.ground(settings.seeds.get(seeds.start));
        let counted = |agents| match settings.all_placements {
            true => Placement::Numbered { agents, number: 0 },
            false => Placement::Random(agents),
        };
        for &ports in ports {
            let mut add = |agents: Placement| {
                let exhaustive =
                    ports == Ports::All || matches!(agents, Placement::Numbered { .. });
                let counts = if exhaustive {
                    ground().and_then(|ground| counts(&ground, ports, &agents))
                } else {
                    Ok((1, 1))
                };
                let (labelings, placements) = *counts.as_ref().unwrap_or(&(1, 1));
                let (item, seeds, refusal) = (Arc::clone(&item), seeds.clone(), counts.err());
                visit(Self {
                    item,
                    ports,
                    agents,
                    seeds,
                    labelings,
                    placements,
                    refusal,
                    first_id: 0,
                    total: None,
                })
            };
            settings.agents.iter().try_for_each(|agents| match agents {
                Agents::Placed(placement) => add(placement.clone()),
                Agents::Counted(count) => add(counted(*count)),
                Agents::EveryCount => {
                    let most = ground().map_or(1, |ground| ground.sites);
                    (1..=most).try_for_each(|count| add(counted(count.into())))
                }
            })?;
        }
        Ok(())
    }

    pub(super) fn knowing(self, total: Option<u64>) -> Self {
        Self { total, ..self }
    }

    pub(super) fn ids(&self, settings: &Settings) -> Range<u64> {
        let configurations = (self.seeds.end - self.seeds.start) * self.labelings * self.placements;
        self.first_id
            ..self
                .first_id
                .saturating_add(configurations.saturating_mul(settings.runs()))
    }

    pub(super) fn case<'a>(&'a self, id: u64, settings: &'a Settings) -> Case<'a> {
        let mut rest = id - self.first_id;
        let [run, placement, labeling] =
            [settings.runs(), self.placements, self.labelings].map(|radix| {
                let digit = rest % radix;
                rest /= radix;
                digit
            });
        Case {
            id,
            block: self,
            seed: settings.seeds.get(self.seeds.start + rest),
            ports: match self.ports {
                Ports::One(ports) => ports,
                Ports::All => Labeling::Numbered(labeling),
            },
            agents: match self.agents {
                Placement::Numbered { agents, .. } => Cow::Owned(Placement::Numbered {
                    agents,
                    number: placement,
                }),
                ref agents => Cow::Borrowed(agents),
            },
            contest: settings
                .elections
                .as_ref()
                .map(|elections| elections.contest(run as usize)),
        }
    }
}

/// How many labelings and how many placements a block takes.
fn counts(ground: &Ground, ports: Ports, agents: &Placement) -> Result<(u64, u64)> {
    let labelings = if ports == Ports::All {
        ground.labelings()
    } else {
        Some(1)
    };
    let placements = match *agents {
        Placement::Numbered { agents, .. } => ground.placements(agents)?,
        _ => Some(1),
    };
    let counts = labelings
        .zip(placements)
        .filter(|&(labelings, placements)| labelings.saturating_mul(placements) <= MOST_EXHAUSTIVE);
    counts.ok_or_else(|| {
        Error::limit(format!(
            "the graph has more labelings and placements than the limit of {MOST_EXHAUSTIVE}; sample them with \
             random ports, random placements and seeds"
        ))
    })
}
