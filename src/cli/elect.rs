//! `anelect elect`.

mod replays;
mod setup;

use std::path::PathBuf;

use anelect::adversary::{Exec, Recorder, Schedule, Spec};
use anelect::algorithm::{AlgorithmName, Beacon};
use anelect::render;
use anelect::{Adversary, Engine, Error, ErrorKind, Options, Playback, Progress};
use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::algorithm::{self, Algorithm};
use super::checker::Checker;
use super::election_report::{OutcomeReport, Request, Run};
use super::input::Input;
use super::page::Page;
use super::repeat::{advice, command_line};
use super::rules::Rules;
use super::{Outcome, output, terminal};
use replays::Replays;
pub(super) use replays::recorded;
use setup::{Setup, set_up};

const EXAMPLES: &str = "\
Exits with 0 if all agents elect one leader, and with 1 if they disagree or the configuration is not
eligible.

Examples:
  anelect example square-three-agents | anelect elect - -v
  anelect example random30 | anelect elect - --adversary random --seed 7 --html run.html
  anelect generate matchings 200 --count 3 | anelect elect - --algorithm beacon
  anelect example sun-stalled-relay | anelect elect - --adversary stall:0,1,2 --no-wait
  anelect elect mine.json --engine walk --adversary jitter --record run.json
  anelect elect mine.json --adversary replay:run.json";

const ADVERSARIES: &str = "\
Who moves when:
  synchronous    all in lockstep
  round-robin    each in turn, until the next event
  random         random groups, speeds and distances, by --seed
  solo           each in turn, as far as it can go
  jitter         like random, and back and forth inside edges
  evade          looks ahead and keeps agents apart, for up to 1000000 moves or evade:N; not for three-phase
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
    input: Input,

    #[command(flatten)]
    algorithm: Algorithm,

    /// Who moves when: synchronous, round-robin, random, solo, jitter, evade, speeds:1,5,2,
    /// stall:A,B, replay:FILE or exec:COMMAND
    #[arg(long, value_name = "SPEC", default_value_t, long_help = ADVERSARIES, help_heading = "The run")]
    adversary: Spec,

    /// Leap from event to event, or walk every half-edge and find every meeting [default: leap; the
    /// beacon algorithm always walks]
    #[arg(long, value_parser = PossibleValuesParser::new(["leap", "walk"]).try_map(|word| word.parse::<Engine>()), help_heading = "The run")]
    engine: Option<Engine>,

    /// Run a configuration that is not eligible, to see the agents disagree
    #[arg(long, help_heading = "The run")]
    force: bool,

    /// Watch the run with the paper's lemmas, and fail as soon as one does not hold
    #[arg(long, help_heading = "The run")]
    lemmas: bool,

    #[command(flatten)]
    rules: Rules,

    #[command(flatten)]
    checker: Checker,

    /// Print the result as one line of JSON
    #[arg(long, help_heading = "Output")]
    json: bool,

    /// List the confirmations and all other events
    #[arg(short, long, help_heading = "Output")]
    verbose: bool,

    /// Print every step and meeting of a small run before the report; with --json, as JSON Lines
    #[arg(long, help_heading = "Output")]
    trace: bool,

    /// Print every digit of the move counts
    #[arg(long, help_heading = "Output")]
    exact_moves: bool,

    /// Write the adversary's schedule, for --adversary replay:FILE
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    record: Option<PathBuf>,

    /// Write a page that plays the election; it works offline
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,

    /// Write a small run as an animated SVG
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    animation: Option<PathBuf>,

    /// The most edges that all agents together may walk, under --engine walk or --algorithm beacon
    #[arg(long, value_name = "N", default_value_t = Options::default().max_moves, help_heading = "Limits")]
    max_moves: u64,

    /// The most edges that all agents together may walk in a run that is traced
    #[arg(
        long,
        value_name = "N",
        default_value_t = 100_000,
        help_heading = "Limits"
    )]
    max_trace: u64,

    /// The most turns in a row that the adversary may take without an event, under --engine leap
    #[arg(long, value_name = "N", default_value_t = Options::default().max_turns, help_heading = "Limits")]
    max_turns: u64,

    /// How long an exec: adversary may take over one answer
    #[arg(long, value_name = "SECONDS", default_value_t = Exec::DEFAULT_TIMEOUT.as_secs(), value_parser = clap::value_parser!(u64).range(1..=1_000_000), help_heading = "Limits")]
    adversary_timeout: u64,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut inputs = vec![args.input.path.as_path()];
    if let Spec::Replay(schedule) = &args.adversary {
        inputs.push(schedule);
    }
    output::check_side_files(
        &[
            args.record.as_deref(),
            args.html.as_deref(),
            args.animation.as_deref(),
        ],
        &inputs,
    )?;
    output::format_by_ending(args.animation.as_deref(), &[("svg", ())], "")?;
    let Setup {
        config,
        algorithm,
        mut adversary,
        options,
        seed,
    } = set_up(args)?;
    if algorithm == AlgorithmName::Beacon {
        algorithm::check_beacon_flags(&options, args.engine)?;
    }
    if args.html.is_some() {
        render::page_fits(&config).map_err(|error| error.at("--html"))?;
    }

    // The checker only decides whether to run. The agents never hear from it.
    let verdict = match args.checker.check(&config) {
        Err(_) if args.force => None,
        verdict => {
            Some(verdict.context("cannot tell whether it is eligible (--force runs it anyway)")?)
        }
    };
    let eligible = verdict.as_ref().map(|verdict| verdict.eligible);
    let request = Request {
        config: &config,
        eligible,
        algorithm,
        adversary: &args.adversary,
        seed,
        engine: options.engine,
    };
    if let Some(verdict) = verdict
        .as_ref()
        .filter(|verdict| !verdict.eligible && !args.force)
    {
        let reason = verdict.explain(&config);
        if args.json {
            print_refusal(&request, &reason)?;
        } else {
            output::report(&format!("{reason}\n"))?;
        }
        terminal::note(match algorithm {
            AlgorithmName::Beacon => {
                "--force runs it anyway; the agents then disagree, or walk until --max-moves"
            }
            _ => "--force runs it anyway, and shows the agents disagree",
        });
        return Ok(Outcome::No);
    }

    let is_elected = match algorithm {
        AlgorithmName::Beacon => run_beacon(args, request, adversary.as_mut(), &options)?,
        _ => run_three_phases(args, request, adversary.as_mut(), options)?,
    };
    if !is_elected {
        terminal::say(repetition(args));
    }
    Ok(is_elected.into())
}

/// Returns whether a leader was elected.
fn run_three_phases(
    args: &Args,
    request: Request<'_>,
    adversary: &mut dyn Adversary,
    mut options: Options,
) -> anyhow::Result<bool> {
    let (config, eligible) = (request.config, request.eligible);
    let can_use_beacons = config.homes().len() > 1 && eligible != Some(false);
    let schedule = Schedule::new(config, &options);
    let (election, schedule) = play(
        args,
        &request,
        adversary,
        schedule,
        |adversary, progress| {
            options.progress = progress;
            anelect::elect(config, adversary, &options).map_err(|error| match error.kind() {
            ErrorKind::Limit if can_use_beacons => Error::new(
                ErrorKind::Limit,
                format!("{error}\nOr try --algorithm beacon, which elects the same leader by other means."),
            ),
            _ => error,
        })
        },
    )?;
    let moves = election.total_moves();
    let playback = |schedule| Playback::of_election(config, &options, schedule);
    let replays = Replays {
        args,
        request: &request,
        moves,
        schedule: schedule.as_ref(),
        playback,
    };
    replays.print_trace()?;
    let run = Run {
        request: &request,
        election: &election,
    };
    if args.json {
        output::json(&run.to_json(args.verbose, args.exact_moves))?;
    } else {
        run.to_text(args.verbose, args.exact_moves)
            .try_for_each(|piece| output::report(&piece))?;
    }
    if let Some(path) = &args.html {
        let page = Page {
            path,
            input: &args.input.path,
            request: &request,
            schedule: schedule.as_ref(),
        };
        page.save_three_phases(&election, &options)?;
    }
    replays.save_animation()?;
    Ok(election.leader.is_some())
}

/// Returns whether a leader was elected.
fn run_beacon(
    args: &Args,
    request: Request<'_>,
    adversary: &mut dyn Adversary,
    options: &Options,
) -> anyhow::Result<bool> {
    let schedule = Schedule::new(request.config, options);
    let (outcome, schedule) = play(
        args,
        &request,
        adversary,
        schedule,
        |adversary, progress| {
            let options = algorithm::step_options(options, request.seed, progress);
            anelect::run(request.config, Beacon::new(), adversary, &options)
        },
    )?;
    let playback =
        |schedule| Playback::of_run(request.config, Beacon::new(), &options.into(), schedule);
    let moves = outcome.total_moves();
    let replays = Replays {
        args,
        request: &request,
        moves,
        schedule: schedule.as_ref(),
        playback,
    };
    replays.print_trace()?;
    let report = OutcomeReport {
        request: &request,
        outcome: &outcome,
    };
    if args.json {
        output::json(&report.to_json(args.verbose))?;
    } else {
        output::report(&report.to_text(args.verbose))?;
    }
    if let Some(path) = &args.html {
        let page = Page {
            path,
            input: &args.input.path,
            request: &request,
            schedule: schedule.as_ref(),
        };
        page.save_beacon(options)?;
    }
    replays.save_animation()?;
    Ok(outcome.leader.is_some())
}

/// Runs `elect`, and saves its schedule even if it fails on the way. The schedule is returned too
/// if anything has to play the run again, unless it has grown past its limit.
fn play<T>(
    args: &Args,
    request: &Request<'_>,
    adversary: &mut dyn Adversary,
    mut schedule: Schedule,
    elect: impl FnOnce(&mut dyn Adversary, Progress) -> anelect::Result<T>,
) -> anyhow::Result<(T, Option<Schedule>)> {
    let (result, is_recorded) = terminal::with_progress("electing", |progress| {
        let mut recorder = match args.record {
            Some(_) => Recorder::new(adversary, &mut schedule),
            None if args.trace || args.animation.is_some() || args.html.is_some() => {
                Recorder::new(adversary, &mut schedule).optional()
            }
            None => return (elect(adversary, progress), false),
        };
        (elect(&mut recorder, progress), recorder.is_complete())
    });
    if let Some(path) = &args.record
        && result
            .as_ref()
            .err()
            .is_none_or(|error| is_failed_run(error) && schedule.move_count() > 0)
    {
        output::stream(Some(path), |out| schedule.write(out))?;
    }
    match result {
        Err(error) if is_failed_run(&error) => {
            // A broken lemma or an agent's fault is an answer, with exit 1, and scripts expect
            // their line.
            if args.json && error.kind() == ErrorKind::Violation {
                print_refusal(request, &error.to_string())?;
            }
            Err(Error::new(error.kind(), format!("{error}\n{}", repetition(args))).into())
        }
        result => Ok((result?, is_recorded.then_some(schedule))),
    }
}

/// Prints the JSON for a run that was refused, or did not get to its end.
fn print_refusal(request: &Request<'_>, reason: &str) -> anyhow::Result<()> {
    match request.algorithm {
        AlgorithmName::Beacon => output::json(&OutcomeReport::refusal_to_json(request, reason)),
        _ => output::json(&request.refusal_to_json(reason)),
    }
}

/// Whether the run itself went wrong, so that it is worth recording and repeating.
fn is_failed_run(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Adversary | ErrorKind::Violation)
}

/// Runs are deterministic, so the same words repeat one.
fn repetition(args: &Args) -> String {
    let words = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned());
    advice(&args.input.path, &command_line(words))
}
