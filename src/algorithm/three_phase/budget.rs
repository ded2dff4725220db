//! Counted limits on the work and the memory of an election, and its cancellation.

use std::fmt;

use super::MapReason;
use crate::{Error, Progress, Result};

/// Cancellation is checked after this much work, which takes about a millisecond.
const CHECK_EVERY: u64 = 1 << 20;
/// Progress is reported after this much work. It is a multiple of [`CHECK_EVERY`].
const REPORT_EVERY: u64 = 1 << 26;
const MIB: u64 = 1 << 20;

/// What work or memory is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Task {
    Graph,
    Symmetries,
    Candidates,
    Trails,
    Initialization,
    Rounds,
    Run,
    Search,
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Graph => "keeping the graph",
            Self::Symmetries => "finding the symmetries of the map",
            Self::Candidates => "listing the graphs that the agents must allow for",
            Self::Trails => "choosing the trails that get a stage",
            Self::Initialization => "counting the moves of Initialization",
            Self::Rounds => "working out the lengths of the routes",
            Self::Run => "running the agents and recording their confirmations",
            Self::Search => "the search",
        })
    }
}

/// What a refusal advises besides a higher limit.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Advice {
    Nothing,
    Map,
    SmallerGraph,
    SmallerGraphOrBound,
    SmallerGraphOrFewerAgents,
    FewerAgents,
    FewerAgentsOrMap,
}

impl Advice {
    /// The end of the refusal's sentence.
    fn ending(self) -> &'static str {
        match self {
            Self::Nothing => "",
            Self::Map => ", or use --knowledge map",
            Self::SmallerGraph => ", or take a smaller graph",
            Self::SmallerGraphOrBound => ", or lower the bound or the size of the graph",
            Self::SmallerGraphOrFewerAgents => ", or take a smaller graph or fewer agents",
            Self::FewerAgents => ", or take fewer agents",
            Self::FewerAgentsOrMap => ", take fewer agents, or use --knowledge map",
        }
    }
}

/// The most that an election may take.
#[derive(Debug, Clone, Copy)]
pub(crate) struct ElectionLimits {
    pub(crate) work: u64,
    pub(crate) stages: u64,
    pub(crate) candidates: usize,
    pub(crate) bytes: u64,
}

/// Work and memory are counted, never timed or asked of the system, so that a refusal is the same
/// on every machine. A unit of work is about one operation on a machine word or a vector of them.
#[derive(Debug, Clone)]
pub(crate) struct Budget {
    limits: ElectionLimits,
    advice: Advice,
    /// The work of the current part of the election.
    spent: u64,
    /// The bytes of all parts.
    kept: u64,
    /// Whether this is the attempt of `auto` at an atlas from the bound.
    is_attempt: bool,
    map_reason: Option<MapReason>,
    progress: Progress,
}

impl Budget {
    pub(crate) fn new(limits: ElectionLimits, progress: Progress) -> Self {
        Self {
            limits,
            advice: Advice::Nothing,
            spent: 0,
            kept: 0,
            is_attempt: false,
            map_reason: None,
            progress,
        }
    }

    /// The budget of `auto` for an atlas from the bound, which gives up on a forecast too.
    pub(crate) fn attempt(limits: ElectionLimits, progress: Progress) -> Self {
        Self {
            is_attempt: true,
            ..Self::new(limits, progress)
        }
    }

    /// A budget for work that has been counted already.
    pub(super) fn unlimited(progress: Progress) -> Self {
        let limits = ElectionLimits {
            work: u64::MAX,
            stages: u64::MAX,
            candidates: usize::MAX,
            bytes: u64::MAX,
        };
        Self::new(limits, progress)
    }

    /// An unlimited budget that is cancelled together with this one.
    pub(super) fn uncounted(&self) -> Self {
        Self::unlimited(self.progress.silent())
    }

    /// Goes on under the `limits` of the election itself.
    pub(crate) fn end_attempt(&mut self, limits: ElectionLimits) {
        self.limits = limits;
        self.is_attempt = false;
    }

    /// The same budget, which reports no progress but can still be cancelled.
    pub(crate) fn silent(self) -> Self {
        Self {
            progress: self.progress.silent(),
            ..self
        }
    }

    /// Begins a part of the election, which has the whole limit on work to itself.
    pub(crate) fn begin_part(&mut self, advice: Advice) {
        self.spent = 0;
        self.advice = advice;
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent
    }

    /// After a refusal, why it calls for the map. A lack of memory never does, nor does a
    /// cancellation: what the agents are told must not depend on those.
    pub(crate) fn map_reason(&self) -> Option<MapReason> {
        self.map_reason
    }

    /// Fails if the election has been cancelled. It is for loops whose work is not counted.
    #[inline]
    pub(crate) fn check_cancelled(&self) -> Result<()> {
        self.progress.check()
    }

    /// Counts `work` that is part of `task`. Now and then it reports, and checks for cancellation.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize, task: Task) -> Result<()> {
        let before = self.spent;
        self.spent = before.saturating_add(work as u64);
        if before / CHECK_EVERY != self.spent / CHECK_EVERY {
            self.check_and_report(before, task)?;
        }
        self.foresee(0, task)
    }

    #[cold]
    fn check_and_report(&self, spent_before: u64, task: Task) -> Result<()> {
        if spent_before / REPORT_EVERY != self.spent / REPORT_EVERY {
            let unit = format!("units of work, {task}");
            self.progress.report(&unit, self.spent, None);
        }
        self.check_cancelled()
    }

    /// Refuses at once if `work` more, which is certain to come, will not fit.
    #[inline]
    pub(crate) fn foresee(&mut self, work: u64, task: Task) -> Result<()> {
        if self.spent.saturating_add(work) <= self.limits.work {
            Ok(())
        } else {
            Err(self.out_of_work(task))
        }
    }

    /// Ends an attempt if `work` more, which is only likely to come, would not fit.
    pub(super) fn forecast(&mut self, work: u64, task: Task) -> Result<()> {
        if self.is_attempt {
            self.foresee(work, task)
        } else {
            Ok(())
        }
    }

    #[cold]
    fn out_of_work(&mut self, task: Task) -> Error {
        let reason = match task {
            Task::Candidates => Some(MapReason::Candidates),
            Task::Trails => Some(MapReason::Trails),
            _ => None,
        };
        let max = self.limits.work;
        let message =
            format!("{task} needs more than the limit of {max} units of work; raise --max-work");
        self.refusal(reason, message)
    }

    /// Allows `stages` for one agent; `reason` is what there would be too many of.
    pub(crate) fn allow_stages(&mut self, stages: u64, reason: MapReason) -> Result<()> {
        let max = self.limits.stages;
        if stages <= max {
            return Ok(());
        }
        let message = format!(
            "too many stages: an agent may need {stages} or more, and the limit is {max}; raise \
             --max-stages"
        );
        Err(self.refusal(Some(reason), message))
    }

    pub(super) fn allow_candidates(&mut self, candidates: usize) -> Result<()> {
        let max = self.limits.candidates;
        if candidates <= max {
            return Ok(());
        }
        let message = format!(
            "the agents must allow for more than the limit of {max} candidate graphs; raise \
             --max-candidates"
        );
        Err(self.refusal(Some(MapReason::Candidates), message))
    }

    #[cold]
    fn refusal(&mut self, reason: Option<MapReason>, message: String) -> Error {
        self.map_reason = reason;
        Error::limit(message + self.advice.ending())
    }

    /// The bytes that are counted.
    pub(crate) fn kept(&self) -> u64 {
        self.kept
    }

    /// Refuses unless there is room for `bytes` more, which are needed only for a while.
    #[inline]
    pub(crate) fn allow_bytes(&self, bytes: usize, task: Task) -> Result<()> {
        if self.kept.saturating_add(bytes as u64) <= self.limits.bytes {
            Ok(())
        } else {
            Err(self.out_of_memory(task))
        }
    }

    /// Counts `bytes` more, until they are released.
    #[inline]
    pub(crate) fn keep(&mut self, bytes: usize, task: Task) -> Result<()> {
        self.allow_bytes(bytes, task)?;
        self.kept += bytes as u64;
        Ok(())
    }

    pub(crate) fn release(&mut self, bytes: usize) {
        self.kept -= bytes as u64;
    }

    /// Counts `bytes` for something that was `counted` at another size.
    #[inline]
    pub(crate) fn resize(&mut self, counted: &mut usize, bytes: usize, task: Task) -> Result<()> {
        self.release(std::mem::take(counted));
        self.keep(bytes, task)?;
        *counted = bytes;
        Ok(())
    }

    #[cold]
    fn out_of_memory(&self, task: Task) -> Error {
        let max = match self.limits.bytes {
            bytes if bytes.is_multiple_of(MIB) => format!("{} MiB", bytes / MIB),
            bytes => format!("{bytes} bytes"),
        };
        Error::limit(format!(
            "{task} needs more than the limit of {max} of memory; raise --max-memory{}",
            self.advice.ending()
        ))
    }
}
