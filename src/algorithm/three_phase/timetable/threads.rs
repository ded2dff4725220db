//! Independent pieces of arithmetic, side by side.

use std::num::NonZero;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;

use crate::Result;

/// An allocator may reserve 64 MiB of address space for each thread, so there are few on any
/// machine.
const MAX_THREADS: usize = 4;
/// Less work than this is over before a thread has started.
const MIN_WORK: usize = 200_000;

/// Held while extra threads run, so that elections side by side do not multiply them.
static EXTRA_THREADS: Mutex<()> = Mutex::new(());

/// Calls `run` on each of `pieces`, which take about `work` together, until it fails.
///
/// These are scoped threads and not rayon's pool, which has one for every core and outlives the
/// election.
pub(super) fn try_for_each<T>(
    mut pieces: impl Iterator<Item = T> + Send,
    work: usize,
    run: impl Fn(T) -> Result<()> + Sync,
) -> Result<()> {
    // A caller that is in a pool already, such as a batch, has chosen how many cores to use.
    if work < MIN_WORK || rayon::current_thread_index().is_some() {
        return pieces.try_for_each(run);
    }
    let Ok(_held) = EXTRA_THREADS.try_lock() else {
        return pieces.try_for_each(run);
    };
    let pieces = Mutex::new(pieces);
    let failure = OnceLock::new();
    let next = || pieces.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || {
        if let Err(error) = std::iter::from_fn(next).try_for_each(&run) {
            failure.get_or_init(|| error);
        }
    };
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        for _ in 1..cores.min(MAX_THREADS) {
            // If the system has no thread to give, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
    failure.into_inner().map_or(Ok(()), Err)
}
