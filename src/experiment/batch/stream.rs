//! Graphs from a file or a pipe of graph6 or sparse6 lines.

use std::collections::VecDeque;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use crate::config::excerpt;
use crate::experiment::lines::open;
use crate::formats::{Graph6Lines, Limits, file_name};
use crate::{Error, ErrorKind, Result};

/// So much of a stream is read ahead. For a pipe, this is all that the batch's fingerprint can
/// cover.
const HEAD_GRAPHS: usize = 1000;
const HEAD_BYTES: usize = 1 << 20;

/// Each row holds its line twice, and must itself be short enough to be read again.
const LONGEST_GRAPH: u64 = 32 << 20;

/// One graph of a stream.
pub(super) struct Entry {
    pub(super) line: u64,
    pub(super) text: String,
}

pub(super) struct Stream {
    path: PathBuf,
    lines: Graph6Lines<BufReader<Box<dyn Read>>>,
    pub(super) head: VecDeque<Entry>,
}

impl Stream {
    /// Opens a stream that has at least one graph. A few faulty lines are left to become rows with
    /// a cause, but a stream that is mostly something else is refused.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let limits = Limits {
            max_bytes: LONGEST_GRAPH,
            ..Limits::default()
        };
        let lines = Graph6Lines::new(BufReader::with_capacity(1 << 16, open(path)?), limits);
        let mut stream = Self {
            path: path.into(),
            lines,
            head: VecDeque::new(),
        };
        let mut bytes = 0;
        while stream.head.len() < HEAD_GRAPHS && bytes < HEAD_BYTES {
            let Some(entry) = stream.read()? else { break };
            bytes += entry.text.len();
            stream.head.push_back(entry);
        }
        let foreign: Vec<&Entry> = stream
            .head
            .iter()
            .filter(|entry| !looks_like_graph6(&entry.text))
            .collect();
        let cause = match foreign.first() {
            Some(Entry { line, text }) if 2 * foreign.len() > stream.head.len() => {
                format!("line {line}: {} is not graph6 or sparse6", excerpt(text))
            }
            _ if stream.head.is_empty() => {
                "there is no graph; expected lines of graph6 or sparse6".into()
            }
            _ => return Ok(stream),
        };
        Err(Error::input(cause).at(file_name(path)))
    }

    pub(super) fn next(&mut self) -> Result<Option<Entry>> {
        self.head
            .pop_front()
            .map_or_else(|| self.read(), |entry| Ok(Some(entry)))
    }

    fn read(&mut self) -> Result<Option<Entry>> {
        let entry = self.lines.next().transpose().map_err(|error| {
            let too_long = format!(
                "a line past the limit of {} MiB; `anelect convert` it to a file",
                LONGEST_GRAPH >> 20
            );
            if error.kind() == ErrorKind::Limit {
                Error::limit(too_long)
            } else {
                error
            }
            .at(file_name(&self.path))
        })?;
        Ok(entry.map(|(line, text)| Entry {
            line,
            text: String::from_utf8_lossy(&text).into_owned(),
        }))
    }
}

/// Whether `path` can be read only once.
pub(super) fn is_pipe(path: &Path) -> bool {
    path == Path::new("-")
        || path
            .metadata()
            .is_ok_and(|file| !file.is_file() && !file.is_dir())
}

fn looks_like_graph6(text: &str) -> bool {
    text.strip_prefix(':')
        .unwrap_or(text)
        .bytes()
        .all(|byte| (b'?'..=b'~').contains(&byte))
}
