//! Whatever one run of a prover leaves behind, processes or temporary files, ends with that run.
//!
//! The prover joins the process group of a [`Keeper`] that is there before it, so there is no moment
//! at which it is unguarded. A process may leave that group, as under `timeout` in a wrapper script.
//! But it inherits a variable of the environment, the *marker*, by which Linux lets us find it.

use std::fs;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant, SystemTime};

use rustix::process::{Pid, Signal, kill_process};
use tempfile::TempDir;

use super::keeper::Keeper;

/// What dropping an enclosure does, for the keeper. `$1` is the marker, and `$2` the folder.
const DUTY: &str = r#"
while found=$(command -p grep -lsF "$1" /proc/[0-9]*/environ); [ -n "$found" ]; do
    for file in $found; do process=${file#/proc/}; kill -s KILL "${process%/*}"; done
    rounds=x$rounds; [ ${#rounds} -lt 20 ] || break
done
command -p rm -rf -- "$2"
kill -s KILL 0"#;

/// A process may fork while it is being killed, so the search is repeated, but no more often.
const ROUNDS: usize = 20;

pub(super) struct Enclosure {
    marker: String,
    opened: Instant,
    /// The prover's `TMPDIR`. If none can be made, it keeps ours.
    folder: Option<TempDir>,
    /// A system with no shell only loses the guard against SIGKILL.
    keeper: Option<Keeper>,
}

impl Enclosure {
    pub fn new() -> Self {
        static RUNS: AtomicU64 = AtomicU64::new(0);
        let run = RUNS.fetch_add(1, Ordering::Relaxed);
        let time = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_micros();
        let marker = format!("TPTP_BCE_{}_{time}_{run}_RUN", std::process::id());

        let folder = TempDir::with_prefix("tptp-bce-").ok();
        let path = folder.as_ref().map(|folder| folder.path().as_os_str()).unwrap_or_default();
        let keeper = Keeper::start(DUTY, &[marker.as_ref(), path]).ok();
        Self { marker, opened: Instant::now(), folder, keeper }
    }

    /// The process group that a prover joins. With none, it leads its own.
    pub fn group(&self) -> Option<Pid> {
        self.keeper.as_ref().map(Keeper::group)
    }

    /// Makes `command` start inside.
    pub fn admit(&self, command: &mut Command) {
        command.env(&self.marker, "").process_group(Pid::as_raw(self.group()));
        if let Some(folder) = &self.folder {
            command.env("TMPDIR", folder.path());
        }
    }

    fn marked_processes(&self) -> Vec<Pid> {
        let lowest = self.lowest_process().unwrap_or(0);
        let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
        let processes = entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok());

        let is_marked = |process: &i32| {
            let environment = fs::read(format!("/proc/{process}/environ")).unwrap_or_default();
            memchr::memmem::find(&environment, self.marker.as_bytes()).is_some()
        };
        processes.filter(|&it| it > lowest).filter(is_marked).filter_map(Pid::from_raw).collect()
    }

    /// A number below those of all its processes, which spares a short run a look at all others.
    /// Numbers rise until they wrap round, which they do not twice in a second.
    fn lowest_process(&self) -> Option<i32> {
        let keeper = self.group()?.as_raw_nonzero().get();
        let load = fs::read_to_string("/proc/loadavg").ok()?;
        let newest: i32 = load.split_whitespace().last()?.parse().ok()?;
        (newest > keeper && self.opened.elapsed() < Duration::from_secs(1)).then_some(keeper)
    }
}

impl Drop for Enclosure {
    fn drop(&mut self) {
        let rounds = (0..ROUNDS).map(|_| self.marked_processes());
        for process in rounds.take_while(|marked| !marked.is_empty()).flatten() {
            // The only failure is that it has ended meanwhile.
            _ = kill_process(process, Signal::KILL);
        }
    }
}
