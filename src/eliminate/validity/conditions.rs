//! What [`MergedHeads`](super::MergedHeads) asks of one clause, worked out once for many closures.
//!
//! `f(X,a)` and `f(g(Y),a)` can become equivalent in two ways: the closure has a term with the head
//! `f`, or it has one with the head `X` and one with the head `g`. In general it needs either a head
//! on the way to some disagreement, or both heads of every disagreement.

use smallvec::SmallVec;

use super::heads::{Heads, MAX_DEPTH, any_reason};
use crate::eliminate::closure::Side;
use crate::eliminate::set::SortedClause;
use crate::logic::{TermId, Terms};

/// A condition that needs so many heads is seldom met, and is not made stricter.
const ENOUGH_HEADS: u32 = 4;

/// What a closure must have for one reason for validity to hold.
#[derive(Clone, Copy, Default)]
struct Condition {
    any_of: Heads,
    or_all_of: Heads,
}

impl Condition {
    /// Adds what it takes for each of `these` to be equivalent to its like among `those`.
    fn demand(&mut self, terms: &Terms, side: Side, [these, those]: [&[TermId]; 2], depth: usize) {
        for (&s, &t) in these.iter().zip(those).filter(|(s, t)| s != t) {
            if self.or_all_of.0.count_ones() >= ENOUGH_HEADS {
                return;
            }

            let heads = Heads::of(terms, side.of(s)) | Heads::of(terms, side.of(t));
            if s.is_leaf() || t.is_leaf() || terms.head(s) != terms.head(t) {
                self.or_all_of = self.or_all_of | heads;
            } else if depth < MAX_DEPTH {
                self.any_of = self.any_of | heads;
                self.demand(terms, side, [terms.arguments(s), terms.arguments(t)], depth + 1);
            }
        }
    }
}

/// The condition of each possible reason for validity within a clause.
#[derive(Clone, Default)]
pub struct Conditions(SmallVec<[Condition; 2]>);

impl Conditions {
    /// Becomes the conditions of `clause`.
    #[inline]
    pub fn load(&mut self, terms: &Terms, clause: SortedClause, side: Side) {
        self.0.clear();
        any_reason(terms, clause, |these, those| {
            let mut condition = Condition::default();
            condition.demand(terms, side, [these, those], 0);
            self.0.push(condition);
            false
        });
    }

    /// False only if the clause has no reason for validity under a closure with the `merged` heads.
    #[inline]
    pub fn may_be_met(&self, merged: Heads) -> bool {
        self.0.iter().any(|it| (it.any_of.0 & merged.0 != 0) | merged.may_include(it.or_all_of))
    }
}
