//! Keeping a mention of each distinct object.
//!
//! A prover knows only the objects that it sees, and their number bounds the size of a model from
//! below. Dropping a tautology may drop an object's last occurrence, so such an object
//! gets a clause that says it differs from another.

use crate::logic::{
    ClauseForm, Input, Kind, Literal, Options, Role, Signature, Source, SymbolId, TermId,
};

/// The distinct objects and untyped numbers of `input`.
pub(super) fn of_input(input: &Input) -> Vec<SymbolId> {
    let signature = &input.store.signature;
    signature.symbols().filter(|&symbol| signature.kind(symbol) == Kind::Object).collect()
}

/// Whether objects must stay mentioned, as they must wherever equality-blocking is used.
pub(super) fn must_stay(
    signature: &Signature,
    options: &Options,
    has_positive_equation: impl FnOnce() -> bool,
) -> bool {
    signature.has_objects()
        && (options.forbids_plain_blocking()
            || signature.is_interpreted()
            || has_positive_equation())
}

pub(super) fn keep_apart(form: &mut ClauseForm, objects: &[SymbolId], options: &Options) {
    let store = &mut form.store;
    let equates = |&literal: &Literal| {
        literal.is_positive() && store.predicate(literal) == SymbolId::EQUALITY
    };
    if objects.len() < 2
        || !must_stay(&store.signature, options, || form.clauses.literals().iter().any(equates))
    {
        return;
    }
    let mut seen = vec![false; store.signature.count()];
    for literal in form.clauses.literals() {
        store.terms.each_symbol(literal.atom(), |symbol| seen[symbol.index()] = true);
    }
    for &lost in objects {
        if !seen[lost.index()] {
            let other = objects[usize::from(lost == objects[0])];
            seen[other.index()] = true;
            let equation =
                store.terms.apply(SymbolId::EQUALITY, &[lost, other].map(TermId::constant));
            form.clauses.push(&[!Literal::positive(equation)]);
            form.roles.push(Role::Axiom);
            form.sources.push(Source::Objects);
        }
    }
}
