//! Graph files in recipes and specs, which have only a few options for reading them.

use std::fmt;
use std::path::Path;

use crate::formats::{self, Format, GraphFile, ReadOptions};
use crate::{Error, Result};

/// The flags that a [`Reading`] stands for.
const FLAGS: [&str; 4] = ["format", "simplify", "largest-component", "ports-from-1"];

/// Ends a message that advises any other flag.
pub(crate) const CONVERT_FIRST: &str =
    "; to use that flag, run `anelect convert` on the file first";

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
    /// Whether the file's ports count from 1, so that each is to be lowered by one.
    pub ports_from_1: bool,
}

impl Reading {
    pub(super) fn file(self, path: &Path) -> Result<GraphFile> {
        let mut file = formats::read_file(path, &self.options())
            .map_err(|error| Error::new(error.kind(), redirected(&error.to_string())))?;
        // This one advises --ports, which recipes have.
        let ports_note = file.take_ports_note();
        file.notes = file.notes.iter().map(|note| redirected(note)).collect();
        file.notes.extend(ports_note);
        Ok(file)
    }

    pub(super) fn graph6(self, line: &str) -> Result<GraphFile> {
        let mut options = self.options();
        options.format = Some(Format::Graph6);
        formats::read(format!("{line}\n").as_bytes(), &options).map_err(|error| {
            // The caller knows which line of its stream this is.
            let message = error.to_string();
            Error::new(error.kind(), message.trim_start_matches("line 1: "))
        })
    }

    fn options(self) -> ReadOptions {
        ReadOptions {
            format: self.format,
            simplify: self.simplify,
            largest_component: self.largest_component,
            ports_from_1: self.ports_from_1,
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
        if self.ports_from_1 {
            f.write_str(" --ports-from-1")?;
        }
        Ok(())
    }
}

/// `message`, with the command that has its flag if it advises one that recipes lack.
fn redirected(message: &str) -> String {
    let is_lacking = |rest: &str| {
        rest.starts_with(char::is_alphabetic) && !FLAGS.iter().any(|flag| rest.starts_with(flag))
    };
    if message.split(" --").skip(1).any(is_lacking) {
        format!("{message}{CONVERT_FIRST}")
    } else {
        message.to_owned()
    }
}
