//! `anelect verify`.

use std::path::PathBuf;

use anelect::adversary::Schedule;
use anelect::report::VerifyReport;
use anelect::verify::{self, Verdict};
use anelect::{Error, ErrorKind};

use super::checker::Checker;
use super::input::Input;
use super::repeat::{advice, command_line};
use super::rules::Rules;
use super::{Outcome, output, terminal};

const EXAMPLES: &str = "\
Exits with 0 if no schedule fails, with 1 if one fails or goes on without end or the configuration is
not eligible, and with 3 if the budget runs out first.

Examples:
  anelect example square-three-agents | anelect verify -
  anelect example path3 | anelect verify - --algorithm beacon
  anelect example sun-stalled-relay | anelect verify - --no-wait --record failure.json";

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
    let mut request = args.rules.request(args.input.load()?, args.input.seed);
    request.check_settings(None)?;
    let eligibility = args.checker.check(&request.config)?;
    if !eligibility.eligible {
        let reason = eligibility.explain(&request.config);
        let report = VerifyReport::of_refusal(&request, &reason);
        return print_failure(args, report, vec!["--force".to_owned()]);
    }
    let search = terminal::with_progress("trying schedules", |progress| {
        request.options.progress = progress;
        request.verify(args.max_states)
    })?;

    let mut report = VerifyReport::of_search(&request, &search);
    match &search.verdict {
        Verdict::Failed { schedule, .. } | Verdict::Endless { schedule, .. } => {
            let path = save(args, schedule)?.display().to_string();
            let mut flags = vec!["--adversary".to_owned(), format!("replay:{path}")];
            if let Verdict::Failed {
                needs_lemmas: true, ..
            } = search.verdict
            {
                flags.push("--lemmas".to_owned());
            }
            report.schedule = Some(&path);
            print_failure(args, report, flags)
        }
        Verdict::Incomplete { cause, .. } => {
            output::report_as(args.json, &report)?;
            Err(Error::new(ErrorKind::Limit, cause).into())
        }
        verdict => {
            output::report_as(args.json, &report)?;
            Ok(matches!(verdict, Verdict::Passed { .. }).into())
        }
    }
}

/// Prints `report` with the `elect` command that shows the failure: the same input and rules, and
/// `flags`.
fn print_failure(
    args: &Args,
    report: VerifyReport<'_>,
    flags: Vec<String>,
) -> anyhow::Result<Outcome> {
    let words = [
        vec!["elect".to_owned()],
        args.input.words(),
        args.rules.words(),
        flags,
    ];
    let repeat = command_line(words.concat());
    let mut report = report;
    report.repeat = Some(&repeat);
    output::report_as(args.json, &report)?;
    if !args.json {
        output::report(advice(&args.input.path, &repeat) + "\n")?;
    }
    Ok(Outcome::No)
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
