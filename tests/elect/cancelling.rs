//! Wherever a cancellation falls, it comes out as the error of that kind. Nothing here is timed:
//! the condition turns true when it is asked for the n-th time.

use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use anelect::adversary::Move;
use anelect::verify::{Verdict, verify};
use anelect::{Engine, ErrorKind, Knowledge, MapReason, Options, Progress, Result, Simulation};

use crate::{case, try_elect, watched};

/// `options` that cancel from question `n` on, and the count of the questions.
fn cancelled_at(n: u64, options: &Options) -> (Options, Arc<AtomicU64>) {
    let questions = Arc::new(AtomicU64::new(0));
    let counter = Arc::clone(&questions);
    let mut options = options.clone();
    options.progress =
        Progress::default().cancel_when(move || counter.fetch_add(1, Ordering::SeqCst) + 1 >= n);
    (options, questions)
}

/// Cancels `work` at each of its first questions, at many later ones and at its last. Returns what
/// it gives uncancelled. Each of its `threads` must stop when it is first told to.
fn cancel_everywhere<T: Debug>(
    options: &Options,
    threads: u64,
    work: impl Fn(&Options) -> Result<T>,
) -> T {
    let (never, questions) = cancelled_at(u64::MAX, options);
    let uncancelled = work(&never).unwrap();
    let total = questions.load(Ordering::SeqCst);
    let without_condition = work(options).unwrap();
    assert_eq!(format!("{uncancelled:?}"), format!("{without_condition:?}"));

    let spread = (1..=30).map(|part| (total * part).div_ceil(30));
    for n in (1..total.min(30)).chain(spread) {
        let (options, questions) = cancelled_at(n, options);
        let kind = work(&options).map(drop).map_err(|error| error.kind());
        assert_eq!(kind, Err(ErrorKind::Cancelled), "question {n} of {total}");
        let asked = questions.load(Ordering::SeqCst);
        assert!(asked < n + threads, "went on from {n} to {asked}");
    }
    uncancelled
}

#[test]
fn an_election_ends_as_cancelled_on_either_engine() {
    for (name, engine, knowledge) in [
        ("sun-stalled-relay", Engine::Leap, Knowledge::Bound),
        ("cube-three-agents", Engine::Leap, Knowledge::Map),
        ("irregular-cover", Engine::Leap, Knowledge::Auto),
        ("almost-oriented-ring5", Engine::Walk, Knowledge::Auto),
    ] {
        let config = case(name);
        let options = watched(|options| {
            options.engine = engine;
            options.knowledge = knowledge;
        });
        for adversary in ["random", "solo"] {
            let elect = |options: &Options| try_elect(&config, adversary, 1, options);
            assert!(cancel_everywhere(&options, 1, elect).leader.is_some());
        }
    }
}

#[test]
fn long_arithmetic_ends_as_cancelled() {
    // Under this bound Initialization is counted in stripes side by side, and phase 1 in halves.
    let config = case("random30").with_bound(3000).unwrap();
    let options = watched(|options| options.knowledge = Knowledge::Map);
    let start = |options: &Options| Ok(Simulation::new(&config, options)?.scene().remaining(0));
    assert!(cancel_everywhere(&options, 4, start).bits() > 4000);
}

#[test]
fn auto_does_not_take_the_map_for_a_cancellation() {
    let config = case("cube-three-agents").with_bound(40).unwrap();
    let options = watched(|options| options.max_work = 10_000_000);
    let elect = |options: &Options| try_elect(&config, "solo", 0, options);
    let election = cancel_everywhere(&options, 1, elect);
    assert_eq!(election.map_reason, Some(MapReason::Candidates));
}

#[test]
fn a_cancelled_search_has_no_verdict() {
    let verdict = |name, wait, max_states| {
        let config = case(name);
        let options = watched(|options| options.wait = wait);
        cancel_everywhere(&options, 1, |options| verify(&config, options, max_states)).verdict
    };
    let passed = verdict("path3", true, 400);
    assert!(matches!(passed, Verdict::Passed { .. }), "{passed:?}");
    let cut_short = verdict("square-three-agents", true, 300);
    assert!(matches!(cut_short, Verdict::Incomplete { .. }));
    let shortened = verdict("sun-stalled-relay", false, 1000);
    assert!(matches!(shortened, Verdict::Failed { .. }), "{shortened:?}");
}

#[test]
fn counted_work_asks_as_it_goes() {
    for name in ["cube-three-agents", "long-palindrome"] {
        let config = case(name).with_bound(60).unwrap();
        let options = watched(|options| {
            options.knowledge = Knowledge::Bound;
            options.max_work = 20_000_000;
        });
        let (options, _) = cancelled_at(10, &options);
        let error = Simulation::new(&config, &options).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled, "{error}");
    }
}

#[test]
fn a_single_move_asks_as_it_goes() {
    // The first move walks all of Initialization, or looks through phase 1 for a tunnel.
    for (name, engine) in [
        ("sun-stalled-relay", Engine::Walk),
        ("random30", Engine::Leap),
    ] {
        let options = watched(|options| options.engine = engine);
        let (options, questions) = cancelled_at(u64::MAX / 2, &options);
        let mut simulation = Simulation::new(&case(name), &options).unwrap();
        questions.store(u64::MAX / 2 - 4, Ordering::SeqCst);
        let error = simulation.step(&Move::solo(0)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled, "{error}");
    }
}
