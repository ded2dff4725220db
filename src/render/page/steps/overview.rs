//! A first play of the run, which finds the tick of every moment. A clip can then begin just before
//! it.

use crate::adversary::{Adversary, Replay, Scene, Schedule};
use crate::{Algorithm, Configuration, Error, ErrorKind, Event, Outcome, Result, Run, StepOptions};

pub(in crate::render::page) struct RunOverview {
    pub(super) algorithm: String,
    pub(super) seed: u64,
    pub(super) events: Vec<Event>,
    /// For each moment, the ticks up to it.
    pub(super) ticks: Vec<u64>,
    pub(super) last_tick: u64,
    /// The outcome without its events, or the fault of an agent that ended the run.
    pub(super) end: std::result::Result<Outcome, Error>,
}

impl RunOverview {
    pub(in crate::render::page) fn of<A: Algorithm>(
        configuration: &Configuration,
        agent: A,
        options: &StepOptions,
        schedule: &Schedule,
    ) -> Result<Self> {
        let algorithm = agent.name().to_owned();
        let seed = schedule.seed().unwrap_or(options.seed);
        let options = StepOptions {
            seed,
            ..options.clone()
        };
        let mut run = Run::new(configuration, agent, &options)?;
        let mut replay = Replay::new(schedule.clone());
        let mut counter = TickCounter::new(run.scene());
        let mut ticks = Vec::new();
        let mut played = Ok(());
        loop {
            let tick = counter.read(run.scene());
            if let Some(last) = run.scene().events().last() {
                ticks.resize(last.moment as usize + 1, tick);
            }
            if run.is_over() || played.is_err() {
                break;
            }
            played = run.step(&replay.next_move(&run.scene())?);
        }
        let (events, end) = match played {
            Ok(()) => {
                replay.finish(&run.scene())?;
                let mut outcome = run.finish()?;
                (std::mem::take(&mut outcome.events), Ok(outcome))
            }
            Err(fault) if fault.kind() == ErrorKind::Violation => {
                (run.scene().events().to_vec(), Err(fault))
            }
            Err(error) => return Err(error),
        };
        Ok(Self {
            algorithm,
            seed,
            events,
            ticks,
            last_tick: counter.tick,
            end,
        })
    }

    pub(super) fn tick_of(&self, event: &Event) -> u64 {
        self.ticks[event.moment as usize]
    }
}

/// Counts ticks. In one move of the adversary, the fastest agent goes half an edge in each.
pub(super) struct TickCounter {
    pub(super) tick: u64,
    positions: Vec<u64>,
}

impl TickCounter {
    pub(super) fn new(start: Scene<'_>) -> Self {
        Self {
            tick: 0,
            positions: vec![0; start.agent_count()],
        }
    }

    /// The ticks up to `scene`, which is at most one move after the last that was read.
    pub(super) fn read(&mut self, scene: Scene<'_>) -> u64 {
        let mut ticks = 0;
        for (agent, last) in self.positions.iter_mut().enumerate() {
            let position = scene.position(agent).to_u64().unwrap_or(u64::MAX);
            ticks = ticks.max(position.abs_diff(*last));
            *last = position;
        }
        self.tick += ticks;
        self.tick
    }
}
