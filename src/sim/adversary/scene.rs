//! What an adversary sees.

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::Place;
use crate::algorithm::three_phase::{Intent, Knowledge};
use crate::algorithm::{Activity, AlgorithmName};
use crate::sim::steps::StepScene;
use crate::{Configuration, Count, Edge, Event, Simulation};

/// A run between two moves, under any algorithm. An agent is an index below [`Scene::agent_count`].
#[derive(Debug, Clone, Copy)]
pub struct Scene<'a>(Source<'a>);

#[derive(Debug, Clone, Copy)]
enum Source<'a> {
    Phases(&'a Simulation),
    Steps(&'a dyn StepScene),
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
        Self(Source::Phases(simulation))
    }

    pub(in crate::sim) fn of_steps(run: &'a dyn StepScene) -> Self {
        Self(Source::Steps(run))
    }

    /// The run, if it is on the step engine.
    pub(super) fn steps(self) -> Option<&'a dyn StepScene> {
        match self.0 {
            Source::Phases(_) => None,
            Source::Steps(run) => Some(run),
        }
    }

    /// The real graph and the placement.
    pub fn configuration(self) -> &'a Configuration {
        match self.0 {
            Source::Phases(simulation) => &simulation.world.setting.config,
            Source::Steps(run) => run.configuration(),
        }
    }

    /// The name of the algorithm that the agents run.
    pub fn algorithm(self) -> &'a str {
        self.steps()
            .map_or(AlgorithmName::ThreePhase.as_str(), StepScene::algorithm)
    }

    /// The seed that the agents share. The three phases have none.
    pub fn seed(self) -> Option<u64> {
        self.steps().map(StepScene::seed)
    }

    /// What the agents know: [`Knowledge::Bound`] or [`Knowledge::Map`].
    pub fn knowledge(self) -> Knowledge {
        match self.0 {
            Source::Phases(simulation) => simulation.world.setting.timetable.atlas().knowledge(),
            Source::Steps(_) => Knowledge::Bound,
        }
    }

    /// Whether agents may wait for each other. Only the three phases can be told not to.
    pub fn agents_wait(self) -> bool {
        match self.0 {
            Source::Phases(simulation) => simulation.world.setting.options.wait,
            Source::Steps(_) => true,
        }
    }

    /// The number of agents.
    pub fn agent_count(self) -> usize {
        self.configuration().homes().len()
    }

    /// How many moves have been made.
    pub fn turn(self) -> u64 {
        match self.0 {
            Source::Phases(simulation) => simulation.turns,
            Source::Steps(run) => run.turn(),
        }
    }

    /// All events so far.
    pub fn events(self) -> &'a [Event] {
        match self.0 {
            Source::Phases(simulation) => &simulation.world.chronicle.events,
            Source::Steps(run) => run.events(),
        }
    }

    /// Whether `agent` is ready, waits, or is done.
    #[inline]
    pub fn status(self, agent: usize) -> Status {
        match self.0 {
            Source::Phases(simulation) => match simulation.world.agents[agent].intent() {
                Intent::Explore | Intent::WalkUntil(_) => Status::Ready,
                Intent::Wait { .. } => Status::Waiting,
                Intent::Elect(_) => Status::Done,
            },
            Source::Steps(run) => run.body(agent).status(),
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
            Source::Phases(simulation) => simulation.world.agents[agent].phase(),
            Source::Steps(_) => 0,
        }
    }

    /// What `agent` says that it is doing. Under the three phases, ask for its
    /// [phase](Self::phase).
    pub fn activity(self, agent: usize) -> Option<Activity> {
        self.steps().map(|run| run.activity(agent))
    }

    /// The half-edges that `agent` has walked: even at a node, odd inside an edge.
    pub fn position(self, agent: usize) -> Count {
        match self.0 {
            Source::Phases(simulation) => Count(simulation.mover.position(agent)),
            Source::Steps(run) => {
                (2 * run.moves(agent) + u64::from(run.body(agent).is_inside_edge)).into()
            }
        }
    }

    /// Where `agent` stands. Under the `leap` engine that is found from its route's grammar, and is
    /// `None` if the grammars would take over 64 MiB, or the table of Initialization would.
    pub fn place(self, agent: usize) -> Option<Place> {
        let simulation = match self.0 {
            Source::Phases(simulation) => simulation,
            Source::Steps(run) => return Some(run.body(agent).place()),
        };
        simulation
            .mover
            .place(agent)
            .or_else(|| match self.look_back(agent, 1)?[..] {
                [edge] if self.is_inside_edge(agent) => Some(Place::Edge(edge)),
                [edge] => Some(Place::Node(edge.to)),
                _ => Some(Place::Node(self.configuration().homes()[agent])),
            })
    }

    /// The last edges that `agent` has set out on, at most `limit` and in walking order. If it is
    /// inside an edge, that is the last. Only the three phases have them, within the limit of
    /// [`Self::place`].
    pub fn look_back(self, agent: usize, limit: usize) -> Option<Vec<Edge>> {
        let Source::Phases(Simulation { world, mover, .. }) = self.0 else {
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
            Source::Phases(Simulation { world, mover, .. }) => Count(
                world
                    .goal(agent)
                    .map(|goal| goal - mover.position(agent))
                    .unwrap_or_default(),
            ),
            Source::Steps(_) if !self.can_move(agent) => 0.into(),
            Source::Steps(run) => if run.body(agent).is_inside_edge { 1 } else { 2 }.into(),
        }
    }

    /// The next edges of `agent` if it meets nobody, found on a copy of it: at most `limit`,
    /// beginning with the one that it is bound to. They end where it would stay, or find an agent
    /// that stays. `None` under the three phases.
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
