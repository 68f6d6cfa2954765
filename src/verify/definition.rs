//! What it takes for some clauses to define a predicate.
//!
//! Each has one literal of the predicate, whose arguments are different variables and all the
//! variables of the clause. With those arguments identified, the other literals are propositionally
//! unsatisfiable. So for any arguments, some clause has to be true by its literal of the predicate.

use rustc_hash::FxHashSet;

use super::resolvent::Renaming;
use crate::logic::{Budget, Exhausted, Literal, Store, SymbolId, deeper};

/// A clause of a definition.
pub struct Case {
    /// The position of its literal of the predicate.
    pub position: usize,
    /// Its other literals, with each variable numbered by its place among that one's arguments.
    pub condition: Vec<Literal>,
}

impl Case {
    /// `clause` as a case of the definition of `predicate`, if it has the right shape.
    pub fn new(store: &mut Store, clause: &[Literal], predicate: SymbolId) -> Option<Self> {
        let mut found = (0..clause.len()).filter(|&at| store.predicate(clause[at]) == predicate);
        let (Some(position), None) = (found.next(), found.next()) else { return None };

        let arguments = store.terms.arguments(clause[position].atom());
        let arity = arguments.len();
        let variables: FxHashSet<_> = arguments.iter().filter_map(|it| it.as_variable()).collect();

        let mut literals = clause.to_vec();
        literals.swap(0, position);
        let mut renaming = Renaming::default();
        let condition = renaming.clause(&mut store.terms, &literals).split_off(1);
        let is_general = variables.len() == arity && renaming.variables() == arity;
        is_general.then_some(Self { position, condition })
    }
}

/// Whether no truth values of the atoms satisfy `clauses`: DPLL, splitting on a shortest clause.
pub fn is_unsatisfiable(
    mut clauses: Vec<Vec<Literal>>,
    budget: &mut Budget,
) -> Result<bool, Exhausted> {
    loop {
        budget.spend(clauses.iter().map(|clause| 1 + clause.len()).sum())?;
        let Some(shortest) = clauses.iter().min_by_key(|clause| clause.len()) else {
            return Ok(false);
        };

        match shortest[..] {
            [] => return Ok(true),
            [_] => {
                let units = clauses.iter().filter(|clause| clause.len() == 1);
                let units: FxHashSet<_> = units.map(|clause| clause[0]).collect();
                if units.iter().any(|&unit| units.contains(&!unit)) {
                    return Ok(true);
                }
                assume(&mut clauses, |literal| units.contains(&literal));
            }
            [chosen, ..] => {
                let mut other_case = clauses.clone();
                assume(&mut other_case, |literal| literal == !chosen);
                if !deeper(|| is_unsatisfiable(other_case, budget))? {
                    return Ok(false);
                }
                assume(&mut clauses, |literal| literal == chosen);
            }
        }
    }
}

fn assume(clauses: &mut Vec<Vec<Literal>>, is_true: impl Fn(Literal) -> bool) {
    clauses.retain(|clause| !clause.iter().copied().any(&is_true));
    for clause in clauses {
        clause.retain(|&literal| !is_true(!literal));
    }
}
