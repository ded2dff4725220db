//! Kearns and Vazirani's discrimination tree. Each leaf is a state of the map, and any two are told
//! apart by the test at the fork between them, which was really walked from both.

use std::collections::BTreeMap;

use super::observation_tree::{ObservationTree, ObservedNode, Question};
use crate::algorithm::beacon::bytes::heap_bytes;
use crate::graph::{Node, Step};

/// A fork or a leaf. Its number is greater than its parent's, and a leaf keeps it when it becomes a
/// fork.
pub(super) type BranchId = u32;

/// The first fork. Its test is empty, so it goes by a node's own look.
pub(super) const TOP: BranchId = 0;

/// What a `BTreeMap` takes for one small entry when its nodes are half full.
const BYTES_PER_CHILD: usize = 48;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct DiscriminationTree {
    branches: Vec<BranchEntry>,
    children: BTreeMap<ForkSlot, BranchId>,
}

/// A place below a fork: where one answer to the fork's test leads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ForkSlot {
    pub(super) fork: BranchId,
    pub(super) answer: u64,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct BranchEntry {
    slot: ForkSlot,
    kind: BranchKind,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum BranchKind {
    Leaf(Node),
    Fork(Vec<Step>),
}

/// Where a tree node ends up.
pub(super) enum Sifted {
    /// It gives all the answers that this state gives.
    Like(Node),
    /// No state gives this answer at this fork.
    New(ForkSlot),
}

impl DiscriminationTree {
    pub(super) fn new() -> Self {
        let top = BranchEntry {
            slot: ForkSlot {
                fork: TOP,
                answer: 0,
            },
            kind: BranchKind::Fork(Vec::new()),
        };
        Self {
            branches: vec![top],
            children: BTreeMap::new(),
        }
    }

    /// Takes `tree_node` down from `branch`, which keeps how far it got.
    pub(super) fn sift(
        &self,
        tree: &ObservationTree,
        tree_node: ObservedNode,
        branch: &mut BranchId,
    ) -> Result<Sifted, Question> {
        loop {
            let answer = match &self.branches[*branch as usize].kind {
                BranchKind::Leaf(state) => return Ok(Sifted::Like(*state)),
                BranchKind::Fork(test) => tree.answer(tree_node, test)?,
            };
            let fork = *branch;
            let slot = ForkSlot { fork, answer };
            match self.children.get(&slot) {
                Some(&child) => *branch = child,
                None => return Ok(Sifted::New(slot)),
            }
        }
    }

    pub(super) fn add_leaf(&mut self, slot: ForkSlot, state: Node) -> BranchId {
        let leaf = self.branches.len() as BranchId;
        let kind = BranchKind::Leaf(state);
        self.branches.push(BranchEntry { slot, kind });
        self.children.insert(slot, leaf);
        leaf
    }

    /// Turns `leaf` into a fork, which has no children yet.
    pub(super) fn split(&mut self, leaf: BranchId, test: Vec<Step>) {
        self.branches[leaf as usize].kind = BranchKind::Fork(test);
    }

    /// The fork above `branch`, and the answer that leads from there to it.
    #[inline]
    pub(super) fn slot_of(&self, branch: BranchId) -> ForkSlot {
        self.branches[branch as usize].slot
    }

    /// The test at the fork above `branch`.
    #[inline]
    pub(super) fn test_above(&self, branch: BranchId) -> &[Step] {
        self.test(self.slot_of(branch).fork)
    }

    /// The test at a fork. A leaf has none.
    #[inline]
    fn test(&self, branch: BranchId) -> &[Step] {
        match &self.branches[branch as usize].kind {
            BranchKind::Fork(test) => test,
            BranchKind::Leaf(_) => &[],
        }
    }

    /// The test that tells two leaves apart; empty if they are the same.
    pub(super) fn test_between(&self, mut one: BranchId, mut other: BranchId) -> &[Step] {
        while one != other {
            let younger = one.max(other);
            one = one.min(other);
            other = self.slot_of(younger).fork;
        }
        self.test(one)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let mut bytes = heap_bytes(&self.branches) + BYTES_PER_CHILD * self.children.len();
        for branch in &self.branches {
            if let BranchKind::Fork(test) = &branch.kind {
                bytes += size_of_val(&test[..]);
            }
        }
        bytes
    }
}
