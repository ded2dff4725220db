//! The record of a run: its events, and what each part of the algorithm cost.

use super::world::Watcher;
use crate::algorithm::{Action, Activity, Algorithm};
use crate::graph::{Node, Trail};
use crate::{Event, EventKind};

#[derive(Debug, Clone)]
pub(super) struct Ledger {
    pub(super) accounts: Vec<Account>,
    /// The moves of each activity, in the order in which they first came up.
    pub(super) costs: Vec<(Activity, u64)>,
    pub(super) moves: u64,
    pub(super) meetings: u64,
    pub(super) moves_before_meeting: Option<u64>,
    pub(super) events: Vec<Event>,
    /// The events of the tick under way.
    news: Vec<EventKind>,
    trail_bytes: usize,
}

/// One agent's part of the record.
#[derive(Debug, Clone, Default)]
pub(super) struct Account {
    pub(super) moves: u64,
    pub(super) trail: Trail,
    /// Its activity at its last decision, as an index into the costs, and all that it has begun.
    current: Option<usize>,
    begun: Vec<usize>,
    role: &'static str,
    is_waiting: bool,
}

impl Ledger {
    pub(super) fn new(agents: usize) -> Self {
        Self {
            accounts: vec![Account::default(); agents],
            costs: Vec::new(),
            moves: 0,
            meetings: 0,
            moves_before_meeting: None,
            events: Vec::new(),
            news: Vec::new(),
            trail_bytes: 0,
        }
    }

    /// Ends a tick. Returns whether it had an event.
    #[inline]
    pub(super) fn end_tick(&mut self) -> bool {
        if self.news.is_empty() {
            return false;
        }
        let moment = self.events.last().map_or(0, |last| last.moment + 1);
        self.events.extend(self.news.drain(..).map(|kind| Event { moment, kind }));
        true
    }

    pub(super) fn memory(&self) -> usize {
        self.events.capacity() * size_of::<Event>() + self.trail_bytes
    }

    /// The index of `activity`. It is an event if the agent's role is new, or it has not done this before.
    fn take_up(&mut self, agent: usize, activity: Activity) -> usize {
        let index = self.costs.iter().position(|&(known, _)| known == activity).unwrap_or_else(|| {
            self.costs.push((activity, 0));
            self.costs.len() - 1
        });
        let account = &mut self.accounts[agent];
        let is_new = !account.begun.contains(&index);
        if is_new {
            account.begun.push(index);
        }
        if is_new || account.role != activity.role {
            account.role = activity.role;
            self.news.push(EventKind::Activity { agent, role: activity.role, task: activity.task });
        }
        index
    }
}

impl<A: Algorithm> Watcher<A> for Ledger {
    #[inline]
    fn arrived(&mut self, agent: usize) {
        let account = &mut self.accounts[agent];
        account.moves += 1;
        self.moves += 1;
        if let Some(current) = account.current {
            self.costs[current].1 += 1;
        }
    }

    #[inline]
    fn met(&mut self) {
        self.meetings += 1;
        self.moves_before_meeting.get_or_insert(self.moves);
    }

    fn changed(&mut self, agent: usize, memory: &A) {
        if memory.activity().role != self.accounts[agent].role {
            self.take_up(agent, memory.activity());
        }
    }

    #[inline]
    fn decided(&mut self, agent: usize, memory: &A, node: Node, action: Action) {
        let activity = memory.activity();
        // Comparing addresses is only a shortcut, as this runs for every move.
        let is_same = |known: Activity| {
            std::ptr::eq(known.role, activity.role) && std::ptr::eq(known.task, activity.task)
        };
        let account = &self.accounts[agent];
        if !account.current.is_some_and(|current| is_same(self.costs[current].0))
            || !std::ptr::eq(account.role, activity.role)
        {
            let current = self.take_up(agent, activity);
            (self.costs[current].0, self.accounts[agent].role) = (activity, activity.role);
            self.accounts[agent].current = Some(current);
        }
        let account = &mut self.accounts[agent];
        let was_waiting = std::mem::replace(&mut account.is_waiting, matches!(action, Action::Wait));
        match action {
            Action::Go(_) if was_waiting => self.news.push(EventKind::Resume { agent }),
            Action::Wait if !was_waiting => self.news.push(EventKind::Pause { agent, node }),
            Action::Go(_) | Action::Wait => {}
            Action::Elect(trail) => {
                self.trail_bytes += 2 * size_of_val(trail.steps());
                account.trail = trail.clone();
                self.news.push(EventKind::Verdict { agent, trail });
            }
        }
    }
}
