//! Folding a graph so that chosen nodes coincide: Hopcroft and Karp's test for equal views.

use petgraph::unionfind::UnionFind;

use crate::graph::{Node, Port, PortGraph, Step, Trail};

/// The finest way to identify nodes that joins the chosen pairs and respects every port.
///
/// All joins together take almost linear time, as each visit unites two sets of nodes.
pub(crate) struct Fold<'a> {
    graph: &'a PortGraph,
    sets: UnionFind<Node>,
    visits: Vec<Visit>,
}

/// Where one trail leads from the two nodes that are being joined.
#[derive(Clone, Copy)]
struct Visit {
    pair: [Node; 2],
    parent: u32,
    exit: Port,
}

/// A shortest trail that is feasible from only one of two nodes.
#[derive(Debug)]
pub(crate) struct Mismatch {
    pub(crate) trail: Trail,
    /// Which of the two, 0 or 1.
    pub(crate) feasible_from: usize,
}

impl<'a> Fold<'a> {
    pub(crate) fn new(graph: &'a PortGraph) -> Self {
        Self {
            graph,
            sets: UnionFind::new(graph.node_count()),
            visits: Vec::new(),
        }
    }

    /// Identifies two nodes, or shows that their views differ, which leaves the fold meaningless.
    pub(crate) fn join(&mut self, pair: [Node; 2]) -> Result<(), Mismatch> {
        self.visits.clear();
        if self.sets.union(pair[0], pair[1]) {
            self.visits.push(Visit {
                pair,
                parent: 0,
                exit: 0,
            });
        }
        let mut parent = 0;
        while let Some(visit) = self.visits.get(parent as usize) {
            let [one, other] = visit.pair.map(|node| self.graph.ends(node));
            if one.len() != other.len() {
                let exit = one.len().min(other.len()) as Port;
                return Err(self.mismatch(parent, exit, usize::from(one.len() < other.len())));
            }
            for (exit, (a, b)) in (0..).zip(one.iter().zip(other)) {
                if a.port != b.port {
                    return Err(self.mismatch(parent, exit, 0));
                }
                if self.sets.union(a.node, b.node) {
                    self.visits.push(Visit {
                        pair: [a.node, b.node],
                        parent,
                        exit,
                    });
                }
            }
            parent += 1;
        }
        Ok(())
    }

    /// A node that stands for all that are identified with `node`.
    pub(crate) fn find(&mut self, node: Node) -> Node {
        self.sets.find_mut(node)
    }

    fn mismatch(&self, mut index: u32, mut exit: Port, feasible_from: usize) -> Mismatch {
        let mut steps = Vec::new();
        loop {
            let visit = self.visits[index as usize];
            steps.push(Step::new(
                exit,
                self.graph.cross(visit.pair[feasible_from], exit).port,
            ));
            if index == 0 {
                return Mismatch {
                    trail: steps.into_iter().rev().collect(),
                    feasible_from,
                };
            }
            (index, exit) = (visit.parent, visit.exit);
        }
    }
}
