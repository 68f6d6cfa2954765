//! What the symbols stand for that clausification drops or makes.
//!
//! Only whoever wants a model needs this, so a run does not keep it. It is found by doing that part
//! of the run again, which gives the same symbols.

use super::{Assembly, Refusal, conjecture, prune};
use crate::logic::{Input, Meanings, Options};

/// The predicates that `ppe` and `ude` dropped, last first. Given these meanings, a model of what
/// those passes left of `input` is one of `input`.
pub fn dropped_predicates(mut input: Input, options: &Options) -> Result<Meanings, Refusal> {
    conjecture::negate(&mut input, options.reading_of_conjectures())?;
    let mut in_order = prune::meanings(&mut input, options);
    in_order.reverse();
    Ok(Meanings { store: input.store, formulas: input.formulas, in_order })
}

/// The subformula names and Skolem functions. Given these meanings, a model of a sentence of
/// `input` is one of its clauses.
pub fn fresh_symbols(input: Input, options: &Options) -> Result<Meanings, Refusal> {
    let (mut assembly, mut clausifier, sentences) = Assembly::start(input, options)?;
    clausifier.meanings = Some(Vec::new());
    assembly.add_all(&sentences, |_, formula, out| clausifier.formula(formula, out))?;

    let in_order = clausifier.meanings.unwrap_or_default();
    Ok(Meanings { store: clausifier.store, formulas: clausifier.formulas, in_order })
}
