//! `anelect verify`.

use std::path::PathBuf;

use anelect::adversary::Schedule;
use anelect::report::VerifyReport;
use anelect::verify::{self, Verdict};
use anelect::{Error, ErrorKind};

use super::checker::Checker;
use super::input::Input;
use super::printer::{Printer, PrinterFlags};
use super::repeat::CommandLine;
use super::rules::Rules;
use super::{Answer, LIMITS, OUTPUT, output, terminal};

const EXAMPLES: &str = "\
Exits with 0 if no schedule fails, with 1 if one fails or goes on without end or the \
configuration is not eligible, and with 3 if the budget runs out first.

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
    printer: PrinterFlags,

    /// Where to save a failing schedule [default: failing-schedule.json, or a free name like it]
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    record: Option<PathBuf>,

    #[command(flatten)]
    rules: Rules,

    #[command(flatten)]
    checker: Checker,

    /// The most states to explore; large ones count for more
    #[arg(long, value_name = "N", help_heading = LIMITS)]
    #[arg(default_value_t = verify::DEFAULT_MAX_STATES)]
    max_states: u64,

    #[command(flatten)]
    input: Input,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let record = args.record.as_deref();
    let printer = args.printer.check(&[record], &[&args.input.path])?;
    let seed = args.input.flags.seed;
    let mut request = args.rules.request(args.input.load()?, seed);
    request.check_settings(None)?;
    let eligibility = args.checker.check(&request.config)?;
    if !eligibility.eligible {
        let reason = eligibility.explain(&request.config);
        let report = VerifyReport::of_refusal(&request, &reason);
        return print_failure(args, printer, report, &["--force"]);
    }
    let search = terminal::with_progress("trying schedules", |progress| {
        request.options.progress = progress;
        request.verify(args.max_states)
    })?;

    let mut report = VerifyReport::of_search(&request, &search);
    match &search.verdict {
        Verdict::Failed { schedule, .. } | Verdict::Endless { schedule, .. } => {
            let path = save(args, schedule)?.display().to_string();
            let adversary = format!("replay:{path}");
            let mut flags = vec!["--adversary", &adversary];
            if matches!(search.verdict, Verdict::Failed { needs_lemmas, .. } if needs_lemmas) {
                flags.push("--lemmas");
            }
            report.schedule = Some(&path);
            print_failure(args, printer, report, &flags)
        }
        Verdict::Incomplete { cause, .. } => {
            printer.print(&report)?;
            Err(Error::new(ErrorKind::Limit, cause).into())
        }
        verdict => {
            printer.print(&report)?;
            Ok(matches!(verdict, Verdict::Passed { .. }).into())
        }
    }
}

/// Prints `report` with the `elect` command that shows the failure: the same input and rules, and
/// `flags`.
fn print_failure(
    args: &Args,
    printer: Printer<'_>,
    report: VerifyReport<'_>,
    flags: &[&str],
) -> anyhow::Result<Answer> {
    let mut command = CommandLine::new(["elect"]);
    args.input.repeat(&mut command);
    args.rules.repeat(&mut command);
    for flag in flags {
        command.push(flag);
    }
    let repeat = command.to_string();
    let mut report = report;
    report.repeat = Some(&repeat);
    printer.stream(|out| {
        printer.write(out, &report)?;
        if !printer.is_json() {
            writeln!(out, "{}", command.advice(&args.input.path))?;
        }
        Ok(())
    })?;
    Ok(Answer::No)
}

/// Saves `schedule` where asked, or else under a name that overwrites no other file.
fn save(args: &Args, schedule: &Schedule) -> anyhow::Result<PathBuf> {
    let mut bytes = Vec::new();
    schedule.write(&mut bytes)?;
    let path = args.record.clone().unwrap_or_else(|| free_name(&bytes));
    output::save(Some(&path), &bytes)?;
    Ok(path)
}

/// The first name for a failing schedule that no file has, or only one that holds these `bytes`.
fn free_name(bytes: &[u8]) -> PathBuf {
    let mut path = PathBuf::from("failing-schedule.json");
    let mut number = 1;
    while path.exists() && !std::fs::read(&path).is_ok_and(|old| old == bytes) {
        number += 1;
        path = format!("failing-schedule-{number}.json").into();
    }
    path
}
