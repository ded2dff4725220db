//! What the page's script is told; `web/story.js` describes the same types.
//!
//! Steps hold only what is said and drawn. Each agent's lane says at which step each of its states began,
//! so the state after any step is exact, however many events the step covers.

use serde::Serialize;

use super::beats::{beats, in_telling_order};
use super::narrator::Narrator;
use crate::graph::Node;
use crate::render::figure::{Crossing, Figure};
use crate::render::prose::{in_prose, trail_in_prose};
use crate::{Configuration, Election, Event, EventKind};

/// A run with more beats than this is summarised.
const MOST_BEATS: usize = 1_000;
/// The most steps of a summary.
const SUMMARY_STEPS: usize = 300;

#[derive(Debug, Serialize)]
pub(super) struct Story {
    /// Each node's name.
    names: Vec<String>,
    lanes: Vec<Lane>,
    steps: Vec<Step>,
    leader: Option<Node>,
    /// That the run is summarised, if it is.
    notice: Option<String>,
}

/// What one agent went through. All times are indices of steps.
#[derive(Debug, Default, Serialize)]
pub(super) struct Lane {
    home: Node,
    pub(super) phases: Vec<Phase>,
    pub(super) waits: Vec<Wait>,
    /// For each agent, when this one learnt its home.
    pub(super) learnt: Vec<Option<u16>>,
    late: Option<u16>,
    verdict: Option<u16>,
    elected: Node,
    trail: String,
    moves: String,
}

#[derive(Debug, Serialize)]
pub(super) struct Phase {
    from: u16,
    pub(super) phase: u8,
    pub(super) label: String,
    stages: u64,
}

#[derive(Debug, Serialize)]
pub(super) struct Wait {
    from: u16,
    pub(super) to: Option<u16>,
    pub(super) other: usize,
    node: Node,
}

#[derive(Debug, Default, Serialize)]
pub(super) struct Step {
    /// Where in the algorithm the step belongs.
    pub(super) chapter: String,
    pub(super) headline: String,
    pub(super) sentences: Vec<String>,
    /// The agents that it is about.
    pub(super) agents: Vec<usize>,
    /// How two of them met, if they did.
    pub(super) meeting: Option<Meeting>,
    pub(super) walks: Vec<Walk>,
}

#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Meeting {
    Confirmation,
    Exchange,
}

/// A trail in the real graph, from the home of `agent`.
#[derive(Debug, Serialize)]
pub(super) struct Walk {
    pub(super) agent: usize,
    pub(super) crossings: Vec<Crossing>,
}

impl Story {
    pub(super) fn outcome(&self) -> &str {
        self.steps.last().map_or("", |step| &step.headline)
    }
}

pub(super) fn tell(
    configuration: &Configuration,
    election: &Election,
    eligible: Option<bool>,
    figure: &Figure,
) -> Story {
    let agents = election.agents.len();
    let lanes = election.agents.iter().enumerate().map(|(agent, summary)| Lane {
        home: summary.home,
        learnt: (0..agents).map(|other| (other == agent).then_some(0)).collect(),
        elected: summary.elected,
        trail: trail_in_prose(&summary.trail),
        moves: summary.moves.abbreviated(),
        ..Lane::default()
    });
    let mut narrator = Narrator { configuration, figure, lanes: lanes.collect() };
    let mut steps = vec![narrator.opening()];

    let events = in_telling_order(&election.events);
    let beats = beats(&events);
    let summarised = beats.len() > MOST_BEATS;
    let mut last_moment = None;
    for part in beats.chunks(if summarised { beats.len().div_ceil(SUMMARY_STEPS) } else { 1 }) {
        let mut step = if summarised { narrator.summary(part) } else { narrator.beat(part[0]) };
        if !summarised && last_moment.replace(part[0][0].moment) == Some(part[0][0].moment) {
            step.chapter += " · same moment as the step before";
        }
        for event in part.iter().copied().flatten() {
            record(&mut narrator.lanes, event, steps.len() as u16);
        }
        steps.push(step);
    }
    let told = steps.len() - 1;
    steps.extend(narrator.lead(election));
    steps.push(narrator.ending(election, eligible));

    let notice = summarised.then(|| {
        format!(
            "This run is summarised: its {} events are told in {told} steps, and each step draws only the last of \
             its confirmations. Labels, homes known and the result are exact.",
            election.events.len()
        )
    });
    let network = configuration.network();
    let names = configuration.graph().nodes().map(|node| in_prose(network.name(node))).collect();
    Story { names, lanes: narrator.lanes, steps, leader: election.leader, notice }
}

/// Notes in the lanes that `event` happened at step `now`.
fn record(lanes: &mut [Lane], event: &Event, now: u16) {
    match event.kind {
        EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => {}
        EventKind::Phase { agent, phase, ref label, stages } => {
            lanes[agent].phases.push(Phase { from: now, phase, label: label.clone(), stages });
        }
        EventKind::Confirmation { agent, other, .. } => {
            lanes[agent].learnt[other].get_or_insert(now);
            lanes[other].learnt[agent].get_or_insert(now);
        }
        EventKind::Late { agent, .. } => {
            lanes[agent].late.get_or_insert(now);
        }
        EventKind::Wait { agent, other, node } => {
            end_wait(&mut lanes[agent].waits, now);
            lanes[agent].waits.push(Wait { from: now, to: None, other, node });
        }
        EventKind::Exchange { agent, other } => {
            for (one, partner) in [(agent, other), (other, agent)] {
                if lanes[one].awaits(partner) {
                    end_wait(&mut lanes[one].waits, now);
                }
            }
        }
        EventKind::Import { agent, ref learnt, .. } => {
            for &other in learnt {
                lanes[agent].learnt[other].get_or_insert(now);
            }
        }
        EventKind::Verdict { agent, .. } => lanes[agent].verdict = Some(now),
    }
}

/// Ends the open wait, if there is one. A wait that no step shows is dropped.
fn end_wait(waits: &mut Vec<Wait>, now: u16) {
    if let Some(wait) = waits.pop_if(|wait| wait.to.is_none()).filter(|wait| wait.from < now) {
        waits.push(Wait { to: Some(now), ..wait });
    }
}

impl Lane {
    /// Whether the agent is waiting for `other` now.
    pub(super) fn awaits(&self, other: usize) -> bool {
        self.waits.last().is_some_and(|wait| wait.to.is_none() && wait.other == other)
    }
}
