//! Searches over all schedules: [`verify`] for the three phases, from event to event, and
//! [`verify_algorithm`] for agents that decide step by step, from half-edge to half-edge.
//!
//! ```
//! use anelect::verify::{Verdict, verify};
//!
//! let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
//! let report = verify(&config, &Default::default(), 10_000)?;
//! assert!(matches!(report.verdict, Verdict::Passed { leader: 0, .. }));
//! # Ok::<(), anelect::Error>(())
//! ```

mod half_edges;
mod search;
mod states;
mod trial;

use std::sync::Arc;

pub use half_edges::verify_algorithm;
use search::{Search, SearchEnd};
pub(super) use trial::disagreement;
use trial::{Trial, Trials};

use super::adversary::{Move, Schedule};
use crate::{Configuration, Engine, ErrorKind, Knowledge, MapReason, Options, Result, Simulation};

/// The budget of states that the command line starts from.
pub const DEFAULT_MAX_STATES: u64 = 500_000;

/// What a search covered and found.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Report {
    /// What it found.
    pub verdict: Verdict,
    /// What the agents knew.
    pub knowledge: Knowledge,
    /// Why they were given the map, if [`Knowledge::Auto`] chose it.
    pub map_reason: Option<MapReason>,
    /// The different states that it reached, the initial one included. A state is every agent's
    /// position and memory.
    pub states: u64,
    /// The moves that it tried from them.
    pub transitions: u64,
    /// The states among them in which all agents had stopped.
    pub final_states: u64,
}

/// How a search ended.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Verdict {
    /// Every such schedule ends with all agents electing one leader, and under the three phases
    /// keeps the lemmas.
    #[non_exhaustive]
    Passed {
        /// The leader's home.
        leader: u32,
        /// The leaders that other schedules end with. Under the built-in algorithms there are none.
        other_leaders: Vec<u32>,
    },
    /// A schedule fails.
    #[non_exhaustive]
    Failed {
        /// What goes wrong.
        cause: String,
        /// A short schedule under which it does.
        schedule: Schedule,
        /// Whether a replay shows the failure only with [`Options::lemmas`] on.
        needs_lemmas: bool,
    },
    /// The budget ran out first. That is no pass.
    #[non_exhaustive]
    Incomplete {
        /// Which limit was reached, and the way out.
        cause: String,
    },
    /// A schedule goes on without end. That is no pass either.
    #[non_exhaustive]
    Endless {
        /// When it begins to repeat, and who is held.
        cause: String,
        /// The schedule up to the end of its first lap.
        schedule: Schedule,
        /// How many of its last moves make up that lap.
        loop_moves: u64,
        /// The agents that could move but never finish an edge in it. The model does not let an
        /// adversary hold an agent for ever, so only a loop without any refutes an algorithm. One
        /// is preferred.
        held: Vec<usize>,
    },
}

/// Explores every schedule that moves one agent at a time from event to event, merging equal
/// states, with the paper's lemmas watching. It uses the `leap` engine, and stops past
/// `max_states`. The single schedules that it tries first have a budget of that size too, and so
/// has shortening one that fails. A limit of `options` that the search reaches makes it
/// [`Verdict::Incomplete`], but a cancellation is an error.
///
/// Schedules in which agents move at once, or stop between events, are not covered. Only those
/// defeat some configurations that are not eligible, so check eligibility first.
pub fn verify(config: &Configuration, options: &Options, max_states: u64) -> Result<Report> {
    let watched = Options {
        engine: Engine::Leap,
        lemmas: true,
        progress: options.progress.silent(),
        ..options.clone()
    };
    let start = Simulation::new(config, &watched)?;
    let knowledge = start.scene().knowledge();
    let mut search = Search::new(max_states, options.progress.clone());
    let end = search.run(&start);
    let states = search.states.count();
    let transitions = search.transitions;
    let final_states = search.final_states;
    // Shortening gets the memory that the states took.
    drop(search);
    let verdict = match end {
        Ok(SearchEnd::Passed(leader)) => Ok(Verdict::Passed {
            leader,
            other_leaders: Vec::new(),
        }),
        Ok(SearchEnd::Failed(trial)) => failure(trial, &start, max_states),
        Err(error) => Err(error),
    };
    let verdict = match verdict {
        Err(error) if error.kind() == ErrorKind::Limit => {
            let mut cause = error.to_string();
            if !cause.contains("--knowledge map") {
                cause += start.world.setting.or_the_map();
            }
            Verdict::Incomplete { cause }
        }
        verdict => verdict?,
    };
    Ok(Report {
        verdict,
        knowledge,
        map_reason: start.world.setting.map_reason,
        states,
        transitions,
        final_states,
    })
}

/// Shortens a failing `trial`. A broken lemma matters most when it makes the election itself fail,
/// so a schedule that shows that is preferred.
fn failure(trial: Trial, watched: &Simulation, max_states: u64) -> Result<Verdict> {
    let mut unwatched = watched.clone();
    let options = &mut Arc::make_mut(&mut unwatched.world.setting).options;
    options.knowledge = watched.scene().knowledge();
    options.lemmas = false;
    let mut schedule = Schedule::new(watched.scene().configuration(), options);

    let mut trials = Trials::within(max_states);
    let replayed = trials.play(&unwatched, &trial.movers)?;
    let mut without_lemmas = replayed.and_then(Trial::if_failed);
    if without_lemmas.is_none() {
        without_lemmas = trials.scout(&unwatched, Trial::if_failed)?;
    }
    let mut needs_lemmas = false;
    let shortest = if let Some(failed) = without_lemmas {
        trials.shorten(&unwatched, failed)?
    } else {
        // These moves have been counted once.
        let replayed = Trials::within(u64::MAX).play(watched, &trial.movers)?;
        needs_lemmas = replayed.and_then(Trial::if_failed).is_some();
        trials.shorten(watched, trial)?
    };
    for &agent in &shortest.movers {
        schedule.push(&Move::solo(agent));
    }
    Ok(Verdict::Failed {
        cause: shortest.outcome.err().unwrap_or_default(),
        schedule,
        needs_lemmas,
    })
}
