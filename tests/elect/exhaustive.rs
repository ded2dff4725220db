//! Every configuration on a few nodes: all connected graphs, port labelings and placements.

use std::collections::BTreeSet;

use rayon::prelude::*;

use crate::reference::small::{Rotations, connected_graphs, edges, labelings, permutations, shape};
use crate::reference::{self, Dice, build};
use crate::{assert_right, elect, watched};

/// Runs every placement on each labeled graph. Returns how many are eligible, and how many are not.
fn run_all(graphs: &[Rotations]) -> (usize, usize) {
    let run = |graph: &Rotations, chosen: u64| {
        let homes: Vec<u32> = (0..graph.len() as u32)
            .filter(|node| chosen >> node & 1 == 1)
            .collect();
        let config = build(graph.len(), &edges(graph), &homes).unwrap();
        let (election, eligible) = (
            elect(&config, "synchronous", 0, &watched(|_| {})),
            reference::eligible(&config),
        );
        assert_eq!(
            anelect::eligibility::check(&config).unwrap().eligible,
            eligible,
            "{config:?}"
        );
        if eligible {
            assert_right(&config, &election);
            assert_eq!(
                elect(&config, "random", chosen, &watched(|_| {})).leader,
                election.leader,
                "{config:?}"
            );
        } else {
            assert_eq!(election.leader, None, "{config:?}");
        }
        eligible
    };
    let outcomes: Vec<bool> = graphs
        .par_iter()
        .flat_map_iter(|graph| (1..1 << graph.len()).map(move |chosen| run(graph, chosen)))
        .collect();
    let eligible = outcomes.iter().filter(|&&eligible| eligible).count();
    (eligible, outcomes.len() - eligible)
}

#[test]
fn every_configuration_on_up_to_four_nodes() {
    let graphs: Vec<Rotations> = (1..=4).flat_map(connected_graphs).collect();
    assert_eq!(graphs.len(), 1 + 1 + 4 + 38);
    let labeled: Vec<Rotations> = graphs.iter().flat_map(labelings).collect();
    assert_eq!(labeled.len(), 1 + 1 + 14 + 2568);
    assert_eq!(run_all(&labeled), (37797, 825));
}

/// Every placement on twelve random labelings of each of the 728 connected graphs on five numbered
/// nodes, and on every labeling in which views are equal, which random ones would miss.
#[test]
#[ignore = "takes half a minute"]
fn configurations_on_five_nodes() {
    let mut shapes = BTreeSet::new();
    for (seed, graph) in (0..).zip(connected_graphs(5)) {
        let mut dice = Dice(seed);
        shapes.extend((0..12).map(|_| {
            shape(
                &graph
                    .iter()
                    .map(|neighbours| dice.shuffled(neighbours.clone()))
                    .collect(),
            )
        }));
    }
    // Five is prime and odd, so equal views mean one class without half-edges: each pair of ports
    // is a permutation and its inverse.
    let maps = || permutations(&[0, 1, 2, 3, 4]).into_iter();
    let inverse =
        |map: &[u32], node: u32| map.iter().position(|&image| image == node).unwrap() as u32;
    for (one, other) in maps().flat_map(|one| maps().map(move |other| (one.clone(), other))) {
        for ports in [
            vec![0, 1],
            vec![0, 1, 2, 3],
            vec![0, 2, 1, 3],
            vec![0, 2, 3, 1],
        ] {
            let far = |node: u32| {
                [
                    one[node as usize],
                    inverse(&one, node),
                    other[node as usize],
                    inverse(&other, node),
                ]
            };
            let graph: Rotations = (0..5)
                .map(|node| ports.iter().map(|&port| far(node)[port]).collect())
                .collect();
            if (0..).zip(&graph).all(|(node, row)| {
                BTreeSet::from_iter(row.iter().chain([&node])).len() == row.len() + 1
            }) {
                shapes.insert(shape(&graph));
            }
        }
    }
    assert_eq!(run_all(&Vec::from_iter(shapes)), (82185, 182));
}
