//! A goal that was not proved, and that has a predicate which no axiom has, is probably misspelt.

use super::task::Task;
use crate::logic::{Class, Kind, SymbolId};
use crate::tptp::{StatementId, Word, brief};

/// Edit distance is quadratic, and the start of a name is enough to go by.
const LONGEST: usize = 100;

/// Warns of the first such predicate of `goal`, and names the axioms' predicate that is most like it.
pub(super) fn warn(task: &Task, goal: StatementId) {
    let catalogue = task.problem.catalogue();
    let signature = &task.problem.input().store.signature;
    let is_predicate = |&it: &SymbolId| {
        signature.kind(it) == Kind::User && signature.class(it) == Class::Predicate
    };
    let is_known =
        |&it: &SymbolId| task.theory.first_premise_with(it).is_some_and(|it| task.may_use(it));

    let symbols = catalogue.words(goal).iter().filter_map(|word| word.as_symbol());
    let Some(stranger) = symbols.filter(is_predicate).find(|it| !is_known(it)) else { return };
    let name = |symbol| brief(&catalogue.spelling(Word::from(symbol), signature));
    let start = |symbol| String::from_iter(name(symbol).to_lowercase().chars().take(LONGEST));
    let wanted = start(stranger);
    let known = signature.symbols().filter(is_predicate).filter(is_known);
    let Some(nearest) = known.min_by_key(|&it| strsim::osa_distance(&wanted, &start(it))) else {
        return;
    };

    let arity = match name(nearest) == name(stranger) {
        true => format!(" of arity {}", signature.arity(nearest)),
        false => String::new(),
    };
    log::warn!(
        "no axiom has the predicate `{}` of the goal `{}`; the nearest is `{}`{arity}",
        name(stranger),
        brief(catalogue.name(goal)),
        name(nearest),
    );
}
