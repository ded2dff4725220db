//! `anelect completions`.

use std::path::PathBuf;

use anelect::experiment::{Family, Labeling};
use anelect::formats::Format;
use clap::builder::PossibleValuesParser;
use clap::{Arg, CommandFactory};
use clap_complete::Shell;

use super::rules::{ALGORITHMS, ENGINES, KNOWLEDGE};
use super::{Answer, Cli, output};

const EXAMPLES: &str = "\
Examples:
  anelect completions bash > ~/.local/share/bash-completion/completions/anelect
  anelect completions fish > ~/.config/fish/completions/anelect.fish";

/// Print a shell's completion script
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The shell
    shell: Shell,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let mut script = Vec::new();
    let mut command = Cli::command().mut_subcommands(|command| command.mut_args(with_suggestions));
    clap_complete::generate(args.shell, &mut command, "anelect", &mut script);
    output::save(args.out.as_deref(), &script)?;
    Ok(Answer::Yes)
}

/// The library parses these values, and takes more than any list holds, so clap does not know them.
fn with_suggestions(arg: Arg) -> Arg {
    let words: Vec<&'static str> = match arg.get_id().as_str() {
        _ if !arg.get_possible_values().is_empty() => return arg,
        "family" => Family::names().collect(),
        "ports" => Labeling::names().collect(),
        "adversary" => vec![
            "synchronous",
            "round-robin",
            "random",
            "solo",
            "jitter",
            "evade",
        ],
        "algorithm" => ALGORITHMS.to_vec(),
        "knowledge" => KNOWLEDGE.to_vec(),
        "engine" => ENGINES.to_vec(),
        "format" => Format::names().collect(),
        "plot" => vec!["share", "moves", "most", "stages"],
        "to" => vec!["jsonl", "csv"],
        _ => return arg,
    };
    arg.value_parser(PossibleValuesParser::new(words))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_suggestion_is_accepted() {
        let mut tried = 0;
        for command in Cli::command().get_subcommands() {
            for arg in command
                .get_arguments()
                .filter(|arg| arg.get_possible_values().is_empty())
            {
                for word in with_suggestions(arg.clone()).get_possible_values() {
                    let alone = clap::Command::new("")
                        .arg(Arg::new("it").value_parser(arg.get_value_parser().clone()));
                    assert!(
                        alone.try_get_matches_from(["", word.get_name()]).is_ok(),
                        "{word:?}"
                    );
                    tried += 1;
                }
            }
        }
        assert!(tried > 100);
    }
}
