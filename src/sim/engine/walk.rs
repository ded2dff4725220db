//! The engine that takes every half-edge.
//!
//! It moves agents over the real graph by the ports that they choose, and finds every meeting from
//! where they are. They work out their views from the degrees and ports on the way. It knows
//! nothing of tunnels, so it is an independent check of `leap`.

use dashu_int::UBig;

use super::body::Body;
use super::{Pace, meetings};
use crate::adversary::Place;
use crate::algorithm::three_phase::StageId;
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
    clock: u64,
    bodies: Vec<Body>,
    agendas: Vec<Agenda>,
    /// How many times two agents have been together at the end of a tick in which one of them
    /// moved.
    pub(super) meetings: u64,
}

/// Where an agent is in its phase.
#[derive(Debug, Clone)]
struct Agenda {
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
        let agenda = |agent: usize| {
            Ok(Agenda {
                phase: 0,
                stages: Vec::new(),
                stage_end: word(setting.timetable.initialization(setting.class(agent))),
                checkpoint: 0,
                foreseen: setting.timetable.least_length(
                    setting.class(agent),
                    &setting.occupied,
                    world.budget(),
                )?,
            })
        };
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
            agendas: Vec::new(),
            meetings: 0,
        };
        for agent in 0..world.agents.len() {
            walk.agendas.push(agenda(agent)?);
            // One agent's route may be enough for a refusal, and too long to keep for each.
            if walk.agendas[agent].foreseen > UBig::from(2 * MAX_MOVES) {
                break;
            }
        }
        walk.check_limit(world)?;
        walk.bodies = setting
            .config
            .homes()
            .iter()
            .map(|&home| Body::new(setting.graph(), home, bound))
            .collect();
        (0..walk.bodies.len()).try_for_each(|agent| walk.carry_on(world, agent))?;
        Ok(walk)
    }

    pub(super) fn position(&self, agent: usize) -> u64 {
        self.bodies[agent].walked()
    }

    pub(super) fn place(&self, agent: usize) -> Place {
        self.bodies[agent]
            .edge()
            .map_or(Place::Node(self.bodies[agent].place), Place::Edge)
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
        let stop = self.clock.saturating_add(ticks.map_or(u64::MAX, word));
        while self.clock < stop {
            let mut ticks = stop.min((self.clock + 1).next_multiple_of(REPORT_EVERY)) - self.clock;
            for (agent, (body, agenda)) in self.bodies.iter_mut().zip(&self.agendas).enumerate() {
                let until = body.ticks_until(agenda.checkpoint, top, world.setting.graph());
                ticks = ticks.min(until.ok_or_else(|| {
                    world.setting.violation(
                        agent,
                        "has a route that does not fit the graph or its own reckoning",
                    )
                })?);
            }
            let (quiet, accidental) = meetings::quiet_ticks(&self.bodies, world, top, ticks - 1);
            for body in &mut self.bodies {
                body.pass(quiet, top);
                body.pass(1, top);
            }
            self.clock += quiet;
            self.meetings += accidental;
            if self.end_tick(world)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn retreat(&mut self, world: &mut World, agents: &[usize]) -> Result<bool> {
        for (agent, body) in self.bodies.iter_mut().enumerate() {
            body.retreat(agents.contains(&agent));
        }
        self.end_tick(world)
    }

    /// Ends a tick in which a stage may have ended or a meeting may have mattered.
    fn end_tick(&mut self, world: &mut World) -> Result<bool> {
        let (count, meetings) = meetings::judge_last_tick(&self.bodies, world);
        self.meetings += count;
        self.clock += 1;
        if self.clock.is_multiple_of(REPORT_EVERY) {
            let done = self.bodies.iter().map(|body| body.walked() / 2).sum();
            world.setting.options.progress.report(
                "moves, of those foreseen so far",
                done,
                Some(word(&self.foreseen_moves())),
            );
        }
        let graph = world.setting.graph();
        let mut arrived = Vec::new();
        for (agent, body) in self
            .bodies
            .iter_mut()
            .enumerate()
            .filter(|(_, body)| body.has_moved())
        {
            if body.walked() == self.agendas[agent].stage_end {
                if body
                    .walker
                    .depart(graph.degree(body.place) as u32)
                    .is_some()
                {
                    return Err(world
                        .setting
                        .violation(agent, "has a route that is longer than it reckons"));
                } else if body.place != world.setting.home(agent) {
                    return Err(lemmas::away_from_home(&world.setting, agent));
                }
            }
            if world.goal(agent).map(word) == Some(body.walked()) {
                arrived.push(agent);
            }
        }
        let changed = world.conclude(meetings, &arrived, &mut self.bodies)?;
        (0..self.bodies.len()).try_for_each(|agent| self.carry_on(world, agent))?;
        Ok(!changed.is_empty())
    }

    /// Sets `agent` on its next phase and stage, if it is through with the last.
    fn carry_on(&mut self, world: &mut World, agent: usize) -> Result<()> {
        let agenda = &mut self.agendas[agent];
        if let Some(plan) = world.agents[agent]
            .plan()
            .filter(|plan| plan.phase() != agenda.phase)
        {
            agenda.phase = plan.phase();
            agenda.foreseen = plan.end().max(&agenda.foreseen).clone();
            self.check_limit(world)?;
            self.bodies[agent].walker.begin_phase(plan);
            self.agendas[agent].stages = plan.stage_ids().collect();
            self.agendas[agent].stages.reverse();
        }
        let (body, agenda) = (&mut self.bodies[agent], &mut self.agendas[agent]);
        if body.walked() == agenda.stage_end
            && let Some(stage) = agenda
                .stages
                .pop()
                .and_then(|id| world.agents[agent].attend(id))
        {
            agenda.stage_end = word(&stage.end);
            body.walker.begin_stage();
        }
        agenda.checkpoint = world
            .goal(agent)
            .map_or(u64::MAX, word)
            .min(agenda.stage_end);
        world.count_engine(agent, size_of::<Agenda>() + body.bytes())
    }

    fn foreseen_moves(&self) -> UBig {
        self.agendas
            .iter()
            .map(|agenda| &agenda.foreseen)
            .sum::<UBig>()
            >> 1
    }

    fn check_limit(&self, world: &World) -> Result<()> {
        let (moves, most) = (
            Count(self.foreseen_moves()),
            world.setting.options.max_moves.min(MAX_MOVES),
        );
        if moves <= most.into() {
            return Ok(());
        }
        let raise = if moves <= MAX_MOVES.into() {
            ", or raise --max-moves"
        } else {
            ""
        };
        Err(Error::limit(format!(
            "the agents would walk at least {} edges, and the limit of the walk engine is {most}; \
             use --engine leap{raise}{}",
            moves.abbreviated(),
            world.setting.or_the_map()
        )))
    }
}

/// A count as a machine word. One that does not fit is never reached.
fn word(count: &UBig) -> u64 {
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
