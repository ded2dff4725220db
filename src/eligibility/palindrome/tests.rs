//! Each shortcut against the general method. In turns, most would never get to the end.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::*;
use crate::view::refine;
use crate::view::tests::reference::sample::{Dice, build, random_cover};
use crate::{Configuration, Progress};

/// How often each method found a witness, and how often it proved that there is none.
type MethodCounts = [[usize; 2]; METHODS.len()];

fn compare_methods(graph: &PortGraph, occupied: &[bool], tally: &mut MethodCounts) {
    let homes: Vec<Node> = graph
        .nodes()
        .filter(|&node| occupied[node as usize])
        .collect();
    let progress = Progress::default();
    let mut budget = PalindromeBudget::new(&progress);
    budget.allow(u64::MAX);
    let mut problem = Problem::new(graph, &homes, occupied, refine(graph, None));
    let general = span::search(&problem, &mut budget).unwrap();
    folding::fold_the_homes(&mut problem, &progress).unwrap();
    let uniform = problem.drop_middles_between_twins();
    for (index, method) in METHODS.iter().enumerate() {
        let context = format_args!("method {index} on {graph:?} with agents {homes:?}");
        match (method(&problem, &mut budget).unwrap(), &general) {
            (Conclusion::Inconclusive, _) => {}
            (Conclusion::Witness(found), Conclusion::Witness(shortest)) => {
                assert!(found.trail.is_palindrome(), "{context}");
                assert!(
                    !found.shortest || found.trail.len() == shortest.trail.len(),
                    "{context}"
                );
                let hits = |home| occupied[graph.follow(home, &found.trail).unwrap() as usize];
                assert!(
                    homes.contains(&found.hit_from) && hits(found.hit_from),
                    "{context}"
                );
                assert!(
                    homes.contains(&found.miss_from) && !hits(found.miss_from),
                    "{context}"
                );
                tally[index][0] += 1;
            }
            (Conclusion::NoWitness { any_hits }, Conclusion::NoWitness { any_hits: expected }) => {
                assert_eq!(any_hits || uniform, *expected, "{context}");
                tally[index][1] += 1;
            }
            (finding, _) => {
                panic!("{context}: {finding:?}, but the general method says {general:?}")
            }
        }
    }
}

/// On the graph itself, and on its quotient by twins, which may have half-edges.
fn compare_both_ways(configuration: &Configuration, tally: &mut MethodCounts) {
    let (graph, occupied) = (configuration.graph(), configuration.occupied());
    compare_methods(graph, &occupied, tally);
    let twins = refine(graph, Some(&occupied));
    // The methods are never asked about a single set of twins.
    let sets = configuration.homes().len() * twins.count / graph.node_count();
    if twins.count < graph.node_count() && sets > 1 {
        let marks: Vec<bool> = twins
            .representatives()
            .iter()
            .map(|&node| occupied[node as usize])
            .collect();
        compare_methods(&twins.quotient(graph), &marks, tally);
    }
}

#[test]
fn every_method_agrees_with_the_span_on_random_covers() {
    let mut tally = MethodCounts::default();
    for seed in 0..5_000 {
        compare_both_ways(&random_cover(seed, 18), &mut tally);
    }
    // The first method can only find a witness, and the two that fold can only clear.
    let reached = tally.map(|counts| counts.map(|count| count >= 100));
    let both = [true; 2];
    assert_eq!(
        reached,
        [
            [true, false],
            both,
            [false, true],
            [false, true],
            both,
            both,
            both,
            both
        ],
        "{tally:?}"
    );
}

/// Long palindromes make the transitive shortcut count hits by automorphisms.
#[test]
fn every_method_agrees_with_the_span_on_alternating_rings() {
    let (mut dice, mut tally) = (Dice(0), MethodCounts::default());
    for _ in 0..400 {
        let nodes = 2 * dice.between(10, 24) as u32;
        let edges: Vec<_> = (0..nodes)
            .map(|node| [node, node % 2, (node + 1) % nodes, node % 2])
            .collect();
        // Two clusters far apart; each agent's side decides which palindromes can hit.
        let mut cluster = |start: u32| {
            let agents = dice.between(1, 3);
            dice.shuffled((start..start + 6).step_by(2))
                .into_iter()
                .take(agents)
        };
        let homes: Vec<Node> = cluster(0).chain(cluster((nodes / 2) | 1)).collect();
        compare_both_ways(&build(nodes as usize, &edges, &homes).unwrap(), &mut tally);
    }
    assert!(tally[1].iter().all(|&count| count >= 50), "{tally:?}");
}

#[test]
fn a_witness_of_unproved_length_stands_until_a_shortest_is_found() {
    let mut unproved = 0;
    for configuration in (0..2_000).map(|seed| random_cover(seed, 18)) {
        let occupied = configuration.occupied();
        let graph = configuration.graph();
        let problem = Problem::new(graph, configuration.homes(), &occupied, refine(graph, None));
        let pairs_and = |other: Method| {
            take_turns(&problem, [pairs::from_middles, other], &Options::default()).unwrap()
        };
        if let Conclusion::Witness(first) = pairs_and(|_, _| Err(Interrupted::Exhausted))
            && !first.shortest
        {
            let Conclusion::Witness(best) = pairs_and(span::search) else {
                panic!("the span finds no witness in {configuration:?}")
            };
            assert!(best.shortest && best.trail.len() <= first.trail.len());
            unproved += 1;
        }
    }
    assert!(unproved > 0);
}

/// It pays for all its automorphisms at once, so the budget alone would ask only before the first.
#[test]
fn the_transitive_shortcut_can_be_cancelled_before_each_automorphism() {
    let edges: Vec<_> = (0..40)
        .map(|node| [node, node % 2, (node + 1) % 40, node % 2])
        .collect();
    // No palindrome joins even nodes, so the hits of the long ones are counted.
    let ring = build(40, &edges, &[0, 2, 6, 14, 20]).unwrap();
    let occupied = ring.occupied();
    let views = refine(ring.graph(), None);
    let problem = Problem::new(ring.graph(), ring.homes(), &occupied, views);
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&calls);
    let progress = Progress::default().cancel_when(move || {
        counter.fetch_add(1, Relaxed);
        false
    });
    let mut budget = PalindromeBudget::new(&progress);
    budget.allow(u64::MAX);
    transitive::search(&problem, &mut budget).unwrap();
    // One automorphism for each port, and one for each agent.
    assert_eq!(calls.load(Relaxed), 2 + 5);
}
