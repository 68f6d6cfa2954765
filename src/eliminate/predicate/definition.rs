//! Finding a predicate's definition among its clauses, after Vukmirović, Blanchette and Heule
//! (FMCAD 2021).
//!
//! A definition of p is a set of clauses `p(X1,...,Xn) | Ci` and `~p(X1,...,Xn) | Dj`, with no
//! other variable and no other p, where each `Ci | Dj` is a tautology and all Ci and Dj together
//! are propositionally unsatisfiable. It says exactly that p is the conjunction of the Dj.
//!
//! The literal of p is a clause's *head*, and the rest its *body*.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::eliminate::set::{ClauseSet, Key, KeyedLiteral, SortedClause};
use crate::logic::{ClauseId, Literal, TermId, Terms, VariableId};

/// A definition that is no simple gate is sought only among this many clauses over this many atoms.
const MAX_CLAUSES: usize = 64;
const MAX_ATOMS: usize = 8;

/// A clause of the right shape to be part of a definition.
struct DefiningClause {
    clause: ClauseId,
    head: Key,
    /// Each variable is numbered by its position in the head, so that bodies can be compared.
    body: Vec<Literal>,
}

/// By a variable's number: its position in the head.
type Positions = SmallVec<[usize; 8]>;

/// The clauses of a definition of `predicate`, all of which are among `clauses`.
pub(super) fn find(
    set: &mut ClauseSet,
    predicate: Key,
    clauses: &[ClauseId],
) -> Option<Vec<ClauseId>> {
    let binary = binary_ones(set, clauses);
    let candidates = with_opposed_keys(set, predicate, clauses, &binary);
    if let Some(gate) = find_gate(set, predicate, &candidates, &binary) {
        return Some(gate);
    }

    if !first_parts_may_agree(set, predicate, clauses) {
        return None;
    }
    find_small(set, predicate, clauses)
}

fn binary_ones(set: &ClauseSet, clauses: &[ClauseId]) -> Vec<ClauseId> {
    clauses.iter().copied().filter(|&clause| set.literals(clause).len() == 2).collect()
}

/// The literal of `predicate` in `clause`, if it has just one.
#[inline]
fn head(clause: SortedClause, predicate: Key) -> Option<KeyedLiteral> {
    match (clause.with(predicate), clause.with(!predicate)) {
        (&[head], []) | ([], &[head]) => Some(head),
        _ => None,
    }
}

/// The head of `clause` and the positions in that, if the clause has the shape of a part.
fn shape(terms: &Terms, clause: SortedClause, predicate: Key) -> Option<(KeyedLiteral, Positions)> {
    let head = head(clause, predicate)?;
    let positions = parameter_positions(terms, head.atom())?;

    let has_other_variable = |literal: &KeyedLiteral| {
        let mut found = false;
        terms.each_variable(literal.atom(), |it| found |= terms.number(it) >= positions.len());
        found
    };
    (!clause.literals.iter().any(has_other_variable)).then_some((head, positions))
}

fn part(set: &mut ClauseSet, predicate: Key, clause: ClauseId) -> Option<DefiningClause> {
    let sorted = set.sorted(clause);
    let (head, positions) = shape(set.terms(), sorted, predicate)?;

    let body = sorted.literals.iter().filter(|&&other| other != head).map(|other| other.literal);
    let mut body: Vec<_> = body.collect();
    let mut parameter = |terms: &mut Terms, variable: VariableId| {
        terms.renumbered(variable, |number| positions[number]).term()
    };
    for literal in &mut body {
        *literal = literal.with_atom(set.terms_mut().substitute(literal.atom(), &mut parameter));
    }
    Some(DefiningClause { clause, head: head.key, body })
}

/// None unless the arguments of `head` are the variables 0 to n − 1 in some order. A clause numbers
/// its variables from 0, so that holds for a head whose arguments are different variables, and all
/// that the clause has.
fn parameter_positions(terms: &Terms, head: TermId) -> Option<Positions> {
    let arguments = terms.arguments(head);
    if arguments.iter().any(|argument| argument.as_variable().is_none()) {
        return None;
    }

    let mut positions = SmallVec::<[_; 8]>::from_elem(None, arguments.len());
    for (position, argument) in arguments.iter().enumerate() {
        *positions.get_mut(terms.number(argument.as_variable()?))? = Some(position);
    }
    positions.into_iter().collect()
}

/// A conjunction or a disjunction: one of `candidates`, and one of `binary` against each literal of
/// its body.
fn find_gate(
    set: &mut ClauseSet,
    predicate: Key,
    candidates: &[ClauseId],
    binary: &[ClauseId],
) -> Option<Vec<ClauseId>> {
    if candidates.is_empty() {
        return None;
    }

    let binary: FxHashMap<_, _> = binary
        .iter()
        .filter_map(|&clause| part(set, predicate, clause))
        .map(|part| ((part.head, part.body[0]), part.clause))
        .collect();

    candidates.iter().find_map(|&clause| {
        let long = part(set, predicate, clause)?;
        let against = long.body.iter().map(|&literal| binary.get(&(!long.head, !literal)).copied());
        against.chain([Some(long.clause)]).collect()
    })
}

/// Those of `clauses` that have one of `binary` against each literal of the body, to judge by the
/// keys alone. Few have, and this reads no term.
fn with_opposed_keys(
    set: &ClauseSet,
    predicate: Key,
    clauses: &[ClauseId],
    binary: &[ClauseId],
) -> Vec<ClauseId> {
    let keys = |clause: ClauseId| set.sorted(clause).literals.iter().map(|literal| literal.key);
    let body = |clause: ClauseId| keys(clause).filter(|key| key.positive() != predicate);
    let sign = |clause: ClauseId| keys(clause).find(|key| key.positive() == predicate);

    let pairs: FxHashSet<_> =
        binary.iter().filter_map(|&clause| sign(clause).zip(body(clause).next())).collect();
    let is_opposed = |&clause: &ClauseId| {
        sign(clause).is_some_and(|head| body(clause).all(|key| pairs.contains(&(!head, !key))))
    };
    clauses.iter().copied().filter(is_opposed).collect()
}

/// All of `clauses` that have the right shape, if they are few and are a definition.
fn find_small(set: &mut ClauseSet, predicate: Key, clauses: &[ClauseId]) -> Option<Vec<ClauseId>> {
    let mut parts = Vec::new();
    let mut atoms = Vec::new();
    for part in clauses.iter().filter_map(|&clause| part(set, predicate, clause)) {
        atoms.extend(part.body.iter().map(|literal| literal.atom()));
        atoms.sort_unstable();
        atoms.dedup();
        parts.push(part);
        if parts.len() > MAX_CLAUSES || atoms.len() > MAX_ATOMS {
            return None;
        }
    }
    is_definition(predicate, &parts, &atoms).then(|| parts.iter().map(|it| it.clause).collect())
}

/// False only if `clauses` are no definition because the first Ci and Dj make no tautology, to judge
/// by the keys alone.
fn first_parts_may_agree(set: &ClauseSet, predicate: Key, clauses: &[ClauseId]) -> bool {
    let first_with = |key: Key| {
        let mut sorted = clauses.iter().map(|&clause| set.sorted(clause));
        sorted.find(|&clause| clause.has(key) && shape(set.terms(), clause, predicate).is_some())
    };
    let Some((positive, negative)) = first_with(predicate).zip(first_with(!predicate)) else {
        return true;
    };

    let keys = positive.literals.iter().chain(negative.literals).map(|literal| literal.key);
    let mut body = keys.filter(|key| key.positive() != predicate);
    body.any(|key| positive.has(!key) || negative.has(!key))
}

/// A body as two sets of atoms, a bit for each.
struct Body {
    head: Key,
    positive: u32,
    negative: u32,
}

/// Whether `parts` are a definition: under each assignment to their `atoms`, which are sorted, the
/// bodies of exactly one sign are all true.
fn is_definition(predicate: Key, parts: &[DefiningClause], atoms: &[TermId]) -> bool {
    let to_bits = |part: &DefiningClause| {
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::eliminate::testing::{clause, config, form, set};
    use crate::logic::Options;

    fn head_and_body() -> impl Strategy<Value = String> {
        let body = clause("~?(q\\(X\\)|q\\(X\\)|q\\(a\\)|r)".boxed(), 1..=2);
        ("~?p\\((X|X|X|a)\\)", body).prop_map(|(head, body)| format!("{head} | {body}"))
    }

    proptest! {
        #![proptest_config(config(2000))]

        #[test]
        fn judging_by_keys_hides_no_definition(bodies in prop::collection::vec(head_and_body(), 2..6)) {
            let mut form = form(&bodies);
            let options = Options::default();
            let mut set = set(&mut form, &options);
            let clauses = Vec::from_iter(set.clauses_from(0));
            let Some(predicate) = set.free_predicates().find(|&it| set.predicate_name(it) == "p") else {
                return Ok(());
            };

            let binary = binary_ones(&set, &clauses);
            let gate = find_gate(&mut set, predicate, &clauses, &binary);
            let plainly = gate.or_else(|| find_small(&mut set, predicate, &clauses));
            prop_assert_eq!(find(&mut set, predicate, &clauses), plainly);
        }
    }
}
