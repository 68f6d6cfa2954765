//! What comes of a search, and its form in JSON.

use std::fmt;
use std::time::Duration;

use serde::{Serialize, Serializer};

use super::finding::Transcript;
use crate::logic::Status;
use crate::{Error, Interpretation, Statement};

/// The answer to a problem, in its own names and symbols. It serialises as `prove --json` prints it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Answer<'problem> {
    /// What was found.
    pub status: Status,
    /// The conjecture or question, if there is exactly one.
    #[serde(serialize_with = "as_name")]
    pub conjecture: Option<Statement<'problem>>,
    /// The axioms that a refutation rests on, if the prover told. With the goals and the declarations
    /// they are refutable alone.
    #[serde(serialize_with = "as_names")]
    pub used: Option<Vec<Statement<'problem>>>,
    /// From [`Problem::prove_in_order`](crate::Problem::prove_in_order): the lemmas that were not
    /// proved, and on which this proof rests, directly or through other lemmas.
    #[serde(serialize_with = "as_names", skip_serializing_if = "Option::is_none")]
    pub rests_on: Option<Vec<Statement<'problem>>>,
    /// For a question, tuples of terms that answer it. `_` is a thing that the input has no name for.
    pub answers: Option<Vec<Vec<String>>>,
    /// If no one tuple is known to answer a question: lists of tuples. In each, at least one does.
    pub alternatives: Vec<Vec<Vec<String>>>,
    /// A model of the axioms that makes the conjecture false, which has been checked against them.
    #[serde(serialize_with = "as_text")]
    pub model: Option<Interpretation>,
    /// With arithmetic, where there is no such model: the values of a counterexample.
    pub values: Option<Values>,
    /// Under [`Settings::derivation`](super::Settings::derivation): a refutation in TSTP, from the
    /// input's statements to `$false`.
    #[serde(skip)]
    pub derivation: Option<String>,
    /// Under [`Settings::confirm`](super::Settings::confirm): the other prover that proved it too.
    pub confirmed_by: Option<String>,
    /// For people: what evidence is missing, and why.
    pub warnings: Vec<String>,
    /// Who answered. The passes are `tptp-bce`.
    pub prover: Option<String>,
    /// The wall-clock time of the whole search.
    #[serde(rename = "seconds", serialize_with = "as_seconds")]
    pub time: Duration,
    /// All that was tried for the verdict, in the order in which it ended.
    pub attempts: Vec<Attempt>,
    /// What the status rests on, if it is definite.
    #[serde(skip)]
    pub transcript: Option<Transcript>,
}

impl Answer<'_> {
    #[doc(hidden)]
    pub fn with_nothing_but(status: Status, time: Duration) -> Self {
        Self {
            status,
            rests_on: None,
            conjecture: None,
            used: None,
            answers: None,
            alternatives: Vec::new(),
            model: None,
            values: None,
            derivation: None,
            confirmed_by: None,
            warnings: Vec::new(),
            prover: None,
            time,
            attempts: Vec::new(),
            transcript: None,
        }
    }
}

/// A counterexample to a problem with arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Values {
    /// Each outermost variable of the goal and each constant, with its value, in TPTP. If they are
    /// checked, the entries of functions and predicates that this took are there too.
    #[serde(serialize_with = "as_map")]
    pub terms: Vec<(String, String)>,
    /// Whether evaluation has shown that they make the axioms true and the conjecture false. If not,
    /// they are only the solver's word.
    pub checked: bool,
}

fn as_map<S: Serializer>(terms: &[(String, String)], out: S) -> Result<S::Ok, S::Error> {
    out.collect_map(terms.iter().map(|(term, value)| (term, value)))
}

/// One run of a prover, or one of the passes that settled its problem.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Attempt {
    /// Who made it.
    pub prover: String,
    /// The options that we gave the prover.
    pub options: String,
    /// Its line in the schedule, without the time.
    pub method: String,
    /// How the axioms were selected, unless all were given.
    pub selection: Option<String>,
    /// How many axioms were given, before the passes.
    pub axioms: usize,
    /// The SZS status of what was given, or `Error`, or `Stopped` once another attempt had answered.
    pub status: String,
    /// What went wrong, or why a verdict did not count.
    pub message: Option<String>,
    /// Its wall-clock time, with that of the passes.
    #[serde(rename = "seconds", serialize_with = "as_seconds")]
    pub time: Duration,
}

impl fmt::Display for Attempt {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { prover, options, selection, axioms, status, message, time, .. } = self;
        let command = format!("{prover} {options}");
        let selection = selection.as_deref().unwrap_or("all");
        let seconds = time.as_secs_f64();
        write!(
            out,
            "{status} in {seconds:.3} s, {axioms} axioms ({selection}): {}",
            command.trim()
        )?;
        message.iter().try_for_each(|message| write!(out, ": {message}"))
    }
}

/// Why there is no answer, not even `GaveUp`.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The problem could not be reduced.
    #[error(transparent)]
    Problem(#[from] Error),
    /// Two provers contradict each other. The first refutes the problem, and the second calls it
    /// satisfiable.
    #[error("{} found a refutation, and {} that there is none", .0[0].prover, .0[1].prover)]
    Disagreement(Box<[Transcript; 2]>),
    /// The supervisor was halted.
    #[error("the search was halted")]
    Halted,
}

fn as_name<S: Serializer>(statement: &Option<Statement>, out: S) -> Result<S::Ok, S::Error> {
    statement.as_ref().map(Statement::written_name).serialize(out)
}

fn as_names<S: Serializer>(used: &Option<Vec<Statement>>, out: S) -> Result<S::Ok, S::Error> {
    let names = |used: &Vec<Statement>| Vec::from_iter(used.iter().map(Statement::written_name));
    used.as_ref().map(names).serialize(out)
}

fn as_text<S: Serializer>(model: &Option<Interpretation>, out: S) -> Result<S::Ok, S::Error> {
    model.as_ref().map(Interpretation::to_string).serialize(out)
}

fn as_seconds<S: Serializer>(time: &Duration, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_f64(time.as_micros() as f64 / 1e6)
}
