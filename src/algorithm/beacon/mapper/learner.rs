//! From the tree to a guess at the map. Nothing here walks: where the tree has no answer, a method
//! returns a [`Question`], and can be called again once the agent has found out.

use super::classifier::{Branch, Classifier, Sifted, TOP};
use super::tree::{Question, ROOT, Spot, Tree};
use crate::algorithm::beacon::heap_bytes;
use crate::algorithm::beacon::map::Map;
use crate::graph::{End, Node, Port, PortGraph, Step};

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Learner {
    /// The port that the pass over all states has reached.
    next: End,
    /// Whether this pass has found a state, which may have outdated the links before it.
    has_grown: bool,
    bound: u64,
    states: Vec<State>,
    pub(super) classifier: Classifier,
}

/// A spot that differs from all other states, and so stands for a node of its own.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct State {
    spot: Spot,
    leaf: Branch,
    /// What a spot has to pass to be taken for this state: its way back to a landmark.
    first_test: Vec<Step>,
    /// For each port, how far the spot behind it has been sifted.
    sifted: Vec<Branch>,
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
    pub(super) map: Map,
    /// For each node of the map, its state and that state's leaf.
    pub(super) states: Vec<(Node, Branch)>,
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
    pub(super) fn new(tree: &Tree, bound: u64) -> Self {
        let next = End { node: 0, port: 0 };
        let classifier = Classifier::new();
        let mut learner = Self {
            next,
            has_grown: false,
            bound,
            states: Vec::new(),
            classifier,
        };
        learner.add_state(tree, ROOT, (TOP, tree.look(ROOT).add_to(0, 0)), Vec::new());
        learner
    }

    /// Links every port of every state, pass after pass, until one finds no new state.
    pub(super) fn guess(&mut self, tree: &Tree) -> Result<Guess, Halt> {
        loop {
            let End { node, port } = self.next;
            if self.states.len() as u64 > self.bound {
                return Err(Halt::Outdated);
            }
            match self
                .states
                .get(node as usize)
                .map(|state| state.links.get(port as usize))
            {
                Some(Some(None)) => self.link(tree, self.next)?,
                Some(Some(Some(_))) => self.next.port += 1,
                Some(None) => {
                    self.next = End {
                        node: node + 1,
                        port: 0,
                    }
                }
                None if self.has_grown => self.begin_pass(),
                None => return Ok(self.draw(tree)),
            }
        }
    }

    /// Finds the state that `counterexample` shows to be missing.
    pub(super) fn learn_from(
        &mut self,
        tree: &Tree,
        counterexample: &Counterexample,
    ) -> Result<(), Halt> {
        let Counterexample {
            trail,
            step,
            test,
            expected,
        } = counterexample;
        let test = [&[*step], &test[..]].concat();
        let far = End {
            node: *expected,
            port: step.entry,
        };
        if !self.doubt(tree, tree.locate(trail)?, &test)? && !self.doubt_behind(tree, far, &test)? {
            return Err(Halt::Outdated);
        }
        self.begin_pass();
        Ok(())
    }

    fn begin_pass(&mut self) {
        (self.next, self.has_grown) = (End { node: 0, port: 0 }, false);
        self.states
            .iter_mut()
            .for_each(|state| state.links.fill(None));
    }

    /// Finds the state behind `near`, which may be a new one, and links the two.
    fn link(&mut self, tree: &Tree, near: End) -> Result<(), Halt> {
        let (spot, entry) = self.behind(tree, near)?;
        let far = End {
            node: self.identify(tree, near, spot, entry)?,
            port: entry,
        };
        match self.states[far.node as usize].links[entry as usize] {
            None => {
                self.states[near.node as usize].links[near.port as usize] = Some(far);
                self.states[far.node as usize].links[entry as usize] = Some(near);
            }
            Some(_) if self.has_grown => {}
            // Two spots pass for one state, though one port leads from them to different places.
            Some(rival) => {
                let leaves = [near, rival].map(|end| self.states[end.node as usize].leaf);
                let apart = self.classifier.test_between(leaves[0], leaves[1]);
                let test = [&[Step::new(entry, near.port)], apart].concat();
                if !self.doubt(tree, spot, &test)? && !self.doubt_behind(tree, rival, &test)? {
                    return Err(Halt::Outdated);
                }
            }
        }
        self.next.port += 1;
        Ok(())
    }

    /// The spot behind a port of a state, and the entry port there.
    fn behind(&self, tree: &Tree, end: End) -> Result<(Spot, Port), Question> {
        let from = self.states[end.node as usize].spot;
        tree.neighbour(from, end.port).ok_or_else(|| Question {
            from,
            steps: vec![Step::new(end.port, 0)],
        })
    }

    /// The state of `spot`, which is behind `near`.
    fn identify(
        &mut self,
        tree: &Tree,
        near: End,
        spot: Spot,
        entry: Port,
    ) -> Result<Node, Question> {
        let parent = near.node as usize;
        let progress = &mut self.states[parent].sifted[near.port as usize];
        let place = match self.classifier.sift(tree, spot, progress)? {
            Sifted::New(fork, answer) => (fork, answer),
            Sifted::Like(state) if self.states.len() as u64 == self.bound => return Ok(state),
            Sifted::Like(state) => {
                let test = self.states[state as usize].first_test.clone();
                let Some(place) = self.tell_apart(tree, spot, state, test)? else {
                    return Ok(state);
                };
                place
            }
        };
        let way_back = [
            &[Step::new(entry, near.port)],
            &self.states[parent].first_test[..],
        ]
        .concat();
        let state = self.add_state(tree, spot, place, way_back);
        self.states[state as usize].sifted[entry as usize] = self.states[parent].leaf;
        Ok(state)
    }

    /// Makes `spot` a state if it is like none, or if `test` tells it from the one that it is like.
    /// That test is then its landmark.
    fn doubt(&mut self, tree: &Tree, spot: Spot, test: &[Step]) -> Result<bool, Question> {
        let mut branch = TOP;
        let place = match self.classifier.sift(tree, spot, &mut branch)? {
            Sifted::New(fork, answer) => Some((fork, answer)),
            Sifted::Like(state) => self.tell_apart(tree, spot, state, test.to_vec())?,
        };
        Ok(place
            .map(|place| self.add_state(tree, spot, place, test.to_vec()))
            .is_some())
    }

    fn doubt_behind(&mut self, tree: &Tree, end: End, test: &[Step]) -> Result<bool, Question> {
        self.doubt(tree, self.behind(tree, end)?.0, test)
    }

    /// If `test` tells `spot` from `state`, makes a fork of it, and returns that with the spot's
    /// answer.
    fn tell_apart(
        &mut self,
        tree: &Tree,
        spot: Spot,
        state: Node,
        test: Vec<Step>,
    ) -> Result<Option<(Branch, u64)>, Question> {
        let old = &mut self.states[state as usize];
        let (answer, old_answer) = (tree.answer(spot, &test)?, tree.answer(old.spot, &test)?);
        if answer == old_answer {
            return Ok(None);
        }
        let fork = old.leaf;
        self.classifier.split(fork, test);
        old.leaf = self.classifier.add_leaf(fork, old_answer, state);
        Ok(Some((fork, answer)))
    }

    fn add_state(
        &mut self,
        tree: &Tree,
        spot: Spot,
        place: (Branch, u64),
        first_test: Vec<Step>,
    ) -> Node {
        let (state, degree) = (self.states.len() as Node, tree.look(spot).degree as usize);
        let leaf = self.classifier.add_leaf(place.0, place.1, state);
        self.states.push(State {
            spot,
            leaf,
            first_test,
            sifted: vec![TOP; degree],
            links: vec![None; degree],
        });
        self.has_grown = true;
        state
    }

    /// The part of the linked states that the root reaches.
    fn draw(&self, tree: &Tree) -> Guess {
        let all = PortGraph::from_rows(
            self.states
                .iter()
                .map(|state| state.links.iter().flatten().copied()),
        );
        let order = all.breadth_first(0);
        let looks = order
            .iter()
            .map(|&state| tree.look(self.states[state as usize].spot))
            .collect();
        let is_proven = order.len() as u64 == self.bound;
        Guess {
            map: Map {
                graph: all.renumbered(&order),
                looks,
                here: 0,
                is_proven,
            },
            states: order
                .iter()
                .map(|&state| (state, self.states[state as usize].leaf))
                .collect(),
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let of_state = |state: &State| {
            heap_bytes(&state.first_test) + heap_bytes(&state.sifted) + heap_bytes(&state.links)
        };
        heap_bytes(&self.states)
            + self.states.iter().map(of_state).sum::<usize>()
            + self.classifier.heap_bytes()
    }
}
