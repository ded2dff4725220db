//! An agent's route edge by edge, and its memory of that walk.

use std::sync::Arc;

use dashu_int::UBig;

use super::bytes;
use super::timetable::{Histories, Plan, Route, initialization_depth};
use crate::graph::{Port, Step, Trail};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Direction {
    Forward,
    Reversed,
}

impl Direction {
    fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Reversed,
            Self::Reversed => Self::Forward,
        }
    }
}

/// A part of a route.
#[derive(Debug, Clone, Copy)]
enum Part {
    Whole,
    LastStage,
    /// The trail of the last stage.
    Trail,
}

/// A part of a route that has yet to be walked.
#[derive(Debug, Clone)]
struct PendingPart {
    route: Arc<Route>,
    part: Part,
    direction: Direction,
}

/// A node on the path of a depth-first walk.
#[derive(Debug, Clone, Copy)]
struct PathNode {
    /// How many of its ports have had their turn.
    tried: u32,
    /// The port that leads back.
    back: Option<Port>,
}

/// Expands routes lazily, from the degrees and entry ports that it perceives. Its memory grows with
/// the number of stages and the bound, not with the number of steps.
#[derive(Debug, Clone)]
pub(crate) struct Walker {
    depth: u64,
    /// The stages of this phase that have not begun, the next one last.
    stages: Vec<Arc<Route>>,
    /// What is left of this stage, the next part last.
    parts: Vec<PendingPart>,
    /// What is left of the trail under way, the next exit last.
    exits: Vec<Port>,
    /// The path of the depth-first walk under way.
    path: Vec<PathNode>,
    /// Reversed, that walk takes ports from the highest down.
    direction: Direction,
    /// Whether the edge under way leads that walk deeper.
    descending: bool,
}

impl Walker {
    /// A walker at home, about to begin Initialization.
    pub(crate) fn new(bound: u64) -> Self {
        let mut walker = Self {
            depth: initialization_depth(bound),
            stages: Vec::new(),
            parts: Vec::new(),
            exits: Vec::new(),
            path: Vec::new(),
            direction: Direction::Forward,
            descending: false,
        };
        // A walker never reads a route's length.
        let route = Arc::new(Route::Initialization { edges: UBig::ZERO });
        walker.push(&route, Part::Whole, Direction::Forward);
        walker
    }

    /// The memory that grows with the bound. A route short enough to walk has few stages.
    pub(crate) fn bytes(&self) -> usize {
        bytes::block::<PathNode>(self.path.capacity())
    }

    /// Takes on the stages of `plan`, which are few enough to be walked.
    pub(crate) fn begin_phase(&mut self, plan: &Plan) {
        let whole = Histories::new(usize::MAX).history(plan);
        let earlier = |route: &Arc<Route>| match &**route {
            Route::Initialization { .. } => None,
            Route::Stage { before, .. } => Some(Arc::clone(before)),
        };
        self.stages = std::iter::successors(whole, earlier)
            .take(plan.stage_count() as usize)
            .collect();
    }

    pub(crate) fn begin_stage(&mut self) {
        if let Some(route) = self.stages.pop() {
            self.push(&route, Part::LastStage, Direction::Forward);
        }
    }

    /// The port by which to leave a node of this degree, or `None` at the end of the stage.
    #[inline(always)]
    pub(crate) fn depart(&mut self, degree: u32) -> Option<Port> {
        loop {
            if let Some(exit) = self.explore(degree).or_else(|| self.exits.pop()) {
                return Some(exit);
            }
            self.expand()?;
        }
    }

    /// The walker has entered the next node by port `entry`.
    #[inline]
    pub(crate) fn arrive(&mut self, entry: Port) {
        if std::mem::take(&mut self.descending) {
            self.path.push(PathNode {
                tried: 0,
                back: Some(entry),
            });
        }
    }

    /// Line 2 of Initialization: the next exit of the depth-first walk, if one is under way.
    ///
    /// Departure: it never goes deeper by the port that it came in by, as it has seen that branch.
    #[inline]
    fn explore(&mut self, degree: u32) -> Option<Port> {
        let deeper = self.path.len() as u64 <= self.depth;
        let node = self.path.last_mut()?;
        while deeper && node.tried < degree {
            let port = match self.direction {
                Direction::Forward => node.tried,
                Direction::Reversed => degree - 1 - node.tried,
            };
            node.tried += 1;
            if Some(port) != node.back {
                self.descending = true;
                return Some(port);
            }
        }
        self.path.pop()?.back
    }

    /// Replaces the next part by what it is made of.
    #[inline(never)]
    fn expand(&mut self) -> Option<()> {
        use Direction::{Forward, Reversed};

        let next = self.parts.pop()?;
        let Route::Stage {
            before,
            trail,
            history,
            ..
        } = &*next.route
        else {
            self.path.push(PathNode {
                tried: 0,
                back: None,
            });
            self.direction = next.direction;
            return Some(());
        };
        // Both `parts` and `exits` are stacks, so what is walked first is pushed last.
        let steps = trail.steps().iter();
        match (next.part, next.direction) {
            (Part::Whole, Forward) => {
                self.push(&next.route, Part::LastStage, Forward);
                self.push(before, Part::Whole, Forward);
            }
            (Part::Whole, Reversed) => {
                self.push(before, Part::Whole, Reversed);
                self.push(&next.route, Part::LastStage, Reversed);
            }
            // Lines 6 and 8 of Leader-Election: a stage is T, reverse(H), reverse(T). Its reverse
            // is T, H, reverse(T).
            (Part::LastStage, direction) => {
                self.push(&next.route, Part::Trail, Reversed);
                self.push(history, Part::Whole, direction.opposite());
                self.push(&next.route, Part::Trail, Forward);
            }
            (Part::Trail, Forward) => self.exits.extend(steps.rev().map(|step| step.exit)),
            (Part::Trail, Reversed) => self.exits.extend(steps.map(|step| step.entry)),
        }
        Some(())
    }

    fn push(&mut self, route: &Arc<Route>, part: Part, direction: Direction) {
        self.parts.push(PendingPart {
            route: Arc::clone(route),
            part,
            direction,
        });
    }
}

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
    /// If they face each other inside an edge, `head_on` is that edge.
    /// Departure: they can tell, though an edge with equal ports looks the same from both ends.
    pub(crate) fn joined_with(self, other: &Self, head_on: Option<Step>) -> Trail {
        let back: Vec<Step> = other.0.iter().rev().map(|step| step.reversed()).collect();
        let joined = self.after(head_on.as_slice()).after(&back);
        joined.0.into_iter().collect()
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes::block::<Step>(self.0.capacity())
    }
}
