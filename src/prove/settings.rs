//! How to seek an answer.

use std::num::NonZeroUsize;
use std::thread;
use std::time::{Duration, Instant};

use super::expectation::Expectation;
use super::schedule::Schedule;
use crate::driver::{Prover, Supervisor};

/// How to seek an answer. The default is that of the command line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Settings {
    /// The provers to try. With none, the passes answer what they can.
    pub provers: Vec<Prover>,
    /// The wall-clock time for one verdict. The work on its evidence may take as long again.
    pub timeout: Duration,
    /// How many provers run at once.
    pub jobs: NonZeroUsize,
    /// Whether selections of the axioms are tried too, on all but a small problem.
    pub select: bool,
    /// Which attempts to make. The built-in schedule serves each class of problem that this lacks.
    pub schedule: Option<Schedule>,
    /// The kind of answer to seek first.
    pub expect: Option<Expectation>,
    /// Whether to drop axioms from a proof, while a prover still finds one quickly.
    pub minimize: bool,
    /// Whether a different prover is to prove it again, from the axioms used and with no pass.
    pub confirm: bool,
    /// Whether a proof is to come with its [derivation](super::Answer::derivation).
    pub derivation: bool,
    /// How many different answers to a question to seek.
    pub answers: NonZeroUsize,
    /// The address space of each process of a prover, in bytes. macOS enforces none.
    pub memory_limit: Option<u64>,
    /// Halt this, from another thread, to end the search.
    pub supervisor: Supervisor,
    #[doc(hidden)]
    pub earlier_proof: Option<EarlierProof>,
}

/// What is remembered of a proof of an earlier version of the problem.
#[derive(Clone, Debug)]
pub struct EarlierProof {
    /// The names of its axioms, as TPTP spells them.
    pub used: Vec<String>,
    /// The [method](super::Attempt::method) that found it.
    pub method: String,
}

impl Default for Settings {
    fn default() -> Self {
        Self::with_provers(Prover::installed())
    }
}

impl Settings {
    /// The default, but with these `provers` in place of those that are installed.
    pub fn with_provers(provers: Vec<Prover>) -> Self {
        Self {
            provers,
            timeout: Duration::from_secs(10),
            jobs: thread::available_parallelism().unwrap_or(NonZeroUsize::MIN),
            select: true,
            schedule: None,
            expect: None,
            minimize: false,
            confirm: false,
            derivation: false,
            answers: NonZeroUsize::MIN,
            memory_limit: None,
            supervisor: Supervisor::default(),
            earlier_proof: None,
        }
    }

    /// When the time for an answer runs out, if it has run since it `started`.
    pub(super) fn deadline(&self, started: Instant) -> Instant {
        /// An instant cannot be any distance away.
        const LONGEST: Duration = Duration::from_secs(1 << 30);
        started + self.timeout.min(LONGEST)
    }

    /// When our own work on that answer is given up.
    #[doc(hidden)]
    pub fn hard_deadline(&self, started: Instant) -> Instant {
        hard_deadline(started, self.deadline(started))
    }
}

/// When our own work is given up, if it has `started` and has this `deadline`.
pub(super) fn hard_deadline(started: Instant, deadline: Instant) -> Instant {
    /// However short the timeout is, a small problem is read and gets the passes.
    const SHORTEST: Duration = Duration::from_millis(250);
    deadline.max(started + SHORTEST)
}
