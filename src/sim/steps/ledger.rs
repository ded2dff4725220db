//! The record of a run: its events, and what each part of the algorithm cost.

use std::ptr;

use super::world::Watcher;
use crate::algorithm::{Action, Activity, Algorithm};
use crate::graph::{Node, Trail};
use crate::{Event, EventKind};

#[derive(Debug, Clone)]
pub(super) struct Ledger {
    pub(super) accounts: Vec<Account>,
    /// The moves of each activity, in the order in which they first came up. An agent's moves are
    /// added when it turns to something else, or stops.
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
#[derive(Debug, Clone)]
pub(super) struct Account {
    pub(super) moves: u64,
    pub(super) trail: Trail,
    /// Its activity at its last decision, and its moves when it took that up.
    activity: Activity,
    since: u64,
    /// Its role in its last event, and all that it has begun.
    role: &'static str,
    begun: Vec<Activity>,
    is_waiting: bool,
}

impl Ledger {
    pub(super) fn new(agents: usize) -> Self {
        let account = Account {
            moves: 0,
            trail: Trail::default(),
            activity: Activity::new("", ""),
            since: 0,
            role: "",
            begun: Vec::new(),
            is_waiting: false,
        };
        Self {
            accounts: vec![account; agents],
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
        let has_news = !self.news.is_empty();
        if has_news {
            self.publish();
        }
        has_news
    }

    #[cold]
    fn publish(&mut self) {
        let moment = self.events.last().map_or(0, |last| last.moment + 1);
        self.events
            .extend(self.news.drain(..).map(|kind| Event { moment, kind }));
    }

    pub(super) fn memory(&self) -> usize {
        self.events.capacity() * size_of::<Event>() + self.trail_bytes
    }

    /// It is an event if the agent's role is new, or it has not done this before.
    fn announce(&mut self, agent: usize, activity: Activity) {
        let account = &mut self.accounts[agent];
        let is_new = !account.begun.contains(&activity);
        if is_new {
            account.begun.push(activity);
            if self.costs.iter().all(|&(known, _)| known != activity) {
                self.costs.push((activity, 0));
            }
        }
        if is_new || account.role != activity.role {
            self.news.push(EventKind::Activity {
                agent,
                role: activity.role,
                task: activity.task,
            });
        }
        account.role = activity.role;
    }

    /// Records a decision that may differ from the agent's last.
    #[cold]
    fn note_decision(&mut self, agent: usize, activity: Activity, node: Node, action: &Action) {
        self.announce(agent, activity);
        let account = &mut self.accounts[agent];
        if let Some((_, moves)) = self
            .costs
            .iter_mut()
            .find(|(known, _)| *known == account.activity)
        {
            *moves += account.moves - account.since;
        }
        (account.activity, account.since) = (activity, account.moves);
        let was_waiting = std::mem::replace(&mut account.is_waiting, *action == Action::Wait);
        match action {
            Action::Go(_) if was_waiting => self.news.push(EventKind::Resume { agent }),
            Action::Wait if !was_waiting => self.news.push(EventKind::Pause { agent, node }),
            Action::Go(_) | Action::Wait | Action::Fail(_) => {}
            Action::Elect(trail) => {
                self.trail_bytes += size_of_val(trail.steps());
                account.trail = trail.clone();
                self.news.push(EventKind::Verdict {
                    agent,
                    trail: trail.clone(),
                });
            }
        }
    }
}

impl<A: Algorithm> Watcher<A> for Ledger {
    #[inline]
    fn arrived(&mut self, agent: usize) {
        self.accounts[agent].moves += 1;
        self.moves += 1;
    }

    #[inline]
    fn met(&mut self) {
        self.meetings += 1;
        self.moves_before_meeting.get_or_insert(self.moves);
    }

    fn changed(&mut self, agent: usize, memory: &A) {
        if memory.activity().role != self.accounts[agent].role {
            self.announce(agent, memory.activity());
        }
    }

    #[inline(always)]
    fn decided(&mut self, agent: usize, memory: &A, node: Node, action: &Action) {
        let (account, activity) = (&self.accounts[agent], memory.activity());
        let goes_on = match action {
            Action::Go(_) => !account.is_waiting,
            Action::Wait => account.is_waiting,
            Action::Elect(_) | Action::Fail(_) => false,
        };
        let is_same = is_same_word(account.activity.task, activity.task)
            && is_same_word(account.activity.role, activity.role)
            && is_same_word(account.role, activity.role);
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
