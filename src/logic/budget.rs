//! A bound on work that can take exponential time.
//!
//! It counts steps and not seconds, so the same input always gets the same answer.

/// How many steps may still be taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Budget(usize);

/// The steps, or the time, ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl Budget {
    pub const fn new(steps: usize) -> Self {
        Self(steps)
    }

    #[must_use]
    pub fn and_steps(self, steps: usize) -> Self {
        Self(self.0.saturating_add(steps))
    }

    /// Takes `steps` from it, or all that is left if that is less.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        let rest = self.0.checked_sub(steps);
        self.0 = rest.unwrap_or(0);
        rest.map(drop).ok_or(Exhausted)
    }
}
