//! `anelect elect`.

mod results;
mod setup;

use std::path::PathBuf;

use anelect::adversary::{Exec, Recorder, Schedule, Spec};
use anelect::algorithm::AlgorithmName;
use anelect::report::ElectionReport;
use anelect::{Adversary, Engine, Error, ErrorKind, Failure, Options, Progress, Request, render};
use anyhow::Context;

use super::checker::Checker;
use super::input::Input;
use super::printer::{Printer, PrinterFlags};
use super::repeat::{CommandLine, typed_words};
use super::rules::{ENGINES, Rules, one_of};
use super::{Answer, LIMITS, OUTPUT, RUN, output, terminal};
use results::{RecordedRun, print_run, save_animation, save_page, save_schedule};
use setup::set_up;

const MAX_TIMEOUT_SECONDS: u64 = 1_000_000;

const EXAMPLES: &str = "\
Exits with 0 if all agents elect one leader, and with 1 if they disagree, the run fails or the \
configuration is not eligible. All outputs work for a run that fails or passes --max-moves.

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

    /// The most moves that --trace prints; of a longer run that fails, it prints the last
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = Request::DEFAULT_MAX_TRACE)]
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

    let run = elect(args, &mut request, adversary.as_mut())?;
    if run.record.leader().is_some() {
        save_schedule(args, &run)?;
        print_run(args, printer, &request, &run)?;
        save_page(args, &mut request, &run)?;
        save_animation(args, &request, &run)?;
        return Ok(Answer::Yes);
    }
    show_failed_run(args, printer, &mut request, &run)?;
    match run.record.failure().map(Failure::error) {
        Some(error) => {
            Err(Error::new(error.kind(), format!("{error}\n{}", repetition(args))).into())
        }
        None => {
            terminal::say(repetition(args));
            Ok(Answer::No)
        }
    }
}

/// An output that is past a limit of its own hides neither the others nor the run's exit code.
fn show_failed_run(
    args: &Args,
    printer: Printer<'_>,
    request: &mut Request,
    run: &RecordedRun,
) -> anyhow::Result<()> {
    // A misspelt exec: command must not cost the user the files of an earlier run.
    if run.has_idle_adversary() {
        return print_run(args, printer, request, run);
    }
    save_schedule(args, run)?;
    for shown in [
        print_run(args, printer, request, run),
        save_page(args, request, run),
        save_animation(args, request, run),
    ] {
        match shown {
            Err(error) if error.downcast_ref().map(Error::kind) == Some(ErrorKind::Limit) => {
                terminal::error(error)
            }
            shown => shown?,
        }
    }
    Ok(())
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
        "--force runs it anyway; the agents then disagree, end in a deadlock, or walk until \
         --max-moves"
    } else {
        "--force runs it anyway, and shows the agents disagree"
    });
    Ok(false)
}

/// Runs the election, and records it if any output needs that.
fn elect(
    args: &Args,
    request: &mut Request,
    adversary: &mut dyn Adversary,
) -> anyhow::Result<RecordedRun> {
    let is_played_again = args.trace || args.animation.is_some() || args.html.is_some();
    let mut schedule = Schedule::new(&request.config, &request.options);
    let (record, is_recorded) = terminal::with_progress("electing", |progress| {
        request.options.progress = progress;
        let mut recorder = match args.record {
            Some(_) => Recorder::new(adversary, &mut schedule),
            None if is_played_again => Recorder::new(adversary, &mut schedule).optional(),
            None => return (request.attempt(adversary), false),
        };
        (request.attempt(&mut recorder), recorder.is_complete())
    });
    request.options.progress = Progress::default();
    Ok(RecordedRun {
        record: record?,
        schedule: is_recorded.then_some(schedule),
    })
}

/// Runs are deterministic, so the same words repeat one.
fn repetition(args: &Args) -> String {
    CommandLine::new(typed_words()).advice(&args.input.path)
}
