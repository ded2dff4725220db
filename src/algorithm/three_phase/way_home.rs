//! An agent's memory of its own walk.

use super::bytes;
use crate::graph::{Step, Trail};

/// The trail from home to the last node reached, with every detour cancelled. It is all that a
/// meeting needs of the walk, and it does not grow with the number of steps.
#[derive(Debug, Clone, Default)]
pub(crate) struct WayHome(Vec<Step>);

impl WayHome {
    /// The memory after `steps` more.
    pub(crate) fn after(mut self, steps: &[Step]) -> Self {
        for &step in steps {
            if self.0.pop_if(|last| *last == step.reversed()).is_none() {
                self.0.push(step);
            }
        }
        self
    }

    /// The reduced trail from this agent's home to that of `other`, when they meet.
    ///
    /// If they face each other inside an edge, `head_on` is that edge. Agents must be told which
    /// way they face, since an edge with equal ports looks the same from both ends.
    pub(crate) fn joined_with(self, other: &Self, head_on: Option<Step>) -> Trail {
        let back: Vec<Step> = other.0.iter().rev().map(|step| step.reversed()).collect();
        self.after(head_on.as_slice())
            .after(&back)
            .0
            .into_iter()
            .collect()
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes::block::<Step>(self.0.capacity())
    }
}
