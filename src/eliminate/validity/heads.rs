//! A fast path past congruence closure, which shows most clauses and flat resolvents not valid.
//!
//! A term's *head* is its top symbol, or itself if it is a variable. A chain of equivalences is made of
//! the closure's pairs and of congruences, and a congruence keeps the head. So if no term of a pair
//! has the head of `s`, then `s` is equivalent only to terms with its head and equivalent arguments.
//! That rules out nearly every reason for validity at the cost of reading a few symbols.

use std::ops::BitOr;

use super::{Parents, atoms};
use crate::eliminate::closure::{Side, Sided};
use crate::eliminate::set::{Key, KeyedLiteral, SortedClause};
use crate::logic::{TermId, Terms};

/// Longer clauses are left to the closure, which compares literals by hashing and not pair by pair.
const MAX_LITERALS: usize = 128;
/// Terms that agree down to this depth are taken to be perhaps equivalent.
pub(super) const MAX_DEPTH: usize = 8;

/// A set of heads. They share bits, so it can only tell for sure that one is absent.
#[derive(Clone, Copy, Default)]
pub struct Heads(pub(super) u64);

impl Heads {
    #[inline]
    pub(super) fn of(terms: &Terms, term: Sided) -> Self {
        let head = match term.variable_slot() {
            Some(slot) => slot,
            None => !terms.head(term.term()).index(),
        };
        Self(1 << (head % u64::BITS as usize))
    }

    #[inline]
    pub fn of_arguments(terms: &Terms, atom: Sided) -> Self {
        atom.arguments(terms).fold(Self::default(), |heads, it| heads | Self::of(terms, it))
    }

    /// The heads of both sides of each disequation of `clause`.
    #[inline]
    pub fn of_disequations(terms: &Terms, clause: SortedClause, side: Side) -> Self {
        let disequations = atoms(clause.with(Key::DISEQUATION), side);
        disequations.fold(Self::default(), |heads, it| heads | Self::of_arguments(terms, it))
    }

    #[inline]
    pub(super) fn may_include(self, other: Self) -> bool {
        other.0 & !self.0 == 0
    }
}

impl BitOr for Heads {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// Whether `test` holds for one of the possible reasons for validity within `clause`: an equation,
/// or two literals with opposite keys. It is given the two lists of terms that must be equivalent.
#[inline]
pub(super) fn any_reason<'a>(
    terms: &'a Terms,
    clause: SortedClause,
    mut test: impl FnMut(&'a [TermId], &'a [TermId]) -> bool,
) -> bool {
    let arguments = |literal: &KeyedLiteral| terms.arguments(literal.atom());
    let mut equations = clause.literals.iter().take_while(|literal| literal.key == Key::EQUATION);
    if equations.any(|it| test(&arguments(it)[..1], &arguments(it)[1..])) {
        return true;
    }

    // The positive literals of a predicate stand just before its negative ones.
    clause.is_two_signed()
        && (1..clause.len()).any(|border| {
            let (before, after) = clause.literals.split_at(border);
            let key = after[0].key;
            before[border - 1].key == !key
                && !key.is_equality()
                && before.iter().rev().take_while(|it| it.key == !key).any(|positive| {
                    let mut negatives = after.iter().take_while(|it| it.key == key);
                    negatives.any(|negative| test(arguments(positive), arguments(negative)))
                })
        })
}

/// The heads of the terms of a closure's pairs.
pub struct MergedHeads<'a> {
    pub terms: &'a Terms,
    pub heads: Heads,
}

impl<'a> MergedHeads<'a> {
    /// False only if `parents` have no true equation and no complementary literals under the
    /// congruence closure of their disequations and of the arguments of the `resolved` literals. Those
    /// two count only against a literal of their own clause.
    #[inline]
    pub fn may_be_valid(parents: &Parents<'a>, resolved: Option<[KeyedLiteral; 2]>) -> bool {
        let Parents { terms, left, right } = *parents;
        if left.len() + right.len() > MAX_LITERALS {
            return true;
        }

        let mut heads = Heads::of_disequations(terms, left, Side::Left)
            | Heads::of_disequations(terms, right, Side::Right);
        if let Some([first, second]) = resolved {
            heads = heads
                | Heads::of_arguments(terms, Side::Left.of(first.atom()))
                | Heads::of_arguments(terms, Side::Right.of(second.atom()));
        }

        let merged = Self { terms, heads };
        merged.may_be_valid_alone(left, Side::Left)
            || merged.may_be_valid_alone(right, Side::Right)
            || resolved.is_some_and(|it| merged.may_complement_each_other(left, right, it))
    }

    /// False only if `clause` has no reason for validity within itself.
    pub fn may_be_valid_alone(&self, clause: SortedClause, side: Side) -> bool {
        any_reason(self.terms, clause, |these, those| {
            let mut pairs = these.iter().zip(those);
            pairs.all(|(&s, &t)| self.may_be_equivalent(side.of(s), side.of(t), 0))
        })
    }

    /// False only if no literal of `left` is complementary to one of `right`, the `resolved` aside.
    #[inline]
    pub fn may_complement_each_other(
        &self,
        left: SortedClause,
        right: SortedClause,
        resolved: [KeyedLiteral; 2],
    ) -> bool {
        let opposed = |&&literal: &&KeyedLiteral| {
            left.keys().may_contain(!literal.key)
                && !literal.key.is_equality()
                && literal != resolved[1]
        };
        right.literals.iter().filter(opposed).any(|&second| {
            left.with(!second.key).iter().any(|&first| {
                first != resolved[0]
                    && self.may_agree(Side::Left.of(first.atom()), Side::Right.of(second.atom()), 0)
            })
        })
    }

    /// Whether the arguments of two terms with one symbol may be equivalent.
    fn may_agree(&self, left: Sided, right: Sided, depth: usize) -> bool {
        let mut pairs = left.arguments(self.terms).zip(right.arguments(self.terms));
        pairs.all(|(left, right)| self.may_be_equivalent(left, right, depth))
    }

    #[inline]
    fn may_be_equivalent(&self, left: Sided, right: Sided, depth: usize) -> bool {
        if left == right
            || self.heads.may_include(Heads::of(self.terms, left) | Heads::of(self.terms, right))
        {
            return true;
        }

        let [s, t] = [left, right].map(Sided::term);
        ![s, t].into_iter().any(TermId::is_leaf)
            && self.terms.head(s) == self.terms.head(t)
            && (depth == MAX_DEPTH || self.may_agree(left, right, depth + 1))
    }
}
