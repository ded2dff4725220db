//! The depth-first search over states.

use super::states::{Key, States, weight};
use super::trial::{self, Fault, Trial};
use crate::sim::adversary::Move;
use crate::{Progress, Result, Simulation};

/// A state of up to this many KiB counts once against the budget, and a larger one in proportion.
const USUAL_WEIGHT: u64 = 12;
/// The memory that the search may take for each state of its budget, and at the least.
const BYTES_A_STATE: u64 = 1024;
const LEAST_BYTES: u64 = 512 << 20;
const REPORT_EVERY: u64 = 1024;

pub(super) enum End {
    Passed(u32),
    Failed(Trial),
    OutOfBudget(String),
}

pub(super) struct Search {
    pub(super) states: States,
    pub(super) transitions: u64,
    pub(super) final_states: u64,
    max_states: u64,
    progress: Progress,
}

/// A state on the current path, and the agents that have yet to be moved from it.
struct Frame {
    simulation: Simulation,
    key: Key,
    untried: Vec<usize>,
    bytes: u64,
}

impl Search {
    pub(super) fn new(max_states: u64, progress: Progress) -> Self {
        Self { states: States::default(), transitions: 0, final_states: 0, max_states, progress }
    }

    pub(super) fn run(&mut self, start: &Simulation) -> Result<End> {
        let key = self.states.insert(start, None).unwrap_or_default();
        let first = Trial::play(start, &[]);
        let Ok(leader) = first.outcome else { return Ok(End::Failed(first)) };
        let judge = |movers: Vec<usize>, outcome: std::result::Result<u32, Fault>| match outcome {
            Ok(elected) if elected == leader => None,
            Ok(_) => Some(Trial {
                movers,
                outcome: Err(Fault("two schedules elect different leaders".to_owned())),
            }),
            Err(_) => Some(Trial { movers, outcome }),
        };
        if let Some(failed) = trial::scouts(start).find_map(|trial| judge(trial.movers, trial.outcome)) {
            return Ok(End::Failed(failed));
        }
        self.final_states = start.is_over().into();
        let (mut path, mut movers) = (vec![Frame::new(start.clone(), key, 0)], Vec::new());
        let mut spent = 0;
        while let Some(frame) = path.last_mut() {
            let Some(agent) = frame.untried.pop() else {
                path.pop();
                movers.pop();
                continue;
            };
            let (mut next, path_bytes) = (frame.simulation.clone(), frame.bytes);
            self.transitions += 1;
            movers.push(agent);
            if let Err(error) = next.step(&Move::solo(agent)) {
                return Ok(End::Failed(Trial { movers, outcome: Err(Fault(error.to_string())) }));
            }
            let Some(key) = self.states.insert(&next, Some((&frame.simulation, &frame.key))) else {
                movers.pop();
                continue;
            };
            spent += weight(&next).max(USUAL_WEIGHT);
            if next.is_over() {
                self.final_states += 1;
                if let Some(failed) = judge(movers.clone(), trial::leader(next.clone())) {
                    return Ok(End::Failed(failed));
                }
            }
            if let Some(cause) = self.overrun(spent / USUAL_WEIGHT, path_bytes) {
                return Ok(End::OutOfBudget(cause));
            }
            path.push(Frame::new(next, key, path_bytes));
        }
        Ok(End::Passed(leader))
    }

    fn overrun(&self, spent: u64, path_bytes: u64) -> Option<String> {
        let most = self.max_states;
        if self.states.count().is_multiple_of(REPORT_EVERY) {
            self.progress.report("states", spent, Some(most));
        }
        let fits = self.states.bytes + path_bytes <= most.saturating_mul(BYTES_A_STATE).max(LEAST_BYTES);
        (spent >= most || !fits).then(|| {
            let large = if self.states.count() < most { " (large states count for more)" } else { "" };
            format!("the search has used up its limit of {most} states{large}; raise --max-states, or sample schedules with `elect --adversary random`")
        })
    }
}

impl Frame {
    fn new(mut simulation: Simulation, key: Key, bytes_before: u64) -> Self {
        // The search has no use for the record, and would copy it with every move.
        simulation.world.chronicle.events.clear();
        let mut untried: Vec<usize> = simulation.scene().movable().collect();
        untried.reverse();
        Self { bytes: bytes_before + 1024 * weight(&simulation), simulation, key, untried }
    }
}
