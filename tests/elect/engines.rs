//! `walk` finds from positions alone what `leap` infers from the tunnel argument.

use anelect::adversary::{Recorder, Replay, Schedule, from_spec};
use anelect::{Configuration, Election, Engine, ErrorKind, EventKind, Knowledge, Options};

use crate::reference::{random_configuration, random_cover};
use crate::{adversaries, case, elect, try_elect, watched};

/// Records a schedule on `leap`, plays it on `walk`, and compares every event, label, count and
/// trail. `None` if the run is too long to walk.
fn compare(
    config: &Configuration,
    adversary: &str,
    seed: u64,
    options: &Options,
) -> Option<Election> {
    let (mut schedule, mut inner) = (
        Schedule::new(config, options),
        from_spec(adversary, config, seed).unwrap(),
    );
    let leapt = anelect::elect(
        config,
        &mut Recorder::new(inner.as_mut(), &mut schedule),
        options,
    )
    .unwrap();
    if leapt.total_moves() > options.max_moves.into() {
        return None;
    }
    let mut options = options.clone();
    options.engine = Engine::Walk;
    let mut walked = anelect::elect(config, &mut Replay::new(schedule), &options)
        .unwrap_or_else(|error| panic!("{error}: {adversary}, seed {seed}, {config:?}"));
    assert!(walked.meetings.take().unwrap() >= walked.confirmations());
    assert_eq!(walked, leapt, "{adversary}, seed {seed}, {config:?}");
    Some(walked)
}

#[test]
fn the_engines_agree_on_the_square() {
    for adversary in ["synchronous", "jitter"] {
        assert!(compare(&case("square-three-agents"), adversary, 3, &watched(|_| {})).is_some());
    }
}

#[test]
fn the_engines_agree_on_the_almost_oriented_ring() {
    let config = case("almost-oriented-ring5");
    for (adversary, seed) in adversaries(&config)
        .iter()
        .flat_map(|adversary| (0..10).map(move |seed| (adversary, seed)))
    {
        assert!(compare(&config, adversary, seed, &watched(|_| {})).is_some());
    }
}

#[test]
fn the_engines_agree_on_hundreds_of_small_cases() {
    let (mut compared, mut symmetric, mut late, mut waited, mut simultaneous) = (0, 0, 0, 0, 0);
    for seed in 0..2100 {
        let config = if seed % 3 == 0 {
            random_configuration(seed, 5)
        } else {
            random_cover(seed, 6)
        };
        let options = watched(|options| {
            options.max_moves = 300_000;
            options.knowledge = if seed % 2 == 0 {
                Knowledge::Map
            } else {
                Knowledge::Bound
            };
            (options.wait, options.lemmas) = (seed % 5 > 0, seed % 5 > 0);
        });
        let Some(election) = compare(
            &config,
            &adversaries(&config)[seed as usize % 7],
            seed,
            &options,
        ) else {
            continue;
        };
        let confirmations = election
            .events
            .iter()
            .filter(|event| matches!(event.kind, EventKind::Confirmation { .. }));
        compared += usize::from(election.confirmations() > 0);
        symmetric += usize::from(seed % 3 > 0 && election.confirmations() > 0);
        late += usize::from(election.agents.iter().any(|agent| agent.late));
        waited += usize::from(election.agents.iter().any(|agent| agent.waits > 0));
        simultaneous += usize::from(
            confirmations
                .collect::<Vec<_>>()
                .windows(2)
                .any(|pair| pair[0].moment == pair[1].moment),
        );
    }
    let coverage = [compared, symmetric, late, waited, simultaneous];
    assert!(
        coverage
            .iter()
            .zip([500, 200, 100, 100, 10])
            .all(|(&count, least)| count >= least),
        "{coverage:?}"
    );
}

#[test]
fn one_adversary_gives_one_run_on_both_engines_without_a_recording() {
    let config = case("almost-oriented-ring5");
    for seed in 0..20 {
        let [leapt, walked] = [Engine::Leap, Engine::Walk].map(|engine| {
            elect(
                &config,
                "jitter",
                seed,
                &watched(|options| options.engine = engine),
            )
        });
        assert_eq!((leapt.events, leapt.agents), (walked.events, walked.agents));
    }
}

#[test]
fn walk_counts_the_accidental_meetings_too() {
    // In lockstep on a single edge the twins cross each other on every move.
    let election = elect(
        &case("edge-twins"),
        "synchronous",
        0,
        &watched(|options| options.engine = Engine::Walk),
    );
    assert_eq!(election.phases[0].confirmations, 1);
    assert_eq!(election.meetings, election.agents[0].moves.to_u64());
}

#[test]
fn walk_keeps_to_its_limit_exactly() {
    let config = case("almost-oriented-ring5");
    let moves = elect(&config, "synchronous", 0, &watched(|_| {}))
        .total_moves()
        .to_u64()
        .unwrap();
    let within = |most| {
        try_elect(
            &config,
            "synchronous",
            0,
            &watched(|options| (options.engine, options.max_moves) = (Engine::Walk, most)),
        )
    };
    assert!(within(moves).is_ok());
    assert_eq!(within(moves - 1).unwrap_err().kind(), ErrorKind::Limit);
}
