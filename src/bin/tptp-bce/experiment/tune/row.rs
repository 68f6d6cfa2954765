//! A row of `tune`: one attempt of one method on one problem.

use serde::{Deserialize, Serialize};

use crate::experiment::outcome::Outcome;

#[derive(Default, Serialize, Deserialize)]
pub struct AttemptRow {
    pub problem: String,
    /// It is empty if the problem could not be read.
    pub class: String,
    /// The status in the problem's header.
    pub expected: String,
    /// A slice without its time.
    pub method: String,
    pub role: Role,
    /// The seconds that it was given.
    pub limit: f64,
    pub status: Outcome,
    pub szs: String,
    /// The time of the selection, the passes and the prover.
    pub seconds: f64,
    /// How much of the budget it has used.
    #[serde(default)]
    pub cost: f64,
    #[serde(default)]
    pub message: String,
    pub hash: Option<String>,
}

/// Why an attempt was made.
#[derive(Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// The method is a prover's own, or is in the built-in schedule.
    #[default]
    Known,
    /// The method was drawn at random, and this is its first attempt.
    Probe,
    /// The method has shown promise.
    Test,
}
