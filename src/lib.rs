//! Leader election for anonymous asynchronous agents in port-labeled graphs.

mod agent;
mod config;
pub mod eligibility;
mod error;
pub mod experiment;
pub mod formats;
mod graph;
mod progress;
pub mod render;
mod seeded;
mod sim;
pub mod view;

pub use agent::Knowledge;
pub use config::{Configuration, Edge, Network, NodeName};
pub use error::{Error, ErrorKind, Result};
pub use graph::{Step, Trail};
pub use progress::Progress;
pub use sim::adversary::{self, Adversary};
pub use sim::{
    AgentSummary, Count, Election, Engine, Event, EventKind, Options, PhaseSummary, Simulation, elect, verify,
};
