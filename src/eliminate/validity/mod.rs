//! Whether a clause or a resolvent is valid (the paper's section 5).
//!
//! Suppose it is false. Then each of its disequations `s != t` makes `s` and `t` equal, and a
//! closure finds the terms that are equal in consequence. Write ≅ for that. The clause is valid if
//! it has complementary literals under ≅, or an equation `s = t` with `s` ≅ `t`. With congruence
//! closure this is the equality check, and it is complete. With unification closure it is the
//! check of plain blocking.
//!
//! A resolvent is never built. Its literals are read from its two parents, and its unifier or its
//! flattening is in the closure.

mod conditions;
mod heads;

pub use conditions::Conditions;
pub use heads::{Heads, MergedHeads};

use super::closure::{AtomSet, Closure, Congruence, Side, Sided};
use super::set::{Key, KeyedLiteral, SortedClause};
use crate::logic::Terms;

/// Two clauses, renamed apart and read as one.
#[derive(Clone, Copy)]
pub struct Parents<'a> {
    pub terms: &'a Terms,
    pub left: SortedClause<'a>,
    pub right: SortedClause<'a>,
}

impl<'a> Parents<'a> {
    /// The atoms of the literals with `key`.
    #[inline]
    pub fn atoms(&self, key: Key) -> impl Iterator<Item = Sided> + use<'a> {
        atoms(self.left.with(key), Side::Left).chain(atoms(self.right.with(key), Side::Right))
    }

    /// The two sides of each literal with `key`, which is a key of `=`.
    #[inline]
    pub fn sides(&self, key: Key) -> impl Iterator<Item = [Sided; 2]> + use<'a> {
        debug_assert!(key.is_equality());
        let terms = self.terms;
        self.atoms(key).map(|atom| {
            let sides = terms.arguments(atom.term());
            [atom.side().of(sides[0]), atom.side().of(sides[1])]
        })
    }

    /// How many literals have `key`.
    #[inline]
    pub fn count(&self, key: Key) -> usize {
        self.left.positions(key).len() + self.right.positions(key).len()
    }

    #[inline]
    fn has(&self, key: Key) -> bool {
        self.left.has(key) || self.right.has(key)
    }

    /// Predicates among which are all that occur with both signs.
    ///
    /// Such a predicate is in the shorter clause, or has both signs in the longer. So a long clause
    /// is usually searched, and not read through.
    #[inline]
    fn predicates_to_try(&self) -> impl Iterator<Item = Key> + use<'a> {
        let Self { left, right, .. } = *self;
        let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };

        let only_in_long = move |&key: &Key| !short.has(key) && !short.has(!key);
        let of_long = long.is_two_signed().then(|| long.predicates().filter(only_in_long));
        short.predicates().chain(of_long.into_iter().flatten())
    }
}

/// The atoms of `literals`, which stand on `side`.
#[inline]
pub fn atoms(literals: &[KeyedLiteral], side: Side) -> impl Iterator<Item = Sided> {
    literals.iter().map(move |literal| side.of(literal.atom()))
}

/// A closure, and the means to look for a reason for validity under it.
#[derive(Default)]
pub struct Validity<C> {
    pub closure: C,
    atoms: AtomSet,
}

impl<C: Closure> Validity<C> {
    /// Adds to the closure the two sides of each disequation.
    #[inline]
    pub fn merge_disequations(&mut self, parents: &Parents) {
        for [left, right] in parents.sides(Key::DISEQUATION) {
            self.closure.merge(parents.terms, left, right);
        }
    }

    /// Whether there is an equation `s = t` with `s` ≅ `t`.
    #[inline]
    pub fn has_true_equation(&mut self, parents: &Parents) -> bool {
        let mut equations = parents.sides(Key::EQUATION);
        equations.any(|[left, right]| self.closure.are_equivalent(parents.terms, left, right))
    }

    /// Whether there are complementary literals under ≅, of a predicate other than `=` and that of
    /// `except`.
    pub fn has_complementary_pair(&mut self, parents: &Parents, except: Key) -> bool {
        let present = parents.left.keys().union(parents.right.keys());
        let both_signs = present.intersection(present.opposites());

        parents.predicates_to_try().any(|key| {
            both_signs.may_contain(key)
                && key != Key::EQUATION
                && key != except.positive()
                && parents.has(key)
                && parents.has(!key)
                && self.any_equivalent(parents.terms, parents.atoms(key), parents.atoms(!key))
        })
    }

    /// Whether one of `some` atoms is ≅ one of the `others`.
    #[inline]
    pub fn any_equivalent(
        &mut self,
        terms: &Terms,
        some: impl Iterator<Item = Sided>,
        mut others: impl Iterator<Item = Sided>,
    ) -> bool {
        self.atoms.fill(&mut self.closure, terms, some);
        others.any(|atom| self.atoms.contains(&mut self.closure, terms, atom))
    }

    /// Replaces `found` by those of the `others` that are ≅ one of `some` atoms.
    #[inline]
    pub fn find_equivalent(
        &mut self,
        terms: &Terms,
        some: impl Iterator<Item = Sided>,
        others: impl Iterator<Item = Sided>,
        found: &mut Vec<Sided>,
    ) {
        self.atoms.fill(&mut self.closure, terms, some);
        found.clear();
        found.extend(others.filter(|&atom| self.atoms.contains(&mut self.closure, terms, atom)));
    }
}

impl Validity<Congruence> {
    /// Whether `clause` is true in every model.
    #[inline]
    pub fn is_valid(&mut self, terms: &Terms, clause: SortedClause) -> bool {
        let alone = Parents { terms, left: clause, right: SortedClause::default() };
        (clause.is_two_signed() || clause.has_equation())
            && MergedHeads::may_be_valid(&alone, None)
            && self.closure_shows_valid(terms, clause)
    }

    /// The same, with no fast path.
    pub fn closure_shows_valid(&mut self, terms: &Terms, clause: SortedClause) -> bool {
        let alone = Parents { terms, left: clause, right: SortedClause::default() };
        self.closure.reset(terms);
        self.merge_disequations(&alone);
        self.closure.close(terms);

        self.has_true_equation(&alone) || self.has_complementary_pair(&alone, Key::EQUATION)
    }
}
