//! Leader election for anonymous asynchronous agents in port-labeled graphs, after Dereniowski and
//! Pelc (arXiv:1205.6249).
//!
//! Identical agents stand on a graph whose nodes they cannot tell apart, and an adversary controls
//! how fast each one moves. [`eligibility::check`] decides whether they can elect a leader, and
//! [`elect`] runs the election with agents that learn of each other only by meeting.
//!
//! ```
//! use anelect::adversary::Random;
//! use anelect::{Options, eligibility, formats};
//!
//! // A square in which each edge has one port at both ends: all views are equal.
//! let config = formats::read_json(br#"{
//!     "edges": [["a", 0, "b", 0], ["b", 1, "c", 1], ["c", 0, "d", 0], ["d", 1, "a", 1]],
//!     "agents": ["a", "b", "c"]
//! }"#)?;
//! assert!(eligibility::check(&config)?.eligible);
//!
//! let election = anelect::elect(&config, &mut Random::new(7), &Options::default())?;
//! assert_eq!(election.leader, config.network().find("c"));
//! for agent in &election.agents {
//!     assert_eq!(config.network().follow(agent.home, &agent.trail), election.leader);
//! }
//! # Ok::<(), anelect::Error>(())
//! ```
//!
//! A node is a `u32` index into a [`Network`], and an agent is a `usize` index into
//! [`Configuration::homes`]. Methods that take an index panic if it is out of range, as slices do.
//!
//! | To | Use |
//! |---|---|
//! | read and write files, or convert to and from petgraph | [`formats`] |
//! | look at views and quotients | [`view`] |
//! | run the beacon algorithm, or one of your own | [`algorithm`], [`run`] |
//! | write an adversary, or record and replay one | [`adversary`], [`Simulation`] |
//! | try every schedule | [`verify`] |
//! | generate configurations and run batches | [`experiment`] |
//! | draw pictures and the replay page | [`render`] |
//! | choose the algorithm at run time | [`Request`] |
//! | print what the commands print, as JSON or text | [`report`] |
//! | hear how long work is going, or cancel it | [`Progress`] |

pub mod algorithm;
mod arithmetic;
mod config;
pub mod eligibility;
mod error;
pub mod experiment;
pub mod formats;
mod graph;
mod progress;
pub mod render;
pub mod report;
mod request;
mod seeded;
mod sim;
pub mod view;
#[doc(hidden)]
pub mod wording;

pub use algorithm::Algorithm;
pub use algorithm::three_phase::{Knowledge, MapReason};
pub use config::{Configuration, Edge, Network, NodeName};
pub use error::{Error, ErrorKind, Result};
pub use graph::{Step, Trail};
pub use progress::Progress;
pub use request::{Request, RunRecord};
pub use sim::adversary::{self, Adversary};
pub use sim::{
    AgentOutcome, AgentSummary, Cost, Count, Election, Engine, Event, EventKind, Failure, Options,
    Outcome, PhaseSummary, Playback, Run, Simulation, StepOptions, elect, run, trace, verify,
};
