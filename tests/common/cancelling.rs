//! Cancels work at a given check, so that no test depends on time.

use std::fmt::Debug;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anelect::{ErrorKind, Progress, Result};

/// Says that the work is cancelled from the `first`-th time on that it is asked.
pub fn cancel_at(first: u64) -> Progress {
    let calls = AtomicU64::new(0);
    Progress::default().cancel_when(move || calls.fetch_add(1, Relaxed) + 1 >= first)
}

/// Like [`count_calls`], for work that must succeed.
pub fn count_checks<T>(work: impl Fn(Progress) -> Result<T>) -> (T, u64) {
    count_calls(|progress| work(progress).unwrap())
}

/// The result of `work` if it is never cancelled, and how often it asks.
pub fn count_calls<T>(work: impl FnOnce(Progress) -> T) -> (T, u64) {
    let calls = Arc::new(AtomicU64::new(0));
    let counter = Arc::clone(&calls);
    let never = move || {
        counter.fetch_add(1, Relaxed);
        false
    };
    let result = work(Progress::default().cancel_when(never));
    (result, calls.load(Relaxed))
}

/// Like [`count_checks`]. It also cancels `work` at each check in turn, and asserts that the result
/// is the plain cancellation.
#[track_caller]
pub fn assert_cancelled_at_every_check<T: Debug>(work: impl Fn(Progress) -> Result<T>) -> (T, u64) {
    let (result, checks) = count_checks(&work);
    for check in 1..=checks {
        let error = work(cancel_at(check)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Cancelled, "check {check}");
        assert_eq!(error.to_string(), "the work was cancelled", "check {check}");
    }
    (result, checks)
}
