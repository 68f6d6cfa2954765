//! The derivation of a run's clauses.

use std::io::{self, Write};

use super::problem::refused;
use super::{Problem, Reduction};
use crate::clausify::derive;
use crate::logic::{self, ClauseForm, Transcript};
use crate::tptp::{Error, write_derivation};

/// How each clause of a [`Reduction`] follows from the text of its problem.
pub struct Derivation {
    transcript: Transcript,
    form: ClauseForm,
    clausification: logic::Derivation,
    reduced: ClauseForm,
}

impl Reduction {
    /// Derives its clauses from `problem`, which it must be a reduction of. It fails on a
    /// higher-order problem, which has no clauses.
    ///
    /// ```
    /// use tptp_bce::{Options, Problem};
    ///
    /// let problem = Problem::read("fof(a,axiom,p). fof(g,conjecture,p).".as_bytes(), &[])?;
    /// let reduction = problem.clone().reduce(&Options::default())?;
    /// let mut text = Vec::new();
    /// reduction.derivation(problem)?.write(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("negated_conjecture"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn derivation(&self, problem: Problem) -> Result<Derivation, Error> {
        let mut input = problem.input;
        let transcript = input.transcript.take().unwrap_or_default();
        let (mut form, clausification) = derive(input, &self.options).map_err(refused)?;

        let mut reduced = self.form.clone();
        form.store.name_sorts_as_written();
        reduced.store.name_sorts_as_written();
        Ok(Derivation { transcript, form, clausification, reduced })
    }
}

impl Derivation {
    /// Writes it in TPTP, as `--derivation` does.
    pub fn write(&self, mut sink: impl Write) -> io::Result<()> {
        let Self { transcript, form, clausification, reduced } = self;
        write_derivation(transcript, form, clausification, reduced, &mut sink)
    }
}
