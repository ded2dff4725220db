//! A child process that is spoken to in lines, never blocks its parent, and is always cleaned up.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{self, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender, TrySendError};
use std::thread;
use std::time::{Duration, Instant};

use super::group::ProcessGroup;
use crate::{Error, Progress};

/// The longest line that is read.
pub(super) const MAX_LINE_BYTES: u64 = 16 << 20;
/// How many lines may wait for a child that does not read.
const MAX_QUEUED_LINES: usize = 256;
/// How long it waits for the child at a time.
const POLL_INTERVAL: Duration = Duration::from_millis(2);

/// Why no line came, or none could be sent.
#[derive(Debug)]
pub(super) enum PipeFailure {
    TimedOut,
    Closed,
    Overlong,
    Cancelled(Error),
}

#[derive(Debug)]
pub(super) struct Child {
    process: process::Child,
    _group: ProcessGroup,
    input: Option<SyncSender<String>>,
    output: Receiver<Vec<u8>>,
}

impl Child {
    /// Starts `command` in the system's shell. Its standard error is ours.
    pub(super) fn spawn(command: &str, folder: &Path) -> io::Result<Self> {
        let group = ProcessGroup::new()?;
        let mut shell = group.shell();
        if !folder.as_os_str().is_empty() {
            shell.current_dir(folder);
        }
        let mut process = shell
            .arg(command)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let stdin = process.stdin.take();
        let stdout = process.stdout.take();
        let (input, to_write) = mpsc::sync_channel(MAX_QUEUED_LINES);
        let (read, output) = mpsc::sync_channel(1);
        // From here on, an error ends the process by dropping this.
        let child = Self {
            process,
            _group: group,
            input: Some(input),
            output,
        };
        let (Some(stdin), Some(stdout)) = (stdin, stdout) else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        thread::Builder::new().spawn(move || write_lines(to_write, stdin))?;
        thread::Builder::new().spawn(move || read_lines(stdout, read))?;
        Ok(child)
    }

    /// Queues a line. A child that has closed its input simply does not get it.
    pub(super) fn send(
        &self,
        mut line: String,
        timeout: Duration,
        progress: &Progress,
    ) -> Result<(), PipeFailure> {
        let Some(input) = &self.input else {
            return Ok(());
        };
        line.push('\n');
        let started = Instant::now();
        while let Err(TrySendError::Full(unsent)) = input.try_send(line) {
            may_wait_on(started, timeout, progress)?;
            line = unsent;
            thread::sleep(POLL_INTERVAL);
        }
        Ok(())
    }

    pub(super) fn receive(
        &self,
        timeout: Duration,
        progress: &Progress,
    ) -> Result<Vec<u8>, PipeFailure> {
        let started = Instant::now();
        loop {
            match self.output.recv_timeout(POLL_INTERVAL.min(timeout)) {
                Ok(line) if line.len() as u64 > MAX_LINE_BYTES => {
                    return Err(PipeFailure::Overlong);
                }
                Ok(line) => return Ok(line),
                Err(RecvTimeoutError::Timeout) => may_wait_on(started, timeout, progress)?,
                Err(RecvTimeoutError::Disconnected) => return Err(PipeFailure::Closed),
            }
        }
    }

    /// Closes the child's input and gives it `timeout` to exit.
    pub(super) fn close(&mut self, timeout: Duration) -> Option<ExitStatus> {
        self.input = None;
        let started = Instant::now();
        loop {
            match self.process.try_wait() {
                Ok(None) if started.elapsed() < timeout => thread::sleep(POLL_INTERVAL),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // Each of these fails only if there is nothing left to end.
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

fn may_wait_on(
    started: Instant,
    timeout: Duration,
    progress: &Progress,
) -> Result<(), PipeFailure> {
    progress.check().map_err(PipeFailure::Cancelled)?;
    if started.elapsed() > timeout {
        return Err(PipeFailure::TimedOut);
    }
    Ok(())
}

/// Goes on until either side hangs up.
fn write_lines(lines: Receiver<String>, mut stdin: impl Write) {
    for line in lines {
        if stdin.write_all(line.as_bytes()).is_err() {
            break;
        }
    }
}

/// Goes on until either side hangs up. A line that is too long is cut one byte past the limit.
fn read_lines(stdout: impl Read, lines: SyncSender<Vec<u8>>) {
    let mut stdout = BufReader::new(stdout);
    loop {
        let mut line = Vec::new();
        let mut limited = stdout.by_ref().take(MAX_LINE_BYTES + 1);
        let size = limited.read_until(b'\n', &mut line).unwrap_or(0);
        if size == 0 || lines.send(line).is_err() {
            break;
        }
    }
}
