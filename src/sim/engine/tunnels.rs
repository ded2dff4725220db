//! For `leap`: an agent's next stage whose trail ends at another agent's home.

use std::sync::Arc;

use crate::Result;
use crate::algorithm::three_phase::{Class, Label, List, Plan, Spelling, StageId, bytes};
use crate::sim::setting::Setting;
use crate::sim::world::World;

/// A trail of a list that ends at another agent's home.
#[derive(Debug, Clone, Copy)]
struct Partner {
    /// The trail's index in the list.
    trail: usize,
    agent: usize,
}

/// The partners in the list of trails to one class, in its order.
#[derive(Debug, Clone)]
struct Partners {
    class: Class,
    all: Arc<[Partner]>,
}

impl Partners {
    fn find(setting: &Setting, agent: usize, class: Class, list: List<'_>) -> Self {
        let ends = list.ends(setting.graph(), setting.home(agent));
        let partners = ends.enumerate().filter_map(|(trail, end)| {
            let agent = setting.agent_at(end?)?;
            Some(Partner { trail, agent })
        });
        let all = partners.filter(|partner| partner.agent != agent).collect();
        Self { class, all }
    }
}

/// Goes through one agent's stages in order, passing over those in which nothing can be confirmed.
#[derive(Debug, Clone, Default)]
pub(super) struct Tunnels {
    /// The first stage that has not been looked at.
    next: StageId,
    /// The partners in the last list that was not read reversed, and in the last that was. The
    /// blocks for a label's bits use only these two between them.
    forward: Option<Partners>,
    reversed: Option<Partners>,
}

impl Tunnels {
    pub(super) fn bytes(&self) -> usize {
        let lists = self.forward.iter().chain(&self.reversed);
        lists
            .map(|partners| bytes::shared::<Partner>(partners.all.len()))
            .sum()
    }

    /// The next stage of `agent` in `plan` that can lead to something, and the agent at its far
    /// end.
    pub(super) fn next(
        &mut self,
        world: &World,
        agent: usize,
        plan: &Plan,
    ) -> Result<Option<(StageId, usize)>> {
        while self.next.block < plan.block_count() {
            world.budget().check_cancelled()?;
            let block = self.next.block;
            if let Some(Partner { trail, agent }) = self.next_in_block(world, agent, plan) {
                self.next.trail = trail + 1;
                return Ok(Some((StageId { block, trail }, agent)));
            }
            self.next.block += 1;
            self.next.trail = 0;
        }
        Ok(None)
    }

    fn next_in_block(&mut self, world: &World, agent: usize, plan: &Plan) -> Option<Partner> {
        let setting = &world.setting;
        let next = self.next;
        let pattern = plan.pattern(next.block);
        let class = pattern.class();
        if setting.occupied.binary_search(&class).is_err() {
            return None;
        }
        let list = plan.list(next.block);
        if next.trail >= list.len() {
            return None;
        }
        let cached = match list.spelling() {
            Spelling::Forward | Spelling::Palindrome => &mut self.forward,
            Spelling::Reversed => &mut self.reversed,
        };
        cached.take_if(|partners| partners.class != class);
        let partners = cached.get_or_insert_with(|| Partners::find(setting, agent, class, list));
        let passed = partners.all.partition_point(|at| at.trail < next.trail);
        let mut ahead = partners.all[passed..].iter().copied();
        ahead.find(|partner| may_fit(world, partner.agent, &pattern))
    }
}

/// An agent whose label is settled and does not fit `pattern` walks no tunnel addressed to that.
fn may_fit(world: &World, agent: usize, pattern: &Label) -> bool {
    let label = world.agents[agent].settled_label(pattern.class());
    label.is_none_or(|label| label.fits(pattern))
}
