//! Keeping a mention of each numeric sort.
//!
//! `![A:$tType,X:A,Y:A]: X = Y` is false, since `$int` is a type. But a prover knows only the sorts
//! that it sees. So where the last term of a numeric sort has gone, a valid clause takes its place.
//!
//! Only a positive equation that has a side `X:A`, for a type variable `A`, can bound the size of
//! such a sort. With none, any element of a model can be copied, as often as the sort needs
//! (Claessen, Lillieström and Smallbone, "Sort It Out with Monotonicity", 2011).

use crate::logic::{ClauseForm, ClauseId, Literal, SortId, Store, SymbolId, TermId};

/// The statements that must be printed beside `clauses`, which are what is left of `form`. Each says
/// that one sort is infinite.
pub fn sort_mentions(form: &ClauseForm, clauses: impl Iterator<Item = ClauseId> + Clone) -> String {
    let store = &form.store;
    let literals = clauses.flat_map(|clause| form.clauses.get(clause));
    if !store.terms.is_polymorphic() || !literals.clone().any(|&it| bounds_any_sort(store, it)) {
        return String::new();
    }

    let mut lost: Vec<_> = store.signature.numeric_sorts().collect();
    for literal in literals {
        store.terms.walk(literal.atom(), &mut |term| {
            lost.retain(|&sort| sort != store.sort_of(term));
            !lost.is_empty()
        });
    }

    let stem = form.free_stem("infinite");
    let statement = |(number, sort)| {
        let one = match sort {
            SortId::INTEGER => "1",
            SortId::RATIONAL => "1/1",
            _ => "1.0",
        };
        let sort = store.signature.sort_name(sort);
        format!("tff({stem}{number},axiom,![X0:{sort}]: $less(X0,$sum(X0,{one}))).\n")
    };
    (1..).zip(lost).map(statement).collect()
}

fn bounds_any_sort(store: &Store, literal: Literal) -> bool {
    let is_of_any_sort = |side: &TermId| {
        let sort = side.as_variable().and_then(|variable| store.terms.sort(variable).as_term());
        sort.is_some_and(|sort| sort.as_variable().is_some())
    };
    literal.is_positive()
        && store.predicate(literal) == SymbolId::EQUALITY
        && store.terms.arguments(literal.atom()).iter().any(is_of_any_sort)
}
