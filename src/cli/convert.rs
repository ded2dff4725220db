//! `anelect convert`.

use anelect::formats;

use super::Answer;
use super::destination::Destination;
use super::input::Input;

/// Write a configuration or graph file as JSON, DOT or GraphML
///
/// Ports, agents, the bound, the description and the nodes' names all survive, so converting back
/// gives the same configuration. The graph needs no agents: --agents can name them later.
#[derive(Debug, clap::Args)]
#[command(after_help = "\
Examples:
  anelect convert roads.csv --agents Oslo,Bergen --out roads.json
  anelect convert zoo.gml --simplify --largest-component --out zoo.json
  anelect convert roads.json --to dot | dot -Tsvg > roads.svg
  geng -c 5 | anelect convert - --graph 7 --agents 0,1 --ports random --seed 3")]
pub(super) struct Args {
    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    input: Input,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let target = args.destination.check(&[&args.input.path])?;
    let file = args.input.load_graph()?;
    file.check_bound()
        .map_err(|error| error.at(formats::file_name(&args.input.path)))?;
    args.destination.write_graph(target, &file)?;
    Ok(Answer::Yes)
}
