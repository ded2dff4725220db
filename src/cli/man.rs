//! `anelect man`.

use std::io::{self, Write};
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
        std::fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        for command in std::iter::once(&root).chain(root.get_subcommands()) {
            output::stream(Some(&folder.join(page(command).get_filename())), |out| {
                write(command, out)
            })?;
        }
    } else {
        let command = match &args.command {
            Some(name) => root.find_subcommand(name).with_context(|| {
                format!("there is no command {name:?}; `anelect --help` lists them")
            })?,
            None => &root,
        };
        output::stream(None, |out| write(command, out))?;
    }
    Ok(Outcome::Yes)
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
        .map(ToString::to_string)
        .unwrap_or_default();
    let mut section = "";
    for paragraph in text.split("\n\n") {
        let (heading, body) = match paragraph.split_once('\n') {
            Some(("Examples:", body)) => ("EXAMPLES", body),
            Some(("Exit codes:", body)) => ("EXIT STATUS", body),
            _ => ("NOTES", paragraph),
        };
        if std::mem::replace(&mut section, heading) != heading {
            writeln!(out, ".SH {heading}")?;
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
    let escapes = [
        ("\\", r"\e"),
        ("-", r"\-"),
        ("'", r"\(aq"),
        ("`", r"\(ga"),
        ("~", r"\(ti"),
        ("^", r"\(ha"),
    ];
    let line = escapes
        .iter()
        .fold(line.to_owned(), |line, (plain, escaped)| {
            line.replace(plain, escaped)
        });
    format!("\\&{line}\n")
}
