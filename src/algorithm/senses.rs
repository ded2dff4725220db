//! All that reaches an agent. There is no node, no index and no clock in it.

use std::fmt;

use crate::graph::Step;

/// What an agent knows and sees when it decides.
#[derive(Debug)]
pub struct Sight<'a, A> {
    pub(crate) bound: u64,
    pub(crate) seed: u64,
    pub(crate) degree: u32,
    pub(crate) entry: Option<u32>,
    pub(crate) company: Company<'a, A>,
}

impl<'a, A> Sight<'a, A> {
    /// The paper's n: the graph has at most this many nodes.
    pub fn bound(&self) -> u64 {
        self.bound
    }

    /// The seed that all agents share. There is no private randomness, so twins stay twins.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// The degree of the node. Its ports are `0..degree`.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// The port by which the agent came here; `None` if it has not left home yet.
    pub fn entry(&self) -> Option<u32> {
        self.entry
    }

    /// The others at the node, as they are after the meeting and before any of them decides.
    pub fn company(&self) -> Company<'a, A> {
        self.company
    }
}

/// Where another agent is at a meeting.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// At the same node.
    AtNode,
    /// Inside the same edge, going the same way.
    With,
    /// Inside the same edge, coming the other way. The step is the edge as the reader walks it.
    Against(Step),
}

/// The other agents at a meeting, in the order of their memories.
pub struct Company<'a, A> {
    /// All agents of the run that come before the reader, and after it.
    before: &'a [A],
    after: &'a [A],
    /// Who is at the meeting. The reader may be among them.
    members: &'a [(usize, Side)],
}

impl<'a, A> Company<'a, A> {
    /// Nobody.
    pub(crate) const NONE: Self = Self {
        before: &[],
        after: &[],
        members: &[],
    };

    /// `members` as `reader` sees them.
    pub(crate) fn of(agents: &'a [A], reader: usize, members: &'a [(usize, Side)]) -> Self {
        Self::between(&agents[..reader], &agents[reader + 1..], members)
    }

    /// `members` as the agent between `before` and `after` sees them.
    pub(crate) fn between(before: &'a [A], after: &'a [A], members: &'a [(usize, Side)]) -> Self {
        Self {
            before,
            after,
            members,
        }
    }

    /// Each other agent's memory, and where it is.
    #[inline]
    pub fn iter(self) -> impl Iterator<Item = (&'a A, Side)> + Clone {
        let reader = self.before.len();
        let others = self
            .members
            .iter()
            .filter(move |&&(agent, _)| agent != reader);
        others.map(move |&(agent, side)| {
            let memory = if agent < reader {
                &self.before[agent]
            } else {
                &self.after[agent - reader - 1]
            };
            (memory, side)
        })
    }

    /// Whether the agent is alone.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.iter().next().is_none()
    }
}

impl<A> Clone for Company<'_, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A> Copy for Company<'_, A> {}

impl<A: fmt::Debug> fmt::Debug for Company<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
