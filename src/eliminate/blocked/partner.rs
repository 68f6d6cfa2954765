//! Whether a partner lets a candidate be blocked: the paper's Algorithm 1 and Appendix A.
//!
//! For C = L ∨ C′ and a partner D, a step resolves L with a non-empty set N of D's literals of the
//! opposite key. One call decides all steps whose N holds one given literal, which is one turn of
//! the algorithm's outer loop.
//!
//! As N grows the closure grows, so a reason for harmlessness stays one, unless it is a pair of
//! complementary literals of which N may swallow one. Every N that leaves out such a literal is
//! harmless, so only the N with all of them needs a further look.

use super::resolvent::{Lens, Pair, atoms, sides};
use crate::eliminate::closure::{Closure, Congruence, Rewriting, Side, Sided, Unification};
use crate::eliminate::set::Key;
use crate::logic::{Check, Notion};

pub(super) struct Checker {
    pub check: Check,
    unification: Lens<Unification>,
    pub congruence: Lens<Congruence>,
    rewriting: Lens<Rewriting>,
    /// The atoms of the opposite key that are not in N.
    outside: Vec<Sided>,
}

impl Checker {
    pub fn new(check: Check) -> Self {
        let (unification, congruence, rewriting) = Default::default();
        Self { check, unification, congruence, rewriting, outside: Vec::new() }
    }

    /// Whether every step that grows from `pair` is harmless.
    #[inline]
    pub fn is_harmless(&mut self, pair: &Pair, notion: Notion) -> bool {
        match (notion, self.check) {
            (Notion::Equality, _) if !pair.may_be_valid() => false,
            (Notion::Plain, _) if !pair.may_be_valid() => !start(&mut self.unification, pair),
            (Notion::Equality, Check::Approx) => approximate_flat(&mut self.rewriting, pair),
            (Notion::Plain, Check::Approx) => {
                approximate_plain(&mut self.unification, pair, &mut self.outside)
            }
            (Notion::Equality, check) => grow(&mut self.congruence, pair, check, &mut self.outside),
            (Notion::Plain, check) => grow(&mut self.unification, pair, check, &mut self.outside),
        }
    }
}

/// Begins a closure with the arguments of the two literals that are resolved on.
#[inline]
fn merge_resolved(closure: &mut impl Closure, pair: &Pair) {
    let (literal, opposite) = (pair.candidate_atom(pair.literal), pair.partner_atom(pair.opposite));
    closure.reset(pair.terms);
    closure.merge_arguments(pair.terms, literal, opposite);
}

/// Closes the pairs of the binary step, and tells whether they can hold.
#[inline]
fn start<C: Closure>(lens: &mut Lens<C>, pair: &Pair) -> bool {
    let terms = pair.terms;
    merge_resolved(&mut lens.closure, pair);
    lens.merge_disequations(terms, pair.candidate, Side::Left);
    lens.merge_disequations(terms, pair.partner, Side::Right);
    lens.closure.close(terms)
}

fn grow<C: Closure>(
    lens: &mut Lens<C>,
    pair: &Pair,
    check: Check,
    outside: &mut Vec<Sided>,
) -> bool {
    let (terms, key, literal) = (pair.terms, pair.key(), pair.candidate_atom(pair.literal));
    let own_opposites = || atoms(pair.candidate.with(!key), Side::Left);
    let is_settled = |lens: &mut Lens<C>| {
        if lens.shows_valid(terms, pair.candidate, pair.partner, key) {
            return true;
        }
        if check != Check::Strong || !(pair.candidate.two_signed || pair.partner.two_signed) {
            return false;
        }
        // An instance in which a parent is valid is true however L is flipped.
        let mut twins = own_opposites().chain(atoms(pair.partner.with(key), Side::Right));
        lens.mark(terms, [literal].into_iter());
        twins.any(|twin| lens.is_marked(terms, twin))
    };
    if !start(lens, pair) || is_settled(lens) {
        return true;
    }
    if pair.like_literal().next().is_none() {
        return false;
    }
    outside.clear();
    outside.extend(
        pair.partner.range(!key).filter(|&at| at != pair.opposite).map(|at| pair.partner_atom(at)),
    );
    while !outside.is_empty() || own_opposites().next().is_some() {
        lens.mark(terms, pair.like_literal());
        if own_opposites().any(|atom| lens.is_marked(terms, atom)) {
            return true;
        }
        let mut end = outside.len();
        for at in (0..outside.len()).rev() {
            if lens.is_marked(terms, outside[at]) {
                end -= 1;
                outside.swap(at, end);
            }
        }
        if end == outside.len() {
            return false;
        }
        outside.drain(end..).for_each(|atom| lens.closure.merge_arguments(terms, literal, atom));
        if !lens.closure.close(terms) || is_settled(lens) {
            return true;
        }
    }
    false
}

/// Section 6.1: the binary resolvent must be valid without its literals that unify with the
/// complement of L.
fn approximate_plain(
    lens: &mut Lens<Unification>,
    pair: &Pair,
    witnesses: &mut Vec<Sided>,
) -> bool {
    let (terms, key) = (pair.terms, pair.key());
    if !start(lens, pair) || lens.shows_valid(terms, pair.candidate, pair.partner, key) {
        return true;
    }
    lens.mark(terms, pair.like_literal());
    let opposites = atoms(pair.candidate.with(!key), Side::Left)
        .chain(atoms(pair.partner.with(!key), Side::Right));
    witnesses.clear();
    witnesses.extend(opposites.filter(|&atom| lens.is_marked(terms, atom)));
    witnesses.iter().any(|&atom| {
        start(lens, pair);
        lens.closure.merge_arguments(terms, pair.candidate_atom(pair.literal), atom);
        !lens.closure.close(terms)
    })
}

/// Section 6.1: the binary flat resolvent must be valid without its literals of the opposite key,
/// after one pass of rewriting with the equations of the flattening.
fn approximate_flat(lens: &mut Lens<Rewriting>, pair: &Pair) -> bool {
    let terms = pair.terms;
    merge_resolved(&mut lens.closure, pair);
    if lens.shows_valid(terms, pair.candidate, pair.partner, pair.key()) {
        return true;
    }
    // Disequations do not rewrite here, but one may be the complement of an equation.
    let mut classes = |key| {
        let all = sides(terms, pair.candidate, key, Side::Left).chain(sides(
            terms,
            pair.partner,
            key,
            Side::Right,
        ));
        let unordered = |[s, t]: [u32; 2]| (s.min(t), s.max(t));
        all.map(|sides| unordered(sides.map(|side| lens.closure.class(terms, side))))
            .collect::<Vec<_>>()
    };
    let mut equations = classes(Key::EQUATION);
    equations.sort_unstable();
    !equations.is_empty()
        && classes(Key::DISEQUATION).iter().any(|sides| equations.binary_search(sides).is_ok())
}
