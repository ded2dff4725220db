//! Small moves that part what a layout of least stress leaves crowded.

use std::f64::consts::TAU;

use super::graph::LayoutGraph;
use crate::render::geometry::{Point, bounds, cross};
use crate::{Progress, Result};

/// How many pairs of a node and an edge the search may visit.
const MAX_WORK: usize = 60_000_000;
const MAX_ROUNDS: usize = 30;
const SEPARATION_ROUNDS: usize = 40;
const DIRECTIONS: usize = 8;
/// The cosine of the least angle that two edges of one node should make, 37 degrees.
const NARROW: f64 = 0.8;
const MIN_EDGE_LENGTH: f64 = 0.9;

// What each flaw costs at its worst. A narrow angle costs 1.
const CLOSE_NODES_COST: f64 = 12.0;
const NODE_NEAR_EDGE_COST: f64 = 2.0;
const CROSSING_COST: f64 = 0.1;
/// For each square of the distance from where a node began.
const DRIFT_COST: f64 = 0.4;

/// Moves each node in turn to where it is least crowded, in strides that get shorter.
pub(super) fn reduce(
    graph: &LayoutGraph,
    mut places: Vec<Point>,
    progress: &Progress,
) -> Result<Vec<Point>> {
    let room = room_per_node(&places);
    for _ in 0..SEPARATION_ROUNDS {
        progress.check()?;
        separate(&mut places, room);
    }

    let edges = graph.edges.len();
    let work_per_round = DIRECTIONS * 3 * edges * (edges + graph.len());
    let rounds = (MAX_WORK / work_per_round).min(MAX_ROUNDS);
    let origins = places.clone();
    for rounds_left in (0..rounds).rev() {
        let stride = room * (0.05 + 0.45 * rounds_left as f64 / rounds as f64);
        for node in 0..graph.len() {
            progress.check()?;
            let cost = |at: Point| {
                let drift = at.distance(origins[node]);
                crowding(graph, &places, node, at, room) + DRIFT_COST * drift * drift
            };
            places[node] = cheapest_place(places[node], stride, cost);
        }
    }
    Ok(places)
}

/// The distance that nodes should keep: most of what an even spread would leave them.
fn room_per_node(places: &[Point]) -> f64 {
    let (low, high) = bounds(places.iter().copied());
    let area = (high.x - low.x + 1.0) * (high.y - low.y + 1.0);
    (0.7 * (area / places.len() as f64).sqrt()).min(0.8)
}

/// `start`, or a place one `stride` from it that costs less.
fn cheapest_place(start: Point, stride: f64, cost: impl Fn(Point) -> f64) -> Point {
    let mut best = start;
    let mut least_cost = cost(start);
    for direction in 0..DIRECTIONS {
        let at = start + Point::towards(direction as f64 * TAU / DIRECTIONS as f64) * stride;
        let cost = cost(at);
        if cost < least_cost {
            best = at;
            least_cost = cost;
        }
    }
    best
}

/// Pushes apart nodes that are nearer than `room`.
fn separate(places: &mut [Point], room: f64) {
    for a in 0..places.len() {
        for b in 0..a {
            let gap = places[a] - places[b];
            if gap.dot(gap) < room * room {
                let shift = (gap.unit() * room - gap) * 0.5;
                places[a] = places[a] + shift;
                places[b] = places[b] - shift;
            }
        }
    }
}

/// How hard `node` and its edges would be to read with the node at `at`; 0 if they are clear.
fn crowding(graph: &LayoutGraph, places: &[Point], node: usize, at: Point, room: f64) -> f64 {
    let others = || (0..graph.len()).filter(|&other| other != node);
    let far_edges = || {
        let edges = graph.edges.iter().filter(|edge| !edge.contains(&node));
        edges.map(|edge| edge.map(|end| places[end]))
    };
    let near_node = |other: usize| CLOSE_NODES_COST * shortfall(at.distance(places[other]), room);
    let near_edge = |at: Point, [from, to]: [Point; 2]| {
        NODE_NEAR_EDGE_COST * shortfall(at.distance_to_segment(from, to), room / 2.0)
    };

    let mut cost: f64 = others().map(near_node).sum();
    cost += far_edges().map(|edge| near_edge(at, edge)).sum::<f64>();
    for &neighbour in &graph.neighbours[node] {
        let end = places[neighbour];
        cost += CLOSE_NODES_COST * shortfall(at.distance(end), MIN_EDGE_LENGTH);
        for other in others().filter(|&other| other != neighbour) {
            cost += near_edge(places[other], [at, end]);
        }
        for &other in &graph.neighbours[node] {
            if other < neighbour {
                cost += narrowness(at, end, places[other]);
            }
        }
        for &other in &graph.neighbours[neighbour] {
            if other != node {
                cost += narrowness(end, at, places[other]);
            }
        }
        let crossings = far_edges().filter(|&edge| cross([at, end], edge)).count();
        cost += CROSSING_COST * crossings as f64;
    }
    cost
}

/// The square of the share of `wanted` that is missing.
fn shortfall(has: f64, wanted: f64) -> f64 {
    if has >= wanted {
        return 0.0;
    }
    let missing = 1.0 - has / wanted;
    missing * missing
}

/// The cost of the angle at `apex` between the lines to `a` and `b`.
fn narrowness(apex: Point, a: Point, b: Point) -> f64 {
    let cosine = (a - apex).unit().dot((b - apex).unit());
    shortfall(1.0 - cosine, 1.0 - NARROW)
}
