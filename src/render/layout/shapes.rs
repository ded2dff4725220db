//! Graphs with a textbook shape. Each function gives `None` for any other graph.

use std::f64::consts::{PI, TAU};

use super::Skeleton;
use crate::render::geometry::{Point, point};

/// A row of nodes; a long one winds to and fro.
pub(super) fn path(graph: &Skeleton) -> Option<Vec<Point>> {
    let start = graph.neighbours.iter().position(|row| row.len() < 2)?;
    if graph.neighbours.iter().any(|row| row.len() > 2) {
        return None;
    }
    let width = (2 * graph.len() as u32).isqrt().max(8);
    let place = |index: u32| {
        let (row, column) = (index / width, index % width);
        point(
            f64::from(if row % 2 == 0 {
                column
            } else {
                width - 1 - column
            }),
            f64::from(row),
        )
    };
    Some(graph.distances(start).into_iter().map(place).collect())
}

/// A regular polygon.
pub(super) fn ring(graph: &Skeleton) -> Option<Vec<Point>> {
    if !graph.is_regular(2) {
        return None;
    }
    let mut places = vec![Point::default(); graph.len()];
    let (mut previous, mut node) = (graph.neighbours[0][1], 0);
    for index in 0..graph.len() {
        places[node] = corner(index, graph.len());
        (previous, node) = (
            node,
            *graph.neighbours[node]
                .iter()
                .find(|&&next| next != previous)?,
        );
    }
    Some(places)
}

/// Dense graphs and some circulants: the nodes in their own order round a circle.
pub(super) fn circle(graph: &Skeleton) -> Option<Vec<Point>> {
    let n = graph.len();
    let dense = n >= 7 && 10 * graph.edges.len() >= 3 * n * (n - 1);
    let circulant = || {
        graph
            .edges
            .iter()
            .all(|&[a, b]| graph.adjacent((a + 1) % n, (b + 1) % n))
    };
    // Chords to corners that lie close together would leave a node side by side.
    let row = &graph.neighbours[0];
    let well_spread = || {
        row.iter()
            .all(|a| row.iter().all(|b| a == b || 14 * a.abs_diff(*b) >= n))
    };
    (dense || (circulant() && well_spread()))
        .then(|| (0..n).map(|index| corner(index, n)).collect())
}

/// Two rows.
pub(super) fn complete_bipartite(graph: &Skeleton) -> Option<Vec<Point>> {
    let lower: Vec<bool> = graph
        .distances(0)
        .iter()
        .map(|distance| distance % 2 == 1)
        .collect();
    let sizes = [
        graph.len() - graph.neighbours[0].len(),
        graph.neighbours[0].len(),
    ];
    if graph.edges.len() != sizes[0] * sizes[1]
        || graph.edges.iter().any(|&[a, b]| lower[a] == lower[b])
    {
        return None;
    }
    let height = (0.45 * sizes[0].max(sizes[1]) as f64).max(1.4);
    let mut next = sizes.map(|size| -(size as f64) / 2.0);
    let place = |lower: bool| {
        next[usize::from(lower)] += 1.0;
        point(next[usize::from(lower)], if lower { height } else { 0.0 })
    };
    Some(lower.into_iter().map(place).collect())
}

/// A pentagon round a pentagram.
pub(super) fn petersen(graph: &Skeleton) -> Option<Vec<Point>> {
    // No other cubic graph has ten nodes within two edges of each other.
    let within_two = |node| graph.distances(node).iter().all(|&distance| distance <= 2);
    if graph.len() != 10 || !graph.is_regular(3) || !(0..10).all(within_two) {
        return None;
    }
    let (b, e) = (graph.neighbours[0][0], graph.neighbours[0][1]);
    let c = *graph.neighbours[b].iter().find(|&&node| node != 0)?;
    let d = *graph.neighbours[c]
        .iter()
        .find(|&&node| graph.adjacent(node, e))?;
    let pentagon = [0, b, c, d, e];
    let mut places = vec![Point::default(); 10];
    for (index, &outer) in pentagon.iter().enumerate() {
        let inner = *graph.neighbours[outer]
            .iter()
            .find(|node| !pentagon.contains(node))?;
        (places[outer], places[inner]) = (corner(index, 5) * 2.0, corner(index, 5) * 1.1);
    }
    Some(places)
}

/// A corner of the regular polygon that stands on one of its `count` sides of length 1.
fn corner(index: usize, count: usize) -> Point {
    let first = if count.is_multiple_of(2) { -0.5 } else { 0.0 };
    let angle = (index as f64 + first) * TAU / count as f64 - PI / 2.0;
    Point::towards(angle) * (0.5 / libm::sin(PI / count as f64))
}
