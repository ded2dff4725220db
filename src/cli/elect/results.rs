//! What `anelect elect` makes of a run: the report, the trace, the page and the animation.

use std::io::{self, Write};
use std::path::Path;

use anelect::adversary::Schedule;
use anelect::report::{ElectionReport, trace_line};
use anelect::trace::Entry;
use anelect::{Configuration, ErrorKind, Request, RunRecord};

use super::Args;
use crate::cli::printer::Printer;
use crate::cli::{output, terminal};

/// A run that has ended, well or not.
pub(super) struct RecordedRun {
    pub(super) record: RunRecord,
    /// Kept if anything has to play the run again, unless it has grown past its limit.
    pub(super) schedule: Option<Schedule>,
}

impl RecordedRun {
    /// Whether the adversary failed before its first move.
    pub(super) fn has_idle_adversary(&self) -> bool {
        let kind = self.record.failure().map(|failure| failure.error().kind());
        let moves = self.schedule.as_ref().map(Schedule::move_count);
        kind == Some(ErrorKind::Adversary) && moves == Some(0)
    }
}

/// Writes the schedule, if that is asked for.
pub(super) fn save_schedule(args: &Args, run: &RecordedRun) -> anyhow::Result<()> {
    match (&args.record, &run.schedule) {
        (Some(path), Some(schedule)) => output::stream(Some(path), |out| schedule.write(out)),
        _ => Ok(()),
    }
}

pub(super) fn print_run(
    args: &Args,
    printer: Printer<'_>,
    request: &Request,
    run: &RecordedRun,
) -> anyhow::Result<()> {
    let mut report = ElectionReport::of_run(request, &run.record);
    report.verbose = args.verbose;
    report.exact_moves = args.exact_moves;
    if !args.trace {
        return printer.print(&report);
    }
    match request.trace(&run.record, run.schedule.as_ref(), args.max_trace) {
        Ok(trace) => printer.stream(|out| {
            write_trace(out, printer, &request.config, trace)?;
            printer.write(out, &report)
        }),
        Err(error) => {
            if run.record.leader().is_none() {
                printer.print(&report)?;
            }
            Err(error.at("--trace").into())
        }
    }
}

fn write_trace(
    out: &mut dyn Write,
    printer: Printer<'_>,
    config: &Configuration,
    trace: impl Iterator<Item = anelect::Result<Entry>>,
) -> io::Result<()> {
    for entry in trace {
        let entry = entry.map_err(io::Error::other)?;
        if printer.is_json() {
            writeln!(out, "{}", entry.to_json(config))?;
        } else {
            writeln!(out, "{}", trace_line(config, &entry))?;
        }
    }
    if !printer.is_json() {
        writeln!(out)?;
    }
    Ok(())
}

/// Writes the page, if one is asked for.
pub(super) fn save_page(
    args: &Args,
    request: &mut Request,
    run: &RecordedRun,
) -> anyhow::Result<()> {
    let Some(path) = &args.html else {
        return Ok(());
    };
    let page = terminal::with_progress("making the page", |progress| {
        request.options.progress = progress;
        request.page(
            Some(&run.record),
            run.schedule.as_ref(),
            &title(&args.input.path),
        )
    });
    let page = page.map_err(|error| error.at("--html"))?;
    output::save(Some(path), page.as_bytes())
}

/// Writes the animation, if one is asked for.
pub(super) fn save_animation(
    args: &Args,
    request: &Request,
    run: &RecordedRun,
) -> anyhow::Result<()> {
    let Some(path) = &args.animation else {
        return Ok(());
    };
    let svg = request.animation(&run.record, run.schedule.as_ref());
    let svg = svg.map_err(|error| error.at("--animation"))?;
    output::save(Some(path), svg.as_bytes())
}

/// The page's title, after the configuration's file.
fn title(input: &Path) -> String {
    match input.file_stem() {
        Some(stem) if stem != "-" => stem.to_string_lossy().into_owned(),
        _ => "election".to_owned(),
    }
}
