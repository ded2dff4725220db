//! Layouts in which the distance between two nodes is close to their distance in the graph.
//!
//! Stochastic gradient descent (Zheng, Pawar and Goodman) finds the rough shape, and stress
//! majorization (Gansner, Koren and North) settles it. A round of either takes O(n²) time.

use super::Skeleton;
use crate::render::geometry::{Point, bounds, cross, point};
use crate::seeded::{Purpose, Seeded};

/// How many pairs of nodes each of the two methods may visit.
const WORK: usize = 24_000_000;

/// The best of a few attempts, turned to suit a landscape page.
pub(super) fn layout(graph: &Skeleton) -> Vec<Point> {
    let distances = all_distances(graph);
    let attempts = (2_000 / graph.edges.len()).clamp(1, 12);
    let attempt = |seed| majorize(&distances, descend(&distances, seed), WORK / attempts);
    let best = (0..attempts as u64)
        .map(attempt)
        .min_by_key(|places| crossings(graph, places));
    upright(graph, &best.unwrap_or_default())
}

/// The layout of least stress that is nearest to `places`.
pub(super) fn improve(graph: &Skeleton, places: Vec<Point>) -> Vec<Point> {
    upright(graph, &majorize(&all_distances(graph), places, WORK))
}

fn all_distances(graph: &Skeleton) -> Vec<Vec<u32>> {
    (0..graph.len()).map(|node| graph.distances(node)).collect()
}

fn descend(distances: &[Vec<u32>], seed: u64) -> Vec<Point> {
    let n = distances.len();
    let mut random = Seeded::new(seed, Purpose::Search);
    let mut places: Vec<Point> = (0..n)
        .map(|_| point(random.below(1 << 20) as f64, random.below(1 << 20) as f64) * 1e-6)
        .collect();
    let mut pairs: Vec<[u32; 3]> = (0..n)
        .flat_map(|a| (0..a).map(move |b| [a as u32, b as u32, distances[a][b]]))
        .collect();
    random.shuffle(&mut pairs);
    let diameter = f64::from(pairs.iter().map(|pair| pair[2]).max().unwrap_or(1));
    let rounds = (WORK / pairs.len()).clamp(10, 30);
    let mut step = diameter * diameter;
    let cooling = libm::pow(0.05 / step, 1.0 / (rounds - 1) as f64);
    for _ in 0..rounds {
        for &[a, b, wanted] in &pairs {
            let (a, b, wanted) = (a as usize, b as usize, f64::from(wanted));
            let gap = places[a] - places[b];
            let shift = (gap - gap.unit() * wanted) * ((step / (wanted * wanted)).min(1.0) / 2.0);
            (places[a], places[b]) = (places[a] - shift, places[b] + shift);
        }
        step *= cooling;
    }
    places
}

fn majorize(distances: &[Vec<u32>], mut places: Vec<Point>, work: usize) -> Vec<Point> {
    for _ in 0..(work / (places.len() * places.len())).min(200) {
        for (node, row) in distances.iter().enumerate() {
            let (mut sum, mut weights) = (Point::default(), 0.0);
            for (&other, &wanted) in places.iter().zip(row).filter(|&(_, &wanted)| wanted > 0) {
                let weight = 1.0 / f64::from(wanted * wanted);
                sum = sum + (other + (places[node] - other).unit() * f64::from(wanted)) * weight;
                weights += weight;
            }
            places[node] = sum * (1.0 / weights);
        }
    }
    places
}

fn crossings(graph: &Skeleton, places: &[Point]) -> usize {
    let lines: Vec<[Point; 2]> = graph
        .edges
        .iter()
        .map(|edge| edge.map(|node| places[node]))
        .collect();
    (0..lines.len())
        .map(|one| {
            lines[..one]
                .iter()
                .filter(|&&other| cross(lines[one], other))
                .count()
        })
        .sum()
}

/// Turns the layout so that one edge is level and the whole is low and wide.
fn upright(graph: &Skeleton, places: &[Point]) -> Vec<Point> {
    let turned = |&[a, b]: &[usize; 2]| -> Vec<Point> {
        let level = (places[b] - places[a]).unit();
        places
            .iter()
            .map(|at| point(at.dot(level), -at.dot(level.normal())))
            .collect()
    };
    let bulk = |places: &Vec<Point>| {
        let (low, high) = bounds(places.iter().copied());
        (1000.0 * (high.y - low.y + 0.2 * (high.x - low.x))) as u64
    };
    graph
        .edges
        .iter()
        .take(100)
        .map(turned)
        .min_by_key(bulk)
        .unwrap_or_default()
}
