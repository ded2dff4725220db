//! Grids, tori and hypercubes, under any numbering. Each function gives `None` for any other graph.

use std::collections::BTreeSet;
use std::f64::consts::FRAC_PI_4;

use super::graph::LayoutGraph;
use crate::render::geometry::{Point, point};

/// A torus leaves room between its rows for the edges that wrap round.
const TORUS_SPACING: f64 = 1.4;

/// Rows and columns. The distances from two neighbouring corners give the coordinates.
pub(super) fn grid(graph: &LayoutGraph) -> Option<Vec<Point>> {
    let corners: Vec<usize> = (0..graph.len())
        .filter(|&node| graph.neighbours[node].len() == 2)
        .collect();
    let [origin, mut others @ ..] = <[usize; 4]>::try_from(corners).ok()?;
    let from_origin = graph.distances(origin);
    others.sort_by_key(|&corner| from_origin[corner]);
    let height = from_origin[others[0]] + 1;
    let width = from_origin[others[1]] + 1;
    let from_end_of_row = graph.distances(others[1]);
    let mut cells = Vec::new();
    for node in 0..graph.len() {
        let column = (from_origin[node] + width - 1 - from_end_of_row[node]) / 2;
        cells.push([column, from_origin[node].saturating_sub(column)]);
    }
    let neighbouring = |[x, y]: [u32; 2], [u, v]: [u32; 2]| x.abs_diff(u) + y.abs_diff(v) == 1;
    let fits = graph.edges.len() as u32 == 2 * width * height - width - height
        && graph
            .edges
            .iter()
            .all(|&[a, b]| neighbouring(cells[a], cells[b]));
    if fits { lattice(&cells, 1.0) } else { None }
}

/// Rows and columns; the edges that wrap round are bent later, as they would run through nodes.
pub(super) fn torus(graph: &LayoutGraph) -> Option<Vec<Point>> {
    let &[a, b, c, d] = &graph.neighbours[0][..] else {
        return None;
    };
    if !graph.is_regular(4) {
        return None;
    }
    // Any of the other three neighbours may lie opposite the first.
    [[a, b, c, d], [a, c, b, d], [a, d, b, c]]
        .into_iter()
        .find_map(|around| torus_from(graph, TorusNode { node: 0, around }))
}

fn torus_from(graph: &LayoutGraph, origin: TorusNode) -> Option<Vec<Point>> {
    let mut cells = vec![None; graph.len()];
    for (y, first) in (0..).zip(origin.turned().lap(graph)?) {
        for (x, TorusNode { node, .. }) in (0..).zip(first.turned().lap(graph)?) {
            if cells[node].is_some() {
                return None;
            }
            cells[node] = Some([x, y]);
        }
    }
    let cells: Vec<[u32; 2]> = cells.into_iter().collect::<Option<_>>()?;
    let in_line = |&[a, b]: &[usize; 2]| cells[a][0] == cells[b][0] || cells[a][1] == cells[b][1];
    if !graph.edges.iter().all(in_line) {
        return None;
    }
    lattice(&cells, TORUS_SPACING)
}

/// A node of a torus with its neighbours ahead, behind and on either side.
#[derive(Clone, Copy)]
struct TorusNode {
    node: usize,
    around: [usize; 4],
}

impl TorusNode {
    fn turned(self) -> Self {
        let [ahead, behind, left, right] = self.around;
        Self {
            around: [left, right, ahead, behind],
            ..self
        }
    }

    /// The nodes straight ahead, until the walk is back here.
    fn lap(self, graph: &LayoutGraph) -> Option<Vec<Self>> {
        let mut lap = vec![self];
        while lap.len() <= graph.len() {
            let last = *lap.last()?;
            let behind = last.node;
            let [node, _, left, right] = last.around;
            if node == self.node {
                return Some(lap);
            }
            let beside = |side| {
                graph.find_neighbour(node, |next| next != behind && graph.adjacent(next, side))
            };
            let left = beside(left)?;
            let right = beside(right)?;
            let ahead =
                graph.find_neighbour(node, |next| ![behind, left, right].contains(&next))?;
            lap.push(Self {
                node,
                around: [ahead, behind, left, right],
            });
        }
        None
    }
}

/// The places of `cells`, if they fill a rectangle with one node each. Its long side is level.
fn lattice(cells: &[[u32; 2]], spacing: f64) -> Option<Vec<Point>> {
    let columns = cells.iter().map(|&[x, _]| u128::from(x) + 1).max()?;
    let rows = cells.iter().map(|&[_, y]| u128::from(y) + 1).max()?;
    if columns * rows != cells.len() as u128 || !all_differ(cells) {
        return None;
    }
    let place = |&[x, y]: &[u32; 2]| {
        if rows >= columns {
            point(y.into(), x.into()) * spacing
        } else {
            point(x.into(), y.into()) * spacing
        }
    };
    Some(cells.iter().map(place).collect())
}

fn all_differ<T: Ord>(items: &[T]) -> bool {
    items.iter().collect::<BTreeSet<_>>().len() == items.len()
}

/// A parallel projection, with one direction for each dimension.
pub(super) fn hypercube(graph: &LayoutGraph) -> Option<Vec<Point>> {
    let dimensions = graph.len().ilog2() as usize;
    if !graph.len().is_power_of_two() || !graph.is_regular(dimensions) {
        return None;
    }
    // A node has a coordinate set if that neighbour of node 0 is nearer to it than node 0 is.
    let from_origin = graph.distances(0);
    let mut bits = vec![0u32; graph.len()];
    let mut places = vec![Point::default(); graph.len()];
    for (dimension, &neighbour) in graph.neighbours[0].iter().enumerate() {
        for (node, distance) in graph.distances(neighbour).into_iter().enumerate() {
            if distance < from_origin[node] {
                bits[node] |= 1 << dimension;
                places[node] = places[node] + direction(dimension, dimensions);
            }
        }
    }
    let flips_one_bit = |&[a, b]: &[usize; 2]| (bits[a] ^ bits[b]).is_power_of_two();
    let fits = all_differ(&bits) && graph.edges.iter().all(flips_one_bit);
    fits.then_some(places)
}

/// The edge along `dimension`. The 4-cube is drawn in an octagon, and the others as boxes.
fn direction(dimension: usize, dimensions: usize) -> Point {
    match (dimension, dimensions) {
        (_, 4) => Point::towards(dimension as f64 * FRAC_PI_4) * 2.0,
        (0, _) => point(1.8, 0.0),
        (1, _) => point(0.0, 1.8),
        (2, _) => point(0.85, -0.65),
        // Copies of the picture so far, in turn beside and below it.
        _ => {
            let beside = point(
                3.9 * libm::pow(2.2, ((dimension - 3) / 2) as f64),
                0.3 * dimension as f64,
            );
            if dimension % 2 == 1 {
                beside
            } else {
                beside.normal() * -1.0
            }
        }
    }
}
