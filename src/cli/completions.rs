//! `anelect completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Outcome, output};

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
}

pub(super) fn run(args: &Args) -> anyhow::Result<Outcome> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "anelect", &mut script);
    output::save(None, &script)?;
    Ok(Outcome::Yes)
}
