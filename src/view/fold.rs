//! Folding a graph so that chosen nodes coincide: Hopcroft and Karp's test for equal views.

use petgraph::unionfind::UnionFind;

use crate::graph::{Node, Port, PortGraph, Step, Trail};
use crate::progress::VisitPoller;
use crate::{Progress, Result};

/// The finest way to identify nodes that joins the chosen pairs and respects every port.
///
/// All joins together take almost linear time, as each visit unites two sets of nodes.
pub(crate) struct Fold<'a> {
    graph: &'a PortGraph,
    sets: UnionFind<Node>,
    visits: Vec<FoldVisit>,
    poller: VisitPoller<'a>,
}

/// Where one trail leads from the two nodes that are being joined.
#[derive(Clone, Copy)]
struct FoldVisit {
    pair: [Node; 2],
    /// The visit before, and the port that leads from there to here. The first visit has neither.
    parent: u32,
    exit: Port,
}

/// A shortest trail that is feasible from only one of two nodes.
#[derive(Debug)]
pub(crate) struct Mismatch {
    pub(crate) trail: Trail,
    pub(crate) feasible_from: Node,
    pub(crate) infeasible_from: Node,
}

impl<'a> Fold<'a> {
    pub(crate) fn new(graph: &'a PortGraph, progress: &'a Progress) -> Self {
        Self {
            graph,
            sets: UnionFind::new(graph.node_count()),
            visits: Vec::new(),
            poller: VisitPoller::new(progress),
        }
    }

    /// Identifies two nodes, or shows that their views differ, which leaves the fold meaningless.
    /// The only error is a cancellation.
    pub(crate) fn join(&mut self, pair: [Node; 2]) -> Result<Option<Mismatch>> {
        self.visits.clear();
        if self.sets.union(pair[0], pair[1]) {
            self.visits.push(FoldVisit {
                pair,
                parent: 0,
                exit: 0,
            });
        }
        let mut parent = 0;
        while let Some(visit) = self.visits.get(parent as usize) {
            self.poller.visit()?;
            let [ends, other_ends] = visit.pair.map(|node| self.graph.ends(node));
            if ends.len() > other_ends.len() {
                return Ok(Some(self.mismatch(parent, other_ends.len() as Port, pair)));
            }
            if ends.len() < other_ends.len() {
                return Ok(Some(self.mismatch(
                    parent,
                    ends.len() as Port,
                    [pair[1], pair[0]],
                )));
            }
            for (exit, (one, other)) in (0..).zip(ends.iter().zip(other_ends)) {
                if one.port != other.port {
                    return Ok(Some(self.mismatch(parent, exit, pair)));
                }
                if self.sets.union(one.node, other.node) {
                    let pair = [one.node, other.node];
                    self.visits.push(FoldVisit { pair, parent, exit });
                }
            }
            parent += 1;
        }
        Ok(None)
    }

    /// A node that stands for all that are identified with `node`.
    pub(crate) fn find(&mut self, node: Node) -> Node {
        self.sets.find_mut(node)
    }

    /// The trail to the visit at `index` and on by `last_exit`, from the first of `starts`.
    fn mismatch(&self, mut index: u32, last_exit: Port, starts: [Node; 2]) -> Mismatch {
        let mut exits = vec![last_exit];
        while index != 0 {
            let visit = self.visits[index as usize];
            exits.push(visit.exit);
            index = visit.parent;
        }
        let [feasible_from, infeasible_from] = starts;
        let mut node = feasible_from;
        let walk = |&exit: &Port| {
            let far = self.graph.cross(node, exit);
            node = far.node;
            Step::new(exit, far.port)
        };
        Mismatch {
            trail: exits.iter().rev().map(walk).collect(),
            feasible_from,
            infeasible_from,
        }
    }
}
