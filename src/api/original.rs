//! A reduction beside the problem that it came from: checked against it, and giving a model of it.

use super::reduction::{Printing, model_error};
use super::{Problem, Reduction};
use crate::logic::{Budget, Format};
use crate::model::{self, Interpretation, ModelError, OtherTerms};
use crate::tptp::{Error, ErrorKind, Text};
use crate::verify;

impl Reduction {
    /// Checks that this is a right reduction of `problem`, as `tptp-bce verify` does, with a checker
    /// that shares no code with the passes. If not, the error is of kind [`ErrorKind::Rejected`].
    pub fn verify(&self, problem: Problem) -> Result<(), Error> {
        let format = match self.printing {
            Printing::Clauses => Format::Clauses,
            _ => self.options.format,
        };
        let [reduced, log] = self.as_files(&self.printing, format)?;

        let verified = verify::verify_input(|_| Ok(problem.input), &reduced, &log);
        verified.map(drop).map_err(|rejection| Error::new(rejection).of_kind(ErrorKind::Rejected))
    }

    /// A finite model of `problem`, which is the one that was reduced, in its own symbols.
    ///
    /// `answer` is all that z3, cvc5 or Vampire printed for the [reduced problem](Self::write), a model
    /// included. It may be empty if no clause is left. The result is evaluated against every formula of
    /// `problem`. It can fail after plain blocking, which may lose the finite models.
    ///
    /// ```
    /// use tptp_bce::{Options, Problem};
    ///
    /// let text = "fof(a,axiom,?[X]: rose(X)). fof(g,conjecture,?[X]: thorny(X)).";
    /// let problem = Problem::read(text.as_bytes(), &[])?;
    /// let model = problem.clone().reduce(&Options::default())?.model(&problem, b"")?;
    /// assert_eq!(model.tables().unwrap(), "elements: #1\n\nrose(_) = true\nthorny(_) = false\n");
    /// # Ok::<(), tptp_bce::Error>(())
    /// ```
    pub fn model(&self, problem: &Problem, answer: &[u8]) -> Result<Interpretation, Error> {
        self.model_within(problem, answer, None, model::BUDGET).map_err(model_error)
    }

    /// [`Self::model`], at no more than the cost of `budget`, from a prover that may have been
    /// given the problem in `other_terms`.
    pub(crate) fn model_within(
        &self,
        problem: &Problem,
        answer: &[u8],
        other_terms: Option<OtherTerms>,
        mut budget: Budget,
    ) -> Result<Interpretation, ModelError> {
        let answer = Text::read("<answer>", answer)?;
        let Self { form, options, outcome, .. } = self;
        model::of_run(
            &problem.input,
            form,
            options,
            &outcome.steps,
            &answer,
            other_terms,
            &mut budget,
        )
    }
}
