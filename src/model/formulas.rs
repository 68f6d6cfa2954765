//! The way of a model between the sentences of a problem and its clause form.

use super::clause::Clause;
use super::error::{ModelError, exhausted_at};
use super::evaluate::Evaluator;
use super::run::Run;
use super::search::first_false;
use super::structure::{Structure, Value};
use crate::clausify::{dropped_predicates, fresh_symbols};
use crate::logic::{
    Body, Budget, Conjectures, Exhausted, Format, Input, Kind, Meaning, Meanings, Options, Pass,
    SymbolId, TermId,
};
use crate::tptp::{Error, brief};

/// A prover that is given a formula whole says nothing of the Skolem functions and subformula names
/// in its clauses. This gives them tables under which those clauses hold if the formula does.
pub fn give_fresh_symbols(
    problem: &Input,
    options: &Options,
    run: &Run,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<(), ModelError> {
    let is_lacking = |symbol: SymbolId| {
        matches!(run.store.signature.kind(symbol), Kind::Skolem | Kind::Name)
            && !model.given[symbol.index()]
    };
    if options.format != Format::Formulas || !run.kept_symbols().into_iter().any(is_lacking) {
        return Ok(());
    }

    let meanings = fresh_symbols(problem.clone(), options).map_err(Error::new)?;
    for meaning in &meanings.in_order {
        let symbol = symbol_of(&meanings, meaning);
        if !std::mem::replace(&mut model.given[symbol.index()], true) {
            give(&meanings, meaning, model, budget)?;
        }
    }
    Ok(())
}

/// Undoes `ppe` and `ude`: each predicate that they dropped becomes a constant, or its definition.
pub fn give_dropped_predicates(
    problem: &Input,
    options: &Options,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<(), ModelError> {
    if !options.runs(Pass::Ppe) && !options.runs(Pass::Ude) {
        return Ok(());
    }
    let meanings = dropped_predicates(problem.clone(), options).map_err(Error::new)?;
    meanings.in_order.iter().try_for_each(|meaning| give(&meanings, meaning, model, budget))
}

fn symbol_of(meanings: &Meanings, meaning: &Meaning) -> SymbolId {
    match *meaning {
        Meaning::Constant(symbol, _) => symbol,
        Meaning::Defined { head, .. } | Meaning::Witness { head, .. } => {
            meanings.store.terms.head(head)
        }
    }
}

/// Fills the table that `meaning` is for.
fn give(
    meanings: &Meanings,
    meaning: &Meaning,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<(), ModelError> {
    let symbol = symbol_of(meanings, meaning);
    let table = model.table(symbol);
    let values = match *meaning {
        Meaning::Constant(_, truth) => Ok(vec![truth.into(); table.len()]),
        Meaning::Defined { head, body } => tabulate(meanings, head, model, budget, |evaluator| {
            Ok((evaluator.truth(body)? == Some(true)).into())
        }),
        Meaning::Witness { head, variable, body, ref outer } => {
            let size = model.size(meanings.store.terms.sort(variable)) as Value;
            tabulate(meanings, head, model, budget, |evaluator| {
                for &(variable, term) in outer {
                    let value = evaluator.value(term)?;
                    evaluator.assign(variable, value);
                }
                for element in 0..size {
                    evaluator.assign(variable, Some(element));
                    if evaluator.truth(body)? == Some(true) {
                        return Ok(element);
                    }
                }
                Ok(0)
            })
        }
    };

    let exhausted = exhausted_at("the definition of", meanings.store.signature.name(symbol));
    model.entries[table].copy_from_slice(&values.map_err(exhausted)?);
    Ok(())
}

/// What `entry` gives for each assignment to the arguments of `head`, in the order of a table.
fn tabulate(
    meanings: &Meanings,
    head: TermId,
    model: &Structure,
    budget: &mut Budget,
    entry: impl Fn(&mut Evaluator) -> Result<Value, Exhausted>,
) -> Result<Vec<Value>, Exhausted> {
    let Meanings { store, formulas, .. } = meanings;
    let mut evaluator = Evaluator::new(store, formulas, model, budget);
    let parameters = store.terms.arguments(head).iter().filter_map(|it| it.as_variable());

    let rows = model.rows(&store.signature, store.terms.head(head));
    rows.map(|(arguments, _)| {
        for (parameter, argument) in parameters.clone().zip(arguments) {
            evaluator.assign(parameter, Some(argument));
        }
        entry(&mut evaluator)
    })
    .collect()
}

/// Why `model` is no model of `problem` with its conjectures negated, if it is none.
pub fn fault_in(
    problem: &Input,
    reading: Conjectures,
    model: &Structure,
    budget: &mut Budget,
) -> Result<Option<String>, ModelError> {
    let Input { store, formulas, clauses, sentences, names, .. } = problem;
    let mut true_goal = None;
    let mut has_false_goal = false;

    for (sentence, name) in sentences.iter().zip(names.iter()) {
        let formula = match sentence.body {
            Body::Formula(formula) => formula,
            Body::Clause(clause) => {
                let clause = Clause::new(name, clauses.get(clause));
                match first_false(store, [&clause], model, budget)? {
                    None => continue,
                    fault => return Ok(fault),
                }
            }
        };

        let truth = Evaluator::new(store, formulas, model, budget).truth(formula);
        match (sentence.role.is_goal(), truth.map_err(exhausted_at("the formula", name))?) {
            (false, Some(true)) => {}
            (false, _) => return Ok(Some(format!("the formula `{}` is false", brief(name)))),
            (true, Some(false)) => has_false_goal = true,
            (true, _) => true_goal = Some(name),
        }
    }

    let is_refuted = has_false_goal && reading == Conjectures::All;
    let fault = |name| format!("the conjecture `{}` is true", brief(name));
    Ok(true_goal.filter(|_| !is_refuted).map(fault))
}
