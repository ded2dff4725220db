//! Where the nodes go, in units of about one edge length.
//!
//! Well-known graphs get their textbook shape, and the others a layout of least stress. All work is
//! counted and all chance is seeded, so a graph always gets the same layout.

mod lattices;
mod relief;
mod shapes;
mod stress;
mod tree;

use super::geometry::Point;
use crate::graph::End;

/// A connected graph without its loops, half-edges and repeated edges.
struct Skeleton {
    neighbours: Vec<Vec<usize>>,
    edges: Vec<[usize; 2]>,
}

impl Skeleton {
    /// Neighbours are in port order.
    fn new(node_count: usize, edges: &[[End; 2]]) -> Self {
        let mut darts: Vec<[End; 2]> = edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        darts.sort();
        let mut skeleton = Self {
            neighbours: vec![Vec::new(); node_count],
            edges: Vec::new(),
        };
        for [near, far] in darts
            .into_iter()
            .map(|dart| dart.map(|end| end.node as usize))
        {
            if near != far && !skeleton.adjacent(near, far) {
                skeleton.neighbours[near].push(far);
                if near < far {
                    skeleton.edges.push([near, far]);
                }
            }
        }
        skeleton
    }

    fn len(&self) -> usize {
        self.neighbours.len()
    }

    fn adjacent(&self, a: usize, b: usize) -> bool {
        self.neighbours[a].contains(&b)
    }

    fn is_regular(&self, degree: usize) -> bool {
        self.neighbours.iter().all(|row| row.len() == degree)
    }

    /// The number of edges from `root` to each node.
    fn distances(&self, root: usize) -> Vec<u32> {
        let mut distance = vec![u32::MAX; self.len()];
        distance[root] = 0;
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            for &next in &self.neighbours[node] {
                if distance[next] == u32::MAX {
                    distance[next] = distance[node] + 1;
                    queue.push_back(next);
                }
            }
        }
        distance
    }
}

/// A place for each node of a connected graph.
pub(super) fn free(node_count: usize, edges: &[[End; 2]]) -> Vec<Point> {
    let graph = Skeleton::new(node_count, edges);
    // The 4-cube is also the 4 by 4 torus. Its ports tell which of the two was meant.
    let cube_ports = edges.iter().all(|[a, b]| a.port == b.port);
    shapes::path(&graph)
        .or_else(|| shapes::ring(&graph))
        .or_else(|| tree::unrooted(&graph))
        .or_else(|| lattices::grid(&graph))
        .or_else(|| {
            if cube_ports {
                lattices::hypercube(&graph)
            } else {
                None
            }
        })
        .or_else(|| lattices::torus(&graph))
        .or_else(|| lattices::hypercube(&graph))
        .or_else(|| shapes::petersen(&graph))
        .or_else(|| shapes::complete_bipartite(&graph))
        .or_else(|| shapes::circle(&graph))
        .unwrap_or_else(|| relief::relieve(&graph, stress::layout(&graph)))
}

/// A place for each node of a tree that hangs from node 0.
pub(super) fn rooted(node_count: usize, edges: &[[End; 2]]) -> Vec<Point> {
    tree::layered(&Skeleton::new(node_count, edges), 0)
}
