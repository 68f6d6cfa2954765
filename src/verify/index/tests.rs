//! The index against reading every literal.

use fastrand::Rng;

use super::*;
use crate::clausify::clausify;
use crate::logic::{Check, Notion, Options};
use crate::tptp::{Text, read};
use crate::verify::judge::Judge;
use crate::verify::pair::{Parent, opposed};

const KINDS: [Sought; 4] = [
    Sought::Opposed,
    Sought::Unifiable,
    Sought::Harmful(Notion::Plain),
    Sought::Harmful(Notion::Equality),
];

/// A clause in which each `#` is to be filled with a number.
fn pattern(random: &mut Rng) -> String {
    let terms = ["X", "X", "Y", "Y", "a", "c#", "c#", "f(X)", "f(c#)", "g(X,c#)", "f(f(f(c#)))"];
    let literals = (0..random.usize(1..5)).map(|position| {
        let [s, t, u] = [(); 3].map(|()| terms[random.usize(..terms.len())]);
        let sign = if random.bool() { "~" } else { "" };
        match if position == 0 { 0 } else { random.u8(..7) } {
            0 | 1 => format!("{sign}p({s},{t},{u})"),
            2 | 3 => format!("{sign}q({s})"),
            4 => format!("{sign}r#({s})"),
            5 => format!("{s} != {t}"),
            _ => format!("{s} = {t}"),
        }
    });
    literals.collect::<Vec<_>>().join(" | ")
}

/// Many clauses of a few patterns.
fn families(random: &mut Rng) -> ClauseForm {
    let mut patterns: Vec<_> = (0..random.usize(2..6)).map(|_| pattern(random)).collect();
    if random.u8(..3) == 0 {
        let linked = ["p(X,X,c#)", "~p(c#,Y,Y)", "~p(X,a,Y) | Y != c#"];
        patterns.splice(1.., linked.map(String::from));
    }
    let mut text = String::new();
    for _ in 0..60 {
        let pieces = patterns[random.usize(..patterns.len())].split_inclusive('#');
        let fill = |piece: &str| piece.replace('#', &random.u8(..12).to_string());
        text += &format!("cnf(c,axiom,{}).\n", pieces.map(fill).collect::<String>());
    }
    let input = read(&Text::read("families", text.as_bytes()).unwrap(), &[]).unwrap();
    clausify(input, &Options::default()).unwrap()
}

fn pivots(form: &ClauseForm, clause: ClauseId) -> impl Iterator<Item = Pivot> + use<> {
    (0..form.clauses.get(clause).len()).map(move |position| Pivot { clause, position })
}

fn by_reading_all(search: &mut IndexSearch, clauses: &[ClauseId]) -> Vec<Pivot> {
    let others = clauses.iter().filter(|&&clause| clause != search.candidate.clause);
    let mut found: Vec<_> = others.flat_map(|&clause| pivots(search.form, clause)).collect();
    found.retain(|&pivot| {
        let literal = Parent::stored(search.form, pivot).literal();
        opposed(&search.form.store, search.literal(), literal) && search.wants(pivot)
    });
    found
}

#[test]
fn the_index_finds_what_reading_every_literal_finds() {
    let mut learnt = [0; 4];
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let form = &mut families(random);
        let judge = &mut Judge::default();
        let check = [Check::Strong, Check::Exact][random.usize(..2)];
        let mut index = Index::default();
        let mut present = Vec::new();

        for clause in form.clauses.ids() {
            index.insert(form, clause);
            present.push(clause);
            if random.u8(..5) == 0 {
                index.remove(present.remove(random.usize(..present.len())));
            }

            let candidate = Pivot { clause: ClauseId::new(random.usize(..60)), position: 0 };
            for sought in KINDS {
                let criterion = Criterion { judge, sought, check };
                let search = &mut IndexSearch { form, candidate, criterion };
                let expected = by_reading_all(search, &present);
                assert_eq!(index.all(search), expected, "seed {seed}, {sought:?}");
                assert_eq!(index.first(search), expected.first().copied());
                assert_eq!(index.last(search, |_| true), expected.last().copied());
            }
        }

        for sieve in index.lists.iter().flat_map(|list| &list.sieves) {
            learnt[match sieve.rule {
                Rule::Symbol(_) => 0,
                Rule::PartnersLike(_) => 1,
                Rule::CandidatesLike(..) => 2,
                Rule::Linked { .. } => 3,
            }] += 1;
        }
    }
    assert!(learnt.iter().all(|&count| count > 5), "too few rules of some kind: {learnt:?}");
}
