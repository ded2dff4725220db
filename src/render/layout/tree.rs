//! Trees.

use std::f64::consts::TAU;

use super::graph::LayoutGraph;
use super::{crowding, stress};
use crate::render::geometry::{Point, bounds, point};
use crate::{Progress, Result};

/// The distance between neighbouring leaves.
const LEAF_SPACING: f64 = 0.55;
/// A tree with more leaves spreads out round its centre.
const MAX_LEAVES_IN_A_ROW: usize = 32;

/// The tree hung from its centre, or spread round it.
pub(super) fn unrooted(graph: &LayoutGraph, progress: &Progress) -> Result<Vec<Point>> {
    let centre = centre(graph);
    let depths = graph.distances(centre);
    let is_star = depths.iter().all(|&depth| depth <= 1);
    let rows = layered(graph, centre);
    let leaves = graph.neighbours.iter().filter(|row| row.len() == 1).count();
    if !is_star && leaves <= MAX_LEAVES_IN_A_ROW {
        return Ok(rows);
    }
    // Each row is bent into a circle.
    let (_, far_corner) = bounds(rows.iter().copied());
    let turn = TAU / (far_corner.x + LEAF_SPACING);
    let mut radial = Vec::new();
    for (at, depth) in rows.iter().zip(depths) {
        radial.push(Point::towards(at.x * turn - TAU / 4.0) * f64::from(depth));
    }
    if is_star {
        return Ok(radial);
    }
    crowding::reduce(graph, stress::improve(graph, radial, progress)?, progress)
}

/// The middle of a longest path.
fn centre(graph: &LayoutGraph) -> usize {
    let from_farthest = |distances: &[u32]| {
        let farthest = (0..graph.len()).max_by_key(|&node| distances[node]);
        graph.distances(farthest.unwrap_or(0))
    };
    let from_one_end = from_farthest(&graph.distances(0));
    let from_other_end = from_farthest(&from_one_end);
    let height = |&node: &usize| from_one_end[node].max(from_other_end[node]);
    (0..graph.len()).min_by_key(height).unwrap_or(0)
}

/// One row for each depth. Each leaf has a column, and a parent stands midway over its children.
pub(super) fn layered(graph: &LayoutGraph, root: usize) -> Vec<Point> {
    let depth = graph.distances(root);
    let depth = |node: usize| depth[node] as usize;
    let children = |node: usize| {
        graph.neighbours[node]
            .iter()
            .copied()
            .filter(move |&next| depth(next) > depth(node))
    };

    let mut preorder = Vec::new();
    let mut stack = vec![root];
    while let Some(node) = stack.pop() {
        preorder.push(node);
        stack.extend(children(node).rev());
    }
    let mut x = vec![0.0; graph.len()];
    let is_leaf = |node: &usize| children(*node).next().is_none();
    for (column, leaf) in preorder.iter().copied().filter(is_leaf).enumerate() {
        x[leaf] = column as f64 * LEAF_SPACING;
    }
    // A wide fan gets a tall row, so that its edges part clearly.
    let mut y = vec![1.0f64; graph.len() + 1];
    for &node in preorder.iter().rev() {
        if let (Some(first), Some(last)) = (children(node).next(), children(node).next_back()) {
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
