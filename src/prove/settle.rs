//! The searches that it takes to answer one task.

use std::time::Duration;

use super::agenda::Agenda;
use super::answer::{Answer, Failure};
use super::finding::Finding;
use super::search::VerdictSearch;
use super::task::Task;
use super::tuples::Answers;
use super::{evidence, misspelling, twin};
use crate::Problem;
use crate::driver::Verdict;
use crate::logic::Status;
use crate::tptp::StatementId;

/// An answer that borrows no problem yet, and so can leave its thread.
pub(super) struct Settled {
    pub conjecture: Option<StatementId>,
    pub used: Option<Vec<StatementId>>,
    /// All else.
    pub answer: Answer<'static>,
}

impl Settled {
    pub fn into_answer(self, problem: &Problem) -> Answer<'_> {
        Answer {
            conjecture: self.conjecture.map(|goal| problem.statement(goal)),
            used: self.used.map(|used| used.into_iter().map(|it| problem.statement(it)).collect()),
            ..self.answer
        }
    }
}

/// Answers `task`.
pub(super) fn settle(task: &Task) -> Result<Settled, Failure> {
    let mut search = VerdictSearch::new(task);
    let mut finding = match &task.settings.earlier_proof {
        Some(earlier) => search.run(&Agenda::for_replay(task, earlier), |_| true)?,
        None => None,
    };
    if finding.is_none() {
        finding = search.run(&Agenda::for_verdict(task), |_| true)?;
    }

    // A verdict may come without what the user most wants to see, which is worth a second search.
    if let Some(first) = &finding
        && let Some(agenda) = Agenda::for_what_is_lacking(task, first)
    {
        finding = search.run(&agenda, Finding::is_complete)?.or(finding);
    }

    let status = match &finding {
        Some(finding) => status(task, finding),
        None if search.has_run_out_of_time() => Status::Timeout,
        None => Status::GaveUp,
    };
    let mut answer = Answer {
        answers: task.has_question().then(Vec::new),
        attempts: search.finish(finding.is_some())?,
        ..Answer::with_nothing_but(status, Duration::ZERO)
    };
    if status != Status::Theorem && log::log_enabled!(log::Level::Warn) {
        task.goals.iter().for_each(|&goal| misspelling::warn(task, goal));
    }

    let mut used = None;
    if let Some(mut finding) = finding {
        evidence::gather(task, &mut finding, &mut answer)?;
        answer.transcript = Some(finding.transcript());
        add_answers(task, finding.answers, &mut answer);
        answer.model = finding.model;
        answer.prover = Some(finding.prover);
        used = finding.used.map(|used| task.axioms_among(&used));
    }
    answer.time = task.started.elapsed();
    Ok(Settled { conjecture: task.only_goal(), used, answer })
}

/// Gives `answer` the best of those that were `found`, in the language of the question.
fn add_answers(task: &Task, found: Answers, answer: &mut Answer) {
    let mut best = found.best(task.settings.answers);
    if task.theory.written.language() != task.language() {
        best.iter_mut().flatten().flatten().for_each(|term| *term = twin::curried(term));
    }
    let (definite, alternatives): (Vec<_>, Vec<_>) = best.into_iter().partition(|it| it.len() == 1);
    answer.answers = task.has_question().then(|| definite.concat());
    answer.alternatives = alternatives;
}

/// The SZS word for the original problem.
fn status(task: &Task, finding: &Finding) -> Status {
    let is_of_axioms_alone =
        |used: &Vec<StatementId>| used.iter().all(|&statement| task.is_axiom(statement));
    let has_goal = !task.goals.is_empty();
    match finding.verdict {
        Verdict::Satisfiable => Status::of_model(has_goal),
        Verdict::Unsatisfiable => {
            Status::of_refutation(has_goal, finding.used.as_ref().is_some_and(is_of_axioms_alone))
        }
    }
}
