//! From the tree to a guess at the map. Nothing here walks: where the tree has no answer, a method
//! returns a [`Question`], and can be called again once the agent has found out.

use std::cmp::Ordering;

use super::discrimination_tree::{BranchId, DiscriminationTree, ForkSlot, Sifted, TOP};
use super::observation_tree::{ObservationTree, ObservedNode, Question, ROOT};
use crate::algorithm::beacon::bytes::heap_bytes;
use crate::algorithm::beacon::map::ColouredMap;
use crate::graph::{End, Node, Port, PortGraph, Step};

/// Where a pass over all states begins.
const FIRST_PORT: End = End { node: 0, port: 0 };

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Learner {
    /// The port that the pass over all states has reached.
    next: End,
    /// Whether this pass has found a state, which may have outdated the links before it.
    has_grown: bool,
    bound: u64,
    states: Vec<LearnedState>,
    pub(super) discriminator: DiscriminationTree,
}

/// A tree node that differs from all other states, and so stands for a node of its own.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct LearnedState {
    tree_node: ObservedNode,
    leaf: BranchId,
    /// What a tree node has to pass to be taken for this state: its way back to a landmark.
    first_test: Vec<Step>,
    /// For each port, how far the tree node behind it has been sifted.
    sifted: Vec<BranchId>,
    /// For each port, where this pass has found it to lead.
    links: Vec<Option<End>>,
}

/// A place where the guess is wrong: from the end of `trail`, `step` and then `test` do not show
/// what the guess says.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Counterexample {
    pub(super) trail: Vec<Step>,
    pub(super) step: Step,
    pub(super) test: Vec<Step>,
    /// The state that `step` should have reached.
    pub(super) expected: Node,
}

/// A map that fits the tree, with its root as node 0.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Guess {
    pub(super) map: ColouredMap,
    /// What each node of the map stands for.
    pub(super) states: Vec<GuessedState>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct GuessedState {
    /// The learner's number for it.
    pub(super) state: Node,
    pub(super) leaf: BranchId,
}

/// Why the learner cannot go on.
pub(super) enum Halt {
    Ask(Question),
    /// The answers fit no graph within the bound, so a colour has changed since some were given.
    Outdated,
}

impl From<Question> for Halt {
    fn from(question: Question) -> Self {
        Self::Ask(question)
    }
}

impl Learner {
    pub(super) fn new(tree: &ObservationTree, bound: u64) -> Self {
        let mut learner = Self {
            next: FIRST_PORT,
            has_grown: false,
            bound,
            states: Vec::new(),
            discriminator: DiscriminationTree::new(),
        };
        let slot = ForkSlot {
            fork: TOP,
            witness: ROOT,
        };
        learner.add_state(tree, ROOT, slot, Vec::new());
        learner
    }

    /// Links every port of every state, pass after pass, until one finds no new state.
    pub(super) fn guess(&mut self, tree: &ObservationTree) -> Result<Guess, Halt> {
        loop {
            if self.states.len() as u64 > self.bound {
                return Err(Halt::Outdated);
            }
            let Some(state) = self.states.get(self.next.node as usize) else {
                if !self.has_grown {
                    return Ok(self.to_guess(tree));
                }
                self.begin_pass();
                continue;
            };
            let port = self.next.port as usize;
            if port >= state.links.len() {
                self.next.node += 1;
                self.next.port = 0;
                continue;
            }
            if state.links[port].is_none() {
                self.link(tree, self.next)?;
            }
            self.next.port += 1;
        }
    }

    /// Finds the state that `counterexample` shows to be missing.
    pub(super) fn learn_from(
        &mut self,
        tree: &ObservationTree,
        counterexample: &Counterexample,
    ) -> Result<(), Halt> {
        let step = counterexample.step;
        let test = [&[step], &counterexample.test[..]].concat();
        let far = End {
            node: counterexample.expected,
            port: step.entry,
        };
        self.add_either(tree, tree.walk(ROOT, &counterexample.trail)?, far, &test)?;
        self.begin_pass();
        Ok(())
    }

    fn begin_pass(&mut self) {
        self.next = FIRST_PORT;
        self.has_grown = false;
        for state in &mut self.states {
            state.links.fill(None);
        }
    }

    /// Finds the state behind `near`, which may be a new one, and links the two.
    fn link(&mut self, tree: &ObservationTree, near: End) -> Result<(), Halt> {
        let (tree_node, entry) = self.behind(tree, near)?;
        let far = End {
            node: self.identify(tree, near, tree_node, entry)?,
            port: entry,
        };
        match self.states[far.node as usize].links[entry as usize] {
            None => {
                self.states[near.node as usize].links[near.port as usize] = Some(far);
                self.states[far.node as usize].links[entry as usize] = Some(near);
            }
            Some(_) if self.has_grown => {}
            // Two tree nodes pass for one state, though one port leads to different places.
            Some(rival) => {
                let leaves = [near, rival].map(|end| self.states[end.node as usize].leaf);
                let apart = self.discriminator.test_between(leaves[0], leaves[1]);
                let test = [&[Step::new(entry, near.port)], apart].concat();
                self.add_either(tree, tree_node, rival, &test)?;
            }
        }
        Ok(())
    }

    /// The tree node behind a port of a state, and the entry port there.
    fn behind(&self, tree: &ObservationTree, end: End) -> Result<(ObservedNode, Port), Question> {
        let from = self.states[end.node as usize].tree_node;
        tree.neighbour(from, end.port).ok_or_else(|| Question {
            from,
            steps: vec![Step::new(end.port, 0)],
        })
    }

    /// The state of `tree_node`, which is behind `near`.
    fn identify(
        &mut self,
        tree: &ObservationTree,
        near: End,
        tree_node: ObservedNode,
        entry: Port,
    ) -> Result<Node, Question> {
        let parent = near.node as usize;
        let progress = &mut self.states[parent].sifted[near.port as usize];
        let slot = match self.discriminator.sift(tree, tree_node, progress)? {
            Sifted::New(slot) => slot,
            Sifted::Like(state) if self.states.len() as u64 == self.bound => return Ok(state),
            Sifted::Like(state) => {
                let test = self.states[state as usize].first_test.clone();
                match self.tell_apart(tree, tree_node, state, test)? {
                    Some(slot) => slot,
                    None => return Ok(state),
                }
            }
        };
        let to_parent = Step::new(entry, near.port);
        let way_back = [&[to_parent], &self.states[parent].first_test[..]].concat();
        let state = self.add_state(tree, tree_node, slot, way_back);
        self.states[state as usize].sifted[entry as usize] = self.states[parent].leaf;
        Ok(state)
    }

    /// Makes a state of `tree_node` or else of the tree node behind `end`. The two pass for one
    /// state though `test` tells them apart, so one of them is new unless a colour has changed.
    fn add_either(
        &mut self,
        tree: &ObservationTree,
        tree_node: ObservedNode,
        end: End,
        test: &[Step],
    ) -> Result<(), Halt> {
        if self.add_if_new(tree, tree_node, test)? {
            return Ok(());
        }
        let (other, _) = self.behind(tree, end)?;
        if self.add_if_new(tree, other, test)? {
            return Ok(());
        }
        Err(Halt::Outdated)
    }

    /// Makes `tree_node` a state if it is like none, or if `test` tells it from the one that it is
    /// like. That test is then its first test.
    fn add_if_new(
        &mut self,
        tree: &ObservationTree,
        tree_node: ObservedNode,
        test: &[Step],
    ) -> Result<bool, Question> {
        let mut branch = TOP;
        let slot = match self.discriminator.sift(tree, tree_node, &mut branch)? {
            Sifted::New(slot) => slot,
            Sifted::Like(state) => match self.tell_apart(tree, tree_node, state, test.to_vec())? {
                Some(slot) => slot,
                None => return Ok(false),
            },
        };
        self.add_state(tree, tree_node, slot, test.to_vec());
        Ok(true)
    }

    /// If `test` tells `tree_node` from `state`, makes a fork of it, and returns the slot for
    /// `tree_node` there.
    fn tell_apart(
        &mut self,
        tree: &ObservationTree,
        tree_node: ObservedNode,
        state: Node,
        test: Vec<Step>,
    ) -> Result<Option<ForkSlot>, Question> {
        let old = &mut self.states[state as usize];
        if tree.compare_answers(tree_node, old.tree_node, &test) == Some(Ordering::Equal) {
            return Ok(None);
        }
        // The answers differ once the tree has all of both.
        tree.walk(tree_node, &test)?;
        tree.walk(old.tree_node, &test)?;
        let fork = old.leaf;
        let slot = |witness| ForkSlot { fork, witness };
        self.discriminator.split(fork, test);
        old.leaf = self
            .discriminator
            .add_leaf(tree, slot(old.tree_node), state);
        Ok(Some(slot(tree_node)))
    }

    fn add_state(
        &mut self,
        tree: &ObservationTree,
        tree_node: ObservedNode,
        slot: ForkSlot,
        first_test: Vec<Step>,
    ) -> Node {
        let state = self.states.len() as Node;
        let degree = tree.look(tree_node).degree as usize;
        self.states.push(LearnedState {
            tree_node,
            leaf: self.discriminator.add_leaf(tree, slot, state),
            first_test,
            sifted: vec![TOP; degree],
            links: vec![None; degree],
        });
        self.has_grown = true;
        state
    }

    /// The part of the linked states that the root reaches.
    fn to_guess(&self, tree: &ObservationTree) -> Guess {
        let links = self.states.iter().map(|state| &state.links);
        let all = PortGraph::from_rows(links.map(|row| row.iter().flatten().copied()));
        let order = all.breadth_first(0);
        let look = |&state: &Node| tree.look(self.states[state as usize].tree_node);
        let with_leaf = |&state: &Node| GuessedState {
            state,
            leaf: self.states[state as usize].leaf,
        };
        let map = ColouredMap {
            graph: all.renumbered(&order),
            looks: order.iter().map(look).collect(),
            here: 0,
            is_certain: order.len() as u64 == self.bound,
        };
        let states = order.iter().map(with_leaf).collect();
        Guess { map, states }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let of_state = |state: &LearnedState| {
            heap_bytes(&state.first_test) + heap_bytes(&state.sifted) + heap_bytes(&state.links)
        };
        heap_bytes(&self.states)
            + self.states.iter().map(of_state).sum::<usize>()
            + self.discriminator.heap_bytes()
    }
}
