//! `anelect check`.

use anelect::report::CheckReport;

use super::checker::Checker;
use super::input::Input;
use super::{Outcome, output};

const EXAMPLES: &str = "\
Exits with 0 if the configuration is eligible, and with 1 if it is not.

Examples:
  anelect example square-three-agents | anelect check -
  anelect check network.graphml --agents a,b,c --json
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
    input: Input,

    /// Print the verdict and its evidence as one line of JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    checker: Checker,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let configuration = args.input.load()?;
    let verdict = args.checker.check(&configuration)?;
    output::report_as(args.json, &CheckReport::new(&configuration, &verdict))?;
    Ok(verdict.eligible.into())
}
