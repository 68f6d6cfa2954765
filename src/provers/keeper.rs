//! Cleaning up after this process, even if it is killed.
//!
//! No handler runs on SIGKILL. So a *keeper*, a shell of its own, waits on a pipe that only this
//! process holds. When the pipe closes, the keeper does its duty.

use std::io;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

/// Dropping it dismisses the keeper.
pub(super) struct Keeper(Child);

impl Keeper {
    /// One that joins the process group of `leader`, to kill it.
    pub fn of_group(leader: &Child) -> io::Result<Self> {
        Self::start(Self::shell("kill -s KILL 0").process_group(leader.id() as i32))
    }

    /// One that removes `folder`. In a group of its own, it outlives a signal to ours.
    pub fn of_folder(folder: &Path) -> io::Result<Self> {
        Self::start(Self::shell(r#"command -p rm -rf -- "$0""#).arg(folder).process_group(0))
    }

    fn shell(duty: &str) -> Command {
        let mut shell = Command::new("/bin/sh");
        shell.arg("-c").arg(format!("read nothing; {duty}"));
        shell
    }

    fn start(shell: &mut Command) -> io::Result<Self> {
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null()).spawn().map(Self)
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
