//! Cleaning up after this process, even if it is killed.
//!
//! No handler runs on SIGKILL. So a *keeper*, a shell of its own, waits on a pipe that only this
//! process holds. When the pipe closes, the keeper does its duty.

use std::ffi::OsStr;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use rustix::process::Pid;

/// Dropping it dismisses the keeper.
pub(super) struct Keeper(Child);

impl Keeper {
    /// One whose `duty` is a script, which gets `arguments` from `$1` on. It leads a new process
    /// group, and so outlives a signal to ours.
    pub fn start(duty: &str, arguments: &[&OsStr]) -> io::Result<Self> {
        let mut shell = Command::new("/bin/sh");
        shell.arg("-c").arg(format!("read nothing; {duty}")).arg("keeper").args(arguments);
        // If we are a prover ourselves, it is not to be killed as one of that prover's processes.
        shell.env_clear().process_group(0);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(Self)
    }

    /// The process group that it leads.
    pub fn group(&self) -> Pid {
        Pid::from_child(&self.0)
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
