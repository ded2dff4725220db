//! A recorded run played again, in pieces as small as its viewer likes.

use super::adversary::{Motion, Move, Scene, Schedule, ScheduleCursor};
use crate::{
    Algorithm, Configuration, Count, Error, Options, Result, Run, Simulation, StepOptions,
};

/// Plays a [`Schedule`] again under any algorithm, and can stop after any tick. Traces, pages and
/// pictures read a run this way, so they cannot change it.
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
}

trait Steppable {
    fn scene(&self) -> Scene<'_>;
    fn step(&mut self, next: &Move) -> Result<()>;
}

impl<A: Algorithm> Steppable for Run<A> {
    fn scene(&self) -> Scene<'_> {
        self.scene()
    }

    fn step(&mut self, next: &Move) -> Result<()> {
        self.step(next)
    }
}

impl Steppable for Simulation {
    fn scene(&self) -> Scene<'_> {
        self.scene()
    }

    fn step(&mut self, next: &Move) -> Result<()> {
        self.step(next)
    }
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
        Self::new(Box::new(Run::new(config, agent, &options)?), schedule)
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
        Self::new(Box::new(Simulation::new(config, &options)?), schedule)
    }

    fn new(run: Box<dyn Steppable + 'a>, schedule: &'a Schedule) -> Result<Self> {
        schedule.check_run(run.scene())?;
        Ok(Self {
            run,
            schedule,
            cursor: ScheduleCursor::default(),
            rest: None,
        })
    }

    /// The run as it stands. Its turns count the pieces played, not the schedule's moves.
    pub fn scene(&self) -> Scene<'_> {
        self.run.scene()
    }

    /// Whether every agent has stopped.
    pub fn is_over(&self) -> bool {
        self.scene().movable().next().is_none()
    }

    /// Plays on to the next event or the end of the adversary's move, but for at most `max_ticks`.
    /// Returns the piece of the move that it has played.
    pub fn advance(&mut self, max_ticks: Option<u64>) -> Result<Move> {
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
        next.ok_or_else(|| Error::adversary("the schedule has no more moves"))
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
