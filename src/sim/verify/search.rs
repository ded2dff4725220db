//! The depth-first search over states.

use super::states::{Key, States, USUAL_WEIGHT, weight};
use super::trial::{self, Fault, Trial, Trials};
use crate::algorithm::three_phase::bytes;
use crate::sim::adversary::Move;
use crate::{Error, Progress, Result, Simulation};

const REPORT_EVERY: u64 = 1024;

pub(super) enum End {
    Passed(u32),
    Failed(Trial),
}

pub(super) struct Search {
    pub(super) states: States,
    pub(super) transitions: u64,
    pub(super) final_states: u64,
    /// The leader of the first run that ended.
    leader: Option<u32>,
    max_states: u64,
    progress: Progress,
}

/// A state on the current path, and the agents that have yet to be moved from it.
struct Frame {
    simulation: Simulation,
    key: Key,
    untried: Vec<usize>,
    /// The memory of the path up to and with this state.
    path_bytes: usize,
}

impl Search {
    pub(super) fn new(max_states: u64, progress: Progress) -> Self {
        Self {
            states: States::default(),
            transitions: 0,
            final_states: 0,
            leader: None,
            max_states,
            progress,
        }
    }

    /// The only errors are limits.
    pub(super) fn run(&mut self, start: &Simulation) -> Result<End> {
        let key = self.states.insert(start, None).unwrap_or_default();
        if let Some(failed) =
            Trials::within(self.max_states).scout(start, |trial| self.failure(trial))?
        {
            return Ok(End::Failed(failed));
        }
        if start.is_over() {
            self.final_states = 1;
            if let Some(failed) = self.failure(Trial {
                movers: Vec::new(),
                outcome: trial::outcome(start.clone())?,
            }) {
                return Ok(End::Failed(failed));
            }
        }
        let (mut path, mut movers) = (vec![Frame::new(start.clone(), key, 0)], Vec::new());
        let mut spent = 0;
        while let Some(frame) = path.last_mut() {
            let Some(agent) = frame.untried.pop() else {
                path.pop();
                movers.pop();
                continue;
            };
            let (mut next, path_bytes) = (frame.simulation.clone(), frame.path_bytes);
            next.world.share_memory(self.states.bytes() + path_bytes)?;
            self.transitions += 1;
            movers.push(agent);
            if let Err(error) = next.step(&Move::solo(agent)) {
                return Ok(End::Failed(Trial {
                    movers,
                    outcome: Err(Fault::of(error)?),
                }));
            }
            next.world.forget_events();
            let Some(key) = self
                .states
                .insert(&next, Some((&frame.simulation, &frame.key)))
            else {
                movers.pop();
                continue;
            };
            spent += weight(&next);
            if next.is_over() {
                self.final_states += 1;
                let trial = Trial {
                    movers: movers.clone(),
                    outcome: trial::outcome(next.clone())?,
                };
                if let Some(failed) = self.failure(trial) {
                    return Ok(End::Failed(failed));
                }
            }
            self.allow_states(spent / USUAL_WEIGHT)?;
            path.push(Frame::new(next, key, path_bytes));
        }
        self.leader
            .map(End::Passed)
            .ok_or_else(|| Error::violation("no schedule ends"))
    }

    /// `trial`, if it has failed or has another leader than the runs before it.
    fn failure(&mut self, trial: Trial) -> Option<Trial> {
        let Ok(leader) = trial.outcome else {
            return Some(trial);
        };
        (*self.leader.get_or_insert(leader) != leader).then(|| Trial {
            outcome: Err(Fault("two schedules elect different leaders".to_owned())),
            ..trial
        })
    }

    fn allow_states(&self, spent: u64) -> Result<()> {
        let max = self.max_states;
        if self.states.count().is_multiple_of(REPORT_EVERY) {
            self.progress.report("states", spent, Some(max));
        }
        if spent < max {
            return Ok(());
        }
        let large = if self.states.count() < max {
            " (large states count for more)"
        } else {
            ""
        };
        Err(Error::limit(format!(
            "the search has used up its limit of {max} states{large}; raise --max-states, or \
             sample schedules with `elect --adversary random`"
        )))
    }
}

impl Frame {
    fn new(simulation: Simulation, key: Key, bytes_before: usize) -> Self {
        let mut untried: Vec<usize> = simulation.scene().movable().collect();
        untried.reverse();
        // The path is a vector, which may have room for as many again.
        let own = 2 * size_of::<Self>()
            + 2 * bytes::block::<usize>(key.len())
            + simulation.world.unshared_bytes();
        Self {
            path_bytes: bytes_before + own,
            simulation,
            key,
            untried,
        }
    }
}
