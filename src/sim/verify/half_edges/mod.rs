//! `verify` for agents that decide step by step: a breadth-first search over every schedule of
//! half-edges.

mod loops;
mod space;

use loops::find_loop;
use space::{ExplorationEnd, HalfEdgeSpace, HalfEdgeTick};

use super::{Report, Verdict, disagreement};
use crate::adversary::{Jitter, Recorder, Schedule, Solo, Synchronous};
use crate::{
    Adversary, Algorithm, Configuration, ErrorKind, Knowledge, Options, Result, StepOptions,
};

/// After a search that did not complete, this many whole runs share as many moves as there were
/// states.
const WHOLE_RUNS: u64 = 16;

/// Explores every schedule of half-edges for a clone of `agent` at each home, merging equal states.
///
/// In each tick any of the agents that can move go half an edge further, or any that are inside an
/// edge go back. A schedule fails if it ends in disagreement or in an agent's fault, and the one
/// reported is a shortest. Different schedules may elect different leaders.
///
/// The search stops past `max_states` states or [`StepOptions::max_memory`]. It then tries a few
/// whole runs, since it may not have got as far as their ends.
///
/// ```
/// use anelect::algorithm::Beacon;
/// use anelect::verify::{Verdict, verify_algorithm};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let report = verify_algorithm(&config, Beacon::new(), &Default::default(), 100_000)?;
/// assert!(matches!(report.verdict, Verdict::Passed { leader: 0, .. }));
/// # Ok::<(), anelect::Error>(())
/// ```
pub fn verify_algorithm<A: Algorithm>(
    config: &Configuration,
    agent: A,
    options: &StepOptions,
    max_states: u64,
) -> Result<Report> {
    let mut empty = Schedule::new(config, &Options::default());
    empty.set_algorithm(agent.name(), options.seed);
    let mut space = match HalfEdgeSpace::new(config, agent.clone(), options, max_states) {
        Ok(space) => space,
        Err(fault) if fault.kind() == ErrorKind::Violation => {
            return Ok(report_without_search(failed(fault.to_string(), empty)));
        }
        Err(error) => return Err(error),
    };
    let verdict = match space.explore()? {
        ExplorationEnd::Fault { cause, ticks } => failed(cause, with_ticks(empty, &ticks)),
        ExplorationEnd::Complete => match endless(config, &space, &empty)? {
            Some(verdict) => verdict,
            None => Verdict::Passed {
                leader: space.leaders[0],
                other_leaders: space.leaders[1..].to_vec(),
            },
        },
        ExplorationEnd::Limit(cause) => match endless(config, &space, &empty)? {
            Some(verdict) => verdict,
            None => try_whole_runs(config, &agent, options, max_states, &empty)?
                .unwrap_or(Verdict::Incomplete { cause }),
        },
    };
    Ok(Report {
        states: space.graph.node_count() as u64,
        transitions: space.transitions,
        final_states: space.final_states,
        ..report_without_search(verdict)
    })
}

/// The report on the initial state alone.
fn report_without_search(verdict: Verdict) -> Report {
    Report {
        verdict,
        knowledge: Knowledge::Bound,
        map_reason: None,
        states: 1,
        transitions: 0,
        final_states: 0,
    }
}

fn failed(cause: String, schedule: Schedule) -> Verdict {
    Verdict::Failed {
        cause,
        schedule,
        needs_lemmas: false,
    }
}

fn with_ticks(mut schedule: Schedule, ticks: &[HalfEdgeTick]) -> Schedule {
    for tick in ticks {
        schedule.push(&tick.to_move());
    }
    schedule
}

/// The verdict if a schedule goes round the states of `space` without end.
fn endless<A: Algorithm>(
    config: &Configuration,
    space: &HalfEdgeSpace<A>,
    empty: &Schedule,
) -> Result<Option<Verdict>> {
    let Some(found) = find_loop(space)? else {
        return Ok(None);
    };
    Ok(Some(Verdict::Endless {
        cause: found.describe(config),
        schedule: with_ticks(empty.clone(), &found.ticks),
        loop_moves: found.length as u64,
        held: found.held,
    }))
}

/// The verdict if a run fails under one of a few built-in adversaries.
fn try_whole_runs<A: Algorithm>(
    config: &Configuration,
    agent: &A,
    options: &StepOptions,
    max_states: u64,
    empty: &Schedule,
) -> Result<Option<Verdict>> {
    let options = StepOptions {
        max_moves: max_states / WHOLE_RUNS,
        ..options.clone()
    };
    for index in 0..WHOLE_RUNS {
        let mut adversary: Box<dyn Adversary> = match index {
            0 => Box::new(Synchronous::new()),
            1 => Box::new(Solo::new()),
            seed => Box::new(Jitter::new(seed)),
        };
        let mut schedule = empty.clone();
        let mut recorder = Recorder::new(adversary.as_mut(), &mut schedule);
        let cause = match crate::run(config, agent.clone(), &mut recorder, &options) {
            Ok(outcome) => {
                let leaders: Vec<u32> = outcome.agents.iter().map(|agent| agent.elected).collect();
                disagreement(config, &leaders)
            }
            Err(error) => match error.kind() {
                ErrorKind::Violation => Some(error.to_string()),
                ErrorKind::Cancelled => return Err(error),
                // A run that is cut short shows nothing.
                _ => None,
            },
        };
        if let Some(cause) = cause {
            return Ok(Some(failed(cause, schedule)));
        }
    }
    Ok(None)
}
