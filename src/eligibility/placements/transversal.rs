//! For each node, the automorphism that takes it to its representative. Each is kept as a short
//! product of a few, since a table of all would have n² entries on a ring.
//!
//! Each round draws an automorphism, and settles the nodes that it takes to settled ones. That
//! about squares the share of nodes that are left, so g automorphisms need little more than log g
//! rounds.

use crate::eligibility::matcher::Matcher;
use crate::graph::{Node, PortGraph};
use crate::seeded::{Purpose, Seeded};
use crate::{Error, Progress, Result};

const UNSETTLED: u32 = u32::MAX;

pub(super) struct Transversal {
    /// The automorphism of each round, as the image of each node.
    images: Vec<Vec<Node>>,
    /// The round that settled each node, counted from 1. Representatives have 0.
    rounds: Vec<u32>,
}

impl Transversal {
    /// Some automorphism takes each node to its entry in `representatives`. The draws change no
    /// result.
    pub(super) fn new(
        graph: &PortGraph,
        representatives: &[Node],
        max_bytes: u64,
        progress: &Progress,
    ) -> Result<Self> {
        let mut left = Vec::new();
        let mut rounds = vec![0; graph.node_count()];
        for node in graph.nodes() {
            if representatives[node as usize] != node {
                left.push(node);
                rounds[node as usize] = UNSETTLED;
            }
        }
        let mut matcher = Matcher::new(graph);
        let mut random = Seeded::new(0, Purpose::Search);
        let mut images = Vec::new();
        while !left.is_empty() {
            progress.check()?;
            let round = images.len() as u32 + 1;
            if u64::from(round) * size_of_val(representatives) as u64 > max_bytes {
                return Err(Error::limit(format!(
                    "the graph's automorphisms take more than the limit of {max_bytes} bytes; \
                     raise --max-search-steps"
                )));
            }
            let from = left[random.below(left.len())];
            let Ok(image) = matcher.automorphism(from, representatives[from as usize]) else {
                unreachable!("an automorphism takes each node to its representative")
            };
            left.retain(|&node| {
                let settles = rounds[image[node as usize] as usize] < round;
                if settles {
                    rounds[node as usize] = round;
                }
                !settles
            });
            images.push(image.to_vec());
        }
        Ok(Self { images, rounds })
    }

    /// Moves `nodes` by the automorphism that takes `from` to its representative.
    pub(super) fn apply(&self, mut from: Node, nodes: &mut [Node]) {
        while let Some(index) = self.rounds[from as usize].checked_sub(1) {
            let image = &self.images[index as usize];
            from = image[from as usize];
            for node in &mut *nodes {
                *node = image[*node as usize];
            }
        }
    }
}
