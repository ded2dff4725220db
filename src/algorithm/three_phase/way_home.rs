//! An agent's memory of its own walk.

use crate::graph::{Step, Trail};

/// The trail from home to the last node reached, with every detour cancelled. It is all that a meeting
/// needs of the walk, and it does not grow with the number of steps.
#[derive(Debug, Clone, Default)]
pub(crate) struct WayHome(Trail);

impl WayHome {
    /// The memory after `steps` more.
    pub(crate) fn after(mut self, steps: &[Step]) -> Self {
        for &step in steps {
            self.0.push_reduced(step);
        }
        self
    }

    /// The reduced trail from this agent's home to that of `other`, when they meet.
    ///
    /// If they face each other inside an edge, `head_on` is that edge. Agents must be told which way
    /// they face, since an edge with equal ports looks the same from both ends.
    pub(crate) fn joined_with(self, other: &Self, head_on: Option<Step>) -> Trail {
        self.after(head_on.as_slice()).after(other.0.reversed().steps()).0
    }
}
