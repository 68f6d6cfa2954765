//! What a run of a prover, or of `prove`, counts as.

use std::fmt;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Solved,
    /// The prover ended in time with a status that is no verdict.
    #[default]
    Unknown,
    Timeout,
    /// The problem could not be reduced, or the prover gave an error or no status.
    Failed,
    /// The problem is unsupported, and `--on-unsupported skip` was given.
    Skipped,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
