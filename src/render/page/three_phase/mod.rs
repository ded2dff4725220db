//! The story of an election by the three phases: a step for each beat, or a summary of many.

mod beats;
mod camera;
mod lanes;
mod narrator;
mod summary;

use beats::{beats, in_telling_order};
use camera::Camera;
use narrator::Narrator;

use super::document::Narration;
use super::ending;
use super::names::Names;
use super::story::{Lane, Step, Story};
use crate::wording::counted;
use crate::{
    AgentOutcome, Election, Error, Event, EventKind, Knowledge, Outcome, Playback, Result,
};

/// A run with more beats than this is summarised.
const MAX_BEATS: usize = 1_000;
/// The most steps of a summary.
const SUMMARY_STEPS: usize = 300;

/// Without `playback`, places are left out.
pub(super) fn narrate(
    names: Names<'_>,
    election: &Election,
    playback: Option<Playback<'_>>,
    eligible: Option<bool>,
) -> Result<Narration> {
    if !election
        .agents
        .iter()
        .map(|agent| &agent.home)
        .eq(names.configuration.homes())
    {
        return Err(Error::input(
            "the election was run on another configuration",
        ));
    }
    let events = in_telling_order(&election.events);
    let beats = beats(&events);
    let is_summarised = beats.len() > MAX_BEATS;
    let parts = beats.chunks(if is_summarised {
        beats.len().div_ceil(SUMMARY_STEPS)
    } else {
        1
    });

    let mut story = Story::new(names);
    lanes::begin(&mut story.lanes);
    if is_summarised {
        story.add_notice(&format!(
            "This run is summarised: its {} events are told in {} steps, and each step draws only the last of its \
             confirmations. Labels, homes known and the result are exact.",
            events.len(),
            parts.len()
        ));
    }
    let mut camera = Camera::new(names.figure, playback, &election.events, parts.len());
    story.steps.push(Step {
        clip: camera.still(),
        ..ending::opening(names)
    });
    let (mut last_moment, mut held) = (None, Vec::new());
    for part in parts {
        let narrator = Narrator {
            names,
            lanes: &story.lanes,
        };
        let mut step = if is_summarised {
            summary::summary(names, part)
        } else {
            narrator.beat(part[0])
        };
        let moment = moment_shown(part);
        if last_moment.replace(moment) == Some(moment) && !is_summarised {
            step.chapter += " · same moment as the step before";
        }
        step.clip = camera.film(moment, &step)?;
        if std::mem::replace(&mut held, camera.held()) != held && !is_summarised {
            step.sentences.extend(names.held(&held));
        }
        let now = story.now();
        part.iter()
            .copied()
            .flatten()
            .for_each(|event| lanes::record(&mut story.lanes, event, now));
        story.steps.push(step);
    }
    camera.play_to_end()?;

    let agents = Outcome::from(Election {
        events: Vec::new(),
        ..election.clone()
    })
    .agents;
    let result = result(names, election, &agents, &story.lanes, eligible);
    for step in ending::lead(names, election.leader)
        .into_iter()
        .chain([result])
    {
        story.steps.push(Step {
            clip: camera.still(),
            ..step
        });
    }
    story.leader = election.leader;
    story.set_verdicts(&agents);
    camera
        .notices()
        .for_each(|notice| story.add_notice(&notice));
    Ok(Narration {
        story,
        settings: settings(names, election),
        figures: vec![
            counted(election.confirmations() as usize, "confirmation"),
            format!("{} moves", election.total_moves().abbreviated()),
        ],
        algorithm: "Dereniowski and Pelc's Leader-Election".to_owned(),
        glossary: include_str!("glossary.html"),
    })
}

/// The moment of the last confirmation among `beats`, or else their last.
fn moment_shown(beats: &[&[&Event]]) -> u64 {
    let events = || beats.iter().copied().flatten();
    let confirmation = events().rfind(|event| matches!(event.kind, EventKind::Confirmation { .. }));
    confirmation
        .or(events().next_back())
        .map_or(0, |event| event.moment)
}

fn result(
    names: Names<'_>,
    election: &Election,
    agents: &[AgentOutcome],
    lanes: &[Lane],
    eligible: Option<bool>,
) -> Step {
    let mut step = ending::result(names, agents, election.leader, eligible);
    step.walks = agents
        .iter()
        .enumerate()
        .map(|(index, agent)| names.walk(index, &agent.trail))
        .collect();
    if election.leader.is_some() {
        return step;
    }
    if eligible == Some(true) && !election.wait {
        let remark = "The configuration is eligible, but waiting in phase 3 was turned off, as in the paper's \
                      text. With waiting the agents agree.";
        step.sentences.insert(0, remark.to_owned());
    }
    let ignorant: Vec<usize> = (0..lanes.len())
        .filter(|&agent| lanes[agent].learnt.contains(&None))
        .collect();
    if !ignorant.is_empty() {
        step.sentences.push(format!(
            "{} without knowing every home.",
            names.subject(&ignorant, "stop")
        ));
    }
    step
}

fn settings(names: Names<'_>, election: &Election) -> Vec<String> {
    let knowledge = match (election.knowledge, election.map_reason) {
        (Knowledge::Map, Some(reason)) => format!("agents know the map: {reason}"),
        (Knowledge::Map, None) => "agents know the map".to_owned(),
        _ => format!(
            "agents know only the bound n = {}",
            names.configuration.bound()
        ),
    };
    [knowledge]
        .into_iter()
        .chain((!election.wait).then(|| "no waiting in phase 3".to_owned()))
        .collect()
}
