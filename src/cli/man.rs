//! `anelect man`.

use std::path::PathBuf;

use anyhow::Context;
use clap::CommandFactory;
use clap_mangen::Man;

use super::{Cli, Outcome, output};

const EXAMPLES: &str = "\
Examples:
  anelect man elect | man -l -
  anelect man --dir ~/.local/share/man/man1";

/// Print the man page of anelect or of one command
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    /// The command; without one, the page of anelect itself
    command: Option<String>,

    /// Write the pages of anelect and of all commands into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    dir: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    if let Some(folder) = &args.dir {
        std::fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
        for page in std::iter::once(&root).chain(root.get_subcommands()).map(page) {
            output::stream(Some(&folder.join(page.get_filename())), |out| page.render(out))?;
        }
    } else {
        let command = match &args.command {
            Some(name) => root
                .find_subcommand(name)
                .with_context(|| format!("there is no command {name:?}; `anelect --help` lists them"))?,
            None => &root,
        };
        output::stream(None, |out| page(command).render(out))?;
    }
    Ok(Outcome::Yes)
}

fn page(command: &clap::Command) -> Man {
    Man::new(command.clone()).source(concat!("anelect ", env!("CARGO_PKG_VERSION")))
}
