//! `anelect convert`.

use std::path::PathBuf;

use anelect::formats::{self, Format};

use super::input::Input;
use super::{Outcome, output};

/// Write a configuration or graph file as JSON, DOT or GraphML
///
/// Ports, agents, the bound, the description and the nodes' names all survive, so converting back gives
/// the same configuration.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  anelect convert roads.csv --agents Oslo,Bergen --out roads.json
  anelect convert roads.json --to dot | dot -Tsvg > roads.svg
  geng -c 5 | anelect convert - --graph 7 --agents 0,1 --ports random --seed 3")]
pub(super) struct Args {
    /// The format to write [default: by the ending of --out, or json]
    #[arg(long, value_name = "FORMAT")]
    to: Option<Target>,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,

    #[command(flatten)]
    input: Input,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum Target {
    Json,
    Dot,
    Graphml,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let write = match (args.to, args.out.as_deref().and_then(Format::of_path)) {
        (Some(Target::Json), _) | (None, Some(Format::Json) | None) => formats::write_json,
        (Some(Target::Dot), _) | (None, Some(Format::Dot)) => formats::write_dot,
        (Some(Target::Graphml), _) | (None, Some(Format::GraphMl)) => formats::write_graphml,
        (None, Some(format)) => {
            anyhow::bail!(
                "--out: the format {format} cannot hold a configuration; use .json, .dot or .graphml"
            )
        }
    };
    let configuration = args.input.load()?;
    output::stream(args.out.as_deref(), |out| write(&configuration, out))?;
    Ok(Outcome::Yes)
}
