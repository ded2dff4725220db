//! The engine that takes every half-edge.
//!
//! It moves agents over the real graph by the ports that they choose, and finds every meeting from
//! where they are. It knows nothing of tunnels, so it is an independent check of `leap`.

use dashu_int::UBig;

use super::Pace;
use crate::agent::{Meeting, StageId, Walker};
use crate::graph::{End, Node, PortGraph};
use crate::sim::world::{Judged, World};
use crate::sim::{Count, lemmas};
use crate::{Error, Result};

/// Progress is reported when the clock is a multiple of this.
const REPORT_EVERY: u64 = 1 << 20;
/// Positions are in half-edges and must fit a machine word.
const MOST_MOVES: u64 = 1 << 62;

#[derive(Debug, Clone)]
pub(in crate::sim) struct Walk {
    clock: u64,
    bodies: Vec<Body>,
    /// How many times two agents have been together at the end of a tick in which one of them moved.
    pub(super) meetings: u64,
}

/// An agent in the real graph.
#[derive(Debug, Clone)]
struct Body {
    walker: Walker,
    walked: u64,
    /// The node that it is at or last left.
    node: Node,
    /// The edge that it has set out on: its far end and the place of its midpoint.
    edge: Option<(End, usize)>,
    /// Where it is, and was before this tick: a node, or past the nodes an edge's midpoint.
    place: usize,
    previous: usize,
    speed: u64,
    /// It moves in a tick in which this passes the top speed.
    credit: u64,
    phase: u8,
    /// The stages of this phase that have not begun, the next one last.
    stages: Vec<StageId>,
    /// Where by its own reckoning this stage ends.
    stage_end: u64,
    /// The nearer of that and its goal.
    checkpoint: u64,
    /// How far it is known to walk.
    foreseen: UBig,
}

impl Walk {
    pub(super) fn new(world: &mut World) -> Result<Self> {
        let setting = &world.setting;
        let body = |agent: usize| Body {
            walker: Walker::new(setting.config.bound()),
            walked: 0,
            node: setting.home(agent),
            edge: None,
            place: setting.home(agent) as usize,
            previous: setting.home(agent) as usize,
            speed: 0,
            credit: 0,
            phase: 0,
            stages: Vec::new(),
            stage_end: word(setting.timetable.initialization(setting.class(agent))),
            checkpoint: 0,
            foreseen: setting.timetable.least_length(setting.class(agent), &setting.occupied),
        };
        let mut walk = Self { clock: 0, bodies: (0..world.agents.len()).map(body).collect(), meetings: 0 };
        walk.check_limit(world)?;
        (0..walk.bodies.len()).try_for_each(|agent| walk.carry_on(world, agent))?;
        Ok(walk)
    }

    pub(super) fn position(&self, agent: usize) -> u64 {
        self.bodies[agent].walked
    }

    pub(super) fn advance(&mut self, world: &mut World, pace: &Pace, ticks: Option<&UBig>) -> Result<bool> {
        let top = u64::from(pace.top);
        for (body, &speed) in self.bodies.iter_mut().zip(&pace.speeds) {
            body.speed = speed.into();
            body.credit = self.clock % top * body.speed % top;
        }
        let setting = world.setting.clone();
        let graph = setting.graph();
        for _ in 0..ticks.map_or(u64::MAX, word) {
            let mut at_checkpoint = false;
            for (agent, body) in self.bodies.iter_mut().enumerate() {
                body.previous = body.place;
                body.credit += body.speed;
                if body.credit >= top {
                    body.credit -= top;
                    body.go_half_an_edge(graph).ok_or_else(|| {
                        setting
                            .violation(agent, "has a route that does not fit the graph or its own reckoning")
                    })?;
                    at_checkpoint |= body.walked == body.checkpoint;
                }
            }
            let meetings = self.end_tick(world);
            if (at_checkpoint || !meetings.is_empty()) && self.conclude(world, meetings)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn retreat(&mut self, world: &mut World, agents: &[usize]) -> Result<bool> {
        for (agent, body) in self.bodies.iter_mut().enumerate() {
            body.previous = body.place;
            if agents.contains(&agent) {
                body.walked -= 1;
                body.place = body.node as usize;
            }
        }
        let meetings = self.end_tick(world);
        self.conclude(world, meetings)
    }

    /// Finds all meetings of the tick from places alone, and returns those that matter to the agents.
    #[inline]
    fn end_tick(&mut self, world: &World) -> Vec<Judged> {
        self.clock += 1;
        if self.clock.is_multiple_of(REPORT_EVERY) {
            let done = self.bodies.iter().map(|body| body.walked / 2).sum();
            world.setting.options.progress.report(
                "moves of those foreseen",
                done,
                Some(word(&self.foreseen_moves())),
            );
        }
        let mut judged = Vec::new();
        for (first, a) in self.bodies.iter().enumerate() {
            for (second, b) in self.bodies.iter().enumerate().skip(first + 1) {
                let walked = if a.place == b.place && (a.place != a.previous || b.place != b.previous) {
                    [a.walked, b.walked]
                } else if a.place == b.previous && b.place == a.previous && a.place != b.place {
                    // They passed each other, and both count as being at the edge's midpoint.
                    [(a.walked - 1) | 1, (b.walked - 1) | 1]
                } else {
                    continue;
                };
                self.meetings += 1;
                let between = || a.walker.trail_to_home_of(&b.walker, a.node != b.node);
                let meeting = Meeting { walked: [&walked[0].into(), &walked[1].into()], between: &between };
                judged.extend(world.meet([first, second], &meeting));
            }
        }
        judged
    }

    /// Ends a tick in which a stage may have ended or a meeting mattered.
    #[cold]
    fn conclude(&mut self, world: &mut World, meetings: Vec<Judged>) -> Result<bool> {
        let graph = world.setting.graph();
        let mut arrived = Vec::new();
        for (agent, body) in
            self.bodies.iter_mut().enumerate().filter(|(_, body)| body.place != body.previous)
        {
            if body.walked == body.stage_end {
                if body.walker.depart(graph.degree(body.node) as u32).is_some() {
                    return Err(world.setting.violation(agent, "has a route that is longer than it reckons"));
                } else if body.place != world.setting.home(agent) as usize {
                    return Err(lemmas::away_from_home(&world.setting, agent));
                }
            }
            if world.goal(agent).map(word) == Some(body.walked) {
                arrived.push(agent);
            }
        }
        let happened = !world.conclude(meetings, &arrived)?.is_empty();
        (0..self.bodies.len()).try_for_each(|agent| self.carry_on(world, agent))?;
        Ok(happened)
    }

    /// Sets `agent` on its next phase and stage, if it is through with the last.
    fn carry_on(&mut self, world: &mut World, agent: usize) -> Result<()> {
        if let Some(plan) = world.agents[agent].plan().filter(|plan| plan.phase() != self.bodies[agent].phase)
        {
            let body = &mut self.bodies[agent];
            body.phase = plan.phase();
            body.foreseen = plan.end().max(&body.foreseen).clone();
            self.check_limit(world)?;
            let body = &mut self.bodies[agent];
            body.walker.begin_phase(plan);
            body.stages = plan.stage_ids().collect();
            body.stages.reverse();
        }
        let body = &mut self.bodies[agent];
        if body.walked == body.stage_end
            && let Some(stage) = body.stages.pop().and_then(|id| world.agents[agent].attend(id))
        {
            body.stage_end = word(&stage.end);
            body.walker.begin_stage();
        }
        body.checkpoint = world.goal(agent).map_or(u64::MAX, word).min(body.stage_end);
        Ok(())
    }

    fn foreseen_moves(&self) -> UBig {
        self.bodies.iter().map(|body| &body.foreseen).sum::<UBig>() >> 1
    }

    fn check_limit(&self, world: &World) -> Result<()> {
        let (moves, most) = (Count(self.foreseen_moves()), world.setting.options.max_moves.min(MOST_MOVES));
        if moves <= most.into() {
            return Ok(());
        }
        Err(Error::limit(format!(
            "the agents would walk at least {} edges, and the limit of the walk engine is {most}; use --engine leap, or raise --max-moves",
            moves.abbreviated()
        )))
    }
}

impl Body {
    /// `None` if the agent has no port to leave by.
    #[inline]
    fn go_half_an_edge(&mut self, graph: &PortGraph) -> Option<()> {
        let (far, midpoint) = match self.edge {
            Some(edge) => edge,
            None => {
                let ends = graph.ends(self.node);
                let exit = self.walker.depart(ends.len() as u32)?;
                let far = *ends.get(exit as usize)?;
                let edge = graph.port_index(self.node, exit).min(graph.port_index(far.node, far.port));
                *self.edge.insert((far, graph.node_count() + edge))
            }
        };
        self.walked += 1;
        if self.walked % 2 == 1 {
            self.place = midpoint;
        } else {
            self.walker.arrive(far.port);
            (self.node, self.place, self.edge) = (far.node, far.node as usize, None);
        }
        Some(())
    }
}

/// A count as a machine word. One that does not fit is never reached.
fn word(count: &UBig) -> u64 {
    u64::try_from(count).unwrap_or(u64::MAX)
}
