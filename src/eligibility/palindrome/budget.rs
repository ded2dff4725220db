//! Counted work. A step moves one node along one edge or stores one byte, so one number bounds both
//! time and memory, and a verdict never depends on the machine.

use crate::{Error, Progress};

/// A few milliseconds of work, even if every step misses the cache.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 16;
const STEPS_BETWEEN_REPORTS: u64 = 1 << 22;

/// A hash table with fewer entries than this fits the cache.
const CACHED_ENTRIES: usize = 1 << 16;
const STEPS_PER_CACHED_LOOKUP: usize = 8;
const STEPS_PER_UNCACHED_LOOKUP: usize = 48;

/// What a look into a hash table with this many entries costs.
pub(super) fn lookup_steps(entries: usize) -> usize {
    if entries < CACHED_ENTRIES {
        STEPS_PER_CACHED_LOOKUP
    } else {
        STEPS_PER_UNCACHED_LOOKUP
    }
}

/// Why a method stops before its end.
#[derive(Debug)]
pub(super) enum Interrupted {
    /// It has used up its allowance.
    Exhausted,
    Cancelled(Error),
}

impl From<Error> for Interrupted {
    fn from(error: Error) -> Self {
        Self::Cancelled(error)
    }
}

pub(super) type SearchResult<T> = Result<T, Interrupted>;

pub(super) struct PalindromeBudget<'a> {
    spent: u64,
    /// What `spent` may reach in this turn.
    end: u64,
    next_check: u64,
    next_report: u64,
    progress: &'a Progress,
}

impl<'a> PalindromeBudget<'a> {
    pub(super) fn new(progress: &'a Progress) -> Self {
        Self {
            spent: 0,
            end: 0,
            next_check: STEPS_BETWEEN_CHECKS,
            next_report: STEPS_BETWEEN_REPORTS,
            progress,
        }
    }

    /// Starts a turn of `steps`.
    pub(super) fn allow(&mut self, steps: u64) {
        self.end = self.spent.saturating_add(steps);
    }

    pub(super) fn left(&self) -> u64 {
        self.end - self.spent
    }

    /// Pays for work before it is done.
    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> SearchResult<()> {
        if steps as u64 > self.left() {
            return Err(Interrupted::Exhausted);
        }
        self.spent += steps as u64;
        if self.spent >= self.next_check {
            return self.report_and_check();
        }
        Ok(())
    }

    /// For noticing a cancellation during work that is paid for in advance, or not counted.
    pub(super) fn progress(&self) -> &'a Progress {
        self.progress
    }

    #[cold]
    fn report_and_check(&mut self) -> SearchResult<()> {
        if self.spent >= self.next_report {
            self.next_report = self.spent + STEPS_BETWEEN_REPORTS;
            let unit = "steps in search of a palindrome";
            self.progress.report(unit, self.spent, None);
        }
        self.next_check = self.next_report.min(self.spent + STEPS_BETWEEN_CHECKS);
        Ok(self.progress.check()?)
    }
}
