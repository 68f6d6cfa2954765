//! From the names and symbols that a prover saw, back to those of the input.

use rustc_hash::{FxHashMap, FxHashSet};

use super::part::{File, Reduced};
use super::task::Task;
use crate::logic::{Budget, ClauseForm, ClauseId, Kind, Literal, StatementId, Store, SymbolId};
use crate::provers::evidence;
use crate::tptp::{ItemId, Word, tokens};
use crate::{Format, Interpretation, Reduction};

/// The items that the refutation in `output` rests on. There are none if it has no whole proof or
/// core, or cites a name that the prover was not `given`.
pub(super) fn used(reduced: &Reduced, given: &File, output: &[u8]) -> Option<Vec<ItemId>> {
    let Reduction { form, outcome, .. } = &*given.reduction;
    let left = outcome.remaining(form).into_iter();
    let clause_names: FxHashMap<_, _> = left.map(|clause| (form.name(clause), clause)).collect();

    let mut items = Vec::new();
    let mut clauses = Vec::new();
    let mut others = FxHashSet::default();
    for name in evidence::cited_names(output)? {
        let name = bare(name);
        let item = ItemId::of_plain_name(name).filter(|_| given.format() == Format::Formulas);
        match clause_names.get(name) {
            Some(&clause) if item.is_none() => clauses.push(clause),
            _ => {
                items.extend(item);
                others.insert(name);
            }
        }
    }

    // A name that is no item's and no clause's may be that of a declaration or of a valid formula.
    for (token, _) in tokens(&given.text) {
        if others.is_empty() {
            break;
        }
        others.remove(token);
    }

    items.extend(behind(reduced, &given.reduction, clauses));
    items.sort_unstable();
    items.extend(needed_in_sight(reduced, form, &items));
    items.sort_unstable();
    items.dedup();
    others.is_empty().then_some(items)
}

/// The items that keep in sight what a refutation from the sorted `used` may count on without citing
/// it: the distinct objects and, under type variables, the numeric sorts. They matter only beside a
/// positive equation on a variable, as nothing else can bound the size of a sort.
fn needed_in_sight(reduced: &Reduced, form: &ClauseForm, used: &[ItemId]) -> Vec<ItemId> {
    let catalogue = reduced.problem.catalogue();
    let Store { signature, terms, .. } = &form.store;
    let is_used = |item: ItemId| used.binary_search(&catalogue.origin(item)).is_ok();
    let is_bound = |&literal: &Literal| {
        literal.is_positive()
            && form.store.predicate(literal) == SymbolId::EQUALITY
            && terms.arguments(literal.atom()).iter().any(|side| side.as_variable().is_some())
    };
    let is_used_bound = |clause: ClauseId| {
        let statement = form.statements_of(clause).first();
        form.clauses.get(clause).iter().any(is_bound)
            && statement.is_some_and(|&statement| is_used(catalogue.item_of(statement)))
    };
    if !(signature.has_objects() || terms.is_polymorphic())
        || !form.clauses.ids().any(is_used_bound)
    {
        return Vec::new();
    }

    let in_sight = |word: &Word| match word.as_symbol().map(|it| (it, signature.kind(it)))? {
        (_, Kind::Object) => Some(word.index()),
        (symbol, Kind::Interpreted) if terms.is_polymorphic() => {
            let mut sorts = signature.arguments(symbol).chain([signature.result(symbol)]);
            sorts.find(|sort| sort.is_numeric()).map(|sort| Word::from(sort).index())
        }
        _ => None,
    };
    let formulas = catalogue.ids().filter(|&item| catalogue.role(item).is_some());
    let (cited, others): (Vec<_>, Vec<_>) = formulas.partition(|&item| is_used(item));

    let mut seen = FxHashSet::default();
    let shows_more = |&item: &ItemId| {
        let before = seen.len();
        seen.extend(catalogue.words(item).iter().filter_map(in_sight));
        seen.len() > before
    };
    cited.into_iter().chain(others).filter(shows_more).map(|item| catalogue.origin(item)).collect()
}

/// A plain name without the quotes that Vampire gives it, and the `!` that a script may.
fn bare(name: &[u8]) -> &[u8] {
    match name {
        [b'\'', inner @ .., b'\''] | [b'|', inner @ .., b'|'] | [inner @ .., b'!'] => bare(inner),
        _ => name,
    }
}

/// The model of the part that `output` gives, or the passes alone if it is empty. The error is for
/// people.
pub(super) fn model(
    task: &Task,
    reduced: &Reduced,
    reduction: &Reduction,
    output: &[u8],
) -> Result<Interpretation, String> {
    /// A slow machine takes about this many steps of evaluation in a second.
    const STEPS: f64 = 1e8;
    /// It is worth ending this much late, in seconds, to have the model.
    const OVERTIME: f64 = 0.05;

    let steps = (task.time_left().as_secs_f64() + OVERTIME).min(20.0) * STEPS;
    let model = reduction.model_within(&reduced.problem, output, Budget::new(steps as usize));
    model.map_err(|error| error.to_string().lines().next().unwrap_or_default().to_owned())
}

/// The items from which the passes have derived the empty clause.
pub(super) fn behind_empty_clause(reduced: &Reduced) -> Vec<ItemId> {
    let Reduction { form, outcome, .. } = &*reduced.reduction;
    let mut left = outcome.remaining(form).into_iter();
    let empty = left.find(|&clause| form.clauses.get(clause).is_empty());
    behind(reduced, &reduced.reduction, Vec::from_iter(empty))
}

fn behind(reduced: &Reduced, reduction: &Reduction, clauses: Vec<ClauseId>) -> Vec<ItemId> {
    let catalogue = reduced.problem.catalogue();
    // What the reader has invented only defines its own symbols, and is invented again as needed.
    let written = |statement: StatementId| {
        let item = catalogue.item_of(statement);
        (catalogue.statement(item) == Some(statement)).then(|| catalogue.origin(item))
    };
    reduction.form.statements_behind(clauses).into_iter().filter_map(written).collect()
}

/// The definite answers in `output`, as terms of the input.
pub(super) fn answers(reduced: &Reduced, output: &[u8]) -> Vec<Vec<String>> {
    let tuple = |terms: Vec<Vec<&[u8]>>| terms.iter().map(|term| own_term(reduced, term)).collect();
    let mut answers: Vec<_> = evidence::answers(output).into_iter().map(tuple).collect();
    answers.dedup();
    answers
}

/// The term of these `tokens`, with `_` for each subterm whose symbol is not the input's.
fn own_term(reduced: &Reduced, tokens: &[&[u8]]) -> String {
    let signature = &reduced.problem.input().store.signature;
    let mut term = Vec::new();
    let mut tokens = tokens.iter().copied().peekable();

    while let Some(token) = tokens.next() {
        if !matches!(token, [b'a'..=b'z' | b'\'', ..]) {
            term.extend(token);
        } else if let Some(symbol) = signature.find(token, |_| true) {
            term.extend(reduced.problem.catalogue().spelling(Word::from(symbol), signature));
        } else {
            term.push(b'_');
            let mut depth = 0;
            while let Some(skipped) = tokens.next_if(|&next| depth > 0 || next == b"(") {
                depth += i32::from(skipped == b"(") - i32::from(skipped == b")");
            }
        }
    }
    String::from_utf8_lossy(&term).into_owned()
}
