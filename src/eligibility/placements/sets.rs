//! The least set of nodes in each orbit.
//!
//! Such a set begins with an anchor, and none of its nodes has a lesser anchor. Only the
//! automorphisms that take one of its k nodes to that anchor can lower it or fix it. So at most k
//! sets are tried for each orbit, each against fewer than k images, however many automorphisms
//! there are.

use std::cmp::Ordering;

use super::automorphisms::Automorphisms;
use crate::Result;
use crate::graph::Node;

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
    pub(super) fn new(size: u32, automorphisms: &mut Automorphisms) -> Result<Self> {
        let mut pool: Vec<Node> = automorphisms.nodes().collect();
        if size > 1 {
            automorphisms.prepare_shifts()?;
        } else {
            pool.retain(|&node| automorphisms.anchor(node) == node);
        }
        Ok(Self {
            pool,
            picks: (0..size as usize).collect(),
            finished: false,
        })
    }

    pub(super) fn next(&mut self, automorphisms: &Automorphisms) -> Option<LeastSet> {
        let (mut nodes, mut image) = (Vec::new(), Vec::new());
        while !self.finished {
            nodes.clear();
            nodes.extend(self.picks.iter().map(|&index| self.pool[index]));
            self.advance(automorphisms);
            if let Some(stabilizer) = stabilizer_if_least(&nodes, automorphisms, &mut image) {
                return Some(LeastSet { nodes, stabilizer });
            }
        }
        None
    }

    fn advance(&mut self, automorphisms: &Automorphisms) {
        let size = self.picks.len();
        let (slot, first) =
            match (0..size).rfind(|&slot| self.picks[slot] + size - slot < self.pool.len()) {
                None => {
                    self.finished = true;
                    return;
                }
                Some(0) if size > 1 => {
                    // Every set with a node of this anchor has had its turn.
                    let anchor = self.pool[0];
                    self.pool
                        .retain(|&node| automorphisms.anchor(node) != anchor);
                    self.finished = self.pool.len() < size;
                    (0, 0)
                }
                Some(slot) => (slot, self.picks[slot] + 1),
            };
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
    let Some((&anchor, others)) = nodes.split_first() else {
        return Some(automorphisms.count());
    };
    let mut stabilizer = 1;
    for &node in others
        .iter()
        .filter(|&&node| automorphisms.anchor(node) == anchor)
    {
        image.clear();
        image.extend_from_slice(nodes);
        automorphisms.shift(node, image);
        image.sort_unstable();
        match image[..].cmp(nodes) {
            Ordering::Less => return None,
            Ordering::Equal => stabilizer += 1,
            Ordering::Greater => {}
        }
    }
    Some(stabilizer)
}
