//! Layouts in which the distance between two nodes is close to their distance in the graph.
//!
//! Stochastic gradient descent (Zheng, Pawar and Goodman) finds the rough shape, and stress
//! majorization (Gansner, Koren and North) settles it. A round of either takes O(n²) time.

use super::graph::LayoutGraph;
use crate::render::geometry::{Point, bounds, cross, point};
use crate::seeded::{Purpose, Seeded};
use crate::{Progress, Result};

/// How many pairs of nodes each of the two methods may visit.
const MAX_WORK: usize = 24_000_000;
/// All attempts together lay out about this many edges.
const EDGES_OF_ALL_ATTEMPTS: usize = 2_000;
const MAX_ATTEMPTS: usize = 12;
const MIN_DESCENT_ROUNDS: usize = 10;
const MAX_DESCENT_ROUNDS: usize = 30;
/// The step size of the last round of descent.
const LAST_STEP: f64 = 0.05;
const MAX_MAJORIZATION_ROUNDS: usize = 200;
/// How many edges are tried as the level one.
const MAX_ROTATIONS: usize = 100;

/// The best of a few attempts, turned to suit a landscape page.
pub(super) fn layout(graph: &LayoutGraph, progress: &Progress) -> Result<Vec<Point>> {
    let distances = all_distances(graph, progress)?;
    let attempts = (EDGES_OF_ALL_ATTEMPTS / graph.edges.len()).clamp(1, MAX_ATTEMPTS);
    let mut best = Vec::new();
    let mut fewest_crossings = usize::MAX;
    for seed in 0..attempts as u64 {
        let rough = descend(&distances, seed, progress)?;
        let places = majorize(&distances, rough, MAX_WORK / attempts, progress)?;
        let crossings = crossings(graph, &places, progress)?;
        if crossings < fewest_crossings {
            best = places;
            fewest_crossings = crossings;
        }
    }
    Ok(upright(graph, &best))
}

/// The layout of least stress that is nearest to `places`.
pub(super) fn improve(
    graph: &LayoutGraph,
    places: Vec<Point>,
    progress: &Progress,
) -> Result<Vec<Point>> {
    let distances = all_distances(graph, progress)?;
    let places = majorize(&distances, places, MAX_WORK, progress)?;
    Ok(upright(graph, &places))
}

fn all_distances(graph: &LayoutGraph, progress: &Progress) -> Result<Vec<Vec<u32>>> {
    let mut distances = Vec::new();
    for node in 0..graph.len() {
        progress.check()?;
        distances.push(graph.distances(node));
    }
    Ok(distances)
}

#[derive(Clone, Copy)]
struct PairDistance {
    nodes: [u32; 2],
    distance: u32,
}

fn descend(distances: &[Vec<u32>], seed: u64, progress: &Progress) -> Result<Vec<Point>> {
    let mut random = Seeded::new(seed, Purpose::Search);
    // From 0 to about 1.
    let mut coordinate = || random.below(1 << 20) as f64 * 1e-6;
    let mut places = Vec::new();
    let mut pairs = Vec::new();
    for (a, row) in (0..).zip(distances) {
        places.push(point(coordinate(), coordinate()));
        for (b, &distance) in (0..a).zip(row) {
            let nodes = [a, b];
            pairs.push(PairDistance { nodes, distance });
        }
    }
    random.shuffle(&mut pairs);
    let diameter = f64::from(pairs.iter().map(|pair| pair.distance).max().unwrap_or(1));
    let rounds = (MAX_WORK / pairs.len()).clamp(MIN_DESCENT_ROUNDS, MAX_DESCENT_ROUNDS);
    let mut step = diameter * diameter;
    let cooling = libm::pow(LAST_STEP / step, 1.0 / (rounds - 1) as f64);
    for _ in 0..rounds {
        progress.check()?;
        for pair in &pairs {
            let [a, b] = pair.nodes.map(|node| node as usize);
            let wanted = f64::from(pair.distance);
            let gap = places[a] - places[b];
            let shift = (gap - gap.unit() * wanted) * ((step / (wanted * wanted)).min(1.0) / 2.0);
            places[a] = places[a] - shift;
            places[b] = places[b] + shift;
        }
        step *= cooling;
    }
    Ok(places)
}

fn majorize(
    distances: &[Vec<u32>],
    mut places: Vec<Point>,
    work: usize,
    progress: &Progress,
) -> Result<Vec<Point>> {
    let rounds = (work / (places.len() * places.len())).min(MAX_MAJORIZATION_ROUNDS);
    for _ in 0..rounds {
        progress.check()?;
        for (node, row) in distances.iter().enumerate() {
            let mut sum = Point::default();
            let mut weights = 0.0;
            for (&other, &wanted) in places.iter().zip(row).filter(|&(_, &wanted)| wanted > 0) {
                let weight = 1.0 / f64::from(wanted * wanted);
                sum = sum + (other + (places[node] - other).unit() * f64::from(wanted)) * weight;
                weights += weight;
            }
            places[node] = sum * (1.0 / weights);
        }
    }
    Ok(places)
}

fn crossings(graph: &LayoutGraph, places: &[Point], progress: &Progress) -> Result<usize> {
    let mut earlier = Vec::new();
    let mut count = 0;
    for edge in &graph.edges {
        progress.check()?;
        let line = edge.map(|node| places[node]);
        count += earlier.iter().filter(|&&other| cross(line, other)).count();
        earlier.push(line);
    }
    Ok(count)
}

/// Turns the layout so that one edge is level and the whole is low and wide.
fn upright(graph: &LayoutGraph, places: &[Point]) -> Vec<Point> {
    let turned = |&[a, b]: &[usize; 2]| -> Vec<Point> {
        let level = (places[b] - places[a]).unit();
        let turn = |at: &Point| point(at.dot(level), -at.dot(level.normal()));
        places.iter().map(turn).collect()
    };
    // Width counts a fifth as much as height. Rounding lets the first of equal layouts win.
    let cost = |places: &Vec<Point>| {
        let (low, high) = bounds(places.iter().copied());
        (1000.0 * (high.y - low.y + 0.2 * (high.x - low.x))) as u64
    };
    let rotations = graph.edges.iter().take(MAX_ROTATIONS).map(turned);
    rotations.min_by_key(cost).unwrap_or_default()
}
