//! The paper's memory state, and what a meeting adds to it.
//!
//! Departure: the paper's agent remembers its whole walk, and the whole memory of everybody that it
//! has met. Ours keeps only what bears on its decisions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use dashu_int::UBig;

use super::bytes;
use super::label::Label;
use super::marks::MarkedView;
use super::timetable::StageId;
use crate::graph::{Step, Trail};

/// Everything on which an agent's future depends, apart from its position.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct MemoryState {
    pub(super) meetings: MeetingLog,
    /// 0 until Initialization is over.
    pub(super) phase: u8,
    pub(super) label: Option<Label>,
    /// From phase 3 on: what phase 2 showed, which is what others import.
    pub(super) folded: Option<Arc<MarkedView>>,
    /// That together with the marks of an agent with another label.
    pub(super) imported: Option<Arc<MarkedView>>,
    /// The stages in which the agent has yet to wait.
    pub(super) appointments: BTreeMap<StageId, Role>,
    pub(super) intent: Intent,
}

impl MemoryState {
    pub(super) fn next_appointment(&self) -> Option<(StageId, Role)> {
        let (&id, &role) = self.appointments.first_key_value()?;
        Some((id, role))
    }

    /// Its marked views, which later states share.
    pub(crate) fn views(&self) -> impl Iterator<Item = &Arc<MarkedView>> {
        self.folded.iter().chain(&self.imported)
    }

    pub(crate) fn bytes(&self) -> usize {
        bytes::shared::<Self>(1)
            + self.meetings.bytes()
            + self.label.as_ref().map_or(0, Label::bytes)
            + self.views().map(|view| view.bytes()).sum::<usize>()
            + bytes::entries::<(StageId, Role)>(self.appointments.len())
            + self.intent.bytes()
    }
}

/// What an agent does next.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) enum Intent {
    /// Walk Initialization, which reveals the view.
    #[default]
    Explore,
    /// Walk the stages of the plan, and decide again at this position.
    WalkUntil(UBig),
    /// Stand at this end of `trail`, which leads from home to the home of the agent awaited.
    Wait { trail: Trail, at_home: bool },
    /// Stop for good. The trail leads to the leader.
    Elect(Trail),
}

impl Intent {
    fn bytes(&self) -> usize {
        match self {
            Self::Explore => 0,
            Self::WalkUntil(position) => bytes::number(position),
            Self::Wait { trail, .. } | Self::Elect(trail) => bytes::shared::<Step>(trail.len()),
        }
    }
}

/// What an agent remembers of its meetings.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct MeetingLog {
    /// The confirmations of the stages of each phase, whichever of the two agents was in the stage.
    confirmed: [BTreeSet<Confirmed>; 3],
    pub(super) late: bool,
    /// The appointments made before the agent reached phase 3.
    pub(super) invitations: BTreeSet<Confirmed>,
    /// Without waiting: marks that it was shown before it had its own to add them to.
    pub(super) shown: Option<(Confirmed, Arc<MarkedView>)>,
}

impl MeetingLog {
    pub(super) fn confirmed_in(&self, phase: u8) -> &BTreeSet<Confirmed> {
        &self.confirmed[usize::from(phase) - 1]
    }

    pub(super) fn add_confirmed(&mut self, phase: u8, along: Confirmed) {
        self.confirmed[usize::from(phase) - 1].insert(along);
    }

    fn bytes(&self) -> usize {
        let sets = self.confirmed.iter().chain([&self.invitations]);
        sets.map(|set| bytes::entries::<Confirmed>(set.len())).sum()
    }
}

/// A confirmed trail: the label of the agent at its end, and its index in the list for that label.
///
/// An agent can note this even while asleep, before it knows its own class and so the list. Only
/// agents can read it.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Confirmed {
    pub(super) label: Label,
    pub(super) trail: usize,
}

impl Confirmed {
    pub(super) fn new(label: Label, trail: usize) -> Self {
        Self { label, trail }
    }
}

/// An agent's side of an appointment in phase 3.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Role {
    /// It came early, and waits at home after the stage.
    Host,
    /// It was not in phase 3 yet, and waits at the end of the stage's trail.
    Guest,
}

/// What one agent takes from a meeting.
#[derive(Debug)]
pub(crate) enum Note {
    /// It has been met by an agent in a later phase before it finished phase 1.
    Late,
    /// A trail of a stage of `phase` leads to the other's home.
    Confirmed {
        phase: u8,
        along: Confirmed,
        follow_up: FollowUp,
    },
    /// The agent that it waited for is here with these marks.
    Exchange {
        along: Confirmed,
        marks: Arc<MarkedView>,
    },
}

impl Note {
    pub(crate) fn brings_marks(&self) -> bool {
        match self {
            Self::Late => false,
            Self::Confirmed { follow_up, .. } => matches!(follow_up, FollowUp::Import(_)),
            Self::Exchange { .. } => true,
        }
    }
}

/// What follows from a confirmation, besides remembering it.
#[derive(Debug)]
pub(crate) enum FollowUp {
    Nothing,
    /// Add the other's marks to one's own.
    Import(Arc<MarkedView>),
    /// The other has not reached phase 3: wait for it at home.
    Host,
    /// The other is ahead: call at its home in phase 3.
    Visit,
}
