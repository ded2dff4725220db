//! `anelect elect`.

use std::path::PathBuf;
use std::time::Duration;

use anelect::adversary::{Exec, Recorder, Replay, Schedule, Spec};
use anelect::render::{self, PageOptions};
use anelect::{Adversary, Configuration, Election, Engine, Error, ErrorKind, Knowledge, Options};
use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::checker::Checker;
use super::election_report::{Request, Run};
use super::input::Input;
use super::repeat::{advice, command_line};
use super::rules::Rules;
use super::{Outcome, output, terminal};

const EXAMPLES: &str = "\
Exits with 0 if all agents elect one leader, and with 1 if they disagree or the configuration is not
eligible.

Examples:
  anelect example square-three-agents | anelect elect - -v
  anelect example random30 | anelect elect - --adversary random --seed 7 --html run.html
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
  speeds:1,5,2   constant speeds, in the agents' order
  stall:A,B      the agents at nodes A and B are held while any other can move
  replay:FILE    a schedule written by --record or by verify
  exec:COMMAND   another program, over JSON Lines";

/// Run Leader-Election, and print the leader and every agent's trail to it
///
/// The agents are local programs that learn of each other only by meeting. The outcome is read off their
/// own trails, followed in the real graph.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,

    /// Who moves when: synchronous, round-robin, random, solo, jitter, speeds:1,5,2, stall:A,B,
    /// replay:FILE or exec:COMMAND
    #[arg(long, value_name = "SPEC", default_value_t, long_help = ADVERSARIES, help_heading = "The run")]
    adversary: Spec,

    /// Leap from event to event, or walk every half-edge and find every meeting
    #[arg(long, default_value_t, value_parser = PossibleValuesParser::new(["leap", "walk"]).try_map(|word| word.parse::<Engine>()), help_heading = "The run")]
    engine: Engine,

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

    /// Print every digit of the move counts
    #[arg(long, help_heading = "Output")]
    exact_moves: bool,

    /// Write the adversary's schedule, for --adversary replay:FILE
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    record: Option<PathBuf>,

    /// Write a page that plays the election; it works offline
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    html: Option<PathBuf>,

    /// The most edges that all agents together may walk under --engine walk
    #[arg(long, value_name = "N", default_value_t = Options::default().max_moves, help_heading = "Limits")]
    max_moves: u64,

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
    output::check_side_files(&[args.record.as_deref(), args.html.as_deref()], &inputs)?;
    let mut options = args.rules.options();
    (options.engine, options.lemmas) = (args.engine, args.lemmas);
    (options.max_moves, options.max_turns) = (args.max_moves, args.max_turns);
    let (config, mut adversary) = cast(args, args.input.load()?, &mut options)?;
    if args.html.is_some() {
        render::page_fits(&config).map_err(|error| error.at("--html"))?;
    }

    // The checker only decides whether to run. The agents never hear from it.
    let verdict = match args.checker.check(&config) {
        Err(_) if args.force => None,
        verdict => Some(verdict.context("cannot tell whether it is eligible (--force runs it anyway)")?),
    };
    let eligible = verdict.as_ref().map(|verdict| verdict.eligible);
    let request = Request {
        config: &config,
        eligible,
        adversary: &args.adversary,
        seed: args.input.seed,
        engine: args.engine,
    };
    if let Some(verdict) = verdict.as_ref().filter(|verdict| !verdict.eligible && !args.force) {
        let reason = verdict.explain(&config);
        if args.json {
            output::json(&request.refusal_to_json(&reason))?;
        } else {
            output::report(&format!("{reason}\n"))?;
        }
        terminal::note("--force runs it anyway, and shows the agents disagree");
        return Ok(Outcome::No);
    }

    let election = play(args, &request, adversary.as_mut(), options)?;
    let run = Run { request, election: &election };
    if args.json {
        output::json(&run.to_json(args.verbose, args.exact_moves))?;
    } else {
        run.to_text(args.verbose, args.exact_moves).try_for_each(|piece| output::report(&piece))?;
    }
    if let Some(path) = &args.html {
        let stem = args.input.path.file_stem().filter(|stem| *stem != "-");
        let mut page = PageOptions::default();
        page.title = stem.map_or("election".into(), |stem| stem.to_string_lossy().into_owned());
        (page.adversary, page.eligible) = (Some(run.request.adversary_in_words()), eligible);
        let page = terminal::with_progress("laying out", |_| render::page(&config, &election, &page))?;
        output::save(Some(path), page.as_bytes())?;
    }
    if election.leader.is_none() {
        terminal::say(repetition(args));
    }
    Ok(election.leader.is_some().into())
}

/// The adversary. A schedule brings along the bound, knowledge and waiting that no flag has chosen.
fn cast(
    args: &Args,
    mut config: Configuration,
    options: &mut Options,
) -> anyhow::Result<(Configuration, Box<dyn Adversary>)> {
    let adversary: Box<dyn Adversary> = match &args.adversary {
        Spec::Exec(command) => {
            Box::new(Exec::new(command).with_timeout(Duration::from_secs(args.adversary_timeout)))
        }
        Spec::Replay(path) => {
            let schedule = Schedule::open(path)?;
            schedule.check_configuration(&config).map_err(|error| error.at(path.display()))?;
            if args.input.bound.is_none() && config.bound() != schedule.bound() {
                config = config.with_bound(schedule.bound()).map_err(|error| error.at(path.display()))?;
                terminal::note(format_args!(
                    "using --bound {}, as the schedule was recorded with it",
                    schedule.bound()
                ));
            }
            if options.wait && !schedule.agents_wait() {
                options.wait = false;
                terminal::note("using --no-wait, as the schedule was recorded with it");
            }
            if options.knowledge == Knowledge::Auto {
                options.knowledge = schedule.knowledge();
            }
            Box::new(Replay::new(schedule))
        }
        spec => spec.build(&config, args.input.seed)?,
    };
    Ok((config, adversary))
}

/// Runs the election, and saves its schedule even if it fails on the way.
fn play(
    args: &Args,
    request: &Request<'_>,
    adversary: &mut dyn Adversary,
    mut options: Options,
) -> anyhow::Result<Election> {
    let config = request.config;
    let mut recording = args.record.as_deref().map(|path| (path, Schedule::new(config, &options)));
    let election = terminal::with_progress("electing", |progress| {
        options.progress = progress;
        match &mut recording {
            Some((_, schedule)) => anelect::elect(config, &mut Recorder::new(adversary, schedule), &options),
            None => anelect::elect(config, adversary, &options),
        }
    });
    if let Some((path, schedule)) = recording
        && election.as_ref().err().is_none_or(|error| is_failed_run(error) && schedule.move_count() > 0)
    {
        output::stream(Some(path), |out| schedule.write(out))?;
    }
    match election {
        Err(error) if is_failed_run(&error) => {
            // A broken lemma is an answer, with exit 1, and scripts expect their line.
            if args.json && error.kind() == ErrorKind::Violation {
                output::json(&request.refusal_to_json(&error.to_string()))?;
            }
            Err(Error::new(error.kind(), format!("{error}\n{}", repetition(args))).into())
        }
        election => Ok(election?),
    }
}

/// Whether the run itself went wrong, so that it is worth recording and repeating.
fn is_failed_run(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::Adversary | ErrorKind::Violation)
}

/// Runs are deterministic, so the same words repeat one.
fn repetition(args: &Args) -> String {
    let words = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
    advice(&args.input.path, &command_line(words))
}
