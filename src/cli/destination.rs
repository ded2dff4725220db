//! The arguments of every command that writes a configuration.

use std::path::{Path, PathBuf};

use anelect::Configuration;
use anelect::formats::{self, Format, GraphFile};

use super::{OUTPUT, output};

#[derive(Debug, clap::Args)]
pub(super) struct Destination {
    /// Short for --to json
    #[arg(long, conflicts_with = "to", help_heading = OUTPUT)]
    json: bool,

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    pub(super) out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or json]
    #[arg(long, value_name = "FORMAT", help_heading = OUTPUT)]
    to: Option<Target>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Target {
    Json,
    #[value(alias = "gv")]
    Dot,
    Graphml,
}

const ENDINGS: [(&str, Target); 4] = [
    ("json", Target::Json),
    ("dot", Target::Dot),
    ("gv", Target::Dot),
    ("graphml", Target::Graphml),
];

impl Destination {
    /// Whether any of the flags was given.
    pub(super) fn is_given(&self) -> bool {
        self.json || self.out.is_some() || self.to.is_some()
    }

    /// The format to write, if writing would lose none of `inputs`.
    pub(super) fn check(&self, inputs: &[&Path]) -> anyhow::Result<Target> {
        let out = self.out.as_deref();
        output::check_files(&[out], inputs)?;
        if self.json {
            return Ok(Target::Json);
        }
        output::choose_format(self.to, out, &ENDINGS)
    }

    pub(super) fn write(
        &self,
        target: Target,
        configuration: &Configuration,
    ) -> anyhow::Result<()> {
        let write = match target {
            Target::Json => formats::write_json,
            Target::Dot => formats::write_dot,
            Target::Graphml => formats::write_graphml,
        };
        output::stream(self.out.as_deref(), |out| write(configuration, out))
    }

    /// Like [`Self::write`], for a graph that may have no agents.
    pub(super) fn write_graph(&self, target: Target, file: &GraphFile) -> anyhow::Result<()> {
        let format = match target {
            Target::Json => Format::Json,
            Target::Dot => Format::Dot,
            Target::Graphml => Format::GraphMl,
        };
        output::stream(self.out.as_deref(), |out| formats::write(file, format, out))
    }
}
