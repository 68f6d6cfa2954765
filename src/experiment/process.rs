//! Runs child processes under a deadline, each in a process group that ends with it.
//!
//! Nothing polls. A worker blocks until its child exits; one thread sleeps until the next deadline,
//! and another until a signal. A child is reaped only after it has left the list of running ones,
//! so a listed group's number cannot have passed to a stranger.

use std::collections::HashMap;
use std::os::unix::process::CommandExt;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{io, thread};

use anyhow::{Context, Result, ensure};
use rustix::io::retry_on_intr;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};
use serde::{Deserialize, Serialize};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use super::os;

/// What one problem may take.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Limits {
    /// Wall-clock time.
    pub seconds: f64,
    /// The address space of each process.
    pub mebibytes: Option<u64>,
}

pub struct Exit {
    /// `None` if the child was killed at its deadline.
    pub status: Option<ExitStatus>,
    pub seconds: f64,
}

#[derive(Default)]
pub struct Supervisor {
    state: Mutex<State>,
    earlier_deadline: Condvar,
}

#[derive(Default)]
struct State {
    /// The groups that have not been killed, with their deadlines.
    running: HashMap<Pid, Instant>,
    /// When the thread that keeps the deadlines next wakes by itself.
    alarm: Option<Instant>,
    halted: bool,
    signal: Option<i32>,
}

impl Supervisor {
    pub fn start() -> Result<Arc<Self>> {
        let mut wanted = vec![SIGINT, SIGQUIT, SIGTERM];
        wanted.extend((!os::is_ignored(SIGHUP)).then_some(SIGHUP));
        let mut signals = Signals::new(wanted).context("cannot handle signals")?;

        let supervisor = Arc::new(Self::default());
        let this = Arc::clone(&supervisor);
        thread::Builder::new().spawn(move || this.keep_deadlines())?;
        let this = Arc::clone(&supervisor);
        thread::Builder::new().spawn(move || {
            for signal in signals.forever() {
                let mut state = this.state();
                if state.halted && state.signal.is_none() {
                    // The run is over, so there is no child left to end first.
                    let _ = signal_hook::low_level::emulate_default_handler(signal);
                }
                state.signal = Some(signal);
                state.halt();
            }
        })?;
        Ok(supervisor)
    }

    /// Runs `command` to its end or for `seconds`. Fails if the run is halted meanwhile, because
    /// the child's fate then says nothing about its problem.
    pub fn run(&self, command: &mut Command, seconds: f64) -> Result<io::Result<Exit>> {
        ensure!(!self.state().halted, "halted");
        let start = Instant::now();
        let mut child = match command.stdin(Stdio::null()).process_group(0).spawn() {
            Ok(child) => child,
            Err(error) => return Ok(Err(error)),
        };
        let group = Pid::from_child(&child);
        self.enlist(group, start + Duration::from_secs_f64(seconds));

        let without_reaping = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        let waited = retry_on_intr(|| waitid(WaitId::Pid(group), without_reaping));
        let seconds = start.elapsed().as_secs_f64();
        let in_time = self.state().running.remove(&group).is_some();
        kill(group);
        let status = waited.map_err(io::Error::from).and_then(|_| child.wait());
        let status = status.context("cannot wait for a child process")?;
        ensure!(!self.state().halted, "halted");
        Ok(Ok(Exit { status: in_time.then_some(status), seconds }))
    }

    /// Kills every child and starts no other. Returns the signal that has asked for this, if any.
    pub fn halt(&self) -> Option<i32> {
        let mut state = self.state();
        state.halt();
        state.signal
    }

    fn enlist(&self, group: Pid, deadline: Instant) {
        let mut state = self.state();
        if state.halted {
            return kill(group);
        }
        state.running.insert(group, deadline);
        if state.alarm.is_none_or(|alarm| deadline < alarm) {
            self.earlier_deadline.notify_one();
        }
    }

    fn keep_deadlines(&self) {
        let mut state = self.state();
        loop {
            let now = Instant::now();
            let late = state.running.extract_if(|_, deadline| *deadline <= now);
            late.for_each(|(group, _)| kill(group));
            state.alarm = state.running.values().min().copied();
            let pause = state.alarm.map_or(Duration::MAX, |alarm| alarm - now);
            let woken = self.earlier_deadline.wait_timeout(state, pause);
            state = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn halt(&mut self) {
        self.halted = true;
        self.running.drain().for_each(|(group, _)| kill(group));
    }
}

fn kill(group: Pid) {
    // The only failure is that no process of the group is left to kill.
    let _ = kill_process_group(group, Signal::KILL);
}
