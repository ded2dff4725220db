//! What an adversary sees.

use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::Place;
use crate::algorithm::three_phase::{Intent, Knowledge};
use crate::algorithm::{Activity, AlgorithmName};
use crate::sim::MeetingTicks;
use crate::wording::one_line;
use crate::{Configuration, Count, Edge, Error, Event, EventKind, Progress, Result, Simulation};

/// A run between two moves, under any algorithm. An agent is an index below [`Scene::agent_count`].
#[derive(Debug, Clone, Copy)]
pub struct Scene<'a>(SceneSource<'a>);

#[derive(Debug, Clone, Copy)]
enum SceneSource<'a> {
    Phases(&'a Simulation),
    Steps(&'a dyn StepScene),
}

/// What a [`Scene`] reads of a run on the step engine, whatever its algorithm.
pub(in crate::sim) trait StepScene: Sync {
    fn configuration(&self) -> &Configuration;
    fn algorithm(&self) -> &str;
    fn seed(&self) -> u64;
    fn turn(&self) -> u64;
    fn tick(&self) -> u64;
    fn ticks_of_last_move(&self) -> u64;
    fn events(&self) -> &[Event];
    fn meetings(&self) -> u64;
    fn meeting_ticks(&self) -> Option<&MeetingTicks>;
    fn progress(&self) -> &Progress;
    fn status(&self, agent: usize) -> Status;
    fn place(&self, agent: usize) -> Place;
    fn position(&self, agent: usize) -> u64;
    fn activity(&self, agent: usize) -> Activity;
    fn memory(&self, agent: usize) -> Option<String>;
    fn look_ahead(&self, agent: usize, limit: usize) -> Vec<Edge>;
}

impl fmt::Debug for dyn StepScene + '_ {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a run of {} at turn {}", self.algorithm(), self.turn())
    }
}

/// Whether an agent can be moved.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It has a route to walk.
    Ready,
    /// It waits for another agent.
    Waiting,
    /// It has elected a leader and stopped.
    Done,
}

impl<'a> Scene<'a> {
    pub(in crate::sim) fn of_phases(simulation: &'a Simulation) -> Self {
        Self(SceneSource::Phases(simulation))
    }

    pub(in crate::sim) fn of_steps(run: &'a dyn StepScene) -> Self {
        Self(SceneSource::Steps(run))
    }

    /// The run, if it is on the step engine.
    pub(in crate::sim) fn steps(self) -> Option<&'a dyn StepScene> {
        match self.0 {
            SceneSource::Phases(_) => None,
            SceneSource::Steps(run) => Some(run),
        }
    }

    /// Tells those who work on the run's behalf whether it has been cancelled.
    pub(crate) fn progress(self) -> &'a Progress {
        match self.0 {
            SceneSource::Phases(simulation) => &simulation.world.setting.options.progress,
            SceneSource::Steps(run) => run.progress(),
        }
    }

    /// The real graph and the placement.
    pub fn configuration(self) -> &'a Configuration {
        match self.0 {
            SceneSource::Phases(simulation) => &simulation.world.setting.config,
            SceneSource::Steps(run) => run.configuration(),
        }
    }

    /// The name of the algorithm that the agents run.
    pub fn algorithm(self) -> &'a str {
        match self.0 {
            SceneSource::Phases(_) => AlgorithmName::ThreePhase.as_str(),
            SceneSource::Steps(run) => run.algorithm(),
        }
    }

    /// The seed that the agents share. The three phases have none.
    pub fn seed(self) -> Option<u64> {
        self.steps().map(StepScene::seed)
    }

    /// What the agents know: [`Knowledge::Bound`] or [`Knowledge::Map`].
    pub fn knowledge(self) -> Knowledge {
        match self.0 {
            SceneSource::Phases(simulation) => {
                simulation.world.setting.timetable.atlas().knowledge()
            }
            SceneSource::Steps(_) => Knowledge::Bound,
        }
    }

    /// Whether agents may wait for each other. Only the three phases can be told not to.
    pub fn agents_wait(self) -> bool {
        match self.0 {
            SceneSource::Phases(simulation) => simulation.world.setting.options.wait,
            SceneSource::Steps(_) => true,
        }
    }

    /// Whether the paper's lemmas can end the run.
    pub(super) fn watches_lemmas(self) -> bool {
        match self.0 {
            SceneSource::Phases(simulation) => simulation.world.setting.options.lemmas,
            SceneSource::Steps(_) => false,
        }
    }

    /// The number of agents.
    pub fn agent_count(self) -> usize {
        self.configuration().homes().len()
    }

    /// How many moves have been made.
    pub fn turn(self) -> u64 {
        match self.0 {
            SceneSource::Phases(simulation) => simulation.turns,
            SceneSource::Steps(run) => run.turn(),
        }
    }

    /// How many ticks have been played.
    pub(crate) fn tick(self) -> Count {
        match self.0 {
            SceneSource::Phases(simulation) => Count(simulation.mover.clock()),
            SceneSource::Steps(run) => run.tick().into(),
        }
    }

    /// The same for traces and pictures, which number ticks in 64 bits.
    pub(crate) fn saturating_tick(self) -> u64 {
        self.tick().to_u64().unwrap_or(u64::MAX)
    }

    /// The edges that all agents have finished.
    pub(crate) fn moves(self) -> UBig {
        let agents = 0..self.agent_count();
        agents.map(|agent| self.position(agent).0 >> 1).sum()
    }

    /// When agents have met, if the run's options ask for that.
    pub(crate) fn meeting_ticks(self) -> Option<&'a MeetingTicks> {
        self.steps()?.meeting_ticks()
    }

    /// All events so far.
    pub fn events(self) -> &'a [Event] {
        match self.0 {
            SceneSource::Phases(simulation) => &simulation.world.chronicle.events,
            SceneSource::Steps(run) => run.events(),
        }
    }

    /// For each agent, where its verdict leads, if it has given one that can be walked.
    pub(crate) fn elected(self) -> Vec<Option<u32>> {
        let config = self.configuration();
        let mut ends = vec![None; self.agent_count()];
        for event in self.events() {
            if let EventKind::Verdict { agent, ref trail } = event.kind {
                ends[agent] = config.graph().follow(config.homes()[agent], trail);
            }
        }
        ends
    }

    /// Whether `agent` is ready, waits, or is done.
    #[inline]
    pub fn status(self, agent: usize) -> Status {
        match self.0 {
            SceneSource::Phases(simulation) => match simulation.world.agents[agent].intent() {
                Intent::Explore | Intent::WalkUntil(_) => Status::Ready,
                Intent::Wait { .. } => Status::Waiting,
                Intent::Elect(_) => Status::Done,
            },
            SceneSource::Steps(run) => run.status(agent),
        }
    }

    /// Whether `agent` exists and is [`Status::Ready`].
    #[inline]
    pub fn can_move(self, agent: usize) -> bool {
        agent < self.agent_count() && self.status(agent) == Status::Ready
    }

    /// The agents that can move, in order.
    pub fn movable(self) -> impl Iterator<Item = usize> + 'a {
        (0..self.agent_count()).filter(move |&agent| self.can_move(agent))
    }

    /// The phase of `agent`: 1, 2 or 3, or 0 while it is asleep or in Initialization. It is always
    /// 0 under another algorithm than the paper's.
    pub fn phase(self, agent: usize) -> u8 {
        match self.0 {
            SceneSource::Phases(simulation) => simulation.world.agents[agent].phase(),
            SceneSource::Steps(_) => 0,
        }
    }

    /// What `agent` says that it is doing. Under the three phases, ask for its
    /// [phase](Self::phase).
    pub fn activity(self, agent: usize) -> Option<Activity> {
        self.steps().map(|run| run.activity(agent))
    }

    /// What `agent` [says](crate::Algorithm::describe) of its memory, as one short line.
    pub(crate) fn memory(self, agent: usize) -> Option<String> {
        self.steps()?.memory(agent).map(one_line)
    }

    /// The half-edges that `agent` has walked: even at a node, odd inside an edge.
    pub fn position(self, agent: usize) -> Count {
        match self.0 {
            SceneSource::Phases(simulation) => Count(simulation.mover.position(agent)),
            SceneSource::Steps(run) => run.position(agent).into(),
        }
    }

    /// Where `agent` stands. Under the `leap` engine that is found from its route's grammar, and is
    /// `None` if the grammars would take over 64 MiB, or the table of Initialization would.
    pub fn place(self, agent: usize) -> Option<Place> {
        let simulation = match self.0 {
            SceneSource::Phases(simulation) => simulation,
            SceneSource::Steps(run) => return Some(run.place(agent)),
        };
        if let Some(place) = simulation.mover.place(agent) {
            return Some(place);
        }
        Some(match self.look_back(agent, 1)?[..] {
            [edge] if self.is_inside_edge(agent) => Place::Edge(edge),
            [edge] => Place::Node(edge.to),
            _ => Place::Node(self.configuration().homes()[agent]),
        })
    }

    /// The [place](Self::place) of every agent.
    pub(crate) fn places(self) -> Result<Vec<Place>> {
        let too_long =
            "the routes are too long to find the agents' places; take a smaller configuration";
        let place = |agent: usize| self.place(agent).ok_or_else(|| Error::limit(too_long));
        (0..self.agent_count()).map(place).collect()
    }

    /// The last edges that `agent` has set out on, at most `limit` and in walking order. If it is
    /// inside an edge, that is the last. Only the three phases have them, within the limit of
    /// [`Self::place`].
    pub fn look_back(self, agent: usize, limit: usize) -> Option<Vec<Edge>> {
        let SceneSource::Phases(Simulation { world, mover, .. }) = self.0 else {
            return None;
        };
        let begun: UBig = (mover.position(agent) + 1u8) >> 1;
        let count = usize::try_from(&begun).unwrap_or(usize::MAX).min(limit);
        let plan = world.agents[agent].plan().map(|plan| &**plan);
        (1..=count)
            .rev()
            .map(|back| world.setting.edge_of_route(agent, plan, &begun - back))
            .collect()
    }

    /// Whether `agent` is inside an edge.
    pub fn is_inside_edge(self, agent: usize) -> bool {
        self.position(agent).0.bit(0)
    }

    /// The half-edges that `agent` is bound to walk; 0 if it cannot move. Under the three phases
    /// they take it to the end of its phase or to where it has to wait, and otherwise to the end of
    /// its edge.
    pub fn remaining(self, agent: usize) -> Count {
        match self.0 {
            SceneSource::Phases(Simulation { world, mover, .. }) => match world.goal(agent) {
                Some(goal) => Count(goal - mover.position(agent)),
                None => 0.into(),
            },
            SceneSource::Steps(_) if !self.can_move(agent) => 0.into(),
            SceneSource::Steps(_) if self.is_inside_edge(agent) => 1.into(),
            SceneSource::Steps(_) => 2.into(),
        }
    }

    /// The next edges of `agent` if it meets nobody, found on a copy of it: at most `limit`,
    /// beginning with the one that it is bound to. They end where it would stay or fail, or find
    /// an agent that stays. `None` under the three phases.
    pub fn look_ahead(self, agent: usize, limit: usize) -> Option<Vec<Edge>> {
        self.steps().map(|run| run.look_ahead(agent, limit))
    }

    /// The first agent that can move, going round from `agent`.
    pub(in crate::sim) fn next_movable(self, agent: usize) -> Option<usize> {
        (agent..self.agent_count())
            .chain(0..agent)
            .find(|&agent| self.can_move(agent))
    }
}
