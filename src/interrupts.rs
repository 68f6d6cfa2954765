//! Ends the children of a run when this process is interrupted, before the process itself.

use std::sync::{Arc, OnceLock};
use std::thread;

use anyhow::{Context, Result};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;
use tptp_bce::internal::is_ignored;
use tptp_bce::provers::Supervisor;

/// A signal that asked the run to end.
#[derive(Clone, Copy)]
pub struct Interrupt(i32);

/// Holds what came first: a signal, or the end of the run.
pub struct Interrupts(Arc<OnceLock<Option<Interrupt>>>);

impl Interrupts {
    /// From now until [`Self::finish`], a signal only halts `supervisor`.
    pub fn halt(supervisor: &Supervisor) -> Result<Self> {
        let mut wanted = vec![SIGINT, SIGQUIT, SIGTERM];
        wanted.extend((!is_ignored(SIGHUP)).then_some(SIGHUP));
        let mut signals = Signals::new(wanted).context("cannot handle signals")?;

        let first = Arc::new(OnceLock::new());
        let shared = Arc::clone(&first);
        let supervisor = supervisor.clone();
        thread::Builder::new().spawn(move || {
            for interrupt in signals.forever().map(Interrupt) {
                match shared.get_or_init(|| Some(interrupt)) {
                    Some(_) => supervisor.halt(),
                    None => interrupt.die(),
                }
            }
        })?;
        Ok(Self(first))
    }

    /// The signal that has come, if any. A later one ends the process at once.
    pub fn finish(self) -> Option<Interrupt> {
        *self.0.get_or_init(|| None)
    }
}

impl Interrupt {
    /// Dying of the signal, rather than exiting, also stops the shell loop that started us.
    pub fn die(self) -> ! {
        _ = emulate_default_handler(self.0);
        std::process::exit(128 + self.0)
    }
}
