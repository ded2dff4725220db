//! The automorphisms that keep the ports.
//!
//! The image of one node settles that of its neighbours, and so of the whole graph. Hence there are
//! at most as many automorphisms as nodes in a fibre, and none but the identity fixes a node.

use petgraph::unionfind::UnionFind;

use super::matcher::{Matcher, Obstacle};
use super::shifts::Shifts;
use crate::eligibility::Options;
use crate::graph::Node;
use crate::view::Partition;
use crate::{Error, Network, Result};

pub(super) struct Automorphisms {
    network: Network,
    /// For each node, the least node that an automorphism takes it to.
    anchors: Vec<Node>,
    count: u32,
    /// `None` until [`Self::prepare_shifts`].
    shifts: Option<Shifts>,
    max_steps: u64,
}

impl Automorphisms {
    /// Tries to take node 0 to each node with its view that the automorphisms so far do not reach.
    /// Each success at least doubles the group, so only the failures count against `max_steps`.
    pub(super) fn find(network: &Network, views: &Partition, max_steps: u64) -> Result<Self> {
        let graph = network.graph();
        let (mut matcher, mut orbits) = (
            Matcher::new(graph),
            UnionFind::<Node>::new(graph.node_count()),
        );
        let mut ruled_out = vec![false; graph.node_count()];
        let (mut obstacle, mut steps) = (Obstacle::default(), 0);
        for target in graph
            .nodes()
            .filter(|&node| views.class_of[node as usize] == views.class_of[0])
        {
            let orbit = orbits.find_mut(target);
            if orbit == orbits.find_mut(0) || ruled_out[orbit as usize] {
                continue;
            }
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
                    "the search for the graph's automorphisms passed the limit of {max_steps} steps; raise \
                     --max-search-steps"
                )));
            }
        }
        let anchors = least_with_same_label(&orbits.into_labeling());
        let count = anchors.iter().filter(|&&anchor| anchor == 0).count() as u32;
        Ok(Self {
            network: network.clone(),
            anchors,
            count,
            shifts: None,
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
    pub(super) fn anchor(&self, node: Node) -> Node {
        self.anchors[node as usize]
    }

    /// Numbers the nodes from the last.
    pub(super) fn reverse_nodes(&mut self) {
        self.shifts = None;
        let order: Vec<Node> = self.nodes().rev().collect();
        self.network = self
            .network
            .with_graph(self.network.graph().renumbered(&order));
        self.anchors.reverse();
        self.anchors = least_with_same_label(&self.anchors);
    }

    /// Makes ready for [`Self::shift`], which single nodes can do without.
    pub(super) fn prepare_shifts(&mut self) -> Result<()> {
        if self.shifts.is_none() {
            // A limit that was lowered to cut searches short is not meant for this table.
            let max_bytes = self.max_steps.max(Options::default().max_search_steps);
            self.shifts = Some(Shifts::new(self.network.graph(), &self.anchors, max_bytes)?);
        }
        Ok(())
    }

    /// Moves `nodes` by the automorphism that takes `from` to its anchor.
    pub(super) fn shift(&self, from: Node, nodes: &mut [Node]) {
        self.shifts
            .as_ref()
            .expect("the shifts are prepared")
            .apply(from, nodes);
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
