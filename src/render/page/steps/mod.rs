//! The story of a run whose agents decide step by step: a step for each moment, and a few for the
//! walks between.
//!
//! It needs only roles, tasks and places, so it serves every algorithm. The beacon algorithm gets
//! its own words.

mod beacon;
mod camera;
mod director;
mod narrator;
mod survey;
mod tracer;

use director::{Director, EXCERPT_TICKS, TRACE_PARTS};
pub(super) use survey::Survey;

use super::clip::MAX_POSES;
use super::document::Narration;
use super::ending;
use super::names::Names;
use crate::algorithm::AlgorithmName;
use crate::render::prose::word;
use crate::wording::counted;
use crate::{Event, EventKind, Playback, Result};

/// A run with more moments than this is summarised, and one with many agents sooner.
const MAX_MOMENTS: usize = 150;
const MIN_MOMENTS: usize = 8;
/// A stretch of up to this many ticks is played whole, if the page has room.
const MAX_TICKS: usize = 40;

pub(super) fn narrate<'a>(
    names: Names<'a>,
    survey: &Survey,
    playback: Playback<'a>,
    eligible: Option<bool>,
) -> Result<Narration> {
    let is_beacon = survey.algorithm == AlgorithmName::Beacon.as_str();
    let trace_starts = if is_beacon {
        beacon::trace_starts(&survey.events)
    } else {
        Vec::new()
    };
    let frames = MAX_POSES / names.agent_count();
    let max_moments = (frames / EXCERPT_TICKS as usize).clamp(MIN_MOMENTS, MAX_MOMENTS);
    let moments_per_part = survey.ticks.len().div_ceil(max_moments) as u64;
    let is_summarised = moments_per_part > 1;
    let parts: Vec<&[Event]> = survey
        .events
        .chunk_by(|one, next| {
            let starts_trace = trace_starts.iter().any(|start| start.moment == one.moment);
            one.moment == next.moment
                || !(starts_trace || one.moment.is_multiple_of(moments_per_part))
        })
        .collect();

    // Besides the parts come a look at the walk after each, the parts of the traces, and the first
    // and last steps.
    let max_clips = parts.len() * if is_summarised { 1 } else { 2 }
        + trace_starts.len() * (TRACE_PARTS + 1)
        + 3;
    let max_ticks = (frames / max_clips).saturating_sub(1).clamp(1, MAX_TICKS) as u64;
    let mut director = Director::new(names, playback, is_beacon, max_ticks);
    director.add_still(ending::opening(names))?;
    let mut has_news = false;
    for part in &parts {
        let last = &part[part.len() - 1];
        director.approach(survey.tick_of(last), has_news)?;
        let starts: Vec<&Event> = trace_starts
            .iter()
            .copied()
            .filter(|it| it.moment == last.moment)
            .collect();
        director.add_events(part, survey.tick_of(last), &starts)?;
        let has_activity = part
            .iter()
            .any(|event| matches!(event.kind, EventKind::Activity { .. }));
        has_news = !starts.is_empty() || has_activity && !is_summarised;
    }

    let mut figures = Vec::new();
    match &survey.end {
        Ok(outcome) => {
            if is_beacon && let Some(lead) = ending::lead(names, outcome.leader) {
                director.add_still(lead)?;
            }
            director.add_result(outcome, eligible)?;
            figures.extend(
                outcome
                    .meetings
                    .map(|meetings| counted(meetings as usize, "meeting")),
            );
            figures.push(format!("{} moves", outcome.total_moves().abbreviated()));
        }
        Err(fault) => {
            director.approach(survey.last_tick, has_news)?;
            director.add_fault(&fault.to_string(), survey.last_tick)?;
        }
    }
    let mut story = director.finish();
    if is_summarised {
        story.add_notice(&format!(
            "This run is summarised: its {} events are told in {} steps, and each plays only the \
             last of its moments.",
            survey.events.len(),
            parts.len()
        ));
    }
    let algorithm = word(&survey.algorithm);
    Ok(Narration {
        story,
        settings: vec![
            format!("algorithm {algorithm}, seed {}", survey.seed),
            format!(
                "agents know only the bound n = {}",
                names.configuration.bound()
            ),
        ],
        figures,
        algorithm: format!("the {algorithm} algorithm"),
        glossary: if is_beacon {
            include_str!("glossary.html")
        } else {
            ""
        },
    })
}
