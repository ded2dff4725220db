//! Plays a run a second time: tick by tick for a clip or for colouring edges, and at full speed in
//! between.

use dashu_int::UBig;

use super::coverage::EdgeCoverage;
use super::memories::ClipMemories;
use crate::adversary::{Move, Place, Status};
use crate::algorithm::Activity;
use crate::render::figure::Figure;
use crate::render::page::clip::{AgentTrack, Clip, ShownState};
use crate::{Error, ErrorKind, EventKind, Playback, Result};

/// The most activities that a page tells apart. All later ones show as [`OTHER`].
const MAX_ACTIVITIES: usize = 200;
const OTHER: Activity = Activity::new("other", "other");
const UNREPEATED: &str =
    "the run does not repeat itself, so its agents share something besides the seed";

pub(super) struct RunClips<'a> {
    figure: &'a Figure,
    playback: Playback<'a>,
    /// The moves up to the end of the last clip.
    shown: UBig,
    /// The last two frames of that clip. They are equal if it had no tick.
    previous: Vec<ShownState>,
    pub(super) present: Vec<ShownState>,
    /// All that any frame has shown.
    pub(super) activities: Vec<Activity>,
    pub(super) coverage: EdgeCoverage<'a>,
    pub(super) memories: ClipMemories,
    /// The bytes that the memories of one clip may take, and whether some clip had more.
    max_memory_bytes: usize,
    pub(super) has_cut_memories: bool,
}

impl<'a> RunClips<'a> {
    /// The first of the activities will be `activities`.
    pub(super) fn new(
        figure: &'a Figure,
        playback: Playback<'a>,
        activities: Vec<Activity>,
        max_memory_bytes: usize,
    ) -> Self {
        Self {
            figure,
            coverage: EdgeCoverage::new(figure, playback.scene().agent_count()),
            playback,
            shown: UBig::ZERO,
            previous: Vec::new(),
            present: Vec::new(),
            activities,
            memories: ClipMemories::default(),
            max_memory_bytes,
            has_cut_memories: false,
        }
    }

    pub(super) fn tick(&self) -> u64 {
        self.playback.scene().saturating_tick()
    }

    /// Plays unseen up to `tick`.
    pub(super) fn skip_to(&mut self, tick: u64) -> Result<()> {
        while self.tick() < tick {
            let ticks = if self.coverage.is_following() {
                1
            } else {
                tick - self.tick()
            };
            self.advance(ticks)?;
        }
        Ok(())
    }

    /// Plays unseen until `edges` are coloured, but not past `tick`. Returns whether they are.
    pub(super) fn skip_until_walked(&mut self, edges: usize, tick: u64) -> Result<bool> {
        while self.tick() < tick
            && self.coverage.is_following()
            && self.coverage.edge_count() < edges
        {
            self.advance(1)?;
        }
        Ok(self.coverage.edge_count() >= edges)
    }

    /// A clip of every tick up to `tick`.
    pub(super) fn clip_to(&mut self, tick: u64) -> Result<Clip> {
        let start = self.playback.scene().moves();
        let mut frames = vec![self.frame()];
        let mut edge_counts = vec![self.coverage.edge_count()];
        while self.tick() < tick {
            frames.push(self.frame_after(&frames[frames.len() - 1])?);
            edge_counts.push(self.coverage.edge_count());
        }
        let end = self.playback.scene().moves();
        let mut clip = Clip::new(frames.len() - 1, &self.shown, &start, &end);
        for agent in 0..frames[0].len() {
            let states: Vec<ShownState> = frames.iter().map(|frame| frame[agent]).collect();
            clip.tracks
                .push(AgentTrack::new(self.figure, agent, &states));
        }
        if self.coverage.current().is_some() {
            clip.walked = Some((self.coverage.tasks.len() - 1, edge_counts));
        }
        let are_whole;
        (clip.memories, are_whole) = self.memories.take(self.max_memory_bytes);
        self.has_cut_memories |= !are_whole;
        self.shown = end;
        self.present = frames.pop().unwrap_or_default();
        self.previous = frames.pop().unwrap_or_else(|| self.present.clone());
        Ok(clip)
    }

    /// What `agent` is doing at the end of the last clip.
    pub(super) fn activity(&self, agent: usize) -> Activity {
        self.activities[self.present[agent].activity]
    }

    /// `agent` and all that it has met in the last tick of the last clip: they have come to one
    /// place, or swapped places.
    pub(super) fn company(&self, agent: usize) -> Vec<usize> {
        let from = |agent: usize| self.previous[agent].place.cell();
        let to = |agent: usize| self.present[agent].place.cell();
        let is_with_it = |other: usize| to(other) == to(agent);
        let has_moved = |other: usize| from(other) != to(other);
        let has_swapped =
            |other: usize| has_moved(other) && from(other) == to(agent) && to(other) == from(agent);
        let agents = 0..self.present.len();
        let has_arrival = agents.clone().any(|it| is_with_it(it) && has_moved(it));
        agents
            .filter(|&it| it == agent || (has_arrival && is_with_it(it)) || has_swapped(it))
            .collect()
    }

    /// The failure that the overview has found at this tick.
    pub(super) fn failure(&mut self) -> Result<Error> {
        if !self.playback.is_over() {
            self.playback.play(Some(1))?;
        }
        let failure = self.playback.failure().cloned();
        failure.ok_or_else(|| Error::violation("it does not fail again").at(UNREPEATED))
    }

    /// Returns the piece of the adversary's move, unless it ended the run with the failure that the
    /// overview found.
    fn advance(&mut self, max_ticks: u64) -> Result<Option<Move>> {
        let tick_before = self.tick();
        let piece = self.playback.advance(Some(max_ticks));
        self.coverage.watch(self.playback.scene());
        match piece {
            Ok(piece) => Ok(Some(piece)),
            Err(_) if self.playback.failure().is_some() && self.tick() > tick_before => Ok(None),
            Err(error) if error.kind() == ErrorKind::Cancelled => Err(error),
            Err(error) => Err(error.at(UNREPEATED)),
        }
    }

    /// Plays one tick from the frame `before`.
    fn frame_after(&mut self, before: &[ShownState]) -> Result<Vec<ShownState>> {
        let piece = self.advance(1)?;
        let mut frame = self.frame();
        for (state, before) in frame.iter_mut().zip(before) {
            state.is_held = before.status == Status::Ready && state.place == before.place;
        }
        // A slow agent may rest in a tick though the move names it.
        for agent in piece.iter().flat_map(Move::agents) {
            frame[agent].is_held = false;
        }
        Ok(frame)
    }

    fn frame(&mut self) -> Vec<ShownState> {
        let scene = self.playback.scene();
        self.memories.watch(scene);
        let mut frame = Vec::new();
        for (agent, &home) in scene.configuration().homes().iter().enumerate() {
            frame.push(ShownState {
                place: scene.place(agent).unwrap_or(Place::Node(home)),
                status: scene.status(agent),
                is_held: false,
                activity: index_of(&mut self.activities, scene.activity(agent).unwrap_or(OTHER)),
            });
        }
        // The engine does not stop an agent whose verdict is the fault.
        if self.playback.failure().is_some() {
            for event in scene.events() {
                if let EventKind::Verdict { agent, .. } = event.kind {
                    frame[agent].status = Status::Done;
                }
            }
        }
        frame
    }
}

/// Adds `activity` if it is new.
fn index_of(activities: &mut Vec<Activity>, activity: Activity) -> usize {
    if let Some(index) = activities.iter().position(|&known| known == activity) {
        return index;
    }
    match activities.len() {
        ..MAX_ACTIVITIES => activities.push(activity),
        MAX_ACTIVITIES => activities.push(OTHER),
        _ => {}
    }
    activities.len() - 1
}
