//! Graphs with a textbook shape. Each function gives `None` for any other graph.

use std::f64::consts::{PI, TAU};

use super::graph::LayoutGraph;
use crate::render::geometry::{Point, point};

/// A path winds only if it has more nodes than this.
const MIN_ROW_LENGTH: u32 = 8;
/// A dense graph has at least this many nodes, and this many tenths of all possible edges.
const MIN_DENSE_NODES: usize = 7;
const MIN_DENSE_TENTHS: usize = 6;
/// The neighbours of a node on a circle are at least one such part of the circle apart.
const CIRCLE_PARTS: usize = 14;

/// A row of nodes; a long one winds to and fro.
pub(super) fn path(graph: &LayoutGraph) -> Option<Vec<Point>> {
    let start = graph.neighbours.iter().position(|row| row.len() < 2)?;
    if graph.neighbours.iter().any(|row| row.len() > 2) {
        return None;
    }
    let width = (2 * graph.len() as u32).isqrt().max(MIN_ROW_LENGTH);
    let place = |index: u32| {
        let row = index / width;
        let along = index % width;
        let column = if row.is_multiple_of(2) {
            along
        } else {
            width - 1 - along
        };
        point(column.into(), row.into())
    };
    Some(graph.distances(start).into_iter().map(place).collect())
}

/// A regular polygon.
pub(super) fn ring(graph: &LayoutGraph) -> Option<Vec<Point>> {
    if !graph.is_regular(2) {
        return None;
    }
    let mut places = vec![Point::default(); graph.len()];
    let mut node = 0;
    let mut previous = graph.neighbours[node][1];
    for index in 0..graph.len() {
        places[node] = corner(index, graph.len());
        let next = graph.find_neighbour(node, |next| next != previous)?;
        previous = node;
        node = next;
    }
    Some(places)
}

/// Dense graphs and some circulants: the nodes in their own order round a circle.
pub(super) fn circle(graph: &LayoutGraph) -> Option<Vec<Point>> {
    let n = graph.len();
    let pairs = n * (n - 1) / 2;
    let is_dense = n >= MIN_DENSE_NODES && 10 * graph.edges.len() >= MIN_DENSE_TENTHS * pairs;
    if !is_dense && !is_well_spread_circulant(graph) {
        return None;
    }
    Some((0..n).map(|index| corner(index, n)).collect())
}

fn is_well_spread_circulant(graph: &LayoutGraph) -> bool {
    let n = graph.len();
    let turns_into_edge = |&[a, b]: &[usize; 2]| graph.adjacent((a + 1) % n, (b + 1) % n);
    // Chords to corners that lie close together would leave a node side by side.
    let are_apart = |a: usize, b: usize| a == b || CIRCLE_PARTS * a.abs_diff(b) >= n;
    let row = &graph.neighbours[0];
    graph.edges.iter().all(turns_into_edge)
        && row.iter().all(|&a| row.iter().all(|&b| are_apart(a, b)))
}

/// Two rows.
pub(super) fn complete_bipartite(graph: &LayoutGraph) -> Option<Vec<Point>> {
    let distances = graph.distances(0);
    let is_lower = |node: usize| distances[node] % 2 == 1;
    let lower_count = graph.neighbours[0].len();
    let upper_count = graph.len() - lower_count;
    let joins_rows = |&[a, b]: &[usize; 2]| is_lower(a) != is_lower(b);
    if graph.edges.len() != upper_count * lower_count || !graph.edges.iter().all(joins_rows) {
        return None;
    }
    // Long rows lie further apart, so that their edges part clearly.
    let height = (0.45 * upper_count.max(lower_count) as f64).max(1.4);
    let mut upper = point(-(upper_count as f64) / 2.0, 0.0);
    let mut lower = point(-(lower_count as f64) / 2.0, height);
    let mut places = Vec::new();
    for node in 0..graph.len() {
        let last_in_row = if is_lower(node) {
            &mut lower
        } else {
            &mut upper
        };
        last_in_row.x += 1.0;
        places.push(*last_in_row);
    }
    Some(places)
}

/// A pentagon round a pentagram.
pub(super) fn petersen(graph: &LayoutGraph) -> Option<Vec<Point>> {
    // No other cubic graph has ten nodes within two edges of each other.
    let within_two = |node| graph.distances(node).iter().all(|&distance| distance <= 2);
    if graph.len() != 10 || !graph.is_regular(3) || !(0..10).all(within_two) {
        return None;
    }
    let b = graph.neighbours[0][0];
    let e = graph.neighbours[0][1];
    let c = graph.find_neighbour(b, |node| node != 0)?;
    let d = graph.find_neighbour(c, |node| graph.adjacent(node, e))?;
    let pentagon = [0, b, c, d, e];
    let mut places = vec![Point::default(); 10];
    for (index, &outer) in pentagon.iter().enumerate() {
        let inner = graph.find_neighbour(outer, |node| !pentagon.contains(&node))?;
        places[outer] = corner(index, 5) * 2.0;
        places[inner] = corner(index, 5) * 1.1;
    }
    Some(places)
}

/// A corner of the regular polygon that stands on one of its `count` sides of length 1.
fn corner(index: usize, count: usize) -> Point {
    let first = if count.is_multiple_of(2) { -0.5 } else { 0.0 };
    let angle = (index as f64 + first) * TAU / count as f64 - PI / 2.0;
    Point::towards(angle) * (0.5 / libm::sin(PI / count as f64))
}
