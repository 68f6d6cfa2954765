//! Looking into a resolvent through a closure, without building it.

use crate::eliminate::closure::{Closure, Congruence, Side, Sided, Table};
use crate::eliminate::set::{Key, Keys, Occurrence, View};
use crate::logic::Terms;

const NONE: u32 = u32::MAX;

/// A candidate and one literal of a partner: the binary step from which the others grow.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub terms: &'a Terms,
    pub candidate: View<'a>,
    /// The position of the blocking literal L in `candidate`.
    pub literal: usize,
    pub partner: View<'a>,
    /// The position in `partner` of a literal with the predicate of L and the other sign.
    pub opposite: usize,
}

impl Pair<'_> {
    #[inline]
    pub fn key(&self) -> Key {
        self.candidate.literals[self.literal].key
    }

    #[inline]
    pub fn candidate_atom(&self, at: usize) -> Sided {
        Side::Left.of(self.candidate.literals[at].atom())
    }

    #[inline]
    pub fn partner_atom(&self, at: usize) -> Sided {
        Side::Right.of(self.partner.literals[at].atom())
    }

    /// False only if no closure can make the resolvent or a parent valid: that takes a positive
    /// equation, or a second pair of literals of one predicate and opposite signs.
    #[inline]
    pub fn may_be_valid(&self) -> bool {
        let key = self.key();
        let rest = self.candidate.keys.without(key) | self.partner.keys.without(!key);
        rest & Keys::opposite(rest) != 0
            || self.candidate.two_signed
            || self.partner.two_signed
            || self.candidate.has_equation()
            || self.partner.has_equation()
    }

    /// The atoms with the key of L, but for L itself.
    #[inline]
    pub fn like_literal(&self) -> impl Iterator<Item = Sided> {
        let own = self.candidate.range(self.key()).filter(|&at| at != self.literal);
        own.map(|at| self.candidate_atom(at))
            .chain(atoms(self.partner.with(self.key()), Side::Right))
    }
}

#[inline]
pub(super) fn atoms(literals: &[Occurrence], side: Side) -> impl Iterator<Item = Sided> {
    literals.iter().map(move |occurrence| side.of(occurrence.atom()))
}

/// The two sides of each literal of `clause` with `key`, which is a key of `=`.
#[inline]
pub(super) fn sides<'a>(
    terms: &'a Terms,
    clause: View<'a>,
    key: Key,
    side: Side,
) -> impl Iterator<Item = [Sided; 2]> + 'a {
    clause.with(key).iter().map(move |occurrence| {
        let sides = terms.arguments(occurrence.atom());
        [side.of(sides[0]), side.of(sides[1])]
    })
}

/// A closure, and a set of its classes.
#[derive(Default)]
pub struct Lens<C> {
    pub(super) closure: C,
    /// By sketch: the last of the marked atoms whose class is still to be computed.
    sketches: Table,
    /// Those atoms, each with the one before it that has its sketch.
    waiting: Vec<(Sided, u32)>,
    marks: Table,
}

impl<C: Closure> Lens<C> {
    #[inline]
    pub(super) fn merge_disequations(&mut self, terms: &Terms, clause: View, side: Side) {
        sides(terms, clause, Key::DISEQUATION, side)
            .for_each(|[left, right]| self.closure.merge(terms, left, right));
    }

    /// Makes the classes of `atoms` the marked ones.
    #[inline]
    pub(super) fn mark(&mut self, terms: &Terms, atoms: impl Iterator<Item = Sided>) {
        self.marks.clear();
        self.sketches.clear();
        self.waiting.clear();
        for atom in atoms {
            let sketch = self.closure.sketch(terms, atom);
            self.waiting.push((atom, self.sketches.get(sketch).unwrap_or(NONE)));
            self.sketches.set(sketch, self.waiting.len() as u32 - 1);
        }
    }

    #[inline]
    pub(super) fn is_marked(&mut self, terms: &Terms, atom: Sided) -> bool {
        let sketch = self.closure.sketch(terms, atom);
        let Some(mut next) = self.sketches.get(sketch) else { return false };
        self.sketches.set(sketch, NONE);
        while let Some(&(marked, before)) = self.waiting.get(next as usize) {
            self.marks.set(self.closure.class(terms, marked), 0);
            next = before;
        }
        self.marks.get(self.closure.class(terms, atom)).is_some()
    }

    /// Whether the two clauses together have an equation between equivalent terms, or
    /// complementary literals of a predicate other than that of `except`.
    pub(super) fn shows_valid(
        &mut self,
        terms: &Terms,
        left: View,
        right: View,
        except: Key,
    ) -> bool {
        let mut equations = sides(terms, left, Key::EQUATION, Side::Left).chain(sides(
            terms,
            right,
            Key::EQUATION,
            Side::Right,
        ));
        if equations.any(|[s, t]| self.closure.class(terms, s) == self.closure.class(terms, t)) {
            return true;
        }
        // A pair lies within a clause that has both signs of some predicate, or touches the
        // shorter clause. So a long clause is usually searched, and not read through.
        let (short, long) =
            if left.literals.len() <= right.literals.len() { (left, right) } else { (right, left) };
        let only_long = long
            .two_signed
            .then(|| long.predicates().filter(|&key| short.count_predicate(key) == 0));
        let present = left.keys.all | right.keys.all;
        short.predicates().chain(only_long.into_iter().flatten()).any(|key| {
            let both_signs = present & key.bit() != 0 && present & (!key).bit() != 0;
            both_signs
                && key != Key::EQUATION
                && key != except.positive()
                && self.has_complementary(terms, left, right, key)
        })
    }

    /// Whether an atom with `key` is equivalent to one with the opposite key.
    fn has_complementary(&mut self, terms: &Terms, left: View, right: View, key: Key) -> bool {
        let [positive, negative] = [key, !key].map(|key| (left.with(key), right.with(key)));
        if [positive, negative].iter().any(|(left, right)| left.is_empty() && right.is_empty()) {
            return false;
        }
        self.mark(terms, atoms(positive.0, Side::Left).chain(atoms(positive.1, Side::Right)));
        atoms(negative.0, Side::Left)
            .chain(atoms(negative.1, Side::Right))
            .any(|atom| self.is_marked(terms, atom))
    }
}

impl Lens<Congruence> {
    /// Whether `clause` is true in every model.
    #[inline]
    pub fn is_valid(&mut self, terms: &Terms, clause: View) -> bool {
        if !clause.two_signed && !clause.has_equation() {
            return false;
        }
        self.closure.reset(terms);
        self.merge_disequations(terms, clause, Side::Left);
        self.closure.close(terms);
        self.shows_valid(terms, clause, View::EMPTY, Key::EQUATION)
    }
}
