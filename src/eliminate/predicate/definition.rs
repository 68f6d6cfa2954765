//! Finding a predicate's definition among its clauses, after Vukmirović, Blanchette and Heule
//! (FMCAD 2021).
//!
//! A definition of p is a set of clauses `p(X1,...,Xn) | Ci` and `~p(X1,...,Xn) | Dj`, with no
//! other variable and no other p, where each `Ci | Dj` is a tautology and all Ci and Dj together
//! are propositionally unsatisfiable. It says exactly that p is the conjunction of the Dj.

use rustc_hash::FxHashMap;

use crate::eliminate::set::{ClauseSet, Key};
use crate::logic::{ClauseId, Literal, TermId, Terms, VariableId};

/// A definition that is no simple gate is sought only among this many clauses over this many atoms.
const MAX_CLAUSES: usize = 64;
const MAX_ATOMS: usize = 8;

/// A clause of the right shape.
struct Part {
    clause: ClauseId,
    positive: bool,
    /// Its other literals, with each variable numbered by its position in the head.
    body: Vec<Literal>,
}

/// The clauses of a definition of the predicate of `key`, all of which are among `clauses`.
pub(super) fn find(set: &mut ClauseSet, key: Key, clauses: &[ClauseId]) -> Option<Vec<ClauseId>> {
    let parts: Vec<_> = clauses.iter().filter_map(|&clause| part(set, key, clause)).collect();
    gate(&parts)
        .or_else(|| is_definition(&parts).then(|| parts.iter().map(|part| part.clause).collect()))
}

fn part(set: &mut ClauseSet, key: Key, clause: ClauseId) -> Option<Part> {
    let view = set.view(clause);
    let ((&[head], []) | ([], &[head])) = (view.with(key), view.with(!key)) else { return None };
    let arguments = set.terms().arguments(head.atom());
    if arguments.iter().any(|argument| argument.as_variable().is_none()) {
        return None;
    }
    // A clause numbers its variables from 0, so those of such a head are 0 to n - 1 in some order.
    let mut positions = vec![None; arguments.len()];
    for (position, argument) in arguments.iter().enumerate() {
        let slot = positions.get_mut(set.terms().number(argument.as_variable()?))?;
        slot.replace(position).is_none().then_some(())?;
    }
    let others = || view.literals.iter().filter(|other| **other != head).map(|other| other.literal);
    let mut closed = true;
    for literal in others() {
        set.terms().each_variable(literal.atom(), |variable| {
            closed &= set.terms().number(variable) < positions.len()
        });
    }
    let mut body: Vec<_> = closed.then(|| others().collect())?;
    for literal in &mut body {
        let mut parameter = |terms: &mut Terms, variable: VariableId| {
            terms
                .variable(
                    positions[terms.number(variable)].unwrap_or_default(),
                    terms.sort(variable),
                )
                .term()
        };
        *literal =
            literal.with_atom(set.form.store.terms.substitute(literal.atom(), &mut parameter));
    }
    Some(Part { clause, positive: head.literal.is_positive(), body })
}

/// A conjunction or a disjunction: one clause, and a binary one against each of its literals.
fn gate(parts: &[Part]) -> Option<Vec<ClauseId>> {
    let binary = parts.iter().filter(|part| part.body.len() == 1);
    let binary: FxHashMap<_, _> =
        binary.map(|part| ((part.positive, part.body[0]), part.clause)).collect();
    parts.iter().find_map(|long| {
        let against =
            long.body.iter().map(|&literal| binary.get(&(!long.positive, !literal)).copied());
        against.chain([Some(long.clause)]).collect()
    })
}

/// Whether all of `parts` are a definition: under each assignment, the bodies of exactly one sign
/// are all true.
fn is_definition(parts: &[Part]) -> bool {
    let mut atoms: Vec<TermId> =
        parts.iter().flat_map(|part| &part.body).map(|literal| literal.atom()).collect();
    atoms.sort_unstable();
    atoms.dedup();
    if parts.len() > MAX_CLAUSES || atoms.len() > MAX_ATOMS {
        return false;
    }
    let bits = |part: &Part, positive: bool| {
        let literals = part.body.iter().filter(|literal| literal.is_positive() == positive);
        literals.fold(0u32, |bits, literal| {
            bits | 1 << atoms.partition_point(|&atom| atom < literal.atom())
        })
    };
    let bodies: Vec<_> =
        parts.iter().map(|part| (part.positive, bits(part, true), bits(part, false))).collect();
    (0..1u32 << atoms.len()).all(|truth| {
        let hold = |sign| {
            bodies
                .iter()
                .filter(|body| body.0 == sign)
                .all(|body| body.1 & truth | body.2 & !truth != 0)
        };
        hold(true) != hold(false)
    })
}
