//! A child process that is spoken to in lines, never blocks its parent, and is always cleaned up.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{self, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use super::group::Group;

/// The longest line that is read.
pub(super) const MOST_LINE_BYTES: u64 = 16 << 20;
/// How many lines may wait for a child that does not read.
const BACKLOG: usize = 256;
const POLL: Duration = Duration::from_millis(2);

/// Why no line came, or none could be sent.
#[derive(Debug)]
pub(super) enum Silence {
    TimedOut,
    Closed,
    Overlong,
}

#[derive(Debug)]
pub(super) struct Child {
    process: process::Child,
    _group: Group,
    input: Option<SyncSender<String>>,
    output: Receiver<Vec<u8>>,
}

impl Child {
    /// Starts `command` in the system's shell. Its standard error is ours.
    pub(super) fn spawn(command: &str) -> io::Result<Self> {
        let group = Group::new()?;
        let mut process = group
            .shell()
            .arg(command)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let pipes = process.stdin.take().zip(process.stdout.take());
        let ((input, to_write), (read, output)) =
            (mpsc::sync_channel::<String>(BACKLOG), mpsc::sync_channel(1));
        let child = Self {
            process,
            _group: group,
            input: Some(input),
            output,
        };
        let (mut stdin, stdout) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        thread::Builder::new().spawn(move || {
            to_write
                .iter()
                .try_for_each(|line| stdin.write_all(line.as_bytes()))
        })?;
        thread::Builder::new().spawn(move || {
            let mut stdout = BufReader::new(stdout);
            loop {
                let mut line = Vec::new();
                let size = (&mut stdout)
                    .take(MOST_LINE_BYTES + 1)
                    .read_until(b'\n', &mut line)
                    .unwrap_or(0);
                if size == 0 || read.send(line).is_err() {
                    break;
                }
            }
        })?;
        Ok(child)
    }

    /// Queues a line. A child that has closed its input simply does not get it.
    pub(super) fn send(&self, line: String, patience: Duration) -> Result<(), Silence> {
        let (mut line, started) = (line + "\n", Instant::now());
        while let Some(Err(mpsc::TrySendError::Full(unsent))) =
            self.input.as_ref().map(|input| input.try_send(line))
        {
            if started.elapsed() > patience {
                return Err(Silence::TimedOut);
            }
            line = unsent;
            thread::sleep(POLL);
        }
        Ok(())
    }

    pub(super) fn receive(&self, patience: Duration) -> Result<Vec<u8>, Silence> {
        match self.output.recv_timeout(patience) {
            Ok(line) if line.len() as u64 > MOST_LINE_BYTES => Err(Silence::Overlong),
            Ok(line) => Ok(line),
            Err(RecvTimeoutError::Timeout) => Err(Silence::TimedOut),
            Err(RecvTimeoutError::Disconnected) => Err(Silence::Closed),
        }
    }

    /// Closes the child's input and gives it `patience` to exit.
    pub(super) fn close(&mut self, patience: Duration) -> Option<ExitStatus> {
        self.input = None;
        let started = Instant::now();
        loop {
            match self.process.try_wait() {
                Ok(None) if started.elapsed() < patience => thread::sleep(POLL),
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
