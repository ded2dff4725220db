//! The agents of a run, and what happens at the end of a tick under either engine.

use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::chronicle::Chronicle;
use super::setting::{Setting, confirmation_work};
use super::{EventKind, lemmas};
use crate::algorithm::three_phase::{
    self, Agent, Budget, Class, Intent, Judgement, MarkedView, Meeting, Note, Task, bytes,
};
use crate::graph::Node;
use crate::{Error, Result};

/// A meeting from which two agents, the lesser first, conclude something.
pub(super) type Judged = ([usize; 2], Judgement);

/// What an engine knows of the agents' walks.
pub(super) trait Whereabouts {
    /// The class that the Initialization of `agent` has revealed.
    fn view(&mut self, setting: &Setting, agent: usize) -> Result<Class>;

    /// The node at which `agent` stands, while it means to wait at `intended`.
    fn node(&self, agent: usize, intended: Node) -> Node;
}

/// The whereabouts of agents whose steps are skipped: each has seen its view, and is where it means
/// to be.
pub(super) struct Presumed;

impl Whereabouts for Presumed {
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
    intended: Node,
    position: UBig,
    awaited: usize,
}

/// The memory that is counted for one agent.
#[derive(Debug, Clone, Copy, Default)]
struct Footprint {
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
    footprints: Vec<Footprint>,
    /// The memory that is counted for a search that holds this run.
    search_bytes: usize,
}

impl World {
    pub(super) fn new(setting: Setting) -> Result<Self> {
        let (count, mut budget) = (setting.config.homes().len(), setting.budget.clone());
        budget.keep(
            bytes::block::<(Option<Waiter>, Footprint)>(count),
            Task::Run,
        )?;
        let mut world = Self {
            chronicle: Chronicle::new(count, &mut budget)?,
            agents: vec![Agent::new(setting.config.bound(), setting.options.wait); count],
            setting: Arc::new(setting),
            waiters: vec![None; count],
            budget,
            footprints: vec![Footprint::default(); count],
            search_bytes: 0,
        };
        (0..count).try_for_each(|agent| world.recount(agent))?;
        // In a graph of one node Initialization is over before it begins.
        let arrived: Vec<usize> = (0..count)
            .filter(|&agent| world.goal(agent).is_some_and(UBig::is_zero))
            .collect();
        world.conclude(Vec::new(), &arrived, &mut Presumed)?;
        Ok(world)
    }

    /// Counts the memory of `agent`, for which its engine now holds `bytes`.
    pub(super) fn count_engine(&mut self, agent: usize, bytes: usize) -> Result<()> {
        self.budget
            .resize(&mut self.footprints[agent].engine, bytes, Task::Run)?;
        self.recount(agent)
    }

    /// Counts the memory of `agent`, which has changed.
    fn recount(&mut self, agent: usize) -> Result<()> {
        let program = &self.agents[agent];
        let waiter = self.waiters[agent]
            .as_ref()
            .map_or(0, |waiter| bytes::number(&waiter.position));
        self.budget.resize(
            &mut self.footprints[agent].program,
            program.bytes() + waiter,
            Task::Run,
        )?;
        self.budget
            .allow_bytes(self.setting.timetable.later_bytes(), Task::Run)
    }

    /// Leaves the run only the memory that a search which holds `bytes` does not take.
    pub(super) fn share_memory(&mut self, bytes: usize) -> Result<()> {
        self.budget
            .resize(&mut self.search_bytes, bytes, Task::Search)?;
        self.budget
            .allow_bytes(self.setting.timetable.later_bytes(), Task::Search)
    }

    /// The memory of this run, without that of its setting.
    pub(super) fn bytes(&self) -> usize {
        (self.budget.kept() - self.setting.budget.kept()) as usize - self.search_bytes
    }

    /// That without the agents' minds, which clones of the run share.
    pub(super) fn unshared_bytes(&self) -> usize {
        self.bytes()
            .saturating_sub(self.agents.iter().map(|agent| agent.mind().bytes()).sum())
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
        match self.agents[agent].intent() {
            Intent::Explore => Some(
                self.setting
                    .timetable
                    .initialization(self.setting.class(agent)),
            ),
            Intent::WalkUntil(position) => Some(position),
            Intent::Wait { .. } | Intent::Elect(_) => None,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.agents
            .iter()
            .all(|agent| matches!(agent.intent(), Intent::Elect(_)))
    }

    /// Lets two agents judge a meeting.
    pub(super) fn meet(&self, pair: [usize; 2], meeting: &Meeting<'_>) -> Option<Judged> {
        Some((
            pair,
            three_phase::judge(pair.map(|agent| &self.agents[agent]), meeting)?,
        ))
    }

    /// Ends a tick: agents remember its `meetings`, and then those that have `arrived` at their
    /// goals decide. Returns the agents that have changed, which is none only if nothing has
    /// happened.
    pub(super) fn conclude(
        &mut self,
        meetings: Vec<Judged>,
        arrived: &[usize],
        whereabouts: &mut impl Whereabouts,
    ) -> Result<Vec<usize>> {
        let mut changed = arrived.to_vec();
        for (pair, judgement) in meetings {
            self.remember(pair, judgement)?;
            changed.extend(pair);
        }
        for &agent in arrived {
            let here = self.goal(agent).cloned().unwrap_or_default();
            if self.agents[agent].phase() == 0 {
                self.agents[agent].see(
                    &self.setting.timetable,
                    whereabouts.view(&self.setting, agent)?,
                );
                self.notice_phase(agent)?;
            }
            self.decide(agent, here)?;
        }
        for &agent in arrived {
            changed.extend(self.exchange(agent, whereabouts)?);
        }
        for &agent in arrived {
            if let Some(Waiter {
                intended, awaited, ..
            }) = self.waiters[agent]
            {
                self.record(EventKind::Wait {
                    agent,
                    other: awaited,
                    node: whereabouts.node(agent, intended),
                })?;
            }
        }
        self.chronicle.end_moment();
        if !arrived.is_empty() && self.is_over() {
            // Closing the record compares reduced copies of the agents' marked views.
            let views = self
                .agents
                .iter()
                .filter_map(Agent::marks)
                .map(MarkedView::bytes)
                .sum::<usize>();
            self.budget
                .allow_bytes(views + self.setting.timetable.later_bytes(), Task::Run)?;
        } else if !arrived.is_empty()
            && (0..self.agents.len()).all(|agent| self.goal(agent).is_none())
        {
            return Err(Error::violation(
                "deadlock: every agent that has not stopped waits for another",
            ));
        }
        changed.sort_unstable();
        changed.dedup();
        Ok(changed)
    }

    fn remember(&mut self, pair: [usize; 2], Judgement { walker, notes }: Judgement) -> Result<()> {
        let (agent, other) = (pair[walker], pair[1 - walker]);
        for (side, note) in notes {
            match (
                &note,
                self.agents[agent].plan().zip(self.agents[agent].stage()),
            ) {
                (Note::Late, _) if !self.agents[other].is_late() => {
                    self.record(EventKind::Late {
                        agent: other,
                        other: agent,
                    })?;
                }
                (&Note::Confirmed { phase, .. }, Some((plan, stage))) if side == walker => {
                    if self.setting.options.lemmas {
                        lemmas::confirmation_is_true(&self.setting, [agent, other], &stage.trail)?;
                    }
                    self.budget.spend(
                        confirmation_work(self.agents.len(), stage.tunnel.bit_len()),
                        Task::Run,
                    )?;
                    let (stage, trail) = (plan.number(stage.id), stage.trail.clone());
                    self.record(EventKind::Confirmation {
                        agent,
                        other,
                        phase,
                        stage,
                        trail,
                    })?;
                }
                _ => {}
            }
            self.hand_over(note, pair[side], pair[1 - side])?;
        }
        Ok(())
    }

    fn hand_over(&mut self, note: Note, agent: usize, from: usize) -> Result<()> {
        if note.brings_marks() {
            self.chronicle.marks_offered(agent, from);
        }
        self.agents[agent].remember(note)?;
        self.chronicle.notice_import(
            &self.setting,
            agent,
            &self.agents[agent],
            &mut self.budget,
        )?;
        self.recount(agent)
    }

    /// Lets `agent`, which stands at position `here`, decide until it has somewhere to go or stays.
    fn decide(&mut self, agent: usize, here: UBig) -> Result<()> {
        while self.goal(agent) == Some(&here) {
            let phase = self.agents[agent].phase();
            self.agents[agent].decide(&self.budget)?;
            if self.agents[agent].phase() > phase {
                self.notice_phase(agent)?;
            }
        }
        match self.agents[agent].intent() {
            Intent::Wait { trail, at_home } => {
                let end = self.setting.follow(agent, trail)?;
                let awaited = self
                    .setting
                    .agent_at(end)
                    .ok_or_else(|| self.setting.violation(agent, "waits for an empty node"))?;
                let intended = if *at_home {
                    self.setting.home(agent)
                } else {
                    end
                };
                self.waiters[agent] = Some(Waiter {
                    intended,
                    position: here,
                    awaited,
                });
            }
            Intent::Elect(trail) => {
                self.record(EventKind::Verdict {
                    agent,
                    trail: trail.clone(),
                })?;
                if self.setting.options.lemmas {
                    lemmas::at_verdict(&self.setting, &self.agents, agent)?;
                }
            }
            Intent::Explore | Intent::WalkUntil(_) => {}
        }
        self.recount(agent)
    }

    /// Puts on record that `agent` has begun a phase.
    fn notice_phase(&mut self, agent: usize) -> Result<()> {
        let (setting, program) = (&self.setting, &self.agents[agent]);
        let Some(plan) = program.plan() else {
            return Ok(());
        };
        let (label, stages) = (plan.label().to_string(), plan.stage_count());
        self.chronicle.record(
            EventKind::Phase {
                agent,
                phase: plan.phase(),
                label,
                stages,
            },
            &mut self.budget,
        )?;
        self.chronicle
            .notice_import(setting, agent, program, &mut self.budget)?;
        if setting.options.lemmas {
            lemmas::at_start_of_phase(setting, &self.agents, agent)?;
        }
        Ok(())
    }

    /// If `agent` waits, it meets the others that wait where it stands. Returns the one that it
    /// waited for.
    fn exchange(&mut self, agent: usize, whereabouts: &impl Whereabouts) -> Result<Option<usize>> {
        let waits_at =
            |agent: usize| Some(whereabouts.node(agent, self.waiters[agent].as_ref()?.intended));
        let Some(node) = waits_at(agent) else {
            return Ok(None);
        };
        let mut present = (0..self.agents.len()).filter(|&other| waits_at(other) == Some(node));
        let Some((other, notes)) = present.find_map(|other| {
            Some((
                other,
                three_phase::exchange([&self.agents[agent], &self.agents[other]])?,
            ))
        }) else {
            return Ok(None);
        };
        let (host, guest) = if node == self.setting.home(agent) {
            (agent, other)
        } else {
            (other, agent)
        };
        self.record(EventKind::Exchange {
            agent: host,
            other: guest,
        })?;
        for (note, (agent, from)) in notes.into_iter().zip([(agent, other), (other, agent)]) {
            self.hand_over(note, agent, from)?;
        }
        for agent in [host, guest] {
            if let Some(waiter) = self.waiters[agent].take() {
                self.decide(agent, waiter.position)?;
            }
        }
        Ok(Some(other))
    }
}
