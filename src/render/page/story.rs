//! The data for the page's script. `web/story.js` describes the same types by their JSON fields.

use serde::Serialize;

use super::clip::Clip;
use super::history::{self, AgentHistory};
use crate::graph::Node;
use crate::render::figure::Crossing;
use crate::render::prose::in_prose;
use crate::{AgentOutcome, Configuration, Event, Failure};

/// The most sentences about agents that act together.
const MAX_SENTENCES: usize = 6;

#[derive(Debug, Default, Serialize)]
pub(super) struct Story {
    /// Each node's name.
    names: Vec<String>,
    #[serde(rename = "lanes")]
    pub(super) histories: Vec<AgentHistory>,
    pub(super) steps: Vec<PageStep>,
    leader: Option<Node>,
    /// What the page leaves out, if anything.
    notice: Option<String>,
    /// The roles and tasks that clips refer to. The three phases have none.
    pub(super) activities: Vec<[String; 2]>,
    #[serde(rename = "traces")]
    pub(super) walked: Vec<WalkedEdges>,
}

/// What is said and drawn at one time.
#[derive(Debug, Default, Serialize)]
pub(super) struct PageStep {
    /// Where in the algorithm the step belongs.
    pub(super) chapter: String,
    pub(super) headline: String,
    pub(super) sentences: Vec<String>,
    /// The agents that it is about.
    pub(super) agents: Vec<usize>,
    /// How the first two of them met, if they did.
    pub(super) meeting: Option<MeetingKind>,
    pub(super) walks: Vec<DrawnTrail>,
    /// The ticks that lead up to it, unless places are left out.
    pub(super) clip: Option<Clip>,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum MeetingKind {
    Confirmation,
    Exchange,
    /// Of agents that decide step by step.
    Encounter,
}

/// A trail in the real graph, from the home of `agent`.
#[derive(Debug, Serialize)]
pub(super) struct DrawnTrail {
    pub(super) agent: usize,
    pub(super) crossings: Vec<Crossing>,
}

/// The edges that one agent walked for one task, in the order in which it first did.
#[derive(Debug, Serialize)]
pub(super) struct WalkedEdges {
    pub(super) agent: usize,
    pub(super) task: &'static str,
    pub(super) edges: Vec<usize>,
}

impl Story {
    /// No steps yet, and an empty history for each agent.
    pub(super) fn new(config: &Configuration) -> Self {
        let homes = config.homes().iter();
        Self {
            names: config.network().names().iter().map(in_prose).collect(),
            histories: homes.map(|&home| AgentHistory::new(home)).collect(),
            ..Self::default()
        }
    }

    /// Adds `step`, which tells `events`.
    pub(super) fn add_step<'a>(
        &mut self,
        step: PageStep,
        events: impl IntoIterator<Item = &'a Event>,
    ) {
        let now = self.steps.len() as u16;
        for event in events {
            history::record(&mut self.histories, event, now);
        }
        self.steps.push(step);
    }

    pub(super) fn add_notice(&mut self, sentences: &str) {
        self.notice = Some(match self.notice.take() {
            Some(notice) => format!("{notice} {sentences}"),
            None => sentences.to_owned(),
        });
    }

    pub(super) fn set_outcome(&mut self, leader: Option<Node>, agents: &[AgentOutcome]) {
        self.leader = leader;
        for (history, agent) in self.histories.iter_mut().zip(agents) {
            history.set_outcome(agent);
        }
    }

    pub(super) fn set_failure(&mut self, failure: &Failure) {
        for (history, agent) in self.histories.iter_mut().zip(&failure.agents) {
            history.set_failure(agent);
        }
    }

    pub(super) fn outcome(&self) -> &str {
        self.steps.last().map_or("", |step| &step.headline)
    }
}

impl PageStep {
    /// The first event that a step tells gives it its chapter and its headline.
    pub(super) fn head_if_first(&mut self, chapter: &str, headline: String) {
        if self.headline.is_empty() {
            self.chapter = chapter.to_owned();
            self.headline = headline;
        }
    }

    /// Cuts a list with one sentence for each agent.
    pub(super) fn abridge(&mut self) {
        if self.sentences.len() > MAX_SENTENCES {
            let more = self.sentences.drain(MAX_SENTENCES - 1..).count();
            self.sentences.push(format!(
                "There are {more} more; choose an agent to see its part."
            ));
        }
    }

    /// Makes the step about `agents` too.
    pub(super) fn involve(&mut self, agents: impl IntoIterator<Item = usize>) {
        for agent in agents {
            if !self.agents.contains(&agent) {
                self.agents.push(agent);
            }
        }
    }
}
