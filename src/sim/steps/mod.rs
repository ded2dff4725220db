//! The step engine, for agents that decide step by step. Unlike `walk` it lets a meeting change a
//! route.

mod board;
mod meeting_ticks;
mod options;
mod record;
mod run;
mod world;

pub(super) use board::StepBody;
pub(crate) use meeting_ticks::MeetingTicks;
pub use options::StepOptions;
pub(crate) use run::attempt_run;
pub use run::{Run, run};
pub(super) use world::{StepWorld, TickWatcher};
