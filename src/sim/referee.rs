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
        let count = scene.agent_count();
        if let Some(agent) = next.agents().find(|&agent| agent >= count) {
            let last = count - 1;
            let cause = format!("names agent {agent}, but the agents are numbered 0 to {last}");
            return Err(illegal_move(scene, &cause));
        }
        match &next.0 {
            Motion::Forward { speeds, ticks } => rule_forward(scene, speeds, ticks.as_ref()),
            Motion::Back(agents) => self.rule_back(scene, agents),
        }
    }

    fn rule_back(&mut self, scene: Scene<'_>, named: &[usize]) -> Result<Ruling<'static>> {
        let mut agents = named.to_vec();
        agents.retain(|&agent| scene.is_inside_edge(agent));
        agents.sort_unstable();
        agents.dedup();
        if agents.is_empty() {
            return Err(no_progress(
                scene,
                "it moves back no agent that is inside an edge",
            ));
        }
        let positions = (0..scene.agent_count()).map(|agent| scene.position(agent).0);
        let sum: UBig = positions.sum();
        if sum > self.furthest {
            self.furthest = sum;
            self.fruitless_retreats = 0;
        } else {
            self.fruitless_retreats += 1;
        }
        if self.fruitless_retreats > MAX_FRUITLESS_RETREATS {
            let cause = format!(
                "agents have gone back and forth {MAX_FRUITLESS_RETREATS} times without getting \
                 further"
            );
            return Err(no_progress(scene, &cause));
        }
        Ok(Ruling::Back(agents))
    }
}

fn rule_forward<'a>(
    scene: Scene<'_>,
    movers: &[(usize, u32)],
    ticks: Option<&'a Count>,
) -> Result<Ruling<'a>> {
    let mut speeds = vec![0; scene.agent_count()];
    for &(agent, speed) in movers {
        if scene.can_move(agent) {
            speeds[agent] = speed;
        }
    }
    if speeds.iter().all(|&speed| speed == 0) {
        return Err(no_progress(scene, "it moves no agent that can move"));
    }
    if ticks.is_some_and(|ticks| ticks.0.is_zero()) {
        return Err(no_progress(scene, "it lasts 0 ticks"));
    }
    Ok(Ruling::Forward { speeds, ticks })
}

fn no_progress(scene: Scene<'_>, cause: &str) -> Error {
    illegal_move(scene, &format!("makes no progress: {cause}"))
}

fn illegal_move(scene: Scene<'_>, cause: &str) -> Error {
    Error::adversary(format!("move {} of the adversary {cause}", scene.turn()))
}
