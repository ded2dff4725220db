//! Chooses which ticks are filmed, and makes a step of each clip.

use super::beacon;
use super::camera::Camera;
use super::narrator::Narrator;
use crate::render::page::ending;
use crate::render::page::names::Names;
use crate::render::page::story::{Step, Story};
use crate::render::prose::word;
use crate::render::svg::shorten;
use crate::{Event, EventKind, Outcome, Playback, Result};

/// Of a long stretch, this many ticks are played at a time.
pub(super) const EXCERPT_TICKS: u64 = 12;
/// A trace gets a step whenever it has covered another such part of the graph.
pub(super) const TRACE_PARTS: usize = 4;
/// The most edges that the trails of the result draw together.
const MAX_TRAIL_EDGES: usize = 5_000;

/// A story under way.
pub(super) struct Director<'a> {
    names: Names<'a>,
    camera: Camera<'a>,
    narrator: Narrator<'a>,
    story: Story,
    /// The most ticks of a clip, and those of a clip that begins or ends with a skip.
    max_ticks: u64,
    excerpt_ticks: u64,
}

impl<'a> Director<'a> {
    pub(super) fn new(
        names: Names<'a>,
        playback: Playback<'a>,
        is_beacon: bool,
        max_ticks: u64,
    ) -> Self {
        let activities = if is_beacon {
            beacon::FIRST_ACTIVITIES.into()
        } else {
            Vec::new()
        };
        Self {
            names,
            camera: Camera::new(names.figure, playback, activities),
            narrator: Narrator::new(names, is_beacon),
            story: Story::new(names),
            max_ticks,
            excerpt_ticks: max_ticks.min(EXCERPT_TICKS),
        }
    }

    pub(super) fn add_still(&mut self, step: Step) -> Result<()> {
        let mut clip = self.camera.film_to(self.camera.tick())?;
        clip.trace = None;
        self.story.steps.push(Step {
            clip: Some(clip),
            ..step
        });
        Ok(())
    }

    /// Plays on until one clip can reach `tick`. Of a long stretch it shows how a trace grows, and
    /// the beginning if that `has_news`.
    pub(super) fn approach(&mut self, tick: u64, has_news: bool) -> Result<()> {
        let is_far = |director: &Self| tick - director.camera.tick() > director.max_ticks;
        if has_news && is_far(self) {
            self.add_interlude()?;
        }
        let latest = tick.saturating_sub(2 * self.excerpt_ticks);
        for part in 1..=TRACE_PARTS {
            let edges = (self.names.figure.edges.len() * part).div_ceil(TRACE_PARTS);
            let missing = edges.saturating_sub(self.camera.tracer.edge_count()) as u64;
            if missing == 0 || !is_far(self) || !self.camera.tracer.is_following() {
                continue;
            }
            // What one clip may reach is not worth a skip.
            if 2 * missing <= self.excerpt_ticks || self.camera.skip_to_trace(edges, latest)? {
                self.add_interlude()?;
            }
        }
        if is_far(self) {
            self.camera.skip_to(tick - self.excerpt_ticks)?;
        }
        Ok(())
    }

    fn add_interlude(&mut self) -> Result<()> {
        let clip = self
            .camera
            .film_to(self.camera.tick() + self.excerpt_ticks)?;
        self.story.steps.push(Step {
            clip: Some(clip),
            ..self.narrator.interlude(&self.camera)
        });
        Ok(())
    }

    /// Tells `events`, of which the last are at `tick` and may be `trace_starts`.
    pub(super) fn add_events(
        &mut self,
        events: &[Event],
        tick: u64,
        trace_starts: &[&Event],
    ) -> Result<()> {
        let clip = self.camera.film_to(tick)?;
        for start in trace_starts {
            if let EventKind::Activity { agent, task, .. } = start.kind {
                self.camera.tracer.begin(agent, task);
            }
        }
        for event in events {
            if let EventKind::Verdict { agent, .. } = event.kind {
                self.story.lanes[agent].verdict = Some(self.story.now());
            }
        }
        self.story.steps.push(Step {
            clip: Some(clip),
            ..self.narrator.events(events, &self.camera)
        });
        Ok(())
    }

    pub(super) fn add_result(&mut self, outcome: &Outcome, eligible: Option<bool>) -> Result<()> {
        let mut step = ending::result(self.names, &outcome.agents, outcome.leader, eligible);
        step.sentences.extend(
            outcome
                .caveat
                .map(|it| format!("The verdict rests on {}.", shorten(it, 200))),
        );
        let mut room = MAX_TRAIL_EDGES;
        for (index, agent) in outcome.agents.iter().enumerate() {
            if let Some(left) = room.checked_sub(agent.trail.steps().len()) {
                step.walks.push(self.names.walk(index, &agent.trail));
                room = left;
            }
        }
        if step.walks.len() < outcome.agents.len() {
            step.sentences.push(format!(
                "To stay within {MAX_TRAIL_EDGES} edges, only {} of the trails are drawn.",
                step.walks.len()
            ));
        }
        self.story.leader = outcome.leader;
        self.story.set_verdicts(&outcome.agents);
        self.add_still(step)
    }

    pub(super) fn add_fault(&mut self, fault: &str, tick: u64) -> Result<()> {
        self.story.steps.push(Step {
            chapter: "Result".to_owned(),
            headline: "No leader: the run fails".to_owned(),
            sentences: vec![format!("It ends here, as {}.", shorten(fault, 600))],
            clip: Some(self.camera.film_to(tick)?),
            ..Step::default()
        });
        Ok(())
    }

    pub(super) fn finish(self) -> Story {
        let Self {
            mut story,
            camera: Camera {
                activities, tracer, ..
            },
            ..
        } = self;
        if tracer.has_given_up {
            story.add_notice(&format!(
                "Edges are coloured for only the first {} ticks of each of the scout's tasks.",
                tracer.max_ticks
            ));
        }
        story.activities = activities
            .iter()
            .map(|activity| [word(activity.role), word(activity.task)])
            .collect();
        story.traces = tracer.traces;
        story
    }
}
