//! Cancelling a check or a list of placements, by a condition that turns true at its n-th call.

use anelect::eligibility::{Options, Orbit, PlacementOptions, Placements, check_with};
use anelect::{Configuration, ErrorKind, Network, Progress, Result};

use crate::common::cancelling::{cancel_at, count_calls};
use crate::families::on_a_product;
use crate::placements::generated;
use crate::reference::random_cover;

fn check_options(max_search_steps: u64, progress: Progress) -> Options {
    let mut options = Options::default();
    options.max_search_steps = max_search_steps;
    options.progress = progress;
    options
}

fn start(network: &Network, counts: &str, progress: Progress) -> Result<Placements> {
    let mut options = PlacementOptions::default();
    options.progress = progress;
    Placements::new(network, &counts.parse()?, &options)
}

/// Every item of the list, or the error that keeps it from starting.
fn items(network: &Network, counts: &str, progress: Progress) -> Vec<Result<Orbit>> {
    match start(network, counts, progress) {
        Ok(placements) => placements.collect(),
        Err(error) => vec![Err(error)],
    }
}

#[test]
fn a_check_that_is_cancelled_at_any_call_says_so() {
    let mut refused = 0;
    let mut left_open = 0;
    for configuration in (0..300).map(|seed| random_cover(seed, 30)) {
        for steps in [0, 1_000, 1_000_000] {
            let check = |progress| check_with(&configuration, &check_options(steps, progress));
            let (verdict, calls) = count_calls(check);
            assert_eq!(verdict, check(Progress::default()));
            match verdict {
                Err(_) => refused += 1,
                Ok(verdict) if verdict.non_uniform_palindrome.is_none() => left_open += 1,
                Ok(_) => {}
            }
            assert!(calls > 0);
            for call in 1..=calls {
                let error = check(cancel_at(call)).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Cancelled);
            }
        }
    }
    // These are the outcomes that a cancellation must not be taken for.
    assert!(refused > 0 && left_open > 0, "{refused} {left_open}");
}

#[test]
fn a_check_asks_within_a_pass_over_a_large_graph() {
    // One placement takes a pass to find twins, and the other to find the views equal.
    let ring = generated("ring 50000 --ports oriented");
    for homes in [vec![0, 25_000], vec![0, 1]] {
        let configuration = Configuration::new(ring.clone(), homes).unwrap();
        let check = |progress| check_with(&configuration, &check_options(0, progress));
        let (_, calls) = count_calls(check);
        assert!(calls >= 20, "{calls}");
        let error = check(cancel_at(calls / 2)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn a_long_search_asks_within_each_turn() {
    let product = on_a_product(40, 50).configuration;
    let check = |steps, progress| check_with(&product, &check_options(steps, progress));
    // The second limit adds one round, in which at least one method takes all of it.
    let (_, fewer) = count_calls(|progress| check(1_000_000, progress));
    let (verdict, calls) = count_calls(|progress| check(4_000_000, progress));
    assert_eq!(verdict.unwrap_err().kind(), ErrorKind::Limit);
    assert!(calls >= fewer + 40, "{fewer} {calls}");
    // The last call is inside the last turn, after which the limit would be the error.
    for call in [calls / 2, calls] {
        let error = check(4_000_000, cancel_at(call)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn a_list_that_is_cancelled_at_any_call_ends_with_that_error() {
    for (graph, counts) in [
        ("hypercube 3", "all"),
        ("matchings 8", "2-3"),
        ("ring 8 --ports oriented", "all"),
    ] {
        let network = generated(graph);
        let (whole, calls) = count_calls(|progress| items(&network, counts, progress));
        assert_eq!(whole, items(&network, counts, Progress::default()));
        for call in 1..=calls {
            let mut part = items(&network, counts, cancel_at(call));
            let error = part.pop().unwrap().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Cancelled);
            assert_eq!(error.to_string(), "the work was cancelled");
            assert!(whole.starts_with(&part), "{graph}, call {call}");
        }
        let mut finished = start(&network, counts, cancel_at(calls + 1)).unwrap();
        assert_eq!(finished.by_ref().count(), whole.len());
        assert!(finished.next().is_none());
    }
}

#[test]
fn a_cancelled_search_for_automorphisms_is_no_refusal_of_too_many_orbits() {
    let network = generated("matchings 30");
    let start = |progress| {
        let mut options = PlacementOptions::default();
        options.max_orbits = 1;
        options.progress = progress;
        Placements::new(&network, &3.into(), &options).unwrap_err()
    };
    let (refusal, calls) = count_calls(start);
    assert_eq!(refusal.kind(), ErrorKind::Limit);
    assert!(calls >= 29, "one for each node that is tried, not {calls}");
    for call in 1..=calls {
        assert_eq!(start(cancel_at(call)).kind(), ErrorKind::Cancelled);
    }
}

#[test]
fn refining_and_counting_ask_as_they_go() {
    for (graph, counts, min_calls) in [
        // Views first differ at a depth of about 500.
        ("almost-oriented-ring 1000", "1", 400),
        // Burnside's lemma looks at each of the rotations.
        ("ring 1000 --ports oriented", "2", 999),
    ] {
        let network = generated(graph);
        let (_, calls) = count_calls(|progress| start(&network, counts, progress).unwrap());
        assert!(calls >= min_calls, "{graph}: {calls}");
    }
}

#[test]
fn the_list_asks_for_each_set_that_it_skips_and_inside_each_check() {
    let calls_in_list = |graph: &str, counts: &str| {
        let network = generated(graph);
        let (_, at_start) = count_calls(|progress| start(&network, counts, progress));
        let (orbits, in_all) = count_calls(|progress| items(&network, counts, progress));
        (orbits.len(), in_all - at_start)
    };
    // Each of the 165 sets with node 0 is tried, and no verdict needs a check.
    let (orbits, calls) = calls_in_list("ring 12 --ports oriented", "4");
    assert!(orbits == 43 && calls >= 165, "{orbits} {calls}");
    // 21 sets are tried, and each orbit needs a check, which asks for each of its three clauses.
    let (orbits, calls) = calls_in_list("hypercube 3", "3");
    assert!(orbits == 7 && calls >= 21 + 3 * 7, "{orbits} {calls}");
}
