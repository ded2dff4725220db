//! The record of a run, kept from outside the agents. Nothing in it flows back to them.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::setting::Setting;
use super::{AgentSummary, Count, Election, Event, EventKind, PhaseSummary};
use crate::Result;
use crate::algorithm::three_phase::{Agent, Budget, Intent, MarkedView, Task, bytes};
use crate::graph::{Step, Trail};

/// A shorter trail takes less memory than looking it up would.
const MIN_SHARED_EDGES: usize = 16;

#[derive(Debug, Clone)]
pub(super) struct Chronicle {
    pub(super) events: Vec<Event>,
    /// The long trails that have been confirmed. A pair confirms one trail in every phase.
    trails: FxHashSet<Trail>,
    /// The memory that is counted for the vector of events, and for all that they and `trails`
    /// hold.
    slot_bytes: usize,
    held_bytes: usize,
    moment: u64,
    confirmations: [u64; 3],
    dossiers: Vec<Dossier>,
}

/// What is on record about one agent.
#[derive(Debug, Clone, Default)]
struct Dossier {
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
    pub(super) fn new(agents: usize, budget: &mut Budget) -> Result<Self> {
        budget.keep(Self::dossier_bytes(agents), Task::Run)?;
        let mut dossiers = vec![
            Dossier {
                known: FixedBitSet::with_capacity(agents),
                ..Dossier::default()
            };
            agents
        ];
        for (agent, dossier) in dossiers.iter_mut().enumerate() {
            dossier.known.insert(agent);
        }
        let (events, trails) = (Vec::new(), FxHashSet::default());
        Ok(Self {
            events,
            trails,
            slot_bytes: 0,
            held_bytes: 0,
            moment: 0,
            confirmations: [0; 3],
            dossiers,
        })
    }

    fn dossier_bytes(agents: usize) -> usize {
        agents.saturating_mul(size_of::<Dossier>() + bytes::block::<u128>(agents.div_ceil(128)))
    }

    pub(super) fn record(&mut self, mut kind: EventKind, budget: &mut Budget) -> Result<()> {
        let held = match &mut kind {
            EventKind::Confirmation { trail, .. } | EventKind::Verdict { trail, .. } => {
                self.share(trail)
            }
            EventKind::Phase { label, .. } => bytes::block::<u8>(label.capacity()),
            EventKind::Import { learnt, .. } => bytes::block::<usize>(learnt.capacity()),
            EventKind::Late { .. } | EventKind::Wait { .. } | EventKind::Exchange { .. } => 0,
            EventKind::Activity { .. } | EventKind::Pause { .. } | EventKind::Resume { .. } => 0,
        };
        budget.keep(held, Task::Run)?;
        self.held_bytes += held;
        if self.events.len() == self.events.capacity() {
            let more = self.events.len() / 2 + 4;
            budget.resize(
                &mut self.slot_bytes,
                bytes::block::<Event>(self.events.len() + more),
                Task::Run,
            )?;
            self.events.reserve_exact(more);
        }
        match kind {
            EventKind::Phase {
                agent,
                phase,
                stages,
                ..
            } => {
                let (dossier, index) = (&mut self.dossiers[agent], usize::from(phase) - 1);
                dossier.stages[index] = stages;
                if index > 0 {
                    dossier.known_after[index - 1] = dossier.known.count_ones(..);
                }
            }
            EventKind::Confirmation {
                agent,
                other,
                phase,
                ..
            } => {
                self.confirmations[usize::from(phase) - 1] += 1;
                self.dossiers[agent].known.insert(other);
                self.dossiers[other].known.insert(agent);
            }
            EventKind::Wait { agent, .. } => self.dossiers[agent].waits += 1,
            EventKind::Verdict { agent, .. } => {
                self.dossiers[agent].known_after[2] = self.dossiers[agent].known.count_ones(..)
            }
            _ => {}
        }
        self.events.push(Event {
            moment: self.moment,
            kind,
        });
        Ok(())
    }

    /// Lets `trail` share the steps of an equal one on record, and returns the memory that it adds.
    fn share(&mut self, trail: &mut Trail) -> usize {
        let steps = bytes::shared::<Step>(trail.len());
        if trail.len() < MIN_SHARED_EDGES {
            return steps;
        }
        if let Some(known) = self.trails.get(trail) {
            trail.clone_from(known);
            return 0;
        }
        self.trails.insert(trail.clone());
        steps + bytes::entries::<Trail>(1)
    }

    /// Drops the events so far. What [`Self::close`] says of the agents and the phases stays right.
    pub(super) fn forget_events(&mut self, budget: &mut Budget) {
        (self.events, self.trails) = Default::default();
        budget.release(std::mem::take(&mut self.slot_bytes) + std::mem::take(&mut self.held_bytes));
    }

    pub(super) fn end_moment(&mut self) {
        if self
            .events
            .last()
            .is_some_and(|event| event.moment == self.moment)
        {
            self.moment += 1;
        }
    }

    pub(super) fn marks_offered(&mut self, agent: usize, by: usize) {
        self.dossiers[agent].informant.get_or_insert(by);
    }

    /// If `agent` has just imported marks, lays them over the real graph to see which homes are
    /// new.
    pub(super) fn notice_import(
        &mut self,
        setting: &Setting,
        agent: usize,
        program: &Agent,
        budget: &mut Budget,
    ) -> Result<()> {
        let dossier = &mut self.dossiers[agent];
        let (false, Some(view), Some(other)) =
            (dossier.has_imported, program.imported(), dossier.informant)
        else {
            return Ok(());
        };
        dossier.has_imported = true;
        let marked = view
            .laid_over(setting.graph(), setting.home(agent))
            .into_iter()
            .flatten()
            .filter(|&(_, mark)| mark);
        let mut learnt: Vec<usize> = marked
            .filter_map(|(node, _)| setting.agent_at(node))
            .filter(|&found| !dossier.known.put(found))
            .collect();
        learnt.sort_unstable();
        if learnt.is_empty() {
            Ok(())
        } else {
            self.record(
                EventKind::Import {
                    agent,
                    other,
                    learnt,
                },
                budget,
            )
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
        for (agent, ((program, dossier), moves)) in
            programs.iter().zip(&self.dossiers).zip(moves).enumerate()
        {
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
                stages: dossier.stages,
                label: plan.label().to_string(),
                late: program.is_late(),
                waits: dossier.waits,
            });
        }
        let phases = [0, 1, 2].map(|index| {
            let labels = agents.iter().zip(programs).map(|(agent, program)| {
                (
                    &agent.label,
                    [None, program.folded(), program.marks()][index].map(MarkedView::reduced),
                )
            });
            let known = || {
                self.dossiers
                    .iter()
                    .map(|dossier| dossier.known_after[index])
            };
            PhaseSummary {
                stages: self
                    .dossiers
                    .iter()
                    .map(|dossier| dossier.stages[index])
                    .max()
                    .unwrap_or(0),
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
            map_reason: setting.map_reason,
            wait: setting.options.wait,
            candidates: Count(atlas.candidate_count()),
            phases,
            agents,
            events: self.events,
            meetings,
        })
    }
}
