//! A recorded run shown again: as a trace, a page or an animation.

use super::{Request, RunRecord};
use crate::adversary::Schedule;
use crate::render::{self, MAX_ANIMATED_TICKS, PageOptions};
use crate::trace::{Entry, Trace};
use crate::{Count, Error, Playback, Result};

impl Request {
    /// The most moves that front ends let a trace have, unless they are told otherwise.
    pub const DEFAULT_MAX_TRACE: u64 = 100_000;

    /// Plays a recorded run again. `None` stands for a schedule that grew past its limit.
    pub fn playback<'a>(&self, schedule: Option<&'a Schedule>) -> Result<Playback<'a>> {
        let schedule = schedule.ok_or_else(unrecorded)?;
        match &self.program {
            Some(program) => program.playback(&self.config, &self.step_options(), schedule),
            None => Playback::of_election(&self.config, &self.options, schedule),
        }
    }

    /// The replay page of a run. The three phases need its `record`, and without its `schedule` do
    /// not show where the agents stand. Other algorithms need only the schedule.
    pub fn page(
        &self,
        record: Option<&RunRecord>,
        schedule: Option<&Schedule>,
        title: &str,
    ) -> Result<String> {
        let config = &self.config;
        let page = PageOptions {
            title: title.to_owned(),
            adversary: Some(self.adversary_in_words()),
            eligible: self.eligible,
        };
        match (&self.program, record, schedule) {
            (Some(program), _, Some(schedule)) => {
                program.page(config, &self.step_options(), schedule, &page)
            }
            (None, Some(RunRecord::ThreePhase(election)), Some(schedule)) => {
                let mut options = self.options.clone();
                options.lemmas = false;
                render::page_of_election(config, election, &options, schedule, &page)
            }
            (None, Some(RunRecord::ThreePhase(election)), None) => {
                render::page(config, election, &page)
            }
            (None, Some(RunRecord::Failed(failure)), schedule) => {
                render::page_of_phases(config, Err(failure), &self.options, schedule, &page)
            }
            (None, ..) => Err(Error::input(
                "the three phases have a page only with the record of their run",
            )),
            (Some(_), _, None) => Err(unrecorded()),
        }
    }

    /// Every step and meeting of a run of up to `max_moves`. Of a longer one without a leader it
    /// has the last moves, and any other is refused.
    pub fn trace<'a>(
        &self,
        record: &RunRecord,
        schedule: Option<&'a Schedule>,
        max_moves: u64,
    ) -> Result<impl Iterator<Item = Result<Entry>> + use<'a>> {
        let moves = record.total_moves();
        let trace = if moves <= max_moves.into() {
            Trace::new(self.playback(schedule)?)?
        } else if shows_its_end(record) {
            Trace::after(self.playback(schedule)?, &Count(moves.0 - max_moves))?
        } else {
            return Err(Error::limit(format!(
                "the agents walk {} edges, past the limit of {max_moves}; raise --max-trace, list \
                 only the events with -v, or take a smaller run",
                moves.abbreviated(),
            )));
        };
        Ok(trace.up_to_failure())
    }

    /// A run as an [animated SVG](render::animation). Of a long one without a leader it shows
    /// the last ticks.
    pub fn animation(&self, record: &RunRecord, schedule: Option<&Schedule>) -> Result<String> {
        let moves = record.total_moves().abbreviated();
        let mut title = format!("The {} algorithm: {moves} moves", self.algorithm());
        let mut playback = self.playback(schedule)?;
        if shows_its_end(record) {
            let ticks = self.count_ticks(record, schedule)?;
            if let first @ 1.. = ticks.saturating_sub(MAX_ANIMATED_TICKS) {
                playback.skip(|scene| first.saturating_sub(scene.saturating_tick()))?;
                title += &format!(", shown from tick {first} of {ticks}");
            }
        }
        render::animation(playback, &title)
    }

    fn count_ticks(&self, record: &RunRecord, schedule: Option<&Schedule>) -> Result<u64> {
        if let Some(ticks) = record.failure().and_then(|failure| failure.ticks.to_u64()) {
            return Ok(ticks);
        }
        let mut playback = self.playback(schedule)?;
        playback.play_to_end()?;
        Ok(playback.scene().saturating_tick())
    }
}

/// Whether the end of a run is to be shown even if all of it cannot be. Ticks are numbered in 64
/// bits, and an edge takes two unless the adversary takes agents back.
fn shows_its_end(record: &RunRecord) -> bool {
    record.leader().is_none() && record.total_moves() < (1 << 62).into()
}

fn unrecorded() -> Error {
    Error::limit(
        "the adversary takes too many turns to be recorded; take another, or a smaller run",
    )
}
