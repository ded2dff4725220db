//! The sentences for agents that decide step by step. They come from the events and from the last
//! two frames.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::beacon::{self, ActivityWords};
use super::clips::RunClips;
use crate::adversary::{Place, Status};
use crate::algorithm::{Activity, AlgorithmName};
use crate::render::page::names::PageNames;
use crate::render::page::story::{MeetingKind, PageStep, WalkedEdges};
use crate::render::prose::word;
use crate::wording::{counted, shorten};
use crate::{Event, EventKind};

/// The most meetings of one tick that get a sentence.
const MAX_MEETINGS: usize = 3;
/// The most memories that a step quotes, and their length there.
const MAX_MEMORIES: usize = 4;
const MAX_MEMORY_LENGTH: usize = 160;
/// The most agents that the headline of an excerpt names.
const MAX_NAMED_WALKERS: usize = 3;

/// The words for roles and tasks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Vocabulary {
    Beacon,
    /// They are only quoted.
    General,
}

impl Vocabulary {
    pub(super) fn of(algorithm: &str) -> Self {
        if algorithm == AlgorithmName::Beacon.as_str() {
            Self::Beacon
        } else {
            Self::General
        }
    }
}

/// Each step is about the clip that `clips` has made last.
pub(super) struct RunSentences<'a> {
    names: PageNames<'a>,
    vocabulary: Vocabulary,
    /// The explanations that have been given.
    explained: FxHashSet<&'static str>,
}

impl<'a> RunSentences<'a> {
    pub(super) fn new(names: PageNames<'a>, vocabulary: Vocabulary) -> Self {
        Self {
            names,
            vocabulary,
            explained: FxHashSet::default(),
        }
    }

    /// The events of one moment, or of several that are summarised.
    pub(super) fn events(&mut self, events: &[Event], clips: &RunClips<'_>) -> PageStep {
        let mut step = self.empty_step(clips);
        let last_moment = events[events.len() - 1].moment;
        let last_events = events.iter().filter(|event| event.moment == last_moment);
        let last_agents: Vec<usize> = last_events.filter_map(agent_of).collect();
        let meetings = self.add_meetings(&mut step, &last_agents, clips);
        step.involve(last_agents);

        let mut clauses = self.clauses(events, clips).into_iter();
        if is_one_moment(events) {
            step.headline = clauses.next().unwrap_or_default();
            step.sentences.extend(clauses.map(|clause| clause + "."));
            step.sentences
                .extend(events.iter().filter_map(|event| self.verdict(event)));
            step.abridge();
            step.sentences.splice(0..0, meetings);
        } else {
            step.chapter += " · summary";
            step.headline = counted(events.len(), "event");
            step.sentences.extend(clauses.map(|clause| clause + "."));
            step.abridge();
            step.sentences.extend(meetings);
        }
        step.sentences.extend(self.new_explanations(events));
        step.sentences.extend(self.memories(&step.agents, clips));
        step.sentences.extend(self.held(clips));
        step
    }

    /// The meetings in a tick without an event.
    pub(super) fn meetings(&self, clips: &RunClips<'_>) -> PageStep {
        let mut step = self.empty_step(clips);
        let mut meetings = self.add_meetings(&mut step, &[], clips).into_iter();
        step.headline = meetings.next().unwrap_or_default();
        step.headline.pop();
        step.sentences.extend(meetings);
        step.sentences.extend(self.memories(&step.agents, clips));
        step.sentences.extend(self.held(clips));
        step
    }

    /// What the first few of `agents` say of their memories.
    pub(super) fn memories(&self, agents: &[usize], clips: &RunClips<'_>) -> Vec<String> {
        let sentence = |&agent: &usize| {
            let memory = shorten(clips.memories.present[agent].as_ref()?, MAX_MEMORY_LENGTH);
            Some(format!("Agent {} holds {memory}", self.names.agent(agent)))
        };
        let sentences = agents.iter().filter_map(sentence);
        sentences.take(MAX_MEMORIES).collect()
    }

    /// Makes `step` about the meetings of the last tick, and returns a sentence for each. Those of
    /// `agents` come first, and under the beacon algorithm are the only ones.
    fn add_meetings(
        &self,
        step: &mut PageStep,
        agents: &[usize],
        clips: &RunClips<'_>,
    ) -> Vec<String> {
        let mut agents = agents.to_vec();
        if self.vocabulary == Vocabulary::General {
            agents.extend(0..self.names.agent_count());
        }
        let meetings = meetings_of(&agents, clips);
        step.involve(meetings.iter().flatten().copied());
        if !meetings.is_empty() {
            step.meeting = Some(MeetingKind::Encounter);
        }
        let sentence = |company: &Vec<usize>| self.meeting(company, clips);
        meetings.iter().map(sentence).collect()
    }

    /// Some ticks without an event.
    pub(super) fn excerpt(&self, clips: &RunClips<'_>) -> PageStep {
        let mut step = self.empty_step(clips);
        let mut walkers: IndexMap<Activity, Vec<usize>> = IndexMap::new();
        for (agent, state) in clips.present.iter().enumerate() {
            if state.status == Status::Ready && !state.is_held {
                let activity = clips.activity(agent);
                walkers.entry(activity).or_default().push(agent);
                step.agents.push(agent);
            }
        }
        step.headline = match step.agents.len() {
            1..=MAX_NAMED_WALKERS => format!("{} on", self.names.subject(&step.agents, "walk")),
            _ => "The agents walk on".to_owned(),
        };
        for (activity, agents) in walkers {
            step.sentences.push(self.walking(activity, &agents) + ".");
        }
        step.abridge();
        step.sentences.extend(self.held(clips));
        if let Some(walked) = clips.coverage.current() {
            self.tell_coverage(&mut step, walked);
        }
        step
    }

    /// A step that has only its chapter.
    fn empty_step(&self, clips: &RunClips<'_>) -> PageStep {
        let task = clips.coverage.tasks.last().map(|walked| walked.task);
        let mut chapters = beacon::COLOURED_TASKS.into_iter();
        let chapter = match chapters.find(|&(coloured, _)| Some(coloured) == task) {
            Some((_, chapter)) => chapter.to_owned(),
            None if self.vocabulary == Vocabulary::Beacon => "Wandering".to_owned(),
            None => format!("Tick {}", clips.tick()),
        };
        PageStep {
            chapter,
            ..PageStep::default()
        }
    }

    /// That `agents` are walking for `activity`.
    fn walking(&self, activity: Activity, agents: &[usize]) -> String {
        if self.vocabulary == Vocabulary::Beacon
            && let Some(predicates) = beacon::walking_words(activity.task)
        {
            return self.names.clause(agents, predicates);
        }
        let subject = self.names.subject(agents, "continue");
        format!("{subject} {}", quoted(activity))
    }

    /// Makes `step` about the edges that a scout has `walked`.
    fn tell_coverage(&self, step: &mut PageStep, walked: &WalkedEdges) {
        let edges = self.names.figure.edges.len();
        let share = match walked.edges.len() {
            count if count == edges => "every edge".to_owned(),
            count => format!("{count} of {}", counted(edges, "edge")),
        };
        let scout = self.names.agent(walked.agent);
        step.headline = format!("Scout {scout} has walked {share}");
        let sentence = format!(
            "The coloured edges are those that it has walked since it began to {}.",
            walked.task
        );
        step.sentences.insert(0, sentence);
        step.agents = vec![walked.agent];
    }

    /// What agents do in `events`. Those that do the same share a clause.
    fn clauses(&self, events: &[Event], clips: &RunClips<'_>) -> Vec<String> {
        let mut subjects: IndexMap<[String; 2], Vec<usize>> = IndexMap::new();
        for event in events {
            let (agent, predicates) = match event.kind {
                EventKind::Activity { agent, role, task } => {
                    (agent, self.beginning(Activity::new(role, task)))
                }
                EventKind::Pause { agent, node } if is_one_moment(events) => {
                    (agent, self.pausing(clips.activity(agent), node))
                }
                EventKind::Pause { agent, .. } => (agent, predicates("begin", "to wait")),
                EventKind::Resume { agent } => (agent, predicates("walk", "on")),
                EventKind::Verdict { agent, .. } => (agent, predicates("stop", "with a verdict")),
                _ => continue,
            };
            subjects.entry(predicates).or_default().push(agent);
        }
        let mut clauses = Vec::new();
        for ([singular, plural], mut agents) in subjects {
            agents.sort_unstable();
            agents.dedup();
            clauses.push(self.names.clause(&agents, [&singular, &plural]));
        }
        clauses
    }

    fn beginning(&self, activity: Activity) -> [String; 2] {
        match self.words(activity) {
            Some(words) => words.predicates.map(str::to_owned),
            None => predicates("begin", &quoted(activity)),
        }
    }

    fn pausing(&self, activity: Activity, node: u32) -> [String; 2] {
        let node = self.names.node(node);
        if self.vocabulary == Vocabulary::Beacon && activity.task == "sit" {
            predicates("sit", &format!("down at node {node}"))
        } else {
            predicates("wait", &format!("at node {node}"))
        }
    }

    fn words(&self, activity: Activity) -> Option<ActivityWords> {
        match self.vocabulary {
            Vocabulary::Beacon => beacon::activity_words(activity),
            Vocabulary::General => None,
        }
    }

    /// Explains the activities in `events` that have not been explained yet.
    fn new_explanations(&mut self, events: &[Event]) -> Vec<String> {
        let mut explanations = Vec::new();
        for event in events {
            if let EventKind::Activity { role, task, .. } = event.kind
                && let Some(words) = self.words(Activity::new(role, task))
                && self.explained.insert(words.explanation)
            {
                explanations.push(words.explanation.to_owned());
            }
        }
        explanations
    }

    fn verdict(&self, event: &Event) -> Option<String> {
        let EventKind::Verdict { agent, ref trail } = event.kind else {
            return None;
        };
        let name = self.names.agent(agent);
        let choice = self.names.choice(agent, trail);
        Some(format!("Agent {name} elects {choice}."))
    }

    fn meeting(&self, company: &[usize], clips: &RunClips<'_>) -> String {
        // If two have swapped places, one of them is inside the edge.
        let mut places = company.iter().map(|&agent| clips.present[agent].place);
        let in_edge = places.find(|place| matches!(place, Place::Edge(_)));
        let site = match in_edge.unwrap_or(clips.present[company[0]].place) {
            Place::Node(node) => format!("at node {}", self.names.node(node)),
            Place::Edge(edge) => {
                let one = self.names.node(edge.from.min(edge.to));
                let other = self.names.node(edge.from.max(edge.to));
                format!("inside the edge between {one} and {other}")
            }
        };
        format!("{} {site}.", self.names.subject(company, "meet"))
    }

    fn held(&self, clips: &RunClips<'_>) -> Option<String> {
        let mut held = Vec::new();
        for (agent, state) in clips.present.iter().enumerate() {
            if state.is_held && state.status == Status::Ready {
                held.push(agent);
            }
        }
        self.names.held(&held)
    }
}

fn is_one_moment(events: &[Event]) -> bool {
    events[0].moment == events[events.len() - 1].moment
}

/// A regular `verb` with its `complement`, for one agent and for several.
fn predicates(verb: &str, complement: &str) -> [String; 2] {
    [
        format!("{verb}s {complement}"),
        format!("{verb} {complement}"),
    ]
}

fn quoted(Activity { role, task }: Activity) -> String {
    format!("“{}” in the role “{}”", word(task), word(role))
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

/// The first few meetings that `agents` had in the last tick.
fn meetings_of(agents: &[usize], clips: &RunClips<'_>) -> Vec<Vec<usize>> {
    let mut meetings: Vec<Vec<usize>> = Vec::new();
    for agent in agents {
        if meetings.len() == MAX_MEETINGS {
            break;
        }
        if meetings.iter().any(|company| company.contains(agent)) {
            continue;
        }
        let company = clips.company(*agent);
        if company.len() > 1 {
            meetings.push(company);
        }
    }
    meetings
}
