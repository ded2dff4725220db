//! The arguments of every command that writes a configuration.

use std::path::{Path, PathBuf};

use anelect::Configuration;
use anelect::formats::{self, Format, GraphFile};

use super::output;

#[derive(Debug, clap::Args)]
pub(super) struct Destination {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    pub(super) out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or json]
    #[arg(long, value_name = "FORMAT")]
    pub(super) to: Option<Target>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Target {
    Json,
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
    /// The format to write, if writing would lose none of `inputs`.
    pub(super) fn check(&self, inputs: &[&Path]) -> anyhow::Result<Target> {
        let out = self.out.as_deref();
        output::check_files(&[out], inputs)?;
        match self.to {
            Some(target) => Ok(target),
            None => output::format_by_ending(out, &ENDINGS, ", or give --to"),
        }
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
