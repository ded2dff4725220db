//! Single runs that move one agent at a time: scouting for a failure, and shortening one.

use super::states::{USUAL_WEIGHT, weight};
use crate::seeded::{Purpose, Seeded};
use crate::sim::adversary::{Move, Scene};
use crate::{Configuration, Election, Error, ErrorKind, Result, Simulation};

/// About how many moves are spent on scouting, and again on shortening, if the budget allows.
const MOVES: usize = 50_000;
const MAX_SCOUTS: usize = 200;

/// Why a run counts as failed.
#[derive(Debug, Clone)]
pub(super) struct Fault(pub(super) String);

impl Fault {
    /// The fault in a run that ended with `error`. A limit is none, and stays an error.
    pub(super) fn of(error: Error) -> Result<Self> {
        if error.kind() == ErrorKind::Limit {
            Err(error)
        } else {
            Ok(Self(error.to_string()))
        }
    }
}

/// The leader of a run, or why it has none.
pub(super) type Outcome = std::result::Result<u32, Fault>;

/// A run, as the agent moved in each turn, and how it ended.
#[derive(Debug, Clone)]
pub(super) struct Trial {
    pub(super) movers: Vec<usize>,
    pub(super) outcome: Outcome,
}

impl Trial {
    fn switches(&self) -> usize {
        self.movers.chunk_by(|a, b| a == b).count()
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

    /// Moves the agent that `choose` picks, given the last one moved, until the run ends or fails.
    fn steer(
        &mut self,
        start: &Simulation,
        mut choose: impl FnMut(Scene<'_>, usize) -> Option<usize>,
    ) -> Result<Option<Trial>> {
        let (mut simulation, mut movers) = (start.clone(), Vec::new());
        loop {
            let (scene, last) = (simulation.scene(), movers.last().copied().unwrap_or(0));
            let Some(agent) = choose(scene, last).or_else(|| scene.next_movable(last)) else {
                return Ok(Some(Trial {
                    movers,
                    outcome: outcome(simulation)?,
                }));
            };
            let Some(left) = self.weight_left.checked_sub(weight(&simulation)) else {
                self.weight_left = 0;
                return Ok(None);
            };
            self.weight_left = left;
            movers.push(agent);
            if let Err(error) = simulation.step(&Move::solo(agent)) {
                return Ok(Some(Trial {
                    movers,
                    outcome: Err(Fault::of(error)?),
                }));
            }
            simulation.world.forget_events();
        }
    }

    /// Moves those of `movers` that can move, in order, and then each agent as far as it goes.
    pub(super) fn play(&mut self, start: &Simulation, movers: &[usize]) -> Result<Option<Trial>> {
        let mut movers = movers.iter().copied();
        self.steer(start, |scene, _| {
            movers.find(|&agent| scene.can_move(agent))
        })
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
        let mut dice = Seeded::new(0, Purpose::Search);
        let mut moves = 0;
        for scout in 0..MAX_SCOUTS {
            let trial = match scout {
                _ if moves > MOVES => None,
                first if first < agents => self.play(start, &[first])?,
                _ => self.steer(start, |scene, _| {
                    Some(dice.below(agents << (scout % 4))).filter(|&agent| scene.can_move(agent))
                })?,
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
        let mut index = 0;
        for _ in 0..MOVES / failed.movers.len().max(1) {
            if index >= failed.switches() {
                break;
            }
            // Leave out one stretch of one agent; its moves are made up for later.
            let stretches = failed.movers.chunk_by(|a, b| a == b).enumerate();
            let movers: Vec<usize> = stretches
                .filter(|&(at, _)| at != index)
                .flat_map(|(_, stretch)| stretch)
                .copied()
                .collect();
            let Some(trial) = self.play(start, &movers)? else {
                break;
            };
            if trial.outcome.is_err() && trial.switches() < failed.switches() {
                (failed, index) = (trial, 0);
            } else {
                index += 1;
            }
        }
        Ok(failed)
    }
}

/// The outcome of a run that is over.
pub(super) fn outcome(simulation: Simulation) -> Result<Outcome> {
    let config = simulation.scene().configuration().clone();
    Ok(match simulation.finish() {
        Ok(election) => election
            .leader
            .ok_or_else(|| Fault(why_no_leader(&config, &election))),
        Err(error) => Err(Fault::of(error)?),
    })
}

fn why_no_leader(config: &Configuration, election: &Election) -> String {
    let leaders: Vec<u32> = election.agents.iter().map(|agent| agent.elected).collect();
    super::disagreement(config, &leaders).unwrap_or_else(|| {
        let (agent, node) = (
            config.agent_name(0).printable(),
            config.network().name(leaders[0]).printable(),
        );
        format!("agent {agent} elects node {node}, where no agent starts")
    })
}
