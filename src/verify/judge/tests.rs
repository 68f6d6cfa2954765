//! The judge against the definition taken literally: every N, with the unifier built or with the
//! congruence closure found by comparing all pairs of terms.

use std::fmt::Write;

use super::super::resolvent::{Bindings, apart};
use super::*;
use crate::logic::{ClauseId, TermId, Terms, is_tautology};
use crate::tptp::{Text, read};

fn term(random: &mut fastrand::Rng, depth: u32) -> String {
    match random.u32(..if depth == 0 { 6 } else { 8 }) {
        6 => format!("f({})", term(random, depth - 1)),
        7 => format!("g({},{})", term(random, depth - 1), term(random, depth - 1)),
        leaf => ["X", "Y", "Z", "X", "a", "b"][leaf as usize].into(),
    }
}

fn clause(random: &mut fastrand::Rng, first: &str, notion: Notion) -> String {
    let mut text = format!("cnf(c,axiom,{first}({},{})", term(random, 1), term(random, 1));
    for _ in 0..random.u32(..5) {
        let (s, t, sign) = (term(random, 2), term(random, 1), ["", "~"][random.usize(..2)]);
        _ = match random.u32(..8) {
            0..3 => write!(text, "|{sign}p({s},{t})"),
            3..6 => write!(text, "|{sign}q({t})"),
            6 if notion == Notion::Equality => write!(text, "|{s}={t}"),
            _ => write!(text, "|{s}!={t}"),
        };
    }
    text + ")."
}

/// `literals`, with the atoms that are ≅ made one, and whether a positive equation holds; or
/// nothing if the `pairs` do not unify.
fn identify(
    terms: &mut Terms,
    literals: &[Literal],
    pairs: &[(TermId, TermId)],
    notion: Notion,
) -> Option<(Vec<Literal>, bool)> {
    if notion == Notion::Plain {
        let mut bindings = Bindings::default();
        let unifies = pairs.iter().all(|&(s, t)| bindings.unify(terms, s, t));
        return unifies.then(|| (bindings.apply(terms, literals), false));
    }
    let mut class = std::collections::BTreeMap::new();
    for literal in literals {
        terms.walk(literal.atom(), &mut |term| class.insert(term, term).is_none());
    }
    let all: Vec<_> = class.keys().copied().collect();
    loop {
        let congruent = |&(s, t): &(TermId, TermId)| {
            let mut arguments = terms.arguments(s).iter().zip(terms.arguments(t));
            !s.is_leaf()
                && !t.is_leaf()
                && terms.head(s) == terms.head(t)
                && arguments.all(|(s, t)| class[s] == class[t])
        };
        let any_two = all.iter().flat_map(|&s| all.iter().map(move |&t| (s, t)));
        let equal = pairs.iter().copied().chain(any_two.filter(congruent));
        let Some((s, t)) = equal.map(|(s, t)| (class[&s], class[&t])).find(|(s, t)| s != t) else {
            break;
        };
        class.values_mut().filter(|root| **root == s).for_each(|root| *root = t);
    }
    let holds = literals.iter().any(|literal| {
        let sides = terms.arguments(literal.atom());
        literal.is_positive()
            && terms.head(literal.atom()) == SymbolId::EQUALITY
            && class[&sides[0]] == class[&sides[1]]
    });
    Some((literals.iter().map(|l| l.with_atom(class[&l.atom()])).collect(), holds))
}

fn is_harmless(pair: Pair, resolved: &[usize]) -> bool {
    let terms = &mut pair.store.terms.clone();
    let [candidate, partner] = apart(terms, [pair.candidate, pair.partner]);
    let literals = [&candidate[..], &partner].concat();
    let arguments = |literal: Literal| terms.arguments(literal.atom()).iter().copied();
    let of_step =
        resolved.iter().flat_map(|&at| arguments(candidate[0]).zip(arguments(partner[at])));
    let mut pairs: Vec<_> = of_step.collect();
    for literal in literals.iter().filter(|literal| !literal.is_positive()) {
        if terms.head(literal.atom()) == SymbolId::EQUALITY {
            pairs.push((terms.arguments(literal.atom())[0], terms.arguments(literal.atom())[1]));
        }
    }
    let Some((literals, holds)) = identify(terms, &literals, &pairs, pair.notion) else {
        return true;
    };
    let (candidate, partner) = literals.split_at(candidate.len());
    let kept = (0..partner.len()).filter(|at| !resolved.contains(at)).map(|at| partner[at]);
    let resolvent: Vec<_> = candidate[1..].iter().copied().chain(kept).collect();
    let valid_parent = candidate.contains(&!candidate[0]) || partner.contains(&candidate[0]);
    holds || is_tautology(&resolvent) || pair.check == Check::Strong && valid_parent
}

#[test]
fn the_judge_agrees_with_trying_every_step() {
    let (mut random, mut judge, mut outcomes) =
        (fastrand::Rng::with_seed(1), Judge::default(), [0; 2]);
    for round in 0..12_000 {
        let notion = [Notion::Plain, Notion::Equality][round % 2];
        let check = [Check::Exact, Check::Strong][round / 2 % 2];
        let text = clause(&mut random, "p", notion) + &clause(&mut random, "~p", notion);
        let input = read(&Text::read("pair", text.as_bytes()).unwrap(), &[]).unwrap();
        let [candidate, partner] = [0, 1].map(|at| input.clauses.get(ClauseId::new(at)));
        let pair = Pair { store: &input.store, candidate, blocking: 0, partner, notion, check };
        let all_harmless = (1..1u32 << partner.len()).all(|bits| {
            let resolved: Vec<_> = (0..partner.len()).filter(|at| bits >> at & 1 == 1).collect();
            resolved.iter().any(|&at| !pair.resolves(partner[at])) || is_harmless(pair, &resolved)
        });
        let harmful = judge.harmful_step(pair, |resolved, verdict| {
            assert_eq!(verdict != Verdict::Harmful, is_harmless(pair, resolved), "{text}");
        });
        assert_eq!(harmful.is_none(), all_harmless, "{notion:?} {check} {text}");
        outcomes[usize::from(all_harmless)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}
