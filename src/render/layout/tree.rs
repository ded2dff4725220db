//! Trees.

use std::f64::consts::TAU;

use super::{Skeleton, relief, stress};
use crate::render::geometry::{Point, bounds, point};

/// The distance between neighbouring leaves.
const LEAF: f64 = 0.55;
/// A tree with more leaves spreads out round its centre.
const MOST_LEAVES_IN_A_ROW: usize = 32;

/// The tree hung from its centre, or spread round it; `None` if the graph is no tree.
pub(super) fn unrooted(graph: &Skeleton) -> Option<Vec<Point>> {
    if graph.edges.len() + 1 != graph.len() {
        return None;
    }
    let (centre, height) = centre(graph)?;
    let places = layered(graph, centre);
    let leaves = graph.neighbours.iter().filter(|row| row.len() == 1).count();
    if height > 1 && leaves <= MOST_LEAVES_IN_A_ROW {
        return Some(places);
    }
    let turn = TAU / (bounds(places.iter().copied()).1.x + LEAF);
    let spread =
        |(at, depth): (&Point, u32)| Point::towards(at.x * turn - TAU / 4.0) * f64::from(depth);
    let radial = places
        .iter()
        .zip(graph.distances(centre))
        .map(spread)
        .collect();
    Some(if height > 1 {
        relief::relieve(graph, stress::improve(graph, radial))
    } else {
        radial
    })
}

/// The middle of a longest path, and its greatest distance to a node.
fn centre(graph: &Skeleton) -> Option<(usize, u32)> {
    let from_farthest = |distances: &[u32]| {
        (0..graph.len())
            .max_by_key(|&node| distances[node])
            .map(|node| graph.distances(node))
    };
    let one_end = from_farthest(&graph.distances(0))?;
    let other_end = from_farthest(&one_end)?;
    (0..graph.len())
        .map(|node| (node, one_end[node].max(other_end[node])))
        .min_by_key(|&(_, height)| height)
}

/// One row for each depth. Each leaf has a column, and a parent stands midway over its children.
pub(super) fn layered(graph: &Skeleton, root: usize) -> Vec<Point> {
    let depth = graph.distances(root);
    let depth = |node: usize| depth[node] as usize;
    let children = |node: usize| {
        graph.neighbours[node]
            .iter()
            .copied()
            .filter(move |&next| depth(next) > depth(node))
    };

    let (mut preorder, mut stack) = (Vec::new(), vec![root]);
    while let Some(node) = stack.pop() {
        preorder.push(node);
        stack.extend(children(node).rev());
    }
    let mut x = vec![0.0; graph.len()];
    for (column, &leaf) in preorder
        .iter()
        .filter(|&&node| children(node).next().is_none())
        .enumerate()
    {
        x[leaf] = column as f64 * LEAF;
    }
    // A wide fan gets a tall row, so that its edges part clearly.
    let mut y = vec![1.0f64; graph.len() + 1];
    for &node in preorder.iter().rev() {
        if let Some((first, last)) = children(node).next().zip(children(node).next_back()) {
            x[node] = (x[first] + x[last]) / 2.0;
            y[depth(node) + 1] = y[depth(node) + 1].max((x[last] - x[first]).sqrt() * 0.6);
        }
    }
    for row in 1..y.len() {
        y[row] += y[row - 1];
    }
    (0..graph.len())
        .map(|node| point(x[node], y[depth(node)]))
        .collect()
}
