//! The rules that an adversary has to keep, under every engine.

use dashu_int::UBig;

use super::adversary::{Motion, Move, Scene};
use crate::{Count, Error, Result};

/// How often an adversary may move agents back without getting any of them further than before.
const MAX_FRUITLESS_RETREATS: u64 = 10_000;

#[derive(Debug, Clone, Default)]
pub(super) struct Referee {
    /// The greatest sum of positions seen at a retreat, and how many retreats ago that was.
    furthest: UBig,
    fruitless_retreats: u64,
}

/// A move that is allowed, without the agents that cannot make it.
pub(super) enum Ruling<'a> {
    /// A speed for every agent. At least one is not 0.
    Forward {
        speeds: Vec<u32>,
        ticks: Option<&'a Count>,
    },
    Back(Vec<usize>),
}

impl Referee {
    /// Checks `next`, which `scene` already counts as a turn.
    pub(super) fn rule<'a>(&mut self, scene: Scene<'_>, next: &'a Move) -> Result<Ruling<'a>> {
        let foul = |what: &str| {
            Err(Error::adversary(format!(
                "move {} of the adversary {what}",
                scene.turn()
            )))
        };
        let count = scene.agent_count();
        if let Some(agent) = next.agents().find(|&agent| agent >= count) {
            return foul(&format!(
                "names agent {agent}, but the agents are numbered 0 to {}",
                count - 1
            ));
        }
        match &next.0 {
            Motion::Forward {
                speeds: movers,
                ticks,
            } => {
                let mut speeds = vec![0; count];
                for &(agent, speed) in movers.iter().filter(|&&(agent, _)| scene.can_move(agent)) {
                    speeds[agent] = speed;
                }
                if speeds.iter().all(|&speed| speed == 0) {
                    return foul("makes no progress: it moves no agent that can move");
                }
                if ticks.as_ref().is_some_and(|ticks| ticks.0.is_zero()) {
                    return foul("makes no progress: it lasts 0 ticks");
                }
                Ok(Ruling::Forward {
                    speeds,
                    ticks: ticks.as_ref(),
                })
            }
            Motion::Back(named) => {
                let mut agents: Vec<usize> = named
                    .iter()
                    .copied()
                    .filter(|&agent| scene.is_inside_edge(agent))
                    .collect();
                agents.sort_unstable();
                agents.dedup();
                if agents.is_empty() {
                    return foul(
                        "makes no progress: it moves back no agent that is inside an edge",
                    );
                }
                let sum: UBig = (0..count).map(|agent| scene.position(agent).0).sum();
                if sum > self.furthest {
                    (self.furthest, self.fruitless_retreats) = (sum, 0);
                } else {
                    self.fruitless_retreats += 1;
                }
                if self.fruitless_retreats > MAX_FRUITLESS_RETREATS {
                    return foul(&format!(
                        "makes no progress: agents have gone back and forth \
                         {MAX_FRUITLESS_RETREATS} times without getting further"
                    ));
                }
                Ok(Ruling::Back(agents))
            }
        }
    }
}
