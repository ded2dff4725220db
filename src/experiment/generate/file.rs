//! Graph files in recipes and specs, which have no options for reading them.

use std::path::Path;

use super::Parameters;
use crate::formats::{self, GraphFile, ReadOptions};
use crate::{Error, Result};

pub(super) fn read(path: &Path) -> Result<GraphFile> {
    let mut file = formats::read_file(path, &ReadOptions::default())
        .map_err(|error| Error::new(error.kind(), redirected(&error.to_string())))?;
    let ports_note = file.take_ports_note();
    file.notes = file.notes.iter().map(|note| redirected(note)).chain(ports_note).collect();
    Ok(file)
}

/// `message`, with the command that has its flag if it advises one.
fn redirected(message: &str) -> String {
    let advises_flag = message.split(" --").skip(1).any(|rest| rest.starts_with(char::is_alphabetic));
    let advice =
        if advises_flag { "; to use that flag, run `anelect convert` on the file first" } else { "" };
    format!("{message}{advice}")
}

impl Parameters {
    /// Takes the graph in the file at `path` as the one to cover, and returns the reader's notes.
    pub fn read_base(&mut self, path: impl AsRef<Path>) -> Result<Vec<String>> {
        let base = read(path.as_ref())?;
        let edges = base.network.edges().map(|edge| [edge.from, edge.from_port, edge.to, edge.to_port]);
        self.quotient = Some(edges.collect());
        Ok(base.notes)
    }
}
