//! A few ticks of a run in a row, as the page plays them.

use dashu_int::UBig;
use serde::Serialize;

use crate::Count;
use crate::adversary::{Place, Scene, Status};
use crate::render::figure::{Crossing, Figure};

/// The most poses that a narrator plans for one page. Each takes about ten bytes.
pub(super) const MAX_POSES: usize = 50_000;

/// One agent after one tick.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pose {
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
    pub(super) tracks: Vec<Track>,
    /// Which of the story's traces shows, and how many of its edges in each frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) trace: Option<(usize, Vec<usize>)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) tunnel: Option<Tunnel>,
}

/// An agent, and its place and its state in each frame. The last entry of a list holds to the end.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Track(usize, Vec<usize>, Vec<usize>);

/// The part of a tunnel around the meeting, from the first agent's side to the second's.
#[derive(Debug, Clone, Serialize)]
pub(super) struct Tunnel {
    pub(super) crossings: Vec<Crossing>,
    /// For each of the two, the edges between its home and this part.
    pub(super) before: [String; 2],
    /// For each of the two and each frame, its half-edges from the beginning of this part.
    pub(super) offsets: [Vec<usize>; 2],
}

impl Clip {
    /// A clip of `ticks` from the move `start` to the move `end`, after one that ended at `shown`.
    pub(super) fn new(ticks: usize, shown: &UBig, [start, end]: [&UBig; 2]) -> Self {
        let skipped = (start > shown).then(|| Count(start - shown).abbreviated());
        Self {
            ticks,
            skipped,
            moves: Count(end.clone()).abbreviated(),
            ..Self::default()
        }
    }
}

impl Track {
    pub(super) fn new(figure: &Figure, agent: usize, poses: &[Pose]) -> Self {
        let places = poses.iter().map(|pose| place_code(figure, pose.place));
        Self(
            agent,
            without_last_repeats(places),
            without_last_repeats(poses.iter().map(state_code)),
        )
    }
}

/// The edges that all agents have finished.
pub(super) fn moves_so_far(scene: Scene<'_>) -> UBig {
    (0..scene.agent_count())
        .map(|agent| scene.position(agent).0 >> 1)
        .sum()
}

/// Nodes come first, and then each edge forwards and backwards.
fn place_code(figure: &Figure, place: Place) -> usize {
    match place {
        Place::Node(node) => node as usize,
        Place::Edge(edge) => {
            let Crossing { edge, forwards } = figure.crossing(edge);
            figure.nodes.len() + 2 * edge + usize::from(!forwards)
        }
    }
}

/// Each activity has four codes: walking, held, waiting and stopped.
fn state_code(pose: &Pose) -> usize {
    let state = match pose.status {
        Status::Ready => usize::from(pose.is_held),
        Status::Waiting => 2,
        Status::Done => 3,
    };
    4 * pose.activity + state
}

fn without_last_repeats(codes: impl Iterator<Item = usize>) -> Vec<usize> {
    let mut codes: Vec<usize> = codes.collect();
    while matches!(codes[..], [.., one, next] if one == next) {
        codes.pop();
    }
    codes
}
