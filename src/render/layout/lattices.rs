//! Grids, tori and hypercubes, under any numbering. Each function gives `None` for any other graph.

use std::f64::consts::FRAC_PI_4;

use super::Skeleton;
use crate::render::geometry::{Point, point};

/// Rows and columns. The distances from two neighbouring corners give the coordinates.
pub(super) fn grid(graph: &Skeleton) -> Option<Vec<Point>> {
    let corners: Vec<usize> = (0..graph.len())
        .filter(|&node| graph.neighbours[node].len() == 2)
        .collect();
    let [origin, mut others @ ..] = <[usize; 4]>::try_from(corners).ok()?;
    let from_origin = graph.distances(origin);
    others.sort_by_key(|&corner| from_origin[corner]);
    let (height, width) = (from_origin[others[0]] + 1, from_origin[others[1]] + 1);
    let cell = |(near, far): (&u32, u32)| {
        let column = (near + width - 1 - far) / 2;
        [column, near.saturating_sub(column)]
    };
    let cells: Vec<[u32; 2]> = from_origin
        .iter()
        .zip(graph.distances(others[1]))
        .map(cell)
        .collect();
    let neighbouring = |[x, y]: [u32; 2], [u, v]: [u32; 2]| x.abs_diff(u) + y.abs_diff(v) == 1;
    let fits = graph.edges.len() as u32 == 2 * width * height - width - height
        && graph
            .edges
            .iter()
            .all(|&[a, b]| neighbouring(cells[a], cells[b]));
    if fits { lattice(&cells, 1.0) } else { None }
}

/// Rows and columns; the edges that wrap round are bent later, as they would run through nodes.
pub(super) fn torus(graph: &Skeleton) -> Option<Vec<Point>> {
    let &[a, b, c, d] = &graph.neighbours[0][..] else {
        return None;
    };
    if !graph.is_regular(4) {
        return None;
    }
    [[a, b, c, d], [a, c, b, d], [a, d, b, c]]
        .into_iter()
        .find_map(|around| {
            let start = Compass { node: 0, around };
            let mut cells = vec![[u32::MAX; 2]; graph.len()];
            for (y, first) in (0..).zip(start.turned().lap(graph)?) {
                for (x, compass) in (0..).zip(first.turned().lap(graph)?) {
                    if std::mem::replace(&mut cells[compass.node], [x, y]) != [u32::MAX; 2] {
                        return None;
                    }
                }
            }
            let in_line =
                |&[a, b]: &[usize; 2]| cells[a][0] == cells[b][0] || cells[a][1] == cells[b][1];
            if graph.edges.iter().all(in_line) {
                lattice(&cells, 1.4)
            } else {
                None
            }
        })
}

/// A node of a torus with its neighbours ahead, behind and on either side.
#[derive(Clone, Copy)]
struct Compass {
    node: usize,
    around: [usize; 4],
}

impl Compass {
    fn turned(self) -> Self {
        let [ahead, behind, left, right] = self.around;
        Self {
            around: [left, right, ahead, behind],
            ..self
        }
    }

    /// The nodes straight ahead, until the walk is back here.
    fn lap(self, graph: &Skeleton) -> Option<Vec<Self>> {
        let mut lap = vec![self];
        while lap.len() <= graph.len() {
            let Self {
                node: behind,
                around: [node, _, left, right],
            } = *lap.last()?;
            if node == self.node {
                return Some(lap);
            }
            let onward = || {
                graph.neighbours[node]
                    .iter()
                    .copied()
                    .filter(|&next| next != behind)
            };
            let beside = |side| onward().find(|&next| graph.adjacent(next, side));
            let (left, right) = (beside(left)?, beside(right)?);
            let ahead = onward().find(|&next| next != left && next != right)?;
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
    let extent = |axis: usize| cells.iter().map(|cell| u128::from(cell[axis]) + 1).max();
    let filled = extent(0)? * extent(1)? == cells.len() as u128 && all_differ(cells);
    let long = usize::from(extent(1) >= extent(0));
    filled.then(|| {
        cells
            .iter()
            .map(|cell| point(cell[long].into(), cell[1 - long].into()) * spacing)
            .collect()
    })
}

fn all_differ<T: Ord>(items: &[T]) -> bool {
    items
        .iter()
        .collect::<std::collections::BTreeSet<_>>()
        .len()
        == items.len()
}

/// A parallel projection, with one direction for each dimension.
pub(super) fn hypercube(graph: &Skeleton) -> Option<Vec<Point>> {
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
    let fits = all_differ(&bits)
        && graph
            .edges
            .iter()
            .all(|&[a, b]| (bits[a] ^ bits[b]).is_power_of_two());
    fits.then_some(places)
}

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
