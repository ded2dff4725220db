//! Kearns and Vazirani's discrimination tree. Each leaf is a state of the map, and any two are told
//! apart by the test at the fork between them, which was really walked from both.

use std::collections::BTreeMap;

use super::tree::{Question, Spot, Tree};
use crate::algorithm::beacon::heap_bytes;
use crate::graph::{Node, Step};

/// A fork or a leaf. Its number is greater than its parent's, and a leaf keeps it when it becomes a
/// fork.
pub(super) type Branch = u32;

/// The first fork. Its test is empty, so it goes by a node's own look.
pub(super) const TOP: Branch = 0;

/// What a `BTreeMap` takes for one small entry when its nodes are half full.
const BYTES_PER_CHILD: usize = 48;

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Classifier {
    branches: Vec<Entry>,
    /// The branch that follows each answer at each fork.
    children: BTreeMap<(Branch, u64), Branch>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Entry {
    /// The fork above, and the answer that leads from there to here.
    parent: Branch,
    answer: u64,
    kind: Kind,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Leaf(Node),
    Fork(Vec<Step>),
}

/// Where a spot ends up.
pub(super) enum Sifted {
    /// It gives all the answers that this state gives.
    Like(Node),
    /// No state gives this answer at this fork.
    New(Branch, u64),
}

impl Classifier {
    pub(super) fn new() -> Self {
        let top = Entry {
            parent: TOP,
            answer: 0,
            kind: Kind::Fork(Vec::new()),
        };
        Self {
            branches: vec![top],
            children: BTreeMap::new(),
        }
    }

    /// Takes `spot` down from `branch`, which keeps how far it got.
    pub(super) fn sift(
        &self,
        tree: &Tree,
        spot: Spot,
        branch: &mut Branch,
    ) -> Result<Sifted, Question> {
        loop {
            let answer = match &self.branches[*branch as usize].kind {
                Kind::Leaf(state) => return Ok(Sifted::Like(*state)),
                Kind::Fork(test) => tree.answer(spot, test)?,
            };
            match self.children.get(&(*branch, answer)) {
                Some(&child) => *branch = child,
                None => return Ok(Sifted::New(*branch, answer)),
            }
        }
    }

    pub(super) fn add_leaf(&mut self, fork: Branch, answer: u64, state: Node) -> Branch {
        let leaf = self.branches.len() as Branch;
        self.branches.push(Entry {
            parent: fork,
            answer,
            kind: Kind::Leaf(state),
        });
        self.children.insert((fork, answer), leaf);
        leaf
    }

    /// Turns `leaf` into a fork, which has no children yet.
    pub(super) fn split(&mut self, leaf: Branch, test: Vec<Step>) {
        self.branches[leaf as usize].kind = Kind::Fork(test);
    }

    /// The fork above `branch`, and the answer that leads from there to it.
    #[inline]
    pub(super) fn parent(&self, branch: Branch) -> (Branch, u64) {
        let entry = &self.branches[branch as usize];
        (entry.parent, entry.answer)
    }

    /// The test at a fork. A leaf has none.
    #[inline]
    pub(super) fn test(&self, branch: Branch) -> &[Step] {
        match &self.branches[branch as usize].kind {
            Kind::Fork(test) => test,
            Kind::Leaf(_) => &[],
        }
    }

    /// The test that tells two leaves apart; empty if they are the same.
    pub(super) fn test_between(&self, mut one: Branch, mut other: Branch) -> &[Step] {
        while one != other {
            (one, other) = (self.parent(one.max(other)).0, one.min(other));
        }
        self.test(one)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let tests = (0..self.branches.len()).map(|branch| size_of_val(self.test(branch as Branch)));
        heap_bytes(&self.branches) + BYTES_PER_CHILD * self.children.len() + tests.sum::<usize>()
    }
}
