//! Finding a predicate's definition among its clauses, after Vukmirović, Blanchette and Heule
//! (FMCAD 2021).
//!
//! A definition of p is a set of clauses `p(X1,...,Xn) | Ci` and `~p(X1,...,Xn) | Dj`, with no
//! other variable and no other p, where each `Ci | Dj` is a tautology and all Ci and Dj together
//! are propositionally unsatisfiable. It says exactly that p is the conjunction of the Dj.
//!
//! The literal of p is a clause's *head*, and the rest its *body*.

use rustc_hash::FxHashMap;

use crate::eliminate::set::{ClauseSet, Key};
use crate::logic::{ClauseId, Literal, TermId, Terms, VariableId};

/// A definition that is no simple gate is sought only among this many clauses over this many atoms.
const MAX_CLAUSES: usize = 64;
const MAX_ATOMS: usize = 8;

/// A clause of the right shape to be part of a definition.
struct Part {
    clause: ClauseId,
    head: Key,
    /// Each variable is numbered by its position in the head, so that bodies can be compared.
    body: Vec<Literal>,
}

/// The clauses of a definition of `predicate`, all of which are among `clauses`.
pub(super) fn find(
    set: &mut ClauseSet,
    predicate: Key,
    clauses: &[ClauseId],
) -> Option<Vec<ClauseId>> {
    let (positive, negative): (Vec<_>, Vec<_>) =
        clauses.iter().partition(|&&clause| set.sorted(clause).has(predicate));
    let rarer = if positive.len() <= negative.len() { positive } else { negative };
    let may_have_both_signs =
        rarer.into_iter().any(|clause| part(set, predicate, clause).is_some());

    // A gate with one sign is a unit clause. So once the parts are too many for anything but a gate,
    // most clauses of a common predicate need not be read.
    let mut parts = Vec::new();
    for &clause in clauses {
        if may_have_both_signs || parts.len() <= MAX_CLAUSES || set.literals(clause).len() == 1 {
            parts.extend(part(set, predicate, clause));
        }
    }

    find_gate(&parts).or_else(|| {
        is_definition(predicate, &parts).then(|| parts.iter().map(|part| part.clause).collect())
    })
}

fn part(set: &mut ClauseSet, predicate: Key, clause: ClauseId) -> Option<Part> {
    let sorted = set.sorted(clause);
    let ((&[head], []) | ([], &[head])) = (sorted.with(predicate), sorted.with(!predicate)) else {
        return None;
    };
    let positions = parameter_positions(set.terms(), head.atom())?;

    let body = sorted.literals.iter().filter(|&&other| other != head).map(|other| other.literal);
    let has_other_variable = |literal: Literal| {
        let mut found = false;
        set.terms()
            .each_variable(literal.atom(), |it| found |= set.terms().number(it) >= positions.len());
        found
    };
    if body.clone().any(has_other_variable) {
        return None;
    }

    let mut body: Vec<_> = body.collect();
    let mut parameter = |terms: &mut Terms, variable: VariableId| {
        terms.renumbered(variable, |number| positions[number]).term()
    };
    for literal in &mut body {
        *literal = literal.with_atom(set.terms_mut().substitute(literal.atom(), &mut parameter));
    }
    Some(Part { clause, head: head.key, body })
}

/// By a variable's number, its position in `head`; none unless the arguments are the variables 0 to
/// n − 1 in some order. A clause numbers its variables from 0, so that holds for a head whose
/// arguments are different variables, and all that the clause has.
fn parameter_positions(terms: &Terms, head: TermId) -> Option<Vec<usize>> {
    let arguments = terms.arguments(head);
    if arguments.iter().any(|argument| argument.as_variable().is_none()) {
        return None;
    }

    let mut positions = vec![None; arguments.len()];
    for (position, argument) in arguments.iter().enumerate() {
        *positions.get_mut(terms.number(argument.as_variable()?))? = Some(position);
    }
    positions.into_iter().collect()
}

/// A conjunction or a disjunction: one clause, and a binary one against each literal of its body.
fn find_gate(parts: &[Part]) -> Option<Vec<ClauseId>> {
    let binary: FxHashMap<_, _> = parts
        .iter()
        .filter(|part| part.body.len() == 1)
        .map(|part| ((part.head, part.body[0]), part.clause))
        .collect();

    parts.iter().find_map(|long| {
        let against = long.body.iter().map(|&literal| binary.get(&(!long.head, !literal)).copied());
        against.chain([Some(long.clause)]).collect()
    })
}

/// A body as two sets of atoms, a bit for each.
struct Body {
    head: Key,
    positive: u32,
    negative: u32,
}

/// Whether all of `parts` are a definition: under each assignment to the atoms, the bodies of
/// exactly one sign are all true.
fn is_definition(predicate: Key, parts: &[Part]) -> bool {
    if parts.len() > MAX_CLAUSES {
        return false;
    }
    let literals = parts.iter().flat_map(|part| &part.body);
    let mut atoms: Vec<TermId> = literals.map(|literal| literal.atom()).collect();
    atoms.sort_unstable();
    atoms.dedup();
    if atoms.len() > MAX_ATOMS {
        return false;
    }

    let to_bits = |part: &Part| {
        let mut body = Body { head: part.head, positive: 0, negative: 0 };
        for literal in &part.body {
            let bits = if literal.is_positive() { &mut body.positive } else { &mut body.negative };
            *bits |= 1 << atoms.partition_point(|&atom| atom < literal.atom());
        }
        body
    };
    let bodies: Vec<_> = parts.iter().map(to_bits).collect();

    (0..1u32 << atoms.len()).all(|true_atoms| {
        let is_true =
            |body: &Body| body.positive & true_atoms != 0 || body.negative & !true_atoms != 0;
        let all_true = |head| bodies.iter().filter(|body| body.head == head).all(is_true);
        all_true(predicate) != all_true(!predicate)
    })
}
