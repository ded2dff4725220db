//! Graphs from a file or a pipe of graph6 or sparse6 lines.

use std::collections::VecDeque;
use std::fs::Metadata;
use std::io::{BufReader, Read};
use std::path::{Path, PathBuf};

use crate::config::excerpt;
use crate::experiment::lines::{BUFFER_BYTES, open};
use crate::formats::{Graph6Lines, Limits, file_name};
use crate::{Error, ErrorKind, Result};

/// So much of a stream is read ahead. For a pipe, this is all that the batch's fingerprint can
/// cover.
const HEAD_GRAPHS: usize = 1000;
const HEAD_BYTES: usize = 1 << 20;

/// Each row holds its line twice, and must itself be short enough to be read again.
const MAX_GRAPH_BYTES: u64 = 32 << 20;

pub(super) struct Graph6Stream {
    path: PathBuf,
    lines: Graph6Lines<BufReader<Box<dyn Read>>>,
    /// The graphs that were read ahead, each with the number of its line.
    pub(super) head: VecDeque<(u64, String)>,
}

impl Graph6Stream {
    /// Opens a stream that has at least one graph. A few faulty lines are left to become rows with
    /// a cause, but a stream that is mostly something else is refused.
    pub(super) fn open(path: &Path) -> Result<Self> {
        let limits = Limits {
            max_bytes: MAX_GRAPH_BYTES,
            ..Limits::default()
        };
        let mut stream = Self {
            path: path.into(),
            lines: Graph6Lines::new(BufReader::with_capacity(BUFFER_BYTES, open(path)?), limits),
            head: VecDeque::new(),
        };
        let mut bytes = 0;
        let mut faulty = Vec::new();
        while stream.head.len() < HEAD_GRAPHS && bytes < HEAD_BYTES {
            let Some((line, text)) = stream.read()? else {
                break;
            };
            if !looks_like_graph6(&text) {
                faulty.push(format!("line {line}: {}", excerpt(&text)));
            }
            bytes += text.len();
            stream.head.push_back((line, text));
        }
        let cause = if stream.head.is_empty() {
            "there is no graph; expected lines of graph6 or sparse6".into()
        } else if 2 * faulty.len() > stream.head.len() {
            format!("{} is not graph6 or sparse6", faulty[0])
        } else {
            return Ok(stream);
        };
        Err(Error::input(cause).at(file_name(path)))
    }

    pub(super) fn next(&mut self) -> Result<Option<(u64, String)>> {
        match self.head.pop_front() {
            Some(graph) => Ok(Some(graph)),
            None => self.read(),
        }
    }

    fn read(&mut self) -> Result<Option<(u64, String)>> {
        let error = match self.lines.next() {
            None => return Ok(None),
            Some(Ok((line, text))) => {
                return Ok(Some((line, String::from_utf8_lossy(&text).into())));
            }
            Some(Err(error)) if error.kind() == ErrorKind::Limit => Error::limit(format!(
                "a line past the limit of {} MiB; `anelect convert` it to a file",
                MAX_GRAPH_BYTES >> 20
            )),
            Some(Err(error)) => error,
        };
        Err(error.at(file_name(&self.path)))
    }
}

/// Whether `path` can be read only once.
pub(super) fn is_pipe(path: &Path) -> bool {
    let is_special = |file: Metadata| !file.is_file() && !file.is_dir();
    path == Path::new("-") || path.metadata().is_ok_and(is_special)
}

fn looks_like_graph6(text: &str) -> bool {
    let payload = text.strip_prefix(':').unwrap_or(text);
    payload.bytes().all(|byte| (b'?'..=b'~').contains(&byte))
}
