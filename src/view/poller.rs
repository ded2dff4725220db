//! Noticing a cancellation in the middle of a pass over a large graph.

use crate::{Progress, Result};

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
