//! A first play of the run, which finds the tick of every moment and of the meetings that are to be
//! shown. A clip can then begin just before it.

use crate::adversary::{Adversary, Move, Replay, Scene, Schedule};
use crate::sim::{Ending, MeetingTicks, attempt_run};
use crate::{Algorithm, Configuration, Error, Event, Outcome, Result, StepOptions};

pub(in crate::render::page) struct RunOverview {
    pub(super) algorithm: String,
    pub(super) seed: u64,
    pub(super) ticks: RunTicks,
    pub(super) end: Ending<Outcome>,
}

#[derive(Default)]
pub(super) struct RunTicks {
    /// For each moment, the ticks up to it.
    pub(super) moments: Vec<u64>,
    pub(super) meetings: MeetingTicks,
    pub(super) last: u64,
}

impl RunOverview {
    pub(in crate::render::page) fn of<A: Algorithm>(
        configuration: &Configuration,
        agent: A,
        options: &StepOptions,
        schedule: &Schedule,
    ) -> Result<Self> {
        let algorithm = agent.name().to_owned();
        let options = StepOptions {
            seed: schedule.seed().unwrap_or(options.seed),
            kept_meetings: super::max_meetings(&algorithm, configuration.homes().len()) / 2,
            ..options.clone()
        };
        let mut replay = TimedReplay {
            replay: Replay::new(schedule.clone()),
            ticks: RunTicks::default(),
        };
        match attempt_run(configuration, agent, &mut replay, &options)? {
            Err(failure) if !schedule.leads_to(&failure.error) => Err(failure.error),
            end => Ok(Self {
                algorithm,
                seed: options.seed,
                ticks: replay.ticks,
                end,
            }),
        }
    }

    pub(super) fn events(&self) -> &[Event] {
        match &self.end {
            Ok(outcome) => &outcome.events,
            Err(failure) => &failure.events,
        }
    }

    pub(super) fn tick_of(&self, event: &Event) -> u64 {
        self.ticks.moments[event.moment as usize]
    }
}

/// A replay that notes the ticks. It is asked after every moment.
struct TimedReplay {
    replay: Replay,
    ticks: RunTicks,
}

impl TimedReplay {
    fn read(&mut self, scene: Scene<'_>) {
        self.ticks.last = scene.saturating_tick();
        if let Some(event) = scene.events().last() {
            let moments = event.moment as usize + 1;
            self.ticks.moments.resize(moments, self.ticks.last);
        }
    }

    fn read_end(&mut self, scene: Scene<'_>) {
        self.read(scene);
        self.ticks.meetings = scene.meeting_ticks().cloned().unwrap_or_default();
    }
}

impl Adversary for TimedReplay {
    fn next_move(&mut self, scene: &Scene<'_>) -> Result<Move> {
        self.read(*scene);
        self.replay.next_move(scene)
    }

    fn finish(&mut self, scene: &Scene<'_>) -> Result<()> {
        self.read_end(*scene);
        self.replay.finish(scene)
    }

    fn abort(&mut self, scene: &Scene<'_>, _: &Error) {
        self.read_end(*scene);
    }
}
