//! `anelect check`.

use anelect::report::CheckReport;

use super::Answer;
use super::checker::Checker;
use super::input::Input;
use super::printer::PrinterFlags;

const EXAMPLES: &str = "\
Exits with 0 if the configuration is eligible, and with 1 if it is not.

Examples:
  anelect example square-three-agents | anelect check -
  anelect check network.graphml --agents a,b,c --json
  anelect check network.graphml --count 3 --seed 7
  anelect generate hypercube 16 --count 5 | anelect check -";

/// Decide whether the agents can elect a leader, and show why
///
/// They can exactly when no two agents have the same enhanced view, and either some agents have
/// different views or a non-uniform palindrome exists. The evidence can be followed in the graph by
/// hand.
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[command(flatten)]
    printer: PrinterFlags,

    #[command(flatten)]
    checker: Checker,

    #[command(flatten)]
    input: Input,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let printer = args.printer.check(&[], &[&args.input.path])?;
    let configuration = args.input.load()?;
    let verdict = args.checker.check(&configuration)?;
    printer.print(&CheckReport::new(&configuration, &verdict))?;
    Ok(verdict.eligible.into())
}
