//! From a problem to its answer, in the terms of its author.
//!
//! The proof search is the provers'. A [`schedule`] lists *slices*, each of one prover on one
//! [`subproblem`] of the problem. The [`agenda`] is those that suit the problem and the provers at hand,
//! and the [`search`] runs them, as the [`planner`] says, until one has a verdict. The prover is
//! [`given`] its part in plain names, and what it printed is [`translate`]d back to the input's.
//! Last, [`evidence`] is gathered for the verdict.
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

mod agenda;
mod answer;
mod attempt;
mod call;
mod chosen;
mod deadline;
mod evidence;
mod expectation;
mod file;
mod finding;
#[cfg(fuzzing)]
mod fuzzing;
mod given;
mod in_order;
mod misspelling;
mod number;
mod planner;
mod replay;
mod schedule;
mod search;
mod settings;
mod settle;
mod subproblem;
mod task;
mod theory;
mod translate;
mod trial;
mod tuples;
mod twin;

use std::time::Instant;

pub use crate::logic::Status;
pub use answer::{Answer, Attempt, Failure, Values};
pub use expectation::Expectation;
pub use finding::Transcript;
pub use schedule::Schedule;
#[doc(hidden)]
pub use settings::EarlierProof;
pub use settings::Settings;

use crate::Problem;
use crate::select::AxiomIndex;
use in_order::InOrder;
use settle::settle;
use task::Task;
use theory::Theory;

pub(crate) mod internal {
    pub use super::deadline::by_deadline;
    #[cfg(fuzzing)]
    pub use super::fuzzing::read_output;
    pub use super::schedule::{
        Aim, Class, Content, Method, PASSES_ALONE, Passes, Selection, Slice, Table, Time,
    };
    pub use super::trial::Trial;
}

impl Problem {
    /// Says whether the conjecture follows from the axioms, or, with no conjecture, whether they
    /// have a model. Several conjectures must all follow.
    pub fn prove(&self, settings: &Settings) -> Result<Answer<'_>, Failure> {
        let now = Instant::now();
        let started = now.checked_sub(self.time_to_read()).unwrap_or(now);
        let theory = Theory::new(self);
        let index = index_for(self, settings);
        let task = Task::new(&theory, index.as_ref(), theory.goals.clone(), settings, started);
        Ok(settle(&task)?.into_answer(self))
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
        let index = index_for(self, settings);
        goals.into_iter().map(move |goals| {
            let task = Task::new(&theory, index.as_ref(), goals, settings, Instant::now());
            Ok(settle(&task)?.into_answer(self))
        })
    }

    /// Proves each lemma, theorem, corollary, conjecture and question from the statements before it.
    /// The first three are assumed afterwards, proved or not: see [`Answer::rests_on`].
    ///
    /// The timeout is for each, and the jobs are shared out among them. The work starts at once, and
    /// ends when the iterator is dropped.
    ///
    /// ```
    /// use tptp_bce::Problem;
    /// use tptp_bce::prove::{Settings, Status};
    ///
    /// let problem = Problem::read("fof(a,lemma,p). fof(b,lemma,p | q).".as_bytes(), &[])?;
    /// let second = problem.prove_in_order(&Settings::default()).last().unwrap()?;
    /// assert_eq!(second.status, Status::Theorem);
    /// assert_eq!(second.rests_on.unwrap()[0].name(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn prove_in_order<'a>(
        &'a self,
        settings: &Settings,
    ) -> impl ExactSizeIterator<Item = Result<Answer<'a>, Failure>> + use<'a> {
        InOrder::start(self, settings)
    }
}

/// What selections from `problem` are made from, if any are to be.
fn index_for<'a>(problem: &'a Problem, settings: &Settings) -> Option<AxiomIndex<'a>> {
    (settings.select && !settings.provers.is_empty()).then(|| AxiomIndex::new(problem.catalogue()))
}
