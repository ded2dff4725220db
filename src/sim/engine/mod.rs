//! The two engines. Each moves agents at a given pace until the first tick in which something
//! happens.

mod body;
mod leap;
mod meetings;
mod pace;
mod tunnels;
mod walk;

use dashu_int::UBig;

use leap::Leap;
pub(super) use pace::Pace;
use walk::Walk;

use super::Engine;
use super::adversary::Place;
use super::world::World;
use crate::Result;

/// An engine with the positions of the agents. A position is a count of half-edges walked: even at
/// a node, odd inside an edge.
#[derive(Debug, Clone)]
pub(super) enum Mover {
    Leap(Leap),
    Walk(Walk),
}

impl Mover {
    pub(super) fn new(world: &mut World, engine: Engine) -> Result<Self> {
        Ok(match engine {
            Engine::Leap => Self::Leap(Leap::new(world)),
            Engine::Walk => Self::Walk(Walk::new(world)?),
        })
    }

    /// The ticks so far.
    pub(super) fn clock(&self) -> UBig {
        match self {
            Self::Leap(leap) => leap.clock.clone(),
            Self::Walk(walk) => walk.clock.into(),
        }
    }

    pub(super) fn position(&self, agent: usize) -> UBig {
        match self {
            Self::Leap(leap) => leap.position(agent),
            Self::Walk(walk) => walk.position(agent).into(),
        }
    }

    /// Where the steps of `agent` have taken it, if the engine takes steps.
    pub(super) fn place(&self, agent: usize) -> Option<Place> {
        match self {
            Self::Leap(_) => None,
            Self::Walk(walk) => Some(walk.place(agent)),
        }
    }

    /// Runs until something happens, or for at most `ticks`. Says whether something happened.
    pub(super) fn advance(
        &mut self,
        world: &mut World,
        pace: Pace,
        ticks: Option<&UBig>,
    ) -> Result<bool> {
        match self {
            Self::Leap(leap) => leap.advance(world, pace, ticks),
            Self::Walk(walk) => walk.advance(world, &pace, ticks),
        }
    }

    /// Takes `agents`, each inside an edge, back to the node that it left. Says whether something
    /// happened.
    pub(super) fn retreat(&mut self, world: &mut World, agents: &[usize]) -> Result<bool> {
        match self {
            Self::Leap(leap) => leap.retreat(world, agents),
            Self::Walk(walk) => walk.retreat(world, agents),
        }
    }

    /// How many meetings there have been, if the engine sees them all.
    pub(super) fn meetings(&self) -> Option<u64> {
        match self {
            Self::Leap(_) => None,
            Self::Walk(walk) => Some(walk.meetings),
        }
    }
}
