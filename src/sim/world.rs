//! The agents of a run, and what happens at the end of a tick under either engine.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::chronicle::Chronicle;
use super::setting::{Setting, confirmation_work};
use super::{EventKind, lemmas};
use crate::algorithm::three_phase::{
    Agent, Budget, Class, Intent, Judgement, MarkedView, Meeting, Note, Task, bytes, confirms,
    exchange,
};
use crate::graph::Node;
use crate::{Error, Result};

/// A meeting in a tunnel, from which two agents conclude something.
pub(super) struct JudgedMeeting {
    /// The agent that was in the stage; the lesser if both were.
    agent: usize,
    other: usize,
    judgement: Judgement,
}

impl JudgedMeeting {
    /// The two agents, the lesser first.
    pub(super) fn pair(&self) -> [usize; 2] {
        [self.agent.min(self.other), self.agent.max(self.other)]
    }
}

/// What an engine knows of the agents' walks.
pub(super) trait Whereabouts {
    /// The class that the Initialization of `agent` has revealed.
    fn view(&mut self, setting: &Setting, agent: usize) -> Result<Class>;

    /// The node at which `agent` stands, while it means to wait at `intended`.
    fn node(&self, agent: usize, intended: Node) -> Node;
}

/// The whereabouts of agents whose steps are skipped: each has seen its view, and is where it means
/// to be.
pub(super) struct SkippedSteps;

impl Whereabouts for SkippedSteps {
    fn view(&mut self, setting: &Setting, agent: usize) -> Result<Class> {
        Ok(setting.class(agent))
    }

    fn node(&self, _: usize, intended: Node) -> Node {
        intended
    }
}

/// An agent that waits.
#[derive(Debug, Clone)]
struct Waiter {
    /// Where it means to wait.
    intended: Node,
    position: UBig,
    awaited: usize,
}

/// The memory that is counted for one agent.
#[derive(Debug, Clone, Copy, Default)]
struct CountedBytes {
    program: usize,
    engine: usize,
}

#[derive(Debug, Clone)]
pub(super) struct World {
    pub(super) setting: Arc<Setting>,
    pub(super) agents: Vec<Agent>,
    pub(super) chronicle: Chronicle,
    waiters: Vec<Option<Waiter>>,
    /// The work of this run, and its memory with that of the setting.
    budget: Budget,
    counted: Vec<CountedBytes>,
    /// The memory that is counted for a search that holds this run.
    search_bytes: usize,
}

impl World {
    pub(super) fn new(setting: Setting) -> Result<Self> {
        let count = setting.config.homes().len();
        let mut budget = setting.budget.clone();
        let tables = bytes::block::<(Option<Waiter>, CountedBytes)>(count);
        budget.keep(tables, Task::Run)?;
        let mut world = Self {
            chronicle: Chronicle::new(count, &mut budget)?,
            agents: vec![Agent::new(setting.config.bound(), setting.options.wait); count],
            setting: Arc::new(setting),
            waiters: vec![None; count],
            budget,
            counted: vec![CountedBytes::default(); count],
            search_bytes: 0,
        };
        for agent in 0..count {
            world.recount(agent)?;
        }
        // In a graph of one node Initialization is over before it begins.
        let arrived: Vec<usize> = (0..count)
            .filter(|&agent| world.goal(agent).is_some_and(UBig::is_zero))
            .collect();
        world.end_tick(Vec::new(), &arrived, &mut SkippedSteps)?;
        Ok(world)
    }

    /// Counts the memory of `agent`, for which its engine now holds `bytes`.
    pub(super) fn count_engine(&mut self, agent: usize, bytes: usize) -> Result<()> {
        let counted = &mut self.counted[agent].engine;
        self.budget.resize(counted, bytes, Task::Run)?;
        self.recount(agent)
    }

    /// Counts the memory of `agent`, which has changed.
    fn recount(&mut self, agent: usize) -> Result<()> {
        let mut held = self.agents[agent].bytes();
        if let Some(waiter) = &self.waiters[agent] {
            held += bytes::number(&waiter.position);
        }
        let counted = &mut self.counted[agent].program;
        self.budget.resize(counted, held, Task::Run)?;
        self.allow_bytes(0, Task::Run)
    }

    /// Refuses unless there is room for `bytes` more, and for the rounds that clones share.
    fn allow_bytes(&self, bytes: usize, task: Task) -> Result<()> {
        let shared = self.setting.timetable.later_bytes();
        self.budget.allow_bytes(bytes + shared, task)
    }

    /// Leaves the run only the memory that a search which holds `bytes` does not take.
    pub(super) fn share_memory(&mut self, bytes: usize) -> Result<()> {
        let counted = &mut self.search_bytes;
        self.budget.resize(counted, bytes, Task::Search)?;
        self.allow_bytes(0, Task::Search)
    }

    /// The memory of this run, without that of its setting.
    pub(super) fn bytes(&self) -> usize {
        (self.budget.kept() - self.setting.budget.kept()) as usize - self.search_bytes
    }

    /// That without the agents' memory states, which clones of the run share.
    pub(super) fn unshared_bytes(&self) -> usize {
        let shared = self.agents.iter().map(|agent| agent.state().bytes()).sum();
        self.bytes().saturating_sub(shared)
    }

    pub(super) fn forget_events(&mut self) {
        self.chronicle.forget_events(&mut self.budget);
    }

    pub(super) fn budget(&self) -> &Budget {
        &self.budget
    }

    fn record(&mut self, kind: EventKind) -> Result<()> {
        self.chronicle.record(kind, &mut self.budget)
    }

    /// The position at which `agent` next decides, or `None` if it waits or has stopped.
    #[inline]
    pub(super) fn goal(&self, agent: usize) -> Option<&UBig> {
        let setting = &self.setting;
        match self.agents[agent].intent() {
            Intent::Explore => Some(setting.timetable.initialization(setting.class(agent))),
            Intent::WalkUntil(position) => Some(position),
            Intent::Wait { .. } | Intent::Elect(_) => None,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.agents
            .iter()
            .all(|agent| matches!(agent.intent(), Intent::Elect(_)))
    }

    /// Lets two agents judge a meeting. If both are in the stage, it counts as the lesser one's.
    pub(super) fn meet(&self, pair: [usize; 2], meeting: &Meeting<'_>) -> Option<JudgedMeeting> {
        let judge = |agent: usize, other: usize, meeting: &Meeting<'_>| {
            Some(JudgedMeeting {
                agent,
                other,
                judgement: confirms(&self.agents[agent], &self.agents[other], meeting)?,
            })
        };
        let [first, second] = pair;
        let by_first = || judge(first, second, meeting);
        let by_second = || judge(second, first, &meeting.swapped());
        if first < second {
            by_first().or_else(by_second)
        } else {
            by_second().or_else(by_first)
        }
    }

    /// Ends a tick: agents remember its `meetings`, and then those that have `arrived` at their
    /// goals decide. Returns the agents that have changed, which is none only if nothing has
    /// happened.
    pub(super) fn end_tick(
        &mut self,
        meetings: Vec<JudgedMeeting>,
        arrived: &[usize],
        whereabouts: &mut impl Whereabouts,
    ) -> Result<Vec<usize>> {
        let mut changed = arrived.to_vec();
        for meeting in meetings {
            changed.extend(meeting.pair());
            self.remember(meeting)?;
        }
        for &agent in arrived {
            let here = self.goal(agent).cloned().unwrap_or_default();
            if self.agents[agent].phase() == 0 {
                let class = whereabouts.view(&self.setting, agent)?;
                self.agents[agent].initialization(&self.setting.timetable, class);
                self.record_phase(agent)?;
            }
            self.decide(agent, here)?;
        }
        for &agent in arrived {
            changed.extend(self.keep_appointment(agent, whereabouts)?);
        }
        for &agent in arrived {
            if let Some(waiter) = &self.waiters[agent] {
                let other = waiter.awaited;
                let node = whereabouts.node(agent, waiter.intended);
                self.record(EventKind::Wait { agent, other, node })?;
            }
        }
        self.chronicle.end_moment();
        if !arrived.is_empty() {
            self.check_end()?;
        }
        changed.sort_unstable();
        changed.dedup();
        Ok(changed)
    }

    /// Fails if the agents are in a deadlock, or have all stopped and the outcome will not fit.
    fn check_end(&self) -> Result<()> {
        if self.is_over() {
            // Closing the record compares reduced copies of the agents' marked views.
            let views = self.agents.iter().filter_map(Agent::marks);
            return self.allow_bytes(views.map(MarkedView::bytes).sum(), Task::Run);
        }
        if (0..self.agents.len()).all(|agent| self.goal(agent).is_none()) {
            return Err(Error::violation(
                "deadlock: every agent that has not stopped waits for another",
            ));
        }
        Ok(())
    }

    /// Puts a meeting on record, and gives the two agents their notes.
    fn remember(&mut self, meeting: JudgedMeeting) -> Result<()> {
        let JudgedMeeting { agent, other, .. } = meeting;
        if let Some(note) = meeting.judgement.late {
            // Another meeting of this tick may have made it late already.
            if !self.agents[other].is_late() {
                self.record(EventKind::Late {
                    agent: other,
                    other: agent,
                })?;
            }
            self.hand_over(note, other, agent)?;
        }
        if let Some([for_agent, for_other]) = meeting.judgement.confirmed {
            self.record_confirmation(agent, other)?;
            self.hand_over(for_agent, agent, other)?;
            self.hand_over(for_other, other, agent)?;
        }
        Ok(())
    }

    /// Puts on record that `agent` has confirmed the trail of its stage.
    fn record_confirmation(&mut self, agent: usize, other: usize) -> Result<()> {
        let program = &self.agents[agent];
        let (Some(plan), Some(stage)) = (program.plan(), program.stage()) else {
            return Ok(());
        };
        if self.setting.options.lemmas {
            lemmas::confirmation_is_true(&self.setting, agent, other, &stage.trail)?;
        }
        let work = confirmation_work(self.agents.len(), stage.tunnel.bit_len());
        self.budget.spend(work, Task::Run)?;
        self.record(EventKind::Confirmation {
            agent,
            other,
            phase: plan.phase(),
            stage: plan.number(stage.id),
            trail: stage.trail.clone(),
        })
    }

    /// Gives `agent` its `note` of a meeting with `other`.
    fn hand_over(&mut self, note: Note, agent: usize, other: usize) -> Result<()> {
        self.budget.check_cancelled()?;
        if note.brings_marks() {
            self.chronicle.marks_offered(agent, other);
        }
        self.agents[agent].remember(note, self.setting.timetable.atlas())?;
        self.record_import(agent)?;
        self.recount(agent)
    }

    fn record_import(&mut self, agent: usize) -> Result<()> {
        let program = &self.agents[agent];
        match self.chronicle.new_import(&self.setting, agent, program) {
            Some(import) => self.record(import),
            None => Ok(()),
        }
    }

    /// Lets `agent`, which stands at position `here`, decide until it has somewhere to go or stays.
    fn decide(&mut self, agent: usize, here: UBig) -> Result<()> {
        self.budget.check_cancelled()?;
        while self.goal(agent) == Some(&here) {
            let phase = self.agents[agent].phase();
            self.agents[agent].leader_election(&self.budget)?;
            if self.agents[agent].phase() > phase {
                self.record_phase(agent)?;
            }
        }
        match self.agents[agent].intent() {
            Intent::Wait { trail, at_home } => {
                let home = self.setting.home(agent);
                let end = self.setting.follow(agent, trail)?;
                let Some(awaited) = self.setting.agent_at(end) else {
                    return Err(self.setting.violation(agent, "waits for an empty node"));
                };
                self.waiters[agent] = Some(Waiter {
                    intended: if *at_home { home } else { end },
                    position: here,
                    awaited,
                });
            }
            Intent::Elect(trail) => {
                let trail = trail.clone();
                self.record(EventKind::Verdict { agent, trail })?;
                if self.setting.options.lemmas {
                    lemmas::at_verdict(&self.setting, &self.agents, agent)?;
                }
            }
            Intent::Explore | Intent::WalkUntil(_) => {}
        }
        self.recount(agent)
    }

    /// Puts on record that `agent` has begun a phase.
    fn record_phase(&mut self, agent: usize) -> Result<()> {
        let Some(plan) = self.agents[agent].plan() else {
            return Ok(());
        };
        self.record(EventKind::Phase {
            agent,
            phase: plan.phase(),
            label: plan.label().to_string(),
            stages: plan.stage_count(),
        })?;
        self.record_import(agent)?;
        if self.setting.options.lemmas {
            lemmas::at_start_of_phase(&self.setting, &self.agents, agent)?;
        }
        Ok(())
    }

    /// If `agent` waits, it meets the others that wait where it stands. Returns the one that it
    /// waited for.
    fn keep_appointment(
        &mut self,
        agent: usize,
        whereabouts: &impl Whereabouts,
    ) -> Result<Option<usize>> {
        let waits_at = |agent: usize| {
            let waiter = self.waiters[agent].as_ref()?;
            Some(whereabouts.node(agent, waiter.intended))
        };
        let Some(node) = waits_at(agent) else {
            return Ok(None);
        };
        let exchange_with = |other: usize| {
            let notes = exchange(&self.agents[agent], &self.agents[other])?;
            Some((other, notes))
        };
        let mut present = (0..self.agents.len()).filter(|&other| waits_at(other) == Some(node));
        let Some((other, [for_agent, for_other])) = present.find_map(exchange_with) else {
            return Ok(None);
        };
        let [host, guest] = if node == self.setting.home(agent) {
            [agent, other]
        } else {
            [other, agent]
        };
        self.record(EventKind::Exchange {
            agent: host,
            other: guest,
        })?;
        self.hand_over(for_agent, agent, other)?;
        self.hand_over(for_other, other, agent)?;
        for agent in [host, guest] {
            if let Some(waiter) = self.waiters[agent].take() {
                self.decide(agent, waiter.position)?;
            }
        }
        Ok(Some(other))
    }
}
