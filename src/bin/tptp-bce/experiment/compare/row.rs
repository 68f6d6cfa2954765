//! A row of a comparison: one run of one prover on one side of a pair.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tptp_bce::provers::Verdict;

use crate::experiment::outcome::Outcome;
use crate::experiment::side::Side;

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
    /// Of the problem. Earlier releases did not record it.
    pub hash: Option<String>,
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
