//! Graph files in recipes and specs, which have only a few options for reading them.

use std::fmt;
use std::path::Path;

use super::Parameters;
use crate::formats::{self, Format, GraphFile, ReadOptions};
use crate::{Error, Result};

/// The flags that a [`Reading`] stands for.
const FLAGS: [&str; 3] = ["format", "simplify", "largest-component"];

/// How to read a file or a line of graph6: a part of [`ReadOptions`]. It prints as flags, each
/// after a space.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The file's format, if its ending or its content does not show it.
    pub format: Option<Format>,
    /// Whether to drop loops, and keep only the first of parallel edges.
    pub simplify: bool,
    /// Whether to keep only the component with the most nodes.
    pub largest_component: bool,
}

impl Reading {
    pub(super) fn file(self, path: &Path) -> Result<GraphFile> {
        let mut file = formats::read_file(path, &self.options())
            .map_err(|error| Error::new(error.kind(), redirected(&error.to_string())))?;
        let ports_note = file.take_ports_note();
        file.notes = file
            .notes
            .iter()
            .map(|note| redirected(note))
            .chain(ports_note)
            .collect();
        Ok(file)
    }

    pub(super) fn graph6(self, line: &str) -> Result<GraphFile> {
        let options = ReadOptions {
            format: Some(Format::Graph6),
            ..self.options()
        };
        formats::read(format!("{line}\n").as_bytes(), &options).map_err(|error| {
            // The caller knows which line of its stream this is.
            Error::new(
                error.kind(),
                error.to_string().trim_start_matches("line 1: "),
            )
        })
    }

    fn options(self) -> ReadOptions {
        let Self {
            format,
            simplify,
            largest_component,
        } = self;
        ReadOptions {
            format,
            simplify,
            largest_component,
            ..ReadOptions::default()
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(format) = self.format {
            write!(f, " --format {format}")?;
        }
        if self.simplify {
            f.write_str(" --simplify")?;
        }
        if self.largest_component {
            f.write_str(" --largest-component")?;
        }
        Ok(())
    }
}

/// `message`, with the command that has its flag if it advises one that recipes lack.
fn redirected(message: &str) -> String {
    let is_lacking = |rest: &str| {
        rest.starts_with(char::is_alphabetic) && !FLAGS.iter().any(|flag| rest.starts_with(flag))
    };
    let advises_flag = message.split(" --").skip(1).any(is_lacking);
    let advice = if advises_flag {
        "; to use that flag, run `anelect convert` on the file first"
    } else {
        ""
    };
    format!("{message}{advice}")
}

impl Parameters {
    /// Takes the graph in the file at `path` as the one to cover, and returns the reader's notes.
    pub fn read_base(&mut self, path: impl AsRef<Path>) -> Result<Vec<String>> {
        self.read_base_with(path, Reading::default())
    }

    /// Like [`Self::read_base`], with a format or repairs.
    pub fn read_base_with(
        &mut self,
        path: impl AsRef<Path>,
        reading: Reading,
    ) -> Result<Vec<String>> {
        let base = reading.file(path.as_ref())?;
        let edges = base
            .network
            .edges()
            .map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port]);
        self.quotient = Some(edges.collect());
        Ok(base.notes)
    }
}
