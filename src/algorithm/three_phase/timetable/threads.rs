//! Independent pieces of arithmetic, side by side.

use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;

/// An allocator may reserve 64 MiB of address space for each thread, so there are few on any
/// machine.
const MAX_THREADS: usize = 4;
/// Less work than this is over before a thread has started.
const MIN_WORK: usize = 200_000;

/// Held while extra threads run, so that elections side by side do not multiply them.
static EXTRA_THREADS: Mutex<()> = Mutex::new(());

/// Calls `run` on each of `pieces`, which take about `work` together.
///
/// These are scoped threads and not rayon's pool, which has one for every core and outlives the
/// election.
pub(super) fn for_each<T>(
    pieces: impl Iterator<Item = T> + Send,
    work: usize,
    run: impl Fn(T) + Sync,
) {
    // A caller that is in a pool already, such as a batch, has chosen how many cores to use.
    let is_worth_it = work >= MIN_WORK && rayon::current_thread_index().is_none();
    let Some(_held) = is_worth_it.then(|| EXTRA_THREADS.try_lock().ok()).flatten() else {
        return pieces.for_each(run);
    };
    let pieces = Mutex::new(pieces);
    let next = || pieces.lock().unwrap_or_else(PoisonError::into_inner).next();
    let drain = || std::iter::from_fn(next).for_each(&run);
    thread::scope(|scope| {
        for _ in 1..thread::available_parallelism()
            .map_or(1, NonZero::get)
            .min(MAX_THREADS)
        {
            // If the system has no thread to give, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, drain);
        }
        drain();
    });
}
