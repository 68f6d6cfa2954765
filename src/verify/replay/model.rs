//! Small models, from their tables.
//!
//! The first such step gives a structure, and every instance of every clause that is there must be
//! true in it. From then on the set is known to be satisfiable, and stays so whatever goes.

use rustc_hash::FxHashMap;

use super::{Checked, Fault, Replay};
use crate::logic::{
    Budget, Class, Exhausted, FiniteModel, Literal, Store, SymbolId, Term, TermId, deeper,
};
use crate::tptp::{brief, printable};

impl Replay {
    /// Checks that the clauses which are there have a model: `model`, or one of an earlier step.
    pub(super) fn check_model(&mut self, model: Option<&FiniteModel>) -> Checked {
        let Some(model) = model else {
            return if self.has_model { Ok(()) } else { Err("no step has given a model".into()) };
        };
        if let Some(cause) = self.against_models() {
            return Err(format!("a model may not be chosen, since {cause}").into());
        }

        let structure = Structure::new(&self.set.form.store, model)?;
        for clause in self.set.live() {
            let found = structure.false_instance(self.set.literals(clause), &mut self.budget)?;
            if let Some(values) = found {
                let clause = self.quote(clause);
                let cause =
                    format!("its model falsifies a clause, with its variables at {values:?}");
                return Err(format!("{cause}\n  false: {clause}").into());
            }
        }
        self.has_model = true;
        Ok(())
    }

    fn against_models(&self) -> Option<&'static str> {
        let store = &self.set.form.store;
        if self.set.options.forbids_plain_blocking() {
            Some("--blocking equality or --freeze was given")
        } else if store.signature.is_interpreted() {
            Some("the problem has interpreted symbols")
        } else if store.signature.has_objects() {
            Some("the problem has distinct objects")
        } else {
            store.terms.is_polymorphic().then_some("the problem is polymorphic")
        }
    }
}

/// A model whose tables have been found to fit their symbols.
struct Structure<'a> {
    store: &'a Store,
    size: u8,
    tables: FxHashMap<SymbolId, &'a [u8]>,
}

impl<'a> Structure<'a> {
    fn new(store: &'a Store, model: &'a FiniteModel) -> Checked<Self> {
        let signature = &store.signature;
        let mut tables = FxHashMap::default();
        for table in &model.tables {
            let name = brief(&table.name);
            let symbol = signature.find(&table.name, |it| signature.kind(it).is_free());
            let symbol =
                symbol.ok_or_else(|| format!("a model cannot have a table for `{name}`"))?;

            let length = usize::from(model.size).checked_pow(signature.arity(symbol) as u32);
            let values = if signature.class(symbol) == Class::Predicate { 2 } else { model.size };
            if length != Some(table.entries.len()) || table.entries.iter().any(|&it| it >= values) {
                return Err(format!("the table of `{name}` does not fit the model's size").into());
            }
            if tables.insert(symbol, &*table.entries).is_some() {
                return Err(format!("its model has two tables for `{name}`").into());
            }
        }
        Ok(Self { store, size: model.size, tables })
    }

    /// Values for the variables of a clause, by number, under which all its `literals` are false.
    fn false_instance(
        &self,
        literals: &[Literal],
        budget: &mut Budget,
    ) -> Checked<Option<Vec<u8>>> {
        let terms = &self.store.terms;
        let mut by_variables = vec![Vec::new()];
        for &literal in literals {
            let mut needed = 0;
            terms.each_variable(literal.atom(), |it| needed = needed.max(terms.number(it) + 1));
            by_variables.resize(by_variables.len().max(needed + 1), Vec::new());
            by_variables[needed].push(literal);
        }

        let mut values = Vec::new();
        let found = self.falsify(&by_variables, &mut values, budget)?;
        Ok(found.then_some(values))
    }

    /// Whether `values` can be extended so that all literals are false. Those of `by_variables[n]`
    /// need the first n variables, and so a true one spares all values of the others.
    fn falsify(
        &self,
        by_variables: &[Vec<Literal>],
        values: &mut Vec<u8>,
        budget: &mut Budget,
    ) -> Checked<bool> {
        spend(budget)?;
        for literal in &by_variables[values.len()] {
            if (self.value(literal.atom(), values, budget)? == 1) == literal.is_positive() {
                return Ok(false);
            }
        }
        if values.len() + 1 == by_variables.len() {
            return Ok(true);
        }

        for value in 0..self.size {
            values.push(value);
            if deeper(|| self.falsify(by_variables, values, budget))? {
                return Ok(true);
            }
            values.pop();
        }
        Ok(false)
    }

    /// The element that a term stands for, or for an atom 1 if it is true and 0 if not.
    fn value(&self, term: TermId, values: &[u8], budget: &mut Budget) -> Checked<u8> {
        spend(budget)?;
        let mut value = |term| deeper(|| self.value(term, values, budget));
        match self.store.terms.get(term) {
            Term::Variable(variable) => Ok(values[self.store.terms.number(variable)]),
            Term::Apply(SymbolId::EQUALITY, &[left, right]) => {
                Ok((value(left)? == value(right)?).into())
            }
            Term::Apply(symbol, arguments) => {
                let table = self.tables.get(&symbol).ok_or_else(|| {
                    let name = printable(self.store.signature.name(symbol));
                    format!("its model has no table for `{name}`")
                })?;
                let mut row = 0;
                for &argument in arguments {
                    row = row * usize::from(self.size) + usize::from(value(argument)?);
                }
                Ok(table[row])
            }
        }
    }
}

fn spend(budget: &mut Budget) -> Checked {
    budget.spend(1).map_err(|Exhausted| Fault::TooHard("evaluating the clauses in its model"))
}
