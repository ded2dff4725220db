//! Cancelling a run, a playback and a search.

use anelect::adversary::{Adversary, Evade, Move, Recorder, Scene, Schedule, Solo};
use anelect::algorithm::Beacon;
use anelect::trace::Trace;
use anelect::verify::{Report, Verdict, verify_algorithm};
use anelect::{Algorithm, Configuration, ErrorKind, Playback, Progress, Result, Run, StepOptions};

use crate::common::cancelling::{assert_cancelled_at_every_check, cancel_at};
use crate::engine::Always;
use crate::{case, generated, options};

fn options_with(progress: Progress) -> StepOptions {
    let mut options = options(0);
    options.progress = progress;
    options
}

fn verify(
    config: &Configuration,
    agent: impl Algorithm,
    max_states: u64,
    progress: Progress,
) -> Result<Report> {
    verify_algorithm(config, agent, &options_with(progress), max_states)
}

#[test]
fn one_long_move_is_checked_every_few_hundred_edges() {
    let options = options_with(cancel_at(1000));
    let mut run = Run::new(&case("path3"), Always::Go(0), &options).unwrap();
    let error = run.step(&Move::solo(0)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
    let edges = run.scene().position(0).to_u64().unwrap() / 2;
    assert!((100_000..=512_000).contains(&edges), "{edges}");
}

#[test]
fn a_run_is_cancelled_though_no_agent_finishes_an_edge() {
    struct BackAndForth;

    impl Adversary for BackAndForth {
        fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
            Ok(if scene.is_inside_edge(0) {
                Move::back([0])
            } else {
                Move::solo(0).for_ticks(1)
            })
        }
    }

    let options = options_with(cancel_at(100));
    let error = anelect::run(&case("path3"), Always::Go(0), &mut BackAndForth, &options);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn evade_is_cancelled_inside_its_search() {
    let config = generated("matchings 30 --count 3");
    let run = Run::new(&config, Beacon::new(), &options_with(cancel_at(100))).unwrap();
    let error = Evade::new(u64::MAX).next_move(&run.scene()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

#[cfg(unix)]
#[test]
fn the_wait_for_a_silent_program_is_cancelled() {
    let mut silent = anelect::adversary::Exec::new("while read -r line; do :; done");
    let options = options_with(cancel_at(5));
    let error = anelect::run(&case("path3"), Beacon::new(), &mut silent, &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}

#[test]
fn a_trace_ends_in_the_cancellation() {
    let config = case("path3");
    let mut schedule = Schedule::new(&config, &Default::default());
    let mut solo = Solo::new();
    let mut recorder = Recorder::new(&mut solo, &mut schedule);
    anelect::run(&config, Beacon::new(), &mut recorder, &options(0)).unwrap();
    let trace = |progress| -> Result<Vec<_>> {
        let options = options_with(progress);
        let playback = Playback::of_run(&config, Beacon::new(), &options, &schedule)?;
        Trace::new(playback)?.collect()
    };
    let (entries, checks) = assert_cancelled_at_every_check(trace);
    assert!(checks >= entries.last().unwrap().tick);
}

#[test]
fn the_search_and_the_loop_finder_are_cancelled() {
    let config = case("path3");
    let (report, checks) =
        assert_cancelled_at_every_check(|progress| verify(&config, Always::Go(0), 1000, progress));
    assert!(matches!(report.verdict, Verdict::Endless { .. }));
    // The loop finder makes four passes over the states.
    assert!(checks >= report.transitions + 4 * report.states, "{checks}");
}

#[test]
fn the_whole_runs_after_a_search_are_cancelled() {
    let config = case("path3");
    let (report, _) =
        assert_cancelled_at_every_check(|progress| verify(&config, Beacon::new(), 50, progress));
    assert!(matches!(report.verdict, Verdict::Incomplete { .. }));
}
