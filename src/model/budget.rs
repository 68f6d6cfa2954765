//! A bound on evaluation, which can take time exponential in the variables of a clause.
//!
//! It counts steps and not seconds, so the same input always gets the same answer.

use super::ModelError;
use crate::tptp::brief;

const MAX_STEPS: usize = 2_000_000_000;

/// The steps that are left.
pub struct Budget(pub usize);

/// No steps are left.
pub struct Spent;

impl Default for Budget {
    fn default() -> Self {
        Self(MAX_STEPS)
    }
}

impl Budget {
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(steps).ok_or(Spent)?;
        Ok(())
    }
}

impl Spent {
    /// The error for running out at the `what` called `name`.
    pub fn at(self, what: &str, name: &[u8]) -> ModelError {
        let name = brief(name);
        ModelError::Limit(format!(
            "evaluation passes the limit of {MAX_STEPS} steps at {what} `{name}`"
        ))
    }
}
