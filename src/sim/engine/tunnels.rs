//! For `leap`: an agent's next stage whose trail ends at another agent's home.

use std::sync::Arc;

use crate::algorithm::three_phase::{Class, Plan, Reading, StageId, bytes};
use crate::sim::world::World;

/// The trails of a list that end at another agent's home, each with that agent.
type Partners = Arc<[(usize, usize)]>;

/// Goes through one agent's stages in order, passing over those in which nothing can be confirmed.
#[derive(Debug, Clone, Default)]
pub(super) struct Tunnels {
    /// The first stage that has not been looked at.
    next: StageId,
    /// The partners in the last two lists. The blocks for a label's bits use only two between them.
    lists: [Option<(Class, Partners)>; 2],
}

impl Tunnels {
    pub(super) fn bytes(&self) -> usize {
        self.lists
            .iter()
            .flatten()
            .map(|(_, partners)| bytes::shared::<(usize, usize)>(partners.len()))
            .sum()
    }

    /// The next stage of `agent` in `plan` that can lead to something, and the agent at its far
    /// end.
    pub(super) fn next(
        &mut self,
        world: &World,
        agent: usize,
        plan: &Plan,
    ) -> Option<(StageId, usize)> {
        let setting = &world.setting;
        while self.next.block < plan.block_count() {
            let pattern = plan.pattern(self.next.block);
            let class = pattern.class();
            if setting.occupied.binary_search(&class).is_ok()
                && let list = plan.list(self.next.block)
                && self.next.trail < list.len()
            {
                let cached = &mut self.lists[usize::from(list.reading() == Reading::Reversed)];
                cached.take_if(|(listed, _)| *listed != class);
                let (_, partners) = cached.get_or_insert_with(|| {
                    let ends = list.ends(setting.graph(), setting.home(agent)).enumerate();
                    let partners =
                        ends.filter_map(|(trail, end)| Some((trail, setting.agent_at(end?)?)));
                    (
                        class,
                        partners.filter(|&(_, other)| other != agent).collect(),
                    )
                });
                // An agent whose label is settled and does not fit walks no tunnel with this one.
                let may_fit = |other: usize| {
                    world.agents[other]
                        .settled_label(class)
                        .is_none_or(|label| label.fits(&pattern))
                };
                let ahead =
                    &partners[partners.partition_point(|&(trail, _)| trail < self.next.trail)..];
                if let Some(&(trail, other)) = ahead.iter().find(|&&(_, other)| may_fit(other)) {
                    self.next.trail = trail + 1;
                    return Some((
                        StageId {
                            block: self.next.block,
                            trail,
                        },
                        other,
                    ));
                }
            }
            self.next = StageId {
                block: self.next.block + 1,
                trail: 0,
            };
        }
        None
    }
}
