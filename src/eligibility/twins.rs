//! Finding twins without sorting all nodes into classes.

use crate::graph::{Node, PortGraph};

/// How a search for a twin ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum TwinSearch {
    Found(Node),
    NoTwin,
    /// Too many agents look alike for too long. Refinement is quicker then.
    GivenUp,
}

/// The first of `homes` with the enhanced view of `homes[0]`. All classes have one size, so if any
/// agent has a twin, that one has.
///
/// Each agent in turn gets Hopcroft and Karp's test. One that is no twin mostly fails within a few
/// edges, and the twin takes one pass over the graph.
pub(super) fn search(graph: &PortGraph, homes: &[Node], occupied: &[bool]) -> TwinSearch {
    let mut test = Equivalence {
        parents: graph.nodes().collect(),
        pairs: Vec::new(),
    };
    let mut wasted_work = 0;
    for &home in &homes[1..] {
        if wasted_work > graph.port_count() {
            return TwinSearch::GivenUp;
        }
        if test.holds(graph, occupied, [homes[0], home]) {
            return TwinSearch::Found(home);
        }
        wasted_work += test
            .pairs
            .iter()
            .map(|&[node, _]| graph.degree(node))
            .sum::<usize>();
        test.undo();
    }
    TwinSearch::NoTwin
}

/// Sets of nodes that are taken to have equal enhanced views. Unlike a [`Fold`](crate::view::Fold)
/// it reads marks, keeps no trail, and can be undone in the time that it took.
struct Equivalence {
    parents: Vec<Node>,
    /// The pairs that have united two sets, in the order in which they are checked.
    pairs: Vec<[Node; 2]>,
}

impl Equivalence {
    fn holds(&mut self, graph: &PortGraph, occupied: &[bool], pair: [Node; 2]) -> bool {
        self.unite(pair);
        let mut next = 0;
        while let Some(&[one, other]) = self.pairs.get(next) {
            let (ends, other_ends) = (graph.ends(one), graph.ends(other));
            if occupied[one as usize] != occupied[other as usize] || ends.len() != other_ends.len()
            {
                return false;
            }
            for (a, b) in ends.iter().zip(other_ends) {
                if a.port != b.port {
                    return false;
                }
                self.unite([a.node, b.node]);
            }
            next += 1;
        }
        true
    }

    #[inline]
    fn unite(&mut self, pair: [Node; 2]) {
        let (one, other) = (self.root(pair[0]), self.root(pair[1]));
        if one != other {
            self.parents[other as usize] = one;
            self.pairs.push(pair);
        }
    }

    #[inline]
    fn root(&mut self, mut node: Node) -> Node {
        while self.parents[node as usize] != node {
            let grandparent = self.parents[self.parents[node as usize] as usize];
            self.parents[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    fn undo(&mut self) {
        for node in self.pairs.drain(..).flatten() {
            self.parents[node as usize] = node;
        }
    }
}
