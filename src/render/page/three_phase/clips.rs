//! The last ticks before the moments of an election.
//!
//! A route is far too long to play tick by tick. So the playback leaps to the moment, and the ticks
//! before it are read off each agent's last edges and the adversary's last moves.

use std::collections::VecDeque;

use dashu_int::ops::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::routes::{LAST_EDGES, RouteEnd, tunnel};
use crate::adversary::{Move, Scene, Status};
use crate::algorithm::three_phase::MAX_LOCATOR_BYTES;
use crate::render::figure::Figure;
use crate::render::page::clip::{AgentTrack, Clip, MAX_SHOWN_STATES, ShownState};
use crate::render::page::story::{MeetingKind, PageStep};
use crate::{Error, Event, Playback, Result};

/// The last edges of a route always cover this many positions.
const MAX_FRAMES: usize = 2 * LAST_EDGES;
/// If not all agents can be shown, the most that one step shows.
const MAX_MAIN_AGENTS: usize = 4;

pub(super) struct ElectionClips<'a> {
    figure: &'a Figure,
    playback: Option<Playback<'a>>,
    /// The events that the playback has to repeat.
    events: &'a [Event],
    /// The ticks up to the present moment, but none before the moment before it.
    frames: VecDeque<ElectionFrame>,
    /// The moves up to the end of the last clip.
    shown: UBig,
    agent_count: usize,
    shows_all: bool,
    /// The steps for which the engine found no places.
    unplaced: usize,
}

/// What a clip plays.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ClipKind {
    NoTicks,
    LastTicks,
    /// The last ticks, and the tunnel in which the first two agents meet.
    Tunnel,
}

impl<'a> ElectionClips<'a> {
    /// The clips for a story of `steps`.
    pub(super) fn new(
        figure: &'a Figure,
        playback: Option<Playback<'a>>,
        events: &'a [Event],
        steps: usize,
    ) -> Self {
        let mut frames = VecDeque::new();
        let mut agent_count = 0;
        if let Some(playback) = &playback {
            frames.push_back(ElectionFrame::of(playback.scene()));
            agent_count = playback.scene().agent_count();
        }
        Self {
            figure,
            playback,
            events,
            frames,
            shown: UBig::ZERO,
            agent_count,
            shows_all: agent_count * steps * MAX_FRAMES <= MAX_SHOWN_STATES,
            unplaced: 0,
        }
    }

    /// All agents as they stand.
    pub(super) fn without_ticks(&mut self) -> Result<Option<Clip>> {
        let agents: Vec<usize> = (0..self.agent_count).collect();
        self.clip(&agents, ClipKind::NoTicks)
    }

    /// Plays on to `moment`, and makes the clip of `step`. Of several steps in one moment only
    /// tunnels show its ticks again.
    pub(super) fn up_to(&mut self, moment: u64, step: &PageStep) -> Result<Option<Clip>> {
        let has_moved = self.play_to(moment)?;
        let main_agents = &step.agents[..step.agents.len().min(MAX_MAIN_AGENTS)];
        let mut agents = main_agents.to_vec();
        if self.shows_all {
            agents.extend((0..self.agent_count).filter(|agent| !main_agents.contains(agent)));
        }
        let kind = match step.meeting {
            Some(MeetingKind::Confirmation) => ClipKind::Tunnel,
            _ if has_moved => ClipKind::LastTicks,
            _ => ClipKind::NoTicks,
        };
        self.clip(&agents, kind)
    }

    /// The agents that were held in the last tick.
    pub(super) fn held(&self) -> Vec<usize> {
        let Some(frame) = self.frames.back() else {
            return Vec::new();
        };
        (0..self.agent_count)
            .filter(|&agent| frame.held[agent])
            .collect()
    }

    pub(super) fn play_to_end(&mut self) -> Result<()> {
        if let Some(last) = self.events.last() {
            self.play_to(last.moment)?;
        }
        Ok(())
    }

    /// Plays on past the last event, to where the run fails.
    pub(super) fn play_to_failure(&mut self) -> Result<()> {
        if let Some(playback) = &mut self.playback {
            playback.play_to_end()?;
            self.frames = VecDeque::from([ElectionFrame::of(playback.scene())]);
        }
        Ok(())
    }

    /// What the clips leave out.
    pub(super) fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        if self.playback.is_none() {
            let notice =
                "Places are left out, as this page was made without the adversary's schedule.";
            notices.push(notice.to_owned());
        }
        if !self.shows_all {
            notices.push(format!(
                "To stay within {MAX_SHOWN_STATES} places, a step shows only the agents that it is \
                 about, up to {MAX_MAIN_AGENTS}."
            ));
        }
        if self.unplaced > 0 {
            notices.push(format!(
                "Places are left out in {} of the steps, where finding them on the routes would \
                 take over {} MiB. A smaller graph has them, and so does the beacon algorithm.",
                self.unplaced,
                MAX_LOCATOR_BYTES >> 20
            ));
        }
        notices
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
            playback.play(None)?;
        }
        self.frames = VecDeque::from([ElectionFrame::of(playback.scene())]);
        while playback.scene().events().len() < end && !playback.is_over() {
            add_ticks(&mut self.frames, ElectionFrame::after_next_move(playback)?);
        }
        if playback.scene().events()[checked..] != self.events[checked..end] {
            return Err(Error::input(
                "the schedule and the election are not of the same run",
            ));
        }
        Ok(true)
    }

    /// The clip of `agents` that ends at the present moment, if their places can be found.
    fn clip(&mut self, agents: &[usize], kind: ClipKind) -> Result<Option<Clip>> {
        let Some(playback) = &self.playback else {
            return Ok(None);
        };
        let scene = playback.scene();
        let mut routes = Vec::new();
        for &agent in agents {
            scene.progress().check()?;
            let Some(route) = RouteEnd::of(scene, agent) else {
                self.unplaced += 1;
                return Ok(None);
            };
            routes.push(route);
        }
        let frames = self.last_frames(&routes, kind);
        let Some(first) = frames.first() else {
            return Ok(None);
        };

        let start: UBig = first.positions.iter().map(|position| position >> 1).sum();
        let end = scene.moves();
        let mut clip = Clip::new(frames.len() - 1, &self.shown, &start, &end);
        for route in &routes {
            let states: Vec<_> = frames.iter().filter_map(|it| it.state(route)).collect();
            clip.tracks
                .push(AgentTrack::new(self.figure, route.agent, &states));
        }
        if kind == ClipKind::Tunnel
            && let [near, far, ..] = &routes[..]
        {
            let positions: Vec<&[UBig]> = frames.iter().map(|it| &it.positions[..]).collect();
            clip.tunnel = tunnel(self.figure, near, far, &positions);
        }
        self.shown = end;
        Ok(Some(clip))
    }

    /// The frames of a clip, as far back as all `routes` reach.
    fn last_frames(&self, routes: &[RouteEnd], kind: ClipKind) -> Vec<&ElectionFrame> {
        let max_frames = match kind {
            ClipKind::NoTicks => 1,
            ClipKind::LastTicks | ClipKind::Tunnel => MAX_FRAMES,
        };
        // An agent that was pulled back has been where its route so far does not reach.
        let is_known =
            |frame: &&ElectionFrame| routes.iter().all(|route| frame.state(route).is_some());
        let backwards = self.frames.iter().rev().take(max_frames);
        let mut frames: Vec<&ElectionFrame> = backwards.take_while(is_known).collect();
        frames.reverse();
        frames
    }
}

/// All agents after one tick.
struct ElectionFrame {
    positions: Vec<UBig>,
    statuses: Vec<Status>,
    held: Vec<bool>,
}

impl ElectionFrame {
    fn of(scene: Scene<'_>) -> Self {
        let agents = || 0..scene.agent_count();
        Self {
            positions: agents().map(|agent| scene.position(agent).0).collect(),
            statuses: agents().map(|agent| scene.status(agent)).collect(),
            held: vec![false; scene.agent_count()],
        }
    }

    fn after_next_move(playback: &mut Playback<'_>) -> Result<Self> {
        let scene = playback.scene();
        let agents = 0..scene.agent_count();
        let mut held: Vec<bool> = agents.map(|agent| scene.can_move(agent)).collect();
        for agent in playback.play(None)?.iter().flat_map(Move::agents) {
            held[agent] = false;
        }
        Ok(Self {
            held,
            ..Self::of(playback.scene())
        })
    }

    /// The agent of `route`, if it is on that.
    fn state(&self, route: &RouteEnd) -> Option<ShownState> {
        Some(ShownState {
            place: route.place_at(&self.positions)?,
            status: self.statuses[route.agent],
            is_held: self.held[route.agent],
            activity: 0,
        })
    }
}

/// Adds the last ticks of one move of the adversary, which ends with `last`.
///
/// The fastest agent moves in every tick. The half-edges of a slower one are spread evenly over the
/// ticks.
fn add_ticks(frames: &mut VecDeque<ElectionFrame>, last: ElectionFrame) {
    let Some(first) = frames.back() else { return };
    let mut distances: Vec<UBig> = Vec::new();
    for (end, start) in last.positions.iter().zip(&first.positions) {
        distances.push((IBig::from(end.clone()) - start).unsigned_abs());
    }
    let statuses = first.statuses.clone();
    let ticks = distances.iter().max().cloned().unwrap_or_default();
    let kept = MAX_FRAMES.min(usize::try_from(&ticks).unwrap_or(usize::MAX));
    for ticks_left in (1..kept).rev() {
        let mut positions = Vec::new();
        for (end, distance) in last.positions.iter().zip(&distances) {
            // Its share of the distance, rounded up.
            let still_to_go = (distance * ticks_left + &ticks - 1u8) / &ticks;
            positions.push(end - still_to_go);
        }
        frames.push_back(ElectionFrame {
            positions,
            statuses: statuses.clone(),
            held: last.held.clone(),
        });
    }
    frames.push_back(last);
    frames.drain(..frames.len().saturating_sub(MAX_FRAMES));
}
