//! The sentences for each beat. They come from its events and from the lanes as they were before
//! it.

use std::collections::BTreeMap;

use crate::graph::Trail;
use crate::render::page::names::Names;
use crate::render::page::story::{Lane, Meeting, Step};
use crate::render::prose::trail_in_prose;
use crate::render::svg::shorten;
use crate::wording::counted;
use crate::{Event, EventKind};

const MAX_LABEL_LENGTH: usize = 24;

const PURPOSES: [&str; 3] = [
    "A label is at first the class of the agent's view. Phase 1 makes at least two labels differ.",
    "A label now also records, bit by bit, which stages of phase 1 ended in a confirmation. In phase 2, agents \
     with different labels find each other.",
    "In phase 3, agents pass on the homes that they know, so that agents with equal labels learn of each other \
     through a third.",
];

pub(super) struct Narrator<'a> {
    pub(super) names: Names<'a>,
    pub(super) lanes: &'a [Lane],
}

impl Narrator<'_> {
    pub(super) fn beat(&self, events: &[&Event]) -> Step {
        if let EventKind::Phase { phase, .. } = events[0].kind {
            return self.new_phase(phase, events);
        }
        let mut step = Step::default();
        // A meeting is told before what follows from it.
        let (late, others): (Vec<&Event>, Vec<&Event>) = events
            .iter()
            .copied()
            .partition(|event| matches!(event.kind, EventKind::Late { .. }));
        for event in others.into_iter().chain(late) {
            let (chapter, headline) = self.event(&event.kind, &mut step);
            if step.headline.is_empty() {
                (step.chapter, step.headline) = (chapter, headline);
            }
        }
        if let EventKind::Verdict { .. } = events[0].kind {
            step.headline = format!("{} a leader", self.names.subject(&step.agents, "choose"));
            step.abridge();
        }
        step
    }

    /// Agents begin `phase`. Those with one label share a sentence.
    fn new_phase(&self, phase: u8, events: &[&Event]) -> Step {
        let mut step = Step {
            chapter: format!("Phase {phase}"),
            ..Step::default()
        };
        let mut holders: BTreeMap<(&str, u64), Vec<usize>> = BTreeMap::new();
        for event in events {
            if let EventKind::Phase {
                agent,
                ref label,
                stages,
                ..
            } = event.kind
            {
                step.agents.push(agent);
                holders.entry((label, stages)).or_default().push(agent);
            }
        }
        for ((label, stages), agents) in holders {
            let (label, stages) = (
                shorten(label, MAX_LABEL_LENGTH),
                counted(stages as usize, "stage"),
            );
            step.sentences.push(format!(
                "{} {stages} under the label {label}.",
                self.names.subject(&agents, "walk")
            ));
        }
        step.abridge();
        step.sentences
            .insert(0, PURPOSES[usize::from(phase) - 1].to_owned());
        step.headline = format!(
            "{} phase {phase}",
            self.names.subject(&step.agents, "begin")
        );
        step
    }

    /// Adds an event to `step`. Returns the chapter and the headline that it has when it stands
    /// first.
    fn event(&self, kind: &EventKind, step: &mut Step) -> (String, String) {
        let (agents, chapter, headline, sentence) = match *kind {
            // These have beats of their own.
            EventKind::Phase { .. } => return Default::default(),
            EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => {
                return Default::default();
            }
            EventKind::Confirmation {
                agent,
                other,
                phase,
                stage,
                ref trail,
            } => {
                step.meeting = Some(Meeting::Confirmation);
                step.walks.push(self.names.walk(agent, trail));
                let (a, b) = (self.names.agent(agent), self.names.agent(other));
                let (ports, lesson) = (trail_in_prose(trail), self.lesson(agent, other));
                step.sentences.push(format!(
                    "They confirm that the trail {ports} leads from home {a} to home {b}."
                ));
                let remark = self
                    .circumstance(agent, other, trail)
                    .map(|remark| format!(" {remark}"));
                let headline = format!("Agents {a} and {b} meet in a tunnel");
                let chapter = format!("Phase {phase} · stage {stage} of agent {a}");
                (
                    vec![agent, other],
                    chapter,
                    headline,
                    lesson + &remark.unwrap_or_default(),
                )
            }
            EventKind::Late { agent, other } => {
                let (a, b) = (self.names.agent(agent), self.names.agent(other));
                let sentence = format!(
                    "Agent {a} is late: agent {b} has finished phase 1 and {a} has not. Its next \
                     label will say so."
                );
                (
                    vec![agent, other],
                    "Phase 1".to_owned(),
                    format!("Agent {a} is late"),
                    sentence,
                )
            }
            EventKind::Wait { agent, other, node } => {
                let (a, b) = (self.names.agent(agent), self.names.agent(other));
                let sentence = if node == self.names.configuration.homes()[agent] {
                    format!(
                        "Agent {b} was not yet in phase 3 when they met, so {a} waits at home for \
                         it to come."
                    )
                } else {
                    format!(
                        "Agent {a} has walked to home {b} as agreed, and waits there until {b} is \
                         back."
                    )
                };
                (
                    vec![agent],
                    "Phase 3".to_owned(),
                    format!("Agent {a} waits for agent {b}"),
                    sentence,
                )
            }
            EventKind::Exchange { agent, other } => {
                step.meeting = Some(Meeting::Exchange);
                let (a, b) = (self.names.agent(agent), self.names.agent(other));
                let sentence = format!(
                    "They meet at home {a}, tell each other the homes that they know, and go on."
                );
                let headline = format!("Agents {a} and {b} keep their appointment");
                (vec![agent, other], "Phase 3".to_owned(), headline, sentence)
            }
            EventKind::Import {
                agent,
                other,
                ref learnt,
            } => {
                let (a, b) = (self.names.agent(agent), self.names.agent(other));
                let homes = if learnt.len() == 1 {
                    "home of agent"
                } else {
                    "homes of agents"
                };
                let sentence = format!(
                    "From agent {b}, agent {a} learns the {homes} {}.",
                    self.names.agents(learnt)
                );
                (
                    vec![agent, other],
                    "Phase 3".to_owned(),
                    format!("Agent {a} learns from agent {b}"),
                    sentence,
                )
            }
            EventKind::Verdict { agent, ref trail } => {
                let choice = self.names.choice(agent, trail);
                step.walks.push(self.names.walk(agent, trail));
                let known = counted(self.lanes[agent].learnt.iter().flatten().count(), "home");
                let sentence = format!(
                    "Agent {} knows {known} and elects {choice}.",
                    self.names.agent(agent)
                );
                (
                    vec![agent],
                    "Choose-Leader".to_owned(),
                    String::new(),
                    sentence,
                )
            }
        };
        step.involve(agents);
        step.sentences.push(sentence);
        (chapter, headline)
    }

    /// What is special about a confirmation in a stage of `agent`, if anything.
    fn circumstance(&self, agent: usize, other: usize, trail: &Trail) -> Option<String> {
        let own = self.lanes[agent].phases.last()?;
        let b = self.names.agent(other);
        Some(match self.lanes[other].phases.last() {
            None => format!("Agent {b} has not begun phase 1, but it remembers the meeting."),
            Some(its) if its.phase < own.phase => {
                format!("Agent {b} is still in phase {}.", its.phase)
            }
            Some(its) if its.label == own.label && trail.is_palindrome() => {
                "The trail is a palindrome, which brings even agents with equal labels together."
                    .to_owned()
            }
            Some(_) => return None,
        })
    }

    /// What a confirmation tells its two agents.
    fn lesson(&self, agent: usize, other: usize) -> String {
        let knows = |one: usize, of: usize| self.lanes[one].learnt[of].is_some();
        let (a, b) = (self.names.agent(agent), self.names.agent(other));
        match (knows(agent, other), knows(other, agent)) {
            (false, false) => {
                format!("Agent {a} learns where {b} lives, and {b} learns where {a} lives.")
            }
            (false, true) => {
                format!("Agent {a} learns where {b} lives; {b} already knew home {a}.")
            }
            (true, false) => {
                format!("Agent {b} learns where {a} lives; {a} already knew home {b}.")
            }
            (true, true) => "Each already knew the other's home.".to_owned(),
        }
    }
}
