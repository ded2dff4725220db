//! How agents judge a meeting: the paper's "confirms", late agents, and appointments.
//!
//! Agents that meet may read each other's whole memory, so both reach the same judgement. Judging
//! changes nothing and returns [`Note`]s, so that all meetings of one tick are judged by the
//! memories from before it.

use dashu_int::{UBig, Word};

use super::label::Label;
use super::leader_election::Agent;
use super::memory::{Confirmed, FollowUp, Intent, Note, Role};
use crate::graph::Trail;

/// What two agents read off their memories when they meet, in the order of the two.
pub(crate) struct Meeting<'a> {
    /// How many half-edges each has walked.
    pub(crate) walked: [&'a UBig; 2],
    /// The reduced trail from the first one's home to the second one's.
    pub(crate) between: Trail,
}

impl Meeting<'_> {
    /// The same meeting with the two in the other order.
    pub(crate) fn swapped(&self) -> Self {
        Self {
            walked: [self.walked[1], self.walked[0]],
            between: self.between.reversed(),
        }
    }
}

/// What comes of a meeting in a tunnel. At least one of the two is there.
#[derive(Debug)]
pub(crate) struct Judgement {
    /// For the agent that was met, if this makes it late.
    pub(crate) late: Option<Note>,
    /// For the agent in the stage and for the one that it met, if the stage's trail is confirmed.
    pub(crate) confirmed: Option<[Note; 2]>,
}

/// The paper's definition of "confirms": what comes of it when `agent`, in its stage, meets
/// `other`. `None` if nothing does.
///
/// Departure: part (iii) compares whole routes. We compare their lengths, the reduced trail between
/// the homes and the other's label, which together fix those routes.
pub(crate) fn confirms(agent: &Agent, other: &Agent, meeting: &Meeting<'_>) -> Option<Judgement> {
    // Parts (i) and (ii): the agent is in a stage, and a plan has only those that name its label.
    // If part (iii) holds, the other is still on H, and so in no later stage.
    let stage = agent.stage()?;
    let [walked, other_walked] = meeting.walked;
    if *walked <= stage.start {
        return None;
    }

    // Part (iii): together they have walked the tunnel, and T joins their homes.
    if walked + other_walked != stage.tunnel || meeting.between != stage.trail {
        return None;
    }

    // Departure: an agent that is still in phase 1 has no label for a later phase, so this meeting
    // gives it one.
    let phase = agent.phase();
    let class = stage.partner.class();
    let mut late = None;
    let other_label = if phase == 1 {
        Label::of_class(class)
    } else if let Some(label) = other.settled_label(class) {
        label
    } else {
        late = Some(Note::Late);
        Label::late(class)
    };

    // The rest of part (iii): the other's route is H if its label fits the stage's pattern.
    let fits = other_label.fits(&stage.partner);
    let trail = stage.id.trail;
    let note = |along, follow_up| Note::Confirmed {
        phase,
        along,
        follow_up,
    };
    let to_other = Confirmed::new(other_label, trail);
    // An adversary that moves agents back and forth can repeat a meeting.
    let known = agent.state().meetings.confirmed_in(phase);
    let mut confirmed = None;
    if fits && !known.contains(&to_other) {
        let to_agent = Confirmed::new(agent.plan()?.label().clone(), trail);
        let [own, others] = follow_ups(agent, other);
        confirmed = Some([note(to_other, own), note(to_agent, others)]);
    }
    (late.is_some() || confirmed.is_some()).then_some(Judgement { late, confirmed })
}

/// Whether a meeting at these positions needs judging. This is the test of the tunnel's length in
/// [`confirms`], on machine words. Nearly every accidental meeting fails it.
#[inline(always)]
pub(crate) fn may_confirm(agent: &Agent, walked: [u64; 2]) -> bool {
    let together = walked[0].wrapping_add(walked[1]) as Word;
    agent
        .stage()
        .is_some_and(|stage| stage.tunnel.as_words().first() == Some(&together))
}

/// What each of the two does about a trail that `agent` has confirmed in its stage.
fn follow_ups(agent: &Agent, other: &Agent) -> [FollowUp; 2] {
    let import_from = |giver: &Agent| match giver.state().folded.clone() {
        Some(marks) => FollowUp::Import(marks),
        None => FollowUp::Nothing,
    };
    if agent.phase() < 3 {
        // Departure: marks are imported only in phase 3.
        [FollowUp::Nothing, FollowUp::Nothing]
    } else if other.phase() < 3 && agent.waits {
        // Departure: the other has no marks to give yet, so they make an appointment.
        [FollowUp::Host, FollowUp::Visit]
    } else {
        [import_from(other), import_from(agent)]
    }
}

/// The notes of two agents that wait at one node, if they wait for each other.
pub(crate) fn exchange(one: &Agent, other: &Agent) -> Option<[Note; 2]> {
    let (to_other, role) = awaited(one)?;
    let (to_one, other_role) = awaited(other)?;
    let is_one_appointment = role != other_role
        && to_other.trail == to_one.trail
        && to_other.label == *other.plan()?.label()
        && to_one.label == *one.plan()?.label();
    if !is_one_appointment {
        return None;
    }
    let note = |along, giver: &Agent| {
        let marks = giver.state().folded.clone()?;
        Some(Note::Exchange { along, marks })
    };
    Some([note(to_other, other)?, note(to_one, one)?])
}

/// If `agent` waits: the trail to the one that it waits for, and its own role.
fn awaited(agent: &Agent) -> Option<(Confirmed, Role)> {
    if !matches!(agent.intent(), Intent::Wait { .. }) {
        return None;
    }
    let (id, role) = agent.state().next_appointment()?;
    let label = agent.plan()?.pattern(id.block);
    Some((Confirmed::new(label, id.trail), role))
}
