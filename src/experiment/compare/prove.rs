//! The side `prove`: `tptp-bce prove` with one prover and one job, in a child process.

use std::path::Path;

use anyhow::{Context, Result};
use tptp_bce::internal::join;
use tptp_bce::provers::{self, Ending};

use super::prover::{Answer, Prover};
use super::row::Outcome;
use crate::experiment::Plan;
use crate::experiment::failure::SUPERVISED;
use crate::experiment::manifest::Limits;
use crate::experiment::pool::Worker;
use crate::experiment::reducer::{self, Status};
use tptp_bce::internal::Syntax;

/// How many seconds past its limit it may take to end. Killed, it could not add the processor time
/// of its last prover to its own.
const GRACE: f64 = 0.5;

pub struct Prove {
    /// What its `--prover` is given.
    pub choice: String,
    /// That prover, unless it is `none`.
    pub prover: Option<Prover>,
    child: Prover,
}

impl Prove {
    pub fn new(choice: String, plan: &Plan) -> Result<Self> {
        let of_tptp = |command| Prover { command, language: Syntax::Tptp };
        let prover = (choice != "none").then(|| choice.parse()).transpose();
        let prover = prover.with_context(|| format!("--prove {choice}"))?.map(of_tptp);

        let words = [
            reducer::own_program()?.to_string_lossy().into_owned(),
            "prove".to_owned(),
            SUPERVISED.to_owned(),
            "--quiet".to_owned(),
            "--jobs=1".to_owned(),
            format!("--timeout={}", plan.limits.seconds),
            format!("--prover={choice}"),
            "--".to_owned(),
        ];
        let child = of_tptp(provers::Prover::from_command("prove", &join(&words))?);
        Ok(Self { choice, prover, child })
    }

    /// What it makes of the problem in `file`. An answer that comes after the limit is none.
    pub fn run(&self, file: &Path, plan: &Plan, worker: &Worker) -> Result<Answer> {
        let limits = Limits { seconds: plan.limits.seconds + GRACE, ..plan.limits };
        let mut answer = self.child.run(&[], file, limits, worker)?;

        if let (Outcome::Failed, Ending::Exited(status)) = (answer.outcome, answer.run.ending) {
            let (status, message) = reducer::diagnose(status, &answer.run.output, plan);
            answer.message = message;
            if status == Status::Skipped {
                answer.outcome = Outcome::Skipped;
            }
        } else if answer.run.time.as_secs_f64() > plan.limits.seconds
            || answer.run.status.as_deref() == Some("Timeout")
        {
            answer.outcome = Outcome::Timeout;
            answer.run.status = Some("Timeout".to_owned());
        }
        Ok(answer)
    }
}
