//! How long work tells its caller that it is alive, and hears that it should stop.

use std::fmt;
use std::sync::Arc;

use crate::{Error, ErrorKind, Result};

type Listener = dyn Fn(&str, u64, Option<u64>) + Send + Sync;
type Condition = dyn Fn() -> bool + Send + Sync;

/// A listener for long work, and a way to cancel it. The default hears nothing and never cancels.
/// Work that gets to its end has the same result either way.
///
/// ```
/// use std::time::{Duration, Instant};
/// use anelect::{ErrorKind, Options, Progress, adversary::Synchronous};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let deadline = Instant::now() + Duration::ZERO;
/// let mut options = Options::default();
/// options.progress = Progress::default().cancel_when(move || Instant::now() >= deadline);
/// let error = anelect::elect(&config, &mut Synchronous::new(), &options).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Cancelled);
/// # Ok::<(), anelect::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Progress {
    listener: Option<Arc<Listener>>,
    is_cancelled: Option<Arc<Condition>>,
}

impl Progress {
    /// Calls `listener` now and then with the unit of work, the amount done and the total if known.
    pub fn new(listener: impl Fn(&str, u64, Option<u64>) + Send + Sync + 'static) -> Self {
        Self {
            listener: Some(Arc::new(listener)),
            is_cancelled: None,
        }
    }

    /// The same, but work ends with [`ErrorKind::Cancelled`] soon after `is_cancelled` returns
    /// `true`. It is asked often and from any thread, so it should be as cheap as reading a flag.
    /// Once it has said `true`, it must go on saying so.
    #[must_use]
    pub fn cancel_when(self, is_cancelled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self {
            is_cancelled: Some(Arc::new(is_cancelled)),
            ..self
        }
    }

    /// For a part of the work that has nothing to report, but can still be cancelled.
    pub(crate) fn silent(&self) -> Self {
        Self {
            listener: None,
            is_cancelled: self.is_cancelled.clone(),
        }
    }

    pub(crate) fn report(&self, unit: &str, done: u64, total: Option<u64>) {
        if let Some(listener) = &self.listener {
            listener(unit, done, total);
        }
    }

    /// Fails if the work has been cancelled.
    pub(crate) fn check(&self) -> Result<()> {
        match &self.is_cancelled {
            Some(is_cancelled) if is_cancelled() => {
                Err(Error::new(ErrorKind::Cancelled, "the work was cancelled"))
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Progress")
    }
}

/// Often enough for a graph of high degree, and seldom enough to cost nothing on a ring.
const VISITS_BETWEEN_CHECKS: usize = 1 << 10;

/// Counts the nodes that a search visits, and asks now and then whether it is cancelled.
pub(crate) struct VisitPoller<'a> {
    progress: &'a Progress,
    visits: usize,
}

impl<'a> VisitPoller<'a> {
    pub(crate) fn new(progress: &'a Progress) -> Self {
        Self {
            progress,
            visits: 0,
        }
    }

    #[inline]
    pub(crate) fn visit(&mut self) -> Result<()> {
        self.visits += 1;
        if self.visits.is_multiple_of(VISITS_BETWEEN_CHECKS) {
            self.progress.check()?;
        }
        Ok(())
    }
}
