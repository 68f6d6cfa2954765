//! What Vampire prints if its preprocessing leaves no clause: no domain, and a definition for each
//! symbol that it eliminated.
//!
//! Any domain will then do, so we take one element. There every function has that value and every
//! equation holds, so only the predicates need a look.

use rustc_hash::FxHashMap;

use super::syntax::{self, Formula};
use crate::logic::{Class, Signature, deeper};
use crate::model::error::ModelError;
use crate::model::structure::Structure;
use crate::tptp::Text;

/// Applies the definitions in `part`, a slice of `text`, in the order in which they stand.
pub fn read(signature: &Signature, text: &Text, part: &[u8]) -> Result<Structure, ModelError> {
    let mut model = Structure::of_sizes(signature, |_| 1)?;
    let mut truths = FxHashMap::default();

    for (head, body) in syntax::definitions(text, part)? {
        let truth = holds(&body, &truths);
        truths.insert(head.head, truth);

        let Some(symbol) = signature.find(head.head, |it| signature.kind(it).is_free()) else {
            continue;
        };
        if signature.class(symbol) == Class::Predicate {
            let table = model.table(symbol);
            model.entries[table].fill(truth.into());
        }
        model.given[symbol.index()] = true;
    }
    Ok(model)
}

/// Whether `formula` is true of one element. A predicate is false unless `truths` says otherwise.
fn holds(formula: &Formula, truths: &FxHashMap<&[u8], bool>) -> bool {
    let holds = |formula| deeper(|| holds(formula, truths));
    match formula {
        Formula::Atom(atom) => atom.head == b"$true" || truths.get(atom.head) == Some(&true),
        Formula::Equal(..) => true,
        Formula::Not(body) => !holds(body),
        Formula::And(operands) => operands.iter().all(holds),
        Formula::Or(operands) => operands.iter().any(holds),
        Formula::Implies(sides) => !holds(&sides[0]) || holds(&sides[1]),
        Formula::Iff(sides) => holds(&sides[0]) == holds(&sides[1]),
        Formula::Forall(_, body) | Formula::Exists(_, body) => holds(body),
    }
}
