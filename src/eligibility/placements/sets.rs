//! The least set of nodes in each orbit.
//!
//! Such a set begins with a representative, and none of its nodes has a lesser representative. Only
//! the automorphisms that take one of its k nodes to that first node can lower it or fix it. So at
//! most k sets are tried for each orbit, each against fewer than k images, however many
//! automorphisms there are.

use std::cmp::Ordering;

use super::automorphisms::Automorphisms;
use crate::graph::Node;
use crate::{Progress, Result};

pub(super) struct LeastSet {
    /// Ascending.
    pub(super) nodes: Vec<Node>,
    /// How many automorphisms map the set to itself.
    pub(super) stabilizer: u32,
}

/// The least sets of one size, in lexicographic order.
pub(super) struct LeastSets {
    /// The nodes that a set may still have, ascending.
    pool: Vec<Node>,
    /// The next set to try, as indices into `pool`.
    picks: Vec<usize>,
    finished: bool,
}

impl LeastSets {
    pub(super) fn new(
        size: u32,
        automorphisms: &mut Automorphisms,
        progress: &Progress,
    ) -> Result<Self> {
        let mut pool: Vec<Node> = automorphisms.nodes().collect();
        if size > 1 {
            automorphisms.prepare_transversal(progress)?;
        } else {
            pool.retain(|&node| automorphisms.representative(node) == node);
        }
        Ok(Self {
            pool,
            picks: (0..size as usize).collect(),
            finished: false,
        })
    }

    pub(super) fn next(
        &mut self,
        automorphisms: &Automorphisms,
        progress: &Progress,
    ) -> Result<Option<LeastSet>> {
        let mut nodes = Vec::new();
        let mut image = Vec::new();
        while !self.finished {
            progress.check()?;
            nodes.clear();
            nodes.extend(self.picks.iter().map(|&index| self.pool[index]));
            self.advance(automorphisms);
            if let Some(stabilizer) = stabilizer_if_least(&nodes, automorphisms, &mut image) {
                return Ok(Some(LeastSet { nodes, stabilizer }));
            }
        }
        Ok(None)
    }

    fn advance(&mut self, automorphisms: &Automorphisms) {
        let size = self.picks.len();
        let can_rise = |&slot: &usize| self.picks[slot] + size - slot < self.pool.len();
        match (0..size).rfind(can_rise) {
            None => self.finished = true,
            Some(0) if size > 1 => {
                // Every set with a node that has this representative has had its turn.
                let done = self.pool[0];
                self.pool
                    .retain(|&node| automorphisms.representative(node) != done);
                self.finished = self.pool.len() < size;
                self.pick_in_a_row(0, 0);
            }
            Some(slot) => self.pick_in_a_row(slot, self.picks[slot] + 1),
        }
    }

    /// Fills the picks from `slot` on with `first`, `first + 1` and so on.
    fn pick_in_a_row(&mut self, slot: usize, first: usize) {
        for (pick, index) in self.picks[slot..].iter_mut().zip(first..) {
            *pick = index;
        }
    }
}

/// How many automorphisms fix `nodes`, unless one lowers them. `image` is room to work in.
fn stabilizer_if_least(
    nodes: &[Node],
    automorphisms: &Automorphisms,
    image: &mut Vec<Node>,
) -> Option<u32> {
    let Some((&first, others)) = nodes.split_first() else {
        return Some(automorphisms.count());
    };
    let mut stabilizer = 1;
    for &node in others {
        if automorphisms.representative(node) != first {
            continue;
        }
        image.clear();
        image.extend_from_slice(nodes);
        automorphisms.to_representative(node, image);
        image.sort_unstable();
        match image[..].cmp(nodes) {
            Ordering::Less => return None,
            Ordering::Equal => stabilizer += 1,
            Ordering::Greater => {}
        }
    }
    Some(stabilizer)
}
