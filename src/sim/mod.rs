//! The world in which agents walk: the two engines and the adversaries.

mod count;
mod election;
mod event;

pub use count::Count;
pub use election::{AgentSummary, Election, PhaseSummary};
pub use event::{Event, EventKind};
