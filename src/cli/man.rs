//! `anelect man`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anelect::wording::unknown;
use anyhow::Context;
use clap::CommandFactory;
use clap_mangen::Man;

use super::{Answer, Cli, output};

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

    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE", conflicts_with = "dir")]
    out: Option<PathBuf>,

    /// Write the pages of anelect and of all commands into this folder
    #[arg(long, value_name = "FOLDER", conflicts_with = "command")]
    dir: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> anyhow::Result<Answer> {
    let mut root = Cli::command().disable_help_subcommand(true);
    root.build();
    if let Some(folder) = &args.dir {
        write_all(&root, folder)?;
    } else {
        let command = match &args.command {
            Some(name) => find(&root, name)?,
            None => &root,
        };
        output::stream(args.out.as_deref(), |out| write(command, out))?;
    }
    Ok(Answer::Yes)
}

fn find<'a>(root: &'a clap::Command, name: &str) -> anyhow::Result<&'a clap::Command> {
    let names: Vec<&str> = root
        .get_subcommands()
        .map(clap::Command::get_name)
        .collect();
    root.find_subcommand(name)
        .with_context(|| unknown("command", name, &names))
}

fn write_all(root: &clap::Command, folder: &Path) -> anyhow::Result<()> {
    std::fs::create_dir_all(folder)
        .with_context(|| format!("cannot create {}", folder.display()))?;
    for command in std::iter::once(root).chain(root.get_subcommands()) {
        let path = folder.join(page(command).get_filename());
        output::stream(Some(&path), |out| write(command, out))?;
    }
    Ok(())
}

fn page(command: &clap::Command) -> Man {
    Man::new(command.clone().after_help(None::<&str>))
        .source(concat!("anelect ", env!("CARGO_PKG_VERSION")))
}

/// The page, with the text after the options in sections of our own: clap_mangen would fill its
/// lines.
fn write(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    page(command).render(out)?;
    let text = command
        .get_after_help()
        .cloned()
        .unwrap_or_default()
        .to_string();
    let mut section = "";
    for paragraph in text.split("\n\n") {
        let (heading, body) = match paragraph.split_once('\n') {
            Some(("Examples:", body)) => ("EXAMPLES", body),
            Some(("Exit codes:", body)) => ("EXIT STATUS", body),
            _ => ("NOTES", paragraph),
        };
        if heading != section {
            writeln!(out, ".SH {heading}")?;
            section = heading;
        }
        writeln!(out, ".PP")?;
        // Commands and tables are indented, and the rest is prose.
        let lines: Vec<&str> = body.lines().collect();
        for run in lines.chunk_by(|one, other| one.starts_with(' ') == other.starts_with(' ')) {
            let text: String = run.iter().map(|line| roff(line)).collect();
            if run[0].starts_with(' ') {
                writeln!(out, ".nf\n{text}.fi")?
            } else {
                write!(out, "{text}")?
            }
        }
    }
    Ok(())
}

/// A line of text that can be copied from the page into a shell.
fn roff(line: &str) -> String {
    let line = line
        .replace('\\', r"\e")
        .replace('-', r"\-")
        .replace('\'', r"\(aq")
        .replace('`', r"\(ga")
        .replace('~', r"\(ti")
        .replace('^', r"\(ha");
    format!("\\&{line}\n")
}
