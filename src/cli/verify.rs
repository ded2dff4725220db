//! `anelect verify`.

use std::path::PathBuf;

use anelect::adversary::Schedule;
use anelect::algorithm::{AlgorithmName, Beacon};
use anelect::verify::{self, Report, Verdict};
use anelect::{Configuration, Error, ErrorKind, Knowledge, MapReason, NodeName};

use super::algorithm::{self, Algorithm};
use super::checker::Checker;
use super::election_report::counted;
use super::input::Input;
use super::repeat::{advice, command_line};
use super::rules::Rules;
use super::terminal::{self, BAD, BOLD, GOOD};
use super::{Outcome, output};

const EXAMPLES: &str = "\
Exits with 0 if no schedule fails, with 1 if one fails or goes on without end or the configuration is
not eligible, and with 3 if the budget runs out first.

Examples:
  anelect example square-three-agents | anelect verify -
  anelect example path3 | anelect verify - --algorithm beacon
  anelect example sun-stalled-relay | anelect verify - --no-wait --record failure.json";

/// What a pass covers, and what it does not.
const EVENTS: &str =
    "every schedule that moves one agent at a time from event to event\nkeeps the lemmas and";
const NOT_EVENTS: &str = "agents that move at once, stop between events, or go back inside an edge";
const HALF_EDGES: &str =
    "every schedule of half-edges, with agents that move at once or go back,\nends and";

/// The fields of `--json`.
#[derive(Debug, Default, serde::Serialize)]
struct Facts<'a> {
    result: &'a str,
    algorithm: AlgorithmName,
    complete: bool,
    states: u64,
    transitions: u64,
    final_states: u64,
    knowledge: Option<Knowledge>,
    map_reason: Option<MapReason>,
    leader: Option<&'a NodeName>,
    cause: Option<&'a str>,
    schedule: Option<&'a str>,
    repeat: Option<&'a str>,
}

/// Try every schedule
///
/// For the three phases, those that move one agent at a time from event to event, with the paper's
/// lemmas watching. For the beacon algorithm, every schedule of half-edges. Equal states are
/// merged. A short schedule that fails is saved, for `elect --adversary replay:FILE`.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    input: Input,

    #[command(flatten)]
    algorithm: Algorithm,

    #[command(flatten)]
    rules: Rules,

    #[command(flatten)]
    checker: Checker,

    /// Print the result as one line of JSON
    #[arg(long, help_heading = "Output")]
    json: bool,

    /// Where to save a failing schedule [default: failing-schedule.json, or a free name like it]
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    record: Option<PathBuf>,

    /// The most states to explore; large ones count for more
    #[arg(long, value_name = "N", default_value_t = verify::DEFAULT_MAX_STATES, help_heading = "Limits")]
    max_states: u64,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    output::check_side_files(&[args.record.as_deref()], &[&args.input.path])?;
    let (algorithm, mut options) = (args.algorithm.name(), args.rules.options());
    if algorithm == AlgorithmName::Beacon {
        algorithm::check_beacon_flags(&options, None)?;
    }
    let config = args.input.load()?;
    let eligibility = args.checker.check(&config)?;
    if !eligibility.eligible {
        let (cause, repeat) = (
            eligibility.explain(&config),
            repetition(args, &["--force".to_owned()]),
        );
        let text = format!(
            "{cause}\n\nThe schedule that moves all agents in lockstep fails.\n{}\n",
            advice(&args.input.path, &repeat)
        );
        print(
            args,
            &text,
            &Facts {
                result: "not-eligible",
                algorithm,
                cause: Some(&cause),
                repeat: Some(&repeat),
                ..Facts::default()
            },
        )?;
        return Ok(Outcome::No);
    }
    let report = terminal::with_progress("trying schedules", |progress| match algorithm {
        AlgorithmName::Beacon => {
            let options = algorithm::step_options(&options, args.input.seed, progress);
            verify::verify_algorithm(&config, Beacon::new(), &options, args.max_states)
        }
        _ => {
            options.progress = progress;
            verify::verify(&config, &options, args.max_states)
        }
    })?;
    announce(args, &config, &report)
}

fn announce(args: &Args, config: &Configuration, report: &Report) -> anyhow::Result<Outcome> {
    let &Report {
        states,
        transitions,
        final_states,
        knowledge,
        map_reason,
        ..
    } = report;
    let algorithm = args.algorithm.name();
    let facts = Facts {
        algorithm,
        states,
        transitions,
        final_states,
        knowledge: Some(knowledge),
        map_reason,
        ..Facts::default()
    };
    let explored = format!(
        "Explored: {}, {}, {}, with knowledge {knowledge}{}.",
        counted(states, "state"),
        counted(transitions, "move"),
        counted(final_states, "final state"),
        map_reason
            .map(|reason| format!(" ({reason})"))
            .unwrap_or_default()
    );
    match &report.verdict {
        Verdict::Passed { leader, .. } => {
            let name = config.network().name(*leader);
            let (covered, not_covered) = match algorithm {
                AlgorithmName::Beacon => {
                    (HALF_EDGES, format!("seeds other than {}", args.input.seed))
                }
                _ => (EVENTS, NOT_EVENTS.to_owned()),
            };
            let passed = format!(
                "{GOOD}Passed:{GOOD:#} {covered} elects the agent at node {}.",
                name.printable()
            );
            let facts = Facts {
                result: "passed",
                complete: true,
                leader: Some(name),
                ..facts
            };
            print(
                args,
                &format!("{passed}\n{explored}\nNot covered: {not_covered}.\n"),
                &facts,
            )?;
            Ok(Outcome::Yes)
        }
        verdict @ (Verdict::Failed {
            cause, schedule, ..
        }
        | Verdict::Endless {
            cause, schedule, ..
        }) => {
            let needs_lemmas = matches!(
                verdict,
                Verdict::Failed {
                    needs_lemmas: true,
                    ..
                }
            );
            let is_endless = matches!(verdict, Verdict::Endless { .. });
            let (result, heading) = if is_endless {
                ("endless", "Endless")
            } else {
                ("failed", "Failed")
            };
            let path = save(args, schedule)?.display().to_string();
            let flags = [
                "--adversary".to_owned(),
                format!("replay:{path}"),
                "--lemmas".to_owned(),
            ];
            let repeat = repetition(args, &flags[..2 + usize::from(needs_lemmas)]);
            let saved = format!(
                "Saved a schedule of {} in {path}.",
                counted(schedule.move_count(), "move")
            );
            let text = format!(
                "{BAD}{heading}:{BAD:#} {cause}.\n{saved}\n{}\n",
                advice(&args.input.path, &repeat)
            );
            print(
                args,
                &text,
                &Facts {
                    result,
                    cause: Some(cause),
                    schedule: Some(&path),
                    repeat: Some(&repeat),
                    ..facts
                },
            )?;
            Ok(Outcome::No)
        }
        verdict => {
            let cause = if let Verdict::Incomplete { cause, .. } = verdict {
                cause
            } else {
                "the search did not end"
            };
            let text = format!(
                "{BOLD}Incomplete:{BOLD:#} no failure so far, which proves nothing about the \
                 rest.\n{explored}\n"
            );
            print(
                args,
                &text,
                &Facts {
                    result: "incomplete",
                    cause: Some(cause),
                    ..facts
                },
            )?;
            Err(Error::new(ErrorKind::Limit, cause).into())
        }
    }
}

fn print(args: &Args, text: &str, facts: &Facts<'_>) -> anyhow::Result<()> {
    if args.json {
        output::json(facts)
    } else {
        output::report(text)
    }
}

/// The `elect` command with the same input and rules, and `flags`.
fn repetition(args: &Args, flags: &[String]) -> String {
    command_line(
        [
            &["elect".to_owned()],
            &args.input.words()[..],
            &args.algorithm.words(),
            &args.rules.words(),
            flags,
        ]
        .concat(),
    )
}

/// Saves `schedule` where asked, or else under a name that overwrites no other file.
fn save(args: &Args, schedule: &Schedule) -> anyhow::Result<PathBuf> {
    let mut bytes = Vec::new();
    schedule.write(&mut bytes)?;
    let mut path = args
        .record
        .clone()
        .unwrap_or_else(|| "failing-schedule.json".into());
    for number in 2.. {
        if args.record.is_some()
            || !path.exists()
            || std::fs::read(&path).is_ok_and(|old| old == bytes)
        {
            break;
        }
        path = format!("failing-schedule-{number}.json").into();
    }
    output::save(Some(&path), &bytes)?;
    Ok(path)
}
