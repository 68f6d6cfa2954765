//! What the engine's unit tests share: random clauses, which shrink, and sets made from them.

use std::ops::RangeInclusive;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::clock::Clock;
use super::set::{ClauseSet, Occurrence};
use crate::clausify::clausify;
use crate::logic::{Blocking, Check, ClauseForm, Options};
use crate::tptp::{Text, read};

/// The same cases on every run.
pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// A term over so many variables and so many constants.
pub fn term(names: usize) -> BoxedStrategy<String> {
    let leaf = prop_oneof![
        3 => (0..names).prop_map(|number| format!("X{number}")),
        2 => (0..names).prop_map(|number| format!("c{number}")),
    ];
    let compound = leaf.clone().prop_recursive(3, 5, 2, |inner| {
        prop_oneof![
            2 => inner.clone().prop_map(|s| format!("f({s})")),
            1 => (inner.clone(), inner).prop_map(|(s, t)| format!("g({s},{t})")),
        ]
    });
    prop_oneof![leaf, compound].boxed()
}

/// A literal over `terms`. Of about 20, so many are positive `equations`.
pub fn literal(terms: BoxedStrategy<String>, equations: u32) -> BoxedStrategy<String> {
    let parts = || (select(&["", "~"][..]), terms.clone(), terms.clone());
    prop_oneof![
        10 => parts().prop_map(|(sign, s, _)| format!("{sign}p({s})")),
        5 => parts().prop_map(|(sign, s, t)| format!("{sign}q({s},{t})")),
        3 => parts().prop_map(|(sign, s, _)| format!("{sign}r({s})")),
        1 => parts().prop_map(|(_, s, t)| format!("{s} != {t}")),
        equations => parts().prop_map(|(_, s, t)| format!("{s} = {t}")),
    ]
    .boxed()
}

pub fn clause(
    literals: BoxedStrategy<String>,
    length: RangeInclusive<usize>,
) -> BoxedStrategy<String> {
    prop::collection::vec(literals, length).prop_map(|literals| literals.join(" | ")).boxed()
}

/// Options with any check, which may force equality-blocking.
pub fn options() -> impl Strategy<Value = Options> {
    (select(Check::VALUES), select(Blocking::VALUES)).prop_map(|(check, blocking)| Options {
        check,
        blocking,
        ..Options::default()
    })
}

/// The clause form that has just `clauses`, in order.
pub fn form(clauses: &[impl AsRef<str>]) -> ClauseForm {
    let sentences = clauses.iter().map(|clause| format!("cnf(c,axiom,{}).", clause.as_ref()));
    let text = Text::read("test", sentences.collect::<String>().as_bytes()).unwrap();
    clausify(read(&text, &[]).unwrap(), &Options::default()).unwrap()
}

pub fn set<'a>(form: &'a mut ClauseForm, options: &'a Options) -> ClauseSet<'a> {
    ClauseSet::new(form, options, Clock::new(None))
}

/// The literals that are left, but for those of `=`.
pub fn candidates(set: &ClauseSet) -> Vec<Occurrence> {
    let keys = set.free_predicates().flat_map(|key| [key, !key]);
    keys.flat_map(|key| set.occurrences(key).live()).collect()
}
