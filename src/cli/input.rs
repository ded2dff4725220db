//! The arguments of every command that takes a configuration.

use std::path::PathBuf;

use anelect::Configuration;
use anelect::formats::{self, ReadOptions};

#[derive(Debug, clap::Args)]
pub(super) struct Input {
    /// A configuration or graph file, or - for standard input
    #[arg(value_name = "CONFIG")]
    pub(super) path: PathBuf,

    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,

    /// The bound on the number of nodes that the agents are told [default: the file's, or the node count]
    #[arg(long, value_name = "N")]
    pub(super) bound: Option<u64>,
}

impl Input {
    /// Reads the configuration and prints any notes about it.
    pub(super) fn load(&self) -> anyhow::Result<Configuration> {
        let mut options = ReadOptions::default();
        (options.bound, options.seed) = (self.bound, self.seed);
        let mut file = formats::read_file(&self.path, &options)?;
        let notes = std::mem::take(&mut file.notes);
        let configuration =
            file.into_configuration().map_err(|error| error.at(formats::file_name(&self.path)))?;
        notes.iter().for_each(super::terminal::note);
        Ok(configuration)
    }

    /// The path and the flags, as separate words, that load the same configuration again.
    pub(super) fn words(&self) -> Vec<String> {
        vec![self.path.display().to_string()]
    }
}
