//! The story of a run whose agents decide step by step: a step for each moment and each meeting,
//! and a few for the walks between.
//!
//! It needs only roles, tasks and places, so it serves every algorithm. The beacon algorithm gets
//! its own words, and no steps for its many meetings that change nothing.

mod beacon;
mod builder;
mod clips;
mod coverage;
mod memories;
mod overview;
mod sentences;

use beacon::ColouredTask;
use builder::{COVERAGE_PARTS, EXCERPT_TICKS, StoryBuilder};
use memories::MAX_MEMORY_BYTES;
pub(super) use overview::RunOverview;
use sentences::Vocabulary;

use super::clip::MAX_SHOWN_STATES;
use super::document::PageContent;
use super::names::PageNames;
use super::shared_steps;
use super::story::Story;
use crate::render::prose::word;
use crate::wording::counted;
use crate::{Event, EventKind, Playback, Result};

/// A run with more moments than this is summarised, and one with many agents sooner.
const MAX_MOMENTS: usize = 150;
const MIN_MOMENTS: usize = 8;
/// A stretch of up to this many ticks is played whole, if the page has room.
const MAX_TICKS: usize = 40;
/// The opening, why the leader wins, and the result.
const SHARED_STEPS: usize = 3;

pub(super) fn content<'a>(
    names: PageNames<'a>,
    overview: &RunOverview,
    playback: Playback<'a>,
    eligible: Option<bool>,
) -> Result<PageContent> {
    let vocabulary = Vocabulary::of(&overview.algorithm);
    let glossary = match vocabulary {
        Vocabulary::Beacon => include_str!("glossary.html"),
        Vocabulary::General => "",
    };
    let (meetings, moves) = match &overview.end {
        Ok(outcome) => (outcome.meetings, outcome.total_moves()),
        Err(failure) => (failure.meetings, failure.total_moves()),
    };
    let figures = vec![
        counted(meetings.unwrap_or(0), "meeting"),
        format!("{} moves", moves.abbreviated()),
    ];
    let algorithm = word(&overview.algorithm);
    Ok(PageContent {
        story: story(names, overview, playback, vocabulary, eligible)?,
        settings: vec![
            format!("algorithm {algorithm}, seed {}", overview.seed),
            names.bound_only(),
        ],
        figures,
        algorithm: format!("the {algorithm} algorithm"),
        glossary,
    })
}

fn story<'a>(
    names: PageNames<'a>,
    overview: &RunOverview,
    playback: Playback<'a>,
    vocabulary: Vocabulary,
    eligible: Option<bool>,
) -> Result<Story> {
    let outline = StoryOutline::new(overview, vocabulary, names.agent_count());
    let mut builder = StoryBuilder::new(
        names,
        playback,
        vocabulary,
        outline.max_ticks,
        outline.max_memory_bytes,
    );
    builder.add_without_ticks(shared_steps::opening(names))?;
    let mut has_new_task = false;
    let mut meetings = outline.meetings.iter().copied().peekable();
    for &events in &outline.groups {
        let last = &events[events.len() - 1];
        let tick = overview.tick_of(last);
        let tasks = outline.coloured_tasks.iter();
        let coloured: Vec<_> = tasks.filter(|task| task.moment == last.moment).collect();
        while let Some(meeting) = meetings.next_if(|&meeting| meeting <= tick) {
            if meeting < tick {
                builder.add_meetings(meeting, std::mem::take(&mut has_new_task))?;
            }
        }
        builder.approach(tick, has_new_task)?;
        builder.add_events(events, tick, &coloured)?;
        let is_activity = |event: &Event| matches!(event.kind, EventKind::Activity { .. });
        has_new_task =
            !coloured.is_empty() || (!outline.is_summarised && events.iter().any(is_activity));
    }
    match &overview.end {
        Ok(outcome) => {
            if vocabulary == Vocabulary::Beacon
                && let Some(lead) = shared_steps::lead(names, outcome.leader)
            {
                builder.add_without_ticks(lead)?;
            }
            builder.add_result(outcome, eligible)?;
        }
        Err(failure) => {
            for meeting in meetings {
                builder.add_meetings(meeting, std::mem::take(&mut has_new_task))?;
            }
            builder.approach(overview.ticks.last, has_new_task)?;
            builder.add_failure(failure, overview.ticks.last, eligible)?;
        }
    }
    let mut story = builder.finish();
    if outline.is_summarised {
        story.add_notice(&format!(
            "This run is summarised: its {} events are told in {} steps, and each plays only the \
             last of its moments.",
            overview.events().len(),
            outline.groups.len()
        ));
    }
    if overview.ticks.meetings.count > outline.meetings.len() as u64 {
        story.add_notice(&format!(
            "Agents meet in {} ticks, of which the first {half} and the last {half} have steps of \
             their own. The trace has them all.",
            overview.ticks.meetings.count,
            half = outline.meetings.len() / 2
        ));
    }
    Ok(story)
}

/// The most moments that get a step each.
fn max_moments(agents: usize) -> usize {
    (MAX_SHOWN_STATES / agents / EXCERPT_TICKS as usize).clamp(MIN_MOMENTS, MAX_MOMENTS)
}

/// The most ticks that get a step for their meetings alone.
fn max_meetings(algorithm: &str, agents: usize) -> usize {
    match Vocabulary::of(algorithm) {
        Vocabulary::Beacon => 0,
        Vocabulary::General => max_moments(agents),
    }
}

/// How a run is cut into steps, so that its page stays small.
struct StoryOutline<'a> {
    /// The events of each step.
    groups: Vec<&'a [Event]>,
    /// Whether a group may have several moments.
    is_summarised: bool,
    /// Each begins at the end of a group.
    coloured_tasks: Vec<ColouredTask>,
    /// The ticks whose meetings are shown.
    meetings: Vec<u64>,
    /// The most ticks of a clip, and the most bytes of its memories.
    max_ticks: u64,
    max_memory_bytes: usize,
}

impl<'a> StoryOutline<'a> {
    fn new(overview: &'a RunOverview, vocabulary: Vocabulary, agents: usize) -> Self {
        let coloured_tasks = match vocabulary {
            Vocabulary::Beacon => beacon::coloured_tasks(overview.events()),
            Vocabulary::General => Vec::new(),
        };
        let max_frames = MAX_SHOWN_STATES / agents;
        let moments_per_group = overview.ticks.moments.len().div_ceil(max_moments(agents)) as u64;
        let is_summarised = moments_per_group > 1;
        let ends_group = |moment: u64| {
            moment.is_multiple_of(moments_per_group)
                || coloured_tasks.iter().any(|task| task.moment == moment)
        };
        let in_one_group =
            |one: &Event, next: &Event| one.moment == next.moment || !ends_group(one.moment);
        let groups: Vec<&[Event]> = overview.events().chunk_by(in_one_group).collect();

        // Unless the run is summarised, a look at the walk may follow each group.
        let clips_per_group = if is_summarised { 1 } else { 2 };
        let coloured_clips = coloured_tasks.len() * (COVERAGE_PARTS + 1);
        let meetings = overview.ticks.meetings.kept();
        let max_clips =
            groups.len() * clips_per_group + meetings.len() + coloured_clips + SHARED_STEPS;
        let frames_per_clip = max_frames / max_clips;
        Self {
            groups,
            is_summarised,
            coloured_tasks,
            meetings,
            max_memory_bytes: MAX_MEMORY_BYTES / max_clips,
            max_ticks: frames_per_clip.saturating_sub(1).clamp(1, MAX_TICKS) as u64,
        }
    }
}
