//! The sentences for each group of events. They come from the events and from the histories as
//! they were before.

use std::collections::BTreeMap;

use super::groups::EventGroup;
use crate::EventKind;
use crate::graph::{Node, Trail};
use crate::render::page::history::AgentHistory;
use crate::render::page::names::PageNames;
use crate::render::page::story::{MeetingKind, PageStep};
use crate::render::prose::trail_in_prose;
use crate::wording::{counted, shorten};

const MAX_LABEL_LENGTH: usize = 24;

const PURPOSES: [&str; 3] = [
    "A label is at first the class of the agent's view. Phase 1 makes at least two labels differ.",
    "A label now also records, bit by bit, which stages of phase 1 ended in a confirmation. In \
     phase 2, agents with different labels find each other.",
    "In phase 3, agents pass on the homes that they know, so that agents with equal labels learn \
     of each other through a third.",
];

pub(super) struct ElectionSentences<'a> {
    pub(super) names: PageNames<'a>,
    pub(super) histories: &'a [AgentHistory],
}

impl ElectionSentences<'_> {
    pub(super) fn group(&self, events: EventGroup<'_>) -> PageStep {
        if let EventKind::Phase { phase, .. } = events[0].kind {
            return self.new_phase(phase, events);
        }
        // A meeting is told before what follows from it.
        let mut events = events.to_vec();
        events.sort_by_key(|event| matches!(event.kind, EventKind::Late { .. }));
        let mut step = PageStep::default();
        for event in &events {
            self.add_event(&mut step, &event.kind);
        }
        if let EventKind::Verdict { .. } = events[0].kind {
            step.chapter = "Choose-Leader".to_owned();
            step.headline = format!("{} a leader", self.names.subject(&step.agents, "choose"));
            step.abridge();
        }
        step
    }

    /// Agents begin `phase`. Those with one label share a sentence.
    fn new_phase(&self, phase: u8, events: EventGroup<'_>) -> PageStep {
        let mut step = PageStep {
            chapter: format!("Phase {phase}"),
            ..PageStep::default()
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
            let label = shorten(label, MAX_LABEL_LENGTH);
            let stages = counted(stages, "stage");
            let subject = self.names.subject(&agents, "walk");
            step.sentences
                .push(format!("{subject} {stages} under the label {label}."));
        }
        step.abridge();
        let purpose = PURPOSES[usize::from(phase) - 1];
        step.sentences.insert(0, purpose.to_owned());
        let subject = self.names.subject(&step.agents, "begin");
        step.headline = format!("{subject} phase {phase}");
        step
    }

    fn add_event(&self, step: &mut PageStep, kind: &EventKind) {
        match *kind {
            EventKind::Confirmation {
                agent,
                other,
                phase,
                stage,
                ref trail,
            } => {
                let name = self.names.agent(agent);
                let chapter = format!("Phase {phase} · stage {stage} of agent {name}");
                self.add_confirmation(step, &chapter, [agent, other], trail);
            }
            EventKind::Late { agent, other } => self.add_late(step, [agent, other]),
            EventKind::Wait { agent, other, node } => self.add_wait(step, [agent, other], node),
            EventKind::Exchange { agent, other } => self.add_exchange(step, [agent, other]),
            EventKind::Import {
                agent,
                other,
                ref learnt,
            } => self.add_import(step, [agent, other], learnt),
            EventKind::Verdict { agent, ref trail } => self.add_verdict(step, agent, trail),
            // These have groups of their own, or belong to other algorithms.
            EventKind::Phase { .. }
            | EventKind::Activity { .. }
            | EventKind::Pause { .. }
            | EventKind::Resume { .. } => {}
        }
    }

    fn add_confirmation(
        &self,
        step: &mut PageStep,
        chapter: &str,
        pair: [usize; 2],
        trail: &Trail,
    ) {
        let [agent, other] = pair;
        let [a, b] = self.names_of(pair);
        step.head_if_first(chapter, format!("Agents {a} and {b} meet in a tunnel"));
        step.involve(pair);
        step.meeting = Some(MeetingKind::Confirmation);
        step.walks.push(self.names.drawn_trail(agent, trail));
        let ports = trail_in_prose(trail);
        step.sentences.push(format!(
            "They confirm that the trail {ports} leads from home {a} to home {b}."
        ));
        let learnt = self.homes_learnt(agent, other);
        step.sentences.push(match self.remark(agent, other, trail) {
            Some(remark) => format!("{learnt} {remark}"),
            None => learnt,
        });
    }

    fn add_late(&self, step: &mut PageStep, pair: [usize; 2]) {
        let [a, b] = self.names_of(pair);
        step.head_if_first("Phase 1", format!("Agent {a} is late"));
        step.involve(pair);
        step.sentences.push(format!(
            "Agent {a} is late: agent {b} has finished phase 1 and {a} has not. Its next label \
             will say so."
        ));
    }

    fn add_wait(&self, step: &mut PageStep, pair: [usize; 2], node: Node) {
        let [agent, _] = pair;
        let [a, b] = self.names_of(pair);
        step.head_if_first("Phase 3", format!("Agent {a} waits for agent {b}"));
        step.involve([agent]);
        let sentence = if node == self.names.configuration.homes()[agent] {
            format!(
                "Agent {b} was not yet in phase 3 when they met, so {a} waits at home for it to \
                 come."
            )
        } else {
            format!(
                "Agent {a} has walked to home {b} as agreed, and waits there until {b} is back."
            )
        };
        step.sentences.push(sentence);
    }

    fn add_exchange(&self, step: &mut PageStep, pair: [usize; 2]) {
        let [a, b] = self.names_of(pair);
        let headline = format!("Agents {a} and {b} keep their appointment");
        step.head_if_first("Phase 3", headline);
        step.involve(pair);
        step.meeting = Some(MeetingKind::Exchange);
        step.sentences.push(format!(
            "They meet at home {a}, tell each other the homes that they know, and go on."
        ));
    }

    fn add_import(&self, step: &mut PageStep, pair: [usize; 2], learnt: &[usize]) {
        let [a, b] = self.names_of(pair);
        step.head_if_first("Phase 3", format!("Agent {a} learns from agent {b}"));
        step.involve(pair);
        let homes = match learnt.len() {
            1 => "home of agent",
            _ => "homes of agents",
        };
        let agents = self.names.agents(learnt);
        step.sentences.push(format!(
            "From agent {b}, agent {a} learns the {homes} {agents}."
        ));
    }

    fn add_verdict(&self, step: &mut PageStep, agent: usize, trail: &Trail) {
        step.involve([agent]);
        step.walks.push(self.names.drawn_trail(agent, trail));
        let name = self.names.agent(agent);
        let homes = self.histories[agent].learnt.iter().flatten().count();
        let homes = counted(homes, "home");
        let choice = self.names.choice(agent, trail);
        step.sentences
            .push(format!("Agent {name} knows {homes} and elects {choice}."));
    }

    fn names_of(&self, pair: [usize; 2]) -> [String; 2] {
        pair.map(|agent| self.names.agent(agent))
    }

    /// What is special about a confirmation in a stage of `agent`, if anything.
    fn remark(&self, agent: usize, other: usize, trail: &Trail) -> Option<String> {
        let own = self.histories[agent].phases.last()?;
        let b = self.names.agent(other);
        Some(match self.histories[other].phases.last() {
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
    fn homes_learnt(&self, agent: usize, other: usize) -> String {
        let knows = |one: usize, of: usize| self.histories[one].learnt[of].is_some();
        let [a, b] = self.names_of([agent, other]);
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
