//! The depth-first search over states.

use super::states::{Key, States, USUAL_WEIGHT, weight};
use super::trial::{Trial, Trials};
use crate::algorithm::three_phase::bytes;
use crate::sim::adversary::Move;
use crate::{Error, Progress, Result, Simulation};

/// Progress is reported after this many states.
const REPORT_EVERY: u64 = 1024;

pub(super) enum SearchEnd {
    /// Every schedule elects this leader.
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
struct PathEntry {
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

    /// Tries some single schedules, and then all. A failing run is no error, but a limit is.
    pub(super) fn run(&mut self, start: &Simulation) -> Result<SearchEnd> {
        let key = self.states.insert(start, None).unwrap_or_default();
        let mut trials = Trials::within(self.max_states);
        let mut failed = trials.scout(start, |trial| self.failure(trial))?;
        if failed.is_none() {
            failed = self.explore(start, key)?;
        }
        match (failed, self.leader) {
            (Some(trial), _) => Ok(SearchEnd::Failed(trial)),
            (None, Some(leader)) => Ok(SearchEnd::Passed(leader)),
            (None, None) => Err(Error::violation("no schedule ends")),
        }
    }

    /// Goes through all states from `start`, whose key this is, until a run fails.
    fn explore(&mut self, start: &Simulation, key: Key) -> Result<Option<Trial>> {
        // The agent that was moved from each state of the path.
        let mut movers = Vec::new();
        if let Some(failed) = self.failure_at_end(start, &movers)? {
            return Ok(Some(failed));
        }
        let mut path = vec![PathEntry::new(start.clone(), key, 0)];
        let mut spent = 0;
        while let Some(entry) = path.last_mut() {
            let Some(agent) = entry.untried.pop() else {
                path.pop();
                movers.pop();
                continue;
            };
            let mut next = entry.simulation.clone();
            let path_bytes = entry.path_bytes;
            next.world.share_memory(self.states.bytes() + path_bytes)?;
            self.transitions += 1;
            movers.push(agent);
            if let Err(error) = next.step(&Move::solo(agent)) {
                return Trial::stopped(movers, error).map(Some);
            }
            next.world.forget_events();
            let before = (&entry.simulation, &entry.key);
            let Some(key) = self.states.insert(&next, Some(before)) else {
                movers.pop();
                continue;
            };
            if let Some(failed) = self.failure_at_end(&next, &movers)? {
                return Ok(Some(failed));
            }
            spent += weight(&next);
            self.allow_states(spent / USUAL_WEIGHT)?;
            path.push(PathEntry::new(next, key, path_bytes));
        }
        Ok(None)
    }

    /// Counts a new state if it is final, and returns the run that led to it if that has failed.
    fn failure_at_end(&mut self, state: &Simulation, movers: &[usize]) -> Result<Option<Trial>> {
        if !state.is_over() {
            return Ok(None);
        }
        self.final_states += 1;
        let trial = Trial::finished(movers.to_vec(), state.clone())?;
        Ok(self.failure(trial))
    }

    /// `trial`, if it has failed or has another leader than the runs before it.
    fn failure(&mut self, mut trial: Trial) -> Option<Trial> {
        if let Ok(leader) = trial.outcome
            && *self.leader.get_or_insert(leader) != leader
        {
            trial.outcome = Err("two schedules elect different leaders".to_owned());
        }
        trial.if_failed()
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

impl PathEntry {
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
