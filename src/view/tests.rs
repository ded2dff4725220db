//! The parts that agents rely on and that the public API does not show, held to the literal
//! reference.

#[allow(dead_code)] // The integration suites use the rest.
#[path = "../../tests/reference"]
pub(crate) mod reference {
    use crate::{Configuration, Edge, Network};

    pub(crate) mod sample;
    pub(crate) mod views;
    pub(crate) mod walking;
}

use reference::sample::{Dice, build, random_configuration, random_cover};
use reference::views::Views;

use super::{least_complete_identifier, refine};
use crate::Configuration;

fn samples(count: u64, max_nodes: usize) -> impl Iterator<Item = Configuration> {
    (0..count).flat_map(move |seed| {
        [
            random_configuration(seed, max_nodes),
            random_cover(seed, max_nodes),
        ]
    })
}

/// An oriented ring in which some nodes are reversed: its views part late, and differently at each
/// depth.
pub(crate) fn ring(dice: &mut Dice) -> Configuration {
    let nodes = dice.between(3, 16);
    let reversed: Vec<u32> = (0..nodes).map(|_| u32::from(dice.below(6) == 0)).collect();
    let edge = |node: usize| {
        let next = (node + 1) % nodes;
        [node as u32, reversed[node], next as u32, 1 - reversed[next]]
    };
    let agents = dice.between(2, nodes);
    build(
        nodes,
        &(0..nodes).map(edge).collect::<Vec<_>>(),
        &dice.permutation(nodes)[..agents],
    )
    .unwrap()
}

#[test]
fn the_least_identifier_is_the_references_at_every_depth() {
    let mut dice = Dice(0);
    for configuration in samples(150, 18).chain((0..200).map(|_| ring(&mut dice))) {
        let (graph, homes, marks) = (
            configuration.graph(),
            configuration.homes(),
            configuration.occupied(),
        );
        for depth in (0..24).chain([61, 62, 63, 64]) {
            let views = Views::new(&configuration, depth);
            let least = homes.iter().map(|&home| views.identifier(home)).min();
            let mut expected = homes.to_vec();
            expected.retain(|&home| Some(views.identifier(home)) == least);
            assert_eq!(
                least_complete_identifier(graph, &marks, homes, depth),
                expected,
                "{depth} {configuration:?}"
            );
        }
    }
}

#[test]
fn a_huge_depth_takes_no_longer() {
    // The way down has a period of at most 16 on these rings, so it divides 720,720.
    let mut dice = Dice(1);
    for configuration in (0..50).map(|_| ring(&mut dice)) {
        let (graph, homes, marks) = (
            configuration.graph(),
            configuration.homes(),
            configuration.occupied(),
        );
        let at = |depth| least_complete_identifier(graph, &marks, homes, depth);
        assert_eq!(at(100 + 720_720 * 10u64.pow(12)), at(100));
    }
}

#[test]
fn a_contender_counts_as_marked_at_its_root() {
    let path = build(3, &[[0, 0, 1, 0], [1, 1, 2, 0]], &[0]).unwrap();
    assert_eq!(
        least_complete_identifier(path.graph(), &path.occupied(), &[0, 2], 0),
        [0, 2]
    );
    let edge = build(2, &[[0, 0, 1, 0]], &[0]).unwrap();
    // Node 0 sees an empty neighbour, which comes first whatever its own mark.
    assert_eq!(
        least_complete_identifier(edge.graph(), &edge.occupied(), &[1, 0], 1),
        [0]
    );
}

#[test]
fn class_numbers_depend_on_the_quotient_alone() {
    let mut dice = Dice(2);
    for configuration in samples(1_000, 40) {
        let (graph, occupied) = (configuration.graph(), configuration.occupied());
        let order = dice.permutation(graph.node_count());
        let pick = |marks: &[bool], nodes: &[u32]| {
            nodes
                .iter()
                .map(|&node| marks[node as usize])
                .collect::<Vec<_>>()
        };
        for marks in [None, Some(&occupied[..])] {
            let classes = refine(graph, marks);
            let renumbered = refine(
                &graph.renumbered(&order),
                marks.map(|marks| pick(marks, &order)).as_deref(),
            );
            assert!(
                order
                    .iter()
                    .map(|&old| classes.class_of[old as usize])
                    .eq(renumbered.class_of)
            );

            let class_marks = marks.map(|marks| pick(marks, &classes.representatives()));
            let again = refine(&classes.quotient(graph), class_marks.as_deref());
            assert!(
                again.class_of.into_iter().eq(0..classes.count as u32),
                "{configuration:?}"
            );
        }
    }
}
