//! Batches and placements, as JSON Lines that are made while Python reads them.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread;

use anelect::eligibility::{AgentCounts, PlacementOptions, Placements};
use anelect::experiment::{Batch, RunOptions};
use anelect::render;
use anelect::report::OrbitReport;
use pyo3::prelude::*;

use crate::convert::{Keywords, exception, input_error, to_json};
use crate::graph::Graph;
use crate::work::{CancelOnDrop, in_background, receive};

/// How many writes the work may be ahead of its reader.
const WRITES_AHEAD: usize = 64;

/// As on the command line.
const MAX_JOBS: usize = 1024;

enum Message {
    Bytes(Vec<u8>),
    /// The notes for the user, or the failure.
    End(anelect::Result<Vec<String>>),
}

struct Pipe(SyncSender<Message>);

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.send(Message::Bytes(bytes.to_vec())) {
            Ok(()) => Ok(bytes.len()),
            Err(_) => Err(io::ErrorKind::BrokenPipe.into()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Work on another thread, which ends when this is dropped.
#[pyclass(module = "anelect._native")]
pub struct Lines {
    /// `None` after the end.
    receiver: Option<Mutex<Receiver<Message>>>,
    cancel: CancelOnDrop,
    #[pyo3(get)]
    notes: Vec<String>,
}

impl Lines {
    fn start(
        cancel: CancelOnDrop,
        write: impl FnOnce(&mut Pipe) -> anelect::Result<Vec<String>> + Send + 'static,
    ) -> PyResult<Self> {
        let (sender, receiver) = mpsc::sync_channel(WRITES_AHEAD);
        thread::Builder::new().spawn(move || {
            let mut pipe = Pipe(sender);
            let end = write(&mut pipe);
            pipe.0.send(Message::End(end)).is_ok()
        })?;
        Ok(Self {
            receiver: Some(Mutex::new(receiver)),
            cancel,
            notes: Vec::new(),
        })
    }

    fn of_batch(batch: Batch, keywords: &Keywords<'_>) -> PyResult<Self> {
        let cancel = CancelOnDrop::default();
        let mut options = RunOptions::default();
        options.progress = cancel.progress();
        options.shard = keywords.parse("shard")?.unwrap_or_default();
        keywords.set("jobs", &mut options.jobs)?;
        if options.jobs > MAX_JOBS {
            return Err(exception(input_error(format!(
                "jobs: the most is {MAX_JOBS}"
            ))));
        }
        Self::start(cancel, move |pipe| {
            let mut lines = Vec::new();
            for (file, notes) in batch.run(pipe, &options)?.notes {
                lines.extend(notes.iter().map(|note| format!("{file}: {note}")));
            }
            Ok(lines)
        })
    }
}

#[pymethods]
impl Lines {
    #[staticmethod]
    fn batch(py: Python<'_>, spec: String, keywords: Keywords<'_>) -> PyResult<Self> {
        let batch = in_background(py, move |_| Batch::from_json(spec.as_bytes(), ""))?;
        Self::of_batch(batch, &keywords)
    }

    #[staticmethod]
    fn batch_file(py: Python<'_>, path: PathBuf, keywords: Keywords<'_>) -> PyResult<Self> {
        let batch = in_background(py, move |_| Batch::from_file(path))?;
        Self::of_batch(batch, &keywords)
    }

    #[staticmethod]
    fn placements(py: Python<'_>, graph: &Graph, keywords: Keywords<'_>) -> PyResult<Self> {
        let cancel = CancelOnDrop::default();
        let (counts, mut options) = placement_options(&keywords)?;
        options.progress = cancel.progress();
        let (graph, same_graph) = (graph.clone(), graph.clone());
        let orbits = in_background(py, move |_| {
            Placements::new(graph.network(), &counts, &options)
        })?;
        Self::start(cancel, move |pipe| {
            for orbit in orbits {
                let line = to_json(&OrbitReport::new(same_graph.network(), &orbit?))? + "\n";
                pipe.write_all(line.as_bytes()).map_err(input_error)?;
            }
            Ok(Vec::new())
        })
    }

    #[staticmethod]
    fn placement_sheet(py: Python<'_>, graph: &Graph, keywords: Keywords<'_>) -> PyResult<String> {
        let (counts, mut options) = placement_options(&keywords)?;
        let graph = graph.clone();
        in_background(py, move |progress| {
            options.progress = progress;
            render::placement_sheet(Placements::new(graph.network(), &counts, &options)?)
        })
    }

    /// The next bytes, which need not be whole lines, or `None` at the end.
    fn read(&mut self, py: Python<'_>) -> PyResult<Option<Vec<u8>>> {
        let Some(receiver) = &mut self.receiver else {
            return Ok(None);
        };
        match receive(
            py,
            receiver.get_mut().unwrap_or_else(PoisonError::into_inner),
        )? {
            Message::Bytes(bytes) => Ok(Some(bytes)),
            Message::End(notes) => {
                self.receiver = None;
                self.notes = notes.map_err(exception)?;
                Ok(None)
            }
        }
    }

    /// Stops the work, even while a traceback keeps this object alive.
    fn close(&mut self) {
        self.receiver = None;
        self.cancel = CancelOnDrop::default();
    }
}

fn placement_options(keywords: &Keywords<'_>) -> PyResult<(AgentCounts, PlacementOptions)> {
    let mut options = PlacementOptions::default();
    keywords.set("max_orbits", &mut options.max_orbits)?;
    keywords.set("max_search_steps", &mut options.max_search_steps)?;
    let missing = || exception(input_error("count: say how many agents to place"));
    Ok((keywords.parse("count")?.ok_or_else(missing)?, options))
}
