//! The graph as a layout sees it.

use std::collections::VecDeque;

use crate::graph::End;

/// A connected graph without its loops, half-edges and repeated edges.
pub(super) struct LayoutGraph {
    pub(super) neighbours: Vec<Vec<usize>>,
    pub(super) edges: Vec<[usize; 2]>,
}

impl LayoutGraph {
    /// Neighbours are in port order.
    pub(super) fn new(node_count: usize, edges: &[[End; 2]]) -> Self {
        let mut both_ways: Vec<[End; 2]> =
            edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]]).collect();
        both_ways.sort();
        let mut graph = Self {
            neighbours: vec![Vec::new(); node_count],
            edges: Vec::new(),
        };
        for ends in both_ways {
            let [near, far] = ends.map(|end| end.node as usize);
            if near != far && !graph.adjacent(near, far) {
                graph.neighbours[near].push(far);
                if near < far {
                    graph.edges.push([near, far]);
                }
            }
        }
        graph
    }

    /// The first neighbour of `node` that passes `test`.
    pub(super) fn find_neighbour(
        &self,
        node: usize,
        test: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        self.neighbours[node]
            .iter()
            .copied()
            .find(|&next| test(next))
    }

    pub(super) fn len(&self) -> usize {
        self.neighbours.len()
    }

    pub(super) fn adjacent(&self, a: usize, b: usize) -> bool {
        self.neighbours[a].contains(&b)
    }

    pub(super) fn is_regular(&self, degree: usize) -> bool {
        self.neighbours.iter().all(|row| row.len() == degree)
    }

    /// The number of edges from `root` to each node.
    pub(super) fn distances(&self, root: usize) -> Vec<u32> {
        let mut distance = vec![u32::MAX; self.len()];
        distance[root] = 0;
        let mut queue = VecDeque::from([root]);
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
