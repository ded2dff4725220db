//! What every method is given: two or more agents in one fibre, and the middle edges in question.

use super::Finding;
use super::budget::{Budget, Exhausted};
use crate::eligibility::Palindrome;
use crate::graph::{Node, Port, PortGraph, Trail};
use crate::view::{Partition, refine};

/// The graph is connected. It has half-edges of its own only if it is a quotient by twins; a
/// palindrome through one of those leads from an agent to its twin, which here is the agent itself.
pub(super) struct Problem<'a> {
    pub(super) graph: &'a PortGraph,
    pub(super) homes: &'a [Node],
    occupied: &'a [bool],
    views: Partition,
    /// The fibres, one after another.
    members: Vec<Node>,
    /// Each node's place in its fibre.
    ranks: Vec<u32>,
    /// For each class, the ports of its open half-edges.
    middles: Vec<Vec<Port>>,
}

/// Where a trail ends, from all agents.
pub(super) enum Ends {
    /// Always at an agent, or never.
    Uniform {
        hits: bool,
    },
    Mixed(Palindrome),
}

impl<'a> Problem<'a> {
    /// Every half-edge of the quotient starts open.
    pub(super) fn new(graph: &'a PortGraph, homes: &'a [Node], occupied: &'a [bool]) -> Self {
        let views = refine(graph, None);
        let size = graph.node_count() / views.count;
        let (mut members, mut filled) = (vec![0; graph.node_count()], vec![0; views.count]);
        let mut ranks = Vec::with_capacity(graph.node_count());
        for (node, &class) in (0..).zip(&views.class_of) {
            let rank = &mut filled[class as usize];
            members[class as usize * size + *rank as usize] = node;
            ranks.push(*rank);
            *rank += 1;
        }
        let class = |node: Node| views.class_of[node as usize];
        let half_edges = |node: Node| {
            let inside = graph
                .steps(node)
                .filter(|&(step, far)| step.exit == step.entry && class(far) == class(node));
            inside.map(|(step, _)| step.exit).collect()
        };
        let middles = members
            .iter()
            .step_by(size)
            .map(|&node| half_edges(node))
            .collect();
        Self {
            graph,
            homes,
            occupied,
            views,
            members,
            ranks,
            middles,
        }
    }

    pub(super) fn is_home(&self, node: Node) -> bool {
        self.occupied[node as usize]
    }

    pub(super) fn class_count(&self) -> usize {
        self.views.count
    }

    pub(super) fn class(&self, node: Node) -> usize {
        self.views.class_of[node as usize] as usize
    }

    pub(super) fn fibre_size(&self) -> usize {
        self.members.len() / self.views.count
    }

    pub(super) fn fibre(&self, class: usize) -> &[Node] {
        &self.members[class * self.fibre_size()..][..self.fibre_size()]
    }

    pub(super) fn rank(&self, node: Node) -> usize {
        self.ranks[node as usize] as usize
    }

    /// The ports of `node`, in rising order, that may be the middle of a non-uniform palindrome.
    pub(super) fn middles(&self, node: Node) -> &[Port] {
        &self.middles[self.class(node)]
    }

    pub(super) fn is_closed(&self) -> bool {
        self.middles.iter().all(Vec::is_empty)
    }

    /// Leaves open only the middles that are `needed` at some node of their fibre; tells if any
    /// closed.
    pub(super) fn keep_open(&mut self, mut needed: impl FnMut(Node, Port) -> bool) -> bool {
        let (fibres, mut closed) = (self.members.chunks(self.fibre_size()), false);
        for (ports, fibre) in self.middles.iter_mut().zip(fibres) {
            let before = ports.len();
            ports.retain(|&port| fibre.iter().any(|&node| needed(node, port)));
            closed |= ports.len() < before;
        }
        closed
    }

    /// Closes the middles that move no node, and tells if there were any: their palindromes lead
    /// from every agent to a twin.
    pub(super) fn close_motionless(&mut self) -> bool {
        let graph = self.graph;
        self.keep_open(|node, port| graph.cross(node, port).node != node)
    }

    /// Follows a palindrome from the agent at `first`, then from the others until two disagree. A
    /// witness is called shortest, which a caller that cannot promise it must take back.
    pub(super) fn ends(
        &self,
        trail: Trail,
        first: Node,
        budget: &mut Budget,
    ) -> Result<Ends, Exhausted> {
        let mut hits_from = |home| {
            budget.spend(trail.len())?;
            Ok(self
                .graph
                .follow(home, &trail)
                .is_some_and(|end| self.is_home(end)))
        };
        let hits = hits_from(first)?;
        for &home in self.homes {
            if hits_from(home)? != hits {
                let (hit_from, miss_from) = if hits { (first, home) } else { (home, first) };
                return Ok(Ends::Mixed(Palindrome {
                    trail,
                    hit_from,
                    miss_from,
                    shortest: true,
                }));
            }
        }
        Ok(Ends::Uniform { hits })
    }

    /// The finding for a shortest non-uniform palindrome, given for each agent in turn whether it
    /// hits.
    pub(super) fn witness(&self, trail: Trail, hits: impl Iterator<Item = bool>) -> Finding {
        let mut from = [None; 2];
        for (&home, hits) in self.homes.iter().zip(hits) {
            from[usize::from(hits)].get_or_insert(home);
        }
        let [Some(miss_from), Some(hit_from)] = from else {
            unreachable!("the caller counted the hits")
        };
        Finding::Witness(Palindrome {
            trail,
            hit_from,
            miss_from,
            shortest: true,
        })
    }
}
