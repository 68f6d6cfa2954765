//! Each closure against the textbook way to compute its relation.

use proptest::prelude::*;

use super::*;
use crate::eliminate::testing::{config, form, term};
use crate::logic::ClauseForm;

/// Pairs of terms from two clauses, and all terms of those clauses.
struct Case {
    form: ClauseForm,
    pairs: Vec<[Sided; 2]>,
    subterms: Vec<Sided>,
}

impl Case {
    /// The first `merged` of `pairs` are to be merged. The others only supply terms.
    fn new(pairs: &[[impl AsRef<str>; 2]], merged: usize) -> Self {
        let form = form(&[0, 1].map(|side| {
            let arguments: Vec<_> = pairs.iter().map(|pair| pair[side].as_ref()).collect();
            format!("p({})", arguments.join(","))
        }));

        let terms = &form.store.terms;
        let [left, right] = [(0, Side::Left), (1, Side::Right)]
            .map(|(at, side)| side.of(form.clauses.literals()[at].atom()));
        let mut subterms = Vec::new();
        for atom in [left, right] {
            terms.walk(atom.term(), &mut |term| {
                subterms.push(atom.side().of(term));
                true
            });
        }

        let pairs = left.arguments(terms).zip(right.arguments(terms)).take(merged);
        Self { pairs: pairs.map(<[Sided; 2]>::from).collect(), subterms, form }
    }

    fn terms(&self) -> &Terms {
        &self.form.store.terms
    }

    /// The class of each subterm, if the pairs can hold. It closes after each pair, and asks for a
    /// class in between, as Algorithm 1 does.
    fn classes(&self, mut closure: impl Closure) -> Option<Vec<Class>> {
        closure.reset(self.terms());
        for &[left, right] in &self.pairs {
            closure.merge(self.terms(), left, right);
            closure.close(self.terms()).then(|| closure.class(self.terms(), self.subterms[0]))?;
        }
        Some(self.subterms.iter().map(|&term| closure.class(self.terms(), term)).collect())
    }

    fn have_one_symbol(&self, left: Sided, right: Sided) -> bool {
        let symbol = |it: Sided| it.variable_slot().is_none().then(|| self.terms().head(it.term()));
        symbol(left).is_some() && symbol(left) == symbol(right)
    }

    /// Each subterm under Robinson's most general unifier, written out.
    fn instances(&self) -> Option<Vec<Vec<Sided>>> {
        let mut unifier = Vec::new();
        let mut pending = self.pairs.clone();
        while let Some(pair) = pending.pop() {
            let [left, right] = pair.map(|term| resolve(&unifier, term));
            let [left, right] =
                if right.variable_slot().is_some() { [right, left] } else { [left, right] };
            if left == right {
                continue;
            }
            if left.variable_slot().is_some() && !self.instance(&unifier, right).contains(&left) {
                unifier.push([left, right]);
            } else if self.have_one_symbol(left, right) {
                let arguments = left.arguments(self.terms()).zip(right.arguments(self.terms()));
                pending.extend(arguments.map(<[Sided; 2]>::from));
            } else {
                return None;
            }
        }
        Some(self.subterms.iter().map(|&term| self.instance(&unifier, term)).collect())
    }

    /// The variables and symbols of `term` under `unifier`, from left to right.
    fn instance(&self, unifier: &[[Sided; 2]], term: Sided) -> Vec<Sided> {
        let term = resolve(unifier, term);
        if term.term().is_leaf() {
            return vec![term];
        }
        let symbol = Side::Left.of(TermId::constant(self.terms().head(term.term())));
        let arguments = term.arguments(self.terms()).flat_map(|it| self.instance(unifier, it));
        std::iter::once(symbol).chain(arguments).collect()
    }

    /// A label for each subterm, from applying the rule of congruence until nothing changes.
    fn congruence_labels(&self) -> Vec<usize> {
        let index = |term| self.subterms.iter().position(|&other| other == term).unwrap();
        let mut labels: Vec<_> = self.subterms.iter().map(|&term| index(term)).collect();
        let all_pairs =
            || self.subterms.iter().flat_map(|&s| self.subterms.iter().map(move |&t| [s, t]));

        loop {
            let are_equal = |(s, t)| labels[index(s)] == labels[index(t)];
            let must_be_equal = |&[s, t]: &[Sided; 2]| {
                self.pairs.contains(&[s, t])
                    || self.have_one_symbol(s, t)
                        && s.arguments(self.terms()).zip(t.arguments(self.terms())).all(are_equal)
            };
            let Some(pair) = all_pairs().filter(must_be_equal).find(|&[s, t]| !are_equal((s, t)))
            else {
                return labels;
            };

            let [old, new] = pair.map(|term| labels[index(term)]);
            labels.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
    }
}

fn resolve(unifier: &[[Sided; 2]], term: Sided) -> Sided {
    let binding = unifier.iter().find(|[variable, _]| *variable == term);
    binding.map_or(term, |&[_, value]| resolve(unifier, value))
}

/// For each item, the first that equals it.
fn partition<T: PartialEq>(items: &[T]) -> Vec<usize> {
    items.iter().map(|item| items.iter().take_while(|other| *other != item).count()).collect()
}

proptest! {
    #![proptest_config(config(500))]

    #[test]
    fn unification_closure_relates_the_terms_that_a_most_general_unifier_makes_equal(
        pairs in prop::collection::vec([term(3), term(3)], 1..7),
        merged in 1..4usize,
    ) {
        let case = Case::new(&pairs, merged);
        let classes = case.classes(Unification::default());
        prop_assert_eq!(classes.as_deref().map(partition), case.instances().as_deref().map(partition));
    }

    #[test]
    fn congruence_closure_is_the_least_congruence_with_the_pairs(
        pairs in prop::collection::vec([term(2), term(2)], 1..7),
        merged in 1..4usize,
    ) {
        let case = Case::new(&pairs, merged);
        let classes = case.classes(Congruence::default()).unwrap();
        prop_assert_eq!(partition(&classes), partition(&case.congruence_labels()));
    }

    #[test]
    fn rewriting_relates_only_congruent_terms(
        pairs in prop::collection::vec([term(2), term(2)], 1..7),
        merged in 1..4usize,
    ) {
        let case = Case::new(&pairs, merged);
        let labels = case.congruence_labels();
        let firsts = partition(&case.classes(Rewriting::default()).unwrap());
        prop_assert!(firsts.iter().enumerate().all(|(at, &first)| labels[at] == labels[first]));
    }
}

#[test]
fn a_cycle_through_both_clauses_fails_the_occurs_check_but_is_a_congruence() {
    let case = Case::new(&[["X", "f(Y)"], ["f(X)", "Y"]], 2);
    assert_eq!(case.classes(Unification::default()), None);
    assert!(case.classes(Congruence::default()).is_some());
}

#[test]
fn a_table_forgets_all_when_cleared_and_nothing_when_it_grows() {
    let mut table = Multimap::default();
    (0..1000).for_each(|key| table.set(key, key + 1));
    assert!((0..1000).all(|key| table.get(key) == Some(key + 1)));

    table.clear();
    assert!((0..1000).all(|key| table.get(key).is_none()));
}
