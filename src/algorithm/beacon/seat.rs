//! A beacon, its signature, and a scout's appointment at the seat of one that does not sit yet.

use std::sync::Arc;

use super::note::BeaconNote;
use super::wanderer::{Rank, Wanderer};
use crate::algorithm::{Side, Way};
use crate::graph::{Port, Step};

/// An agent that finishes its edge and sits there for good.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct BeaconState {
    /// Its last rank as a wanderer, which gives it its place in a company.
    rank: Rank,
    /// The port that it is still bound to.
    pub(super) exit: Option<Port>,
    /// The highest signature of a scout that it has met. That is no part of the colour.
    pub(super) signature: Option<Signature>,
    pub(super) note: Arc<BeaconNote>,
}

impl BeaconState {
    /// What `wanderer` becomes at a meeting with the `higher` wanderers, each at its side.
    pub(super) fn new<'a>(
        wanderer: &Wanderer,
        higher: impl Iterator<Item = (&'a Wanderer, Side)>,
        signature: Option<Signature>,
    ) -> Self {
        let ways_here = higher.map(|(other, side)| {
            let mut way = other.way().clone();
            if let Side::Against(edge) = side {
                way.push(edge.reversed());
            }
            way
        });
        let ways = std::iter::once(wanderer.way().clone()).chain(ways_here);
        Self {
            rank: wanderer.rank,
            exit: wanderer.rank.exit,
            signature,
            note: Arc::new(BeaconNote::new(ways.collect())),
        }
    }

    /// Whether it has finished its edge.
    #[inline]
    pub(super) fn sits(&self) -> bool {
        self.exit.is_none()
    }

    pub(super) fn arrive(&mut self, step: Step) {
        self.exit = None;
        self.note = Arc::new(self.note.after(step));
    }
}

/// What a scout signs beacons with. It never falls, so the scout with the highest never retires.
/// Scouts with equal signatures all go on, which costs only moves.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Signature {
    /// Its last rank as a wanderer.
    pub(super) rank: Rank,
    /// A hash of its first map. Scouts that start early often have one rank, and would all sweep.
    pub(super) tie_break: Option<u64>,
}

/// A scout goes to the seat of an agent that will be a beacon, and waits until it sits. Otherwise
/// an adversary could hold that agent in its edge, and make the scout walk for nothing.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Appointment {
    /// That agent's way from its home to the seat or, while there is a `last_exit`, to the node
    /// before the seat. No other agent at that seat has the same.
    with: Way,
    /// The way to the scout from the seat or, while there is a `last_exit`, from the node before
    /// the seat.
    way: Way,
    last_exit: Option<Port>,
}

impl Appointment {
    /// With an agent that has `way` behind it and is bound to `exit`, and that the scout meets at
    /// `side`. Ways lead to the node that an agent last left.
    pub(super) fn new(way: &Way, exit: Option<Port>, side: Side) -> Self {
        let mut with = way.clone();
        let mut last_exit = exit;
        // One that comes the other way will sit at the scout's own last node.
        if let Side::Against(edge) = side {
            with.push(edge.reversed());
            last_exit = None;
        }
        Self {
            with,
            way: Way::default(),
            last_exit,
        }
    }

    /// Takes in a step of the scout.
    pub(super) fn follow(&mut self, step: Step) {
        if self.way.is_empty() && self.last_exit == Some(step.exit) {
            self.last_exit = None;
            self.with.push(step);
        } else {
            self.way.push(step);
        }
    }

    /// The port that leads towards the seat, or `None` if the scout is there.
    pub(super) fn exit(&self) -> Option<Port> {
        match self.way.back().next() {
            Some(step) => Some(step.exit),
            None => self.last_exit,
        }
    }

    /// Whether the scout is at the seat, and the agent among the `beacons` there.
    pub(super) fn is_kept<'a>(&self, mut beacons: impl Iterator<Item = &'a BeaconState>) -> bool {
        self.exit().is_none() && beacons.any(|beacon| *beacon.note.own_way() == self.with)
    }

    pub(super) fn heap_bytes(&self) -> usize {
        self.with.heap_bytes() + self.way.heap_bytes()
    }
}
