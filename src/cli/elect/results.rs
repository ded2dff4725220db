//! What `anelect elect` makes of a finished run: the report, the trace, the page and the animation.

use std::io::{self, Write};
use std::path::Path;

use anelect::adversary::Schedule;
use anelect::report::{ElectionReport, trace_line};
use anelect::trace::Trace;
use anelect::{Configuration, Count, Error, ErrorKind, Request, RunRecord, render};

use super::Args;
use crate::cli::printer::Printer;
use crate::cli::{output, terminal};

/// A run that has ended.
pub(super) struct FinishedRun {
    pub(super) record: RunRecord,
    /// Kept if anything has to play the run again, unless it has grown past its limit.
    pub(super) schedule: Option<Schedule>,
}

impl FinishedRun {
    fn total_moves(&self) -> Count {
        self.record.moves().into_iter().sum()
    }
}

pub(super) fn print_run(
    args: &Args,
    printer: Printer<'_>,
    request: &Request,
    run: &FinishedRun,
) -> anyhow::Result<()> {
    let mut report = ElectionReport::of_run(request, &run.record);
    report.verbose = args.verbose;
    report.exact_moves = args.exact_moves;
    if !args.trace {
        return printer.print(&report);
    }
    let trace = trace(request, run, args.max_trace).map_err(|error| error.at("--trace"))?;
    printer.stream(|out| {
        write_trace(out, printer, &request.config, trace)?;
        printer.write(out, &report)
    })
}

fn trace<'a>(
    request: &Request,
    run: &'a FinishedRun,
    max_moves: u64,
) -> anelect::Result<Trace<'a>> {
    let moves = run.total_moves();
    if moves > max_moves.into() {
        let cause = format!(
            "the agents walk {} edges, past the limit of {max_moves}; raise --max-trace, list \
             only the events with -v, or take a smaller run",
            moves.abbreviated(),
        );
        return Err(Error::new(ErrorKind::Limit, cause));
    }
    Trace::new(request.playback(run.schedule.as_ref())?)
}

fn write_trace(
    out: &mut dyn Write,
    printer: Printer<'_>,
    config: &Configuration,
    trace: Trace<'_>,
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

pub(super) fn save_page(
    path: &Path,
    input: &Path,
    request: &mut Request,
    run: &FinishedRun,
) -> anyhow::Result<()> {
    let page = terminal::with_progress("making the page", |progress| {
        request.options.progress = progress;
        request.page(Some(&run.record), run.schedule.as_ref(), &title(input))
    });
    let page = page.map_err(|error| error.at("--html"))?;
    output::save(Some(path), page.as_bytes())
}

pub(super) fn save_animation(
    path: &Path,
    request: &Request,
    run: &FinishedRun,
) -> anyhow::Result<()> {
    let moves = run.total_moves().abbreviated();
    let title = format!("The {} algorithm: {moves} moves", request.algorithm());
    let svg = request
        .playback(run.schedule.as_ref())
        .and_then(|playback| render::animation(playback, &title))
        .map_err(|error| error.at("--animation"))?;
    output::save(Some(path), svg.as_bytes())
}

/// The page's title, after the configuration's file.
fn title(input: &Path) -> String {
    match input.file_stem() {
        Some(stem) if stem != "-" => stem.to_string_lossy().into_owned(),
        _ => "election".to_owned(),
    }
}
