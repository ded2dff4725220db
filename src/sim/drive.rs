//! What the runs of all engines have in common, and the loop that takes one to its end.

use super::Failure;
use super::adversary::{Adversary, Move, Scene};
use crate::{Error, Result};

/// The record of a run that got to its end, or else of how far it got.
pub(crate) type Ending<T> = std::result::Result<T, Box<Failure>>;

/// A run under way.
pub(super) trait Steppable {
    fn scene(&self) -> Scene<'_>;

    fn step(&mut self, next: &Move) -> Result<()>;

    fn is_over(&self) -> bool;

    /// The record of a run that `error` has ended. It takes the events out of the run.
    fn fail(&mut self, error: Error) -> Failure;
}

/// A run before the adversary's first move, which it may not live to see.
pub(super) struct Started<R> {
    pub(super) run: R,
    pub(super) failure: Option<Error>,
}

impl<R: Steppable> Started<R> {
    /// `run`, whose start has had this `result`. A refusal leaves no run.
    pub(super) fn new(run: R, result: Result<()>) -> Result<Self> {
        match result {
            Err(error) if !error.is_failure() => Err(error),
            result => Ok(Self {
                run,
                failure: result.err(),
            }),
        }
    }

    pub(super) fn unless_failed(self) -> Result<R> {
        self.failure.map_or(Ok(self.run), Err)
    }

    /// Lets `adversary` move until the run is over or fails.
    pub(super) fn drive(self, adversary: &mut dyn Adversary) -> Result<Ending<R>> {
        let Self { mut run, failure } = self;
        let Some(error) = failure.or_else(|| play(&mut run, adversary).err()) else {
            return Ok(Ok(run));
        };
        if !error.is_failure() {
            return Err(error);
        }
        adversary.abort(&run.scene(), &error);
        Ok(Err(Box::new(run.fail(error))))
    }
}

fn play(run: &mut impl Steppable, adversary: &mut dyn Adversary) -> Result<()> {
    while !run.is_over() {
        run.step(&adversary.next_move(&run.scene())?)?;
    }
    adversary.finish(&run.scene())
}
