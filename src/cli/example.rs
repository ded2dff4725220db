//! `anelect example`.

use anelect::wording::{Align, table};
use clap::builder::PossibleValuesParser;

use super::destination::{Destination, Target};
use super::{Outcome, output, terminal};

macro_rules! bundled {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../../configs/", $name, ".json")))),*]
    };
}

const BUNDLED: &[(&str, &str)] = bundled![
    "path3",
    "square-three-agents",
    "almost-oriented-ring5",
    "almost-oriented-ring20",
    "sun-stalled-relay",
    "cube-three-agents",
    "irregular-cover",
    "random30",
    "long-palindrome",
    "edge-twins",
    "oriented-ring6-full",
    "oriented-ring6-no-palindrome",
    "only-uniform-palindromes",
    "cube-far-apart",
    "torus4x4",
];

const EXAMPLES: &str = "\
Examples:
  anelect example
  anelect example square-three-agents | anelect elect -
  anelect example cube-three-agents --out cube.json";

/// Print a bundled configuration, or list them all
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The configuration; without a name, list them
    #[arg(value_parser = PossibleValuesParser::new(BUNDLED.iter().map(|(name, _)| *name)))]
    name: Option<String>,

    #[command(flatten)]
    destination: Destination,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let destination = &args.destination;
    if let Some((_, text)) = BUNDLED
        .iter()
        .find(|(name, _)| Some(*name) == args.name.as_deref())
    {
        match destination.check(&[])? {
            Target::Json => output::save(destination.out.as_deref(), text.as_bytes())?,
            target => destination.write(target, &anelect::formats::read_json(text.as_bytes())?)?,
        }
        return Ok(Outcome::Yes);
    }
    let wants_name = "name the configuration to write; `anelect example` lists them";
    anyhow::ensure!(
        destination.out.is_none() && destination.to.is_none(),
        wants_name
    );
    let mut rows = Vec::new();
    for &(name, text) in BUNDLED {
        let config = anelect::formats::read_json(text.as_bytes())?;
        rows.push([
            name.to_owned(),
            config.description().unwrap_or_default().to_owned(),
        ]);
    }
    let columns = [("Name", Align::Left), ("Description", Align::Left)];
    output::report(terminal::with_bold_titles(&table(&columns, rows)))?;
    Ok(Outcome::Yes)
}
