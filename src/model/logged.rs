//! The model that the `model` pass found. It takes the place of a prover's, which need not satisfy
//! the clauses that went with it.

use super::error::ModelError;
use super::structure::Structure;
use crate::logic::{Class, FiniteModel, Signature};
use crate::tptp::brief;

/// `model` over `signature`. A symbol that it has no table for went earlier, and may have any value.
pub fn structure(signature: &Signature, model: &FiniteModel) -> Result<Structure, ModelError> {
    let mut structure = Structure::of_sizes(signature, |_| model.size.into())?;

    for table in &model.tables {
        let misfit =
            || ModelError::WrongLog(format!("its table of `{}` does not fit", brief(&table.name)));
        let symbol =
            signature.find(&table.name, |it| signature.kind(it).is_free()).ok_or_else(misfit)?;
        let places = structure.table(symbol);
        let values = if signature.class(symbol) == Class::Predicate { 2 } else { model.size };
        if places.len() != table.entries.len() || table.entries.iter().any(|&it| it >= values) {
            return Err(misfit());
        }

        for (place, &value) in places.zip(&table.entries) {
            structure.entries[place] = value.into();
        }
    }
    Ok(structure)
}
