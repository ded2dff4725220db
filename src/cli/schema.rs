//! `anelect schema`.

use std::path::PathBuf;

use super::{Answer, output};

const AFTER_HELP: &str = "\
Examples:
  anelect schema configuration
  anelect schema batch --out batch.schema.json";

/// Print the JSON Schema of a configuration or of a batch spec, for editors and validators
#[derive(Debug, clap::Args)]
#[command(after_help = AFTER_HELP)]
pub(super) struct Args {
    /// Which schema
    #[arg(value_enum, default_value_t = SchemaKind::Configuration)]
    kind: SchemaKind,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy, clap::ValueEnum)]
enum SchemaKind {
    #[value(alias = "config")]
    Configuration,
    #[value(alias = "spec")]
    Batch,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    output::format_by_ending(args.out.as_deref(), &[("json", ())], "")?;
    let schema = match args.kind {
        SchemaKind::Configuration => anelect::formats::configuration_schema(),
        SchemaKind::Batch => anelect::experiment::spec_schema(),
    };
    output::save(args.out.as_deref(), format!("{schema:#}\n").as_bytes())?;
    Ok(Answer::Yes)
}
