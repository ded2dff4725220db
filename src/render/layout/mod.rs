//! Where the nodes go, in units of about one edge length.
//!
//! Well-known graphs get their textbook shape, and the others a layout of least stress. All work is
//! counted and all chance is seeded, so a graph always gets the same layout.

mod crowding;
mod graph;
mod lattices;
mod shapes;
mod stress;
mod tree;

use graph::LayoutGraph;

use super::geometry::Point;
use crate::graph::End;
use crate::{Progress, Result};

/// A place for each node of a connected graph. It fails only if it is cancelled.
pub(super) fn free(
    node_count: usize,
    edges: &[[End; 2]],
    progress: &Progress,
) -> Result<Vec<Point>> {
    let graph = LayoutGraph::new(node_count, edges);
    if let Some(places) = shapes::path(&graph).or_else(|| shapes::ring(&graph)) {
        return Ok(places);
    }
    if graph.edges.len() + 1 == graph.len() {
        return tree::unrooted(&graph, progress);
    }
    // The 4-cube is also the 4 by 4 torus. Its ports tell which of the two was meant.
    let has_cube_ports = edges.iter().all(|[a, b]| a.port == b.port);
    let [likelier, other] = if has_cube_ports {
        [lattices::hypercube, lattices::torus]
    } else {
        [lattices::torus, lattices::hypercube]
    };
    let known_shapes = [
        lattices::grid,
        likelier,
        other,
        shapes::petersen,
        shapes::complete_bipartite,
        shapes::circle,
    ];
    match known_shapes.iter().find_map(|shape| shape(&graph)) {
        Some(places) => Ok(places),
        None => crowding::reduce(&graph, stress::layout(&graph, progress)?, progress),
    }
}

/// A place for each node of a tree that hangs from node 0.
pub(super) fn rooted(node_count: usize, edges: &[[End; 2]]) -> Vec<Point> {
    tree::layered(&LayoutGraph::new(node_count, edges), 0)
}
