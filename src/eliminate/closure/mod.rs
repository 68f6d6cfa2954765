//! Closures: equivalence relations on the terms of two clauses, written ≅ (the paper's section 5).
//!
//! | Closure | Two terms are equivalent when | Used for |
//! |---|---|---|
//! | [`Unification`] | a most general unifier of the pairs makes them equal | L-resolvents |
//! | [`Congruence`] | the pairs, as equations, imply that they are equal | flat L-resolvents |
//! | [`Rewriting`] | one pass of rewriting with the pairs makes them equal | `--check approx` |
//!
//! A closure never builds a term. It keeps its buffers from one check to the next and forgets their
//! contents by a time stamp, so a check allocates nothing. Only the [`EGraph`], which is for large
//! clauses, keeps its contents too.

mod atoms;
mod congruence;
mod egraph;
mod rewriting;
mod table;
#[cfg(test)]
mod tests;
mod unification;

pub(super) use atoms::AtomSet;
pub use congruence::Congruence;
pub(super) use egraph::{Checkpoint, EGraph, NodeId};
pub(super) use rewriting::Rewriting;
pub(super) use table::{Multimap, Shapes, mix};
pub use unification::Unification;

use crate::logic::{TermId, Terms};

/// Which of two clauses a term stands in. This is all that renames their variables apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The candidate, or the first parent.
    Left,
    /// The partner, or the second parent.
    Right,
}

/// A term and its side. A ground term is the same on both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sided(u32);

/// An equivalence class of a [`Closure`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Class(u32);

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

    /// If it is a variable: a dense number, below twice the arena's number of variables.
    #[inline]
    pub(super) fn variable_slot(self) -> Option<usize> {
        let variable = self.term().as_variable()?;
        Some(2 * variable.index() + (self.0 & 1) as usize)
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
///
/// After a `reset`, any number of times: `merge` some pairs, `close` them, and ask for classes.
pub trait Closure {
    /// Forgets all pairs.
    fn reset(&mut self, terms: &Terms);

    /// Adds a pair.
    fn merge(&mut self, terms: &Terms, left: Sided, right: Sided);

    /// Draws all consequences of the pairs so far, and tells whether they can hold at once. Only
    /// unification can fail.
    fn close(&mut self, terms: &Terms) -> bool;

    /// The class of `term`. It is defined after `close` has succeeded, and until the next `merge`.
    fn class(&mut self, terms: &Terms, term: Sided) -> Class;

    /// About how many terms it has read since the last `reset`.
    fn work(&self) -> usize;

    /// A hash that equivalent atoms share and that is much cheaper than their class.
    #[inline]
    fn sketch(&mut self, _terms: &Terms, _atom: Sided) -> u32 {
        0
    }

    /// Adds the pairs of corresponding arguments of two atoms of one predicate.
    #[inline]
    fn merge_arguments(&mut self, terms: &Terms, left: Sided, right: Sided) {
        debug_assert_eq!(terms.head(left.term()), terms.head(right.term()));
        for (left, right) in left.arguments(terms).zip(right.arguments(terms)) {
            self.merge(terms, left, right);
        }
    }

    /// Whether `left` ≅ `right`.
    #[inline]
    fn are_equivalent(&mut self, terms: &Terms, left: Sided, right: Sided) -> bool {
        self.class(terms, left) == self.class(terms, right)
    }
}
