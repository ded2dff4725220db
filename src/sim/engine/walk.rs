//! The engine that takes every half-edge.
//!
//! It moves agents over the real graph by the ports that they choose, and finds every meeting from
//! where they are. They work out their views from the degrees and ports on the way. It knows
//! nothing of tunnels, so it is an independent check of `leap`.

use dashu_int::UBig;

use super::body::Body;
use super::{Pace, meetings};
use crate::adversary::Place;
use crate::algorithm::three_phase::{Plan, StageId};
use crate::sim::setting::Setting;
use crate::sim::world::World;
use crate::sim::{Count, lemmas};
use crate::{Error, Result};

/// Progress is reported when the clock is a multiple of this.
const REPORT_EVERY: u64 = 1 << 20;
/// Positions are in half-edges and must fit a machine word.
const MAX_MOVES: u64 = 1 << 62;
/// Each agent remembers its view to a depth of three times the bound.
const MAX_BOUND: u64 = 100_000;

#[derive(Debug, Clone)]
pub(in crate::sim) struct Walk {
    pub(super) clock: u64,
    bodies: Vec<Body>,
    itineraries: Vec<Itinerary>,
    /// How many times two agents have been together at the end of a tick in which one of them
    /// moved.
    pub(super) meetings: u64,
}

/// Where an agent is in its phase.
#[derive(Debug, Clone)]
struct Itinerary {
    phase: u8,
    /// The stages of this phase that have not begun, the next one last.
    stages: Vec<StageId>,
    /// Where this stage ends, by the agent's own arithmetic.
    stage_end: u64,
    /// The nearer of that and its goal.
    checkpoint: u64,
    /// How far it is known to walk.
    foreseen: UBig,
}

impl Itinerary {
    /// That of `agent` in Initialization.
    fn new(world: &World, agent: usize) -> Result<Self> {
        let Setting {
            timetable,
            occupied,
            ..
        } = &*world.setting;
        let class = world.setting.class(agent);
        Ok(Self {
            phase: 0,
            stages: Vec::new(),
            stage_end: saturated(timetable.initialization(class)),
            checkpoint: 0,
            foreseen: timetable.min_length(class, occupied, world.budget())?,
        })
    }
}

impl Walk {
    pub(super) fn new(world: &mut World) -> Result<Self> {
        let setting = &world.setting;
        let bound = setting.config.bound();
        if bound > MAX_BOUND {
            return Err(Error::limit(format!(
                "the bound {bound} is past the walk engine's limit of {MAX_BOUND}; use --engine \
                 leap, or lower --bound"
            )));
        }
        let mut walk = Self {
            clock: 0,
            bodies: Vec::new(),
            itineraries: Vec::new(),
            meetings: 0,
        };
        for agent in 0..world.agents.len() {
            walk.itineraries.push(Itinerary::new(world, agent)?);
            // One agent's route may be enough for a refusal, and too long to keep for each.
            if walk.itineraries[agent].foreseen > UBig::from(2 * MAX_MOVES) {
                break;
            }
        }
        walk.check_limit(world)?;
        for &home in setting.config.homes() {
            walk.bodies.push(Body::new(setting.graph(), home, bound));
        }
        for agent in 0..walk.bodies.len() {
            walk.begin_next_stage(world, agent)?;
        }
        Ok(walk)
    }

    pub(super) fn position(&self, agent: usize) -> u64 {
        self.bodies[agent].walked()
    }

    pub(super) fn place(&self, agent: usize) -> Place {
        let body = &self.bodies[agent];
        match body.edge() {
            Some(edge) => Place::Edge(edge),
            None => Place::Node(body.place),
        }
    }

    pub(super) fn advance(
        &mut self,
        world: &mut World,
        pace: &Pace,
        ticks: Option<&UBig>,
    ) -> Result<bool> {
        let top = u64::from(pace.top);
        for (body, &speed) in self.bodies.iter_mut().zip(&pace.speeds) {
            body.set_speed(speed.into(), top, self.clock);
        }
        let stop = self.clock.saturating_add(ticks.map_or(u64::MAX, saturated));
        while self.clock < stop {
            let next_report = (self.clock + 1).next_multiple_of(REPORT_EVERY);
            let until_stop = stop.min(next_report) - self.clock;
            let ticks = until_stop.min(self.ticks_until_checkpoint(&world.setting, top)?);
            // The last of those ticks, or an earlier one with a meeting to judge, is ended in full.
            let quiet = meetings::quiet_ticks(&self.bodies, world, top, ticks - 1)?;
            for body in &mut self.bodies {
                body.pass(quiet.ticks, top);
                body.pass(1, top);
            }
            self.clock += quiet.ticks;
            self.meetings += quiet.meetings;
            if self.end_tick(world)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The ticks until the first agent reaches its checkpoint, or the end of what is laid out.
    fn ticks_until_checkpoint(&mut self, setting: &Setting, top: u64) -> Result<u64> {
        let mut soonest = u64::MAX;
        for (agent, body) in self.bodies.iter_mut().enumerate() {
            let checkpoint = self.itineraries[agent].checkpoint;
            let Some(ticks) = body.ticks_until(checkpoint, top, setting.graph()) else {
                let what = "has a route that does not fit the graph or its own reckoning";
                return Err(setting.violation(agent, what));
            };
            soonest = soonest.min(ticks);
        }
        Ok(soonest)
    }

    pub(super) fn retreat(&mut self, world: &mut World, agents: &[usize]) -> Result<bool> {
        for (agent, body) in self.bodies.iter_mut().enumerate() {
            if agents.contains(&agent) {
                body.retreat();
            } else {
                body.stay();
            }
        }
        self.end_tick(world)
    }

    /// Ends a tick in which a stage may have ended or a meeting may have mattered. Says whether
    /// something happened.
    fn end_tick(&mut self, world: &mut World) -> Result<bool> {
        world.budget().check_cancelled()?;
        let (count, meetings) = meetings::judge_last_tick(&self.bodies, world);
        self.meetings += count;
        self.clock += 1;
        if self.clock.is_multiple_of(REPORT_EVERY) {
            let done = self.bodies.iter().map(|body| body.walked() / 2).sum();
            let total = saturated(&self.foreseen_moves());
            let progress = &world.setting.options.progress;
            progress.report("moves, of those foreseen so far", done, Some(total));
        }
        let mut arrived = Vec::new();
        for (agent, body) in self.bodies.iter_mut().enumerate() {
            if !body.has_moved() {
                continue;
            }
            if body.walked() == self.itineraries[agent].stage_end {
                check_end_of_stage(&world.setting, agent, body)?;
            }
            if world.goal(agent).map(saturated) == Some(body.walked()) {
                arrived.push(agent);
            }
        }
        let changed = world.end_tick(meetings, &arrived, &mut self.bodies)?;
        for agent in 0..self.bodies.len() {
            self.begin_next_stage(world, agent)?;
        }
        Ok(!changed.is_empty())
    }

    /// Sets `agent` on its next phase and stage, if it is through with the last.
    fn begin_next_stage(&mut self, world: &mut World, agent: usize) -> Result<()> {
        if let Some(plan) = world.agents[agent].plan()
            && plan.phase() != self.itineraries[agent].phase
        {
            self.begin_phase(world, agent, plan)?;
        }
        let body = &mut self.bodies[agent];
        let itinerary = &mut self.itineraries[agent];
        if body.walked() == itinerary.stage_end
            && let Some(id) = itinerary.stages.pop()
            && let Some(stage) = world.agents[agent].enter_stage(id)
        {
            itinerary.stage_end = saturated(&stage.end);
            body.walker.begin_stage();
        }
        let goal = world.goal(agent).map_or(u64::MAX, saturated);
        itinerary.checkpoint = goal.min(itinerary.stage_end);
        world.count_engine(agent, size_of::<Itinerary>() + body.bytes())
    }

    fn begin_phase(&mut self, world: &World, agent: usize, plan: &Plan) -> Result<()> {
        let itinerary = &mut self.itineraries[agent];
        itinerary.phase = plan.phase();
        itinerary.foreseen = plan.end().max(&itinerary.foreseen).clone();
        // Only a route within the limit is written out.
        self.check_limit(world)?;
        self.bodies[agent].walker.begin_phase(plan);
        let stages = &mut self.itineraries[agent].stages;
        *stages = plan.stage_ids().collect();
        stages.reverse();
        Ok(())
    }

    fn foreseen_moves(&self) -> UBig {
        let lengths = self.itineraries.iter().map(|itinerary| &itinerary.foreseen);
        lengths.sum::<UBig>() >> 1
    }

    fn check_limit(&self, world: &World) -> Result<()> {
        let moves = Count(self.foreseen_moves());
        let max = world.setting.options.max_moves.min(MAX_MOVES);
        if moves <= max.into() {
            return Ok(());
        }
        let raise = if moves <= MAX_MOVES.into() {
            ", or raise --max-moves"
        } else {
            ""
        };
        Err(Error::limit_on_moves(format!(
            "the agents would walk at least {} edges, and the limit of the walk engine is {max}; \
             use --engine leap{raise}{}",
            moves.abbreviated(),
            world.setting.or_the_map()
        )))
    }
}

/// Where the arithmetic of `agent` ends a stage, its steps have run out and it is at home.
fn check_end_of_stage(setting: &Setting, agent: usize, body: &mut Body) -> Result<()> {
    let degree = setting.graph().degree(body.place) as u32;
    if body.walker.depart(degree).is_some() {
        return Err(setting.violation(agent, "has a route that is longer than it reckons"));
    }
    if body.place != setting.home(agent) {
        return Err(lemmas::away_from_home(setting, agent));
    }
    Ok(())
}

/// A count as a machine word. One that does not fit is never reached.
fn saturated(count: &UBig) -> u64 {
    u64::try_from(count).unwrap_or(u64::MAX)
}

#[cfg(test)]
mod tests {
    use crate::sim::adversary::{Move, Status};
    use crate::sim::engine::Mover;
    use crate::{Engine, EventKind, Options, Simulation};

    /// Holds agent 0 back until agent 1 waits for it, sets that one down at `node`, and lets both
    /// go on.
    fn exchanges_with_the_host_at(node: u32) -> crate::Result<usize> {
        let config =
            crate::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
        let mut simulation = Simulation::new(
            &config,
            &Options {
                engine: Engine::Walk,
                ..Options::default()
            },
        )?;
        while simulation.scene().status(1) != Status::Waiting {
            simulation.step(&Move::solo(1))?;
        }
        let Mover::Walk(walk) = &mut simulation.mover else {
            unreachable!()
        };
        walk.bodies[1].set_down(node);
        while simulation.scene().can_move(0) {
            simulation.step(&Move::solo(0))?;
        }
        let events = simulation.scene().events().iter();
        Ok(events
            .filter(|event| matches!(event.kind, EventKind::Exchange { .. }))
            .count())
    }

    #[test]
    fn agents_exchange_marks_only_where_they_stand_together() {
        assert_eq!(exchanges_with_the_host_at(2), Ok(1));
        let error = exchanges_with_the_host_at(1).unwrap_err();
        assert!(error.to_string().contains("deadlock"), "{error}");
    }
}
