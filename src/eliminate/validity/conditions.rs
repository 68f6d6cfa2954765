//! What [`MergedTops`](super::MergedTops) asks of one clause, worked out once for many closures.
//!
//! `f(X,a)` and `f(g(Y),a)` can become equivalent in two ways: the closure has a term with the top
//! `f`, or it has one with the top `X` and one with the top `g`. In general it needs either a top
//! on the way to some disagreement, or both tops of every disagreement.

use smallvec::SmallVec;

use super::tops::{MAX_DEPTH, Tops, any_reason};
use crate::eliminate::closure::Side;
use crate::eliminate::set::SortedClause;
use crate::logic::{TermId, Terms};

/// A condition that needs so many tops is seldom met, and is not made stricter.
const ENOUGH_TOPS: u32 = 4;

/// What a closure must have for one reason for validity to hold.
#[derive(Clone, Copy, Default)]
struct Condition {
    any_of: Tops,
    or_all_of: Tops,
}

impl Condition {
    /// Adds what it takes for each of `these` to be equivalent to its like among `those`.
    fn demand(&mut self, terms: &Terms, side: Side, [these, those]: [&[TermId]; 2], depth: usize) {
        for (&s, &t) in these.iter().zip(those).filter(|(s, t)| s != t) {
            if self.or_all_of.0.count_ones() >= ENOUGH_TOPS {
                return;
            }

            let tops = Tops::of(terms, side.of(s)) | Tops::of(terms, side.of(t));
            if s.is_leaf() || t.is_leaf() || terms.head(s) != terms.head(t) {
                self.or_all_of = self.or_all_of | tops;
            } else if depth < MAX_DEPTH {
                self.any_of = self.any_of | tops;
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

    /// False only if the clause has no reason for validity under a closure with the `merged` tops.
    #[inline]
    pub fn may_be_met(&self, merged: Tops) -> bool {
        self.0.iter().any(|it| (it.any_of.0 & merged.0 != 0) | merged.may_include(it.or_all_of))
    }
}
