//! The step engine, for agents that decide step by step. Unlike `walk` it lets a meeting change a
//! route.

mod board;
mod ledger;
mod look_ahead;
mod options;
mod run;
mod world;

pub(super) use board::{Body, Intent};
pub use options::StepOptions;
pub(super) use run::StepScene;
pub use run::{Run, run};
pub(super) use world::{Watcher, World};
