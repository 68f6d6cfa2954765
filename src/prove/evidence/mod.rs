//! What is done after a verdict, so that a person can keep it and another tool can check it.
//!
//! | Step | Gives |
//! |---|---|
//! | [`answers`] | More answers to a question, and named ones |
//! | [`minimize`] | Fewer axioms |
//! | [`confirm`] | The word of a second prover |
//! | [`derivation`] | A refutation in the input's own terms |
//! | [`values`] | The numbers of a counterexample |
//!
//! The steps together have as long again as the timeout. One that fails says why, and the verdict
//! stands. Only a model that [`confirm`] finds takes it back.

mod answers;
mod claim;
mod confirm;
mod derivation;
mod minimize;
mod values;

use std::time::Instant;

use self::claim::Claim;
use super::answer::{Answer, Failure};
use super::finding::Finding;
use super::task::Task;
use crate::driver::Verdict;

/// Why a step has given nothing, or less than was asked for.
enum Shortfall {
    /// The verdict stands. The cause is for people.
    Lacking(String),
    /// It does not.
    Fatal(Failure),
}

impl From<Failure> for Shortfall {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Halted => Self::Fatal(failure),
            _ => Self::Lacking(failure.to_string()),
        }
    }
}

#[derive(Clone, Copy)]
enum EvidenceStep {
    Answers,
    Minimize,
    Confirm,
    Derivation,
    Values,
}

impl EvidenceStep {
    /// Those that are due after `finding`, in order.
    fn after(finding: &Finding, task: &Task) -> Vec<Self> {
        let settings = task.settings;
        let steps = match finding.verdict {
            Verdict::Satisfiable => vec![(Self::Values, task.has_arithmetic())],
            Verdict::Unsatisfiable => vec![
                (Self::Answers, task.has_question() && !finding.answers.has(settings.answers)),
                (Self::Minimize, settings.minimize),
                (Self::Confirm, settings.confirm),
                (Self::Derivation, settings.derivation),
            ],
        };
        steps.into_iter().filter_map(|(step, is_due)| is_due.then_some(step)).collect()
    }

    /// What a person misses if it fails.
    fn lack(self) -> &'static str {
        match self {
            Self::Answers => "there may be more answers",
            Self::Minimize => "fewer axioms may do",
            Self::Confirm => "the proof is not confirmed",
            Self::Derivation => "there is no full derivation",
            Self::Values => "the counterexample has no values",
        }
    }

    fn take(
        self,
        task: &Task,
        finding: &mut Finding,
        answer: &mut Answer,
    ) -> Result<(), Shortfall> {
        let claim = Claim::of(task, finding, answer.status);
        match self {
            Self::Answers => answers::add_more(task, finding),
            Self::Minimize => minimize::minimize(&claim, finding)?,
            Self::Confirm => answer.confirmed_by = Some(confirm::confirm(&claim, finding)?),
            Self::Derivation => {
                let full = derivation::full(&claim, finding);
                let in_one_step = |_| derivation::in_one_step(&claim, finding);
                answer.derivation = Some(full.as_ref().map_or_else(in_one_step, String::clone));
                full?;
            }
            Self::Values => answer.values = Some(values::of_counterexample(task)?),
        }
        Ok(())
    }
}

/// Takes the steps that are due. They improve `finding`, and add to `answer`.
pub(super) fn gather(
    task: &Task,
    finding: &mut Finding,
    answer: &mut Answer,
) -> Result<(), Failure> {
    let end = task.settings.deadline(Instant::now());
    let steps = EvidenceStep::after(finding, task);
    for (place, step) in steps.iter().enumerate() {
        // Each but the last leaves half of the time to those after it.
        let left = end.saturating_duration_since(Instant::now());
        let time = if place + 1 < steps.len() { left / 2 } else { left };

        match step.take(&task.with_time(time), finding, answer) {
            Ok(()) => {}
            Err(Shortfall::Lacking(cause)) => {
                answer.warnings.push(format!("{}: {cause}", step.lack()))
            }
            Err(Shortfall::Fatal(failure)) => return Err(failure),
        }
    }
    if task.settings.supervisor.is_halted() { Err(Failure::Halted) } else { Ok(()) }
}
