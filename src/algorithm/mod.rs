//! Algorithms whose agents decide step by step: the [`Algorithm`] trait, and the [`Beacon`]
//! algorithm.
//!
//! A value of the trait is one agent's memory. [`run`](crate::run) gives every agent a clone of one
//! value, and [`verify_algorithm`](crate::verify::verify_algorithm) tries it under every schedule.
//!
//! ```
//! use anelect::adversary::Random;
//! use anelect::algorithm::{Action, Algorithm, Sight, Way};
//!
//! /// On a star whose centre is a home, everybody elects the agent that starts there.
//! #[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
//! struct Centre(Way);
//!
//! impl Algorithm for Centre {
//!     fn arrive(&mut self, step: anelect::Step) {
//!         self.0.push(step);
//!     }
//!
//!     fn decide(&mut self, sight: &Sight<'_, Self>) -> Action {
//!         if sight.degree() > 1 { Action::Elect(self.0.trail()) } else { Action::Go(0) }
//!     }
//! }
//!
//! let json = br#"{"edges": [[0, 1], [0, 2], [0, 3]], "agents": [2, 0, 3]}"#;
//! let star = anelect::formats::read_json(json)?;
//! let outcome = anelect::run(&star, Centre::default(), &mut Random::new(1), &Default::default())?;
//! assert_eq!(outcome.leader, Some(0));
//! # Ok::<(), anelect::Error>(())
//! ```

mod beacon;
mod name;
mod senses;
pub(crate) mod three_phase;
mod way;

use std::hash::{Hash, Hasher};

pub use beacon::Beacon;
pub use name::AlgorithmName;
pub use senses::{Company, Side, Sight};
pub use way::Way;

use crate::graph::{Step, Trail};

/// The memory and the program of one anonymous agent.
///
/// In each tick, meetings inside edges come first, then arrivals, then meetings at nodes, then
/// decisions. Only [`decide`](Self::decide) is required.
///
/// Derive the other traits. The engine clones agents to look ahead, compares them to put a
/// [`Company`] in an order that says nothing about who is who, and hashes them to merge equal
/// states.
pub trait Algorithm: Clone + Ord + Hash + Sync {
    /// Chooses what to do at a node: at the start, on arriving, and, if the agent waits, whenever
    /// somebody arrives.
    fn decide(&mut self, sight: &Sight<'_, Self>) -> Action;

    /// Hears that the agent has finished an edge.
    fn arrive(&mut self, _step: Step) {}

    /// The agent's memory after a meeting, or `None` if it stays as it is. All read each other as
    /// they were before the meeting. An agent that has stopped can be read, but is not asked.
    fn meet(&self, _company: Company<'_, Self>) -> Option<Self> {
        None
    }

    /// What the agent is doing, for the report. A move counts towards the activity at its decision.
    fn activity(&self) -> Activity {
        Activity::new("agent", "walk")
    }

    /// What the verdict of an agent that has stopped rests on, if it is not certain.
    fn caveat(&self) -> Option<&'static str> {
        None
    }

    /// Whether an agent that has stopped claims that its verdict is right under every adversary.
    /// Nobody checks that. A report says "certain" only if all agents do, and none has a caveat.
    fn is_certain(&self) -> bool {
        false
    }

    /// The agent's memory in a few words, which traces, pages and the reports of failed runs show.
    /// `Some(format!("{self:?}"))` will do. No other agent sees it.
    fn describe(&self) -> Option<String> {
        None
    }

    /// The bytes that the agent holds, which count against the limit on memory. The default counts
    /// the value itself and all that it hashes, and so leaves out spare capacity.
    fn memory(&self) -> usize {
        let mut counter = ByteCounter(size_of::<Self>());
        self.hash(&mut counter);
        counter.0
    }

    /// The algorithm's name in reports and schedules.
    fn name(&self) -> &str {
        "custom"
    }

    /// Whether a lone agent would search for others without end. A run with one agent is then
    /// refused.
    fn needs_company(&self) -> bool {
        false
    }
}

/// What an agent does at a node.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Leave by this port. That binds the agent until it reaches the other end of the edge, however
    /// long the adversary holds it.
    Go(u32),
    /// Stay, and decide again when somebody arrives.
    Wait,
    /// Stop for good, and elect the agent whose home is at the end of this trail from the agent's
    /// own home.
    Elect(Trail),
    /// Give up for this cause. The run ends in a [`Violation`](crate::ErrorKind::Violation) that
    /// names the agent.
    Fail(Box<str>),
}

/// What an agent tells the report about itself. No other agent sees it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Activity {
    /// What it is, such as `scout`.
    pub role: &'static str,
    /// The part of the algorithm that it is in, such as `sweep`.
    pub task: &'static str,
}

impl Activity {
    /// An agent in `role` that is busy with `task`.
    pub const fn new(role: &'static str, task: &'static str) -> Self {
        Self { role, task }
    }
}

/// A hasher that only counts the bytes that it is given.
struct ByteCounter(usize);

impl Hasher for ByteCounter {
    fn write(&mut self, bytes: &[u8]) {
        self.0 += bytes.len();
    }

    fn finish(&self) -> u64 {
        self.0 as u64
    }
}

/// The manual's example is compiled and run with the other examples.
#[cfg(doctest)]
#[doc = include_str!("../../docs/writing-algorithms.md")]
struct Manual;
