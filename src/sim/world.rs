//! The agents of a run, and what happens at the end of a tick under either engine.

use std::sync::Arc;

use dashu_int::UBig;

use super::chronicle::Chronicle;
use super::setting::Setting;
use super::{EventKind, lemmas};
use crate::algorithm::three_phase::{self, Agent, Class, Intent, Judgement, Meeting, Note};
use crate::graph::Node;
use crate::{Error, Result};

/// A meeting from which two agents, the lesser first, conclude something.
pub(super) type Judged = ([usize; 2], Judgement);

/// An agent that waits.
#[derive(Debug, Clone)]
struct Post {
    node: Node,
    position: UBig,
    awaited: usize,
}

#[derive(Debug, Clone)]
pub(super) struct World {
    pub(super) setting: Arc<Setting>,
    pub(super) agents: Vec<Agent>,
    pub(super) chronicle: Chronicle,
    posts: Vec<Option<Post>>,
}

impl World {
    pub(super) fn new(setting: Setting) -> Result<Self> {
        let count = setting.config.homes().len();
        let agents = vec![Agent::new(setting.config.bound(), setting.options.wait); count];
        let mut world = Self {
            setting: Arc::new(setting),
            agents,
            chronicle: Chronicle::new(count),
            posts: vec![None; count],
        };
        // In a graph of one node Initialization is over before it begins.
        let arrived: Vec<usize> =
            (0..count).filter(|&agent| world.goal(agent).is_some_and(UBig::is_zero)).collect();
        world.conclude(Vec::new(), &arrived, |setting, agent| Ok(setting.class(agent)))?;
        Ok(world)
    }

    /// The position at which `agent` next decides, or `None` if it waits or has stopped.
    #[inline]
    pub(super) fn goal(&self, agent: usize) -> Option<&UBig> {
        match self.agents[agent].intent() {
            Intent::Explore => Some(self.setting.timetable.initialization(self.setting.class(agent))),
            Intent::WalkUntil(position) => Some(position),
            Intent::Wait { .. } | Intent::Elect(_) => None,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.agents.iter().all(|agent| matches!(agent.intent(), Intent::Elect(_)))
    }

    /// Lets two agents judge a meeting.
    pub(super) fn meet(&self, pair: [usize; 2], meeting: &Meeting<'_>) -> Option<Judged> {
        Some((pair, three_phase::judge(pair.map(|agent| &self.agents[agent]), meeting)?))
    }

    /// Ends a tick: agents remember its `meetings`, and then those that have `arrived` at their goals
    /// decide. `view_of` gives the class that an agent's Initialization has revealed. Returns the agents
    /// that have changed, which is none only if nothing has happened.
    pub(super) fn conclude(
        &mut self,
        meetings: Vec<Judged>,
        arrived: &[usize],
        mut view_of: impl FnMut(&Setting, usize) -> Result<Class>,
    ) -> Result<Vec<usize>> {
        let mut changed = arrived.to_vec();
        for (pair, judgement) in meetings {
            self.remember(pair, judgement)?;
            changed.extend(pair);
        }
        for &agent in arrived {
            let here = self.goal(agent).cloned().unwrap_or_default();
            if self.agents[agent].phase() == 0 {
                self.agents[agent].see(&self.setting.timetable, view_of(&self.setting, agent)?);
                self.notice_phase(agent)?;
            }
            self.decide(agent, here)?;
        }
        for &agent in arrived {
            changed.extend(self.exchange(agent)?);
        }
        for &agent in arrived {
            if let Some(Post { node, awaited, .. }) = self.posts[agent] {
                self.chronicle.record(EventKind::Wait { agent, other: awaited, node });
            }
        }
        self.chronicle.end_moment();
        if !arrived.is_empty()
            && !self.is_over()
            && (0..self.agents.len()).all(|agent| self.goal(agent).is_none())
        {
            return Err(Error::violation("deadlock: every agent that has not stopped waits for another"));
        }
        changed.sort_unstable();
        changed.dedup();
        Ok(changed)
    }

    fn remember(&mut self, pair: [usize; 2], Judgement { walker, notes }: Judgement) -> Result<()> {
        let (agent, other) = (pair[walker], pair[1 - walker]);
        for (side, note) in notes {
            match (&note, self.agents[agent].plan().zip(self.agents[agent].stage())) {
                (Note::Late, _) if !self.agents[other].is_late() => {
                    self.chronicle.record(EventKind::Late { agent: other, other: agent })
                }
                (&Note::Confirmed { phase, .. }, Some((plan, stage))) if side == walker => {
                    if self.setting.options.lemmas {
                        lemmas::confirmation_is_true(&self.setting, [agent, other], &stage.trail)?;
                    }
                    let (stage, trail) = (plan.number(stage.id), stage.trail.clone());
                    self.chronicle.record(EventKind::Confirmation { agent, other, phase, stage, trail });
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
        self.chronicle.notice_import(&self.setting, agent, &self.agents[agent]);
        Ok(())
    }

    /// Lets `agent`, which stands at position `here`, decide until it has somewhere to go or stays.
    fn decide(&mut self, agent: usize, here: UBig) -> Result<()> {
        while self.goal(agent) == Some(&here) {
            let phase = self.agents[agent].phase();
            self.agents[agent].decide()?;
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
                let node = if *at_home { self.setting.home(agent) } else { end };
                self.posts[agent] = Some(Post { node, position: here, awaited });
            }
            Intent::Elect(trail) => {
                self.chronicle.record(EventKind::Verdict { agent, trail: trail.clone() });
                if self.setting.options.lemmas {
                    lemmas::at_verdict(&self.setting, &self.agents, agent)?;
                }
            }
            Intent::Explore | Intent::WalkUntil(_) => {}
        }
        Ok(())
    }

    /// Puts on record that `agent` has begun a phase.
    fn notice_phase(&mut self, agent: usize) -> Result<()> {
        let (setting, program) = (&self.setting, &self.agents[agent]);
        let Some(plan) = program.plan() else { return Ok(()) };
        let (label, stages) = (plan.label().to_string(), plan.stage_count());
        self.chronicle.record(EventKind::Phase { agent, phase: plan.phase(), label, stages });
        self.chronicle.notice_import(setting, agent, program);
        if setting.options.lemmas {
            lemmas::at_start_of_phase(setting, &self.agents, agent)?;
        }
        Ok(())
    }

    /// If `agent` waits, it meets the others that wait at its node. Returns the one that it waited for.
    fn exchange(&mut self, agent: usize) -> Result<Option<usize>> {
        let Some(node) = self.posts[agent].as_ref().map(|post| post.node) else { return Ok(None) };
        let mut present = (0..self.agents.len())
            .filter(|&other| self.posts[other].as_ref().is_some_and(|post| post.node == node));
        let Some((other, notes)) = present.find_map(|other| {
            Some((other, three_phase::exchange([&self.agents[agent], &self.agents[other]])?))
        }) else {
            return Ok(None);
        };
        let (host, guest) = if node == self.setting.home(agent) { (agent, other) } else { (other, agent) };
        self.chronicle.record(EventKind::Exchange { agent: host, other: guest });
        for (note, (agent, from)) in notes.into_iter().zip([(agent, other), (other, agent)]) {
            self.hand_over(note, agent, from)?;
        }
        for agent in [host, guest] {
            if let Some(post) = self.posts[agent].take() {
                self.decide(agent, post.position)?;
            }
        }
        Ok(Some(other))
    }
}
