//! The walk back along the steps of a run.
//!
//! Let C be equality-blocked by L in a set of clauses, and take a model of the others. Making a
//! false instance of C true by flipping its instance of L falsifies no other clause. So one walk
//! repairs the model, with the domain and the functions left as they are.

use super::error::ModelError;
use super::objects;
use super::run::Run;
use super::search::{first_false, flip};
use super::structure::Structure;
use crate::logic::Budget;

/// Checks that `model` satisfies the clauses that `run` kept, and repairs it for those that went.
pub fn repair(run: &Run, model: &mut Structure, budget: &mut Budget) -> Result<(), ModelError> {
    model.fill_copies(&run.store.signature);
    objects::place(run, model, budget)?;
    if run.model.is_none()
        && let Some(instance) = first_false(&run.store, &run.kept, model, budget)?
    {
        return Err(ModelError::DoesNotFit(instance + &run.caveats(model)));
    }

    for removal in run.removed.iter().rev() {
        if let Some(literal) = removal.blocking {
            flip(&run.store, &removal.clause, literal, model, budget)?;
        }
        if let Some(autarky) = &removal.autarky {
            autarky.make_true(&run.store, model, budget)?;
        }
    }
    Ok(())
}

/// Evaluates the clause form of `run` in the repaired `model`.
pub fn check_clauses(run: &Run, model: &Structure, budget: &mut Budget) -> Result<(), ModelError> {
    let fault = first_false(&run.store, run.original(), model, budget)?;
    fault.map_or(Ok(()), |fault| Err(failure(run, fault)))
}

/// The error for a repaired model that has this `fault`.
pub fn failure(run: &Run, fault: String) -> ModelError {
    if run.has_plain_steps {
        ModelError::LostByPlainBlocking(fault)
    } else {
        ModelError::WrongLog(fault)
    }
}
