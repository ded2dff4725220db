//! `anelect example`.

use anelect::formats;
use anelect::wording::{Align, table};
use anyhow::ensure;
use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::destination::{Destination, Target};
use super::{Answer, output, terminal};

/// A file of `configs/`.
#[derive(Debug, Clone)]
struct BundledExample {
    name: &'static str,
    file_name: &'static str,
    json: &'static str,
}

impl ValueEnum for BundledExample {
    fn value_variants<'a>() -> &'a [Self] {
        BUNDLED
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name).alias(self.file_name))
    }
}

macro_rules! bundled {
    ($($name:literal),* $(,)?) => {
        &[$(BundledExample {
            name: $name,
            file_name: concat!($name, ".json"),
            json: include_str!(concat!("../../configs/", $name, ".json")),
        }),*]
    };
}

const BUNDLED: &[BundledExample] = bundled![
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
    #[arg(value_name = "NAME")]
    example: Option<BundledExample>,

    #[command(flatten)]
    destination: Destination,
}

pub(super) fn names() -> impl Iterator<Item = &'static str> {
    BUNDLED.iter().map(|example| example.name)
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let destination = &args.destination;
    let Some(example) = &args.example else {
        ensure!(
            !destination.is_given(),
            "name the configuration to write; `anelect example` lists them"
        );
        return list();
    };
    let json = example.json.as_bytes();
    match destination.check(&[])? {
        Target::Json => output::save(destination.out.as_deref(), json)?,
        target => destination.write(target, &formats::read_json(json)?)?,
    }
    Ok(Answer::Yes)
}

fn list() -> anyhow::Result<Answer> {
    let mut rows = Vec::new();
    for example in BUNDLED {
        let config = formats::read_json(example.json.as_bytes())?;
        let description = config.description().unwrap_or_default();
        rows.push([example.name.to_owned(), description.to_owned()]);
    }
    let columns = [("Name", Align::Left), ("Description", Align::Left)];
    let list = terminal::with_bold_titles(&table(&columns, rows));
    output::styled(|out| write!(out, "{list}"))?;
    Ok(Answer::Yes)
}
