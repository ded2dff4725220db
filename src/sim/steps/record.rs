//! The record of a run: its events, and what each part of the algorithm cost.

use std::ptr;

use super::MeetingTicks;
use super::world::TickWatcher;
use crate::algorithm::{Action, Activity, Algorithm};
use crate::graph::{Node, Trail};
use crate::{Cost, Event, EventKind};

#[derive(Debug, Clone)]
pub(super) struct StepRecord {
    pub(super) agents: Vec<AgentAccount>,
    /// The moves of each activity, in the order in which they first came up. An agent's moves are
    /// added when it turns to something else, or stops.
    costs: Vec<(Activity, u64)>,
    /// The ticks that have begun.
    pub(super) clock: u64,
    pub(super) moves: u64,
    pub(super) meetings: u64,
    pub(super) moves_before_meeting: Option<u64>,
    /// Kept only for a page.
    pub(super) meeting_ticks: Option<MeetingTicks>,
    pub(super) events: Vec<Event>,
    /// The events of the tick under way.
    pending: Vec<EventKind>,
    trail_bytes: usize,
}

/// One agent's part of the record.
#[derive(Debug, Clone)]
pub(super) struct AgentAccount {
    pub(super) moves: u64,
    pub(super) trail: Trail,
    /// Its activity at its last decision, and its moves when it took that up.
    activity: Activity,
    moves_before_activity: u64,
    /// Its role in its last event, and all that it has begun.
    role: &'static str,
    begun: Vec<Activity>,
    is_waiting: bool,
}

impl StepRecord {
    pub(super) fn new(agents: usize, kept_meetings: usize) -> Self {
        let own = AgentAccount {
            moves: 0,
            trail: Trail::default(),
            activity: Activity::new("", ""),
            moves_before_activity: 0,
            role: "",
            begun: Vec::new(),
            is_waiting: false,
        };
        Self {
            agents: vec![own; agents],
            costs: Vec::new(),
            clock: 0,
            moves: 0,
            meetings: 0,
            moves_before_meeting: None,
            meeting_ticks: (kept_meetings > 0).then(|| MeetingTicks::new(kept_meetings)),
            events: Vec::new(),
            pending: Vec::new(),
            trail_bytes: 0,
        }
    }

    /// Ends a tick. Returns whether it had an event.
    #[inline]
    pub(super) fn end_tick(&mut self) -> bool {
        let has_events = !self.pending.is_empty();
        if has_events {
            self.add_pending_events();
        }
        has_events
    }

    #[cold]
    fn add_pending_events(&mut self) {
        let moment = self.events.last().map_or(0, |last| last.moment + 1);
        self.events
            .extend(self.pending.drain(..).map(|kind| Event { moment, kind }));
    }

    /// The activities that have cost moves so far.
    pub(super) fn costs(&self) -> Vec<Cost> {
        let mut costs = Vec::new();
        for &(activity, mut moves) in &self.costs {
            for own in self.agents.iter().filter(|own| own.activity == activity) {
                moves += own.moves - own.moves_before_activity;
            }
            if moves > 0 {
                let moves = moves.into();
                costs.push(Cost { activity, moves });
            }
        }
        costs
    }

    pub(super) fn memory(&self) -> usize {
        self.events.capacity() * size_of::<Event>() + self.trail_bytes
    }

    /// It is an event if the agent's role is new, or it has not done this before.
    fn note_activity(&mut self, agent: usize, activity: Activity) {
        let own = &mut self.agents[agent];
        let is_new = !own.begun.contains(&activity);
        if is_new {
            own.begun.push(activity);
            if self.costs.iter().all(|&(known, _)| known != activity) {
                self.costs.push((activity, 0));
            }
        }
        if is_new || own.role != activity.role {
            self.pending.push(EventKind::Activity {
                agent,
                role: activity.role,
                task: activity.task,
            });
        }
        own.role = activity.role;
    }

    /// Records a decision that may differ from the agent's last.
    #[cold]
    fn note_decision(&mut self, agent: usize, activity: Activity, node: Node, action: &Action) {
        self.note_activity(agent, activity);
        let own = &mut self.agents[agent];
        for (known, moves) in &mut self.costs {
            if *known == own.activity {
                *moves += own.moves - own.moves_before_activity;
            }
        }
        own.activity = activity;
        own.moves_before_activity = own.moves;
        let was_waiting = std::mem::replace(&mut own.is_waiting, *action == Action::Wait);
        match action {
            Action::Go(_) if was_waiting => self.pending.push(EventKind::Resume { agent }),
            Action::Wait if !was_waiting => self.pending.push(EventKind::Pause { agent, node }),
            Action::Go(_) | Action::Wait | Action::Fail(_) => {}
            Action::Elect(trail) => {
                self.trail_bytes += size_of_val(trail.steps());
                own.trail = trail.clone();
                self.pending.push(EventKind::Verdict {
                    agent,
                    trail: trail.clone(),
                });
            }
        }
    }
}

impl<A: Algorithm> TickWatcher<A> for StepRecord {
    #[inline]
    fn arrived(&mut self, agent: usize) {
        self.agents[agent].moves += 1;
        self.moves += 1;
    }

    #[inline]
    fn met(&mut self) {
        self.meetings += 1;
        self.moves_before_meeting.get_or_insert(self.moves);
        if let Some(ticks) = &mut self.meeting_ticks {
            ticks.add(self.clock);
        }
    }

    fn changed(&mut self, agent: usize, memory: &A) {
        if memory.activity().role != self.agents[agent].role {
            self.note_activity(agent, memory.activity());
        }
    }

    #[inline(always)]
    fn decided(&mut self, agent: usize, memory: &A, node: Node, action: &Action) {
        let own = &self.agents[agent];
        let activity = memory.activity();
        let goes_on = match action {
            Action::Go(_) => !own.is_waiting,
            Action::Wait => own.is_waiting,
            Action::Elect(_) | Action::Fail(_) => false,
        };
        let is_same = is_same_word(own.activity.task, activity.task)
            && is_same_word(own.activity.role, activity.role)
            && is_same_word(own.role, activity.role);
        if !(goes_on && is_same) {
            self.note_decision(agent, activity, node, action);
        }
    }
}

/// This runs for every move, and equal words nearly always have one address.
#[inline(always)]
fn is_same_word(one: &str, other: &str) -> bool {
    ptr::eq(one, other) || one == other
}
