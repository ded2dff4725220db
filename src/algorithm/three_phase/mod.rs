//! The agent: a local program that learns only by walking and meeting.
//!
//! Its inputs are the bound (with a nameless [`Map`] under knowledge `map`), the degrees and ports
//! on its way, and the memories of the agents that it meets. It builds its view in a [`Survey`], or
//! is shown it by an engine that skips the steps. Nothing here takes a configuration, a node of the
//! real graph, an engine or an adversary.

mod atlas;
mod budget;
pub(crate) mod bytes;
mod choose_leader;
mod knowledge;
mod label;
mod locator;
mod marks;
mod meeting;
mod memory;
mod program;
mod route;
mod survey;
mod timetable;
mod update_label;
mod walker;
mod way_home;

pub(crate) use atlas::{Atlas, Map, Reading};
pub(crate) use budget::{Budget, Limits, Task};
pub use knowledge::{Knowledge, MapReason};
pub(crate) use label::{Class, Label};
pub(crate) use locator::Locator;
pub(crate) use marks::MarkedView;
pub(crate) use meeting::{Judgement, Meeting, Note, exchange, judge};
pub(crate) use program::{Agent, Intent, Mind};
pub(crate) use survey::Survey;
pub(crate) use timetable::{Plan, StageId, Timetable};
pub(crate) use walker::Walker;
pub(crate) use way_home::WayHome;
