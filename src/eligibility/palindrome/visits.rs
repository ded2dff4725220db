//! The queue of a breadth-first search that can tell by which trail it reached each state.

use super::budget::{Budget, Exhausted};
use crate::graph::{Port, Step, Trail};

/// How a state was reached.
#[derive(Debug, Clone, Copy)]
pub(super) struct Origin {
    parent: u32,
    step: Step,
}

impl Origin {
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

pub(super) struct Visits<S>(Vec<(S, Origin)>);

impl<S: Copy> Visits<S> {
    pub(super) fn new() -> Self {
        Self(Vec::new())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn get(&self, index: usize) -> Option<S> {
        self.0.get(index).map(|visit| visit.0)
    }

    /// Whether `step` undoes the one that led to `index`, and so finds nothing new.
    pub(super) fn turns_back(&self, index: usize, step: Step) -> bool {
        let origin = self.0[index].1;
        origin.parent != Origin::NO_PARENT && origin.step.entry == step.exit
    }

    /// Queues a state of a search that is linear in the graph, and so not counted.
    pub(super) fn push(&mut self, state: S, origin: Origin) {
        self.0.push((state, origin));
    }

    /// Queues a state and pays for it, and for `bytes` that the caller keeps beside it.
    pub(super) fn store(
        &mut self,
        state: S,
        origin: Origin,
        bytes: usize,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        if self.0.len() >= Origin::NO_PARENT as usize {
            return Err(Exhausted);
        }
        budget.spend(size_of::<(S, Origin)>() + bytes)?;
        self.push(state, origin);
        Ok(())
    }

    /// In a search from the agents: the state at the start, and the steps from there to `index`.
    pub(super) fn way_to(&self, index: usize) -> (S, Vec<Step>) {
        let (start, mut steps) = self.way_back(index);
        steps.pop();
        steps.reverse();
        (start, steps)
    }

    /// In a search from the middle edges: the palindrome that has grown to `index`.
    pub(super) fn grown_palindrome(&self, index: usize) -> Trail {
        let (_, steps) = self.way_back(index);
        steps
            .iter()
            .map(|step| step.reversed())
            .chain(steps.iter().rev().skip(1).copied())
            .collect()
    }

    fn way_back(&self, mut index: usize) -> (S, Vec<Step>) {
        let mut steps = Vec::new();
        loop {
            let (state, origin) = self.0[index];
            steps.push(origin.step);
            if origin.parent == Origin::NO_PARENT {
                return (state, steps);
            }
            index = origin.parent as usize;
        }
    }
}

/// The palindrome that walks `way`, crosses the edge at `middle` and walks `way` reversed.
pub(super) fn palindrome(way: &[Step], middle: Port) -> Trail {
    let back = way.iter().rev().map(|step| step.reversed());
    way.iter()
        .copied()
        .chain([Step::new(middle, middle)])
        .chain(back)
        .collect()
}
