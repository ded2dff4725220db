//! `verify` for agents that decide step by step: a breadth-first search over every schedule of
//! half-edges.

mod loops;
mod space;

use loops::find_loop;
use space::{Space, Stop, Tick};

use super::{Report, Verdict, disagreement};
use crate::adversary::{Jitter, Recorder, Schedule, Solo, Synchronous};
use crate::{
    Adversary, Algorithm, Configuration, ErrorKind, Knowledge, Options, Outcome, Result,
    StepOptions,
};

/// After a search that did not complete, this many whole runs share as many moves as there were
/// states.
const TRIALS: u64 = 16;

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
    let schedule = |ticks: &[Tick]| {
        let mut schedule = empty.clone();
        ticks.iter().for_each(|tick| schedule.push(&tick.to_move()));
        schedule
    };
    let failed = |cause: String, schedule: Schedule| Verdict::Failed {
        cause,
        schedule,
        needs_lemmas: false,
    };
    let mut space = match Space::new(config, agent.clone(), options, max_states) {
        Ok(space) => space,
        Err(fault) if fault.kind() == ErrorKind::Violation => {
            let verdict = failed(fault.to_string(), empty);
            return Ok(Report {
                verdict,
                knowledge: Knowledge::Bound,
                map_reason: None,
                states: 1,
                transitions: 0,
                final_states: 0,
            });
        }
        Err(error) => return Err(error),
    };
    let verdict = match space.explore() {
        Err(Stop::Fault { cause, ticks }) => failed(cause, schedule(&ticks)),
        end => match (find_loop(&space), end) {
            (Some(lap), _) => Verdict::Endless {
                cause: lap.describe(config),
                schedule: schedule(&lap.ticks),
                loop_moves: lap.length as u64,
                held: lap.held,
            },
            (None, Err(Stop::Budget(cause))) => {
                match try_whole_runs(config, &agent, options, max_states, &empty) {
                    Some((cause, schedule)) => failed(cause, schedule),
                    None => Verdict::Incomplete { cause },
                }
            }
            (None, _) => Verdict::Passed {
                leader: space.leaders[0],
                other_leaders: space.leaders[1..].to_vec(),
            },
        },
    };
    Ok(Report {
        verdict,
        knowledge: Knowledge::Bound,
        map_reason: None,
        states: space.graph.node_count() as u64,
        transitions: space.transitions,
        final_states: space.final_states,
    })
}

/// The cause and the schedule of a run that fails, under one of a few built-in adversaries.
fn try_whole_runs<A: Algorithm>(
    config: &Configuration,
    agent: &A,
    options: &StepOptions,
    max_states: u64,
    empty: &Schedule,
) -> Option<(String, Schedule)> {
    let options = StepOptions {
        max_moves: max_states / TRIALS,
        ..options.clone()
    };
    (0..TRIALS).find_map(|trial| {
        let mut adversary: Box<dyn Adversary> = match trial {
            0 => Box::new(Synchronous::new()),
            1 => Box::new(Solo::new()),
            seed => Box::new(Jitter::new(seed)),
        };
        let mut schedule = empty.clone();
        let cause = match crate::run(
            config,
            agent.clone(),
            &mut Recorder::new(adversary.as_mut(), &mut schedule),
            &options,
        ) {
            Ok(Outcome {
                leader: None,
                agents,
                ..
            }) => disagreement(
                config,
                &agents
                    .iter()
                    .map(|agent| agent.elected)
                    .collect::<Vec<u32>>(),
            )?,
            Err(fault) if fault.kind() == ErrorKind::Violation => fault.to_string(),
            _ => return None,
        };
        Some((cause, schedule))
    })
}
