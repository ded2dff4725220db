//! Counted limits on what the agents compute before they walk.

use crate::{Error, Progress, Result};

/// The most that one table may hold, in bytes. A fixed ceiling keeps refusals within 2 GiB.
const MOST_BYTES: usize = 400 << 20;
/// Progress is reported about this often.
const REPORT_EVERY: u64 = 1 << 26;

/// Work is counted, never timed, so that a refusal is the same on every machine. One unit is about
/// one operation on a machine word.
#[derive(Debug, Clone)]
pub(crate) struct Budget {
    most_work: u64,
    most_stages: u64,
    most_candidates: usize,
    /// Ends each refusal: what to try besides a higher limit.
    way_out: &'static str,
    spent: u64,
    progress: Progress,
}

impl Budget {
    pub(crate) fn new(most_work: u64, most_stages: u64, most_candidates: usize, progress: Progress) -> Self {
        Self { most_work, most_stages, most_candidates, way_out: "", spent: 0, progress }
    }

    pub(crate) fn or_else(self, way_out: &'static str) -> Self {
        Self { way_out, ..self }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    /// Counts `work` that is part of `task`.
    #[inline]
    pub(super) fn spend(&mut self, work: usize, task: &str) -> Result<()> {
        let before = self.spent;
        self.spent += work as u64;
        if before / REPORT_EVERY != self.spent / REPORT_EVERY {
            self.progress.report(&format!("units of work, {task}"), self.spent, None);
        }
        self.foresee(0, task)
    }

    /// Refuses at once if `work` more will not fit.
    #[inline]
    pub(crate) fn foresee(&self, work: u64, task: &str) -> Result<()> {
        if self.spent.saturating_add(work) <= self.most_work {
            return Ok(());
        }
        let most = self.most_work;
        Err(self
            .refusal(format!("{task} needs more than the limit of {most} units of work; raise --max-work")))
    }

    pub(crate) fn allow_stages(&self, stages: u64) -> Result<()> {
        if stages <= self.most_stages {
            return Ok(());
        }
        let most = self.most_stages;
        Err(self.refusal(format!(
            "too many stages: an agent may need {stages} or more, and the limit is {most}; raise --max-stages"
        )))
    }

    pub(super) fn allow_candidates(&self, candidates: usize) -> Result<()> {
        if candidates <= self.most_candidates {
            return Ok(());
        }
        let most = self.most_candidates;
        Err(self.refusal(format!(
            "the agents must allow for more than the limit of {most} candidate graphs; raise --max-candidates"
        )))
    }

    #[inline]
    pub(super) fn allow_bytes(&self, bytes: usize, task: &str) -> Result<()> {
        if bytes <= MOST_BYTES {
            return Ok(());
        }
        let most = MOST_BYTES >> 20;
        Err(self.refusal(format!("{task} needs more than the limit of {most} MiB; take a smaller graph (`anelect check` has no such limit)")))
    }

    #[cold]
    fn refusal(&self, message: String) -> Error {
        Error::limit(message + self.way_out)
    }
}
