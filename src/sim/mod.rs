//! The world in which agents walk: the engines, the adversaries, and the search over schedules.

pub mod adversary;
mod auto;
mod chronicle;
mod count;
mod drive;
mod election;
mod engine;
mod event;
mod failure;
mod lemmas;
mod options;
mod outcome;
mod playback;
mod referee;
mod setting;
mod simulation;
mod steps;
pub mod trace;
pub mod verify;
mod world;

pub use count::Count;
pub(crate) use drive::Ending;
pub use election::{AgentSummary, Election, PhaseSummary};
pub use event::{Event, EventKind};
pub use failure::Failure;
pub(crate) use failure::{AgentAtFailure, FailureKind, why_no_leader};
pub use options::{Engine, Options};
pub use outcome::{AgentOutcome, Cost, Outcome};
pub use playback::Playback;
pub(crate) use simulation::attempt_election;
pub use simulation::{Simulation, elect};
pub(crate) use steps::{MeetingTicks, attempt_run};
pub use steps::{Run, StepOptions, run};
