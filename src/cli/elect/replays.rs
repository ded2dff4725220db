//! What `anelect elect` makes by playing a run again: the trace and the animation.

use std::io;

use anelect::adversary::Schedule;
use anelect::trace::Trace;
use anelect::{Count, Error, ErrorKind, Playback, render};

use super::Args;
use crate::cli::election_report::{Request, trace_line};
use crate::cli::output;

/// A finished run that can be played again.
pub(super) struct Replays<'a, F> {
    pub(super) args: &'a Args,
    pub(super) request: &'a Request<'a>,
    pub(super) moves: Count,
    pub(super) schedule: Option<&'a Schedule>,
    pub(super) playback: F,
}

impl<'a, F: Fn(&'a Schedule) -> anelect::Result<Playback<'a>>> Replays<'a, F> {
    pub(super) fn print_trace(&self) -> anyhow::Result<()> {
        let (args, config) = (self.args, self.request.config);
        if !args.trace {
            return Ok(());
        }
        if self.moves > args.max_trace.into() {
            let cause = format!(
                "--trace: the agents walk {} edges, past the limit of {}; raise --max-trace, list \
                 only the events with -v, or take a smaller run",
                self.moves.abbreviated(),
                args.max_trace
            );
            return Err(Error::new(ErrorKind::Limit, cause).into());
        }
        let trace = self
            .play()
            .and_then(Trace::new)
            .map_err(|error| error.at("--trace"))?;
        output::stream(None, |out| {
            for entry in trace {
                let entry = entry.map_err(io::Error::other)?;
                let line = if args.json {
                    entry.to_json(config).to_string()
                } else {
                    trace_line(config, &entry)
                };
                writeln!(out, "{line}")?;
            }
            if args.json { Ok(()) } else { writeln!(out) }
        })
    }

    pub(super) fn save_animation(&self) -> anyhow::Result<()> {
        let Some(path) = &self.args.animation else {
            return Ok(());
        };
        let title = format!(
            "The {} algorithm: {} moves",
            self.request.algorithm,
            self.moves.abbreviated()
        );
        let svg = self
            .play()
            .and_then(|playback| render::animation(playback, &title));
        output::save(
            Some(path),
            svg.map_err(|error| error.at("--animation"))?.as_bytes(),
        )
    }

    fn play(&self) -> anelect::Result<Playback<'a>> {
        (self.playback)(recorded(self.schedule)?)
    }
}

/// The schedule for playing a run again, or the limit that it has outgrown.
pub(in crate::cli) fn recorded(schedule: Option<&Schedule>) -> anelect::Result<&Schedule> {
    let too_long =
        "the adversary takes too many turns to be recorded; take another, or a smaller run";
    schedule.ok_or_else(|| Error::new(ErrorKind::Limit, too_long))
}
