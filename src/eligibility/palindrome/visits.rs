//! The queue of a breadth-first search that can tell by which trail it reached each state.

use super::budget::{Interrupted, PalindromeBudget, SearchResult};
use crate::graph::{Port, Step, Trail};

/// How a state was reached.
#[derive(Debug, Clone, Copy)]
pub(super) struct VisitOrigin {
    parent: u32,
    step: Step,
}

impl VisitOrigin {
    const NO_PARENT: u32 = u32::MAX;

    /// Where a search from the agents starts.
    pub(super) const HOME: Self = Self::middle(0);

    /// Where a search from a middle edge starts.
    pub(super) const fn middle(port: Port) -> Self {
        Self {
            parent: Self::NO_PARENT,
            step: Step::new(port, port),
        }
    }

    pub(super) fn after(parent: usize, step: Step) -> Self {
        Self {
            parent: parent as u32,
            step,
        }
    }
}

pub(super) struct Visits<S>(Vec<(S, VisitOrigin)>);

impl<S: Copy> Visits<S> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn get(&self, index: usize) -> Option<S> {
        self.0.get(index).map(|&(state, _)| state)
    }

    pub(super) fn states(&self) -> impl Iterator<Item = S> {
        self.0.iter().map(|&(state, _)| state)
    }

    /// Whether `step` undoes the one that led to `index`, and so finds nothing new.
    pub(super) fn turns_back(&self, index: usize, step: Step) -> bool {
        let (_, origin) = self.0[index];
        origin.parent != VisitOrigin::NO_PARENT && origin.step.entry == step.exit
    }

    /// Queues a state of a search that is linear in the graph, and so not counted.
    pub(super) fn push(&mut self, state: S, origin: VisitOrigin) {
        self.0.push((state, origin));
    }

    /// Queues a state and pays for it, and for `bytes` that the caller keeps beside it.
    pub(super) fn store(
        &mut self,
        state: S,
        origin: VisitOrigin,
        bytes: usize,
        budget: &mut PalindromeBudget,
    ) -> SearchResult<()> {
        if self.0.len() >= VisitOrigin::NO_PARENT as usize {
            return Err(Interrupted::Exhausted);
        }
        budget.spend(size_of::<(S, VisitOrigin)>() + bytes)?;
        self.push(state, origin);
        Ok(())
    }

    /// The state at which the way to `index` starts.
    pub(super) fn start_of(&self, mut index: usize) -> S {
        loop {
            let (state, origin) = self.0[index];
            if origin.parent == VisitOrigin::NO_PARENT {
                return state;
            }
            index = origin.parent as usize;
        }
    }

    /// In a search from the agents: the trail to `index`.
    pub(super) fn trail_to(&self, index: usize) -> Trail {
        let steps = self.steps_back(index);
        steps.into_iter().rev().skip(1).collect()
    }

    /// In a search from the agents: the palindrome that walks to `index`, crosses the edge at
    /// `middle`, and walks the first part reversed.
    pub(super) fn palindrome_through(&self, index: usize, middle: Port) -> Trail {
        let mut half = self.steps_back(index);
        half.pop();
        let there = half.iter().rev().copied();
        let back = half.iter().map(|step| step.reversed());
        let middle = [Step::new(middle, middle)];
        there.chain(middle).chain(back).collect()
    }

    /// In a search from the middle edges: the palindrome that has grown to `index`.
    pub(super) fn grown_palindrome(&self, index: usize) -> Trail {
        let steps = self.steps_back(index);
        let through_middle = steps.iter().map(|step| step.reversed());
        let from_middle = steps.iter().rev().skip(1).copied();
        through_middle.chain(from_middle).collect()
    }

    /// The step of each origin from `index` back to the start, whose own step comes last.
    fn steps_back(&self, mut index: usize) -> Vec<Step> {
        let mut steps = Vec::new();
        loop {
            let (_, origin) = self.0[index];
            steps.push(origin.step);
            if origin.parent == VisitOrigin::NO_PARENT {
                return steps;
            }
            index = origin.parent as usize;
        }
    }
}
