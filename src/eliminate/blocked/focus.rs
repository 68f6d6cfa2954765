//! A fast path for very long clauses: only the literals that can matter to a step are looked at.
//!
//! Take a *name*, a variable or a function symbol, that occurs just once in the long clause, and
//! neither in the resolved literal nor in the other clause. No pair of the step contains it, so no
//! term without it is equivalent to one with it. Its literal is then no part of any reason for
//! harmlessness, unless it is a disequation. Nor is a literal whose predicate has one sign in the
//! long clause and is missing from the other. Without this, each of a clause's n candidates would
//! cost n.

use rustc_hash::FxHashMap;

use super::resolvent::Pair;
use crate::eliminate::set::{Key, Occurrence, View};
use crate::logic::{ClauseId, TermId, Terms};

/// A clause is long if it has more literals than this, and `RATIO` times as many as the other.
const LONG: usize = 24;
const RATIO: usize = 4;

/// The literals of a long clause, by what can make them matter.
#[derive(Default)]
struct Parts {
    /// Those with a name that occurs nowhere else, under that name.
    private: FxHashMap<TermId, Occurrence>,
    /// Of the others, those whose predicate has one sign in the clause, sorted.
    one_signed: Vec<Occurrence>,
    always: Vec<Occurrence>,
}

/// Visits each name in the arguments of `atom`. A function symbol goes by the handle of a constant.
fn each_name(terms: &Terms, atom: TermId, mut visit: impl FnMut(TermId)) {
    terms.walk(atom, &mut |term| {
        if term != atom {
            visit(if term.is_leaf() { term } else { TermId::constant(terms.head(term)) });
        }
        true
    });
}

impl Parts {
    fn new(terms: &Terms, clause: View) -> Self {
        let (mut counts, mut parts) = (FxHashMap::<TermId, u32>::default(), Self::default());
        for literal in clause.literals {
            each_name(terms, literal.atom(), |name| *counts.entry(name).or_default() += 1);
        }
        for &literal in clause.literals {
            let mut private = None;
            each_name(terms, literal.atom(), |name| {
                private = private.or((counts[&name] == 1).then_some(name))
            });
            match private {
                Some(name) if literal.key != Key::DISEQUATION => {
                    _ = parts.private.insert(name, literal)
                }
                None if literal.key.positive() != Key::EQUATION
                    && clause.range(!literal.key).is_empty() =>
                {
                    parts.one_signed.push(literal);
                }
                _ => parts.always.push(literal),
            }
        }
        parts
    }
}

#[derive(Default)]
pub(super) struct Focus {
    parts: FxHashMap<ClauseId, Parts>,
    literals: Vec<Occurrence>,
}

impl Focus {
    /// `pair`, whose clauses are `ids`, with a long clause cut down to what can matter.
    #[inline]
    pub fn narrow<'a>(&'a mut self, mut pair: Pair<'a>, ids: [ClauseId; 2]) -> Pair<'a> {
        let outweighs =
            |long: View, short: View| long.literals.len() > LONG.max(RATIO * short.literals.len());
        if outweighs(pair.candidate, pair.partner) {
            (pair.candidate, pair.literal) =
                self.cut(pair.terms, ids[0], (pair.candidate, pair.literal), pair.partner);
        } else if outweighs(pair.partner, pair.candidate) {
            (pair.partner, pair.opposite) =
                self.cut(pair.terms, ids[1], (pair.partner, pair.opposite), pair.candidate);
        }
        pair
    }

    /// What is left of `long`, and where its literal at `resolved` then stands.
    fn cut<'a>(
        &'a mut self,
        terms: &Terms,
        id: ClauseId,
        (long, resolved): (View<'a>, usize),
        short: View,
    ) -> (View<'a>, usize) {
        let parts = self.parts.entry(id).or_insert_with(|| Parts::new(terms, long));
        if 2 * parts.always.len() > long.literals.len() {
            return (long, resolved);
        }
        let (literals, resolved) = (&mut self.literals, long.literals[resolved]);
        literals.clone_from(&parts.always);
        literals.push(resolved);
        for literal in short.literals.iter().chain([&resolved]) {
            each_name(terms, literal.atom(), |name| literals.extend(parts.private.get(&name)));
        }
        // The short clause's own resolved literal is complementary to nothing.
        let one_signed = View { literals: &parts.one_signed, ..long };
        for key in short.predicates().flat_map(|key| [key, !key]) {
            if short.range(!key).len() > usize::from(key == resolved.key) {
                literals.extend(one_signed.with(key));
            }
        }
        literals.sort_unstable();
        literals.dedup();
        (View::new(literals), literals.partition_point(|&literal| literal < resolved))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clausify::clausify;
    use crate::eliminate::blocked::partner::Checker;
    use crate::eliminate::clock::Clock;
    use crate::eliminate::set::ClauseSet;
    use crate::logic::{Check, Notion, Options};
    use crate::tptp::{Text, read};

    /// Most names are drawn from so many that they occur once in the clause.
    fn clause(random: &mut fastrand::Rng, length: usize) -> String {
        let literal = |_| {
            let [s, t] = [(); 2].map(|()| {
                let names = if length > LONG && random.u8(..4) > 0 { 200 } else { 4 };
                let (name, inner) = (random.usize(..names), random.usize(..4));
                match random.u8(..10) {
                    0 => format!("f{name}(X{inner})"),
                    1 => format!("f{name}(c{inner})"),
                    2 => format!("f0(X{name})"),
                    3..7 => format!("X{name}"),
                    _ => format!("c{name}"),
                }
            });
            let sign = ["", "~"][random.usize(..2)];
            match random.u8(..24) {
                0 => format!("{s} = {t}"),
                1 => format!("{s} != {t}"),
                2..5 => format!("{}r({s})", if length > LONG { "" } else { sign }),
                5..8 => format!("{sign}q({s},{t})"),
                _ => format!("{sign}p({s})"),
            }
        };
        format!("cnf(c,axiom,{}).", (0..length).map(literal).collect::<Vec<_>>().join(" | "))
    }

    #[test]
    fn narrowing_never_changes_a_verdict() {
        let (mut random, options) = (fastrand::Rng::with_seed(1), Options::default());
        let mut checkers = [Check::Strong, Check::Exact, Check::Approx].map(Checker::new);
        let mut narrowed_verdicts = [0; 2];
        for _ in 0..300 {
            let text = clause(&mut random, 40) + &clause(&mut random, 4);
            let input = read(&Text::read("test", text.as_bytes()).unwrap(), &[]).unwrap();
            let mut form = clausify(input, &options).unwrap();
            let set = ClauseSet::new(&mut form, &options, Notion::Equality, Clock::new(None));
            let mut focus = Focus::default();
            for ids in [[0, 1], [1, 0]].map(|ids| ids.map(ClauseId::new)) {
                let [candidate, partner] = ids.map(|id| set.view(id));
                let keys = candidate
                    .literals
                    .iter()
                    .map(|it| it.key)
                    .enumerate()
                    .filter(|&(_, key)| set.is_free(key));
                for (literal, opposite) in
                    keys.flat_map(|(at, key)| partner.range(!key).map(move |other| (at, other)))
                {
                    let whole = Pair { terms: set.terms(), candidate, literal, partner, opposite };
                    let cut = focus.narrow(whole, ids);
                    let length =
                        |pair: Pair| pair.candidate.literals.len() + pair.partner.literals.len();
                    for checker in &mut checkers {
                        for notion in [Notion::Plain, Notion::Equality] {
                            let verdict = checker.is_harmless(&whole, notion);
                            assert_eq!(checker.is_harmless(&cut, notion), verdict, "{text}");
                            narrowed_verdicts[usize::from(verdict)] +=
                                usize::from(length(cut) < length(whole));
                        }
                    }
                }
            }
        }
        assert!(narrowed_verdicts.iter().all(|&count| count > 5000), "{narrowed_verdicts:?}");
    }
}
