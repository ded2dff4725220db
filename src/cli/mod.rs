//! The command line: one file to a command.

mod batch;
mod check;
mod checker;
mod completions;
mod convert;
mod destination;
mod draw;
mod elect;
mod example;
mod generate;
mod guesses;
mod input;
mod man;
mod output;
mod placements;
mod printer;
mod repeat;
mod rules;
mod schema;
mod summarize;
mod terminal;
mod verify;
mod view;

use std::process::ExitCode;

use anelect::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

// The headings that several commands have in their help, in the order in which they come.
const OUTPUT: &str = "Output";
const RUN: &str = "The run";
const LIMITS: &str = "Limits";

/// Flags give sizes in MiB.
const MIB: u64 = 1 << 20;

const EXAMPLES: &str = "\
Examples:
  anelect example square-three-agents --out square.json
  anelect check square.json
  anelect elect square.json --html square.html
  anelect generate ring 12 --count 3 | anelect elect - --adversary random

Exit codes:
  0  eligible; one leader elected by all; no failing schedule
  1  not eligible; the agents disagree; a run or a schedule fails; rows of a batch are missing
  2  bad input or usage
  3  past a stated limit";

/// Leader election for anonymous asynchronous agents in port-labeled graphs
#[derive(Debug, Parser)]
#[command(name = "anelect", version, max_term_width = 110, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Check(check::Args),
    Elect(elect::Args),
    Verify(verify::Args),
    View(view::Args),
    Placements(placements::Args),
    Draw(draw::Args),
    #[command(alias = "examples")]
    Example(example::Args),
    Generate(generate::Args),
    Convert(convert::Args),
    Batch(batch::Args),
    #[command(alias = "summarise")]
    Summarize(summarize::Args),
    Schema(schema::Args),
    Completions(completions::Args),
    Man(man::Args),
}

/// A command's answer to its question.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Answer {
    /// Exit 0: done, eligible, elected, or no failing schedule.
    Yes,
    /// Exit 1: not eligible, the agents disagree, or a schedule fails.
    No,
}

impl From<bool> for Answer {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub(crate) fn main() -> ExitCode {
    let result = match parse().command {
        Command::Check(args) => check::run(&args),
        Command::Elect(args) => elect::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::View(args) => view::run(&args),
        Command::Placements(args) => placements::run(&args),
        Command::Draw(args) => draw::run(&args),
        Command::Example(args) => example::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Batch(args) => batch::run(&args),
        Command::Summarize(args) => summarize::run(&args),
        Command::Schema(args) => schema::run(&args),
        Command::Completions(args) => completions::run(&args),
        Command::Man(args) => man::run(&args),
    };
    ExitCode::from(match result {
        Ok(Answer::Yes) => 0,
        Ok(Answer::No) => 1,
        Err(error) => {
            terminal::error(format_args!("{error:#}"));
            exit_code(&error)
        }
    })
}

/// The arguments. If they ask for help or are wrong, the process ends here.
fn parse() -> Cli {
    let root = Cli::command().mut_subcommands(|command| command.mut_args(guesses::with_alias));
    let matches = root.try_get_matches();
    let parsed = matches.and_then(|matches| Cli::from_arg_matches(&matches));
    parsed.unwrap_or_else(|mut error| {
        guesses::add_tip(&Cli::command(), &mut error);
        error.exit()
    })
}

fn exit_code(error: &anyhow::Error) -> u8 {
    let error = error.downcast_ref::<anelect::Error>();
    match error.map(anelect::Error::kind) {
        Some(ErrorKind::Violation) => 1,
        Some(ErrorKind::Limit) => 3,
        _ => 2,
    }
}
