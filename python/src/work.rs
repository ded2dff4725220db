//! Long work that lets other Python threads run, and stops on Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use anelect::Progress;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::exception;

/// How often Python is asked for signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// Cancels the work of its `progress` when it is dropped.
#[derive(Default)]
pub struct CancelOnDrop(Arc<AtomicBool>);

impl CancelOnDrop {
    pub fn progress(&self) -> Progress {
        let flag = Arc::clone(&self.0);
        Progress::default().cancel_when(move || flag.load(Ordering::Relaxed))
    }
}

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Runs `work`, which calls no Python, on a thread of its own. A signal returns at once, even from
/// a step that cannot be cancelled, such as reading a file; the thread then ends unheard.
pub fn in_background<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(Progress) -> anelect::Result<T> + Send + 'static,
) -> PyResult<T> {
    let cancel = CancelOnDrop::default();
    let progress = cancel.progress();
    let (sender, mut receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(work(progress)).is_ok())?;
    receive(py, &mut receiver)?.map_err(exception)
}

/// Waits for a message without the interpreter, but for looks at its signals.
pub fn receive<T: Send>(py: Python<'_>, receiver: &mut Receiver<T>) -> PyResult<T> {
    loop {
        // A receiver may go to another thread, but not be shared with one.
        let receiver = &mut *receiver;
        match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
            Ok(message) => return Ok(message),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("anelect's work ended in a panic"));
            }
        }
    }
}

/// For work on the caller's own thread, where a user's Python code can be interrupted and debugged:
/// the first exception that must end the work.
#[derive(Clone, Default)]
pub struct Interruption(Arc<OnceLock<PyErr>>);

impl Interruption {
    pub fn raise(&self, exception: PyErr) {
        self.0.get_or_init(|| exception);
    }

    pub fn is_raised(&self) -> bool {
        self.0.get().is_some()
    }

    /// Cancels once an exception is raised, and looks for signals now and then.
    pub fn progress(&self) -> Progress {
        let interruption = self.clone();
        let last_look = Mutex::new(Instant::now());
        Progress::default().cancel_when(move || {
            let mut last = last_look.lock().unwrap_or_else(PoisonError::into_inner);
            if last.elapsed() >= SIGNAL_INTERVAL {
                *last = Instant::now();
                drop(last);
                if let Err(signal) = Python::attach(|py| py.check_signals()) {
                    interruption.raise(signal);
                }
            }
            interruption.is_raised()
        })
    }

    /// The work's `result`, unless it was interrupted.
    pub fn finish<T>(&self, py: Python<'_>, result: anelect::Result<T>) -> PyResult<T> {
        match self.0.get() {
            Some(interruption) => Err(interruption.clone_ref(py)),
            None => result.map_err(exception),
        }
    }
}
