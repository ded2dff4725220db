//! Small moves that part what a layout of least stress leaves crowded.

use std::f64::consts::TAU;

use super::Skeleton;
use crate::render::geometry::{Point, bounds, cross};

/// How many pairs of a node and an edge the search may visit.
const WORK: usize = 60_000_000;
const DIRECTIONS: usize = 8;
/// The cosine of the least angle that two edges of one node should make, 37 degrees.
const NARROW: f64 = 0.8;

pub(super) fn relieve(graph: &Skeleton, mut places: Vec<Point>) -> Vec<Point> {
    let (low, high) = bounds(places.iter().copied());
    let area = (high.x - low.x + 1.0) * (high.y - low.y + 1.0);
    let room = (0.7 * (area / graph.len() as f64).sqrt()).min(0.8);
    separate(&mut places, room);

    let edges = graph.edges.len();
    let rounds = (WORK / (DIRECTIONS * 3 * edges * (edges + graph.len()))).min(30);
    let origins = places.clone();
    for round in 0..rounds {
        let stride = room * (0.05 + 0.45 * (rounds - 1 - round) as f64 / rounds as f64);
        for node in 0..graph.len() {
            let cost = |at: Point| {
                let drift = at.distance(origins[node]);
                crowding(graph, &places, node, at, room) + 0.4 * drift * drift
            };
            let moves =
                (0..DIRECTIONS).map(|turn| Point::towards(turn as f64 * TAU / DIRECTIONS as f64));
            let options = [places[node]]
                .into_iter()
                .chain(moves.map(|way| places[node] + way * stride));
            let best = options
                .map(|at| (cost(at), at))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            places[node] = best.map_or(places[node], |(_, at)| at);
        }
    }
    places
}

/// Pushes apart nodes that are nearer than `room`.
fn separate(places: &mut [Point], room: f64) {
    for _ in 0..40 {
        for a in 0..places.len() {
            for b in 0..a {
                let gap = places[a] - places[b];
                if gap.dot(gap) < room * room {
                    let shift = (gap.unit() * room - gap) * 0.5;
                    (places[a], places[b]) = (places[a] + shift, places[b] - shift);
                }
            }
        }
    }
}

/// How hard `node` and its edges would be to read with the node at `at`; 0 if they are clear.
fn crowding(graph: &Skeleton, places: &[Point], node: usize, at: Point, room: f64) -> f64 {
    let lack = |has: f64, wanted: f64| {
        if has < wanted {
            (1.0 - has / wanted) * (1.0 - has / wanted)
        } else {
            0.0
        }
    };
    let narrow = |apex: Point, a: Point, b: Point| {
        lack(1.0 - (a - apex).unit().dot((b - apex).unit()), 1.0 - NARROW)
    };
    let others = || (0..graph.len()).filter(|&other| other != node);
    let far_edges = || {
        graph
            .edges
            .iter()
            .filter(|edge| !edge.contains(&node))
            .map(|edge| edge.map(|end| places[end]))
    };

    let mut cost: f64 = others()
        .map(|other| 12.0 * lack(at.distance(places[other]), room))
        .sum();
    cost += far_edges()
        .map(|[a, b]| 2.0 * lack(at.distance_to_segment(a, b), room / 2.0))
        .sum::<f64>();
    for &neighbour in &graph.neighbours[node] {
        let end = places[neighbour];
        cost += 12.0 * lack(at.distance(end), 0.9);
        for other in others().filter(|&other| other != neighbour) {
            cost += 2.0 * lack(places[other].distance_to_segment(at, end), room / 2.0);
        }
        for &other in graph.neighbours[node]
            .iter()
            .filter(|&&other| other < neighbour)
        {
            cost += narrow(at, end, places[other]);
        }
        for &other in graph.neighbours[neighbour]
            .iter()
            .filter(|&&other| other != node)
        {
            cost += narrow(end, at, places[other]);
        }
        cost += 0.1 * far_edges().filter(|&edge| cross([at, end], edge)).count() as f64;
    }
    cost
}
