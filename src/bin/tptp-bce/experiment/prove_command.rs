//! `tptp-bce prove` with one job, in a child process, for `batch --prove` and `compare --prove`.

use anyhow::{Context, Result, bail};
use tptp_bce::internal::join;
use tptp_bce::provers::{self, Ending, Prover, Run};

use super::Plan;
use super::failure::SUPERVISED;
use super::inputs::Problem;
use super::manifest::Limits;
use super::outcome::Outcome;
use super::pool::Worker;
use super::reducer::{self, Status};

/// How many seconds past its limit it may take to end. Killed, it could not add the processor time
/// of its last prover to its own.
const GRACE: f64 = 0.5;

/// How much of its output is kept.
#[derive(Clone, Copy)]
pub enum Kept {
    /// The start and the end.
    Excerpt,
    All,
}

pub struct ProveCommand {
    child: Prover,
    limits: provers::Limits,
}

impl ProveCommand {
    /// The command with the limits and the includes of `plan`, and these further `options`.
    pub fn new(plan: &Plan, options: &[String], kept: Kept) -> Result<Self> {
        let mut words = vec![
            reducer::own_program()?.to_string_lossy().into_owned(),
            "prove".to_owned(),
            SUPERVISED.to_owned(),
            "--quiet".to_owned(),
            "--jobs=1".to_owned(),
            format!("--timeout={}", plan.limits.seconds),
        ];
        words.extend(plan.include_dirs.iter().map(|it| format!("--include-dir={}", it.display())));
        words.extend_from_slice(options);

        let mut limits: provers::Limits =
            Limits { seconds: plan.limits.seconds + GRACE, ..plan.limits }.into();
        limits.output = matches!(kept, Kept::All).then_some(usize::MAX);
        Ok(Self { child: Prover::from_command("prove", &join(&words))?, limits })
    }

    /// The same, with as long again for the evidence of a verdict.
    pub fn with_time_for_evidence(mut self) -> Self {
        self.limits.time = self.limits.time.saturating_mul(2);
        self
    }

    /// Runs it on `problem`, with `options` for that alone.
    pub fn run(&self, problem: &Problem, options: &[String], worker: &Worker) -> Result<Run> {
        let options = [options, &["--".to_owned()]].concat();
        let run = self.child.run(&options, &problem.path, self.limits, worker.supervisor);
        let run = run.with_context(|| format!("cannot start `{}`", self.child.program()))?;
        if run.ending == Ending::Halted {
            // The child's fate then says nothing about its problem.
            bail!("halted");
        }
        Ok(run)
    }
}

/// What a `run` of the command counts as, and a message if it has failed.
pub fn outcome(run: &Run, plan: &Plan) -> (Outcome, String) {
    match (run.status.as_deref(), run.ending) {
        _ if run.verdict().is_some() => (Outcome::Solved, String::new()),
        (Some("GaveUp"), _) => (Outcome::Unknown, String::new()),
        (None, Ending::Exited(status)) => match reducer::diagnose(status, &run.output, plan) {
            (Status::Skipped, message) => (Outcome::Skipped, message),
            (_, message) => (Outcome::Failed, message),
        },
        _ => (Outcome::Timeout, String::new()),
    }
}
