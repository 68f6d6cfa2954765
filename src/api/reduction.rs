//! What a run leaves: to be walked, written, checked, and used to get a model back.

use std::io::{self, Write};

use super::{Clause, Model, Step};
use crate::Stats;
use crate::eliminate::Outcome;
use crate::logic::{ClauseForm, Format, Guarantee, Options, Transcript};
use crate::model::{self, ModelError};
use crate::smtlib::{self, Lexicon};
use crate::tptp::{self, Error, ErrorKind, Original, Text};

/// A reduced problem, satisfiable exactly when the original is with its conjecture negated.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub(crate) form: ClauseForm,
    pub(crate) outcome: Outcome,
    /// Those of the run, with all that it takes to repeat its clause form.
    pub(crate) options: Options,
    pub(super) guarantee: Guarantee,
    pub(super) stats: Stats,
    pub(super) printing: Printing,
}

/// A [`Format`], with what it needs beyond the clauses.
#[derive(Clone, Debug)]
pub(super) enum Printing {
    Clauses,
    Formulas(Original),
    Smtlib(Lexicon),
    /// The statements that are left of a higher-order problem.
    HigherOrder(Transcript),
}

impl Printing {
    /// A problem that has no `original` text is made of clauses, which are its statements too.
    pub fn prepare(
        format: Format,
        original: Option<Original>,
        form: &ClauseForm,
        outcome: &Outcome,
    ) -> Result<Self, Error> {
        if format != Format::Smtlib {
            return Ok(original.map_or(Self::Clauses, Self::Formulas));
        }

        let vocabulary = form.vocabulary(outcome.remaining(form).into_iter());
        let lexicon = Lexicon::of(&form.store.signature, vocabulary);
        lexicon.map(Self::Smtlib).map_err(|cause| Error::new(cause).of_kind(ErrorKind::Unsupported))
    }
}

impl Reduction {
    /// The clauses that are left, in the order of the input, with derived ones last.
    ///
    /// A higher-order problem has neither clauses nor steps: [write](Self::write) what is left of it.
    pub fn clauses(&self) -> impl Iterator<Item = Clause> + '_ {
        let left = self.outcome.remaining(&self.form);
        left.into_iter().map(|clause| Clause::of(&self.form, clause))
    }

    /// Each clause that came or went, in order. They start from the clause form, and so from what
    /// [`Pass::Ppe`](crate::Pass::Ppe) and [`Pass::Ude`](crate::Pass::Ude) left.
    pub fn steps(&self) -> impl Iterator<Item = Step> + '_ {
        self.outcome.steps.iter().map(|step| Step::of(&self.form, step))
    }

    /// What an answer about this says of the problem that was read.
    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// What was removed, and how long it took.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// Writes what is left, in the format of the options. The writes are large, so `sink` needs no
    /// buffer. Start a prover on it only once this has succeeded: a part looks like a problem too.
    pub fn write(&self, mut sink: impl Write) -> io::Result<()> {
        self.write_as(&self.printing, &mut sink)
    }

    /// Writes the log of removals, as `--eliminated` does.
    pub fn write_log(&self, mut sink: impl Write) -> io::Result<()> {
        tptp::write_log(&self.form, &self.options, &self.outcome.steps, &mut sink)
    }

    /// Turns a `model` of the [clauses that are left](Self::clauses) into one of the whole clause form.
    ///
    /// Every finite model extends after a run with [`Guarantee::FiniteModels`] and without `ppe` and
    /// `ude`. The result is checked against every clause.
    pub fn extend_model(&self, mut model: Model) -> Result<Model, Error> {
        if self.is_higher_order() {
            return Err(Error::no_higher_order_model());
        }
        if !self.form.edits.is_empty() {
            let cause = "ppe or ude changed the problem; `Reduction::model` undoes those too";
            return Err(Error::new(cause).of_kind(ErrorKind::ModelNotExtended));
        }
        let tables = |signature: &_| model.to_structure(signature);
        let extended =
            model::of_clause_form(&self.form, &self.options, &self.outcome.steps, tables);
        model.update(&self.form.store.signature, &extended.map_err(model_error)?);
        Ok(model)
    }

    fn write_as(&self, printing: &Printing, sink: &mut dyn Write) -> io::Result<()> {
        let caveat = match self.form.store.is_selection {
            true => "a selection, so a proof of it counts and a model does not; ",
            false => "",
        };
        let summary = format!("tptp-bce: {caveat}{}", self.stats.summary());
        let form = &self.form;
        let left = &self.outcome.remaining(form);

        match printing {
            Printing::Clauses => tptp::write_problem(form, left, &summary, sink),
            Printing::Formulas(original) => {
                tptp::write_statements(form, original, left, &summary, sink)
            }
            Printing::Smtlib(lexicon) => smtlib::write_script(form, left, lexicon, &summary, sink),
            Printing::HigherOrder(left) => tptp::write_higher_order(form, left, &summary, sink),
        }
    }

    /// The reduced problem and the log. The checker takes a run only in this form, so that it rests
    /// on nothing of the engine's state.
    pub(super) fn as_files(&self, printing: &Printing, format: Format) -> Result<[Text; 2], Error> {
        let mut reduced = Vec::new();
        self.write_as(printing, &mut reduced).map_err(Error::new)?;

        let conjectures = self.options.reading_of_conjectures();
        let options = Options { format, conjectures, ..self.options.clone() };
        let mut log = Vec::new();
        tptp::write_log(&self.form, &options, &self.outcome.steps, &mut log).map_err(Error::new)?;

        Ok([Text::read("<reduced>", &reduced[..])?, Text::read("<log>", &log[..])?])
    }
}

pub(super) fn model_error(error: ModelError) -> Error {
    let kind = match &error {
        ModelError::Input(error) => error.kind(),
        ModelError::Limit(_) => ErrorKind::Limit,
        ModelError::DoesNotFit(_) => ErrorKind::ModelDoesNotFit,
        ModelError::NoModel { .. } | ModelError::OtherProblem(_) => ErrorKind::Invalid,
        _ => ErrorKind::ModelNotExtended,
    };
    Error::new(error).of_kind(kind)
}
