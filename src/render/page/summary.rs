//! One step for many beats of a long run.

use super::narrator::Narrator;
use super::story::{Meeting, Step};
use crate::render::prose::{listed, trail_in_prose};
use crate::wording::counted;
use crate::{Event, EventKind};

#[derive(Default)]
struct Tally {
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

impl Tally {
    fn add(&mut self, kind: &EventKind) {
        let mut phase = 3;
        match *kind {
            EventKind::Phase { agent, phase: begun, .. } => {
                phase = begun;
                self.began[usize::from(phase) - 1].push(agent);
            }
            EventKind::Confirmation { phase: of_stage, .. } => {
                phase = of_stage;
                self.confirmations += 1;
            }
            EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => return,
            EventKind::Late { .. } => return self.late += 1,
            EventKind::Wait { .. } => self.waits += 1,
            EventKind::Exchange { .. } => self.exchanges += 1,
            EventKind::Import { ref learnt, .. } => self.imported += learnt.len(),
            EventKind::Verdict { agent, .. } => self.stopped.push(agent),
        }
        self.touched[usize::from(phase) - 1] = true;
    }
}

impl Narrator<'_> {
    pub(super) fn summary(&self, beats: &[&[&Event]]) -> Step {
        let kinds = || beats.iter().copied().flatten().map(|event| &event.kind);
        let mut tally = Tally::default();
        kinds().for_each(|kind| tally.add(kind));

        let phases: Vec<String> =
            (1..).zip(tally.touched).filter(|it| it.1).map(|it| it.0.to_string()).collect();
        let plural = if phases.len() > 1 { "s" } else { "" };
        let mut step = Step {
            chapter: format!("Phase{plural} {} · summary", listed(phases.into_iter())),
            headline: format!(
                "{} in {}",
                counted(tally.confirmations, "confirmation"),
                counted(kinds().count(), "event")
            ),
            ..Step::default()
        };
        for (phase, agents) in (1..).zip(&tally.began).filter(|(_, agents)| !agents.is_empty()) {
            step.sentences.push(format!("{} phase {phase}.", self.subject(agents, "begin")));
        }
        let counts = [
            ("Agents found late", tally.late),
            ("Waits begun", tally.waits),
            ("Appointments kept", tally.exchanges),
            ("Homes learnt from another agent", tally.imported),
        ];
        let counts = counts.iter().filter(|it| it.1 > 0).map(|(what, count)| format!("{what}: {count}."));
        step.sentences.extend(counts.reduce(|all, next| format!("{all} {next}")));
        if !tally.stopped.is_empty() {
            step.sentences.push(format!("{} a leader.", self.subject(&tally.stopped, "choose")));
        }
        if let Some(&EventKind::Confirmation { agent, other, ref trail, .. }) =
            kinds().rfind(|kind| matches!(kind, EventKind::Confirmation { .. }))
        {
            step.sentences.push(format!(
                "In the last confirmation, agents {} find that the trail {} joins their homes.",
                self.names(&[agent, other]),
                trail_in_prose(trail)
            ));
            (step.agents, step.meeting) = (vec![agent, other], Some(Meeting::Confirmation));
            step.walks.push(self.walk(agent, trail));
        }
        step
    }
}
