//! What it takes for some clauses to define a predicate.
//!
//! Each has one literal of the predicate, whose arguments are different variables and all the
//! variables of the clause. With those arguments identified, the other literals are propositionally
//! unsatisfiable. So for any arguments, some clause has to be true by its literal of the predicate.

use rustc_hash::FxHashSet;

use super::resolvent::renumber;
use crate::logic::{Literal, Store, SymbolId, deeper};

/// If `clause` has the right shape: the position of its literal of `predicate`, and its other
/// literals with each variable numbered by its place among the arguments.
pub fn split(
    store: &mut Store,
    clause: &[Literal],
    predicate: SymbolId,
) -> Option<(usize, Vec<Literal>)> {
    let mut found = (0..clause.len()).filter(|&at| store.predicate(clause[at]) == predicate);
    let (Some(position), None) = (found.next(), found.next()) else { return None };
    let arguments = store.terms.arguments(clause[position].atom());
    let variables: FxHashSet<_> = arguments.iter().filter_map(|term| term.as_variable()).collect();
    let (arity, mut count, mut literals) = (arguments.len(), 0, clause.to_vec());
    literals.swap(0, position);
    let others = renumber(&mut store.terms, &literals, &mut count).split_off(1);
    (variables.len() == arity && count == arity).then_some((position, others))
}

/// Whether no truth values of the atoms satisfy `clauses`, by splitting on a shortest clause.
pub fn is_unsatisfiable(mut clauses: Vec<Vec<Literal>>) -> bool {
    loop {
        let Some(shortest) = clauses.iter().min_by_key(|clause| clause.len()) else { return false };
        let Some(&literal) = shortest.first() else { return true };
        if shortest.len() > 1 {
            let mut other_case = clauses.clone();
            assume(&mut other_case, !literal);
            if !deeper(|| is_unsatisfiable(other_case)) {
                return false;
            }
        }
        assume(&mut clauses, literal);
    }
}

fn assume(clauses: &mut Vec<Vec<Literal>>, literal: Literal) {
    clauses.retain(|clause| !clause.contains(&literal));
    clauses.iter_mut().for_each(|clause| clause.retain(|&other| other != !literal));
}
