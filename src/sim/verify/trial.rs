//! Single runs that move one agent at a time: scouting for a failure, and shortening one.

use super::states::{USUAL_WEIGHT, weight};
use crate::seeded::{Purpose, Seeded};
use crate::sim::adversary::{Move, Scene};
use crate::{Configuration, Election, Error, ErrorKind, Result, Simulation};

/// About how many moves are spent on scouting, and again on shortening, if the budget allows.
const MAX_MOVES: usize = 50_000;
const MAX_SCOUTS: usize = 200;
/// Random scouts take turns among this many rates of switching agents, each half the last.
const SWITCH_RATES: usize = 4;

/// A run, as the agent moved in each turn, and how it ended.
#[derive(Debug, Clone)]
pub(super) struct Trial {
    pub(super) movers: Vec<usize>,
    /// The leader, or why the run counts as failed.
    pub(super) outcome: std::result::Result<u32, String>,
}

impl Trial {
    /// The run `simulation`, which is over.
    pub(super) fn finished(movers: Vec<usize>, simulation: Simulation) -> Result<Self> {
        let config = simulation.scene().configuration().clone();
        let election = match simulation.finish() {
            Ok(election) => election,
            Err(error) => return Self::stopped(movers, error),
        };
        let outcome = election
            .leader
            .ok_or_else(|| why_no_leader(&config, &election));
        Ok(Self { movers, outcome })
    }

    /// A run that has ended with `error`. A limit or a cancellation is no fault of the run, and
    /// stays an error.
    pub(super) fn stopped(movers: Vec<usize>, error: Error) -> Result<Self> {
        if matches!(error.kind(), ErrorKind::Limit | ErrorKind::Cancelled) {
            return Err(error);
        }
        let outcome = Err(error.to_string());
        Ok(Self { movers, outcome })
    }

    pub(super) fn if_failed(self) -> Option<Self> {
        self.outcome.is_err().then_some(self)
    }

    /// The longest runs of turns in which one agent moves.
    fn stretches(&self) -> Vec<&[usize]> {
        self.movers.chunk_by(|a, b| a == b).collect()
    }
}

/// Runs trials within a budget of states. A trial that would pass it is given up, and is `None`.
pub(super) struct Trials {
    weight_left: u64,
}

impl Trials {
    pub(super) fn within(max_states: u64) -> Self {
        Self {
            weight_left: max_states.saturating_mul(USUAL_WEIGHT),
        }
    }

    /// Moves the agent that `choose` picks, until the run ends or fails. If it picks none, the last
    /// one moves again, or else the next that can.
    fn steer(
        &mut self,
        start: &Simulation,
        mut choose: impl FnMut(Scene<'_>) -> Option<usize>,
    ) -> Result<Option<Trial>> {
        let mut simulation = start.clone();
        let mut movers = Vec::new();
        loop {
            let scene = simulation.scene();
            let last = movers.last().copied().unwrap_or(0);
            let Some(agent) = choose(scene).or_else(|| scene.next_movable(last)) else {
                return Trial::finished(movers, simulation).map(Some);
            };
            let Some(left) = self.weight_left.checked_sub(weight(&simulation)) else {
                self.weight_left = 0;
                return Ok(None);
            };
            self.weight_left = left;
            movers.push(agent);
            if let Err(error) = simulation.step(&Move::solo(agent)) {
                return Trial::stopped(movers, error).map(Some);
            }
            simulation.world.forget_events();
        }
    }

    /// Moves those of `movers` that can move, in order, and then each agent as far as it goes.
    pub(super) fn play(&mut self, start: &Simulation, movers: &[usize]) -> Result<Option<Trial>> {
        let mut movers = movers.iter().copied();
        self.steer(start, |scene| movers.find(|&agent| scene.can_move(agent)))
    }

    /// The first that `fails` among runs that differ early, where a depth-first search would get
    /// only after a long time: each agent going first and as far as it can, then seeded random
    /// runs.
    pub(super) fn scout(
        &mut self,
        start: &Simulation,
        mut fails: impl FnMut(Trial) -> Option<Trial>,
    ) -> Result<Option<Trial>> {
        let agents = start.scene().agent_count();
        let mut random = Seeded::new(0, Purpose::Search);
        let mut moves = 0;
        for scout in 0..MAX_SCOUTS {
            if moves > MAX_MOVES {
                break;
            }
            let trial = if scout < agents {
                self.play(start, &[scout])?
            } else {
                // A number past the agents picks none.
                let range = agents << (scout % SWITCH_RATES);
                self.steer(start, |scene| {
                    let agent = random.below(range);
                    scene.can_move(agent).then_some(agent)
                })?
            };
            let Some(trial) = trial else { break };
            moves += trial.movers.len();
            if let Some(failed) = fails(trial) {
                return Ok(Some(failed));
            }
        }
        Ok(None)
    }

    /// A failing run that switches between agents less often than `failed`, if one is near.
    pub(super) fn shorten(&mut self, start: &Simulation, mut failed: Trial) -> Result<Trial> {
        let mut left_out = 0;
        for _ in 0..MAX_MOVES / failed.movers.len().max(1) {
            let mut stretches = failed.stretches();
            let count = stretches.len();
            if left_out >= count {
                break;
            }
            // Leave out one stretch of one agent; its moves are made up for later.
            stretches.remove(left_out);
            let Some(trial) = self.play(start, &stretches.concat())? else {
                break;
            };
            if trial.outcome.is_err() && trial.stretches().len() < count {
                failed = trial;
                left_out = 0;
            } else {
                left_out += 1;
            }
        }
        Ok(failed)
    }
}

fn why_no_leader(config: &Configuration, election: &Election) -> String {
    let leaders: Vec<u32> = election.agents.iter().map(|agent| agent.elected).collect();
    disagreement(config, &leaders).unwrap_or_else(|| {
        let agent = config.agent_name(0).printable();
        let node = config.network().name(leaders[0]).printable();
        format!("agent {agent} elects node {node}, where no agent starts")
    })
}

/// The cause if the agents have elected different `leaders`.
pub(in crate::sim) fn disagreement(config: &Configuration, leaders: &[u32]) -> Option<String> {
    let other = leaders.iter().position(|&leader| leader != leaders[0])?;
    let [first, other] = [0, other].map(|agent| {
        let leader = config.network().name(leaders[agent]).printable();
        let agent = config.agent_name(agent).printable();
        format!("agent {agent} elects node {leader}")
    });
    Some(format!("the agents disagree: {first}, and {other}"))
}
