//! The step engine, for agents that decide step by step. Unlike `walk` it lets a meeting change a
//! route.

mod board;
mod options;
mod record;
mod run;
mod world;

pub(super) use board::StepBody;
pub use options::StepOptions;
pub use run::{Run, run};
pub(super) use world::{StepWorld, TickWatcher};
