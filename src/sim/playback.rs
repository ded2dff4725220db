//! A recorded run played again, in pieces as small as its viewer likes.

use super::adversary::{Motion, Move, Scene, Schedule, ScheduleCursor};
use super::drive::{Started, Steppable};
use crate::{
    Algorithm, Configuration, Count, Error, ErrorKind, Options, Result, Run, Simulation,
    StepOptions,
};

/// Plays a [`Schedule`] again under any algorithm, and can stop after any tick. Traces, pages and
/// pictures read a run this way, so they cannot change it. A run that failed plays up to its
/// failure, which is then the error of [`advance`](Self::advance).
///
/// ```
/// use anelect::adversary::{Recorder, Schedule, Solo};
/// use anelect::{Playback, algorithm::Beacon};
///
/// let config = anelect::formats::read_json(br#"{"edges": [[0, 1], [1, 2]], "agents": [0, 2]}"#)?;
/// let options = Default::default();
/// let mut schedule = Schedule::new(&config, &Default::default());
/// let mut solo = Solo::new();
/// anelect::run(&config, Beacon::new(), &mut Recorder::new(&mut solo, &mut schedule), &options)?;
///
/// let mut playback = Playback::of_run(&config, Beacon::new(), &options, &schedule)?;
/// playback.advance(Some(1))?;
/// assert!(playback.scene().is_inside_edge(0));
/// # Ok::<(), anelect::Error>(())
/// ```
pub struct Playback<'a> {
    run: Box<dyn Steppable + 'a>,
    schedule: &'a Schedule,
    cursor: ScheduleCursor,
    /// What is left of a move that was cut short.
    rest: Option<Move>,
    /// What the next piece ends in, if the run has failed at its start.
    first_error: Option<Error>,
    failure: Option<Error>,
}

impl<'a> Playback<'a> {
    /// The start of the run of `agent` that `schedule` was recorded from. The seed is the
    /// schedule's.
    pub fn of_run<A: Algorithm + 'a>(
        config: &Configuration,
        agent: A,
        options: &StepOptions,
        schedule: &'a Schedule,
    ) -> Result<Self> {
        let options = StepOptions {
            seed: schedule.seed().unwrap_or(options.seed),
            ..options.clone()
        };
        Self::new(Run::start(config, agent, &options)?, schedule)
    }

    /// The start of the election by the three phases that `schedule` was recorded from. Knowledge
    /// and waiting are the schedule's.
    pub fn of_election(
        config: &Configuration,
        options: &Options,
        schedule: &'a Schedule,
    ) -> Result<Self> {
        let options = Options {
            knowledge: schedule.knowledge(),
            wait: schedule.agents_wait(),
            max_turns: u64::MAX,
            ..options.clone()
        };
        Self::new(Simulation::start(config, &options)?, schedule)
    }

    fn new(started: Started<impl Steppable + 'a>, schedule: &'a Schedule) -> Result<Self> {
        schedule.check_run(started.run.scene())?;
        Ok(Self {
            run: Box::new(started.run),
            schedule,
            cursor: ScheduleCursor::default(),
            rest: None,
            first_error: started.failure,
            failure: None,
        })
    }

    /// The run as it stands. Its turns count the pieces played, not the schedule's moves.
    pub fn scene(&self) -> Scene<'_> {
        self.run.scene()
    }

    /// Whether every agent has stopped, or the run has failed.
    pub fn is_over(&self) -> bool {
        if self.failure.is_some() {
            return true;
        }
        // An adversary can still fail once the agents have stopped.
        self.first_error.is_none()
            && self.run.is_over()
            && self.schedule.adversary_failure().is_none()
    }

    /// What has ended the run, once it has been played up to its failure.
    pub(crate) fn failure(&self) -> Option<&Error> {
        self.failure.as_ref()
    }

    /// Plays on to the next event or the end of the adversary's move, but for at most `max_ticks`.
    /// Returns the piece of the move that it has played.
    pub fn advance(&mut self, max_ticks: Option<u64>) -> Result<Move> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let mut error = match self.play_piece(max_ticks) {
            Ok(piece) => return Ok(piece),
            Err(error) => error,
        };
        // The recorded cause counts the adversary's moves, not the pieces.
        if error.kind() == ErrorKind::Adversary {
            error = self.schedule.adversary_failure().unwrap_or(error);
        }
        if self.schedule.leads_to(&error) {
            self.failure = Some(error.clone());
        }
        Err(error)
    }

    /// Like [`Self::advance`], but the [failure](Self::failure) of the run is `None`, and no error.
    pub(crate) fn play(&mut self, max_ticks: Option<u64>) -> Result<Option<Move>> {
        match self.advance(max_ticks) {
            Ok(piece) => Ok(Some(piece)),
            Err(_) if self.failure.is_some() => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub(crate) fn play_to_end(&mut self) -> Result<()> {
        while !self.is_over() {
            self.play(None)?;
        }
        Ok(())
    }

    /// Plays on while `ticks_left` finds some in the scene, and for at most that many.
    pub(crate) fn skip(&mut self, ticks_left: impl Fn(Scene<'_>) -> u64) -> Result<()> {
        while !self.is_over()
            && let ticks @ 1.. = ticks_left(self.scene())
        {
            self.play(Some(ticks))?;
        }
        Ok(())
    }

    fn play_piece(&mut self, max_ticks: Option<u64>) -> Result<Move> {
        if let Some(error) = self.first_error.take() {
            return Err(error);
        }
        let whole = match self.rest.take() {
            Some(rest) => rest,
            None => self.next_move()?,
        };
        let (piece, rest) = match max_ticks {
            Some(max_ticks) => split_move(whole, max_ticks),
            None => (whole, None),
        };
        let events_before = self.scene().events().len();
        self.run.step(&piece)?;
        // An event ends the adversary's move.
        if self.scene().events().len() == events_before {
            self.rest = rest;
        }
        Ok(piece)
    }

    fn next_move(&mut self) -> Result<Move> {
        let next = self.cursor.next_move(self.schedule)?;
        next.ok_or_else(|| match self.schedule.failure() {
            // An agent's fault would have come again, had the agents been the same.
            Some(failure) if failure.kind() != ErrorKind::Violation => failure,
            _ => self.schedule.ends_early(self.scene()),
        })
    }
}

/// The first `max_ticks` of `whole`, and the rest if there is any.
fn split_move(whole: Move, max_ticks: u64) -> (Move, Option<Move>) {
    let Motion::Forward { ticks, .. } = &whole.0 else {
        return (whole, None);
    };
    let rest = match ticks {
        None => whole.clone(),
        Some(ticks) if *ticks > max_ticks.into() => {
            whole.clone().for_ticks(Count(&ticks.0 - max_ticks))
        }
        Some(_) => return (whole, None),
    };
    (whole.for_ticks(max_ticks), Some(rest))
}
