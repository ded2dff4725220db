//! One budget of memory for all jobs of a batch.
//!
//! A row first runs beside the others, within an equal share of the budget. If that is too little
//! it runs again, alone and with all of it. So what a row says never depends on the number of jobs.

use std::sync::{PoisonError, RwLock};

/// What the allocator reserves of the address space for a thread, with the thread's stack.
const ADDRESS_SPACE_PER_THREAD: u64 = 72 << 20;

pub(super) struct SharedMemory {
    share: u64,
    is_shared: bool,
    /// Read by each row that keeps to its share, and written by one that runs alone.
    turn: RwLock<()>,
}

impl SharedMemory {
    pub(super) fn new(budget: u64, jobs: usize) -> Self {
        Self {
            share: budget / jobs as u64,
            is_shared: jobs > 1,
            turn: RwLock::new(()),
        }
    }

    /// The result of `run`, which is given its share of bytes and returns `None` if that is too
    /// little.
    pub(super) fn try_beside_others<T>(&self, run: impl FnOnce(u64) -> Option<T>) -> Option<T> {
        let _turn = self
            .is_shared
            .then(|| self.turn.read().unwrap_or_else(PoisonError::into_inner))?;
        run(self.share)
    }

    pub(super) fn alone<T>(&self, run: impl FnOnce() -> T) -> T {
        let _turn = self.turn.write().unwrap_or_else(PoisonError::into_inner);
        run()
    }
}

/// How many of the `jobs` asked for have room beside `budget` under the system's limit on the
/// address space.
pub(super) fn jobs_that_fit(jobs: usize, budget: u64) -> usize {
    let Some(limit) = address_space_limit() else {
        return jobs;
    };
    // The allocator needs some slack, and the writer has a thread of its own.
    let spare = limit.saturating_sub(budget.saturating_add(budget / 4));
    let threads = usize::try_from(spare / ADDRESS_SPACE_PER_THREAD).unwrap_or(usize::MAX);
    jobs.min(threads.saturating_sub(1)).max(1)
}

#[cfg(unix)]
fn address_space_limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(unix))]
fn address_space_limit() -> Option<u64> {
    None
}
