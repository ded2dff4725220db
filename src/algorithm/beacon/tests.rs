//! The mapper, the patrols and the tours, driven without an engine over known graphs.

use std::sync::Arc;

use super::map::{ColouredMap, NodeLook};
use super::mapper::{Mapper, MapperAction};
use super::note::BeaconNote;
use super::palette::Palette;
use super::patrol::PatrolSchedule;
use super::random::SplitMix;
use super::seat::{Appointment, BeaconState};
use super::tour::tour;
use super::wanderer::Wanderer;
use crate::algorithm::{Action, Side, Way};
use crate::graph::{Node, PortGraph, Step};
use crate::view::refine;
use crate::view::tests::reference::sample::{random_configuration, random_cover};

/// Random graphs, and covers, which have many equal views.
fn sample(seed: u64, max_nodes: usize) -> PortGraph {
    let config = if seed.is_multiple_of(3) {
        random_configuration(seed, max_nodes)
    } else {
        random_cover(seed, max_nodes)
    };
    config.graph().clone()
}

/// All beacons here have one note, as twins do.
fn look(graph: &PortGraph, node: Node, has_beacon: bool) -> NodeLook {
    let note = has_beacon.then(|| Arc::new(BeaconNote::new(vec![Way::default()])));
    Palette::default().look(graph.degree(node) as u32, note.iter())
}

/// Maps `graph` from node 0. Returns the map, the node where the agent ends, and its moves.
fn map(
    graph: &PortGraph,
    bound: u64,
    has_beacon: impl Fn(Node, u64) -> bool,
) -> (ColouredMap, Node, u64) {
    let mut mapper = Mapper::for_scout(
        look(graph, 0, has_beacon(0, 0)),
        bound,
        SplitMix::new(bound),
    );
    let (mut node, mut moves) = (0, 0);
    loop {
        match mapper.next(0) {
            MapperAction::Done(map) => return (map, node, moves),
            MapperAction::Go(exit) => {
                let far = graph.cross(node, exit);
                (node, moves) = (far.node, moves + 1);
                mapper.arrive(
                    Step::new(exit, far.port),
                    look(graph, node, has_beacon(node, moves)),
                );
            }
        }
    }
}

/// Whether `map` is the quotient of `graph` with these `beacons`, for an agent at `node`.
fn is_quotient(map: &ColouredMap, graph: &PortGraph, node: Node, beacons: &[bool]) -> bool {
    let classes = refine(graph, Some(beacons));
    let from_here = |graph: &PortGraph, root: Node, look: &dyn Fn(Node) -> NodeLook| {
        let order = graph.breadth_first(root);
        (
            graph.renumbered(&order),
            order.into_iter().map(look).collect::<Vec<NodeLook>>(),
        )
    };
    let look_of_class = |class: Node| {
        let member = classes.representatives()[class as usize];
        look(graph, member, beacons[member as usize])
    };
    from_here(&map.graph, map.here, &|node| map.looks[node as usize])
        == from_here(
            &classes.quotient(graph),
            classes.class_of[node as usize],
            &look_of_class,
        )
}

#[test]
fn the_map_is_the_quotient_of_the_coloured_graph() {
    let mut by_chance = 0;
    for seed in 0..200 {
        let graph = sample(seed, 12);
        let beacons: Vec<bool> = graph
            .nodes()
            .map(|node| seed >> (node % 5) & 3 == 3)
            .collect();
        let bound = graph.node_count() as u64 + seed % 4;
        let (map, node, _) = map(&graph, bound, |node, _| beacons[node as usize]);
        assert!(is_quotient(&map, &graph, node, &beacons), "seed {seed}");
        by_chance += u32::from(!map.is_certain);
    }
    assert!((5..100).contains(&by_chance), "{by_chance}");
}

/// One walk of the tree may see one node before its beacon sits down and another after, or one node
/// as two.
#[test]
fn beacons_that_sit_down_between_two_visits_to_their_nodes_spoil_no_map() {
    for seed in 0..30 {
        let graph = sample(seed, 6);
        let bound = graph.node_count() as u64 + seed % 5 / 4;
        let before: Vec<bool> = graph.nodes().map(|node| node == 0).collect();
        let (_, _, moves) = map(&graph, bound, |node, _| node == 0);
        let pairs = graph
            .nodes()
            .skip(1)
            .flat_map(|one| (1..=one).map(move |other| [one, other]));
        for (seats, moment) in
            pairs.flat_map(|seats| (1..moves.min(60)).map(move |moment| (seats, moment)))
        {
            let after: Vec<bool> = graph
                .nodes()
                .map(|node| node == 0 || seats.contains(&node))
                .collect();
            let (map, node, _) = map(
                &graph,
                bound,
                |node, now| if now < moment { &before } else { &after }[node as usize],
            );
            let held_once =
                is_quotient(&map, &graph, node, &before) || is_quotient(&map, &graph, node, &after);
            assert!(held_once, "seed {seed}, nodes {seats:?} at move {moment}");
        }
    }
}

#[test]
fn a_wanderer_passes_every_node_as_often_as_a_scout_counts_on() {
    let ring = |size: u32| {
        let end = |node: u32, port: u32| crate::graph::End {
            node: node % size,
            port,
        };
        PortGraph::from_rows((0..size).map(|node| [end(node + 1, 1), end(node + size - 1, 0)]))
    };
    for (seed, graph) in (0..).zip((0..20).map(|seed| sample(seed, 16)).chain([ring(40)])) {
        let bound = graph.node_count() as u64;
        let schedule = PatrolSchedule::new(bound, seed);
        let wait_for = |seat: Node| {
            let looks = graph
                .nodes()
                .map(|node| look(&graph, node, node == seat))
                .collect();
            schedule.steps_until_found(&ColouredMap {
                graph: graph.clone(),
                looks,
                here: 0,
                is_certain: true,
            })
        };
        let waits: Vec<u64> = graph.nodes().map(wait_for).collect();
        let mut deadlines = waits.clone();
        let (mut wanderer, mut node) = (Wanderer::new(graph.degree(0) as u32, bound, seed), 0);
        for moves in 1..30_000 {
            let Action::Go(exit) = wanderer.decide(graph.degree(node) as u32) else {
                break;
            };
            let far = graph.cross(node, exit);
            wanderer.arrive(Step::new(exit, far.port));
            node = far.node;
            deadlines[node as usize] = moves + waits[node as usize];
            assert!(
                deadlines.iter().all(|&deadline| deadline > moves),
                "seed {seed}, move {moves}"
            );
        }
    }
}

#[test]
fn a_tour_is_closed_takes_every_edge_and_none_more_than_twice() {
    for seed in 0..300 {
        let real = sample(seed, 20);
        // Quotients have loops, parallel edges and half-edges.
        for graph in [refine(&real, None).quotient(&real), real] {
            let start = seed as Node % graph.node_count() as Node;
            let (mut node, mut uses) = (start, vec![0; graph.port_count()]);
            for step in tour(&graph, start) {
                let next = graph.step(node, step).unwrap();
                uses[graph
                    .port_index(node, step.exit)
                    .min(graph.port_index(next, step.entry))] += 1;
                node = next;
            }
            assert_eq!(node, start);
            assert!(
                graph.edges().all(
                    |(near, _)| (1..=2).contains(&uses[graph.port_index(near.node, near.port)])
                )
            );
        }
    }
}

fn way(steps: &[(u32, u32)]) -> Way {
    let mut way = Way::default();
    way.extend(steps.iter().map(|&(exit, entry)| Step::new(exit, entry)));
    way
}

#[test]
fn colours_are_equal_only_if_their_notes_are() {
    let [one, colliding, third] = [
        vec![way(&[])],
        vec![way(&[]), way(&[(0, 0)])],
        vec![way(&[(1, 1)])],
    ]
    .map(|ways| Arc::new(BeaconNote::new(ways)));
    assert_eq!(one.weak_hash(), colliding.weak_hash());

    let mut palette = Palette::default();
    let mut look = |notes: &[&Arc<BeaconNote>]| palette.look(2, notes.iter().copied());
    assert_ne!(look(&[&one]), look(&[&colliding]));
    assert_ne!(look(&[&one, &third]), look(&[&colliding, &third]));
    assert_eq!(look(&[&one, &colliding]), look(&[&colliding, &one]));
    let twin = Arc::new(BeaconNote::clone(&colliding));
    assert_eq!(look(&[&twin]), look(&[&colliding]));
}

#[test]
fn agents_whose_ranks_collide_are_told_apart_by_their_ways() {
    let [one, mut other] = [0, 1].map(|exit| {
        let mut wanderer = Wanderer::new(2, 4, 0);
        wanderer.arrive(Step::new(exit, exit));
        wanderer
    });
    other.rank = one.rank;
    assert_ne!(one.outranks(&other), other.outranks(&one));

    let seated = [&one, &other].map(|it| BeaconState::new(it, std::iter::empty(), None));
    let appointment = Appointment::new(one.way(), None, Side::AtNode);
    assert!(appointment.is_kept(seated[..1].iter()));
    assert!(!appointment.is_kept(seated[1..].iter()));
}
