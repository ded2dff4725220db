//! Mapping: active learning of the quotient of the coloured graph, where a question is a walk.
//!
//! The mapper keeps all that it has seen as a [`Tree`], and walks only where that has no answer.
//! The [`Learner`] turns it into a guess. A guess of n states is the graph, and a smaller one gets
//! a [`TestWalk`].

mod classifier;
mod learner;
mod route;
mod test_walk;
mod tree;

use learner::{Counterexample, Guess, Halt, Learner};
use test_walk::{Progress, TestWalk};
use tree::{Question, ROOT, Spot, Tree};

use super::dice::Dice;
use super::heap_bytes;
use super::map::{Look, Map};
use crate::graph::{Port, Step};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Mapper {
    /// Where the agent stands in the tree, and where it stood before.
    here: Spot,
    last: Spot,
    /// The steps to take before anything else, the next one last. They end at the first that does
    /// not fit.
    errand: Vec<Step>,
    stage: Stage,
    bound: u64,
    /// Whether beacons may sit down meanwhile. A wanderer never sees one.
    colours_change: bool,
    dice: Dice,
    learner: Learner,
    tree: Tree,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Stage {
    Learning,
    Correcting(Counterexample),
    /// The second walk of the tree. If nothing has changed, all of the tree held at one instant.
    Confirming {
        steps_left: u64,
        map: Map,
    },
    Testing(Box<TestWalk>),
    /// The tree is outdated, and the agent goes back to its root to start again.
    Abandoning,
}

pub(super) enum Mapping {
    Go(Port),
    Done(Map),
}

impl Mapper {
    /// A mapper that starts where the agent stands, which looks like `look`.
    pub(super) fn new(look: Look, bound: u64, dice: Dice, colours_change: bool) -> Self {
        let tree = Tree::new(look);
        let learner = Learner::new(&tree, bound);
        let (errand, stage) = (Vec::new(), Stage::Learning);
        Self {
            here: ROOT,
            last: ROOT,
            errand,
            stage,
            bound,
            colours_change,
            dice,
            learner,
            tree,
        }
    }

    pub(super) fn is_testing(&self) -> bool {
        matches!(self.stage, Stage::Testing(_))
    }

    /// Takes in the step that the mapper asked for, and the node at its end.
    #[inline]
    pub(super) fn arrive(&mut self, step: Step, look: Look) {
        match (self.errand.pop(), &mut self.stage) {
            (None, Stage::Testing(test)) => {
                return test.arrive(&self.learner.classifier, step, look);
            }
            (Some(planned), _) if planned != step => self.errand.clear(),
            _ => {}
        }
        if self
            .errand
            .last()
            .is_some_and(|next| next.exit >= look.degree)
        {
            self.errand.clear();
        }
        (self.last, self.here) = (self.here, self.tree.enter(self.here, step, look));
        if self.tree.look(self.here) != look {
            // The beacon that has just sat down here makes a good landmark.
            self.start_again(look);
        }
    }

    /// Where to go next, or the map. The test walk's choices depend on `hash`.
    #[inline]
    pub(super) fn next(&mut self, hash: u64) -> Mapping {
        loop {
            if let Some(step) = self.errand.last() {
                return Mapping::Go(step.exit);
            }
            match &mut self.stage {
                Stage::Learning => match self.learner.guess(&self.tree) {
                    Ok(guess) => self.check(guess),
                    Err(halt) => self.answer(halt),
                },
                Stage::Correcting(fault) => match self.learner.learn_from(&self.tree, fault) {
                    Ok(()) => self.stage = Stage::Learning,
                    Err(halt) => self.answer(halt),
                },
                Stage::Confirming { steps_left: 0, map } => return Mapping::Done(map.clone()),
                Stage::Confirming { steps_left, .. } => {
                    let is_first = *steps_left == 2 * self.tree.edge_count();
                    *steps_left -= 1;
                    return Mapping::Go(
                        self.tree
                            .exit_around(self.here, if is_first { ROOT } else { self.last }),
                    );
                }
                Stage::Testing(test) => match test.next(&self.learner.classifier, hash) {
                    Progress::Go(exit) => return Mapping::Go(exit),
                    Progress::Passed(map) => return Mapping::Done(map),
                    Progress::Failed(fault) => self.stage = Stage::Correcting(fault),
                },
                Stage::Abandoning => self.start_again(self.tree.look(ROOT)),
            }
        }
    }

    /// Goes back to the root, to confirm or test `guess` from there.
    fn check(&mut self, guess: Guess) {
        self.walk(Question {
            from: ROOT,
            steps: Vec::new(),
        });
        self.stage = if guess.map.is_proven {
            let steps_left = if self.colours_change {
                2 * self.tree.edge_count()
            } else {
                0
            };
            Stage::Confirming {
                steps_left,
                map: guess.map,
            }
        } else {
            Stage::Testing(Box::new(TestWalk::new(
                guess,
                self.bound,
                self.dice.split(),
                self.colours_change,
            )))
        };
    }

    fn answer(&mut self, halt: Halt) {
        match halt {
            Halt::Ask(question) => self.walk(question),
            Halt::Outdated => {
                self.walk(Question {
                    from: ROOT,
                    steps: Vec::new(),
                });
                self.stage = Stage::Abandoning;
            }
        }
    }

    fn walk(&mut self, question: Question) {
        self.errand = self.tree.path(self.here, question.from);
        self.errand.extend(question.steps);
        self.errand.reverse();
    }

    fn start_again(&mut self, look: Look) {
        *self = Self::new(look, self.bound, self.dice, self.colours_change);
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let stage = match &self.stage {
            Stage::Learning | Stage::Abandoning => 0,
            Stage::Correcting(fault) => heap_bytes(&fault.trail),
            Stage::Confirming { map, .. } => map.heap_bytes(),
            Stage::Testing(test) => size_of::<TestWalk>() + test.heap_bytes(),
        };
        stage + heap_bytes(&self.errand) + self.learner.heap_bytes() + self.tree.heap_bytes()
    }
}
