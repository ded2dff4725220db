//! Plays a run a second time: tick by tick where it films or traces, and at full speed in between.

use dashu_int::UBig;

use super::survey::Clock;
use super::tracer::Tracer;
use crate::adversary::{Move, Place, Status};
use crate::algorithm::Activity;
use crate::render::figure::Figure;
use crate::render::page::clip::{Clip, Pose, Track, moves_so_far};
use crate::{Error, ErrorKind, Playback, Result};

/// The most activities that a page tells apart. All later ones show as [`OTHER`].
const MAX_ACTIVITIES: usize = 200;
const OTHER: Activity = Activity::new("other", "other");

pub(super) struct Camera<'a> {
    figure: &'a Figure,
    playback: Playback<'a>,
    clock: Clock,
    /// The moves up to the end of the last clip.
    shown: UBig,
    /// The last two frames of that clip. They are equal if it had no tick.
    pub(super) previous: Vec<Pose>,
    pub(super) present: Vec<Pose>,
    /// All that any frame has shown.
    pub(super) activities: Vec<Activity>,
    pub(super) tracer: Tracer<'a>,
}

impl<'a> Camera<'a> {
    /// The first of the activities will be `activities`.
    pub(super) fn new(
        figure: &'a Figure,
        playback: Playback<'a>,
        activities: Vec<Activity>,
    ) -> Self {
        Self {
            figure,
            clock: Clock::new(playback.scene()),
            tracer: Tracer::new(figure, playback.scene().agent_count()),
            playback,
            shown: UBig::ZERO,
            previous: Vec::new(),
            present: Vec::new(),
            activities,
        }
    }

    pub(super) fn tick(&self) -> u64 {
        self.clock.tick
    }

    /// Plays unseen up to `tick`.
    pub(super) fn skip_to(&mut self, tick: u64) -> Result<()> {
        while self.tick() < tick {
            self.advance(if self.tracer.is_following() {
                1
            } else {
                tick - self.tick()
            })?;
        }
        Ok(())
    }

    /// Plays unseen until the trace has `edges`, but not past `tick`. Returns whether it has.
    pub(super) fn skip_to_trace(&mut self, edges: usize, tick: u64) -> Result<bool> {
        while self.tick() < tick && self.tracer.is_following() && self.tracer.edge_count() < edges {
            self.advance(1)?;
        }
        Ok(self.tracer.edge_count() >= edges)
    }

    /// Films every tick up to `tick`.
    pub(super) fn film_to(&mut self, tick: u64) -> Result<Clip> {
        let start = moves_so_far(self.playback.scene());
        let (mut frames, mut traced) = (vec![self.frame()], vec![self.tracer.edge_count()]);
        while self.tick() < tick {
            let before = &frames[frames.len() - 1];
            let mut held: Vec<bool> = before
                .iter()
                .map(|pose| pose.status == Status::Ready)
                .collect();
            self.advance(1)?
                .iter()
                .flat_map(Move::agents)
                .for_each(|agent| held[agent] = false);
            let mut frame = self.frame();
            for ((pose, before), is_held) in frame.iter_mut().zip(before).zip(held) {
                pose.is_held = is_held && pose.place == before.place;
            }
            frames.push(frame);
            traced.push(self.tracer.edge_count());
        }
        let end = moves_so_far(self.playback.scene());
        let mut clip = Clip::new(frames.len() - 1, &self.shown, [&start, &end]);
        for agent in 0..frames[0].len() {
            let poses: Vec<Pose> = frames.iter().map(|frame| frame[agent]).collect();
            clip.tracks.push(Track::new(self.figure, agent, &poses));
        }
        clip.trace = self
            .tracer
            .current()
            .map(|_| (self.tracer.traces.len() - 1, traced));
        self.shown = end;
        self.present = frames.pop().unwrap_or_default();
        self.previous = frames.pop().unwrap_or_else(|| self.present.clone());
        Ok(clip)
    }

    /// Returns the piece of the adversary's move, unless it ended the run with the fault that the
    /// survey found.
    fn advance(&mut self, max_ticks: u64) -> Result<Option<Move>> {
        let (tick, piece) = (self.tick(), self.playback.advance(Some(max_ticks)));
        let has_moved = self.clock.read(self.playback.scene()) > tick;
        self.tracer.watch(self.playback.scene());
        match piece {
            Ok(piece) => Ok(Some(piece)),
            Err(fault) if fault.kind() == ErrorKind::Violation && has_moved => Ok(None),
            Err(error) => Err(Error::new(
                error.kind(),
                format!(
                    "the run does not repeat itself, so its agents share something besides the \
                     seed: {error}"
                ),
            )),
        }
    }

    fn frame(&mut self) -> Vec<Pose> {
        let scene = self.playback.scene();
        let pose = |(agent, &home): (usize, &u32)| Pose {
            place: scene.place(agent).unwrap_or(Place::Node(home)),
            status: scene.status(agent),
            is_held: false,
            activity: index_of(&mut self.activities, scene.activity(agent).unwrap_or(OTHER)),
        };
        scene
            .configuration()
            .homes()
            .iter()
            .enumerate()
            .map(pose)
            .collect()
    }
}

/// Adds `activity` if it is new.
fn index_of(activities: &mut Vec<Activity>, activity: Activity) -> usize {
    if let Some(index) = activities.iter().position(|&known| known == activity) {
        return index;
    }
    if activities.len() <= MAX_ACTIVITIES {
        activities.push(if activities.len() < MAX_ACTIVITIES {
            activity
        } else {
            OTHER
        });
    }
    activities.len() - 1
}
