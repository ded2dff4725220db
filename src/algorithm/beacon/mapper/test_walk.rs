//! The test of a guess with fewer than n states: a walk over all edges that identifies each node on
//! its way.
//!
//! If every node gives the answers of the state that the guess expects there, the guess is the
//! quotient.

use super::discrimination_tree::{BranchId, DiscriminationTree, TOP};
use super::learner::{Counterexample, Guess};
use super::observation_tree::{ObservationTree, ObservedNode};
use super::test_route::TestRoute;
use crate::algorithm::Way;
use crate::algorithm::beacon::bytes::heap_bytes;
use crate::algorithm::beacon::map::{ColouredMap, NodeLook};
use crate::algorithm::beacon::random::SplitMix;
use crate::graph::{Node, Port, Step};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TestWalk {
    state: TestState,
    /// From the root to the node that is being identified.
    way: Way,
    /// From that node along a test.
    excursion: Vec<Step>,
    route: TestRoute,
    /// The same route from its start, if it has to be walked once more.
    again: Option<TestRoute>,
    guess: Guess,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum TestState {
    /// Following the route.
    OnRoute,
    /// Walking the test at the fork above `branch`, from a node that looks like `start`. While the
    /// answer is the expected one, `witness` follows it in the observation tree.
    Testing {
        branch: BranchId,
        witness: Option<ObservedNode>,
        can_go_on: bool,
        start: NodeLook,
    },
    /// Coming back from a test that went well, before the one above `branch`.
    Returning { branch: BranchId, start: NodeLook },
    /// Going back to the root, with a counterexample or in order to start again.
    Retracing(Option<Counterexample>),
}

impl TestState {
    /// Before the first test of `node`, which has the look that `guess` gives it.
    fn identifying(guess: &Guess, node: Node) -> Self {
        Self::Returning {
            branch: guess.states[node as usize].leaf,
            start: guess.map.looks[node as usize],
        }
    }

    /// Before the test above `branch`, or back on the route if the node has passed all its tests.
    #[inline]
    fn before_test(discriminator: &DiscriminationTree, branch: BranchId, start: NodeLook) -> Self {
        let slot = discriminator.slot_of(branch);
        if slot.fork == TOP {
            return Self::OnRoute;
        }
        let first = discriminator.test_above(branch).first();
        Self::Testing {
            branch,
            // All below one child of the top have one look.
            witness: Some(slot.witness),
            can_go_on: first.is_some_and(|first| first.exit < start.degree),
            start,
        }
    }
}

pub(super) enum TestAction {
    Go(Port),
    Passed(ColouredMap),
    /// The agent is back at the root.
    Failed(Counterexample),
}

impl TestWalk {
    /// The test, from the root.
    pub(super) fn new(guess: Guess, bound: u64, random: SplitMix) -> Self {
        Self {
            state: TestState::identifying(&guess, 0),
            way: Way::default(),
            excursion: Vec::new(),
            route: TestRoute::new(&guess.map.graph, bound, random),
            again: None,
            guess,
        }
    }

    /// For when colours can change: whatever both walks see held at the instant between them.
    pub(super) fn walk_twice(&mut self) {
        self.again = Some(self.route.clone());
    }

    #[inline]
    pub(super) fn arrive(
        &mut self,
        discriminator: &DiscriminationTree,
        tree: &ObservationTree,
        step: Step,
        look: NodeLook,
    ) {
        match &mut self.state {
            TestState::OnRoute => self.arrive_on_route(step, look),
            TestState::Testing {
                branch,
                witness,
                can_go_on,
                ..
            } => {
                let test = discriminator.test_above(*branch);
                let fits = step == test[self.excursion.len()];
                self.excursion.push(step);
                *witness = witness
                    .and_then(|node| tree.neighbour(node, step.exit))
                    .filter(|&(next, entry)| entry == step.entry && tree.look(next) == look)
                    .map(|(next, _)| next);
                let next = test.get(self.excursion.len());
                *can_go_on = fits && next.is_some_and(|next| next.exit < look.degree);
            }
            TestState::Returning { .. } | TestState::Retracing(_) => {
                if self.excursion.pop().is_none() {
                    self.way.push(step);
                }
            }
        }
    }

    fn arrive_on_route(&mut self, step: Step, look: NodeLook) {
        let map = &mut self.guess.map;
        let far = map.graph.cross(map.here, step.exit);
        map.here = far.node;
        let is_new = self.way.push(step);
        if step.entry != far.port || look != map.looks[far.node as usize] {
            self.fail(Step::new(step.exit, far.port), step, &[]);
        } else if is_new {
            self.state = TestState::identifying(&self.guess, far.node);
        }
    }

    #[inline]
    pub(super) fn next(&mut self, discriminator: &DiscriminationTree, hash: u64) -> TestAction {
        loop {
            match self.state {
                TestState::Testing {
                    branch,
                    witness,
                    can_go_on,
                    start,
                } => {
                    if can_go_on {
                        let test = discriminator.test_above(branch);
                        return TestAction::Go(test[self.excursion.len()].exit);
                    }
                    if witness.is_some() {
                        let branch = discriminator.slot_of(branch).fork;
                        self.state = TestState::Returning { branch, start };
                    } else {
                        self.fail_test(discriminator.test_above(branch));
                    }
                }
                TestState::Returning { .. } | TestState::Retracing(_)
                    if !self.excursion.is_empty() =>
                {
                    return TestAction::Go(self.excursion[self.excursion.len() - 1].entry);
                }
                TestState::Returning { branch, start } => {
                    self.state = TestState::before_test(discriminator, branch, start);
                }
                TestState::OnRoute => {
                    let map = &self.guess.map;
                    match self.route.exit(&map.graph, map.here, hash) {
                        Some(exit) => return TestAction::Go(exit),
                        None if self.again.is_some() => self.state = TestState::Retracing(None),
                        None => return TestAction::Passed(self.tested_map()),
                    }
                }
                TestState::Retracing(ref mut counterexample) => {
                    if let Some(step) = self.way.back().next() {
                        return TestAction::Go(step.exit);
                    }
                    if let Some(counterexample) = counterexample.take() {
                        return TestAction::Failed(counterexample);
                    }
                    self.start_again();
                }
            }
        }
    }

    fn tested_map(&self) -> ColouredMap {
        ColouredMap {
            is_certain: self.route.is_certain(),
            ..self.guess.map.clone()
        }
    }

    fn start_again(&mut self) {
        if let Some(route) = self.again.take() {
            self.route = route;
        }
        self.guess.map.here = 0;
        self.state = TestState::identifying(&self.guess, 0);
    }

    /// The node at the end of the way has failed `test`.
    fn fail_test(&mut self, test: &[Step]) {
        let last = match self.way.back().next() {
            Some(back) => back.reversed(),
            // At the root, which passed before, only a changed colour can be the cause. Any step
            // will show that there is nothing to learn.
            None => Step::new(self.guess.map.graph.cross(0, 0).port, 0),
        };
        self.fail(last, last, test);
    }

    /// The step `taken` has not led to where the step `expected` leads on the map.
    fn fail(&mut self, expected: Step, taken: Step, test: &[Step]) {
        let mut before = self.way.clone();
        before.push(taken.reversed());
        self.state = TestState::Retracing(Some(Counterexample {
            trail: before.trail().steps().to_vec(),
            step: expected,
            test: test.to_vec(),
            expected: self.guess.states[self.guess.map.here as usize].state,
        }));
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let counterexample = match &self.state {
            TestState::Retracing(Some(counterexample)) => heap_bytes(&counterexample.trail),
            _ => 0,
        };
        let routes = self.route.heap_bytes() + self.again.as_ref().map_or(0, TestRoute::heap_bytes);
        let guess = self.guess.map.heap_bytes() + heap_bytes(&self.guess.states);
        counterexample + routes + guess + self.way.heap_bytes() + heap_bytes(&self.excursion)
    }
}
