//! The flags of every command that prints one report: as text or as JSON, and where.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{OUTPUT, output};

#[derive(Debug, clap::Args)]
pub(super) struct PrinterFlags {
    /// Print one line of JSON; short for --to json
    #[arg(long, conflicts_with = "to", help_heading = OUTPUT)]
    json: bool,

    /// Write the report to this file, not to standard output
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    out: Option<PathBuf>,

    /// The format to write [default: by the ending of --out, or text]
    #[arg(long, value_name = "FORMAT", help_heading = OUTPUT)]
    to: Option<ReportFormat>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum ReportFormat {
    #[value(alias = "table")]
    Text,
    #[value(alias = "jsonl")]
    Json,
}

const ENDINGS: [(&str, ReportFormat); 3] = [
    ("txt", ReportFormat::Text),
    ("json", ReportFormat::Json),
    ("jsonl", ReportFormat::Json),
];

impl PrinterFlags {
    /// The printer, if writing the report and the command's `other_files` would lose none of
    /// `inputs`.
    pub(super) fn check(
        &self,
        other_files: &[Option<&Path>],
        inputs: &[&Path],
    ) -> anyhow::Result<Printer<'_>> {
        let file = output::file(self.out.as_deref());
        output::check_not_stdout(other_files)?;
        output::check_files(&[other_files, &[file]].concat(), inputs)?;
        let format = if self.json {
            ReportFormat::Json
        } else {
            output::choose_format(self.to, file, &ENDINGS)?
        };
        Ok(Printer { format, file })
    }
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Printer<'a> {
    format: ReportFormat,
    /// Without one, standard output.
    file: Option<&'a Path>,
}

impl Printer<'_> {
    pub(super) fn is_json(self) -> bool {
        self.format == ReportFormat::Json
    }

    /// Prints `report` and nothing else.
    pub(super) fn print(self, report: &(impl Serialize + Display)) -> anyhow::Result<()> {
        self.stream(|out| self.write(out, report))
    }

    /// Prints all that `write` produces, for a report with lines before or after it.
    pub(super) fn stream(
        self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> anyhow::Result<()> {
        match (self.format, self.file) {
            (ReportFormat::Text, None) => output::styled(write),
            _ => output::stream(self.file, write),
        }
    }

    /// Writes `report` into a [`Self::stream`].
    pub(super) fn write(
        self,
        out: &mut dyn Write,
        report: &(impl Serialize + Display),
    ) -> io::Result<()> {
        match (self.format, self.file) {
            (ReportFormat::Json, _) => output::write_json(out, report),
            (ReportFormat::Text, None) => write!(out, "{report:#}"),
            (ReportFormat::Text, Some(_)) => write!(out, "{report}"),
        }
    }
}
