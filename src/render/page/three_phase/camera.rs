//! Films the last ticks before the moments of an election.
//!
//! A route is far too long to play tick by tick. So the camera leaps to the moment, and reads the
//! ticks before it off each agent's last edges and the adversary's last moves.

use std::collections::VecDeque;

use dashu_int::IBig;
use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};

use crate::adversary::{Place, Scene, Status};
use crate::render::figure::{Crossing, Figure};
use crate::render::page::clip::{Clip, MAX_POSES, Pose, Track, Tunnel, moves_so_far};
use crate::render::page::story::{Meeting, Step};
use crate::{Count, Edge, Error, Event, Playback, Result};

/// The edges that an agent looks back, and the ticks that those always cover.
const EDGES: usize = 4;
const MAX_TICKS: usize = 2 * EDGES - 1;
/// If not all agents can be shown, the most that one step shows.
const MAX_FEATURED: usize = 4;

pub(super) struct Camera<'a> {
    figure: &'a Figure,
    playback: Option<Playback<'a>>,
    /// The events that the playback has to repeat.
    events: &'a [Event],
    /// The ticks up to the present moment, but none before the moment before it.
    frames: VecDeque<Frame>,
    /// The moves up to the end of the last clip.
    shown: UBig,
    shows_all: bool,
    /// The steps for which the engine found no places.
    unplaced: usize,
}

/// All agents after one tick.
struct Frame {
    positions: Vec<UBig>,
    statuses: Vec<Status>,
    held: Vec<bool>,
}

/// The end of an agent's route.
struct LastEdges {
    edges: Vec<Edge>,
    /// The position at which the first of them begins.
    start: UBig,
    place: Place,
}

impl<'a> Camera<'a> {
    /// A camera for a story of `steps`.
    pub(super) fn new(
        figure: &'a Figure,
        playback: Option<Playback<'a>>,
        events: &'a [Event],
        steps: usize,
    ) -> Self {
        let frames: VecDeque<Frame> = playback
            .iter()
            .map(|playback| Frame::of(playback.scene()))
            .collect();
        let agents = playback
            .as_ref()
            .map_or(0, |playback| playback.scene().agent_count());
        let shows_all = agents * steps * (MAX_TICKS + 1) <= MAX_POSES;
        Self {
            figure,
            playback,
            events,
            frames,
            shown: UBig::ZERO,
            shows_all,
            unplaced: 0,
        }
    }

    /// All agents as they stand.
    pub(super) fn still(&mut self) -> Option<Clip> {
        let agents: Vec<usize> = (0..self.playback.as_ref()?.scene().agent_count()).collect();
        self.clip(&agents, 0, false)
    }

    /// Plays on to `moment`, and films `step`. Of several steps in one moment only tunnels show its
    /// ticks again.
    pub(super) fn film(&mut self, moment: u64, step: &Step) -> Result<Option<Clip>> {
        let has_moved = self.play_to(moment)?;
        let Some(playback) = &self.playback else {
            return Ok(None);
        };
        let mut agents: Vec<usize> = step.agents.iter().copied().take(MAX_FEATURED).collect();
        if self.shows_all {
            let featured = agents.clone();
            agents.extend(
                (0..playback.scene().agent_count()).filter(|agent| !featured.contains(agent)),
            );
        }
        let is_tunnel = matches!(step.meeting, Some(Meeting::Confirmation));
        Ok(self.clip(
            &agents,
            if has_moved || is_tunnel {
                self.frames.len() - 1
            } else {
                0
            },
            is_tunnel,
        ))
    }

    /// The agents that were held in the last tick.
    pub(super) fn held(&self) -> Vec<usize> {
        let held = self.frames.back().map_or(&[][..], |frame| &frame.held);
        (0..held.len()).filter(|&agent| held[agent]).collect()
    }

    pub(super) fn play_to_end(&mut self) -> Result<()> {
        self.play_to(self.events.last().map_or(0, |event| event.moment))
            .map(drop)
    }

    /// What the clips leave out.
    pub(super) fn notices(&self) -> impl Iterator<Item = String> {
        let without_schedule =
            "Places are left out, as this page was made without the adversary's schedule.";
        let crowded = format!(
            "To stay within {MAX_POSES} places, a step shows only the agents that it is about, up \
             to {MAX_FEATURED}."
        );
        let unplaced = format!(
            "Places are left out in {} of the steps, where finding them on the routes would take over \
             64 MiB. A smaller graph has them, and so does the beacon algorithm.",
            self.unplaced
        );
        [
            self.playback.is_none().then(|| without_schedule.to_owned()),
            (!self.shows_all).then_some(crowded),
            (self.unplaced > 0).then_some(unplaced),
        ]
        .into_iter()
        .flatten()
    }

    /// Returns whether `moment` was still ahead.
    fn play_to(&mut self, moment: u64) -> Result<bool> {
        let Some(playback) = &mut self.playback else {
            return Ok(false);
        };
        let first = self.events.partition_point(|event| event.moment < moment);
        let end = self.events.partition_point(|event| event.moment <= moment);
        let checked = playback.scene().events().len();
        if checked >= end {
            return Ok(false);
        }
        while playback.scene().events().len() < first && !playback.is_over() {
            playback.advance(None)?;
        }
        self.frames = VecDeque::from([Frame::of(playback.scene())]);
        while playback.scene().events().len() < end && !playback.is_over() {
            let mut held: Vec<bool> = (0..playback.scene().agent_count())
                .map(|agent| playback.scene().can_move(agent))
                .collect();
            playback
                .advance(None)?
                .agents()
                .for_each(|agent| held[agent] = false);
            add_ticks(
                &mut self.frames,
                Frame {
                    held,
                    ..Frame::of(playback.scene())
                },
            );
        }
        if playback.scene().events()[checked..] != self.events[checked..end] {
            return Err(Error::input(
                "the schedule and the election are not of the same run",
            ));
        }
        Ok(true)
    }

    /// The last `ticks` of `agents`. In a tunnel the first two of them meet.
    fn clip(&mut self, agents: &[usize], ticks: usize, is_tunnel: bool) -> Option<Clip> {
        let scene = self.playback.as_ref()?.scene();
        let routes: Option<Vec<LastEdges>> = agents
            .iter()
            .map(|&agent| LastEdges::of(scene, agent))
            .collect();
        let Some(routes) = routes else {
            self.unplaced += 1;
            return None;
        };
        // An agent that was pulled back has been where its route so far does not reach.
        let is_known = |frame: &&Frame| {
            agents
                .iter()
                .zip(&routes)
                .all(|(&agent, route)| route.place_at(&frame.positions[agent]).is_some())
        };
        let mut frames: Vec<&Frame> = self
            .frames
            .iter()
            .rev()
            .take(ticks + 1)
            .take_while(is_known)
            .collect();
        frames.reverse();

        let start: UBig = frames
            .first()?
            .positions
            .iter()
            .map(|position| position >> 1)
            .sum();
        let end = moves_so_far(scene);
        let mut clip = Clip::new(frames.len() - 1, &self.shown, [&start, &end]);
        for (&agent, route) in agents.iter().zip(&routes) {
            let pose = |frame: &&Frame| {
                let place = route.place_at(&frame.positions[agent])?;
                Some(Pose {
                    place,
                    status: frame.statuses[agent],
                    is_held: frame.held[agent],
                    activity: 0,
                })
            };
            let poses: Vec<Pose> = frames.iter().filter_map(pose).collect();
            clip.tracks.push(Track::new(self.figure, agent, &poses));
        }
        if let (true, &[agent, other, ..], [near, far, ..]) = (is_tunnel, agents, &routes[..]) {
            clip.tunnel = tunnel(self.figure, &frames, [agent, other], [near, far]);
        }
        self.shown = end;
        Some(clip)
    }
}

impl Frame {
    fn of(scene: Scene<'_>) -> Self {
        let agents = 0..scene.agent_count();
        Self {
            positions: agents
                .clone()
                .map(|agent| scene.position(agent).0)
                .collect(),
            statuses: agents.map(|agent| scene.status(agent)).collect(),
            held: vec![false; scene.agent_count()],
        }
    }
}

impl LastEdges {
    fn of(scene: Scene<'_>, agent: usize) -> Option<Self> {
        let (edges, place) = (scene.look_back(agent, EDGES)?, scene.place(agent)?);
        let edges_begun: UBig = (scene.position(agent).0 + 1u8) >> 1;
        Some(Self {
            start: (edges_begun - edges.len()) << 1,
            edges,
            place,
        })
    }

    /// The half-edges from the beginning of the first edge to `position`, if that is on these
    /// edges.
    fn offset(&self, position: &UBig) -> Option<usize> {
        let offset = (*position >= self.start).then(|| position - &self.start)?;
        usize::try_from(offset)
            .ok()
            .filter(|&offset| offset <= 2 * self.edges.len())
    }

    fn place_at(&self, position: &UBig) -> Option<Place> {
        let offset = self.offset(position)?;
        Some(match (self.edges.get(offset / 2), self.edges.last()) {
            (Some(&edge), _) if position.bit(0) => Place::Edge(edge),
            (Some(edge), _) => Place::Node(edge.from),
            (None, Some(last)) => Place::Node(last.to),
            (None, None) => self.place,
        })
    }
}

/// Adds the last ticks of one move of the adversary, which ends with `last`.
///
/// The fastest agent moves in every tick. The half-edges of a slower one are spread evenly over the
/// ticks.
fn add_ticks(frames: &mut VecDeque<Frame>, last: Frame) {
    let Some(first) = frames.back() else { return };
    let distances: Vec<UBig> = (last.positions.iter().zip(&first.positions))
        .map(|(end, start)| (IBig::from(end.clone()) - start).unsigned_abs())
        .collect();
    let ticks = distances.iter().max().cloned().unwrap_or_default();
    let statuses = first.statuses.clone();
    let kept = usize::try_from(&ticks)
        .unwrap_or(usize::MAX)
        .min(MAX_TICKS + 1);
    for ticks_left in (1..kept).rev() {
        let position =
            |(end, distance): (&UBig, &UBig)| end - (distance * ticks_left + &ticks - 1u8) / &ticks;
        let positions = last
            .positions
            .iter()
            .zip(&distances)
            .map(position)
            .collect();
        frames.push_back(Frame {
            positions,
            statuses: statuses.clone(),
            held: last.held.clone(),
        });
    }
    frames.push_back(last);
    frames.drain(..frames.len().saturating_sub(MAX_TICKS + 1));
}

/// The two routes end to end. They share their last edge if the agents met inside it.
fn tunnel(
    figure: &Figure,
    frames: &[&Frame],
    agents: [usize; 2],
    routes: [&LastEdges; 2],
) -> Option<Tunnel> {
    let is_inside_edge = routes
        .iter()
        .any(|route| matches!(route.place, Place::Edge(_)));
    let [near, far] = routes.map(|route| route.edges.iter().map(|&edge| figure.crossing(edge)));
    let far = far.rev().map(|Crossing { edge, forwards }| Crossing {
        edge,
        forwards: !forwards,
    });
    let crossings: Vec<Crossing> = near.chain(far.skip(usize::from(is_inside_edge))).collect();
    let [near, far] = [0, 1].map(|side| -> Option<Vec<usize>> {
        frames
            .iter()
            .map(|frame| routes[side].offset(&frame.positions[agents[side]]))
            .collect()
    });
    let far = far?
        .into_iter()
        .map(|offset| (2 * crossings.len()).checked_sub(offset));
    let offsets = [near?, far.collect::<Option<_>>()?];
    Some(Tunnel {
        crossings,
        before: routes.map(|route| Count(&route.start >> 1).abbreviated()),
        offsets,
    })
}
