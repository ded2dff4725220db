//! How an agent judges a meeting: the paper's "confirms", late agents, and appointments.
//!
//! Agents that meet may read each other's whole memory. Judging changes nothing and returns a
//! [`Note`], so that all meetings of one tick are judged by the memories from before it.

use std::sync::Arc;

use dashu_int::{UBig, Word};

use super::label::Label;
use super::marks::MarkedView;
use super::memory::{Confirmed, Role};
use super::program::{Agent, Intent};
use super::timetable::Stage;
use crate::Result;
use crate::graph::Trail;

/// What two agents read off their memories when they meet, in the order of the two.
pub(crate) struct Meeting<'a> {
    /// How many half-edges each has walked.
    pub(crate) walked: [&'a UBig; 2],
    /// The reduced trail from the first one's home to the second one's.
    pub(crate) between: &'a Trail,
}

/// What one agent takes from a meeting.
#[derive(Debug)]
pub(crate) enum Note {
    /// It has been met by an agent in a later phase before it finished phase 1.
    Late,
    /// A trail of a stage of `phase` leads to the other's home.
    Confirmed {
        phase: u8,
        along: Along,
        sequel: Sequel,
    },
    /// The agent that it waited for is here with these marks.
    Exchange {
        along: Along,
        marks: Arc<MarkedView>,
    },
}

impl Note {
    pub(crate) fn brings_marks(&self) -> bool {
        matches!(
            self,
            Self::Exchange { .. }
                | Self::Confirmed {
                    sequel: Sequel::Import(_),
                    ..
                }
        )
    }
}

/// A confirmed trail, which only agents can read.
#[derive(Debug)]
pub(crate) struct Along(Confirmed);

/// What follows from a confirmation, besides remembering it.
#[derive(Debug)]
pub(crate) enum Sequel {
    Nothing,
    Import(Arc<MarkedView>),
    /// The other has not reached phase 3: wait for it at home.
    Host,
    /// The other is ahead: call at its home in phase 3.
    Visit,
}

/// The notes of a meeting in a tunnel.
#[derive(Debug)]
pub(crate) struct Judgement {
    /// Which of the two agents was in the stage; 0 if both were.
    pub(crate) walker: usize,
    /// Each note, with which of the two it is for.
    pub(crate) notes: Vec<(usize, Note)>,
}

/// What two agents conclude from a meeting, if anything. Both reach this same judgement, as each
/// has read the other's memory.
pub(crate) fn judge(agents: [&Agent; 2], meeting: &Meeting<'_>) -> Option<Judgement> {
    let together = meeting.walked[0] + meeting.walked[1];
    (0..2).find_map(|walker| {
        let stage = agents[walker].stage()?;
        // (a) This one is in the stage, and the two have walked the tunnel's length together.
        if *meeting.walked[walker] <= stage.start || together != stage.tunnel {
            return None;
        }
        // (b) The trail between their homes is the stage's. Trails of the atlas are reduced.
        if stage.trail
            != if walker == 0 {
                meeting.between.clone()
            } else {
                meeting.between.reversed()
            }
        {
            return None;
        }
        let notes = in_tunnel(agents[walker], stage, agents[1 - walker]);
        let notes: Vec<(usize, Note)> = notes
            .into_iter()
            .map(|(side, note)| (side ^ walker, note))
            .collect();
        (!notes.is_empty()).then_some(Judgement { walker, notes })
    })
}

/// The notes for `walker` (side 0), which is in `stage`, and for `other` (side 1), which lives at
/// the end of the stage's trail.
fn in_tunnel(walker: &Agent, stage: &Stage, other: &Agent) -> Vec<(usize, Note)> {
    let mut notes = Vec::new();
    let (phase, class) = (walker.phase(), stage.partner.class());
    let Some(own_label) = &walker.mind.label else {
        return notes;
    };
    let label = match other.settled_label(class) {
        _ if phase == 1 => Label::of_class(class),
        Some(label) => label,
        None => {
            notes.push((1, Note::Late));
            Label::late(class)
        }
    };
    // (c) The other's label fits the pattern.
    let fits = label.fits(&stage.partner);
    let along = [label, own_label.clone()].map(|label| Confirmed {
        label,
        trail: stage.id.trail,
    });
    // An adversary that moves agents back and forth can repeat a meeting.
    if !fits || walker.mind.memory.confirmed[usize::from(phase) - 1].contains(&along[0]) {
        return notes;
    }
    let import = |agent: &Agent| {
        agent
            .mind
            .folded
            .clone()
            .map_or(Sequel::Nothing, Sequel::Import)
    };
    let sequels = match phase {
        3 if other.phase() < 3 && walker.waits => [Sequel::Host, Sequel::Visit],
        3 => [import(other), import(walker)],
        _ => [Sequel::Nothing, Sequel::Nothing],
    };
    for (side, (along, sequel)) in along.into_iter().zip(sequels).enumerate() {
        notes.push((
            side,
            Note::Confirmed {
                phase,
                along: Along(along),
                sequel,
            },
        ));
    }
    notes
}

/// The notes of two agents that wait at one node, if they wait for each other.
pub(crate) fn exchange(agents: [&Agent; 2]) -> Option<[Note; 2]> {
    let awaited = |agent: &Agent| {
        let (id, &role) = agent.mind.appointments.first_key_value()?;
        let label = agent.plan()?.pattern(id.block);
        matches!(agent.intent(), Intent::Wait { .. }).then_some((
            Confirmed {
                label,
                trail: id.trail,
            },
            role,
        ))
    };
    let ((first, first_role), (second, second_role)) = (awaited(agents[0])?, awaited(agents[1])?);
    let is_awaited = |agent: &Agent, by: &Confirmed| agent.mind.label.as_ref() == Some(&by.label);
    if first_role == second_role
        || first.trail != second.trail
        || !is_awaited(agents[1], &first)
        || !is_awaited(agents[0], &second)
    {
        return None;
    }
    let note = |along, from: &Agent| {
        Some(Note::Exchange {
            along: Along(along),
            marks: from.mind.folded.clone()?,
        })
    };
    Some([note(first, agents[1])?, note(second, agents[0])?])
}

impl Agent {
    /// Whether a meeting at these positions needs judging. This is condition (a) on machine
    /// words, which nearly every accidental meeting fails.
    #[inline(always)]
    pub(crate) fn heeds(&self, walked: [u64; 2]) -> bool {
        self.stage().is_some_and(|stage| {
            stage
                .tunnel
                .as_words()
                .first()
                .is_some_and(|&low| low == walked[0].wrapping_add(walked[1]) as Word)
        })
    }

    /// Writes `note` into the agent's memory. An agent does so even while it is asleep.
    pub(crate) fn remember(&mut self, note: Note) -> Result<()> {
        match note {
            Note::Late => self.mind_mut().memory.late = true,
            Note::Confirmed {
                phase,
                along: Along(along),
                sequel,
            } => {
                match sequel {
                    Sequel::Nothing => {}
                    Sequel::Import(marks) => self.import(&along, &marks)?,
                    Sequel::Host => {
                        self.appoint(&along, Role::Host)?;
                        self.walk_on();
                    }
                    Sequel::Visit => _ = self.mind_mut().memory.invitations.insert(along.clone()),
                }
                self.mind_mut().memory.confirmed[usize::from(phase) - 1].insert(along);
            }
            Note::Exchange {
                along: Along(along),
                marks,
            } => {
                self.import(&along, &marks)?;
                self.mind_mut().appointments.pop_first();
                self.walk_on();
            }
        }
        Ok(())
    }
}
