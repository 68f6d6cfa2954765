//! The time limit. Every step keeps satisfiability, so a pass may stop between any two.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use crate::time::Instant;

/// Reading the clock costs about as much as a small check, so it is read once in this much work.
const WORK_A_READING: usize = 2048;

pub(super) struct Clock {
    deadline: Option<Instant>,
    /// Two threads may overwrite each other's count, which only puts off a reading.
    work: AtomicUsize,
    up: AtomicBool,
}

impl Clock {
    pub fn new(deadline: Option<Instant>) -> Self {
        let up = deadline.is_some_and(|deadline| Instant::now() >= deadline);
        Self { deadline, work: AtomicUsize::new(0), up: AtomicBool::new(up) }
    }

    /// Accounts for `work`, in literals looked at, and tells whether time is up.
    #[inline]
    pub fn spend(&self, work: usize) -> bool {
        let Some(deadline) = self.deadline else { return false };
        let work = self.work.load(Relaxed) + work;
        self.work.store(if work < WORK_A_READING { work } else { 0 }, Relaxed);
        if work >= WORK_A_READING && Instant::now() >= deadline {
            self.up.store(true, Relaxed);
        }
        self.is_up()
    }

    /// Whether time was up at the last reading.
    #[inline]
    pub fn is_up(&self) -> bool {
        self.up.load(Relaxed)
    }
}
