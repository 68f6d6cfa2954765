//! From a finite model of the reduced problem to one of the original clauses.
//!
//! Nothing rests on the argument for the repair: every original clause is evaluated in the result.

mod autarky;
mod clause;
mod error;
mod files;
mod logged;
mod objects;
mod program;
mod read;
mod repair;
mod run;
mod search;
mod structure;
mod write;

pub use error::ModelError;
use repair::{check_clauses, repair};
use run::Run;
pub(crate) use structure::Structure;
pub use write::ModelFormat;

use crate::logic::{Budget, ClauseForm, Options, Signature, Step};
use crate::tptp::Text;

/// Evaluation can take time exponential in the variables of a clause. This is some seconds' worth.
pub const BUDGET: Budget = Budget::new(2_000_000_000);

/// Extends the model that a prover's `answer` gives for `reduced` over the clauses that the log
/// `eliminated` removed, and returns it as TPTP.
pub fn extend_model(
    reduced: &Text,
    eliminated: &Text,
    answer: &Text,
) -> Result<Vec<u8>, ModelError> {
    extend_model_as(reduced, eliminated, answer, ModelFormat::default())
}

/// [`extend_model`], with the model written in `format`.
pub fn extend_model_as(
    reduced: &Text,
    eliminated: &Text,
    answer: &Text,
    format: ModelFormat,
) -> Result<Vec<u8>, ModelError> {
    let run = files::read(reduced, eliminated)?;
    let mut budget = BUDGET;
    let mut model = match &run.model {
        Some(logged) => logged::structure(&run.store.signature, logged)?,
        None => read::read_model(&run, answer, &mut budget)?,
    };
    repair(&run, &mut model, &mut budget)?;
    check_clauses(&run, &model, &mut budget)?;
    write::write_model(&run.store, &model, format)
}

/// Extends the model that `tables` gives for what `steps` left of `form`, to one of all of `form`.
pub fn extend_structure(
    form: &ClauseForm,
    options: &Options,
    steps: &[Step],
    tables: impl FnOnce(&Signature) -> Result<Structure, ModelError>,
) -> Result<Structure, ModelError> {
    if let Some(edit) = form.edits.first() {
        return Err(ModelError::formulas_changed(&edit.describe(form), options));
    }
    let run = Run::of(form, options, steps)?;
    let mut model = match &run.model {
        Some(logged) => logged::structure(&run.store.signature, logged)?,
        None => tables(&run.store.signature)?,
    };

    let mut budget = BUDGET;
    repair(&run, &mut model, &mut budget)?;
    check_clauses(&run, &model, &mut budget)?;
    Ok(model)
}
