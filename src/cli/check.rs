//! `anelect check`.

use anelect::eligibility::{self, Eligibility};
use anelect::{Configuration, Trail};
use serde_json::json;

use super::checker::Checker;
use super::input::Input;
use super::terminal::{BAD, GOOD};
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
    if args.json {
        output::json(&to_json(&verdict, &configuration))?;
    } else {
        let explanation = verdict.explain(&configuration);
        let (word, rest) = explanation.split_at(explanation.find(':').unwrap_or(0));
        let style = if verdict.eligible { GOOD } else { BAD };
        output::report(&format!("{style}{word}{style:#}{rest}\n"))?;
    }
    Ok(verdict.eligible.into())
}

/// The fields that scripts rely on. Trails may be millions of ports long, so they are borrowed.
#[derive(serde::Serialize)]
struct Report<'a> {
    eligible: bool,
    distinct_enhanced_views: bool,
    different_views: bool,
    non_uniform_palindrome: Option<bool>,
    twins: serde_json::Value,
    difference: Option<Evidence<'a>>,
    palindrome: Option<Evidence<'a>>,
    no_palindrome: Option<eligibility::NoPalindrome>,
}

#[derive(serde::Serialize)]
struct Evidence<'a> {
    trail: &'a Trail,
    #[serde(flatten)]
    facts: serde_json::Value,
}

fn to_json<'a>(verdict: &'a Eligibility, configuration: &Configuration) -> Report<'a> {
    let name = |node| configuration.network().name(node);
    Report {
        eligible: verdict.eligible,
        distinct_enhanced_views: verdict.distinct_enhanced_views,
        different_views: verdict.different_views,
        non_uniform_palindrome: verdict.non_uniform_palindrome,
        twins: json!(verdict.twins.map(|twins| twins.map(name))),
        difference: verdict.difference.as_ref().map(|found| Evidence {
            trail: &found.trail,
            facts: json!({
                "feasible_from": name(found.feasible_from),
                "infeasible_from": name(found.infeasible_from),
            }),
        }),
        palindrome: verdict.palindrome.as_ref().map(|found| Evidence {
            trail: &found.trail,
            facts: json!({
                "hit_from": name(found.hit_from),
                "miss_from": name(found.miss_from),
                "shortest": found.shortest,
            }),
        }),
        no_palindrome: verdict.no_palindrome,
    }
}
