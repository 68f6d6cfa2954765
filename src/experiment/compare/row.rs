//! A row of a comparison: one run of one prover on one side of a pair.

use std::fmt;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tptp_bce::provers::Verdict;

use crate::experiment::side::Side;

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

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Row {
    pub problem: String,
    pub prover: String,
    /// The number of the pair in a mock portfolio.
    pub pair: Option<u32>,
    pub side: Side,
    pub status: Outcome,
    pub szs: String,
    /// The status in the problem's header.
    pub expected: String,
    /// Our time and the prover's together.
    pub seconds: f64,
    pub seconds_preprocess: f64,
    /// The processor time of all that `seconds` counts. Earlier releases did not record it.
    pub seconds_cpu: Option<f64>,
    pub clauses: Option<u64>,
    /// The prover's name and the options drawn for it, in a mock portfolio.
    pub strategy: String,
    pub message: String,
}

impl Row {
    pub fn verdict(&self) -> Option<Verdict> {
        Verdict::of(&self.szs)
    }

    /// Where in the results folder the prover's output is kept. A mock portfolio has too many runs
    /// to keep any.
    pub fn transcript(&self) -> Option<PathBuf> {
        let Self { prover, side, problem, .. } = self;
        let folder = match side {
            Side::Prove => side.to_string(),
            _ => format!("output/{prover}/{side}"),
        };
        self.pair.is_none().then(|| format!("{folder}/{problem}.txt").into())
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}
