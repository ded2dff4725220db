//! Single runs that move one agent at a time: scouting for a failure, and shortening one.

use crate::seeded::{Purpose, Seeded};
use crate::sim::adversary::{Move, Scene};
use crate::{Configuration, Election, Simulation};

/// About how many moves are spent on scouting, and again on shortening.
const MOVES: usize = 50_000;
const MOST_SCOUTS: usize = 200;

/// Why a run counts as failed.
#[derive(Debug, Clone)]
pub(super) struct Fault(pub(super) String);

/// A run, as the agent moved in each turn, and its leader.
#[derive(Debug, Clone)]
pub(super) struct Trial {
    pub(super) movers: Vec<usize>,
    pub(super) outcome: Result<u32, Fault>,
}

impl Trial {
    /// Moves the agent that `choose` picks, given the last one moved, until the run ends or fails.
    fn steer(start: &Simulation, mut choose: impl FnMut(Scene<'_>, usize) -> Option<usize>) -> Self {
        let (mut simulation, mut movers) = (start.clone(), Vec::new());
        loop {
            let (scene, last) = (simulation.scene(), movers.last().copied().unwrap_or(0));
            let Some(agent) = choose(scene, last).or_else(|| scene.next_movable(last)) else {
                return Self { movers, outcome: leader(simulation) };
            };
            movers.push(agent);
            if let Err(error) = simulation.step(&Move::solo(agent)) {
                return Self { movers, outcome: Err(Fault(error.to_string())) };
            }
        }
    }

    /// Moves those of `movers` that can move, in order, and then each agent as far as it goes.
    pub(super) fn play(start: &Simulation, movers: &[usize]) -> Self {
        let mut movers = movers.iter().copied();
        Self::steer(start, |scene, _| movers.find(|&agent| scene.can_move(agent)))
    }

    /// A failing run that switches between agents less often, if one is near.
    pub(super) fn shortened(mut self, start: &Simulation) -> Self {
        let switches = |trial: &Self| trial.movers.chunk_by(|a, b| a == b).count();
        let mut tries = MOVES / self.movers.len().max(1);
        let mut index = 0;
        while tries > 0 && index < switches(&self) {
            // Leave out one stretch of one agent; its moves are made up for later.
            let stretches = self.movers.chunk_by(|a, b| a == b).enumerate();
            let movers: Vec<usize> =
                stretches.filter(|&(at, _)| at != index).flat_map(|(_, stretch)| stretch).copied().collect();
            let trial = Self::play(start, &movers);
            if trial.outcome.is_err() && switches(&trial) < switches(&self) {
                (self, index) = (trial, 0);
            } else {
                index += 1;
            }
            tries -= 1;
        }
        self
    }
}

/// Runs that differ early, where a depth-first search would get only after a long time: each agent
/// going first and as far as it can, then seeded random runs.
pub(super) fn scouts(start: &Simulation) -> impl Iterator<Item = Trial> + '_ {
    let agents = start.scene().agent_count();
    let mut dice = Seeded::new(0, Purpose::Search);
    let mut moves = 0;
    (0..MOST_SCOUTS).map_while(move |scout| {
        let trial = match scout {
            _ if moves > MOVES / (1 + super::states::weight(start) as usize / 64) => return None,
            first if first < agents => Trial::play(start, &[first]),
            _ => Trial::steer(start, |scene, _| {
                Some(dice.below(agents << (scout % 4))).filter(|&agent| scene.can_move(agent))
            }),
        };
        moves += trial.movers.len();
        Some(trial)
    })
}

/// The leader of a run that is over.
pub(super) fn leader(simulation: Simulation) -> Result<u32, Fault> {
    let config = simulation.scene().configuration().clone();
    let election = simulation.finish().map_err(|error| Fault(error.to_string()))?;
    election.leader.ok_or_else(|| Fault(disagreement(&config, &election)))
}

fn disagreement(config: &Configuration, election: &Election) -> String {
    let name = |node: u32| config.network().name(node).printable();
    let first = &election.agents[0];
    let vote = format!("agent {} elects node {}", name(first.home), name(first.elected));
    match election.agents.iter().find(|agent| agent.elected != first.elected) {
        Some(other) => format!(
            "the agents disagree: {vote}, and agent {} elects node {}",
            name(other.home),
            name(other.elected)
        ),
        None => format!("{vote}, where no agent starts"),
    }
}
