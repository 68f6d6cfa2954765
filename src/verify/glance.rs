//! The two commonest ways for a step to be harmless, which need no closure to be seen.
//!
//! Some problems have millions of harmless pairs, nearly all of these two kinds.

use smallvec::SmallVec;

use super::closure::Side;
use super::judge::{Pair, Verdict};
use crate::logic::{Literal, Notion, TermId, Terms, deeper};

/// Clauses and argument lists longer than this are left to the closure, which is not quadratic.
const LONGEST: usize = 400;

/// A verdict that holds for every step whose N has `resolved`, if one is plain to see.
pub fn at_a_glance(pair: Pair, resolved: Literal) -> Option<Verdict> {
    let (terms, blocking) = (&pair.store.terms, pair.candidate[pair.blocking]);
    if pair.notion == Notion::Plain && clash(terms, blocking.atom(), resolved.atom()) {
        return Some(Verdict::NoUnifier);
    }
    let (from, to) = (terms.arguments(blocking.atom()), terms.arguments(resolved.atom()));
    if from.len().max(pair.partner.len()) > LONGEST {
        return None;
    }
    // The step equates `from` with `to`, so this gives a term of the partner that is ≅ `term`.
    let translate = |&term: &TermId| match from.iter().position(|&other| other == term) {
        Some(position) => Some(to[position]),
        None => term.is_ground().then_some(term),
    };
    pair.candidate.iter().enumerate().find_map(|(position, &literal)| {
        let atom = if literal.atom().is_leaf() {
            literal.atom()
        } else {
            let arguments = terms.arguments(literal.atom()).iter().map(translate);
            let arguments: SmallVec<[TermId; 8]> = arguments.collect::<Option<_>>()?;
            terms.find(pair.store.predicate(literal), &arguments)?
        };
        let complement = !literal.with_atom(atom);
        let other = pair.partner.iter().position(|&other| other == complement)?;
        // L itself is ruled out with the rest, since its complement could be in N.
        (!pair.resolves(complement))
            .then_some(Verdict::Complementary((Side::Candidate, position), (Side::Partner, other)))
    })
}

/// Whether two terms have different symbols at one place, and so plainly do not unify.
fn clash(terms: &Terms, left: TermId, right: TermId) -> bool {
    if left == right || left.as_variable().is_some() || right.as_variable().is_some() {
        return false;
    }
    let mut arguments = terms.arguments(left).iter().zip(terms.arguments(right));
    left.is_ground() && right.is_ground()
        || terms.head(left) != terms.head(right)
        || deeper(|| arguments.any(|(&left, &right)| clash(terms, left, right)))
}
