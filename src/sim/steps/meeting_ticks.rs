//! When agents met, for a page that is to show it. A meeting is no event, as it ends no move of the
//! adversary.

use std::collections::VecDeque;

/// The first and the last ticks of a run in which agents met.
#[derive(Debug, Clone, Default)]
pub(crate) struct MeetingTicks {
    /// How many of each are kept.
    room: usize,
    first: Vec<u64>,
    last: VecDeque<u64>,
    /// How many there are in all.
    pub(crate) count: u64,
}

impl MeetingTicks {
    /// Keeps the first `room` and the last `room`, which is at least 1.
    pub(super) fn new(room: usize) -> Self {
        Self {
            room,
            ..Self::default()
        }
    }

    pub(super) fn add(&mut self, tick: u64) {
        if self.last.back().or(self.first.last()) == Some(&tick) {
            return;
        }
        self.count += 1;
        if self.first.len() < self.room {
            self.first.push(tick);
            return;
        }
        if self.last.len() == self.room {
            self.last.pop_front();
        }
        self.last.push_back(tick);
    }

    /// Those that are kept, in order.
    pub(crate) fn kept(&self) -> Vec<u64> {
        self.first.iter().chain(&self.last).copied().collect()
    }
}
