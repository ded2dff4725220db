//! Seeded random configurations, held to the literal reference.

use std::collections::BTreeMap;

use anelect::eligibility::Eligibility;
use anelect::view::{Quotient, View};
use anelect::{Configuration, Edge, Network};

use crate::evidence::verified;
use crate::reference::{self, Dice, Tree, Views, random_configuration, random_cover};

fn samples(count: u64, most_nodes: usize) -> impl Iterator<Item = Configuration> {
    (0..count).flat_map(move |seed| {
        [
            random_configuration(seed, most_nodes),
            random_cover(seed, most_nodes),
        ]
    })
}

/// The verdict, once the reference has agreed with each clause.
#[track_caller]
pub fn agreed(configuration: &Configuration) -> Eligibility {
    let verdict = verified(configuration);
    assert_eq!(
        verdict.eligible,
        reference::eligible(configuration),
        "{configuration:?}"
    );
    assert_eq!(
        verdict.distinct_enhanced_views,
        reference::distinct_enhanced_views(configuration)
    );
    assert_eq!(
        verdict.different_views,
        reference::different_views(configuration)
    );
    if !verdict.different_views {
        let shortest = reference::shortest_non_uniform_palindrome(configuration);
        let found = verdict
            .palindrome
            .as_ref()
            .map(|palindrome| 2 * palindrome.trail.len());
        assert_eq!(
            found,
            shortest.map(|ports| ports.len()),
            "{configuration:?}"
        );
    }
    verdict
}

#[test]
fn every_clause_agrees_with_the_reference() {
    let mut outcomes = BTreeMap::new();
    for configuration in samples(6_000, 16) {
        let verdict = agreed(&configuration);
        let outcome = match (verdict.no_palindrome, &verdict.palindrome) {
            (Some(reason), _) => format!("{reason:?}"),
            (_, Some(palindrome)) => format!("palindrome of {}", palindrome.trail.len().min(5)),
            _ => format!("different views, twins: {}", verdict.twins.is_some()),
        };
        *outcomes.entry(outcome).or_insert(0) += 1;
    }
    // Eight reasons for no palindrome, three lengths of one, and different views with and without
    // twins.
    assert_eq!(
        outcomes.len(),
        13,
        "the samples miss an outcome: {outcomes:?}"
    );
}

#[test]
fn enumerated_palindromes_agree_with_the_verdict() {
    use anelect::eligibility::NoPalindrome::{NoHalfEdge, NoHalfEdgeInFold, NoneBetweenAgents};
    for configuration in (0..500).map(|seed| random_cover(seed, 12)) {
        let verdict = verified(&configuration);
        let listed: Vec<_> = (1..=7)
            .flat_map(|edges| reference::enumerate_palindromes(&configuration, edges))
            .collect();
        let least = listed
            .iter()
            .find(|(_, uniform)| !uniform)
            .map(|(ports, _)| ports.len() / 2);
        let found = verdict.palindrome.map(|palindrome| palindrome.trail.len());
        assert_eq!(
            found.filter(|&edges| edges <= 7),
            least,
            "{configuration:?}"
        );
        if matches!(
            verdict.no_palindrome,
            Some(NoHalfEdge | NoHalfEdgeInFold | NoneBetweenAgents)
        ) {
            assert_eq!(listed, [], "{configuration:?}");
        }
    }
}

#[test]
fn written_out_trees_agree_with_views_quotients_and_ranks() {
    for configuration in samples(150, 6) {
        let nodes = 0..configuration.network().node_count() as u32;
        let depth = configuration.bound() - 1;
        let ranks = Views::complete(&configuration);
        let (plain, enhanced) = (
            Quotient::of_views(&configuration),
            Quotient::of_enhanced_views(&configuration),
        );
        let identifier = |node| {
            let tree = Tree::new(&configuration, node, depth);
            let view = View::new(&configuration, node, depth, View::DEFAULT_MAX_NODES).unwrap();
            assert_eq!((view.code(), view.marks()), (tree.code(), tree.marks()));
            (tree.code(), tree.marks())
        };
        let identifiers: Vec<_> = nodes.clone().map(identifier).collect();
        for (a, one) in nodes.clone().zip(&identifiers) {
            for (b, other) in nodes.clone().zip(&identifiers) {
                assert_eq!(plain.class_of(a) == plain.class_of(b), one.0 == other.0);
                assert_eq!(enhanced.class_of(a) == enhanced.class_of(b), one == other);
                assert_eq!(
                    ranks.identifier(a).cmp(&ranks.identifier(b)),
                    one.cmp(other)
                );
            }
        }
    }
}

#[test]
fn quotients_of_larger_graphs_agree_with_the_reference() {
    for configuration in samples(150, 60) {
        let ranks = Views::complete(&configuration);
        let (plain, enhanced) = (
            Quotient::of_views(&configuration),
            Quotient::of_enhanced_views(&configuration),
        );
        let nodes = 0..configuration.network().node_count() as u32;
        for (a, b) in nodes
            .clone()
            .flat_map(|a| nodes.clone().map(move |b| (a, b)))
        {
            assert_eq!(
                plain.class_of(a) == plain.class_of(b),
                ranks.identifier(a).0 == ranks.identifier(b).0
            );
            assert_eq!(
                enhanced.class_of(a) == enhanced.class_of(b),
                ranks.identifier(a) == ranks.identifier(b)
            );
        }
    }
}

#[test]
fn renaming_nodes_and_reordering_edges_changes_nothing() {
    let mut dice = Dice(1);
    for configuration in samples(1_500, 24) {
        let network = configuration.network();
        let number = dice.permutation(network.node_count());
        let moved = |node: u32| number[node as usize];
        let flipped = network.edges().map(|edge| Edge {
            from: moved(edge.to),
            from_port: edge.to_port,
            to: moved(edge.from),
            to_port: edge.from_port,
        });
        let names = (0..number.len())
            .map(|node| format!("n{node}").as_str().into())
            .collect();
        let renamed = Network::new(names, &dice.shuffled(flipped)).unwrap();
        let renamed = Configuration::new(
            renamed,
            configuration.homes().iter().copied().map(moved).collect(),
        );

        let mut verdict = verified(&configuration);
        verdict.twins = verdict.twins.map(|twins| twins.map(moved));
        if let Some(found) = &mut verdict.difference {
            (found.feasible_from, found.infeasible_from) =
                (moved(found.feasible_from), moved(found.infeasible_from));
        }
        if let Some(found) = &mut verdict.palindrome {
            (found.hit_from, found.miss_from) = (moved(found.hit_from), moved(found.miss_from));
        }
        assert_eq!(verified(&renamed.unwrap()), verdict, "{configuration:?}");
    }
}

#[test]
fn the_reference_trail_is_the_least_of_the_shortest() {
    let square = crate::cases::load("square-three-agents");
    let node = |name| square.network().find(name).unwrap();
    assert_eq!(
        reference::trail_to(&square, node("0"), node("2")),
        [0, 0, 1, 1]
    );
    assert_eq!(reference::trail_to(&square, node("1"), node("1")), [0; 0]);
}

#[test]
fn twins_are_found_among_many_agents_that_look_alike_for_long() {
    // Every second node of an oriented ring is a home, except for two that are opposite or nearly
    // so.
    for (gap, twins) in [(100, Some([2, 102])), (102, None)] {
        let edges = Vec::from_iter((0..200).map(|node| [node, 0, (node + 1) % 200, 1]));
        let agents = Vec::from_iter((2..200).step_by(2).filter(|&node| node != gap));
        let json = serde_json::json!({"edges": edges, "agents": agents}).to_string();
        assert_eq!(
            verified(&anelect::formats::read_json(json.as_bytes()).unwrap()).twins,
            twins
        );
    }
}
