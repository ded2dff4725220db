//! `anelect verify`.

use std::path::PathBuf;

use anelect::adversary::Schedule;
use anelect::verify::{self, Report, Verdict};
use anelect::{Error, ErrorKind};
use serde_json::json;

use super::checker::Checker;
use super::election_report::counted;
use super::input::Input;
use super::rules::{Rules, command_line};
use super::terminal::{self, BAD, BOLD, GOOD};
use super::{Outcome, output};

const EXAMPLES: &str = "\
Exits with 0 if no schedule fails, with 1 if one does or the configuration is not eligible, and with 3
if the budget runs out first.

Examples:
  anelect verify configs/square-three-agents.json
  anelect verify configs/sun-stalled-relay.json --no-wait --record failure.json";

const COVERS: &str = "every schedule that moves one agent at a time from event to event";
const NOT_COVERED: &str =
    "Not covered: agents that move at once, stop between events, or go back inside an edge.";

/// Try every schedule that moves one agent at a time from event to event
///
/// Equal states are merged, and the paper's lemmas watch every run. A schedule that fails is shortened
/// and saved, for `elect --adversary replay:FILE`.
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

    /// The most states to explore; each may take 1 KiB of memory
    #[arg(long, value_name = "N", default_value_t = verify::DEFAULT_MAX_STATES, help_heading = "Limits")]
    max_states: u64,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    if let Some(target) = &args.record {
        output::check_side_file(target, &args.input.path)?;
    }
    let config = args.input.load()?;
    let eligibility = args.checker.check(&config)?;
    if !eligibility.eligible {
        let cause = eligibility.explain(&config);
        let repeat = repetition(args, &["--force".to_owned()]);
        let text = format!(
            "{cause}\n\nThe schedule that moves all agents in lockstep fails.\nTo see it: {repeat}\n"
        );
        print(
            args,
            &text,
            &json!({"result": "not-eligible", "complete": false, "states": 0, "cause": cause, "repeat": repeat}),
        )?;
        return Ok(Outcome::No);
    }
    let mut options = args.rules.options();
    let report = terminal::with_progress(|progress| {
        options.progress = progress;
        verify::verify(&config, &options, args.max_states)
    })?;
    let Report { states, transitions, final_states, knowledge, .. } = report;
    let covered = format!(
        "{}, {}, {}",
        counted(states, "state"),
        counted(transitions, "move"),
        counted(final_states, "final state")
    );
    let facts = |result: &str| {
        json!({
            "result": result, "complete": result == "passed", "states": states, "transitions": transitions,
            "final_states": final_states, "knowledge": knowledge, "leader": null, "cause": null, "schedule": null, "repeat": null,
        })
    };
    match &report.verdict {
        Verdict::Passed { leader, .. } => {
            let (name, mut facts) = (config.network().name(*leader), facts("passed"));
            facts["leader"] = json!(name);
            let text = format!(
                "{GOOD}Passed:{GOOD:#} {COVERS}\nkeeps the lemmas and elects the agent at node {}.\nExplored: {covered}, with knowledge {knowledge}.\n{NOT_COVERED}\n",
                name.printable()
            );
            print(args, &text, &facts)?;
            Ok(Outcome::Yes)
        }
        Verdict::Failed { cause, schedule, needs_lemmas, .. } => {
            let path = save(args, schedule)?.display().to_string();
            let flags = ["--adversary".to_owned(), format!("replay:{path}"), "--lemmas".to_owned()];
            let repeat = repetition(args, &flags[..2 + usize::from(*needs_lemmas)]);
            let moves = counted(schedule.move_count(), "move");
            let text = format!(
                "{BAD}Failed:{BAD:#} {cause}.\nSaved a schedule of {moves} in {path}.\nTo repeat this run: {repeat}\n"
            );
            let mut facts = facts("failed");
            (facts["cause"], facts["schedule"], facts["repeat"]) = (json!(cause), json!(path), json!(repeat));
            print(args, &text, &facts)?;
            Ok(Outcome::No)
        }
        verdict => {
            let cause = if let Verdict::Incomplete { cause, .. } = verdict {
                cause
            } else {
                "the search did not end"
            };
            let mut facts = facts("incomplete");
            facts["cause"] = json!(cause);
            print(
                args,
                &format!(
                    "{BOLD}Incomplete:{BOLD:#} no failure so far, which proves nothing about the other schedules.\nExplored: {covered}.\n"
                ),
                &facts,
            )?;
            Err(Error::new(ErrorKind::Limit, cause).into())
        }
    }
}

fn print(args: &Args, text: &str, facts: &serde_json::Value) -> anyhow::Result<()> {
    if args.json { output::json(facts) } else { output::report(text) }
}

/// The `elect` command with the same input and rules, and `flags`.
fn repetition(args: &Args, flags: &[String]) -> String {
    command_line([&["elect".to_owned()], &args.input.words()[..], &args.rules.words(), flags].concat())
}

/// Saves `schedule` where asked, or else under a name that overwrites no other file.
fn save(args: &Args, schedule: &Schedule) -> anyhow::Result<PathBuf> {
    let mut bytes = Vec::new();
    schedule.write(&mut bytes)?;
    let mut path = args.record.clone().unwrap_or_else(|| "failing-schedule.json".into());
    for number in 2.. {
        if args.record.is_some() || !path.exists() || std::fs::read(&path).is_ok_and(|old| old == bytes) {
            break;
        }
        path = format!("failing-schedule-{number}.json").into();
    }
    output::save(Some(&path), &bytes)?;
    Ok(path)
}
