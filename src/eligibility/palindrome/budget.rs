//! Counted work. A step moves one node along one edge or stores one byte, so one number bounds both
//! time and memory, and a verdict never depends on the machine.

use crate::Progress;

const STEPS_BETWEEN_REPORTS: u64 = 1 << 22;

/// What a look into a hash table with this many entries costs: a large one misses the cache.
pub(super) fn lookup_steps(entries: usize) -> usize {
    if entries < 1 << 16 { 8 } else { 48 }
}

/// A method has used up its allowance.
#[derive(Debug)]
pub(super) struct Exhausted;

pub(super) struct Budget<'a> {
    spent: u64,
    end: u64,
    next_report: u64,
    progress: &'a Progress,
}

impl<'a> Budget<'a> {
    pub(super) fn new(progress: &'a Progress) -> Self {
        Self {
            spent: 0,
            end: 0,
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
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        if steps as u64 > self.left() {
            return Err(Exhausted);
        }
        self.spent += steps as u64;
        if self.spent >= self.next_report {
            self.next_report = self.spent + STEPS_BETWEEN_REPORTS;
            self.progress
                .report("steps in search of a palindrome", self.spent, None);
        }
        Ok(())
    }
}
