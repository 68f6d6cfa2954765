//! The walk back along the steps of a run.
//!
//! Let C be equality-blocked by L in a set of clauses, and take a model of the others. Making a
//! false instance of C true by flipping its instance of L falsifies no other clause. So one walk
//! repairs the model, with the domain and the functions left as they are.

use super::error::ModelError;
use super::run::Run;
use super::search::{first_false, flip};
use super::structure::Structure;
use crate::logic::Budget;

/// Checks that `model` satisfies the clauses that `run` kept, and repairs it for those that went.
pub fn repair(run: &Run, model: &mut Structure, budget: &mut Budget) -> Result<(), ModelError> {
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
