//! The index against matching every pair, and what the bounds must never hide.

use proptest::prelude::*;

use super::*;
use crate::eliminate::eliminate;
use crate::eliminate::testing::{self, clause, config, form, literal, term};
use crate::logic::{Options, Pass};

fn subsuming() -> Options {
    Options { passes: vec![Pass::Subsume], ..Options::default() }
}

fn count_left(clauses: &[String]) -> usize {
    let mut form = form(clauses);
    eliminate(&mut form, &subsuming(), None).remaining(&form).len()
}

fn disjunction(numbers: impl Iterator<Item = usize>, literal: &str) -> String {
    numbers.map(|number| literal.replace('#', &number.to_string())).collect::<Vec<_>>().join(" | ")
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn no_clause_that_is_left_subsumes_or_shortens_another(
        clauses in prop::collection::vec(clause(literal(term(2), 3), 1..=4), 2..25),
    ) {
        let options = subsuming();
        let mut form = form(&clauses);
        let left = eliminate(&mut form, &options, None).remaining(&form);
        let set = testing::set(&mut form, &options);

        let mut matcher = Matcher::default();
        for &general in &left {
            for &special in left.iter().filter(|&&special| special != general) {
                let [general, special] = [general, special].map(|clause| set.sorted(clause));
                let sought = Sought::SubsumptionOrResolution;
                prop_assert_eq!(matcher.compare(set.store(), general, special, sought), None);
            }
        }
    }
}

#[test]
fn a_long_duplicate_goes_whatever_the_order_of_its_literals() {
    for literal in ["p(c#)", "c# = d", "p(X,c#)", "p(X#,f(Y,c#))", "f(X#) != g(c#,Y)"] {
        for length in [40, 3000] {
            let scrambled = (0..length).map(|number| number * 7 % length);
            let clauses = [disjunction(0..length, literal), disjunction(scrambled, literal)];
            assert_eq!(count_left(&clauses), 1, "{length} of {literal}");
        }
    }
}

#[test]
fn a_long_copy_goes_though_its_literals_all_look_alike() {
    let edges = (0..500).map(|at| format!("p(X{},X{})", at * 7 % 500, (at * 7 + 1) % 500));
    let cycle = edges.collect::<Vec<_>>().join(" | ");
    assert_eq!(count_left(&[cycle.clone(), cycle]), 1);
}

#[test]
fn a_long_ground_subset_subsumes_even_with_its_equations_turned() {
    let subset = disjunction((0..3000).step_by(2), "c# = d");
    assert_eq!(count_left(&[disjunction(0..3000, "d = c#") + " | q(X)", subset]), 1);
}

#[test]
fn a_long_clause_may_search_for_all_its_own_ticks() {
    let mut effort = Effort::default();
    effort.start_search(1000);
    let entries = std::iter::from_fn(|| effort.tick().then_some(())).count();
    assert_eq!(entries, Effort::of_clause(1000));
}

#[test]
fn a_crowd_that_uses_up_the_effort_hides_no_duplicate_and_no_ground_subset() {
    // Any two of these differ in at least two signs, and all have the same features.
    let signed = |bits: u32, atom: &str| {
        let sign =
            |at: u32| if (bits << 1 | bits.count_ones() & 1) >> at & 1 == 0 { "" } else { "~" };
        (0..13).map(|at| format!("{}p{at}{atom}", sign(at))).collect::<Vec<_>>().join(" | ")
    };

    for (atom, extra) in [("", " | q"), ("", ""), ("(X)", "")] {
        let mut clauses = vec![signed(4095, atom) + extra];
        clauses.extend((0..4096).map(|bits| signed(bits, atom)));
        assert_eq!(count_left(&clauses), 4096, "{atom}{extra}");
    }
}
