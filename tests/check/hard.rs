//! Placements that defeat one method or another, and the limit of the search.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use anelect::eligibility::{NoPalindrome, Options, check_with};
use anelect::{Configuration, ErrorKind, Progress};

use crate::evidence::{verified, verify};
use crate::families::{on_a_cube, on_a_product, on_a_ring, on_matchings, over_a_cube};
use crate::properties::agreed;
use crate::reference::random_cover;

fn at_most(steps: u64) -> Options {
    let mut options = Options::default();
    options.max_search_steps = steps;
    options
}

#[test]
fn small_families_agree_with_the_reference() {
    let exotic = vec![on_a_product(6, 8), over_a_cube(2, 1)];
    for case in [on_a_cube(6), on_a_ring(40), on_matchings(32), exotic]
        .into_iter()
        .flatten()
    {
        assert_eq!(
            agreed(&case.configuration).eligible,
            case.eligible,
            "{}",
            case.name
        );
    }
}

#[test]
fn large_families_have_the_verdict_of_their_construction() {
    let exotic = vec![
        on_a_product(14, 20),
        over_a_cube(125, 1),
        over_a_cube(125, 40),
    ];
    for case in [
        on_a_cube(11),
        on_a_ring(10_000),
        on_matchings(2_000),
        exotic,
    ]
    .into_iter()
    .flatten()
    {
        let verdict = verified(&case.configuration);
        assert_eq!(verdict.eligible, case.eligible, "{}", case.name);
        assert!(
            verdict
                .palindrome
                .is_none_or(|palindrome| palindrome.shortest),
            "{}",
            case.name
        );
    }
}

#[test]
fn a_tight_limit_refuses_or_gives_the_true_verdict() {
    let (mut refused, mut decided_by_twins) = (0, 0);
    for configuration in (0..1_000).map(|seed| random_cover(seed, 30)) {
        let truth = verified(&configuration);
        for steps in [0, 300, 1_000, 3_000, 10_000] {
            match check_with(&configuration, &at_most(steps)) {
                Err(error) => {
                    assert_eq!(error.kind(), ErrorKind::Limit);
                    refused += 1;
                }
                Ok(verdict) if verdict.non_uniform_palindrome.is_none() => {
                    assert!(verdict.twins.is_some() && !verdict.eligible && !truth.eligible);
                    assert!(
                        verdict
                            .explain(&configuration)
                            .contains("the search stopped at its limit")
                    );
                    decided_by_twins += 1;
                }
                Ok(verdict) => {
                    verify(&configuration, &verdict);
                    assert_eq!(verdict.non_uniform_palindrome, truth.non_uniform_palindrome);
                    if let (Some(found), Some(best)) = (&verdict.palindrome, &truth.palindrome) {
                        assert!(!found.shortest || found.trail.len() == best.trail.len());
                    }
                }
            }
        }
    }
    assert!(
        refused > 0 && decided_by_twins > 0,
        "{refused} {decided_by_twins}"
    );
}

#[test]
fn the_limit_is_named_and_can_be_raised() {
    let product = on_a_product(14, 20).configuration;
    let message = check_with(&product, &at_most(100_000))
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("100000 steps") && message.contains("--max-search-steps"),
        "{message}"
    );
    let verdict = check_with(&product, &at_most(u64::MAX)).unwrap();
    assert_eq!(verdict.no_palindrome, Some(NoPalindrome::AllUniform));
}

#[test]
fn a_long_search_reports_its_progress() {
    let heard = Arc::new(AtomicU64::new(0));
    let (mut options, latest) = (at_most(2_000_000), Arc::clone(&heard));
    options.progress =
        Progress::new(move |_, done, _| assert!(latest.swap(done, Ordering::Relaxed) < done));
    assert!(check_with(&on_a_product(40, 50).configuration, &options).is_err());
    assert!(heard.load(Ordering::Relaxed) > 0);
}

#[test]
fn a_long_ring_needs_no_deep_recursion_and_no_long_report() {
    let nodes = 200_000;
    // Node 0 is reversed, and the agents stand opposite it.
    let edges: Vec<_> = (0..nodes)
        .map(|node| {
            [
                node,
                u32::from(node == 0),
                (node + 1) % nodes,
                u32::from(node + 1 != nodes),
            ]
        })
        .collect();
    let ring: Configuration =
        crate::reference::build(nodes as usize, &edges, &[100_000, 100_002]).unwrap();
    let verdict = anelect::eligibility::check(&ring).unwrap();
    assert_eq!(verdict.difference.as_ref().unwrap().trail.len(), 99_998);
    let explanation = verdict.explain(&ring);
    assert!(
        explanation.contains("0,1 [99998 times]") && explanation.lines().count() < 16,
        "{explanation}"
    );
}
