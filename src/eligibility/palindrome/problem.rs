//! What every method is given: two or more agents in one fibre, and the middle edges in question.

use super::budget::{PalindromeBudget, SearchResult};
use crate::eligibility::evidence::Palindrome;
use crate::graph::{Node, Port, PortGraph, Trail};
use crate::view::Partition;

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
    /// For each class, the ports of its half-edges that have not been dropped.
    middles: Vec<Vec<Port>>,
}

/// What a method says when it gets to its end.
#[derive(Debug)]
pub(super) enum Conclusion {
    /// A non-uniform palindrome.
    Witness(Palindrome),
    /// No palindrome through the problem's middles is non-uniform.
    NoWitness {
        /// Whether any of them joins agents.
        any_hits: bool,
    },
    /// The method does not apply, however long it may run.
    Inconclusive,
}

/// Where one palindrome ends, from all agents.
pub(super) enum Uniformity {
    /// Always at an agent, or never.
    Uniform {
        hits: bool,
    },
    NonUniform(Palindrome),
}

impl<'a> Problem<'a> {
    /// Every half-edge of the quotient by `views` starts as a middle.
    pub(super) fn new(
        graph: &'a PortGraph,
        homes: &'a [Node],
        occupied: &'a [bool],
        views: Partition,
    ) -> Self {
        let fibre_size = graph.node_count() / views.count;
        let mut members = vec![0; graph.node_count()];
        let mut ranks = Vec::with_capacity(graph.node_count());
        let mut next_ranks = vec![0; views.count];
        for (node, &class) in (0..).zip(&views.class_of) {
            let rank = &mut next_ranks[class as usize];
            members[class as usize * fibre_size + *rank as usize] = node;
            ranks.push(*rank);
            *rank += 1;
        }
        let mut middles = vec![Vec::new(); views.count];
        for (ports, fibre) in middles.iter_mut().zip(members.chunks(fibre_size)) {
            for (step, far) in graph.steps(fibre[0]) {
                if step.exit == step.entry && views.class(far) == views.class(fibre[0]) {
                    ports.push(step.exit);
                }
            }
        }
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
        self.views.class(node) as usize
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

    pub(super) fn has_middles(&self) -> bool {
        self.middles.iter().any(|ports| !ports.is_empty())
    }

    /// Keeps the middles that are `needed` at some node of their fibre. Tells if any were dropped.
    pub(super) fn retain_middles(&mut self, mut needed: impl FnMut(Node, Port) -> bool) -> bool {
        let fibres = self.members.chunks(self.fibre_size());
        let mut any_dropped = false;
        for (ports, fibre) in self.middles.iter_mut().zip(fibres) {
            let before = ports.len();
            ports.retain(|&port| fibre.iter().any(|&node| needed(node, port)));
            any_dropped |= ports.len() < before;
        }
        any_dropped
    }

    /// Drops the middles that move no node, and tells if there were any: their palindromes lead
    /// from every agent to a twin.
    pub(super) fn drop_middles_between_twins(&mut self) -> bool {
        let graph = self.graph;
        self.retain_middles(|node, port| graph.cross(node, port).node != node)
    }

    /// Follows a palindrome from the agent at `first`, then from the others until two disagree. A
    /// witness is called shortest, which a caller that cannot promise it must take back.
    pub(super) fn uniformity(
        &self,
        trail: Trail,
        first: Node,
        budget: &mut PalindromeBudget,
    ) -> SearchResult<Uniformity> {
        let mut hits_from = |home| -> SearchResult<bool> {
            budget.spend(trail.len())?;
            let end = self.graph.follow(home, &trail);
            Ok(end.is_some_and(|end| self.is_home(end)))
        };
        let hits = hits_from(first)?;
        for &home in self.homes {
            if hits_from(home)? != hits {
                let (hit_from, miss_from) = if hits { (first, home) } else { (home, first) };
                return Ok(Uniformity::NonUniform(Palindrome {
                    trail,
                    hit_from,
                    miss_from,
                    shortest: true,
                }));
            }
        }
        Ok(Uniformity::Uniform { hits })
    }

    /// A shortest non-uniform palindrome, given for each agent in turn whether it hits.
    pub(super) fn witness(
        &self,
        trail: Trail,
        hits: impl Iterator<Item = bool> + Clone,
    ) -> Conclusion {
        let home = |agent: Option<usize>| self.homes[agent.expect("the caller counted the hits")];
        Conclusion::Witness(Palindrome {
            trail,
            hit_from: home(hits.clone().position(|hit| hit)),
            miss_from: home(hits.clone().position(|hit| !hit)),
            shortest: true,
        })
    }
}
