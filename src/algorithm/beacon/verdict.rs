//! Choose-Leader on the scout's map, and how its result spreads.

use std::sync::Arc;

use super::heap_bytes;
use super::map::Map;
use super::sweep::Sweep;
use crate::algorithm::{Action, Side, Way};
use crate::graph::{Node, Step, Trail};
use crate::view::least_identifier;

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
    pub(super) news: Arc<News>,
}

/// What a scout announces.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct News {
    /// The homes with the least complete identifier. If EC holds there is one.
    leaders: Vec<Node>,
    pub(super) caveat: Option<&'static str>,
    map: Map,
}

impl Informed {
    /// A scout at the end of its sweep, with `way` behind it.
    pub(super) fn announcer(sweep: &Sweep, way: &Way, bound: u64) -> Self {
        let map = sweep.map.clone();
        let homes: Vec<Node> = map
            .graph
            .nodes()
            .filter(|&node| sweep.homes[node as usize])
            .collect();
        let leaders = least_identifier(&map.graph, &sweep.homes, &homes, bound - 1);
        let (here, news) = (
            map.here,
            Arc::new(News {
                leaders,
                caveat: sweep.caveat(),
                map,
            }),
        );
        let tour = sweep.tour().iter().rev().copied().collect();
        Self {
            tour,
            is_announcer: true,
            ..Self::new(news, here, way, "scout")
        }
    }

    /// An agent in `role` with `way` behind it, after it has met this one at `side`.
    pub(super) fn tell(&self, way: &Way, side: Side, role: &'static str) -> Self {
        let here = match side {
            Side::Against(edge) => self.news.map.graph.step(self.here, edge.reversed()),
            Side::AtNode | Side::With => None,
        };
        Self::new(Arc::clone(&self.news), here.unwrap_or(self.here), way, role)
    }

    /// A way that does not fit the map shows that the test walk has missed something. The agent
    /// then elects itself, and the run ends in disagreement.
    fn new(news: Arc<News>, here: Node, way: &Way, role: &'static str) -> Self {
        let home = news.map.follow(here, way.back());
        let is_leader = |node: Node| news.leaders.contains(&node);
        let trail = home
            .and_then(|home| news.map.graph.shortest_trail(home, is_leader))
            .unwrap_or_default();
        Self {
            here,
            role,
            trail,
            tour: Vec::new(),
            is_announcer: false,
            news,
        }
    }

    pub(super) fn arrive(&mut self, step: Step) {
        self.here = self
            .news
            .map
            .graph
            .step(self.here, step)
            .unwrap_or(self.here);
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

    /// The news counts once, with its announcer.
    pub(super) fn heap_bytes(&self) -> usize {
        let news = if self.is_announcer {
            self.news.map.heap_bytes()
        } else {
            0
        };
        size_of_val(self.trail.steps()) + heap_bytes(&self.tour) + news
    }
}
