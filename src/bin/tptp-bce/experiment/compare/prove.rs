//! The side `prove`: `tptp-bce prove` with one prover and one job.

use anyhow::{Context, Result};
use tptp_bce::internal::Syntax;

use super::prover::{Answer, Prover};
use crate::experiment::Plan;
use crate::experiment::inputs::Problem;
use crate::experiment::outcome::Outcome;
use crate::experiment::pool::Worker;
use crate::experiment::prove_command::{self, Kept, ProveCommand};

pub struct Prove {
    /// What its `--prover` is given.
    pub choice: String,
    /// That prover, unless it is `none`.
    pub prover: Option<Prover>,
    command: ProveCommand,
}

impl Prove {
    pub fn new(choice: String, plan: &Plan) -> Result<Self> {
        let of_tptp = |command| Prover { command, language: Syntax::Tptp };
        let prover = (choice != "none").then(|| choice.parse()).transpose();
        let prover = prover.with_context(|| format!("--prove {choice}"))?.map(of_tptp);

        let command = ProveCommand::new(plan, &[format!("--prover={choice}")], Kept::Excerpt)?;
        Ok(Self { choice, prover, command })
    }

    /// What it makes of `problem`. An answer that comes after the limit is none.
    pub fn run(&self, problem: &Problem, plan: &Plan, worker: &Worker) -> Result<Answer> {
        let mut run = self.command.run(problem, &[], worker)?;
        let (mut outcome, message) = prove_command::outcome(&run, plan);

        let has_failed = matches!(outcome, Outcome::Failed | Outcome::Skipped);
        if !has_failed && run.time.as_secs_f64() > plan.limits.seconds {
            outcome = Outcome::Timeout;
            run.status = Some("Timeout".to_owned());
        }
        Ok(Answer { outcome, message, run })
    }
}
