//! The agent: a local program that learns only by walking and meeting.
//!
//! Its inputs are the bound (with a nameless [`Map`] under knowledge `map`), the degrees and ports
//! on its way, and the memories of the agents that it meets. It builds its view in a [`Survey`], or
//! is shown it by an engine that skips the steps. Nothing here takes a configuration, a node of the
//! real graph, an engine or an adversary.
//!
//! With the paper open, begin at [`Agent::leader_election`]. Line numbers in comments are those of
//! the paper's pseudo-code, and "Departure" marks where we differ from it. `docs/algorithm.md`
//! argues each departure, and says which function is which part of the paper.

mod atlas;
mod budget;
pub(crate) mod bytes;
mod choose_leader;
mod knowledge;
mod label;
mod leader_election;
mod locator;
mod marks;
mod meeting;
mod memory;
mod survey;
mod timetable;
mod update_label;
mod walker;

pub(crate) use atlas::{Atlas, List, Map, Spelling};
pub(crate) use budget::{Advice, Budget, ElectionLimits, Task};
pub use knowledge::{Knowledge, MapReason};
pub(crate) use label::{Class, Label};
pub(crate) use leader_election::Agent;
pub(crate) use locator::{Locator, MAX_LOCATOR_BYTES};
pub(crate) use marks::MarkedView;
pub(crate) use meeting::{Judgement, Meeting, confirms, exchange, may_confirm};
pub(crate) use memory::{Intent, MemoryState, Note};
pub(crate) use survey::Survey;
pub(crate) use timetable::{Plan, StageId, Timetable};
pub(crate) use walker::{Walker, WayHome};
