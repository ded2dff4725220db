//! The engine that jumps from event to event.
//!
//! An agent in a stage can confirm only the agent whose home is at the end of the stage's trail,
//! and by the paper's tunnel argument the two meet when their positions add up to the tunnel's
//! length. This engine works out that tick and delivers that meeting. The agents judge it.

use std::cmp::Ordering;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Pace;
use super::tunnels::Tunnels;
use crate::Result;
use crate::algorithm::three_phase::{Meeting, bytes};
use crate::sim::world::{JudgedMeeting, SkippedSteps, World};

#[derive(Debug, Clone)]
pub(in crate::sim) struct Leap {
    /// The ticks so far.
    pub(super) clock: UBig,
    pace: Pace,
    agents: Vec<LeapAgent>,
}

/// What this engine keeps for one agent.
#[derive(Debug, Clone, Default)]
struct LeapAgent {
    /// Its position, less the moves that the current pace would have given it since tick 0. Nothing
    /// needs updating while the pace stays.
    offset: IBig,
    /// The phase that `tunnels` goes through.
    phase: u8,
    tunnels: Tunnels,
    /// The agent at the far end of the stage that it has entered.
    partner: Option<usize>,
    /// The clock when, at this pace, it next meets its partner or reaches its goal.
    due: Option<UBig>,
}

impl LeapAgent {
    /// Its memory. An offset is at most the clock, and a change of pace may make it due that far
    /// ahead.
    fn bytes(&self, clock: &UBig) -> usize {
        let clock = bytes::number(clock);
        let due = self.due.as_ref().map_or(0, bytes::number);
        size_of::<Self>() + clock + due.max(clock) + self.tunnels.bytes()
    }
}

impl Leap {
    pub(super) fn new(world: &World) -> Self {
        let count = world.agents.len();
        Self {
            clock: UBig::ZERO,
            pace: Pace::still(count),
            agents: vec![LeapAgent::default(); count],
        }
    }

    pub(super) fn position(&self, agent: usize) -> UBig {
        (self.pace.moves(agent, &self.clock) + &self.agents[agent].offset).unsigned_abs()
    }

    pub(super) fn advance(
        &mut self,
        world: &mut World,
        pace: Pace,
        ticks: Option<&UBig>,
    ) -> Result<bool> {
        self.change_pace(world, pace)?;
        let stop = ticks.map(|ticks| ticks + &self.clock);
        while let Some(due) = self.jump(stop.as_ref()) {
            if self.end_tick(world, &due)? {
                return Ok(true);
            }
            if stop.as_ref() == Some(&self.clock) {
                break;
            }
        }
        Ok(false)
    }

    /// Sets the clock to the next tick at which somebody is due, or to `stop` if that is sooner.
    /// Returns who is due then, or `None` if there is no such tick.
    fn jump(&mut self, stop: Option<&UBig>) -> Option<Vec<usize>> {
        let mut soonest = stop;
        let mut due = Vec::new();
        for (agent, state) in self.agents.iter().enumerate() {
            let Some(tick) = &state.due else { continue };
            match soonest.map_or(Ordering::Less, |soonest| tick.cmp(soonest)) {
                Ordering::Less => {
                    soonest = Some(tick);
                    due.clear();
                    due.push(agent);
                }
                Ordering::Equal => due.push(agent),
                Ordering::Greater => {}
            }
        }
        self.clock.clone_from(soonest?);
        Some(due)
    }

    /// Nothing happens: going back only passes again through meetings that have been judged.
    pub(super) fn retreat(&mut self, world: &mut World, agents: &[usize]) -> Result<bool> {
        self.change_pace(world, Pace::still(self.agents.len()))?;
        self.clock += 1u8;
        for &agent in agents {
            self.agents[agent].offset -= 1u8;
        }
        Ok(false)
    }

    fn change_pace(&mut self, world: &mut World, pace: Pace) -> Result<()> {
        if pace.speeds == self.pace.speeds {
            return Ok(());
        }
        let mut changed = vec![false; self.agents.len()];
        for (agent, state) in self.agents.iter_mut().enumerate() {
            if !pace.agrees(&self.pace, agent) {
                changed[agent] = true;
                state.offset += self.pace.moves(agent, &self.clock);
                state.offset -= pace.moves(agent, &self.clock);
                world.count_engine(agent, state.bytes(&self.clock))?;
            }
        }
        self.pace = pace;
        for agent in 0..self.agents.len() {
            let partner = self.agents[agent].partner;
            if changed[agent] || partner.is_some_and(|partner| changed[partner]) {
                self.schedule(world, agent);
            }
        }
        Ok(())
    }

    /// Ends the tick at which these agents are `due`. Says whether something happened.
    fn end_tick(&mut self, world: &mut World, due: &[usize]) -> Result<bool> {
        let mut arrived = Vec::new();
        let mut through_tunnel = Vec::new();
        let mut meetings = Vec::new();
        for &agent in due {
            world.budget().check_cancelled()?;
            let position = self.position(agent);
            if world.goal(agent) == Some(&position) {
                arrived.push(agent);
            }
            if let Some(partner) = self.agents[agent].partner
                && let Some(stage) = world.agents[agent].stage()
                && let Some(walked) = meeting_in(&stage.tunnel, [position, self.position(partner)])
            {
                through_tunnel.push(agent);
                // Both routes are closed up to the stage's trail, so that is what their memories
                // reduce to.
                let meeting = Meeting {
                    walked: walked.each_ref(),
                    between: stage.trail.clone(),
                };
                meetings.extend(world.meet([agent, partner], &meeting));
            }
        }
        // Two that are both in the stage have each found the meeting.
        meetings.sort_by_key(JudgedMeeting::pair);
        meetings.dedup_by_key(|meeting| meeting.pair());
        let changed = world.end_tick(meetings, &arrived, &mut SkippedSteps)?;

        let is_not_due = |agent: &&usize| due.binary_search(agent).is_err();
        for &agent in due.iter().chain(changed.iter().filter(is_not_due)) {
            let state = &mut self.agents[agent];
            let phase = world.agents[agent].phase();
            let begins_phase = state.phase != phase;
            if begins_phase {
                state.phase = phase;
                state.tunnels = Tunnels::default();
            }
            if begins_phase || through_tunnel.binary_search(&agent).is_ok() {
                self.agents[agent].partner = self.enter_next_tunnel(world, agent)?;
            }
            self.schedule(world, agent);
            world.count_engine(agent, self.agents[agent].bytes(&self.clock))?;
        }
        Ok(!changed.is_empty())
    }

    /// Turns `agent` to its next stage whose tunnel is still ahead, and returns its partner there.
    fn enter_next_tunnel(&mut self, world: &mut World, agent: usize) -> Result<Option<usize>> {
        let Some(plan) = world.agents[agent].plan().cloned() else {
            return Ok(None);
        };
        let position = self.position(agent);
        while let Some((id, partner)) = self.agents[agent].tunnels.next(world, agent, &plan)? {
            if let Some(stage) = world.agents[agent].enter_stage(id)
                && self.position(partner) + &position < stage.tunnel
            {
                return Ok(Some(partner));
            }
        }
        Ok(None)
    }

    /// Works out when `agent` is next due.
    fn schedule(&mut self, world: &World, agent: usize) {
        let ticks = [self.arrival(world, agent), self.next_meeting(world, agent)];
        self.agents[agent].due = ticks.into_iter().flatten().min();
    }

    /// The tick at which, at this pace, `agent` reaches its goal.
    fn arrival(&self, world: &World, agent: usize) -> Option<UBig> {
        let speed = self.pace.speeds[agent];
        if speed == 0 {
            return None;
        }
        let moves = world.goal(agent)? - &self.agents[agent].offset;
        self.pace.ticks_for([speed, 0], moves.unsigned_abs())
    }

    /// The tick at which, at this pace, `agent` and its partner have walked their tunnel.
    fn next_meeting(&self, world: &World, agent: usize) -> Option<UBig> {
        let partner = self.agents[agent].partner?;
        let tunnel = &world.agents[agent].stage()?.tunnel;
        let moves = tunnel - &self.agents[agent].offset - &self.agents[partner].offset;
        let speeds = [self.pace.speeds[agent], self.pace.speeds[partner]];
        self.pace.ticks_for(speeds, moves.unsigned_abs())
    }
}

/// Where two agents at these positions have met, if they have walked the `tunnel` between them.
fn meeting_in(tunnel: &UBig, [one, other]: [UBig; 2]) -> Option<[UBig; 2]> {
    let is_inside_edge = one.bit(0);
    match (&one + &other).cmp(tunnel) {
        Ordering::Less => None,
        Ordering::Equal => Some([one, other]),
        // They passed each other within the tick, and both count as being at the edge's midpoint.
        Ordering::Greater if is_inside_edge => Some([one, other - 1u8]),
        Ordering::Greater => Some([one - 1u8, other]),
    }
}
