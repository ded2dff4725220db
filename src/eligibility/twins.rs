//! EC's first clause fails exactly if there are twins: two agents with equal enhanced views.

use crate::graph::{Node, PortGraph};
use crate::progress::VisitPoller;
use crate::view::{Partition, refine_if_symmetric};
use crate::{Progress, Result};

/// The first agent's first twin.
pub(super) struct Twin {
    pub(super) home: Node,
    /// All classes of equal enhanced views, if the search came to work them out.
    pub(super) enhanced_views: Option<Partition>,
}

/// The first of `homes` with the enhanced view of `homes[0]`. All classes have one size, so if any
/// agent has a twin, that one has.
///
/// Each agent in turn gets Hopcroft and Karp's test. One that is no twin mostly fails within a few
/// edges, and the twin takes one pass over the graph. If the failures add up to a pass, refinement
/// is quicker.
pub(super) fn find_twin(
    graph: &PortGraph,
    homes: &[Node],
    occupied: &[bool],
    progress: &Progress,
) -> Result<Option<Twin>> {
    let mut test = TwinTest {
        parents: graph.nodes().collect(),
        pairs: Vec::new(),
        poller: VisitPoller::new(progress),
    };
    let mut wasted_work = 0;
    for &home in &homes[1..] {
        if wasted_work > graph.port_count() {
            progress.check()?;
            let classes = refine_if_symmetric(graph, occupied, progress)?;
            return Ok(classes.and_then(|classes| twin_in(classes, homes)));
        }
        if test.are_twins(graph, occupied, [homes[0], home])? {
            return Ok(Some(Twin {
                home,
                enhanced_views: None,
            }));
        }
        for &[node, _] in &test.pairs {
            wasted_work += graph.degree(node);
        }
        test.undo();
    }
    Ok(None)
}

fn twin_in(enhanced_views: Partition, homes: &[Node]) -> Option<Twin> {
    let class = enhanced_views.class(homes[0]);
    let is_twin = |&home: &Node| enhanced_views.class(home) == class;
    Some(Twin {
        home: homes[1..].iter().copied().find(is_twin)?,
        enhanced_views: Some(enhanced_views),
    })
}

/// Sets of nodes that are taken to have equal enhanced views. Unlike a [`Fold`](crate::view::Fold)
/// it reads marks, keeps no trail, and can be undone in the time that it took.
struct TwinTest<'a> {
    parents: Vec<Node>,
    /// The pairs that have united two sets, in the order in which they are checked.
    pairs: Vec<[Node; 2]>,
    poller: VisitPoller<'a>,
}

impl TwinTest<'_> {
    fn are_twins(&mut self, graph: &PortGraph, occupied: &[bool], pair: [Node; 2]) -> Result<bool> {
        self.unite(pair);
        let mut next = 0;
        while let Some(&[one, other]) = self.pairs.get(next) {
            self.poller.visit()?;
            let ends = graph.ends(one);
            let other_ends = graph.ends(other);
            let same_mark = occupied[one as usize] == occupied[other as usize];
            if !same_mark || ends.len() != other_ends.len() {
                return Ok(false);
            }
            for (end, other_end) in ends.iter().zip(other_ends) {
                if end.port != other_end.port {
                    return Ok(false);
                }
                self.unite([end.node, other_end.node]);
            }
            next += 1;
        }
        Ok(true)
    }

    #[inline]
    fn unite(&mut self, pair: [Node; 2]) {
        let one = self.root(pair[0]);
        let other = self.root(pair[1]);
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
