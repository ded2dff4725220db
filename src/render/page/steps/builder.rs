//! Chooses which ticks of a run are shown, and makes a step of each clip.

use super::beacon::{self, ColouredTask};
use super::clips::RunClips;
use super::sentences::{RunSentences, Vocabulary};
use crate::algorithm::Activity;
use crate::render::page::names::PageNames;
use crate::render::page::shared_steps;
use crate::render::page::story::{PageStep, Story};
use crate::render::prose::word;
use crate::sim::FailureKind;
use crate::wording::{one_line, shorten};
use crate::{Event, Failure, Outcome, Playback, Result, Trail};

/// Of a long stretch, this many ticks are played at a time.
pub(super) const EXCERPT_TICKS: u64 = 12;
/// A task whose edges are coloured gets a step whenever it has covered another such part of them.
pub(super) const COVERAGE_PARTS: usize = 4;
/// The most edges that the trails of the result draw together.
const MAX_TRAIL_EDGES: usize = 5_000;
const MAX_CAVEAT_LENGTH: usize = 200;

/// A story under way.
pub(super) struct StoryBuilder<'a> {
    names: PageNames<'a>,
    clips: RunClips<'a>,
    sentences: RunSentences<'a>,
    story: Story,
    /// The most ticks of a clip, and those of a clip that begins or ends with a skip.
    max_ticks: u64,
    excerpt_ticks: u64,
}

impl<'a> StoryBuilder<'a> {
    pub(super) fn new(
        names: PageNames<'a>,
        playback: Playback<'a>,
        vocabulary: Vocabulary,
        max_ticks: u64,
        max_memory_bytes: usize,
    ) -> Self {
        let activities = match vocabulary {
            Vocabulary::Beacon => beacon::FIRST_ACTIVITIES.into(),
            Vocabulary::General => Vec::new(),
        };
        Self {
            names,
            clips: RunClips::new(names.figure, playback, activities, max_memory_bytes),
            sentences: RunSentences::new(names, vocabulary),
            story: Story::new(names.configuration),
            max_ticks,
            excerpt_ticks: max_ticks.min(EXCERPT_TICKS),
        }
    }

    /// Adds `step` with the agents as they stand.
    pub(super) fn add_without_ticks(&mut self, mut step: PageStep) -> Result<()> {
        let mut clip = self.clips.clip_to(self.clips.tick())?;
        clip.walked = None;
        step.clip = Some(clip);
        self.story.steps.push(step);
        Ok(())
    }

    /// Plays on until one clip can reach `tick`. Of a long stretch it shows how edges get coloured,
    /// and the beginning if an agent `has_new_task`.
    pub(super) fn approach(&mut self, tick: u64, has_new_task: bool) -> Result<()> {
        if has_new_task && self.is_far(tick) {
            self.add_excerpt()?;
        }
        let latest = tick.saturating_sub(2 * self.excerpt_ticks);
        for part in 1..=COVERAGE_PARTS {
            let edges = (self.names.figure.edges.len() * part).div_ceil(COVERAGE_PARTS);
            let missing = edges.saturating_sub(self.clips.coverage.edge_count()) as u64;
            if missing == 0 || !self.is_far(tick) || !self.clips.coverage.is_following() {
                continue;
            }
            // What one clip may reach is not worth a skip.
            if 2 * missing <= self.excerpt_ticks || self.clips.skip_until_walked(edges, latest)? {
                self.add_excerpt()?;
            }
        }
        if self.is_far(tick) {
            self.clips.skip_to(tick - self.excerpt_ticks)?;
        }
        Ok(())
    }

    /// Whether one clip cannot reach `tick`.
    fn is_far(&self, tick: u64) -> bool {
        tick - self.clips.tick() > self.max_ticks
    }

    /// Shows the next few ticks of a long stretch without events.
    fn add_excerpt(&mut self) -> Result<()> {
        let clip = self.clips.clip_to(self.clips.tick() + self.excerpt_ticks)?;
        let mut step = self.sentences.excerpt(&self.clips);
        step.clip = Some(clip);
        self.story.steps.push(step);
        Ok(())
    }

    /// Tells `events`, of which the last are at `tick`. From then on it colours the edges of
    /// `new_tasks`.
    pub(super) fn add_events(
        &mut self,
        events: &[Event],
        tick: u64,
        new_tasks: &[&ColouredTask],
    ) -> Result<()> {
        let clip = self.clips.clip_to(tick)?;
        for begun in new_tasks {
            self.clips.coverage.begin(begun.agent, begun.task);
        }
        let mut step = self.sentences.events(events, &self.clips);
        step.clip = Some(clip);
        self.story.add_step(step, events);
        Ok(())
    }

    /// Tells the meetings at `tick`, which has no event.
    pub(super) fn add_meetings(&mut self, tick: u64, has_new_task: bool) -> Result<()> {
        self.approach(tick, has_new_task)?;
        let clip = self.clips.clip_to(tick)?;
        let mut step = self.sentences.meetings(&self.clips);
        step.clip = Some(clip);
        self.story.steps.push(step);
        Ok(())
    }

    pub(super) fn add_result(&mut self, outcome: &Outcome, eligible: Option<bool>) -> Result<()> {
        let mut step = shared_steps::result(self.names, &outcome.agents, outcome.leader, eligible);
        if outcome.leader.is_none() {
            step.sentences.extend(self.all_memories());
        } else if let Some(caveat) = outcome.caveat {
            let caveat = shorten(caveat, MAX_CAVEAT_LENGTH);
            step.sentences
                .push(format!("The verdict rests on {caveat}."));
        }
        let trails = outcome.agents.iter().map(|agent| &agent.trail);
        self.draw_trails(&mut step, trails.enumerate().collect());
        self.story.set_outcome(outcome.leader, &outcome.agents);
        self.add_without_ticks(step)
    }

    /// Draws as many of the agents' `trails` as there is room for.
    fn draw_trails(&self, step: &mut PageStep, trails: Vec<(usize, &Trail)>) {
        let mut room = MAX_TRAIL_EDGES;
        for &(agent, trail) in &trails {
            if let Some(left) = room.checked_sub(trail.steps().len()) {
                step.walks.push(self.names.drawn_trail(agent, trail));
                room = left;
            }
        }
        if step.walks.len() < trails.len() {
            step.sentences.push(format!(
                "To stay within {MAX_TRAIL_EDGES} edges, only {} of the trails are drawn.",
                step.walks.len()
            ));
        }
    }

    /// Plays up to `tick`, where the run ends in `failure`.
    pub(super) fn add_failure(
        &mut self,
        failure: &Failure,
        tick: u64,
        eligible: Option<bool>,
    ) -> Result<()> {
        let clip = self.clips.clip_to(tick)?;
        let error = self.clips.failure()?;
        let cause = one_line(&error);
        let mut step = shared_steps::failure(FailureKind::of(&error), &cause, eligible);
        step.sentences.extend(self.all_memories());
        let walkable = failure
            .agents
            .iter()
            .enumerate()
            .filter_map(|(index, agent)| Some((index, agent.elected.and(agent.trail.as_ref())?)));
        self.draw_trails(&mut step, walkable.collect());
        step.clip = Some(clip);
        self.story.steps.push(step);
        self.story.set_failure(failure);
        Ok(())
    }

    fn all_memories(&self) -> Vec<String> {
        let agents: Vec<usize> = (0..self.names.agent_count()).collect();
        self.sentences.memories(&agents, &self.clips)
    }

    pub(super) fn finish(self) -> Story {
        let mut story = self.story;
        let coverage = self.clips.coverage;
        if coverage.has_given_up {
            story.add_notice(&format!(
                "Edges are coloured for only the first {} ticks of each of the scout's tasks.",
                coverage.max_ticks
            ));
        }
        if self.clips.has_cut_memories {
            story.add_notice(
                "The memories are too large to show after every tick, so some steps have them only \
                 at their end, and shortened. The trace has every change.",
            );
        }
        let in_words = |activity: &Activity| [word(activity.role), word(activity.task)];
        story.activities = self.clips.activities.iter().map(in_words).collect();
        story.walked = coverage.tasks;
        story
    }
}
