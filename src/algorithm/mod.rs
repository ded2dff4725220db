//! What agents run.

pub(crate) mod three_phase;
