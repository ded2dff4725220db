//! The test of a guess with fewer than n states: a walk over all edges that identifies each node on
//! its way.
//!
//! If every node gives the answers of the state that the guess expects there, the guess is the
//! quotient.

use super::classifier::{Branch, Classifier, TOP};
use super::learner::{Counterexample, Guess};
use super::route::Route;
use crate::algorithm::Way;
use crate::algorithm::beacon::dice::Dice;
use crate::algorithm::beacon::heap_bytes;
use crate::algorithm::beacon::map::{Look, Map};
use crate::graph::{Port, Step};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct TestWalk {
    doing: Doing,
    /// From the root to the node that is being identified, and from there along a test.
    way: Way,
    excursion: Vec<Step>,
    route: Route,
    /// The same route from its start, if it has to be walked once more.
    again: Option<Route>,
    guess: Guess,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Doing {
    /// Following the route.
    Route,
    /// Walking the test at the fork above `branch`. `answer` is the hash so far.
    Testing {
        branch: Branch,
        answer: u64,
        can_go_on: bool,
        start: Look,
    },
    /// Coming back from a test that went well, before the one above `branch`.
    Returning { branch: Branch, start: Look },
    /// Going back to the root, with a fault or in order to start again.
    Retracing(Option<Counterexample>),
}

pub(super) enum Progress {
    Go(Port),
    Passed(Map),
    /// The agent is back at the root.
    Failed(Counterexample),
}

impl TestWalk {
    /// The test, from the root. If colours can change, it is walked `twice`: whatever both walks
    /// saw held at the instant between them.
    pub(super) fn new(guess: Guess, bound: u64, dice: Dice, twice: bool) -> Self {
        let route = Route::new(&guess.map.graph, bound, dice);
        let again = twice.then(|| route.clone());
        let start = guess.map.looks[0];
        let doing = Doing::Returning {
            branch: guess.states[0].1,
            start,
        };
        Self {
            doing,
            way: Way::default(),
            excursion: Vec::new(),
            route,
            again,
            guess,
        }
    }

    #[inline]
    pub(super) fn arrive(&mut self, classifier: &Classifier, step: Step, look: Look) {
        match &mut self.doing {
            Doing::Route => self.reach(step, look),
            Doing::Testing {
                branch,
                answer,
                can_go_on,
                ..
            } => {
                let test = classifier.test(classifier.parent(*branch).0);
                let fits = step == test[self.excursion.len()];
                self.excursion.push(step);
                *answer = look.add_to(*answer, step.entry);
                *can_go_on = fits
                    && test
                        .get(self.excursion.len())
                        .is_some_and(|next| next.exit < look.degree);
            }
            Doing::Returning { .. } | Doing::Retracing(_) => {
                if self.excursion.pop().is_none() {
                    self.way.push(step);
                }
            }
        }
    }

    /// Takes in a step of the route.
    fn reach(&mut self, step: Step, look: Look) {
        let map = &mut self.guess.map;
        let far = map.graph.cross(map.here, step.exit);
        map.here = far.node;
        let is_new = self.way.push(step);
        if step.entry != far.port || look != map.looks[far.node as usize] {
            self.fail(Step::new(step.exit, far.port), step, &[]);
        } else if is_new {
            self.doing = Doing::Returning {
                branch: self.guess.states[far.node as usize].1,
                start: look,
            };
        }
    }

    #[inline]
    pub(super) fn next(&mut self, classifier: &Classifier, hash: u64) -> Progress {
        loop {
            match self.doing {
                Doing::Testing {
                    branch,
                    can_go_on: true,
                    ..
                } => {
                    return Progress::Go(
                        classifier.test(classifier.parent(branch).0)[self.excursion.len()].exit,
                    );
                }
                Doing::Testing {
                    branch,
                    answer,
                    start,
                    ..
                } => {
                    let (fork, expected) = classifier.parent(branch);
                    if answer == expected {
                        self.doing = Doing::Returning {
                            branch: fork,
                            start,
                        };
                    } else {
                        self.fail_test(classifier.test(fork));
                    }
                }
                Doing::Returning { .. } | Doing::Retracing(_) if !self.excursion.is_empty() => {
                    return Progress::Go(self.excursion[self.excursion.len() - 1].entry);
                }
                Doing::Returning { branch, start } => {
                    let fork = classifier.parent(branch).0;
                    let can_go_on = classifier
                        .test(fork)
                        .first()
                        .is_some_and(|first| first.exit < start.degree);
                    let answer = start.add_to(0, 0);
                    self.doing = if fork == TOP {
                        Doing::Route
                    } else {
                        Doing::Testing {
                            branch,
                            answer,
                            can_go_on,
                            start,
                        }
                    };
                }
                Doing::Route => {
                    match self
                        .route
                        .exit(&self.guess.map.graph, self.guess.map.here, hash)
                    {
                        Some(exit) => return Progress::Go(exit),
                        None if self.again.is_some() => self.doing = Doing::Retracing(None),
                        None => {
                            return Progress::Passed(Map {
                                is_proven: self.route.is_proof(),
                                ..self.guess.map.clone()
                            });
                        }
                    }
                }
                Doing::Retracing(ref mut fault) => {
                    if let Some(step) = self.way.back().next() {
                        return Progress::Go(step.exit);
                    } else if let Some(fault) = fault.take() {
                        return Progress::Failed(fault);
                    }
                    self.start_again();
                }
            }
        }
    }

    fn start_again(&mut self) {
        if let Some(route) = self.again.take() {
            self.route = route;
        }
        self.guess.map.here = 0;
        self.doing = Doing::Returning {
            branch: self.guess.states[0].1,
            start: self.guess.map.looks[0],
        };
    }

    /// The node at the end of the way has failed `test`.
    fn fail_test(&mut self, test: &[Step]) {
        // At the root, which passed before, only a changed colour can be the cause. Any step will
        // show that there is nothing to learn.
        let first = Step::new(0, self.guess.map.graph.cross(0, 0).port).reversed();
        let last = self.way.back().next().map_or(first, Step::reversed);
        self.fail(last, last, test);
    }

    /// The step `taken` has not led to where the step `expected` leads on the map.
    fn fail(&mut self, expected: Step, taken: Step, test: &[Step]) {
        let mut before = self.way.clone();
        before.push(taken.reversed());
        self.doing = Doing::Retracing(Some(Counterexample {
            trail: before.trail().steps().to_vec(),
            step: expected,
            test: test.to_vec(),
            expected: self.guess.states[self.guess.map.here as usize].0,
        }));
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let fault = match &self.doing {
            Doing::Retracing(Some(fault)) => heap_bytes(&fault.trail),
            _ => 0,
        };
        let routes = self.route.heap_bytes() + self.again.as_ref().map_or(0, Route::heap_bytes);
        let guess = self.guess.map.heap_bytes() + heap_bytes(&self.guess.states);
        fault + routes + guess + self.way.heap_bytes() + heap_bytes(&self.excursion)
    }
}
