//! One slice alone, for `tune`.

use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::agenda::Agenda;
use super::answer::{Attempt, Failure};
use super::schedule::Slice;
use super::search::VerdictSearch;
use super::settings::Settings;
use super::task::Task;
use super::theory::Theory;
use crate::Problem;
use crate::select::AxiomIndex;

/// What came of one slice on one problem.
#[derive(Debug, Serialize, Deserialize)]
pub struct Trial {
    /// The class of the problem.
    pub class: String,
    /// `Satisfiable` or `Unsatisfiable` if that counts, and else `Timeout`, `GaveUp` or `Error`.
    pub status: String,
    /// What went wrong.
    pub message: Option<String>,
    /// The time of the selection, the passes and the prover.
    pub seconds: f64,
}

impl Trial {
    /// Runs `slice` on `problem`.
    pub fn of(problem: &Problem, slice: &Slice, settings: &Settings) -> Result<Self, Failure> {
        let theory = Theory::new(problem);
        let index = AxiomIndex::new(problem.catalogue());
        let task = Task::new(&theory, Some(&index), theory.goals.clone(), settings, Instant::now());
        // A search asks each prover for its banner once, not once a slice.
        if let Some((prover, _)) = task.prover_named(&slice.method.prover) {
            prover.system(task.deadline, &settings.supervisor);
        }

        let started = Instant::now();
        let mut search = VerdictSearch::new(&task);
        let finding = search.run(&Agenda::of_one(&task, slice), |_| true)?;
        let seconds = started.elapsed().as_secs_f64();
        let attempt = search.finish(finding.is_some())?.pop();

        let status = match (finding, attempt.as_ref().map(|attempt| attempt.status.as_str())) {
            (Some(finding), _) => format!("{:?}", finding.verdict),
            (None, Some(status @ (Attempt::TIMEOUT | Attempt::ERROR))) => status.into(),
            (None, _) => "GaveUp".into(),
        };
        let message = attempt.filter(|_| status == Attempt::ERROR).and_then(|it| it.message);
        Ok(Self { class: task.natural_class().to_string(), status, message, seconds })
    }
}
