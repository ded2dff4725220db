//! The command line: one file to a command.

mod batch;
mod check;
mod convert;
mod draw;
mod generate;
mod input;
mod output;
mod schema;
mod summarize;
mod terminal;
mod view;

use std::process::ExitCode;

use anelect::ErrorKind;
use clap::{Parser, Subcommand};

/// Leader election for anonymous asynchronous agents in port-labeled graphs
#[derive(Debug, Parser)]
#[command(name = "anelect", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
enum Command {
    Check(check::Args),
    View(view::Args),
    Draw(draw::Args),
    Generate(generate::Args),
    Convert(convert::Args),
    Batch(batch::Args),
    Summarize(summarize::Args),
    Schema(schema::Args),
}

/// A command's answer to its question.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Outcome {
    /// Exit 0: done, eligible, elected, or no failing schedule.
    Yes,
    /// Exit 1: not eligible, the agents disagree, or a schedule fails.
    No,
}

impl From<bool> for Outcome {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}

pub(crate) fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Check(args) => check::run(&args),
        Command::View(args) => view::run(&args),
        Command::Draw(args) => draw::run(&args),
        Command::Generate(args) => generate::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Batch(args) => batch::run(&args),
        Command::Summarize(args) => summarize::run(&args),
        Command::Schema(args) => schema::run(&args),
    };
    ExitCode::from(match result {
        Ok(Outcome::Yes) => 0,
        Ok(Outcome::No) => 1,
        Err(error) => {
            terminal::error(format_args!("{error:#}"));
            match error.downcast_ref::<anelect::Error>().map(anelect::Error::kind) {
                Some(ErrorKind::Violation) => 1,
                Some(ErrorKind::Limit) => 3,
                _ => 2,
            }
        }
    })
}
