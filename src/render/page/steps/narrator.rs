//! The sentences for agents that decide step by step. They come from the events and from the last
//! two frames.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::beacon::{self, Meaning};
use super::camera::Camera;
use crate::adversary::Status;
use crate::algorithm::Activity;
use crate::render::page::clip::Pose;
use crate::render::page::names::Names;
use crate::render::page::story::{Meeting, Step};
use crate::render::prose::word;
use crate::wording::counted;
use crate::{Event, EventKind};

/// The most meetings of one tick that get a sentence.
const MAX_MEETINGS: usize = 3;

pub(super) struct Narrator<'a> {
    names: Names<'a>,
    is_beacon: bool,
    /// The explanations that have been given.
    explained: FxHashSet<&'static str>,
}

impl<'a> Narrator<'a> {
    pub(super) fn new(names: Names<'a>, is_beacon: bool) -> Self {
        Self {
            names,
            is_beacon,
            explained: FxHashSet::default(),
        }
    }

    /// The events of one moment, or of several that are summarised. `camera` has just filmed the
    /// last.
    pub(super) fn events(&mut self, events: &[Event], camera: &Camera<'_>) -> Step {
        let mut step = Step {
            chapter: self.chapter(camera),
            ..Step::default()
        };
        let (first, last) = (events[0].moment, events[events.len() - 1].moment);
        let latest = events
            .iter()
            .filter(|event| event.moment == last)
            .filter_map(agent_of);
        let mut meetings: Vec<Vec<usize>> = Vec::new();
        for agent in latest.clone() {
            if meetings.len() < MAX_MEETINGS
                && !meetings.iter().flatten().any(|&other| other == agent)
            {
                meetings.extend(Some(company(camera, agent)).filter(|company| company.len() > 1));
            }
        }
        step.involve(meetings.iter().flatten().copied().chain(latest));
        step.meeting = (!meetings.is_empty()).then_some(Meeting::Encounter);

        let mut explanations = Vec::new();
        for (predicates, agents) in self.deeds(events, camera, &mut explanations) {
            step.sentences.push(
                self.names
                    .clause(&agents, predicates.each_ref().map(String::as_str)),
            );
        }
        if first == last {
            step.headline = step
                .sentences
                .drain(..1.min(step.sentences.len()))
                .collect();
        } else {
            step.chapter += " · summary";
            step.headline = counted(events.len(), "event");
        }
        step.sentences
            .iter_mut()
            .for_each(|sentence| sentence.push('.'));
        if first == last {
            step.sentences
                .extend(events.iter().filter_map(|event| self.verdict(event)));
        }
        step.abridge();
        let at = if first == last {
            0
        } else {
            step.sentences.len()
        };
        step.sentences.splice(
            at..at,
            meetings.iter().map(|company| self.meeting(company, camera)),
        );
        step.sentences
            .extend(explanations.into_iter().map(str::to_owned));
        step.sentences.extend(self.held(camera));
        step
    }

    /// Some ticks without an event, which `camera` has just filmed.
    pub(super) fn interlude(&self, camera: &Camera<'_>) -> Step {
        let mut step = Step {
            chapter: self.chapter(camera),
            ..Step::default()
        };
        let mut walkers: IndexMap<Activity, Vec<usize>> = IndexMap::new();
        for (agent, pose) in camera.present.iter().enumerate() {
            if pose.status == Status::Ready && !pose.is_held {
                walkers
                    .entry(camera.activities[pose.activity])
                    .or_default()
                    .push(agent);
                step.agents.push(agent);
            }
        }
        step.headline = match step.agents.len() {
            1..=3 => format!("{} on", self.names.subject(&step.agents, "walk")),
            _ => "The agents walk on".to_owned(),
        };
        for (Activity { role, task }, agents) in walkers {
            let clause = match beacon::errand(task).filter(|_| self.is_beacon) {
                Some(predicates) => self.names.clause(&agents, predicates),
                None => format!(
                    "{} “{}” in the role “{}”",
                    self.names.subject(&agents, "continue"),
                    word(task),
                    word(role)
                ),
            };
            step.sentences.push(clause + ".");
        }
        step.abridge();
        step.sentences.extend(self.held(camera));
        if let Some(trace) = camera.tracer.current() {
            let (scout, edges) = (self.names.agent(trace.agent), self.names.figure.edges.len());
            let share = match trace.edges.len() {
                walked if walked == edges => "every edge".to_owned(),
                walked => format!("{walked} of {}", counted(edges, "edge")),
            };
            step.headline = format!("Scout {scout} has walked {share}");
            let sentence = format!(
                "The coloured edges are those that it has walked since it began to {}.",
                trace.task
            );
            step.sentences.insert(0, sentence);
            step.agents = vec![trace.agent];
        }
        step
    }

    fn chapter(&self, camera: &Camera<'_>) -> String {
        let task = camera.tracer.traces.last().map(|trace| trace.task);
        match beacon::TRACED_TASKS
            .iter()
            .find(|(traced, _)| Some(*traced) == task)
        {
            Some((_, chapter)) => (*chapter).to_owned(),
            None if self.is_beacon => "Wandering".to_owned(),
            None => format!("Tick {}", camera.tick()),
        }
    }

    /// What agents do in `events`, as predicates for one and for several, each with those that do
    /// it. Adds what has not been explained yet to `explanations`.
    fn deeds(
        &mut self,
        events: &[Event],
        camera: &Camera<'_>,
        explanations: &mut Vec<&'static str>,
    ) -> IndexMap<[String; 2], Vec<usize>> {
        let both = |verb: &str, rest: &str| [format!("{verb}s {rest}"), format!("{verb} {rest}")];
        let is_summary = events[0].moment != events[events.len() - 1].moment;
        let mut deeds: IndexMap<[String; 2], Vec<usize>> = IndexMap::new();
        for event in events {
            let (agent, predicates) = match event.kind {
                EventKind::Activity { agent, role, task } => {
                    match beacon::meaning(Activity::new(role, task)).filter(|_| self.is_beacon) {
                        Some(Meaning {
                            predicates,
                            explanation,
                        }) => {
                            explanations
                                .extend(self.explained.insert(explanation).then_some(explanation));
                            (agent, predicates.map(str::to_owned))
                        }
                        None => (
                            agent,
                            both(
                                "begin",
                                &format!("“{}” in the role “{}”", word(task), word(role)),
                            ),
                        ),
                    }
                }
                EventKind::Pause { agent, .. } if is_summary => (agent, both("begin", "to wait")),
                EventKind::Pause { agent, node } => {
                    let activity = camera.activities[camera.present[agent].activity];
                    let sits = self.is_beacon && activity.task == "sit";
                    let (verb, site) = if sits {
                        ("sit", "down at node")
                    } else {
                        ("wait", "at node")
                    };
                    (
                        agent,
                        both(verb, &format!("{site} {}", self.names.node(node))),
                    )
                }
                EventKind::Resume { agent } => (agent, both("walk", "on")),
                EventKind::Verdict { agent, .. } => (agent, both("stop", "with a verdict")),
                _ => continue,
            };
            deeds.entry(predicates).or_default().push(agent);
        }
        for agents in deeds.values_mut() {
            agents.sort_unstable();
            agents.dedup();
        }
        deeds
    }

    fn verdict(&self, event: &Event) -> Option<String> {
        let EventKind::Verdict { agent, ref trail } = event.kind else {
            return None;
        };
        Some(format!(
            "Agent {} elects {}.",
            self.names.agent(agent),
            self.names.choice(agent, trail)
        ))
    }

    fn meeting(&self, company: &[usize], camera: &Camera<'_>) -> String {
        // If two have swapped places, one of them is inside the edge.
        let mut cells = company
            .iter()
            .map(|&agent| camera.present[agent].place.cell());
        let site = match cells
            .clone()
            .find(|(one, other)| one != other)
            .or(cells.next())
            .unwrap_or_default()
        {
            (one, other) if one == other => format!("at node {}", self.names.node(one)),
            (one, other) => {
                format!(
                    "inside the edge between {} and {}",
                    self.names.node(one),
                    self.names.node(other)
                )
            }
        };
        format!("{} {site}.", self.names.subject(company, "meet"))
    }

    fn held(&self, camera: &Camera<'_>) -> Option<String> {
        let is_held = |pose: &Pose| pose.is_held && pose.status == Status::Ready;
        let held: Vec<usize> = (0..camera.present.len())
            .filter(|&agent| is_held(&camera.present[agent]))
            .collect();
        self.names.held(&held)
    }
}

fn agent_of(event: &Event) -> Option<usize> {
    match event.kind {
        EventKind::Activity { agent, .. }
        | EventKind::Pause { agent, .. }
        | EventKind::Resume { agent }
        | EventKind::Verdict { agent, .. } => Some(agent),
        _ => None,
    }
}

/// `agent` and all that it has met in the last tick: they have come to one place, or swapped
/// places.
fn company(camera: &Camera<'_>, agent: usize) -> Vec<usize> {
    let step = |agent: usize| {
        [
            camera.previous[agent].place.cell(),
            camera.present[agent].place.cell(),
        ]
    };
    let [from, to] = step(agent);
    let has_arrival = (0..camera.present.len())
        .map(step)
        .any(|[its_from, its_to]| its_to == to && its_from != to);
    let has_met = |&other: &usize| {
        let [its_from, its_to] = step(other);
        other == agent
            || has_arrival && its_to == to
            || from != to && [its_to, its_from] == [from, to]
    };
    (0..camera.present.len()).filter(has_met).collect()
}
