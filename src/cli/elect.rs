//! `anelect elect`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anelect::adversary::{Exec, Recorder, Replay, Schedule, Spec};
use anelect::algorithm::AlgorithmName;
use anelect::report::{ElectionReport, trace_line};
use anelect::trace::Trace;
use anelect::{
    Adversary, Configuration, Count, Engine, Error, ErrorKind, Options, Progress, Request,
    RunRecord, render,
};
use anyhow::Context;

use super::checker::Checker;
use super::input::Input;
use super::printer::{Printer, PrinterFlags};
use super::repeat::{CommandLine, typed_words};
use super::rules::{ENGINES, Rules, one_of};
use super::{Answer, LIMITS, OUTPUT, RUN, output, terminal};

const DEFAULT_MAX_TRACE: u64 = 100_000;
const MAX_TIMEOUT_SECONDS: u64 = 1_000_000;

const EXAMPLES: &str = "\
Exits with 0 if all agents elect one leader, and with 1 if they disagree or the \
configuration is not eligible.

Examples:
  anelect example square-three-agents | anelect elect - -v
  anelect example random30 | anelect elect - --adversary random --seed 7 --html run.html
  anelect generate matchings 200 --count 3 | anelect elect - --algorithm beacon
  anelect example sun-stalled-relay | anelect elect - --adversary stall:0,1,2 --no-wait
  anelect elect network.graphml --count 3 --seed 7 --json
  anelect elect mine.json --engine walk --adversary jitter --record run.json
  anelect elect mine.json --adversary replay:run.json";

const ADVERSARIES: &str = "\
Who moves when:
  synchronous    all in lockstep
  round-robin    each in turn, until the next event
  random         random groups, speeds and distances, by --seed
  solo           each in turn, as far as it can go
  jitter         like random, and back and forth inside edges
  evade          looks ahead and keeps agents apart; not for three-phase
  evade:N        the same for up to N moves, in place of 1000000
  speeds:1,5,2   constant speeds, in the agents' order
  stall:A,B      the agents at nodes A and B are held while any other can move
  replay:FILE    a schedule written by --record or by verify
  exec:COMMAND   another program, over JSON Lines";

/// Run an election, and print the leader and every agent's trail to it
///
/// The agents are local programs that learn of each other only by meeting. The outcome is read off
/// their own trails, followed in the real graph.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    printer: PrinterFlags,

    /// List the confirmations and all other events
    #[arg(short, long, help_heading = OUTPUT)]
    verbose: bool,

    /// Print every step and meeting of a small run before the report; with --json, as JSON Lines
    #[arg(long, help_heading = OUTPUT)]
    trace: bool,

    /// Print every digit of the move counts
    #[arg(long, help_heading = OUTPUT)]
    exact_moves: bool,

    /// Write the adversary's schedule, for --adversary replay:FILE
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    record: Option<PathBuf>,

    /// Write a page that plays the election; it works offline
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    html: Option<PathBuf>,

    /// Write a small run as an animated SVG
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    animation: Option<PathBuf>,

    /// Who moves when: synchronous, round-robin, random, solo, jitter, evade, speeds:1,5,2,
    /// stall:A,B, replay:FILE or exec:COMMAND
    #[arg(long, value_name = "SPEC", default_value_t, help_heading = RUN)]
    #[arg(long_help = ADVERSARIES)]
    adversary: Spec,

    /// Leap from event to event, or walk every half-edge and find every meeting [default: leap; the
    /// beacon algorithm always walks]
    #[arg(long, value_parser = one_of::<Engine>(ENGINES), help_heading = RUN)]
    engine: Option<Engine>,

    /// Run a configuration that is not eligible, to see the agents disagree
    #[arg(long, help_heading = RUN)]
    force: bool,

    /// Watch the run with the paper's lemmas, and fail as soon as one does not hold
    #[arg(long, help_heading = RUN)]
    lemmas: bool,

    #[command(flatten)]
    rules: Rules,

    #[command(flatten)]
    checker: Checker,

    /// The most edges that all agents together may walk, under --engine walk or --algorithm beacon
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_moves)]
    max_moves: u64,

    /// The most edges that all agents together may walk in a run that is traced
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_TRACE, help_heading = LIMITS)]
    max_trace: u64,

    /// The most turns in a row that the adversary may take without an event, under --engine leap
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Options::default().max_turns)]
    max_turns: u64,

    /// How long an exec: adversary may take over one answer
    #[arg(long, value_name = "SECONDS", help_heading = LIMITS)]
    #[arg(default_value_t = Exec::DEFAULT_TIMEOUT.as_secs())]
    #[arg(value_parser = clap::value_parser!(u64).range(1..=MAX_TIMEOUT_SECONDS))]
    adversary_timeout: u64,

    #[command(flatten)]
    input: Input,
}

/// A run that has ended.
struct FinishedRun {
    record: RunRecord,
    /// Kept if anything has to play the run again, unless it has grown past its limit.
    schedule: Option<Schedule>,
}

impl FinishedRun {
    fn total_moves(&self) -> Count {
        self.record.moves().into_iter().sum()
    }
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let printer = check_files(args)?;
    let (mut request, mut adversary) = set_up(args)?;
    request.check_settings(args.engine)?;
    if args.html.is_some() {
        render::page_fits(&request.config).map_err(|error| error.at("--html"))?;
    }
    if !may_run(args, printer, &mut request)? {
        return Ok(Answer::No);
    }

    let run = elect(args, printer, &mut request, adversary.as_mut())?;
    print_run(args, printer, &request, &run)?;
    if let Some(path) = &args.html {
        save_page(path, &title(&args.input.path), &mut request, &run)?;
    }
    if let Some(path) = &args.animation {
        save_animation(path, &request, &run)?;
    }
    let is_elected = run.record.leader().is_some();
    if !is_elected {
        terminal::say(repetition(args));
    }
    Ok(is_elected.into())
}

/// Checks every file that is to be written, before any work.
fn check_files(args: &Args) -> anyhow::Result<Printer<'_>> {
    let mut inputs = vec![args.input.path.as_path()];
    if let Spec::Replay(schedule) = &args.adversary {
        inputs.push(schedule);
    }
    let outputs = [&args.record, &args.html, &args.animation].map(Option::as_deref);
    let printer = args.printer.check(&outputs, &inputs)?;
    output::format_by_ending(args.animation.as_deref(), &[("svg", ())], "")?;
    Ok(printer)
}

fn set_up(args: &Args) -> anyhow::Result<(Request, Box<dyn Adversary>)> {
    let seed = args.input.flags.seed;
    let mut request = args.rules.request(args.input.load()?, seed);
    request.adversary = args.adversary.to_string();
    request.options.engine = args.engine.unwrap_or_default();
    request.options.lemmas = args.lemmas;
    request.options.max_moves = args.max_moves;
    request.options.max_turns = args.max_turns;
    match &args.adversary {
        Spec::Exec(command) => {
            let timeout = Duration::from_secs(args.adversary_timeout);
            Ok((request, Box::new(Exec::new(command).with_timeout(timeout))))
        }
        Spec::Replay(path) => {
            let schedule = Schedule::open(path)?;
            let request = fit_to_schedule(args, request, &schedule);
            let request = request.map_err(|error| error.at(path.display()))?;
            Ok((request, Box::new(Replay::new(schedule))))
        }
        spec => {
            let adversary = spec.build(&request.config, request.seed)?;
            Ok((request, adversary))
        }
    }
}

/// A schedule brings along the settings that no flag has chosen, and always its agents' seed.
fn fit_to_schedule(
    args: &Args,
    mut request: Request,
    schedule: &Schedule,
) -> anelect::Result<Request> {
    schedule.check_configuration(&request.config)?;
    let algorithm = Request::recorded_algorithm(schedule)?;
    let mut changes = Vec::new();
    if args.rules.algorithm.is_none() && algorithm != AlgorithmName::default() {
        request.set_algorithm(algorithm);
        changes.push(format!("--algorithm {algorithm}"));
    }
    if args.input.flags.bound.is_none() && request.config.bound() != schedule.bound() {
        request.config = request.config.with_bound(schedule.bound())?;
        changes.push(format!("--bound {}", schedule.bound()));
    }
    changes.extend(request.adopt_settings(schedule));
    for change in changes {
        terminal::note(format_args!(
            "using {change}, as the schedule was recorded with it"
        ));
    }
    Ok(request)
}

/// Asks the checker, and prints a refusal if the run is not to be made. The checker decides only
/// that: the agents never hear from it.
fn may_run(args: &Args, printer: Printer<'_>, request: &mut Request) -> anyhow::Result<bool> {
    let verdict = args.checker.check(&request.config);
    request.eligible = verdict.as_ref().ok().map(|verdict| verdict.eligible);
    if args.force {
        return Ok(true);
    }
    let verdict = verdict.context("cannot tell whether it is eligible (--force runs it anyway)")?;
    if verdict.eligible {
        return Ok(true);
    }
    let reason = verdict.explain(&request.config);
    printer.print(&ElectionReport::of_refusal(request, &reason))?;
    terminal::note(if request.algorithm() == AlgorithmName::Beacon.as_str() {
        "--force runs it anyway; the agents then disagree, or walk until --max-moves"
    } else {
        "--force runs it anyway, and shows the agents disagree"
    });
    Ok(false)
}

/// Runs the election, and saves its schedule even if it fails on the way.
fn elect(
    args: &Args,
    printer: Printer<'_>,
    request: &mut Request,
    adversary: &mut dyn Adversary,
) -> anyhow::Result<FinishedRun> {
    let is_played_again = args.trace || args.animation.is_some() || args.html.is_some();
    let mut schedule = Schedule::new(&request.config, &request.options);
    let (result, is_recorded) = terminal::with_progress("electing", |progress| {
        request.options.progress = progress;
        let mut recorder = match args.record {
            Some(_) => Recorder::new(adversary, &mut schedule),
            None if is_played_again => Recorder::new(adversary, &mut schedule).optional(),
            None => return (request.elect(adversary), false),
        };
        (request.elect(&mut recorder), recorder.is_complete())
    });
    request.options.progress = Progress::default();

    let is_worth_saving = match &result {
        Ok(_) => true,
        Err(error) => is_failed_run(error) && schedule.move_count() > 0,
    };
    if let Some(path) = &args.record
        && is_worth_saving
    {
        output::stream(Some(path), |out| schedule.write(out))?;
    }
    match result {
        Err(error) if is_failed_run(&error) => {
            // A broken lemma or an agent's fault is an answer, with exit 1, and scripts expect
            // their line.
            if printer.is_json() && error.kind() == ErrorKind::Violation {
                printer.print(&ElectionReport::of_refusal(request, &error.to_string()))?;
            }
            Err(Error::new(error.kind(), format!("{error}\n{}", repetition(args))).into())
        }
        result => Ok(FinishedRun {
            record: result?,
            schedule: is_recorded.then_some(schedule),
        }),
    }
}

/// Whether the run itself went wrong, so that it is worth recording and repeating.
fn is_failed_run(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Adversary | ErrorKind::Violation)
}

/// Runs are deterministic, so the same words repeat one.
fn repetition(args: &Args) -> String {
    CommandLine::new(typed_words()).advice(&args.input.path)
}

fn print_run(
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

fn save_page(
    path: &Path,
    title: &str,
    request: &mut Request,
    run: &FinishedRun,
) -> anyhow::Result<()> {
    let page = terminal::with_progress("making the page", |progress| {
        request.options.progress = progress;
        request.page(Some(&run.record), run.schedule.as_ref(), title)
    });
    let page = page.map_err(|error| error.at("--html"))?;
    output::save(Some(path), page.as_bytes())
}

fn save_animation(path: &Path, request: &Request, run: &FinishedRun) -> anyhow::Result<()> {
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
