//! One step for many beats of a long run.

use crate::render::page::names::Names;
use crate::render::page::story::{Meeting, Step};
use crate::render::prose::{listed, trail_in_prose};
use crate::wording::counted;
use crate::{Event, EventKind};

#[derive(Default)]
struct EventCounts {
    confirmations: usize,
    exchanges: usize,
    waits: usize,
    late: usize,
    imported: usize,
    /// The agents that began each phase, and those that stopped.
    began: [Vec<usize>; 3],
    stopped: Vec<usize>,
    /// Whether anything happened in each phase.
    touched: [bool; 3],
}

impl EventCounts {
    fn add(&mut self, kind: &EventKind) {
        let mut phase = 3;
        match *kind {
            EventKind::Phase {
                agent,
                phase: begun,
                ..
            } => {
                phase = begun;
                self.began[usize::from(phase) - 1].push(agent);
            }
            EventKind::Confirmation {
                phase: of_stage, ..
            } => {
                phase = of_stage;
                self.confirmations += 1;
            }
            EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => {
                return;
            }
            EventKind::Late { .. } => return self.late += 1,
            EventKind::Wait { .. } => self.waits += 1,
            EventKind::Exchange { .. } => self.exchanges += 1,
            EventKind::Import { ref learnt, .. } => self.imported += learnt.len(),
            EventKind::Verdict { agent, .. } => self.stopped.push(agent),
        }
        self.touched[usize::from(phase) - 1] = true;
    }
}

pub(super) fn summary(names: Names<'_>, beats: &[&[&Event]]) -> Step {
    let kinds = || beats.iter().copied().flatten().map(|event| &event.kind);
    let mut counts = EventCounts::default();
    kinds().for_each(|kind| counts.add(kind));

    let phases: Vec<String> = (1..)
        .zip(counts.touched)
        .filter(|it| it.1)
        .map(|it| it.0.to_string())
        .collect();
    let plural = if phases.len() > 1 { "s" } else { "" };
    let mut step = Step {
        chapter: format!("Phase{plural} {} · summary", listed(phases.into_iter())),
        headline: format!(
            "{} in {}",
            counted(counts.confirmations, "confirmation"),
            counted(kinds().count(), "event")
        ),
        ..Step::default()
    };
    for (phase, agents) in (1..)
        .zip(&counts.began)
        .filter(|(_, agents)| !agents.is_empty())
    {
        step.sentences
            .push(format!("{} phase {phase}.", names.subject(agents, "begin")));
    }
    let figures = [
        ("Agents found late", counts.late),
        ("Waits begun", counts.waits),
        ("Appointments kept", counts.exchanges),
        ("Homes learnt from another agent", counts.imported),
    ];
    let figures = figures
        .iter()
        .filter(|it| it.1 > 0)
        .map(|(what, count)| format!("{what}: {count}."));
    step.sentences
        .extend(figures.reduce(|all, next| format!("{all} {next}")));
    if !counts.stopped.is_empty() {
        step.sentences.push(format!(
            "{} a leader.",
            names.subject(&counts.stopped, "choose")
        ));
    }
    if let Some(&EventKind::Confirmation {
        agent,
        other,
        ref trail,
        ..
    }) = kinds().rfind(|kind| matches!(kind, EventKind::Confirmation { .. }))
    {
        step.sentences.push(format!(
            "In the last confirmation, agents {} find that the trail {} joins their homes.",
            names.agents(&[agent, other]),
            trail_in_prose(trail)
        ));
        (step.agents, step.meeting) = (vec![agent, other], Some(Meeting::Confirmation));
        step.walks.push(names.walk(agent, trail));
    }
    step
}
