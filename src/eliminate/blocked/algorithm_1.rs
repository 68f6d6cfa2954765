//! The paper's Algorithm 1, "Testing validity of L-resolvents", and its equational form of
//! Appendix A. The two differ only in the closure.
//!
//! A partner D with n literals opposite to L has 2ⁿ − 1 L-resolvents, one for each non-empty set N
//! of them. The algorithm tests at most n² (the line numbers are the paper's):
//!
//! ```text
//!  1  for k ← 1, …, n
//!  2      N ← {Nₖ}
//!  3      while L is unifiable with the complements of N, by an mgu σ
//!  4          K ← the complementary pairs in the L-resolvent C′σ ∨ (D \ N)σ
//!  5          if K is empty
//!  6              return NO
//!  7          if every pair in K has a literal Nᵢσ
//!  8              N ← N ∪ {Nᵢ | Nᵢσ is in such a pair}
//!  9          else
//! 10              break
//! 11  return YES
//! ```
//!
//! That suffices because the closure grows with N. A reason for validity stays one for every larger
//! N, unless it is a pair with an Nᵢ, which a larger N may resolve away. So every larger N that
//! leaves out such an Nᵢ is harmless, and only the one with all of them needs a further look.
//!
//! Line 1 is the walk of `search.rs` along an occurrence list, which meets each Nₖ in turn.

use super::pair::Pair;
use crate::eliminate::closure::{Closure, Side, Sided};
use crate::eliminate::validity::{Validity, atoms};
use crate::logic::Check;

/// The buffers of the algorithm: for L-resolvents with `Unification`, and for flat ones with
/// `Congruence`.
#[derive(Default)]
pub(super) struct Algorithm1<C> {
    pub validity: Validity<C>,
    /// The atoms that join N in line 8.
    joining: Vec<Sided>,
}

impl<C: Closure> Algorithm1<C> {
    /// Lines 2 to 10: whether every N that has the literal Nₖ of `pair` is harmless.
    ///
    /// The closure stands for both σ and N. N is taken to be all the Nᵢ whose atoms are ≅ that of L,
    /// since adding one of those leaves σ as it is, and only takes a literal from the resolvent.
    pub fn resolvents_are_harmless(&mut self, pair: &Pair, check: Check) -> bool {
        // Line 2.
        pair.resolve(&mut self.validity);

        // Line 3. Congruence closure never fails, so for flat resolvents it reads "while true".
        while self.validity.closure.close(pair.terms) {
            // Lines 9 and 10.
            if self.is_valid_for_every_larger_n(pair)
                || check == Check::Strong && self.has_valid_parent(pair)
            {
                return true;
            }

            // Lines 4 to 6. Any pair in K has an Nᵢ, or the test above would have seen it.
            self.find_complemented_outside_n(pair);
            if self.joining.is_empty() {
                return false;
            }

            // Line 8.
            for &atom in &self.joining {
                self.validity.closure.merge_arguments(pair.terms, pair.blocking_atom(), atom);
            }
        }

        // This N has no L-resolvent, and so no larger one has.
        true
    }

    /// Whether the resolvent is valid for a reason in which no Nᵢ has a part.
    #[inline]
    fn is_valid_for_every_larger_n(&mut self, pair: &Pair) -> bool {
        let parents = pair.parents();
        self.validity.has_true_equation(&parents)
            || self.validity.has_complementary_pair(&parents, pair.key())
            || pair.candidate.clause.is_two_signed()
                && self.validity.any_equivalent(
                    pair.terms,
                    pair.atoms_like_blocking(),
                    pair.opposites_in_candidate(),
                )
    }

    /// Whether C′ has a literal ≅ ¬L, or D has one ≅ L.
    #[inline]
    fn has_valid_parent(&mut self, pair: &Pair) -> bool {
        if !pair.candidate.clause.is_two_signed() && !pair.partner.clause.is_two_signed() {
            return false;
        }

        let like_blocking_in_partner = atoms(pair.partner.clause.with(pair.key()), Side::Right);
        self.validity.any_equivalent(
            pair.terms,
            std::iter::once(pair.blocking_atom()),
            pair.opposites_in_candidate().chain(like_blocking_in_partner),
        )
    }

    /// Finds the Nᵢ outside N that are part of a complementary pair.
    #[inline]
    fn find_complemented_outside_n(&mut self, pair: &Pair) {
        self.joining.clear();
        if pair.atoms_like_blocking().next().is_none() {
            return;
        }

        let others = pair.opposites_in_partner().filter(|&atom| atom != pair.opposite_atom());
        let Self { validity, joining } = self;
        validity.find_equivalent(pair.terms, pair.atoms_like_blocking(), others, joining);
        joining
            .retain(|&it| !validity.closure.are_equivalent(pair.terms, it, pair.blocking_atom()));
    }
}
