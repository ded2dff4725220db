//! The record of a run, kept from outside the agents. Nothing in it flows back to them.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::setting::Setting;
use super::{AgentSummary, Count, Election, Event, EventKind, PhaseSummary};
use crate::Result;
use crate::algorithm::three_phase::{Agent, Intent, MarkedView};

#[derive(Debug, Clone)]
pub(super) struct Chronicle {
    pub(super) events: Vec<Event>,
    moment: u64,
    confirmations: [u64; 3],
    tallies: Vec<Tally>,
}

/// What is on record about one agent.
#[derive(Debug, Clone, Default)]
struct Tally {
    /// The agents whose homes it knows.
    known: FixedBitSet,
    known_after: [usize; 3],
    stages: [u64; 3],
    waits: u64,
    /// The first agent to show it marks.
    informant: Option<usize>,
    has_imported: bool,
}

impl Chronicle {
    pub(super) fn new(agents: usize) -> Self {
        let mut tallies =
            vec![Tally { known: FixedBitSet::with_capacity(agents), ..Tally::default() }; agents];
        for (agent, tally) in tallies.iter_mut().enumerate() {
            tally.known.insert(agent);
        }
        Self { events: Vec::new(), moment: 0, confirmations: [0; 3], tallies }
    }

    pub(super) fn record(&mut self, kind: EventKind) {
        match kind {
            EventKind::Phase { agent, phase, stages, .. } => {
                let (tally, index) = (&mut self.tallies[agent], usize::from(phase) - 1);
                tally.stages[index] = stages;
                if index > 0 {
                    tally.known_after[index - 1] = tally.known.count_ones(..);
                }
            }
            EventKind::Confirmation { agent, other, phase, .. } => {
                self.confirmations[usize::from(phase) - 1] += 1;
                self.tallies[agent].known.insert(other);
                self.tallies[other].known.insert(agent);
            }
            EventKind::Wait { agent, .. } => self.tallies[agent].waits += 1,
            EventKind::Verdict { agent, .. } => {
                self.tallies[agent].known_after[2] = self.tallies[agent].known.count_ones(..)
            }
            _ => {}
        }
        self.events.push(Event { moment: self.moment, kind });
    }

    pub(super) fn end_moment(&mut self) {
        if self.events.last().is_some_and(|event| event.moment == self.moment) {
            self.moment += 1;
        }
    }

    pub(super) fn marks_offered(&mut self, agent: usize, by: usize) {
        self.tallies[agent].informant.get_or_insert(by);
    }

    /// If `agent` has just imported marks, lays them over the real graph to see which homes are new.
    pub(super) fn notice_import(&mut self, setting: &Setting, agent: usize, program: &Agent) {
        let tally = &mut self.tallies[agent];
        let (false, Some(view), Some(other)) = (tally.has_imported, program.imported(), tally.informant)
        else {
            return;
        };
        tally.has_imported = true;
        let marked = view
            .laid_over(setting.graph(), setting.home(agent))
            .into_iter()
            .flatten()
            .filter(|&(_, mark)| mark);
        let mut learnt: Vec<usize> = marked
            .filter_map(|(node, _)| setting.agent_at(node))
            .filter(|&found| !tally.known.put(found))
            .collect();
        learnt.sort_unstable();
        if !learnt.is_empty() {
            self.record(EventKind::Import { agent, other, learnt });
        }
    }

    /// The outcome, read off the agents' own trails as followed in the real graph.
    pub(super) fn close(
        self,
        setting: &Setting,
        programs: &[Agent],
        moves: Vec<Count>,
        meetings: Option<u64>,
    ) -> Result<Election> {
        let mut agents = Vec::new();
        for (agent, ((program, tally), moves)) in programs.iter().zip(&self.tallies).zip(moves).enumerate() {
            let (Intent::Elect(trail), Some(plan)) = (program.intent(), program.plan()) else {
                return Err(crate::Error::input(format!(
                    "the run is not over: agent {} has not stopped",
                    setting.name(agent)
                )));
            };
            agents.push(AgentSummary {
                home: setting.home(agent),
                trail: trail.clone(),
                elected: setting.follow(agent, trail)?,
                moves,
                stages: tally.stages,
                label: plan.label().to_string(),
                late: program.is_late(),
                waits: tally.waits,
            });
        }
        let phases = [0, 1, 2].map(|index| {
            let labels = agents.iter().zip(programs).map(|(agent, program)| {
                (&agent.label, [None, program.folded(), program.marks()][index].map(MarkedView::reduced))
            });
            let known = || self.tallies.iter().map(|tally| tally.known_after[index]);
            PhaseSummary {
                stages: self.tallies.iter().map(|tally| tally.stages[index]).max().unwrap_or(0),
                confirmations: self.confirmations[index],
                distinct_labels: labels.collect::<FxHashSet<_>>().len(),
                fewest_homes_known: known().min().unwrap_or(0),
                most_homes_known: known().max().unwrap_or(0),
            }
        });
        let leader = Some(agents[0].elected).filter(|&node| {
            setting.agent_at(node).is_some() && agents.iter().all(|agent| agent.elected == node)
        });
        let atlas = setting.timetable.atlas();
        Ok(Election {
            leader,
            knowledge: atlas.knowledge(),
            wait: setting.options.wait,
            candidates: Count(atlas.candidate_count()),
            phases,
            agents,
            events: self.events,
            meetings,
        })
    }
}
