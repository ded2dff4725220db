//! A process group that ends when it is dropped, or when this process does, however that happens.

use std::io;
use std::process::Command;

/// The group's leader is a guard that only waits for the end of a pipe from this process, and then
/// kills the group. That needs no signal handler, which a library must not install.
#[derive(Debug)]
pub(super) struct ProcessGroup {
    #[cfg(unix)]
    guard: std::process::Child,
}

#[cfg(unix)]
impl ProcessGroup {
    pub(super) fn new() -> io::Result<Self> {
        use std::process::Stdio;

        let mut shell = shell_in_group(0);
        shell.arg("read -r line; kill -s KILL 0");
        let guard = shell
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()?;
        Ok(Self { guard })
    }

    /// The system's shell as a member of the group, lacking only the command to run.
    pub(super) fn shell(&self) -> Command {
        shell_in_group(self.guard.id() as i32)
    }
}

#[cfg(unix)]
impl Drop for ProcessGroup {
    fn drop(&mut self) {
        use rustix::process::{Pid, Signal, kill_process_group};

        // The guard may have been stopped with the rest. These fail only if nothing is left to end.
        let _ = kill_process_group(Pid::from_child(&self.guard), Signal::KILL);
        let _ = self.guard.wait();
    }
}

/// With 0, the shell leads a new group.
#[cfg(unix)]
fn shell_in_group(group: i32) -> Command {
    let mut shell = Command::new("sh");
    std::os::unix::process::CommandExt::process_group(shell.arg("-c"), group);
    shell
}

/// Other systems have no process groups, and only the shell itself is ended.
#[cfg(not(unix))]
impl ProcessGroup {
    pub(super) fn new() -> io::Result<Self> {
        Ok(Self {})
    }

    pub(super) fn shell(&self) -> Command {
        let mut shell = Command::new("cmd");
        shell.arg("/C");
        shell
    }
}
