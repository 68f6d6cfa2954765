//! Equivalence relations on the terms of two clauses, written ≅ in the documentation.
//!
//! A closure never builds a term. It keeps its buffers from one check to the next and forgets their
//! contents by a time stamp, so a check allocates nothing.

mod congruence;
mod rewriting;
mod table;
mod unification;

pub use congruence::Congruence;
pub use rewriting::Rewriting;
pub(super) use table::{Shapes, Table};
pub use unification::Unification;

use crate::logic::{TermId, Terms};

/// Which of two clauses a term stands in. This is all that renames their variables apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The candidate.
    Left,
    /// The partner.
    Right,
}

/// A term and its side. A ground term is the same on both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sided(u32);

impl Side {
    /// `term` on this side.
    #[inline]
    pub fn of(self, term: TermId) -> Sided {
        Sided(term.bits() | u32::from(self == Self::Right && !term.is_ground()))
    }
}

impl Sided {
    #[inline]
    pub(super) fn term(self) -> TermId {
        TermId::from_bits(self.0)
    }

    #[inline]
    pub(super) fn side(self) -> Side {
        if self.0 & 1 == 0 { Side::Left } else { Side::Right }
    }

    /// A dense number for it, if it is a variable.
    #[inline]
    pub(super) fn variable_slot(self) -> Option<usize> {
        self.term().as_variable().map(|variable| 2 * variable.index() + (self.0 & 1) as usize)
    }

    #[inline]
    pub(super) fn arguments(
        self,
        terms: &Terms,
    ) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator {
        terms.arguments(self.term()).iter().map(move |&argument| self.side().of(argument))
    }
}

/// An equivalence that grows by pairs.
pub trait Closure {
    /// Forgets all pairs.
    fn reset(&mut self, terms: &Terms);

    /// Adds a pair.
    fn merge(&mut self, terms: &Terms, left: Sided, right: Sided);

    /// Closes the pairs added so far, and tells whether they can all hold at once.
    fn close(&mut self, terms: &Terms) -> bool;

    /// A number that equivalent terms, and only they, share. It is defined after `close` has
    /// succeeded, and until the next `merge`.
    fn class(&mut self, terms: &Terms, term: Sided) -> u32;

    /// A hash that equivalent atoms share and that is much cheaper than their class.
    #[inline]
    fn sketch(&mut self, _terms: &Terms, _atom: Sided) -> u32 {
        0
    }

    /// Adds the pairs of corresponding arguments of two atoms of one predicate.
    #[inline]
    fn merge_arguments(&mut self, terms: &Terms, left: Sided, right: Sided) {
        for (left, right) in left.arguments(terms).zip(right.arguments(terms)) {
            self.merge(terms, left, right);
        }
    }
}
