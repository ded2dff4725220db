//! What an agent remembers of its meetings.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::label::Label;
use super::marks::MarkedView;

/// A confirmed trail: the label of the agent at its end, and its index in the list for that label.
///
/// An agent can note this even while asleep, before it knows its own class and so the list.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Confirmed {
    pub(super) label: Label,
    pub(super) trail: usize,
}

/// An agent's side of an appointment in phase 3.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Role {
    /// It came early, and waits at home after the stage.
    Host,
    /// It was not in phase 3 yet, and waits at the end of the stage's trail.
    Guest,
}

/// The part of the paper's memory state that bears on the agent's decisions.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Memory {
    /// The confirmations of the stages of each phase, whichever of the two agents was in the stage.
    pub(super) confirmed: [BTreeSet<Confirmed>; 3],
    pub(super) late: bool,
    /// The appointments made before the agent reached phase 3.
    pub(super) invitations: BTreeSet<Confirmed>,
    /// Without waiting: marks that it was shown before it had its own to add them to.
    pub(super) shown: Option<(Confirmed, Arc<MarkedView>)>,
}
