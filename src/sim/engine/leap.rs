//! The engine that jumps from event to event.
//!
//! An agent in a stage can confirm only the agent whose home is at the end of the stage's trail,
//! and by the paper's tunnel argument the two meet when their positions add up to the tunnel's
//! length. This engine works out that tick and delivers that meeting. The agents judge it.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};

use super::Pace;
use super::tunnels::Tunnels;
use crate::Result;
use crate::algorithm::three_phase::{Meeting, bytes};
use crate::sim::world::{Judged, Presumed, World};

#[derive(Debug, Clone)]
pub(in crate::sim) struct Leap {
    /// The ticks so far.
    clock: UBig,
    pace: Pace,
    runners: Vec<Runner>,
}

#[derive(Debug, Clone, Default)]
struct Runner {
    /// Its position, less the moves that the current pace would have given it since tick 0. Nothing
    /// needs updating while the pace stays.
    offset: IBig,
    /// The phase that `tunnels` goes through.
    phase: u8,
    tunnels: Tunnels,
    /// The agent at the far end of the stage that it attends.
    partner: Option<usize>,
    /// The clock when, at this pace, it next meets its partner or reaches its goal.
    due: Option<UBig>,
}

impl Runner {
    /// Its memory. An offset is at most the clock, and a change of pace may make it due that far
    /// ahead.
    fn bytes(&self, clock: &UBig) -> usize {
        let due = self
            .due
            .as_ref()
            .map_or(0, bytes::number)
            .max(bytes::number(clock));
        size_of::<Self>() + bytes::number(clock) + due + self.tunnels.bytes()
    }
}

/// What two agents, the first of them in its stage, make of having `walked` its tunnel.
fn deliver(world: &World, [agent, partner]: [usize; 2], walked: &[UBig; 2]) -> Option<Judged> {
    // Both routes are closed up to the stage's trail, so that is what their memories reduce to.
    let trail = &world.agents[agent].stage()?.trail;
    if agent < partner {
        world.meet(
            [agent, partner],
            &Meeting {
                walked: [&walked[0], &walked[1]],
                between: trail,
            },
        )
    } else {
        world.meet(
            [partner, agent],
            &Meeting {
                walked: [&walked[1], &walked[0]],
                between: &trail.reversed(),
            },
        )
    }
}

impl Leap {
    pub(super) fn new(world: &World) -> Self {
        let agents = world.agents.len();
        Self {
            clock: UBig::ZERO,
            pace: Pace::still(agents),
            runners: vec![Runner::default(); agents],
        }
    }

    pub(super) fn position(&self, agent: usize) -> UBig {
        (self.pace.moves(agent, &self.clock) + &self.runners[agent].offset)
            .into_parts()
            .1
    }

    pub(super) fn advance(
        &mut self,
        world: &mut World,
        pace: Pace,
        ticks: Option<&UBig>,
    ) -> Result<bool> {
        self.change_pace(world, pace)?;
        let stop = ticks.map(|ticks| ticks + &self.clock);
        loop {
            let (mut next, mut due) = (stop.as_ref(), Vec::new());
            for (agent, tick) in self
                .runners
                .iter()
                .enumerate()
                .filter_map(|(agent, runner)| Some((agent, runner.due.as_ref()?)))
            {
                match next.map(|next| tick.cmp(next)) {
                    Some(std::cmp::Ordering::Greater) => {}
                    Some(std::cmp::Ordering::Equal) => due.push(agent),
                    _ => {
                        next = Some(tick);
                        due.clear();
                        due.push(agent);
                    }
                }
            }
            let Some(next) = next else { return Ok(false) };
            self.clock.clone_from(next);
            let happened = self.tick(world, &due)?;
            if happened || stop.as_ref() == Some(&self.clock) {
                return Ok(happened);
            }
        }
    }

    /// Going back only passes again through meetings that the agents have judged already.
    pub(super) fn retreat(&mut self, world: &mut World, agents: &[usize]) -> Result<()> {
        self.change_pace(world, Pace::still(self.runners.len()))?;
        self.clock += 1u8;
        for &agent in agents {
            self.runners[agent].offset -= 1u8;
        }
        Ok(())
    }

    fn change_pace(&mut self, world: &mut World, pace: Pace) -> Result<()> {
        if pace.speeds == self.pace.speeds {
            return Ok(());
        }
        let changed: Vec<bool> = (0..self.runners.len())
            .map(|agent| !pace.agrees(&self.pace, agent))
            .collect();
        for (agent, runner) in self
            .runners
            .iter_mut()
            .enumerate()
            .filter(|&(agent, _)| changed[agent])
        {
            runner.offset += self.pace.moves(agent, &self.clock);
            runner.offset -= pace.moves(agent, &self.clock);
            world.count_engine(agent, runner.bytes(&self.clock))?;
        }
        self.pace = pace;
        for agent in 0..self.runners.len() {
            if changed[agent]
                || self.runners[agent]
                    .partner
                    .is_some_and(|partner| changed[partner])
            {
                self.schedule(world, agent);
            }
        }
        Ok(())
    }

    /// Ends the tick at which these agents are `due`.
    fn tick(&mut self, world: &mut World, due: &[usize]) -> Result<bool> {
        let (mut meetings, mut through, mut arrived) = (Vec::new(), Vec::new(), Vec::new());
        for &agent in due {
            let position = self.position(agent);
            if world.goal(agent) == Some(&position) {
                arrived.push(agent);
            }
            if let Some((partner, walked)) = self.tunnel_walked(world, agent, position) {
                through.push(agent);
                meetings.extend(deliver(world, [agent, partner], &walked));
            }
        }
        meetings.sort_by_key(|&(pair, _)| pair);
        meetings.dedup_by_key(|&mut (pair, _)| pair);
        let changed = world.conclude(meetings, &arrived, &mut Presumed)?;
        for &agent in due.iter().chain(
            changed
                .iter()
                .filter(|agent| due.binary_search(agent).is_err()),
        ) {
            let (runner, phase) = (&mut self.runners[agent], world.agents[agent].phase());
            let begins_phase = std::mem::replace(&mut runner.phase, phase) != phase;
            if begins_phase {
                runner.tunnels = Tunnels::default();
            }
            if begins_phase || through.binary_search(&agent).is_ok() {
                self.runners[agent].partner = self.attend_next(world, agent);
            }
            self.schedule(world, agent);
            world.count_engine(agent, self.runners[agent].bytes(&self.clock))?;
        }
        Ok(!changed.is_empty())
    }

    /// If `agent` and its partner have now walked their tunnel's length: the partner, and where
    /// they met.
    fn tunnel_walked(
        &self,
        world: &World,
        agent: usize,
        position: UBig,
    ) -> Option<(usize, [UBig; 2])> {
        let (partner, stage) = (self.runners[agent].partner?, world.agents[agent].stage()?);
        let mut walked = [position, self.position(partner)];
        match (&walked[0] + &walked[1]).cmp(&stage.tunnel) {
            std::cmp::Ordering::Less => return None,
            std::cmp::Ordering::Equal => {}
            // They passed each other within the tick, and both count as being at the edge's
            // midpoint.
            std::cmp::Ordering::Greater => {
                let at_node = if walked[0].bit(0) { 1 } else { 0 };
                walked[at_node] -= 1u8;
            }
        }
        Some((partner, walked))
    }

    /// Turns `agent` to its next stage whose tunnel is still ahead, and returns its partner there.
    fn attend_next(&mut self, world: &mut World, agent: usize) -> Option<usize> {
        let plan = world.agents[agent].plan()?.clone();
        let position = self.position(agent);
        loop {
            let (id, partner) = self.runners[agent].tunnels.next(world, agent, &plan)?;
            if self.position(partner) + &position < world.agents[agent].attend(id)?.tunnel {
                return Some(partner);
            }
        }
    }

    /// Works out when `agent` is next due.
    fn schedule(&mut self, world: &World, agent: usize) {
        let (runner, speed) = (&self.runners[agent], self.pace.speeds[agent]);
        let arrival = world.goal(agent).filter(|_| speed > 0).and_then(|goal| {
            self.pace
                .ticks_for([speed, 0], (goal - &runner.offset).into_parts().1)
        });
        let meeting =
            runner
                .partner
                .zip(world.agents[agent].stage())
                .and_then(|(partner, stage)| {
                    let moves = &stage.tunnel - &runner.offset - &self.runners[partner].offset;
                    self.pace
                        .ticks_for([speed, self.pace.speeds[partner]], moves.into_parts().1)
                });
        self.runners[agent].due = arrival.into_iter().chain(meeting).min();
    }
}
