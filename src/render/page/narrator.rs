//! The sentences for each beat. They come from its events and from the lanes as they were before it.

use super::story::{Lane, Meeting, Step, Walk};
use crate::graph::{Node, Trail};
use crate::render::figure::Figure;
use crate::render::prose::{counted, in_prose, listed, trail_in_prose};
use crate::render::svg::shorten;
use crate::{Configuration, Event, EventKind};

/// The most agents that get a sentence each when they act together.
const MOST_SENTENCES: usize = 6;
const LONGEST_LABEL: usize = 24;

const PURPOSES: [&str; 3] = [
    "A label is at first the class of the agent's view. Phase 1 makes at least two labels differ.",
    "A label now also records, bit by bit, which stages of phase 1 ended in a confirmation. In phase 2, agents \
     with different labels find each other.",
    "In phase 3, agents pass on the homes that they know, so that agents with equal labels learn of each other \
     through a third.",
];

pub(super) struct Narrator<'a> {
    pub(super) configuration: &'a Configuration,
    pub(super) figure: &'a Figure,
    pub(super) lanes: Vec<Lane>,
}

impl Narrator<'_> {
    pub(super) fn name(&self, agent: usize) -> String {
        in_prose(self.configuration.agent_name(agent))
    }

    pub(super) fn node_name(&self, node: Node) -> String {
        in_prose(self.configuration.network().name(node))
    }

    pub(super) fn names(&self, agents: &[usize]) -> String {
        listed(agents.iter().map(|&agent| self.name(agent)))
    }

    /// "Agent a" or "Agents a and b", and `verb` to agree with it.
    pub(super) fn subject(&self, agents: &[usize], verb: &str) -> String {
        match agents {
            [agent] => format!("Agent {} {verb}s", self.name(*agent)),
            _ => format!("Agents {} {verb}", self.names(agents)),
        }
    }

    pub(super) fn walk(&self, agent: usize, trail: &Trail) -> Walk {
        let home = self.configuration.homes()[agent];
        Walk { agent, crossings: self.figure.crossings(self.configuration.graph(), home, trail) }
    }

    pub(super) fn beat(&self, events: &[Event]) -> Step {
        let mut step = Step::default();
        // A meeting is told before what follows from it.
        let (late, others): (Vec<_>, Vec<_>) =
            events.iter().partition(|event| matches!(event.kind, EventKind::Late { .. }));
        for event in others.into_iter().chain(late) {
            let (chapter, headline) = self.event(&event.kind, &mut step);
            if step.headline.is_empty() {
                (step.chapter, step.headline) = (chapter, headline);
            }
        }
        match events[0].kind {
            EventKind::Phase { phase, .. } => {
                step.headline = format!("{} phase {phase}", self.subject(&step.agents, "begin"));
                abridge(&mut step.sentences);
                step.sentences.insert(0, PURPOSES[usize::from(phase) - 1].to_owned());
            }
            EventKind::Verdict { .. } => {
                step.headline = format!("{} a leader", self.subject(&step.agents, "choose"));
                abridge(&mut step.sentences);
            }
            _ => {}
        }
        step
    }

    /// Adds an event to `step`. Returns the chapter and the headline that it has when it stands first.
    fn event(&self, kind: &EventKind, step: &mut Step) -> (String, String) {
        let (agents, chapter, headline, sentence) = match *kind {
            EventKind::Phase { agent, phase, ref label, stages } => {
                let (name, label) = (self.name(agent), shorten(label, LONGEST_LABEL));
                let stages = counted(stages as usize, "stage");
                let sentence = format!("Agent {name} has the label {label} and will walk {stages}.");
                (vec![agent], format!("Phase {phase}"), String::new(), sentence)
            }
            EventKind::Confirmation { agent, other, phase, stage, ref trail } => {
                step.meeting = Some(Meeting::Confirmation);
                step.walks.push(self.walk(agent, trail));
                let (a, b) = (self.name(agent), self.name(other));
                step.sentences.push(format!(
                    "They confirm that the trail {} leads from home {a} to home {b}.",
                    trail_in_prose(trail)
                ));
                let headline = format!("Agents {a} and {b} meet in a tunnel");
                let chapter = format!("Phase {phase} · stage {stage} of agent {a}");
                (vec![agent, other], chapter, headline, self.lesson(agent, other))
            }
            EventKind::Late { agent, other } => {
                let (a, b) = (self.name(agent), self.name(other));
                let sentence = format!(
                    "Agent {a} is late: agent {b} has finished phase 1 and {a} has not. Its next label will say so."
                );
                (vec![agent, other], "Phase 1".to_owned(), format!("Agent {a} is late"), sentence)
            }
            EventKind::Wait { agent, other, node } => {
                let (a, b) = (self.name(agent), self.name(other));
                let sentence = if node == self.configuration.homes()[agent] {
                    format!(
                        "Agent {b} was not yet in phase 3 when they met, so {a} waits at home for it to come."
                    )
                } else {
                    format!("Agent {a} has walked to home {b} as agreed, and waits there until {b} is back.")
                };
                (vec![agent], "Phase 3".to_owned(), format!("Agent {a} waits for agent {b}"), sentence)
            }
            EventKind::Exchange { agent, other } => {
                step.meeting = Some(Meeting::Exchange);
                let (a, b) = (self.name(agent), self.name(other));
                let sentence =
                    format!("They meet at home {a}, tell each other the homes that they know, and go on.");
                let headline = format!("Agents {a} and {b} keep their appointment");
                (vec![agent, other], "Phase 3".to_owned(), headline, sentence)
            }
            EventKind::Import { agent, other, ref learnt } => {
                let (a, b) = (self.name(agent), self.name(other));
                let homes = if learnt.len() == 1 { "home of agent" } else { "homes of agents" };
                let sentence =
                    format!("From agent {b}, agent {a} learns the {homes} {}.", self.names(learnt));
                (
                    vec![agent, other],
                    "Phase 3".to_owned(),
                    format!("Agent {a} learns from agent {b}"),
                    sentence,
                )
            }
            EventKind::Verdict { agent, ref trail } => {
                let walk = self.walk(agent, trail);
                let choice = match walk.crossings.last() {
                    Some(&last) => {
                        format!(
                            "{}, by the trail {}",
                            self.node_name(self.figure.arrival(last)),
                            trail_in_prose(trail)
                        )
                    }
                    None => "itself".to_owned(),
                };
                step.walks.push(walk);
                let known = counted(self.lanes[agent].learnt.iter().flatten().count(), "home");
                let sentence = format!("Agent {} knows {known} and elects {choice}.", self.name(agent));
                (vec![agent], "Choose-Leader".to_owned(), String::new(), sentence)
            }
        };
        for agent in agents {
            if !step.agents.contains(&agent) {
                step.agents.push(agent);
            }
        }
        step.sentences.push(sentence);
        (chapter, headline)
    }

    /// What a confirmation tells its two agents.
    fn lesson(&self, agent: usize, other: usize) -> String {
        let knows = |one: usize, of: usize| self.lanes[one].learnt[of].is_some();
        let (a, b) = (self.name(agent), self.name(other));
        match (knows(agent, other), knows(other, agent)) {
            (false, false) => format!("Agent {a} learns where {b} lives, and {b} learns where {a} lives."),
            (false, true) => format!("Agent {a} learns where {b} lives; {b} already knew home {a}."),
            (true, false) => format!("Agent {b} learns where {a} lives; {a} already knew home {b}."),
            (true, true) => "Each already knew the other's home.".to_owned(),
        }
    }
}

/// Cuts a list with one sentence for each agent.
fn abridge(sentences: &mut Vec<String>) {
    if sentences.len() > MOST_SENTENCES {
        let more = sentences.drain(MOST_SENTENCES - 1..).count();
        sentences.push(format!("There are {more} more; choose an agent to see its part."));
    }
}
