//! Mapping: active learning of the quotient of the coloured graph, where a question is a walk.
//!
//! The mapper keeps all that it has seen as an [`ObservationTree`], and walks only where that has
//! no answer. The [`Learner`] turns it into a guess. A guess of n states is the graph, and a
//! smaller one gets a [`TestWalk`].

mod discrimination_tree;
mod learner;
mod observation_tree;
mod test_route;
mod test_walk;

use learner::{Counterexample, Guess, Halt, Learner};
use observation_tree::{ObservationTree, ObservedNode, Question, ROOT};
use test_walk::{TestAction, TestWalk};

use super::bytes::heap_bytes;
use super::map::{ColouredMap, NodeLook};
use super::random::SplitMix;
use crate::graph::{Port, Step};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Mapper {
    /// Where the agent stands in the tree.
    here: ObservedNode,
    /// Where it stood before its last step.
    last: ObservedNode,
    /// The steps to take before anything else, the next one last. They end at the first that does
    /// not fit.
    planned: Vec<Step>,
    stage: MapperStage,
    bound: u64,
    /// Whether beacons may sit down meanwhile. A wanderer never sees one.
    colours_change: bool,
    random: SplitMix,
    learner: Learner,
    tree: ObservationTree,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum MapperStage {
    Learning,
    Correcting(Counterexample),
    /// The second walk of the tree. If nothing has changed, all of the tree held at one instant.
    SecondWalk {
        steps_left: u64,
        map: ColouredMap,
    },
    Testing(Box<TestWalk>),
    /// The tree is outdated, and the agent goes back to its root to start again.
    Restarting,
}

pub(super) enum MapperAction {
    Go(Port),
    Done(ColouredMap),
}

impl Mapper {
    /// A mapper that starts where a wanderer stands, at a node of `degree`.
    pub(super) fn for_wanderer(degree: u32, bound: u64, random: SplitMix) -> Self {
        Self {
            colours_change: false,
            ..Self::for_scout(NodeLook::without_beacons(degree), bound, random)
        }
    }

    /// A mapper that starts where a scout stands, which looks like `look`.
    pub(super) fn for_scout(look: NodeLook, bound: u64, random: SplitMix) -> Self {
        let tree = ObservationTree::new(look);
        Self {
            here: ROOT,
            last: ROOT,
            planned: Vec::new(),
            stage: MapperStage::Learning,
            bound,
            colours_change: true,
            random,
            learner: Learner::new(&tree, bound),
            tree,
        }
    }

    pub(super) fn is_testing(&self) -> bool {
        matches!(self.stage, MapperStage::Testing(_))
    }

    /// Takes in the step that the mapper asked for, and the node at its end.
    #[inline]
    pub(super) fn arrive(&mut self, step: Step, look: NodeLook) {
        match (self.planned.pop(), &mut self.stage) {
            (None, MapperStage::Testing(test)) => {
                return test.arrive(&self.learner.discriminator, &self.tree, step, look);
            }
            (Some(planned), _) if planned != step => self.planned.clear(),
            _ => {}
        }
        if let Some(next) = self.planned.last()
            && next.exit >= look.degree
        {
            self.planned.clear();
        }
        self.last = self.here;
        self.here = self.tree.enter(self.here, step, look);
        if self.tree.look(self.here) != look {
            // The beacon that has just sat down here makes a good landmark.
            self.start_again(look);
        }
    }

    /// Where to go next, or the map. The test walk's choices depend on `hash`.
    #[inline]
    pub(super) fn next(&mut self, hash: u64) -> MapperAction {
        loop {
            if let Some(step) = self.planned.last() {
                return MapperAction::Go(step.exit);
            }
            match &mut self.stage {
                MapperStage::Learning => match self.learner.guess(&self.tree) {
                    Ok(guess) => self.begin_check(guess),
                    Err(halt) => self.resolve(halt),
                },
                MapperStage::Correcting(counterexample) => {
                    match self.learner.learn_from(&self.tree, counterexample) {
                        Ok(()) => self.stage = MapperStage::Learning,
                        Err(halt) => self.resolve(halt),
                    }
                }
                MapperStage::SecondWalk { steps_left: 0, map } => {
                    return MapperAction::Done(map.clone());
                }
                MapperStage::SecondWalk { steps_left, .. } => {
                    let is_first = *steps_left == 2 * self.tree.edge_count();
                    *steps_left -= 1;
                    let last = if is_first { ROOT } else { self.last };
                    return MapperAction::Go(self.tree.exit_around(self.here, last));
                }
                MapperStage::Testing(test) => match test.next(&self.learner.discriminator, hash) {
                    TestAction::Go(exit) => return MapperAction::Go(exit),
                    TestAction::Passed(map) => return MapperAction::Done(map),
                    TestAction::Failed(counterexample) => {
                        self.stage = MapperStage::Correcting(counterexample)
                    }
                },
                MapperStage::Restarting => self.start_again(self.tree.look(ROOT)),
            }
        }
    }

    /// Goes back to the root, to walk the tree a second time or to test `guess` from there.
    fn begin_check(&mut self, guess: Guess) {
        self.plan_walk(ROOT, Vec::new());
        if guess.map.is_certain {
            let steps_left = if self.colours_change {
                2 * self.tree.edge_count()
            } else {
                0
            };
            let map = guess.map;
            self.stage = MapperStage::SecondWalk { steps_left, map };
        } else {
            let mut test = TestWalk::new(guess, self.bound, self.random.split());
            if self.colours_change {
                test.walk_twice();
            }
            self.stage = MapperStage::Testing(Box::new(test));
        }
    }

    fn resolve(&mut self, halt: Halt) {
        match halt {
            Halt::Ask(Question { from, steps }) => self.plan_walk(from, steps),
            Halt::Outdated => {
                self.plan_walk(ROOT, Vec::new());
                self.stage = MapperStage::Restarting;
            }
        }
    }

    /// Plans to go to `from` within the tree, and then to take `steps`.
    fn plan_walk(&mut self, from: ObservedNode, steps: Vec<Step>) {
        self.planned = self.tree.path(self.here, from);
        self.planned.extend(steps);
        self.planned.reverse();
    }

    fn start_again(&mut self, look: NodeLook) {
        *self = Self {
            colours_change: self.colours_change,
            ..Self::for_scout(look, self.bound, self.random)
        };
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let stage = match &self.stage {
            MapperStage::Learning | MapperStage::Restarting => 0,
            MapperStage::Correcting(counterexample) => heap_bytes(&counterexample.trail),
            MapperStage::SecondWalk { map, .. } => map.heap_bytes(),
            MapperStage::Testing(test) => size_of::<TestWalk>() + test.heap_bytes(),
        };
        stage + heap_bytes(&self.planned) + self.learner.heap_bytes() + self.tree.heap_bytes()
    }
}
