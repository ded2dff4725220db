//! What a narrator tells the page's script; `web/story.js` describes the same types.
//!
//! Steps hold what is said and drawn. Each agent's lane says at which step each of its states
//! began, so the state after any step is exact, however many events the step covers.

use serde::Serialize;

use super::clip::Clip;
use super::names::Names;
use crate::AgentOutcome;
use crate::graph::Node;
use crate::render::figure::Crossing;
use crate::render::prose::trail_in_prose;

/// The most sentences about agents that act together.
const MAX_SENTENCES: usize = 6;

#[derive(Debug, Default, Serialize)]
pub(super) struct Story {
    /// Each node's name.
    names: Vec<String>,
    pub(super) lanes: Vec<Lane>,
    pub(super) steps: Vec<Step>,
    pub(super) leader: Option<Node>,
    /// What the page leaves out, if anything.
    notice: Option<String>,
    /// The roles and tasks that clips refer to. The three phases have none.
    pub(super) activities: Vec<[String; 2]>,
    pub(super) traces: Vec<Trace>,
}

/// What one agent went through. All times are indices of steps.
#[derive(Debug, Default, Serialize)]
pub(super) struct Lane {
    home: Node,
    pub(super) verdict: Option<u16>,
    /// `None` if the run failed.
    elected: Option<Node>,
    trail: String,
    moves: String,
    /// The rest is for the three phases. Under other algorithms the clips tell what an agent does.
    pub(super) phases: Vec<Phase>,
    pub(super) waits: Vec<Wait>,
    /// For each agent, when this one learnt its home.
    pub(super) learnt: Vec<Option<u16>>,
    pub(super) late: Option<u16>,
}

#[derive(Debug, Serialize)]
pub(super) struct Phase {
    pub(super) from: u16,
    pub(super) phase: u8,
    pub(super) label: String,
    pub(super) stages: u64,
}

#[derive(Debug, Serialize)]
pub(super) struct Wait {
    pub(super) from: u16,
    pub(super) to: Option<u16>,
    pub(super) other: usize,
    pub(super) node: Node,
}

#[derive(Debug, Default, Serialize)]
pub(super) struct Step {
    /// Where in the algorithm the step belongs.
    pub(super) chapter: String,
    pub(super) headline: String,
    pub(super) sentences: Vec<String>,
    /// The agents that it is about.
    pub(super) agents: Vec<usize>,
    /// How the first two of them met, if they did.
    pub(super) meeting: Option<Meeting>,
    pub(super) walks: Vec<Walk>,
    /// The ticks that lead up to it, unless places are left out.
    pub(super) clip: Option<Clip>,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Meeting {
    Confirmation,
    Exchange,
    /// Of agents that decide step by step.
    Encounter,
}

/// A trail in the real graph, from the home of `agent`.
#[derive(Debug, Serialize)]
pub(super) struct Walk {
    pub(super) agent: usize,
    pub(super) crossings: Vec<Crossing>,
}

/// The edges that one agent walked for one task, in the order in which it first did.
#[derive(Debug, Serialize)]
pub(super) struct Trace {
    pub(super) agent: usize,
    pub(super) task: &'static str,
    pub(super) edges: Vec<usize>,
}

impl Story {
    /// No steps yet, and an empty lane for each agent.
    pub(super) fn new(names: Names<'_>) -> Self {
        let lanes = names.configuration.homes().iter().map(|&home| Lane {
            home,
            ..Lane::default()
        });
        Self {
            names: names
                .configuration
                .graph()
                .nodes()
                .map(|node| names.node(node))
                .collect(),
            lanes: lanes.collect(),
            ..Self::default()
        }
    }

    /// The index of the step that is being told.
    pub(super) fn now(&self) -> u16 {
        self.steps.len() as u16
    }

    pub(super) fn add_notice(&mut self, sentences: &str) {
        self.notice = Some(match self.notice.take() {
            Some(notice) => format!("{notice} {sentences}"),
            None => sentences.to_owned(),
        });
    }

    pub(super) fn set_verdicts(&mut self, agents: &[AgentOutcome]) {
        for (lane, agent) in self.lanes.iter_mut().zip(agents) {
            lane.elected = Some(agent.elected);
            (lane.trail, lane.moves) = (trail_in_prose(&agent.trail), agent.moves.abbreviated());
        }
    }

    pub(super) fn outcome(&self) -> &str {
        self.steps.last().map_or("", |step| &step.headline)
    }
}

impl Step {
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
