//! From a finite model of the reduced problem to one of the original.
//!
//! | Stage | Module |
//! |---|---|
//! | The run, from memory or from its files | [`run`], [`files`] |
//! | A model of what it left: the prover's, or that of the pass `model` | [`read`], [`logged`] |
//! | A model of the clause form | [`repair`] |
//! | A model of the formulas before `ppe` and `ude` | [`formulas`] |
//! | The result, as TPTP or for a person | [`interpretation`], [`write`], [`tables`] |
//!
//! Nothing rests on the argument for any stage: the original is evaluated in the result, its clauses
//! by [`search`] and its formulas by [`evaluate`].

mod autarky;
mod clause;
mod error;
mod evaluate;
mod files;
mod formulas;
mod interpretation;
mod logged;
mod objects;
mod program;
mod read;
mod repair;
mod run;
mod search;
mod structure;
mod tables;
mod write;

use std::path::PathBuf;

pub use error::ModelError;
pub use interpretation::Interpretation;
use run::Run;
pub(crate) use structure::Structure;
pub use write::ModelFormat;

use crate::logic::{Budget, ClauseForm, Format, Input, Options, Signature, Step};
use crate::tptp::{self, Text};

/// Evaluation can take time exponential in the number of variables. This is some seconds' worth.
pub const BUDGET: Budget = Budget::new(2_000_000_000);

/// How a prover was given a reduced problem, if not as that is printed.
pub struct OtherTerms {
    /// The signature of the clause form, under the names that the prover saw.
    pub signature: Signature,
    /// [`Format::Smtlib`], or any other for TPTP.
    pub format: Format,
}

/// A model of `problem`, in its own symbols. A run under `options` took `steps` from its clause
/// `form`, and a prover gave `answer` for what was left. That may be empty if nothing was.
pub fn of_run(
    problem: &Input,
    form: &ClauseForm,
    options: &Options,
    steps: &[Step],
    answer: &Text,
    other_terms: Option<OtherTerms>,
    budget: &mut Budget,
) -> Result<Interpretation, ModelError> {
    if problem.higher_order.is_some() {
        return Err(tptp::Error::no_higher_order_model().into());
    }
    let run = Run::of(form, options, steps)?;
    run.check_is_of(problem)?;
    let mut model = start(&run, |_| match other_terms {
        None => read::read_model(&run, answer, budget),
        Some(OtherTerms { signature, format }) => {
            let mut as_given = Run::of(form, options, steps)?;
            as_given.store.to_mut().signature = signature;
            as_given.format = format;
            read::read_model(&as_given, answer, budget)
        }
    })?;
    extend_to_formulas(problem, options, &run, &mut model, budget)?;
    Interpretation::of_input(problem, model)
}

/// Extends the model that `tables` gives for what `steps` left of `form`, to one of all of `form`.
pub fn of_clause_form(
    form: &ClauseForm,
    options: &Options,
    steps: &[Step],
    tables: impl FnOnce(&Signature) -> Result<Structure, ModelError>,
) -> Result<Structure, ModelError> {
    let run = Run::of(form, options, steps)?;
    let mut model = start(&run, tables)?;
    extend_to_clauses(&run, &mut model, &mut { BUDGET })?;
    Ok(model)
}

/// A model of the clause form, from the files of a run and a prover's `answer` for `reduced`.
pub fn extend_model(
    reduced: &Text,
    eliminated: &Text,
    answer: &Text,
) -> Result<Interpretation, ModelError> {
    let run = files::read(reduced, eliminated)?;
    let mut budget = BUDGET;
    let mut model = start(&run, |_| read::read_model(&run, answer, &mut budget))?;
    extend_to_clauses(&run, &mut model, &mut budget)?;
    run.warn_of_guesses(&model);
    Interpretation::of_all(&run.store, model)
}

/// The symbols that a model is shown with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbols {
    /// Skolem functions, subformula names and those of the translation of TXF too.
    All,
    /// Those that the user wrote.
    Input,
}

/// A model of the original `problem`, from the log of a run and a prover's `answer` for what it left.
pub fn extend_model_to(
    problem: &Text,
    include_dirs: &[PathBuf],
    eliminated: &Text,
    answer: &Text,
    symbols: Symbols,
) -> Result<Interpretation, ModelError> {
    let log = files::open(eliminated)?;
    let problem = tptp::read(problem, include_dirs)?;
    let run = files::replay(problem.clone(), &log, eliminated)?;

    let mut budget = BUDGET;
    let mut model = start(&run, |_| read::read_model(&run, answer, &mut budget))?;
    extend_to_formulas(&problem, &log.options, &run, &mut model, &mut budget)?;
    run.warn_of_guesses(&model);
    match symbols {
        Symbols::All => Interpretation::of_all(&run.store, model),
        Symbols::Input => Interpretation::of_input(&problem, model),
    }
}

/// The model that `run` found itself, or else the one that it is `given`.
fn start(
    run: &Run,
    given: impl FnOnce(&Signature) -> Result<Structure, ModelError>,
) -> Result<Structure, ModelError> {
    let signature = &run.store.signature;
    let mut model = match &run.model {
        Some(logged) => logged::structure(signature, logged)?,
        None => given(signature)?,
    };
    model.fill_copies(signature);
    Ok(model)
}

fn extend_to_clauses(
    run: &Run,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<(), ModelError> {
    objects::place(run, model, budget)?;
    repair::repair(run, model, budget)?;
    run.verdict(search::first_false(&run.store, run.original(), model, budget)?)
}

fn extend_to_formulas(
    problem: &Input,
    options: &Options,
    run: &Run,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<(), ModelError> {
    objects::place(run, model, budget)?;
    formulas::give_fresh_symbols(problem, options, run, model, budget)?;
    repair::repair(run, model, budget)?;
    formulas::give_dropped_predicates(problem, options, model, budget)?;
    run.verdict(formulas::fault_in(problem, options.reading_of_conjectures(), model, budget)?)
}
