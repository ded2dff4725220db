//! An agent's feet: its route edge by edge.

use std::sync::Arc;

use dashu_int::UBig;

use super::bytes;
use super::route::Route;
use super::timetable::{Plan, exploration_depth};
use crate::graph::Port;

/// A part of a route, which is walked forwards or reversed.
#[derive(Debug, Clone, Copy)]
enum Part {
    Whole,
    LastStage,
    /// The trail of the last stage.
    Trail,
}

/// A node on the path of a depth-first walk.
#[derive(Debug, Clone, Copy)]
struct Fork {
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
    /// What is left of this stage, the next part last, each with whether it is reversed.
    parts: Vec<(Arc<Route>, Part, bool)>,
    /// What is left of the trail under way, the next exit last.
    exits: Vec<Port>,
    /// The path of the depth-first walk under way.
    forks: Vec<Fork>,
    /// Whether that walk is reversed, and so takes ports from the highest down.
    reversed: bool,
    /// Whether the edge under way leads that walk deeper.
    descending: bool,
}

impl Walker {
    /// A walker at home, about to begin Initialization.
    pub(crate) fn new(bound: u64) -> Self {
        Self {
            depth: exploration_depth(bound),
            stages: Vec::new(),
            // A walker never reads a route's length.
            parts: vec![(
                Arc::new(Route::Initialization { edges: UBig::ZERO }),
                Part::Whole,
                false,
            )],
            exits: Vec::new(),
            forks: Vec::new(),
            reversed: false,
            descending: false,
        }
    }

    /// The memory that grows with the bound. A route short enough to walk has few stages.
    pub(crate) fn bytes(&self) -> usize {
        bytes::block::<Fork>(self.forks.capacity())
    }

    pub(crate) fn begin_phase(&mut self, plan: &Plan) {
        let earlier = |route: &Arc<Route>| match &**route {
            Route::Initialization { .. } => None,
            Route::Stage { before, .. } => Some(Arc::clone(before)),
        };
        self.stages = std::iter::successors(plan.route(), earlier)
            .take(plan.stage_count() as usize)
            .collect();
    }

    pub(crate) fn begin_stage(&mut self) {
        self.parts.extend(
            self.stages
                .pop()
                .map(|route| (route, Part::LastStage, false)),
        );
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
            self.forks.push(Fork {
                tried: 0,
                back: Some(entry),
            });
        }
    }

    /// The next exit of the depth-first walk, if one is under way.
    #[inline]
    fn explore(&mut self, degree: u32) -> Option<Port> {
        let deeper = self.forks.len() as u64 <= self.depth;
        let fork = self.forks.last_mut()?;
        while deeper && fork.tried < degree {
            let port = if self.reversed {
                degree - 1 - fork.tried
            } else {
                fork.tried
            };
            fork.tried += 1;
            if Some(port) != fork.back {
                self.descending = true;
                return Some(port);
            }
        }
        self.forks.pop()?.back
    }

    /// Replaces the next part by what it is made of.
    #[inline(never)]
    fn expand(&mut self) -> Option<()> {
        let (route, part, reversed) = self.parts.pop()?;
        let Route::Stage {
            before,
            trail,
            history,
            ..
        } = &*route
        else {
            self.forks.push(Fork {
                tried: 0,
                back: None,
            });
            self.reversed = reversed;
            return Some(());
        };
        match part {
            Part::Whole => {
                let mut parts = [
                    (Arc::clone(&route), Part::LastStage, reversed),
                    (Arc::clone(before), Part::Whole, reversed),
                ];
                if reversed {
                    parts.reverse();
                }
                self.parts.extend(parts);
            }
            // A stage is T, reverse(H), reverse(T), and its reverse is T, H, reverse(T).
            Part::LastStage => self.parts.extend([
                (Arc::clone(&route), Part::Trail, true),
                (Arc::clone(history), Part::Whole, !reversed),
                (Arc::clone(&route), Part::Trail, false),
            ]),
            Part::Trail if reversed => self
                .exits
                .extend(trail.steps().iter().map(|step| step.entry)),
            Part::Trail => self
                .exits
                .extend(trail.steps().iter().rev().map(|step| step.exit)),
        }
        Some(())
    }
}
