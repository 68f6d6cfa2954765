//! Each fast path against the check that it shortcuts.

use proptest::prelude::*;

use super::check::{signs_allow_validity, symbols_clash};
use super::incremental::{Base, IncrementalChecker};
use super::narrowing::Narrowing;
use super::tautologies::TautologyMasks;
use crate::eliminate::blocked::check::Checker;
use crate::eliminate::blocked::pair::{Pair, Parent};
use crate::eliminate::set::{AtomIndex, ClauseSet, Occurrence, OccurringAtoms};
use crate::eliminate::testing::{self, candidates, clause, config, form, literal, options, term};
use crate::eliminate::validity::MergedHeads;
use crate::logic::{Blocking, Check, Notion, Options};

const NOTIONS: [Notion; 2] = [Notion::Plain, Notion::Equality];

/// Each candidate with each opposite literal of a partner.
fn pairs(set: &ClauseSet) -> Vec<[Occurrence; 2]> {
    let with_partners = |candidate: Occurrence| {
        let opposites = set.occurrences(!set.literal_at(candidate).key).live();
        opposites.filter(move |it| it.clause != candidate.clause).map(move |it| [candidate, it])
    };
    candidates(set).into_iter().flat_map(with_partners).collect()
}

/// Most of its terms have a name that occurs once in the clause.
fn long_clause() -> BoxedStrategy<String> {
    let under_rare_symbol = (0..200, term(4)).prop_map(|(name, term)| format!("f{name}({term})"));
    clause(
        literal(prop_oneof![2 => term(4), 5 => term(200), 1 => under_rare_symbol].boxed(), 1),
        1..=60,
    )
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn what_the_signs_show_is_not_valid_is_harmless_only_if_it_has_no_resolvent(
        clauses in prop::collection::vec(clause(literal(term(2), 1), 1..=3), 2..8),
        options in options(),
    ) {
        let mut form = form(&clauses);
        let set = testing::set(&mut form, &options);
        let mut checker = Checker::new(options.check);

        for [candidate, opposite] in pairs(&set) {
            let pair = Pair::new(&set, candidate, opposite);
            for notion in NOTIONS.into_iter().filter(|_| !signs_allow_validity(&pair)) {
                prop_assert_ne!(checker.is_harmless(&pair, notion), checker.has_resolvent(&pair, notion));
            }
        }
    }

    #[test]
    fn what_the_heads_or_a_clash_show_is_what_the_closures_find(
        clauses in prop::collection::vec(clause(literal(term(3), 2), 1..=4), 2..10),
    ) {
        let options = Options::default();
        let mut form = form(&clauses);
        let set = testing::set(&mut form, &options);
        let mut checker = Checker::new(Check::Strong);

        for [candidate, opposite] in pairs(&set) {
            let pair = Pair::new(&set, candidate, opposite);
            if !MergedHeads::may_be_valid(&pair.parents(), Some(pair.resolved())) {
                prop_assert!(!checker.is_harmless(&pair, Notion::Equality));
            }
            if symbols_clash(set.terms(), pair.resolved()[0].atom(), pair.resolved()[1].atom()) {
                prop_assert!(!checker.has_resolvent(&pair, Notion::Plain));
            }
        }
    }

    #[test]
    fn the_incremental_checker_gives_the_verdicts_of_algorithm_1(
        clauses in (0..2u32, 2..5usize).prop_flat_map(|(equations, names)| {
            prop::collection::vec(clause(literal(term(names), equations), 1..=7), 2..8)
        }),
        check in prop::sample::select(&[Check::Strong, Check::Exact][..]),
        blocking in prop::sample::select(Blocking::VALUES),
    ) {
        let options = Options { check, blocking, ..Options::default() };
        let mut form = form(&clauses);
        let set = testing::set(&mut form, &options);
        let mut checker = Checker::new(check);
        let pairs = pairs(&set);

        let smaller_ones = || set.clauses_from(0).map(Some).chain([None]);
        for base in set.clauses_from(0).flat_map(|larger| smaller_ones().map(move |smaller| Base { larger, smaller })) {
            let Base { larger, smaller } = base;
            let mut incremental = IncrementalChecker::new(&set, base);
            for &[candidate, opposite] in &pairs {
                let ids = [candidate.clause, opposite.clause];
                if smaller != Some(larger) && ids.contains(&larger) && smaller.is_none_or(|it| ids.contains(&it)) {
                    let pair = Pair::new(&set, candidate, opposite);
                    let verdict = incremental.is_harmless(&set, &pair, ids);
                    prop_assert_eq!(verdict, checker.is_harmless(&pair, set.notion()));
                }
            }
        }
    }

    #[test]
    fn the_index_jumps_only_over_partners_with_no_resolvent(
        clauses in prop::collection::vec(clause(literal(term(2), 0), 1..=2), 2..120),
        credit in 0..3000usize,
    ) {
        let options = Options::default();
        let mut form = form(&clauses);
        let set = testing::set(&mut form, &options);
        let mut checker = Checker::new(Check::Strong);

        for key in set.free_predicates().flat_map(|key| [key, !key]) {
            let list = set.occurrences(!key);
            let atoms = OccurringAtoms { set: &set, list };
            let mut index = AtomIndex::new(&atoms, credit);
            for candidate in set.occurrences(key).live() {
                let mut query = index.query(&atoms, set.atom_at(candidate));
                for place in (0..list.places()).filter(|&at| query.next_place(&atoms, at) != at) {
                    let pair = Pair::new(&set, candidate, list.at(place));
                    prop_assert!(!checker.has_resolvent(&pair, Notion::Plain));
                }
            }
        }
    }

    #[test]
    fn narrowing_never_changes_a_verdict(
        clauses in [long_clause(), clause(literal(term(4), 1), 1..=4)],
        options in options(),
    ) {
        let mut form = form(&clauses);
        let set = testing::set(&mut form, &options);
        let mut checker = Checker::new(options.check);
        let mut narrowing = Narrowing::default();

        for [candidate, opposite] in pairs(&set) {
            let whole = Pair::new(&set, candidate, opposite);
            let cut = narrowing.narrow(whole, [candidate.clause, opposite.clause]);
            for notion in NOTIONS {
                prop_assert_eq!(checker.is_harmless(&cut, notion), checker.is_harmless(&whole, notion));
            }
        }
    }

    #[test]
    fn masks_jump_only_over_harmless_partners(
        clauses in prop::collection::vec(clause(literal(term(1), 0), 1..=3), 2..40),
        equations in prop::collection::vec(clause(literal(term(1), 20), 1..=3), 0..4),
        options in options(),
    ) {
        let clauses = [clauses, equations].concat();
        let mut form = form(&clauses);
        let set = testing::set(&mut form, &options);
        // The approximate flat check is never given masks.
        let check = if set.notion() == Notion::Plain { options.check } else { Check::Exact };
        let mut checker = Checker::new(check);

        for candidate in candidates(&set) {
            let list = set.occurrences(!set.literal_at(candidate).key);
            let mut masks = TautologyMasks::new(&set, list);
            let mut query = masks.query(set.terms(), Parent::new(&set, candidate));

            for place in (0..list.places()).filter(|&place| query.next_place(place) != place) {
                let pair = Pair::new(&set, candidate, list.at(place));
                prop_assert!(checker.is_harmless(&pair, set.notion()));
            }
        }
    }
}

#[test]
fn narrowing_leaves_only_the_literals_that_share_a_name_with_the_pair() {
    let long: Vec<_> = (0..100).map(|at| format!("{}p(c{at})", ["", "~"][at % 2])).collect();
    let options = Options::default();
    let mut form = form(&[&long.join(" | "), "~p(X) | p(c7)"]);
    let set = testing::set(&mut form, &options);

    let [candidate, opposite] = pairs(&set)[0];
    let whole = Pair::new(&set, candidate, opposite);
    let mut narrowing = Narrowing::default();
    assert_eq!(
        narrowing.narrow(whole, [candidate.clause, opposite.clause]).candidate.clause.len(),
        2
    );
}

#[test]
fn masks_jump_over_a_whole_list_of_tautologies_to_the_one_refuter() {
    let mut clauses: Vec<_> = (0..1000).map(|at| format!("~p(Y,c{at}) | ~q(f(Y))")).collect();
    clauses.extend(["~p(Y,Z) | ~q(f(Z))".into(), "p(X,a) | q(f(X))".into()]);
    let options = Options::default();
    let mut form = form(&clauses);
    let set = testing::set(&mut form, &options);

    let candidate = candidates(&set)[0];
    let mut masks = TautologyMasks::new(&set, set.occurrences(!set.literal_at(candidate).key));
    let mut query = masks.query(set.terms(), Parent::new(&set, candidate));
    assert_eq!(query.next_place(0), 1000);
}

#[test]
fn the_index_tells_apart_whatever_unification_does() {
    let buried = |leaf: &str| format!("p(X,{}{leaf}{}", "f(".repeat(40), ")".repeat(41));
    let kinds = [
        ["p(a#,b#)", "~p(X,X)"],
        ["p(a#,b#,Z)", "~p(X,X,c#)"],
        ["p(X,X,a#)", "~p(b#,Y,Y)"],
        ["p(X,f(X),a#)", "~p(Y,Y,Z)"],
        ["p(X,X,Y,Y)", "~p(a#,Z,Z,b#)"],
        ["p(a#,b#)", "~p(X,Y) | X != Y"],
        ["p(X,a#)", "~p(b#,c#)"],
        [&buried("a#"), &format!("~{}", buried("b#"))],
    ];

    for kind in kinds {
        let numbered = |number: usize| kind.map(|clause| clause.replace('#', &number.to_string()));
        let options = Options::default();
        let mut form = form(&(0..50).flat_map(numbered).collect::<Vec<_>>());
        let set = testing::set(&mut form, &options);

        for candidate in candidates(&set) {
            let list = set.occurrences(!set.literal_at(candidate).key);
            let atoms = OccurringAtoms { set: &set, list };
            let mut index = AtomIndex::new(&atoms, 1000);
            let first = index.query(&atoms, set.atom_at(candidate)).next_place(&atoms, 0);
            assert_eq!(first, list.places(), "{kind:?}");
        }
    }
}

#[test]
fn masks_that_neighbours_do_not_share_still_give_just_the_refuters() {
    let signs = |bits: usize| (0..9).map(move |at| format!("{}q{at}", ["", "~"][bits >> at & 1]));
    let clause =
        |head: &str, bits| signs(bits).fold(head.to_owned(), |text, it| text + " | " + &it);
    let mut clauses: Vec<_> = (0..2048).map(|at| clause("~p", at * 211 % 512)).collect();
    clauses.push(clause("p", 1000 * 211 % 512));
    let options = Options::default();
    let mut form = form(&clauses);
    let set = testing::set(&mut form, &options);

    let candidate = candidates(&set)[0];
    let mut masks = TautologyMasks::new(&set, set.occurrences(!set.literal_at(candidate).key));
    let mut query = masks.query(set.terms(), Parent::new(&set, candidate));
    let mut place = 0;
    for expected in [488, 1000, 1512, 2024, 2048] {
        assert_eq!(query.next_place(place), expected);
        place = expected + 1;
    }
}
