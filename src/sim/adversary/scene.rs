//! What an adversary sees.

use dashu_int::ops::BitTest;

use crate::algorithm::three_phase::{Intent, Knowledge};
use crate::{Configuration, Count, Event, Simulation};

/// A run between two moves. An agent is an index below [`Scene::agent_count`].
#[derive(Debug, Clone, Copy)]
pub struct Scene<'a>(pub(in crate::sim) &'a Simulation);

/// Whether an agent can be moved.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It has a route to walk.
    Ready,
    /// It waits for another agent.
    Waiting,
    /// It has elected a leader and stopped.
    Done,
}

impl<'a> Scene<'a> {
    /// The real graph and the placement.
    pub fn configuration(self) -> &'a Configuration {
        &self.0.world.setting.config
    }

    /// What the agents know: [`Knowledge::Bound`] or [`Knowledge::Map`].
    pub fn knowledge(self) -> Knowledge {
        self.0.world.setting.timetable.atlas().knowledge()
    }

    /// Whether agents wait for each other in phase 3.
    pub fn agents_wait(self) -> bool {
        self.0.world.setting.options.wait
    }

    /// The number of agents.
    pub fn agent_count(self) -> usize {
        self.0.world.agents.len()
    }

    /// How many moves have been made.
    pub fn turn(self) -> u64 {
        self.0.turns
    }

    /// All events so far.
    pub fn events(self) -> &'a [Event] {
        &self.0.world.chronicle.events
    }

    /// Whether `agent` is ready, waits, or is done.
    #[inline]
    pub fn status(self, agent: usize) -> Status {
        match self.0.world.agents[agent].intent() {
            Intent::Explore | Intent::WalkUntil(_) => Status::Ready,
            Intent::Wait { .. } => Status::Waiting,
            Intent::Elect(_) => Status::Done,
        }
    }

    /// Whether `agent` exists and is [`Status::Ready`].
    #[inline]
    pub fn can_move(self, agent: usize) -> bool {
        agent < self.agent_count() && self.status(agent) == Status::Ready
    }

    /// The agents that can move, in order.
    pub fn movable(self) -> impl Iterator<Item = usize> + 'a {
        (0..self.agent_count()).filter(move |&agent| self.can_move(agent))
    }

    /// The phase of `agent`: 1, 2 or 3, or 0 while it is asleep or in Initialization.
    pub fn phase(self, agent: usize) -> u8 {
        self.0.world.agents[agent].phase()
    }

    /// The half-edges that `agent` has walked: even at a node, odd inside an edge.
    pub fn position(self, agent: usize) -> Count {
        Count(self.0.mover.position(agent))
    }

    /// Whether `agent` is inside an edge.
    pub fn is_inside_edge(self, agent: usize) -> bool {
        self.position(agent).0.bit(0)
    }

    /// The half-edges until `agent` ends its phase or has to wait; 0 if it cannot move.
    pub fn remaining(self, agent: usize) -> Count {
        Count(self.0.world.goal(agent).map(|goal| goal - self.0.mover.position(agent)).unwrap_or_default())
    }

    /// The first agent that can move, going round from `agent`.
    pub(in crate::sim) fn next_movable(self, agent: usize) -> Option<usize> {
        (agent..self.agent_count()).chain(0..agent).find(|&agent| self.can_move(agent))
    }
}
