//! Whether the steps of a candidate with one partner are harmless.
//!
//! Take a candidate C = L ∨ C′, a partner D, and a non-empty set N of literals of D with the
//! predicate of L and the opposite sign. The *step* (L, N) has the resolvent R = C′ ∨ (D \ N). Close
//! the arguments of L with those of each literal in N, and the sides of each negative equation of R.
//! The step is *harmless* if those pairs do not unify (plain blocking only), if R has complementary
//! literals under ≅, or if it has a positive equation whose sides are ≅. Under `--check strong` it
//! is also harmless if C′ has a literal ≅ ¬L, or D has one ≅ L.
//!
//! A larger N has a larger closure. So what makes a step harmless does so for every larger N, until
//! a literal that it needs joins N. As in Algorithm 1 of the paper, it is enough to start from each
//! single literal and to follow those needs.

use super::closure::{Closure, Node, Side};
use super::glance::at_a_glance;
use crate::logic::{Check, Literal, Notion, Store, SymbolId};

/// A candidate, one of its literals, and a partner.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub store: &'a Store,
    pub candidate: &'a [Literal],
    /// The position of L in the candidate.
    pub blocking: usize,
    pub partner: &'a [Literal],
    pub notion: Notion,
    pub check: Check,
}

impl Pair<'_> {
    /// Whether `literal`, of the partner, can be in N.
    pub fn resolves(&self, literal: Literal) -> bool {
        opposed(self.store, self.candidate[self.blocking], literal)
    }
}

/// Whether two literals have one predicate and opposite signs.
pub fn opposed(store: &Store, left: Literal, right: Literal) -> bool {
    left.is_positive() != right.is_positive() && store.predicate(left) == store.predicate(right)
}

/// A literal of the candidate or of the partner, by position.
pub type Place = (Side, usize);

/// What a step comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    NoUnifier,
    Complementary(Place, Place),
    /// The sides of this positive equation are equal.
    Equation(Place),
    /// This literal is the complement of the one that its own clause resolves on.
    ValidParent(Place),
    Harmful,
}

/// Holds the buffers that judging needs.
#[derive(Default)]
pub struct Judge {
    closure: Closure,
    literals: Vec<(Place, Literal, Node)>,
    /// By class of atoms, then by sign: a literal that the resolvent has whatever N is.
    seen: Vec<[Option<Place>; 2]>,
}

impl Judge {
    /// Whether congruence closure shows `clause` valid, and if so why.
    pub fn validity(&mut self, store: &Store, clause: &[Literal]) -> Option<Verdict> {
        self.load(store, clause, &[]);
        self.begin(store);
        self.closure.close();
        self.witness(store, |_, _| true)
    }

    /// The N of a step that is not harmless, if there is one, as positions in the partner. Each step
    /// that is judged on the way is shown to `visit`.
    pub fn harmful_step(
        &mut self,
        pair: Pair,
        mut visit: impl FnMut(&[usize], Verdict),
    ) -> Option<Vec<usize>> {
        let mut loaded = false;
        for (start, &literal) in pair.partner.iter().enumerate() {
            if !pair.resolves(literal) {
                continue;
            }
            if let Some(verdict) = at_a_glance(pair, literal) {
                visit(&[start], verdict);
                continue;
            }
            if !std::mem::replace(&mut loaded, true) {
                self.load(pair.store, pair.candidate, pair.partner);
            }
            let mut resolved = vec![start];
            loop {
                let (verdict, needed) = self.step(pair, &resolved);
                visit(&resolved, verdict);
                if verdict == Verdict::Harmful {
                    return Some(resolved);
                }
                if needed.is_empty() {
                    break;
                }
                resolved.extend(needed);
                resolved.sort_unstable();
            }
        }
        None
    }

    /// Judges the step whose N is `resolved`. If it is harmless only through literals that could
    /// join N, returns those too: a larger N that lacks any one of them is harmless as well.
    fn step(&mut self, pair: Pair, resolved: &[usize]) -> (Verdict, Vec<usize>) {
        let (_, blocking, atom) = self.literals[pair.blocking];
        let of_partner = |position| pair.candidate.len() + position;
        self.begin(pair.store);
        for &position in resolved {
            self.closure.assume_arguments(atom, self.literals[of_partner(position)].2);
        }
        match pair.notion {
            Notion::Plain if !self.closure.unify() => return (Verdict::NoUnifier, Vec::new()),
            Notion::Plain => {}
            Notion::Equality => self.closure.close(),
        }
        let always_there = |(side, position), literal| match side {
            Side::Candidate => position != pair.blocking,
            Side::Partner => !pair.resolves(literal),
        };
        let verdict = self.witness(pair.store, always_there).or_else(|| {
            (pair.check == Check::Strong).then(|| self.valid_parent(blocking, atom)).flatten()
        });
        if let Some(verdict) = verdict {
            return (verdict, Vec::new());
        }
        let (mut verdict, mut needed) = (Verdict::Harmful, Vec::new());
        for &(place, literal, atom) in &self.literals[of_partner(0)..] {
            if pair.resolves(literal)
                && resolved.binary_search(&place.1).is_err()
                && let Some(other) = self.seen[self.closure.class(atom).index()][sign(!literal)]
            {
                verdict = Verdict::Complementary(other, place);
                needed.push(place.1);
            }
        }
        (verdict, needed)
    }

    fn load(&mut self, store: &Store, candidate: &[Literal], partner: &[Literal]) {
        self.closure.clear();
        self.literals.clear();
        for (side, clause) in [(Side::Candidate, candidate), (Side::Partner, partner)] {
            for (position, &literal) in clause.iter().enumerate() {
                let atom = self.closure.add(&store.terms, side, literal.atom());
                self.literals.push(((side, position), literal, atom));
            }
        }
    }

    /// Starts a closure from the negative equations.
    fn begin(&mut self, store: &Store) {
        self.seen.clear();
        self.seen.resize(self.closure.separate(), [None; 2]);
        for &(_, literal, atom) in &self.literals {
            if !literal.is_positive() && store.predicate(literal) == SymbolId::EQUALITY {
                self.closure.assume(self.closure.sides(atom));
            }
        }
    }

    /// What makes the disjunction of the `wanted` literals valid under ≅.
    fn witness(
        &mut self,
        store: &Store,
        wanted: impl Fn(Place, Literal) -> bool,
    ) -> Option<Verdict> {
        for &(place, literal, atom) in self.literals.iter().filter(|l| wanted(l.0, l.1)) {
            if literal.is_positive() && store.predicate(literal) == SymbolId::EQUALITY {
                let (left, right) = self.closure.sides(atom);
                if self.closure.class(left) == self.closure.class(right) {
                    return Some(Verdict::Equation(place));
                }
            }
            let seen = &mut self.seen[self.closure.class(atom).index()];
            if let Some(other) = seen[sign(!literal)] {
                return Some(Verdict::Complementary(other, place));
            }
            seen[sign(literal)] = Some(place);
        }
        None
    }

    fn valid_parent(&mut self, blocking: Literal, atom: Node) -> Option<Verdict> {
        let class = self.closure.class(atom);
        let found = self.literals.iter().find(|&&((side, _), literal, atom)| {
            (sign(literal) == sign(blocking)) == (side == Side::Partner)
                && self.closure.class(atom) == class
        });
        found.map(|&(place, ..)| Verdict::ValidParent(place))
    }
}

fn sign(literal: Literal) -> usize {
    literal.is_positive().into()
}

#[cfg(test)]
mod tests;
