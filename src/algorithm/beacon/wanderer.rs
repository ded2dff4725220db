//! The wanderer: it maps the graph, waits at the node that all agree on if there is one, and
//! otherwise walks on. Patrols are put into all of that.

use std::cmp::Reverse;
use std::sync::Arc;

use super::bytes::heap_bytes;
use super::map::{ColouredMap, NodeLook};
use super::mapper::{Mapper, MapperAction};
use super::patrol::{PatrolSchedule, Patrols};
use super::random::{SeedUse, SplitMix, choose, derive_seed, mix, mix_step};
use crate::algorithm::{Action, Way};
use crate::graph::{Port, Step};
use crate::view::refine;

/// What rule 3 adds to the hash. No step or degree gives this word.
const MET_ITS_LIKE: u64 = u64::MAX;

/// Fewer steps rank higher, so that a scout that starts late seldom displaces one that is nearly
/// through. The hash covers every port that the wanderer has passed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Rank {
    steps: Reverse<u64>,
    hash: u64,
    /// The port that it is bound to.
    pub(super) exit: Option<Port>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Wanderer {
    pub(super) rank: Rank,
    /// Whether it has met its like in this edge, however often.
    pub(super) has_met_its_like: bool,
    pub(super) bound: u64,
    pub(super) seed: u64,
    /// Shared, so that noting a meeting does not copy it.
    walk: Arc<WandererWalk>,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct WandererWalk {
    way: Way,
    patrols: Patrols,
    /// The last step of the main walk, until the goal has heard of it.
    unreported: Option<Step>,
    goal: Goal,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Goal {
    Map(Box<Mapper>),
    /// Go to the node of class 0 by these ports, the next one last, and wait.
    Gather(Vec<Port>),
    /// Leave each node by a port that the hash chooses.
    Roam,
}

impl Wanderer {
    /// A wanderer at its home, of the given degree.
    #[cold]
    pub(super) fn new(degree: u32, bound: u64, seed: u64) -> Self {
        let mapper = Mapper::for_wanderer(degree, bound, SplitMix::new(seed));
        let patrols = Patrols::new(PatrolSchedule::new(bound, seed));
        let walk = WandererWalk {
            way: Way::default(),
            patrols,
            unreported: None,
            goal: Goal::Map(Box::new(mapper)),
        };
        let rank = Rank {
            steps: Reverse(0),
            hash: derive_seed(seed, SeedUse::Rank),
            exit: None,
        };
        Self {
            rank,
            has_met_its_like: false,
            bound,
            seed,
            walk: Arc::new(walk),
        }
    }

    pub(super) fn way(&self) -> &Way {
        &self.walk.way
    }

    /// Ways settle a tie, so whatever hashes collide, two at one place are alike only if they are
    /// head-on in an edge with equal ports.
    pub(super) fn outranks(&self, other: &Self) -> bool {
        (self.rank, self.way()) > (other.rank, other.way())
    }

    pub(super) fn arrive(&mut self, step: Step) {
        let mut hash = mix_step(self.rank.hash, step);
        if std::mem::take(&mut self.has_met_its_like) {
            hash = mix(hash, MET_ITS_LIKE);
        }
        self.rank = Rank {
            steps: Reverse(self.rank.steps.0 + 1),
            hash,
            exit: None,
        };
        let walk = Arc::make_mut(&mut self.walk);
        walk.way.push(step);
        if !walk.patrols.is_out() {
            walk.unreported = Some(step);
        }
        walk.patrols.arrive(step.entry);
    }

    pub(super) fn decide(&mut self, degree: u32) -> Action {
        let hash = mix(self.rank.hash, u64::from(degree));
        let exit = match self.walk.patrols.exit(degree) {
            None => Arc::make_mut(&mut self.walk).main_exit(degree, hash, self.bound),
            patrol => patrol,
        };
        let Some(exit) = exit else {
            return Action::Wait;
        };
        self.rank.hash = hash;
        self.rank.exit = Some(exit);
        Action::Go(exit)
    }

    pub(super) fn task(&self) -> &'static str {
        match &self.walk.goal {
            _ if self.walk.patrols.is_out() => "patrol",
            Goal::Map(mapper) if mapper.is_testing() => "test",
            Goal::Map(_) => "map",
            Goal::Gather(_) => "gather",
            Goal::Roam => "roam",
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let goal = match &self.walk.goal {
            Goal::Map(mapper) => size_of::<Mapper>() + mapper.heap_bytes(),
            Goal::Gather(exits) => heap_bytes(exits),
            Goal::Roam => 0,
        };
        size_of::<WandererWalk>()
            + self.walk.way.heap_bytes()
            + self.walk.patrols.heap_bytes()
            + goal
    }
}

impl WandererWalk {
    /// The next port of the main walk, or `None` to wait.
    fn main_exit(&mut self, degree: u32, hash: u64, bound: u64) -> Option<Port> {
        let step = self.unreported.take();
        loop {
            match &mut self.goal {
                Goal::Map(mapper) => {
                    if let Some(step) = step {
                        mapper.arrive(step, NodeLook::without_beacons(degree));
                    }
                    match mapper.next(hash) {
                        MapperAction::Go(exit) => return Some(exit),
                        MapperAction::Done(map) if map.max_sheets(bound) == 1 => {
                            self.goal = Goal::gather(&map)
                        }
                        MapperAction::Done(_) => self.goal = Goal::Roam,
                    }
                }
                // A port that is not there shows that the test walk has missed something.
                Goal::Gather(exits) if exits.last().is_some_and(|&exit| exit >= degree) => {
                    self.goal = Goal::Roam
                }
                Goal::Gather(exits) => return exits.pop(),
                Goal::Roam => return Some(choose(hash, degree)),
            }
        }
    }
}

impl Goal {
    /// Classes are numbered by a rule that depends on the map alone, so all who have it go to one
    /// node.
    fn gather(map: &ColouredMap) -> Self {
        let classes = refine(&map.graph, None);
        let is_goal = |node| classes.class(node) == 0;
        let trail = map.graph.shortest_trail(map.here, is_goal);
        let trail = trail.unwrap_or_default();
        Self::Gather(trail.steps().iter().rev().map(|step| step.exit).collect())
    }
}
