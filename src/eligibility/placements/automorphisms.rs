//! The automorphisms that keep the ports.
//!
//! The image of one node settles that of its neighbours, and so of the whole graph. Hence there are
//! at most as many automorphisms as nodes in a fibre, and none but the identity fixes a node.

use petgraph::unionfind::UnionFind;

use super::transversal::Transversal;
use crate::eligibility::matcher::{Matcher, Obstacle};
use crate::eligibility::options::{DEFAULT_MAX_SEARCH_STEPS, PlacementOptions};
use crate::graph::Node;
use crate::view::Partition;
use crate::{Error, Network, Progress, Result};

pub(super) struct Automorphisms {
    network: Network,
    /// For each node, the least node that an automorphism takes it to.
    representatives: Vec<Node>,
    count: u32,
    /// `None` until [`Self::prepare_transversal`].
    transversal: Option<Transversal>,
    max_steps: u64,
}

impl Automorphisms {
    /// Tries to take node 0 to each node with its view that the automorphisms so far do not reach.
    /// Each success at least doubles the group, so only the failures count against the limit.
    pub(super) fn find(
        network: &Network,
        views: &Partition,
        options: &PlacementOptions,
    ) -> Result<Self> {
        let graph = network.graph();
        let max_steps = options.max_search_steps;
        let mut matcher = Matcher::new(graph);
        let mut orbits = UnionFind::<Node>::new(graph.node_count());
        let mut ruled_out = vec![false; graph.node_count()];
        let mut obstacle = Obstacle::default();
        let mut steps = 0;
        for target in graph.nodes() {
            if views.class(target) != views.class(0) {
                continue;
            }
            let orbit = orbits.find_mut(target);
            if orbit == orbits.find_mut(0) || ruled_out[orbit as usize] {
                continue;
            }
            options.progress.check()?;
            // What stood in the way of one target mostly does for the next, and is quicker to test.
            steps += obstacle.edge_count() as u64;
            if !obstacle.rules_out(graph, target) {
                match matcher.automorphism(0, target) {
                    Ok(image) => {
                        for (node, &mapped) in (0..).zip(image) {
                            orbits.union(node, mapped);
                        }
                        continue;
                    }
                    Err(found) => obstacle = found,
                }
                steps += matcher.steps() as u64;
            }
            ruled_out[orbit as usize] = true;
            if steps > max_steps {
                return Err(Error::limit(format!(
                    "the search for the graph's automorphisms passed the limit of {max_steps} \
                     steps; raise --max-search-steps"
                )));
            }
        }
        let representatives = least_with_same_label(&orbits.into_labeling());
        let count = representatives.iter().filter(|&&node| node == 0).count() as u32;
        Ok(Self {
            network: network.clone(),
            representatives,
            count,
            transversal: None,
            max_steps,
        })
    }

    pub(super) fn count(&self) -> u32 {
        self.count
    }

    pub(super) fn nodes(&self) -> std::ops::Range<Node> {
        self.network.graph().nodes()
    }

    /// The least node that an automorphism takes `node` to.
    pub(super) fn representative(&self, node: Node) -> Node {
        self.representatives[node as usize]
    }

    /// Numbers the nodes from the last.
    pub(super) fn reverse_nodes(&mut self) {
        self.transversal = None;
        let order: Vec<Node> = self.nodes().rev().collect();
        let reversed = self.network.graph().renumbered(&order);
        self.network = self.network.with_graph(reversed);
        self.representatives.reverse();
        self.representatives = least_with_same_label(&self.representatives);
    }

    /// Makes ready for [`Self::to_representative`], which single nodes can do without.
    pub(super) fn prepare_transversal(&mut self, progress: &Progress) -> Result<()> {
        if self.transversal.is_none() {
            // A limit that was lowered to cut searches short is not meant for this table.
            let max_bytes = self.max_steps.max(DEFAULT_MAX_SEARCH_STEPS);
            let graph = self.network.graph();
            let transversal = Transversal::new(graph, &self.representatives, max_bytes, progress)?;
            self.transversal = Some(transversal);
        }
        Ok(())
    }

    /// Moves `nodes` by the automorphism that takes `from` to its representative.
    pub(super) fn to_representative(&self, from: Node, nodes: &mut [Node]) {
        let transversal = self.transversal.as_ref().expect("it has been prepared");
        transversal.apply(from, nodes);
    }
}

/// For each node, the least one with its label. The labels are nodes too.
fn least_with_same_label(labels: &[Node]) -> Vec<Node> {
    let mut least = vec![0; labels.len()];
    for (node, &label) in labels.iter().enumerate().rev() {
        least[label as usize] = node as Node;
    }
    labels.iter().map(|&label| least[label as usize]).collect()
}
