//! Runs child processes under limits, each in a process group that ends with it.
//!
//! Nothing polls. A child is reaped only after it has left the list of running ones, so a listed
//! group's number cannot have passed to a stranger.

use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak, mpsc};
use std::time::{Duration, Instant};
use std::{io, thread};

use rustix::io::retry_on_intr;
use rustix::process::{
    Pid, Signal, WaitId, WaitIdOptions, kill_process, kill_process_group, waitid,
};

use super::os;

/// What one run of a prover may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Wall-clock time.
    pub time: Duration,
    /// The address space of each process, in bytes. macOS enforces none.
    pub memory: Option<u64>,
    /// How many bytes it may print, all of which are kept. With no limit, only the start and the
    /// end of a long output are.
    pub output: Option<usize>,
    /// How much longer it may take if it has printed a verdict by then, to print its evidence.
    pub(crate) overtime: Duration,
}

impl Limits {
    /// A limit on time alone.
    pub fn new(time: Duration) -> Self {
        Self { time, memory: None, output: None, overtime: Duration::ZERO }
    }
}

/// How a process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// By itself.
    Exited(ExitStatus),
    /// It was killed at [`Limits::time`].
    OutOfTime,
    /// It printed more than [`Limits::output`].
    Flooded,
    /// Its [`Supervisor`] was halted.
    Halted,
}

/// How a process ended, and when.
pub struct Exit {
    pub ending: Ending,
    pub time: Duration,
    pub processor_time: Duration,
}

/// Knows the provers that are running, so that another thread can end them. A clone is a handle to
/// the same supervisor.
#[derive(Clone, Debug, Default)]
pub struct Supervisor(Arc<Mutex<State>>);

#[derive(Debug, Default)]
struct State {
    running: Vec<Running>,
    subordinates: Vec<Weak<Mutex<State>>>,
    is_halted: bool,
}

impl Supervisor {
    /// Kills every prover that runs under it, with its children, and lets no other run.
    pub fn halt(&self) {
        let mut state = self.state();
        state.is_halted = true;
        state.running.drain(..).for_each(Running::kill);
        state.subordinates.drain(..).filter_map(|it| it.upgrade()).for_each(|it| Self(it).halt());
    }

    /// A new one that is halted with this one, and may be halted alone.
    pub(crate) fn subordinate(&self) -> Self {
        let mut state = self.state();
        let new = Arc::new(Mutex::new(State { is_halted: state.is_halted, ..State::default() }));
        state.subordinates.retain(|old| old.strong_count() > 0);
        state.subordinates.push(Arc::downgrade(&new));
        Self(new)
    }

    /// Whether it has been halted.
    pub fn is_halted(&self) -> bool {
        self.state().is_halted
    }

    /// Runs a `command` that is no prover, and whose output goes where the command says.
    #[doc(hidden)]
    pub fn run(&self, mut command: Command, limits: Limits) -> io::Result<Exit> {
        let started = Instant::now();
        command.process_group(0);
        self.watch(start(command, limits)?, None, started, limits, || false)
    }

    /// Waits for the end of a `child` that [`start`] gave at the time `started`. It has joined
    /// `group`, whose leader is not reaped before this returns, or else it leads its own.
    pub(super) fn watch(
        &self,
        child: Child,
        group: Option<Pid>,
        started: Instant,
        limits: Limits,
        has_verdict: impl Fn() -> bool,
    ) -> io::Result<Exit> {
        let process = Pid::from_child(&child);
        let group = group.unwrap_or(process);
        let running = Running { process, group };
        self.enlist(running);

        let (ended, end) = mpsc::channel();
        let without_reaping = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        let wait = move || {
            _ = retry_on_intr(|| waitid(WaitId::Pid(process), without_reaping));
            _ = ended.send(());
        };
        let waiter = thread::Builder::new().spawn(wait);
        let is_in_time = end.recv_timeout(limits.time.saturating_sub(started.elapsed())).is_ok()
            || has_verdict() && end.recv_timeout(limits.overtime).is_ok();
        let time = started.elapsed();

        let unreaped =
            if is_in_time { Duration::ZERO } else { os::time_of_descendants(child.id()) };

        let was_halted = !self.discharge(running);
        running.kill();
        _ = waiter?.join();
        let (status, processor_time) = os::reap(child)?;

        let ending = match (was_halted, is_in_time) {
            (true, _) => Ending::Halted,
            (false, true) => Ending::Exited(status),
            (false, false) => Ending::OutOfTime,
        };
        Ok(Exit { ending, time, processor_time: processor_time + unreaped })
    }

    fn enlist(&self, child: Running) {
        let mut state = self.state();
        if state.is_halted { child.kill() } else { state.running.push(child) }
    }

    /// Takes `child` off the list. Says whether it was still there.
    fn discharge(&self, child: Running) -> bool {
        self.state().running.extract_if(.., |running| *running == child).count() > 0
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Starts `command`, which must not stay in our process group.
pub(super) fn start(mut command: Command, limits: Limits) -> io::Result<Child> {
    if let Some(bytes) = limits.memory.filter(|_| os::LIMITS_MEMORY) {
        os::limit_memory(&mut command, bytes);
    }
    command.stdin(Stdio::null()).spawn()
}

/// A child process, and the group that it was started in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Running {
    process: Pid,
    group: Pid,
}

impl Running {
    fn kill(self) {
        // The only failure is that no process is left to kill. The child may have left its group.
        _ = kill_process_group(self.group, Signal::KILL);
        _ = kill_process(self.process, Signal::KILL);
    }
}
