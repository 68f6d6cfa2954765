//! Building resolvents, exactly as `docs/formats.md` defines them.
//!
//! A unifier can be exponential when it is written out. Every walk here remembers what it has seen,
//! so the result is a small graph in the arena, which must never be walked as a tree.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::logic::{Literal, Notion, SymbolId, Term, TermId, Terms, deeper, drop_duplicates};

/// A substitution. The term for a variable may have bound variables in it.
#[derive(Default)]
pub struct Bindings(FxHashMap<TermId, TermId>);

impl Bindings {
    fn follow(&self, mut term: TermId) -> TermId {
        while let Some(&next) = self.0.get(&term) {
            term = next;
        }
        term
    }

    /// Binds `variable` to `term`, if it is by now a variable that does not occur in `term`.
    fn bind(&mut self, terms: &Terms, variable: TermId, term: TermId) -> bool {
        let (variable, term) = (self.follow(variable), self.follow(term));
        if variable.as_variable().is_none() {
            return false;
        }
        let (mut pending, mut seen) = (vec![term], FxHashSet::default());
        while let Some(part) = pending.pop().map(|part| self.follow(part)) {
            if part == variable {
                return false;
            }
            if !part.is_ground() && !part.is_leaf() && seen.insert(part) {
                pending.extend(terms.arguments(part));
            }
        }
        self.0.insert(variable, term);
        true
    }

    /// Extends the substitution to a most general unifier of two terms, if there is one.
    pub fn unify(&mut self, terms: &Terms, left: TermId, right: TermId) -> bool {
        let (mut pending, mut seen) = (vec![(left, right)], FxHashSet::default());
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.follow(left), self.follow(right));
            if left == right || self.bind(terms, right, left) || self.bind(terms, left, right) {
                continue;
            }
            match (terms.get(left), terms.get(right)) {
                (Term::Apply(f, s), Term::Apply(g, t)) if f == g => {
                    if seen.insert((left, right)) {
                        pending.extend(s.iter().copied().zip(t.iter().copied()).rev());
                    }
                }
                _ => return false,
            }
        }
        true
    }

    pub fn apply(&self, terms: &mut Terms, literals: &[Literal]) -> Vec<Literal> {
        rewrite(terms, literals, |term| self.follow(term), |_, variable| variable)
    }
}

/// Copies `literals`. Each subterm goes through `follow` first, and each variable that is then left
/// goes through `rename`, once, in the order of first occurrence.
fn rewrite(
    terms: &mut Terms,
    literals: &[Literal],
    follow: impl Fn(TermId) -> TermId,
    mut rename: impl FnMut(&mut Terms, TermId) -> TermId,
) -> Vec<Literal> {
    fn copy(
        terms: &mut Terms,
        term: TermId,
        follow: &impl Fn(TermId) -> TermId,
        rename: &mut impl FnMut(&mut Terms, TermId) -> TermId,
        copies: &mut FxHashMap<TermId, TermId>,
    ) -> TermId {
        let term = follow(term);
        if let Some(known) = term.is_ground().then_some(&term).or_else(|| copies.get(&term)) {
            return *known;
        }
        let image = if term.is_leaf() {
            rename(terms, term)
        } else {
            let mut arguments = SmallVec::<[TermId; 8]>::from_slice(terms.arguments(term));
            deeper(|| {
                arguments.iter_mut().for_each(|t| *t = copy(terms, *t, follow, rename, copies))
            });
            terms.apply(terms.head(term), &arguments)
        };
        copies.insert(term, image);
        image
    }
    let mut copies = FxHashMap::default();
    let mut image = |atom| copy(terms, atom, &follow, &mut rename, &mut copies);
    literals.iter().map(|literal| literal.with_atom(image(literal.atom()))).collect()
}

/// `literals` with their variables numbered by first occurrence, from `next` on. This leaves `next`
/// at the first number that is still free.
pub fn renumber(terms: &mut Terms, literals: &[Literal], next: &mut usize) -> Vec<Literal> {
    let fresh = |terms: &mut Terms, term: TermId| {
        let Some(variable) = term.as_variable() else { return term };
        *next += 1;
        terms.variable(*next - 1, terms.sort(variable)).term()
    };
    rewrite(terms, literals, |term| term, fresh)
}

/// Two clauses with no variable in common.
pub fn apart(terms: &mut Terms, clauses: [&[Literal]; 2]) -> [Vec<Literal>; 2] {
    let mut next = 0;
    clauses.map(|clause| renumber(terms, clause, &mut next))
}

/// `s1 != t1`, ..., `sn != tn` for `p(s1,...,sn)` and `p(t1,...,tn)`.
pub fn flattening(terms: &mut Terms, left: Literal, right: Literal) -> Vec<Literal> {
    let [left, right] = [left, right].map(|literal| terms.arguments(literal.atom()).to_vec());
    let unequal = |(s, t)| !Literal::positive(terms.apply(SymbolId::EQUALITY, &[s, t]));
    left.into_iter().zip(right).map(unequal).collect()
}

/// The simplified resolvent of two clauses, each given with the position to resolve on. It is flat
/// under [`Notion::Equality`]; otherwise there is none unless the two atoms unify.
pub fn resolve(
    terms: &mut Terms,
    (first, i): (&[Literal], usize),
    (second, j): (&[Literal], usize),
    notion: Notion,
) -> Option<Vec<Literal>> {
    let [mut literals, mut second] = apart(terms, [first, second]);
    let (left, right) = (literals.remove(i), second.remove(j));
    literals.extend(second);
    let mut bindings = Bindings::default();
    let flat = match notion {
        Notion::Plain => bindings.unify(terms, left.atom(), right.atom()).then(Vec::new)?,
        Notion::Equality => flattening(terms, left, right),
    };
    for (s, t) in flat.iter().chain(&literals).filter_map(|&literal| disequation(terms, literal)) {
        _ = bindings.bind(terms, s, t) || bindings.bind(terms, t, s);
    }
    literals.extend(flat);
    let mut literals = bindings.apply(terms, &literals);
    literals.retain(|&literal| disequation(terms, literal).is_none_or(|(s, t)| s != t));
    drop_duplicates(&mut literals);
    Some(renumber(terms, &literals, &mut 0))
}

fn disequation(terms: &Terms, literal: Literal) -> Option<(TermId, TermId)> {
    match terms.get(literal.atom()) {
        Term::Apply(SymbolId::EQUALITY, &[s, t]) if !literal.is_positive() => Some((s, t)),
        _ => None,
    }
}
