//! Whether the L-resolvents of a [`Pair`] are harmless.
//!
//! A larger N has a larger closure. So what makes an L-resolvent harmless does so for every larger
//! N, until a literal that it needs joins N. As in Algorithm 1 of the paper, it is enough to start
//! from a single literal and to follow those needs.
//!
//! A huge clause may be in as many pairs as it has symbols. So a simpler pair is tried first: the
//! relevant literals of a long clause, and the tops of deep terms.

mod relevance;

use relevance::Relevance;

use super::closure::{Closure, Depth, Node};
use super::pair::{Pair, Place, Side, Verdict, is_equation};
use super::path::Path;
use crate::logic::{Check, Literal, Notion, Store};

/// How deep the terms of a simpler pair are.
const SHALLOW: Depth = Depth::Levels(if cfg!(test) { 2 } else { 12 });

/// A literal whose atom is in the closure.
#[derive(Clone, Copy)]
struct Loaded {
    place: Place,
    literal: Literal,
    atom: Node,
}

/// What one L-resolvent comes to.
struct ResolventOutcome {
    verdict: Verdict,
    /// If it is harmless only through literals that could join N: their positions. A larger N that
    /// lacks any one of them is harmless as well.
    needed: Vec<usize>,
}

impl From<Verdict> for ResolventOutcome {
    fn from(verdict: Verdict) -> Self {
        Self { verdict, needed: Vec::new() }
    }
}

/// Holds the buffers that judging needs. It must see the clauses of one problem only.
#[derive(Default)]
pub struct Judge {
    closure: Closure,
    /// The literals of the candidate, then those of the partner.
    literals: Vec<Loaded>,
    /// By class of atoms, then by sign: a literal that the resolvent has whatever N is.
    seen: Vec<[Option<Place>; 2]>,
    relevance: Relevance,
}

impl Judge {
    /// Whether congruence closure shows `clause` valid, and if so why.
    pub fn validity(&mut self, store: &Store, clause: &[Literal]) -> Option<Verdict> {
        self.load(store, [clause, &[]], Depth::Whole);
        self.assume_disequations(store);
        self.closure.close();
        self.witness(store, |_| true)
    }

    /// Whether every L-resolvent of `pair` is harmless.
    pub fn is_harmless(&mut self, pair: Pair) -> bool {
        if clashes(pair) {
            return true;
        }

        let part = self.relevance.relevant_part(pair);
        let simpler = part.as_ref().map_or(pair, |part| part.in_place_of_whole(pair));
        if self.algorithm_1(simpler, SHALLOW, |_, _| ()).is_none() {
            return true;
        }

        let was_simpler = part.is_some() || self.closure.is_cut();
        was_simpler && self.algorithm_1(pair, Depth::Whole, |_, _| ()).is_none()
    }

    /// The N of an L-resolvent of `pair` that is not harmless, if there is one, as positions in the
    /// partner. `visit` is shown each N that the answer rests on.
    pub fn harmful_resolvent(
        &mut self,
        pair: Pair,
        mut visit: impl FnMut(&[usize], Verdict),
    ) -> Option<Vec<usize>> {
        if clashes(pair) {
            visit(&[pair.partner.position], Verdict::NoUnifier);
            return None;
        }

        if let Some(part) = self.relevance.relevant_part(pair) {
            let simpler = part.in_place_of_whole(pair);
            if self.algorithm_1(simpler, SHALLOW, |_, _| ()).is_none() {
                return self.algorithm_1(simpler, SHALLOW, |resolved, verdict| {
                    let (resolved, verdict) = part.in_whole(resolved, verdict);
                    visit(&resolved, verdict);
                });
            }
        }
        self.algorithm_1(pair, Depth::Whole, visit)
    }

    fn algorithm_1(
        &mut self,
        pair: Pair,
        depth: Depth,
        mut visit: impl FnMut(&[usize], Verdict),
    ) -> Option<Vec<usize>> {
        self.load(pair.store, [pair.candidate.literals, pair.partner.literals], depth);
        let mut resolved = vec![pair.partner.position];
        loop {
            let ResolventOutcome { verdict, needed } = self.resolvent(pair, &resolved);
            visit(&resolved, verdict);
            if verdict == Verdict::Harmful {
                return Some(resolved);
            }
            if needed.is_empty() {
                return None;
            }
            resolved.extend(needed);
            resolved.sort_unstable();
        }
    }

    /// Judges the L-resolvent whose N is `resolved`, which is sorted.
    fn resolvent(&mut self, pair: Pair, resolved: &[usize]) -> ResolventOutcome {
        let blocking = self.literals[pair.candidate.position];
        let partner_start = pair.candidate.literals.len();

        self.assume_disequations(pair.store);
        for &position in resolved {
            let opposed = self.literals[partner_start + position];
            self.closure.assume_arguments(blocking.atom, opposed.atom);
        }
        match pair.notion {
            Notion::Plain if !self.closure.unify() => return Verdict::NoUnifier.into(),
            Notion::Plain => {}
            Notion::Equality => self.closure.close(),
        }

        let is_always_there = |loaded: &Loaded| match loaded.place.side {
            Side::Candidate => loaded.place != blocking.place,
            Side::Partner => !pair.resolves(loaded.literal),
        };
        if let Some(verdict) = self.witness(pair.store, is_always_there) {
            return verdict.into();
        }
        if pair.check == Check::Strong
            && let Some(verdict) = self.valid_parent(blocking)
        {
            return verdict.into();
        }

        let mut finding = ResolventOutcome::from(Verdict::Harmful);
        for &Loaded { place, literal, atom } in &self.literals[partner_start..] {
            if pair.resolves(literal)
                && resolved.binary_search(&place.position).is_err()
                && let Some(other) = self.seen[self.closure.class(atom).index()][sign(!literal)]
            {
                finding.verdict = Verdict::Complementary(other, place);
                finding.needed.push(place.position);
            }
        }
        finding
    }

    fn load(&mut self, store: &Store, [candidate, partner]: [&[Literal]; 2], depth: Depth) {
        self.closure.clear();
        self.literals.clear();
        for (side, clause) in [(Side::Candidate, candidate), (Side::Partner, partner)] {
            for (position, &literal) in clause.iter().enumerate() {
                let atom = self.closure.add(&store.terms, side, literal.atom(), depth);
                self.literals.push(Loaded { place: Place { side, position }, literal, atom });
            }
        }
    }

    /// Starts a closure from the sides of the negative equations.
    fn assume_disequations(&mut self, store: &Store) {
        self.closure.separate();
        for &Loaded { literal, atom, .. } in &self.literals {
            if !literal.is_positive() && is_equation(store, literal) {
                self.closure.assume(self.closure.sides(atom));
            }
        }
    }

    /// What makes the disjunction of the `wanted` literals valid under ≅. If nothing does, they are
    /// all in `seen`.
    fn witness(&mut self, store: &Store, wanted: impl Fn(&Loaded) -> bool) -> Option<Verdict> {
        self.seen.clear();
        self.seen.resize(self.closure.count(), [None; 2]);

        for Loaded { place, literal, atom } in self.literals.iter().copied().filter(wanted) {
            if literal.is_positive() && is_equation(store, literal) {
                let [left, right] = self.closure.sides(atom);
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

    /// A literal ≅ ¬L of the candidate, or one ≅ L of the partner.
    fn valid_parent(&mut self, blocking: Loaded) -> Option<Verdict> {
        let class = self.closure.class(blocking.atom);
        let found = self.literals.iter().find(|loaded| {
            let has_sign_of_l = sign(loaded.literal) == sign(blocking.literal);
            has_sign_of_l == (loaded.place.side == Side::Partner)
                && self.closure.class(loaded.atom) == class
        });
        found.map(|loaded| Verdict::ValidParent(loaded.place))
    }
}

/// Whether blocking is plain, and the two atoms have different symbols in one place.
fn clashes(pair: Pair) -> bool {
    let [blocking, resolved] = [pair.candidate, pair.partner].map(|it| it.literal().atom());
    pair.notion == Notion::Plain && Path::to_clash(&pair.store.terms, blocking, resolved).is_some()
}

fn sign(literal: Literal) -> usize {
    literal.is_positive().into()
}

#[cfg(test)]
mod tests;
