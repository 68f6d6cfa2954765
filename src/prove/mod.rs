//! From a problem to its answer, in the terms of its author.
//!
//! The proof search is the provers'. A [`schedule`] plans *attempts*, each of one prover on one
//! [`part`] of the problem, and the [`search`] runs them until one has a verdict. The prover is
//! [`given`] that in plain names, and what it printed is [`translate`]d back to the input's names and symbols.
//!
//! ```
//! use tptp_bce::Problem;
//! use tptp_bce::prove::{Settings, Status};
//!
//! let text = "fof(a,axiom,p). fof(b,axiom,q). fof(goal,conjecture,p).";
//! let problem = Problem::read(text.as_bytes(), &[])?;
//! let answer = problem.prove(&Settings::default())?;
//! assert_eq!(answer.status, Status::Theorem);
//! assert_eq!(answer.used.unwrap()[0].name(), "a");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod answer;
mod attempt;
mod deadline;
mod finding;
#[cfg(fuzzing)]
mod fuzzing;
mod given;
mod guidance;
mod ladder;
mod part;
mod reduced;
mod schedule;
mod search;
mod task;
mod theory;
mod translate;
mod tuples;

use std::time::Instant;

pub use answer::{Answer, Attempt, Failure, Status};
pub use finding::Transcript;
pub use task::Settings;

use crate::Problem;
use crate::provers::Verdict;
use crate::select::Index;
use crate::tptp::ItemId;
use finding::Finding;
use schedule::Schedule;
use search::Search;
use task::Task;
use theory::Theory;

pub(crate) mod internal {
    pub use super::deadline::by_deadline;
    #[cfg(fuzzing)]
    pub use super::fuzzing::read_output;
}

impl Problem {
    /// Says whether the conjecture follows from the axioms, or, with no conjecture, whether they
    /// have a model. Several conjectures must all follow.
    pub fn prove(&self, settings: &Settings) -> Result<Answer<'_>, Failure> {
        let now = Instant::now();
        let started = now.checked_sub(self.time_to_read()).unwrap_or(now);
        let theory = Theory::new(self);
        let task = Task::new(self, &theory, theory.goals.clone(), settings, started);
        answer(&task, self.index_for(settings).as_ref())
    }

    /// Answers each conjecture and question on its own, as the iterator comes to it. The timeout is
    /// for each. A problem that has none gets one answer, as from [`Self::prove`].
    pub fn prove_each<'a>(
        &'a self,
        settings: &Settings,
    ) -> impl Iterator<Item = Result<Answer<'a>, Failure>> {
        let theory = Theory::new(self);
        let mut goals = Vec::from_iter(theory.goals.iter().map(|&goal| vec![goal]));
        if goals.is_empty() {
            goals.push(Vec::new());
        }
        let index = self.index_for(settings);
        goals.into_iter().map(move |goals| {
            answer(&Task::new(self, &theory, goals, settings, Instant::now()), index.as_ref())
        })
    }

    /// What selections are made from, if any are to be.
    fn index_for(&self, settings: &Settings) -> Option<Index<'_>> {
        (settings.select && !settings.provers.is_empty()).then(|| Index::new(self.catalogue()))
    }
}

fn answer<'a>(task: &Task<'a, '_>, index: Option<&Index>) -> Result<Answer<'a>, Failure> {
    let mut search = Search::new(task);
    let mut finding = search.run(Schedule::for_verdict(task, index), |_| true)?;

    // A verdict may come without what the user most wants to see, which is worth a second search.
    if let Some(first) = &finding
        && let Some(schedule) = Schedule::for_what_is_lacking(task, first)
    {
        finding = search.run(schedule, Finding::has_witness)?.or(finding);
    }

    let status = match &finding {
        Some(finding) => status(task, finding),
        None if search.has_run_out_of_time() => Status::Timeout,
        None => Status::GaveUp,
    };
    let mut answer = Answer {
        status,
        conjecture: task.only_goal().map(|goal| task.problem.statement(goal)),
        used: None,
        answers: task.has_question().then(Vec::new),
        model: None,
        prover: None,
        time: task.started.elapsed(),
        attempts: search.finish(finding.is_some())?,
        transcript: None,
    };

    if let Some(finding) = finding {
        let axioms = |items: Vec<ItemId>| {
            let axioms = items.into_iter().filter(|&item| task.is_axiom(item));
            axioms.map(|item| task.problem.statement(item)).collect()
        };
        answer.transcript = Some(finding.transcript());
        answer.used = finding.used.map(axioms);
        answer.answers = answer.answers.and(Some(finding.answers));
        answer.model = finding.model;
        answer.prover = Some(finding.prover);
    }
    Ok(answer)
}

/// The SZS word for the original problem.
fn status(task: &Task, finding: &Finding) -> Status {
    let is_of_axioms_alone = |used: &Vec<ItemId>| used.iter().all(|&item| task.is_axiom(item));
    match (finding.verdict, task.goals.is_empty()) {
        (Verdict::Satisfiable, true) => Status::Satisfiable,
        (Verdict::Satisfiable, false) => Status::CounterSatisfiable,
        (Verdict::Unsatisfiable, true) => Status::Unsatisfiable,
        _ if finding.used.as_ref().is_some_and(is_of_axioms_alone) => Status::ContradictoryAxioms,
        _ => Status::Theorem,
    }
}
