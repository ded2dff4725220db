//! The story of an election by the three phases: a step for each group of events, or a summary of
//! many.

mod clips;
mod groups;
mod routes;
mod sentences;
mod summary;

use clips::ElectionClips;
use groups::{EventGroup, groups, in_telling_order};
use sentences::ElectionSentences;

use super::document::PageContent;
use super::history::AgentHistory;
use super::names::PageNames;
use super::shared_steps;
use super::story::{PageStep, Story};
use crate::wording::counted;
use crate::{
    AgentOutcome, Election, Error, Event, EventKind, Failure, Knowledge, Outcome, Playback, Result,
};

/// A run with more groups of events than this is summarised.
const MAX_GROUPS: usize = 1_000;
const MAX_SUMMARY_STEPS: usize = 300;

/// The record of the run.
type Record<'a> = std::result::Result<&'a Election, &'a Failure>;

/// Without `playback`, places are left out.
pub(super) fn content(
    names: PageNames<'_>,
    record: Record<'_>,
    playback: Option<Playback<'_>>,
    eligible: Option<bool>,
) -> Result<PageContent> {
    let homes = names.configuration.homes();
    let (is_of_configuration, events, confirmations, moves) = match record {
        Ok(election) => (
            election.agents.iter().map(|agent| &agent.home).eq(homes),
            &election.events,
            election.confirmations(),
            election.total_moves(),
        ),
        Err(failure) => (
            failure.agents.len() == homes.len(),
            &failure.events,
            failure.confirmations(),
            failure.total_moves(),
        ),
    };
    if !is_of_configuration {
        return Err(Error::input(
            "the election was run on another configuration",
        ));
    }
    Ok(PageContent {
        story: story(names, record, events, playback, eligible)?,
        settings: settings(names, record),
        figures: vec![
            counted(confirmations, "confirmation"),
            format!("{} moves", moves.abbreviated()),
        ],
        algorithm: "Dereniowski and Pelc's Leader-Election".to_owned(),
        glossary: include_str!("glossary.html"),
    })
}

fn story(
    names: PageNames<'_>,
    record: Record<'_>,
    all_events: &[Event],
    playback: Option<Playback<'_>>,
    eligible: Option<bool>,
) -> Result<Story> {
    let events = in_telling_order(all_events);
    let groups = groups(&events);
    let is_summarised = groups.len() > MAX_GROUPS;
    let groups_per_step = if is_summarised {
        groups.len().div_ceil(MAX_SUMMARY_STEPS)
    } else {
        1
    };
    let steps = groups.len().div_ceil(groups_per_step);

    let mut clips = ElectionClips::new(names.figure, playback, all_events, steps);
    let mut story = Story::new(names.configuration);
    for (agent, history) in story.histories.iter_mut().enumerate() {
        history.learnt = vec![None; names.agent_count()];
        history.learn_home(agent, 0);
    }
    let mut opening = shared_steps::opening(names);
    opening.clip = clips.without_ticks()?;
    story.steps.push(opening);

    if is_summarised {
        story.add_notice(&format!(
            "This run is summarised: its {} events are told in {steps} steps, and each step draws \
             only the last of its confirmations. Labels, homes known and the result are exact.",
            events.len()
        ));
        for part in groups.chunks(groups_per_step) {
            let events = part.concat();
            let mut step = summary::summary(names, &events);
            step.clip = clips.up_to(moment_shown(&events), &step)?;
            story.add_step(step, events);
        }
    } else {
        add_each_group(&mut story, names, &groups, &mut clips)?;
    }
    clips.play_to_end()?;

    let last_steps = match record {
        Ok(election) => {
            let without_events = Election {
                events: Vec::new(),
                ..election.clone()
            };
            let agents = Outcome::from(without_events).agents;
            story.set_outcome(election.leader, &agents);
            let lead = shared_steps::lead(names, election.leader);
            let result = result(names, election, &agents, &story.histories, eligible);
            lead.into_iter().chain([result]).collect()
        }
        Err(failure) => {
            clips.play_to_failure()?;
            story.set_failure(failure);
            vec![shared_steps::failure(
                failure.kind(),
                &failure.cause,
                eligible,
            )]
        }
    };
    for mut step in last_steps {
        step.clip = clips.without_ticks()?;
        story.steps.push(step);
    }
    for notice in clips.notices() {
        story.add_notice(&notice);
    }
    Ok(story)
}

fn add_each_group(
    story: &mut Story,
    names: PageNames<'_>,
    groups: &[EventGroup<'_>],
    clips: &mut ElectionClips<'_>,
) -> Result<()> {
    let mut last_moment = None;
    let mut last_held = Vec::new();
    for &events in groups {
        let histories = &story.histories;
        let mut step = ElectionSentences { names, histories }.group(events);
        let moment = events[0].moment;
        if last_moment == Some(moment) {
            step.chapter += " · same moment as the step before";
        }
        step.clip = clips.up_to(moment, &step)?;
        let held = clips.held();
        if held != last_held {
            step.sentences.extend(names.held(&held));
        }
        story.add_step(step, events.iter().copied());
        last_moment = Some(moment);
        last_held = held;
    }
    Ok(())
}

/// The moment of the last confirmation among `events`, or else their last.
fn moment_shown(events: &[&Event]) -> u64 {
    let is_confirmation = |event: &&&Event| matches!(event.kind, EventKind::Confirmation { .. });
    let shown = events.iter().rfind(is_confirmation).or(events.last());
    shown.map_or(0, |event| event.moment)
}

fn result(
    names: PageNames<'_>,
    election: &Election,
    agents: &[AgentOutcome],
    histories: &[AgentHistory],
    eligible: Option<bool>,
) -> PageStep {
    let mut step = shared_steps::result(names, agents, election.leader, eligible);
    for (index, agent) in agents.iter().enumerate() {
        step.walks.push(names.drawn_trail(index, &agent.trail));
    }
    if election.leader.is_some() {
        return step;
    }
    if eligible == Some(true) && !election.wait {
        let remark = "The configuration is eligible, but waiting in phase 3 was turned off, as in \
                      the paper's text. With waiting the agents agree.";
        step.sentences.insert(0, remark.to_owned());
    }
    let misses_a_home = |&agent: &usize| histories[agent].learnt.contains(&None);
    let ignorant: Vec<usize> = (0..agents.len()).filter(misses_a_home).collect();
    if !ignorant.is_empty() {
        let subject = names.subject(&ignorant, "stop");
        step.sentences
            .push(format!("{subject} without knowing every home."));
    }
    step
}

fn settings(names: PageNames<'_>, record: Record<'_>) -> Vec<String> {
    let (knowledge, map_reason, wait) = match record {
        Ok(election) => (election.knowledge, election.map_reason, election.wait),
        Err(failure) => (failure.knowledge, failure.map_reason, failure.wait),
    };
    let knowledge = match (knowledge, map_reason) {
        (Knowledge::Map, Some(reason)) => format!("agents know the map: {reason}"),
        (Knowledge::Map, None) => "agents know the map".to_owned(),
        _ => names.bound_only(),
    };
    let mut settings = vec![knowledge];
    if !wait {
        settings.push("no waiting in phase 3".to_owned());
    }
    settings
}
