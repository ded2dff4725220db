//! One step for many groups of events of a long run.

use std::collections::BTreeSet;

use crate::render::page::names::PageNames;
use crate::render::page::story::{MeetingKind, PageStep};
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
    /// The phases in which anything happened.
    phases: BTreeSet<u8>,
}

impl EventCounts {
    fn add(&mut self, kind: &EventKind) {
        match *kind {
            EventKind::Phase { agent, phase, .. } => self.began[usize::from(phase) - 1].push(agent),
            EventKind::Confirmation { .. } => self.confirmations += 1,
            EventKind::Late { .. } => self.late += 1,
            EventKind::Wait { .. } => self.waits += 1,
            EventKind::Exchange { .. } => self.exchanges += 1,
            EventKind::Import { ref learnt, .. } => self.imported += learnt.len(),
            EventKind::Verdict { agent, .. } => self.stopped.push(agent),
            EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => {}
        }
        self.phases.extend(phase_of(kind));
    }

    fn chapter(&self) -> String {
        let plural = if self.phases.len() > 1 { "s" } else { "" };
        let phases = listed(self.phases.iter().map(u8::to_string));
        format!("Phase{plural} {phases} · summary")
    }

    fn sentences(&self, names: PageNames<'_>) -> Vec<String> {
        let mut sentences = Vec::new();
        for (phase, agents) in (1..).zip(&self.began) {
            if !agents.is_empty() {
                sentences.push(format!("{} phase {phase}.", names.subject(agents, "begin")));
            }
        }
        let mut figures = Vec::new();
        for (what, count) in [
            ("Agents found late", self.late),
            ("Waits begun", self.waits),
            ("Appointments kept", self.exchanges),
            ("Homes learnt from another agent", self.imported),
        ] {
            if count > 0 {
                figures.push(format!("{what}: {count}."));
            }
        }
        if !figures.is_empty() {
            sentences.push(figures.join(" "));
        }
        if !self.stopped.is_empty() {
            let subject = names.subject(&self.stopped, "choose");
            sentences.push(format!("{subject} a leader."));
        }
        sentences
    }
}

fn phase_of(kind: &EventKind) -> Option<u8> {
    match *kind {
        EventKind::Phase { phase, .. } | EventKind::Confirmation { phase, .. } => Some(phase),
        EventKind::Wait { .. }
        | EventKind::Exchange { .. }
        | EventKind::Import { .. }
        | EventKind::Verdict { .. } => Some(3),
        _ => None,
    }
}

pub(super) fn summary(names: PageNames<'_>, events: &[&Event]) -> PageStep {
    let mut counts = EventCounts::default();
    let mut last_confirmation = None;
    for Event { kind, .. } in events {
        counts.add(kind);
        if let EventKind::Confirmation {
            agent,
            other,
            trail,
            ..
        } = kind
        {
            last_confirmation = Some(([*agent, *other], trail));
        }
    }
    let confirmations = counted(counts.confirmations, "confirmation");
    let mut step = PageStep {
        chapter: counts.chapter(),
        headline: format!("{confirmations} in {}", counted(events.len(), "event")),
        sentences: counts.sentences(names),
        ..PageStep::default()
    };
    if let Some((pair, trail)) = last_confirmation {
        step.sentences.push(format!(
            "In the last confirmation, agents {} find that the trail {} joins their homes.",
            names.agents(&pair),
            trail_in_prose(trail)
        ));
        step.agents = pair.into();
        step.meeting = Some(MeetingKind::Confirmation);
        step.walks.push(names.drawn_trail(pair[0], trail));
    }
    step
}
