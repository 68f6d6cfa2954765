//! The derivation of a run's clauses, for the command line.

use std::io::{self, Write};

use super::problem::refused;
use super::{Problem, Reduction};
use crate::clausify::derive;
use crate::logic::{ClauseForm, Derivation, Transcript};
use crate::tptp::{Error, write_derivation};

/// A clause form with its derivation from the text of a problem.
pub struct Derived {
    transcript: Transcript,
    form: ClauseForm,
    derivation: Derivation,
}

impl Derived {
    /// Clausifies `problem`, whose text must have been kept, as `reduction` did.
    pub fn new(problem: Problem, reduction: &Reduction) -> Result<Self, Error> {
        let mut input = problem.input;
        let transcript = input.transcript.take().unwrap_or_default();
        let (mut form, derivation) = derive(input, &reduction.options).map_err(refused)?;
        form.store.name_sorts_as_written();
        Ok(Self { transcript, form, derivation })
    }

    /// Writes the derivation, and after it the clauses that the passes of `reduction` derived.
    pub fn write(&self, reduction: &Reduction, sink: &mut dyn Write) -> io::Result<()> {
        let mut reduced = reduction.form.clone();
        reduced.store.name_sorts_as_written();
        write_derivation(&self.transcript, &self.form, &self.derivation, &reduced, sink)
    }
}
