//! The time limit. Every step keeps satisfiability, so a pass may stop between any two.

use std::cell::Cell;
use std::time::Instant;

/// Reading the clock costs about as much as a small check, so it is read once in this much work.
const WORK_A_READING: usize = 2048;

pub(super) struct Clock {
    deadline: Option<Instant>,
    work: Cell<usize>,
    up: Cell<bool>,
}

impl Clock {
    pub fn new(deadline: Option<Instant>) -> Self {
        let up = deadline.is_some_and(|deadline| Instant::now() >= deadline);
        Self { deadline, work: Cell::new(0), up: Cell::new(up) }
    }

    /// Accounts for `work`, in literals looked at, and tells whether time is up.
    #[inline]
    pub fn spend(&self, work: usize) -> bool {
        let Some(deadline) = self.deadline else { return false };
        self.work.set(self.work.get() + work);
        if self.work.get() >= WORK_A_READING {
            self.work.set(0);
            self.up.set(Instant::now() >= deadline);
        }
        self.up.get()
    }

    /// Whether time was up at the last reading.
    pub fn is_up(&self) -> bool {
        self.up.get()
    }
}
