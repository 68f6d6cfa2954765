//! A fast path for very long clauses: only the literals that can matter to a pair are read. Without
//! it, each of a clause's n candidates would cost n.
//!
//! A *name* is a variable or a function symbol. Two kinds of literal of the long clause can be no
//! part of a reason for validity, and are left out:
//!
//! - One with a *private* name, which occurs just once in the long clause, and neither in the
//!   resolved literal nor in the other clause. No pair of the closure contains that name, so no
//!   term without it is equivalent to one with it. This does not hold for a disequation, which is
//!   itself a pair of the closure.
//! - One whose predicate has one sign in the long clause, and not the opposite sign in the other.

use rustc_hash::FxHashMap;

use crate::eliminate::blocked::pair::{Pair, Parent};
use crate::eliminate::set::{ClauseSet, Key, KeyedLiteral, SortedClause};
use crate::logic::{ClauseId, TermId, Terms};

/// A clause is long if it has more literals than this, and `RATIO` times as many as the other.
const LONG: usize = 24;
const RATIO: usize = 4;
/// If more literals than this are needed for one reason, the clause is left whole.
const MAX_NEEDED: usize = 128;

/// A variable, or a function symbol by the handle that it would have as a constant.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Name(TermId);

/// Visits each name in the arguments of `literal`.
fn each_name(terms: &Terms, literal: KeyedLiteral, mut visit: impl FnMut(Name)) {
    for &argument in terms.arguments(literal.atom()) {
        terms.walk(argument, &mut |term| {
            visit(Name(if term.is_leaf() { term } else { TermId::constant(terms.head(term)) }));
            true
        });
    }
}

/// The literals of a long clause, by what can make them matter.
#[derive(Default)]
struct LongClause {
    /// Those with a name that occurs nowhere else in the clause, under that name.
    by_private_name: FxHashMap<Name, KeyedLiteral>,
    /// Of the others, those whose predicate has one sign in the clause, by key.
    one_signed: FxHashMap<Key, Vec<KeyedLiteral>>,
    always_needed: Vec<KeyedLiteral>,
}

impl LongClause {
    fn new(terms: &Terms, clause: SortedClause) -> Self {
        let mut counts = FxHashMap::<Name, u32>::default();
        for &literal in clause.literals {
            each_name(terms, literal, |name| *counts.entry(name).or_default() += 1);
        }

        let mut long = Self::default();
        for &literal in clause.literals {
            let mut private = None;
            each_name(terms, literal, |name| {
                private = private.or((counts[&name] == 1).then_some(name));
            });

            match private {
                Some(name) if literal.key != Key::DISEQUATION => {
                    long.by_private_name.insert(name, literal);
                }
                None if !literal.key.is_equality() && !clause.has(!literal.key) => {
                    long.one_signed.entry(literal.key).or_default().push(literal);
                }
                _ => long.always_needed.push(literal),
            }
        }
        long
    }
}

#[derive(Default)]
pub struct Narrowing {
    long_clauses: FxHashMap<ClauseId, LongClause>,
    tidy_beyond: usize,
    /// The literals of the clause that was last narrowed.
    literals: Vec<KeyedLiteral>,
}

impl Narrowing {
    /// Forgets the clauses that are gone, each time that there are a quarter more.
    #[inline]
    pub fn tidy(&mut self, set: &ClauseSet) {
        if self.long_clauses.len() > self.tidy_beyond {
            self.long_clauses.retain(|&clause, _| set.is_alive(clause));
            self.tidy_beyond = self.long_clauses.len() * 5 / 4 + 16;
        }
    }

    /// `pair`, whose clauses are `candidate` and `partner`, with a long clause cut down to what can matter.
    #[inline]
    pub fn narrow<'a>(
        &'a mut self,
        mut pair: Pair<'a>,
        [candidate, partner]: [ClauseId; 2],
    ) -> Pair<'a> {
        let outweighs =
            |long: Parent, short: Parent| long.clause.len() > LONG.max(RATIO * short.clause.len());

        if outweighs(pair.candidate, pair.partner) {
            pair.candidate = self.cut(pair.terms, candidate, pair.candidate, pair.partner.clause);
        } else if outweighs(pair.partner, pair.candidate) {
            pair.partner = self.cut(pair.terms, partner, pair.partner, pair.candidate.clause);
        }
        pair
    }

    /// What can matter of `whole`, which is the clause `id`, beside `short`.
    fn cut<'a>(
        &'a mut self,
        terms: &Terms,
        id: ClauseId,
        whole: Parent<'a>,
        short: SortedClause,
    ) -> Parent<'a> {
        let long =
            self.long_clauses.entry(id).or_insert_with(|| LongClause::new(terms, whole.clause));
        if long.always_needed.len() > MAX_NEEDED.min(whole.clause.len() / 2) {
            return whole;
        }

        let resolved = whole.resolved();
        let kept = &mut self.literals;
        kept.clone_from(&long.always_needed);
        kept.push(resolved);

        if !long.by_private_name.is_empty() {
            for &literal in short.literals.iter().chain([&resolved]) {
                each_name(terms, literal, |name| kept.extend(long.by_private_name.get(&name)));
            }
        }

        for key in short.predicates().flat_map(|key| [key, !key]) {
            // The short clause's own resolved literal is complementary to nothing.
            if short.positions(!key).len() > usize::from(key == resolved.key)
                && let Some(needed) = long.one_signed.get(&key)
            {
                if needed.len() > MAX_NEEDED {
                    return whole;
                }
                kept.extend(needed);
            }
        }

        kept.sort_unstable();
        kept.dedup();
        let position = kept.partition_point(|&literal| literal < resolved);
        Parent { clause: SortedClause::new(kept), position }
    }
}
