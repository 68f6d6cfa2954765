//! What is asked of the operating system for which Rust has no safe call.

#![allow(unsafe_code)]

use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;
use std::{fs, io};

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

/// Whether this system enforces a limit on the address space. macOS ignores one up to version 11,
/// and later versions refuse to set it.
pub const LIMITS_MEMORY: bool = !cfg!(target_vendor = "apple");

/// Limits the address space of `command`. That takes a real fork, which costs a good part of a
/// small problem's time.
pub(super) fn limit_memory(command: &mut Command, bytes: u64) {
    let inherited = getrlimit(Resource::As).maximum.unwrap_or(u64::MAX);
    let bytes = Some(bytes.min(inherited));
    let in_child = move || Ok(setrlimit(Resource::As, Rlimit { current: bytes, maximum: bytes })?);
    // SAFETY: the closure makes one system call. It neither allocates nor takes a lock.
    unsafe { command.pre_exec(in_child) };
}

/// Reaps `child`, which has ended. Gives the processor time of it and of the children that it reaped.
pub(super) fn reap(child: Child) -> io::Result<(ExitStatus, Duration)> {
    let mut status = 0;
    // SAFETY: all zeroes is a valid `rusage`, and the call writes only to the two variables.
    let (result, usage) = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        (libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage), usage)
    };
    if result < 0 {
        return Err(io::Error::last_os_error());
    }

    let time = |it: libc::timeval| Duration::new(it.tv_sec as u64, it.tv_usec as u32 * 1000);
    Ok((ExitStatus::from_raw(status), time(usage.ru_utime) + time(usage.ru_stime)))
}

/// The processor time of the live descendants of `process`, as far as Linux lists them. If they are
/// killed with it, as the strategies of a schedule are, [`reap`] never learns of them.
pub(super) fn time_of_descendants(process: u32) -> Duration {
    let children = fs::read_to_string(format!("/proc/{process}/task/{process}/children"));
    let children = children.unwrap_or_default();
    let children = children.split_whitespace().filter_map(|child| child.parse().ok());
    children.map(|child| time_so_far(child).unwrap_or_default() + time_of_descendants(child)).sum()
}

/// The processor time of `process` and of the children that it has reaped.
fn time_so_far(process: u32) -> Option<Duration> {
    /// Linux gives programs these times in this unit, whatever its own clock.
    const TICK: Duration = Duration::from_millis(10);

    let status = fs::read_to_string(format!("/proc/{process}/stat")).ok()?;
    // The fields `utime`, `stime`, `cutime` and `cstime` follow the name, which may have spaces.
    let times = status.rsplit_once(')')?.1.split_whitespace().skip(11).take(4);
    times.map(|ticks| Some(TICK * ticks.parse().ok()?)).sum()
}
