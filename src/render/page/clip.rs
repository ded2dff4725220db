//! A few ticks of a run in a row, as the page plays them.

use dashu_int::UBig;
use serde::Serialize;

use crate::Count;
use crate::adversary::{Place, Status};
use crate::render::figure::{Crossing, Figure};

/// The most [`ShownState`]s that are planned for one page. Each takes about ten bytes.
pub(super) const MAX_SHOWN_STATES: usize = 50_000;

/// One agent after one tick.
#[derive(Debug, Clone, Copy)]
pub(super) struct ShownState {
    pub(super) place: Place,
    pub(super) status: Status,
    /// Whether it could have moved in that tick, and the adversary left it out.
    pub(super) is_held: bool,
    /// An index into the story's activities.
    pub(super) activity: usize,
}

/// Frame 0 is the run before the first of its ticks, and each tick adds a frame.
#[derive(Debug, Clone, Default, Serialize)]
pub(super) struct Clip {
    pub(super) ticks: usize,
    /// The moves between the clip before and this one, if there are any.
    pub(super) skipped: Option<String>,
    /// The moves of all agents up to its end.
    pub(super) moves: String,
    pub(super) tracks: Vec<AgentTrack>,
    /// Which of the story's lists of walked edges shows, and how many of them in each frame.
    #[serde(rename = "trace", skip_serializing_if = "Option::is_none")]
    pub(super) walked: Option<(usize, Vec<usize>)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) tunnel: Option<TunnelStrip>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) memories: Vec<ShownMemory>,
}

/// An agent, and its place and its state in each frame. The last entry of a list holds to the end.
#[derive(Debug, Clone, Serialize)]
pub(super) struct AgentTrack(usize, Vec<usize>, Vec<usize>);

/// An agent, a frame, and what the agent says of its memory from then on.
#[derive(Debug, Clone, Serialize)]
pub(super) struct ShownMemory(
    pub(super) usize,
    pub(super) usize,
    pub(super) Option<String>,
);

/// The part of a tunnel around the meeting, from the first agent's side to the second's.
#[derive(Debug, Clone, Serialize)]
pub(super) struct TunnelStrip {
    pub(super) crossings: Vec<Crossing>,
    /// For each of the two, the edges between its home and this part.
    pub(super) before: [String; 2],
    /// For each of the two and each frame, its half-edges from the beginning of this part.
    pub(super) offsets: [Vec<usize>; 2],
}

impl Clip {
    /// A clip of `ticks` from the move `start` to the move `end`, after one that ended at `shown`.
    pub(super) fn new(ticks: usize, shown: &UBig, start: &UBig, end: &UBig) -> Self {
        let skipped = (start > shown).then(|| Count(start - shown).abbreviated());
        Self {
            ticks,
            skipped,
            moves: Count(end.clone()).abbreviated(),
            ..Self::default()
        }
    }
}

impl AgentTrack {
    pub(super) fn new(figure: &Figure, agent: usize, states: &[ShownState]) -> Self {
        let places = states.iter().map(|state| place_code(figure, state.place));
        Self(
            agent,
            without_last_repeats(places),
            without_last_repeats(states.iter().map(state_code)),
        )
    }
}

/// Nodes come first, and then each edge forwards and backwards.
fn place_code(figure: &Figure, place: Place) -> usize {
    match place {
        Place::Node(node) => node as usize,
        Place::Edge(edge) => {
            let Crossing { edge, forwards } = figure.crossing(edge);
            let first = figure.nodes.len() + 2 * edge;
            if forwards { first } else { first + 1 }
        }
    }
}

/// Each activity has four codes: walking, held, waiting and stopped.
fn state_code(state: &ShownState) -> usize {
    let code = match state.status {
        Status::Ready if state.is_held => 1,
        Status::Ready => 0,
        Status::Waiting => 2,
        Status::Done => 3,
    };
    4 * state.activity + code
}

fn without_last_repeats(codes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut codes: Vec<usize> = codes.collect();
    while matches!(codes[..], [.., one, next] if one == next) {
        codes.pop();
    }
    codes
}
