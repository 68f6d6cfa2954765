//! Elements for distinct objects and untyped numbers, no two the same.
//!
//! cvc5 does not print which element an object is. So those that the model leaves out are placed by
//! backtracking, and a clause of the reduced problem is evaluated once its last object has a place.

use rustc_hash::FxHashMap;

use super::clause::Clause;
use super::error::{ModelError, exhausted_at};
use super::run::Run;
use super::search::first_false;
use super::structure::{Structure, Value};
use crate::logic::{Budget, Kind, SortId, SymbolId};
use crate::tptp::brief;

/// The steps charged for each symbol of a clause that is laid out anew.
const LAYOUT_COST: usize = 32;

/// An object to place, and the clauses that wait for it last.
struct Open<'a> {
    object: SymbolId,
    clauses: Vec<&'a Clause<'a>>,
    cost: usize,
}

pub fn place(run: &Run, model: &mut Structure, budget: &mut Budget) -> Result<(), ModelError> {
    let signature = &run.store.signature;
    let name = |object| brief(signature.name(object));
    let mut holders = vec![None; model.size(SortId::INDIVIDUAL)];
    let mut open = Vec::new();
    for object in signature.symbols().filter(|&symbol| signature.kind(symbol) == Kind::Object) {
        let element = model.constant(object) as usize;
        if !model.given[object.index()] {
            open.push(Open { object, clauses: Vec::new(), cost: 1 });
        } else if let Some(other) = holders[element].replace(object) {
            let message = format!("it makes {} and {} equal", name(other), name(object));
            return Err(ModelError::DoesNotFit(message));
        }
    }
    let Some(first) = open.first().map(|open| open.object) else { return Ok(()) };
    attach_clauses(run, &mut open);
    let taken = holders.iter().map(Option::is_some).collect();
    if backtrack(run, &open, taken, model, budget)? {
        return Ok(());
    }
    Err(ModelError::DoesNotFit(format!(
        "it does not say which elements distinct objects such as {} are, and no choice makes their \
         clauses true{}",
        name(first),
        run.caveats(model)
    )))
}

fn attach_clauses<'a>(run: &'a Run, open: &mut [Open<'a>]) {
    let turns: FxHashMap<_, _> = open.iter().map(|open| open.object).zip(0_usize..).collect();
    for clause in &run.kept {
        let (mut last, mut symbols) = (None, 0);
        for literal in clause.literals.iter() {
            run.store.terms.each_symbol(literal.atom(), |symbol| {
                last = last.max(turns.get(&symbol));
                symbols += 1;
            });
        }
        if let Some(&turn) = last {
            open[turn].clauses.push(clause);
            open[turn].cost += symbols * LAYOUT_COST;
        }
    }
}

fn backtrack(
    run: &Run,
    open: &[Open],
    mut taken: Vec<bool>,
    model: &mut Structure,
    budget: &mut Budget,
) -> Result<bool, ModelError> {
    let (mut chosen, mut candidate) = (Vec::new(), 0);
    while let Some(Open { object, clauses, cost }) = open.get(chosen.len()) {
        let steps = if taken.get(candidate) == Some(&false) { *cost } else { 1 };
        let name = run.store.signature.name(*object);
        budget.spend(steps).map_err(exhausted_at("the distinct object", name))?;
        match taken.get(candidate) {
            Some(true) => candidate += 1,
            Some(false) => {
                let place = model.table(*object).start;
                model.entries[place] = candidate as Value;
                if first_false(&run.store, clauses.iter().copied(), model, budget)?.is_some() {
                    candidate += 1;
                } else {
                    taken[candidate] = true;
                    chosen.push(std::mem::take(&mut candidate));
                }
            }
            None => {
                let Some(last) = chosen.pop() else { return Ok(false) };
                taken[last] = false;
                candidate = last + 1;
            }
        }
    }
    Ok(true)
}
