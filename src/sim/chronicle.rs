//! The record of a run, kept from outside the agents. Nothing in it flows back to them.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::setting::Setting;
use super::{AgentSummary, Count, Election, Event, EventKind, PhaseSummary};
use crate::algorithm::three_phase::{Agent, Budget, Intent, MarkedView, Task, bytes};
use crate::graph::{Step, Trail};
use crate::{Error, Result};

/// A shorter trail takes less memory than looking it up would.
const MIN_SHARED_EDGES: usize = 16;
/// The vector of events grows by half, and by this many.
const MIN_NEW_EVENTS: usize = 4;

#[derive(Debug, Clone)]
pub(super) struct Chronicle {
    pub(super) events: Vec<Event>,
    /// The long trails that have been confirmed. A pair confirms one trail in every phase.
    trails: FxHashSet<Trail>,
    /// The memory that is counted for the vector of events.
    slot_bytes: usize,
    /// The memory that is counted for all that the events and `trails` point to.
    held_bytes: usize,
    moment: u64,
    confirmations: [u64; 3],
    agents: Vec<AgentRecord>,
}

/// What is on record about one agent.
#[derive(Debug, Clone, Default)]
struct AgentRecord {
    /// The agents whose homes it knows.
    known: FixedBitSet,
    /// How many those were after each phase.
    known_after: [usize; 3],
    stages: [u64; 3],
    waits: u64,
    /// The first agent to show it marks.
    informant: Option<usize>,
    has_imported: bool,
}

impl AgentRecord {
    fn end_phase(&mut self, phase: u8) {
        self.known_after[index(phase)] = self.known.count_ones(..);
    }
}

/// The place of `phase` in an array of the three.
fn index(phase: u8) -> usize {
    usize::from(phase) - 1
}

impl Chronicle {
    pub(super) fn new(count: usize, budget: &mut Budget) -> Result<Self> {
        let record_bytes = size_of::<AgentRecord>() + bytes::block::<u128>(count.div_ceil(128));
        budget.keep(count.saturating_mul(record_bytes), Task::Run)?;
        let mut agents = vec![AgentRecord::default(); count];
        for (agent, record) in agents.iter_mut().enumerate() {
            record.known.grow(count);
            record.known.insert(agent);
        }
        Ok(Self {
            events: Vec::new(),
            trails: FxHashSet::default(),
            slot_bytes: 0,
            held_bytes: 0,
            moment: 0,
            confirmations: [0; 3],
            agents,
        })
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
            let more = self.events.len() / 2 + MIN_NEW_EVENTS;
            let slots = bytes::block::<Event>(self.events.len() + more);
            budget.resize(&mut self.slot_bytes, slots, Task::Run)?;
            self.events.reserve_exact(more);
        }
        self.count(&kind);
        let moment = self.moment;
        self.events.push(Event { moment, kind });
        Ok(())
    }

    /// Adds an event to the totals.
    fn count(&mut self, kind: &EventKind) {
        match *kind {
            EventKind::Phase {
                agent,
                phase,
                stages,
                ..
            } => {
                self.agents[agent].stages[index(phase)] = stages;
                if phase > 1 {
                    self.agents[agent].end_phase(phase - 1);
                }
            }
            EventKind::Confirmation {
                agent,
                other,
                phase,
                ..
            } => {
                self.confirmations[index(phase)] += 1;
                self.agents[agent].known.insert(other);
                self.agents[other].known.insert(agent);
            }
            EventKind::Wait { agent, .. } => self.agents[agent].waits += 1,
            EventKind::Verdict { agent, .. } => self.agents[agent].end_phase(3),
            _ => {}
        }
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
        budget.release(self.slot_bytes + self.held_bytes);
        self.events = Vec::new();
        self.trails = FxHashSet::default();
        self.slot_bytes = 0;
        self.held_bytes = 0;
    }

    /// Only a tick with an event takes up a moment.
    pub(super) fn end_moment(&mut self) {
        if let Some(last) = self.events.last() {
            self.moment = last.moment + 1;
        }
    }

    pub(super) fn marks_offered(&mut self, agent: usize, by: usize) {
        self.agents[agent].informant.get_or_insert(by);
    }

    /// The event, if `agent` has just imported marks and some lie over homes that are new to it.
    pub(super) fn new_import(
        &mut self,
        setting: &Setting,
        agent: usize,
        program: &Agent,
    ) -> Option<EventKind> {
        let record = &mut self.agents[agent];
        if record.has_imported {
            return None;
        }
        let view = program.imported()?;
        let other = record.informant?;
        record.has_imported = true;
        let mut learnt = Vec::new();
        for (node, is_marked) in view.laid_over(setting.graph(), setting.home(agent))? {
            if is_marked
                && let Some(found) = setting.agent_at(node)
                && !record.known.put(found)
            {
                learnt.push(found);
            }
        }
        learnt.sort_unstable();
        (!learnt.is_empty()).then_some(EventKind::Import {
            agent,
            other,
            learnt,
        })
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
        for (agent, moves) in moves.into_iter().enumerate() {
            let program = &programs[agent];
            let (Intent::Elect(trail), Some(plan)) = (program.intent(), program.plan()) else {
                let name = setting.name(agent);
                let cause = format!("the run is not over: agent {name} has not stopped");
                return Err(Error::input(cause));
            };
            agents.push(AgentSummary {
                home: setting.home(agent),
                trail: trail.clone(),
                elected: setting.follow(agent, trail)?,
                moves,
                stages: self.agents[agent].stages,
                label: plan.label().to_string(),
                late: program.is_late(),
                waits: self.agents[agent].waits,
            });
        }
        let summary = |phase| self.phase_summary(phase, setting, programs);
        let phases = [summary(1)?, summary(2)?, summary(3)?];
        let elected = agents[0].elected;
        let all_agree = agents.iter().all(|agent| agent.elected == elected);
        let has_leader = all_agree && setting.agent_at(elected).is_some();
        let atlas = setting.timetable.atlas();
        Ok(Election {
            leader: has_leader.then_some(elected),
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

    fn phase_summary(
        &self,
        phase: u8,
        setting: &Setting,
        programs: &[Agent],
    ) -> Result<PhaseSummary> {
        // As in the paper, a label after phase 2 or 3 includes the marks.
        let mut labels = FxHashSet::default();
        for program in programs {
            setting.budget.check_cancelled()?;
            let marks = match phase {
                1 => None,
                2 => program.folded(),
                _ => program.marks(),
            };
            let label = program.plan().map(|plan| plan.label());
            labels.insert((label, marks.map(MarkedView::reduced)));
        }
        let index = index(phase);
        let known = self.agents.iter().map(|record| record.known_after[index]);
        Ok(PhaseSummary {
            distinct_labels: labels.len(),
            fewest_homes_known: known.clone().min().unwrap_or(0),
            most_homes_known: known.max().unwrap_or(0),
            ..self.phase_so_far(phase)
        })
    }

    /// The stages and confirmations of `phase`, which need not be over.
    pub(super) fn phase_so_far(&self, phase: u8) -> PhaseSummary {
        let index = index(phase);
        let stages = self.agents.iter().map(|record| record.stages[index]);
        PhaseSummary {
            stages: stages.max().unwrap_or(0),
            confirmations: self.confirmations[index],
            ..PhaseSummary::default()
        }
    }
}
