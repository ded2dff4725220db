//! Kearns and Vazirani's discrimination tree. Each leaf is a state of the map, and any two are told
//! apart by the test at the fork between them, which was really walked from both.

use std::cmp::Ordering;

use super::observation_tree::{ObservationTree, ObservedNode, Question, ROOT};
use crate::algorithm::beacon::bytes::heap_bytes;
use crate::graph::{Node, Step};

/// A fork or a leaf. Its number is greater than its parent's, and a leaf keeps it when it becomes a
/// fork.
pub(super) type BranchId = u32;

/// The first fork. Its test is empty, so it goes by a node's own look.
pub(super) const TOP: BranchId = 0;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct DiscriminationTree {
    branches: Vec<BranchEntry>,
}

/// A place below a fork: where one answer to the fork's test leads.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct ForkSlot {
    pub(super) fork: BranchId,
    /// A tree node that gives this answer. Answers are compared in the observation tree.
    pub(super) witness: ObservedNode,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct BranchEntry {
    slot: ForkSlot,
    kind: BranchKind,
    /// In the order of their answers.
    children: Vec<BranchId>,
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
                witness: ROOT,
            },
            kind: BranchKind::Fork(Vec::new()),
            children: Vec::new(),
        };
        Self {
            branches: vec![top],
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
            let entry = &self.branches[*branch as usize];
            if let BranchKind::Leaf(state) = entry.kind {
                return Ok(Sifted::Like(state));
            }
            let slot = ForkSlot {
                fork: *branch,
                witness: tree_node,
            };
            let Ok(index) = self.search(tree, slot) else {
                // The answer is new only if the tree has all of it.
                tree.walk(tree_node, self.test(slot.fork))?;
                return Ok(Sifted::New(slot));
            };
            *branch = entry.children[index];
        }
    }

    /// Where among its fork's children the one in `slot` is, or else would be. An answer that the
    /// tree has only in part equals none.
    fn search(&self, tree: &ObservationTree, slot: ForkSlot) -> Result<usize, usize> {
        let test = self.test(slot.fork);
        let children = &self.branches[slot.fork as usize].children;
        // Unlike `binary_search_by`, this stops at a match, which is the longest comparison.
        let (mut low, mut high) = (0, children.len());
        while low < high {
            let middle = low.midpoint(high);
            let witness = self.slot_of(children[middle]).witness;
            match tree.compare_answers(witness, slot.witness, test) {
                Some(Ordering::Equal) => return Ok(middle),
                Some(Ordering::Less) => low = middle + 1,
                Some(Ordering::Greater) => high = middle,
                None => break,
            }
        }
        Err(low)
    }

    /// Puts `state` into a `slot` that is free.
    pub(super) fn add_leaf(
        &mut self,
        tree: &ObservationTree,
        slot: ForkSlot,
        state: Node,
    ) -> BranchId {
        let leaf = self.branches.len() as BranchId;
        let (Ok(index) | Err(index)) = self.search(tree, slot);
        let children = &mut self.branches[slot.fork as usize].children;
        children.insert(index, leaf);
        self.branches.push(BranchEntry {
            slot,
            kind: BranchKind::Leaf(state),
            children: Vec::new(),
        });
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
        let mut bytes = heap_bytes(&self.branches);
        for branch in &self.branches {
            if let BranchKind::Fork(test) = &branch.kind {
                bytes += size_of_val(&test[..]) + heap_bytes(&branch.children);
            }
        }
        bytes
    }
}
