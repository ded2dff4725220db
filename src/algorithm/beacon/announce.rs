//! Choose-Leader on the scout's map, and how its result spreads.

use std::sync::Arc;

use super::bytes::heap_bytes;
use super::map::ColouredMap;
use super::sweep::Sweep;
use crate::algorithm::{Action, Side, Way};
use crate::graph::{Node, Step, Trail};
use crate::view::least_complete_identifier;

/// An agent that knows the result. It stops at its next node, or after one tour if it is the
/// announcer.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Informed {
    /// The node of the map that it last stood at.
    here: Node,
    /// The role in which it heard.
    pub(super) role: &'static str,
    /// From its home to the leader's.
    trail: Trail,
    /// What is left of its tour, the next step last.
    tour: Vec<Step>,
    is_announcer: bool,
    announcement: Arc<Announcement>,
}

/// What a scout announces.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Announcement {
    /// The homes with the least complete identifier. If EC holds there is one.
    leaders: Vec<Node>,
    caveat: Option<&'static str>,
    map: ColouredMap,
}

/// Choose-Leader, as in the paper, on the map with the homes in the notes.
fn choose_leader(sweep: &Sweep, bound: u64) -> Announcement {
    let graph = &sweep.map.graph;
    let is_home = |&node: &Node| sweep.homes[node as usize];
    let homes: Vec<Node> = graph.nodes().filter(is_home).collect();
    Announcement {
        leaders: least_complete_identifier(graph, &sweep.homes, &homes, bound - 1),
        caveat: sweep.caveat(),
        map: sweep.map.clone(),
    }
}

impl Informed {
    /// A scout at the end of its sweep, with `way` behind it.
    pub(super) fn announcer(sweep: &Sweep, way: &Way, bound: u64) -> Self {
        let announcement = Arc::new(choose_leader(sweep, bound));
        Self {
            tour: sweep.tour().iter().rev().copied().collect(),
            is_announcer: true,
            ..Self::new(announcement, sweep.map.here, way, "scout")
        }
    }

    /// An agent in `role` with `way` behind it, after it has met this one at `side`.
    pub(super) fn tell(&self, way: &Way, side: Side, role: &'static str) -> Self {
        let here = match side {
            Side::Against(edge) => self.node_after(edge.reversed()),
            Side::AtNode | Side::With => self.here,
        };
        Self::new(Arc::clone(&self.announcement), here, way, role)
    }

    /// A way that does not fit the map shows that the test walk has missed something. The agent
    /// then elects itself, and the run ends in disagreement.
    fn new(announcement: Arc<Announcement>, here: Node, way: &Way, role: &'static str) -> Self {
        let Announcement { map, leaders, .. } = &*announcement;
        let to_leader = |home| {
            map.graph
                .shortest_trail(home, |node| leaders.contains(&node))
        };
        let home = map.follow(here, way.back());
        let trail = home.and_then(to_leader).unwrap_or_default();
        Self {
            here,
            role,
            trail,
            tour: Vec::new(),
            is_announcer: false,
            announcement,
        }
    }

    pub(super) fn arrive(&mut self, step: Step) {
        self.here = self.node_after(step);
    }

    /// Where `step` leads on the map. One that does not fit the map leads nowhere else.
    fn node_after(&self, step: Step) -> Node {
        let graph = &self.announcement.map.graph;
        graph.step(self.here, step).unwrap_or(self.here)
    }

    pub(super) fn caveat(&self) -> Option<&'static str> {
        self.announcement.caveat
    }

    pub(super) fn decide(&mut self, degree: u32) -> Action {
        match self.tour.pop() {
            Some(step) if step.exit < degree => Action::Go(step.exit),
            _ => Action::Elect(self.trail.clone()),
        }
    }

    pub(super) fn task(&self) -> &'static str {
        if self.is_announcer {
            "announce"
        } else {
            "stop"
        }
    }

    /// The announcement counts once, with its announcer.
    pub(super) fn heap_bytes(&self) -> usize {
        let announcement = if self.is_announcer {
            self.announcement.map.heap_bytes()
        } else {
            0
        };
        size_of_val(self.trail.steps()) + heap_bytes(&self.tour) + announcement
    }
}
