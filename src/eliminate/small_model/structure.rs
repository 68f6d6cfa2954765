//! A finite structure, and the instances of a clause that are false in it.
//!
//! Sorts play no part: each has the same elements.

use std::ops::Range;

use crate::logic::{
    Budget, Class, Exhausted, FiniteModel, Literal, Signature, Store, SymbolId, Table, Term,
    TermId, Terms, deeper,
};

/// An element, from 0, or a truth value as 0 or 1.
pub type Value = u8;

/// A table for each symbol that is in use.
pub struct Structure {
    pub size: Value,
    /// The entries of all tables. In each, the last argument varies fastest.
    pub entries: Vec<Value>,
    /// By symbol.
    layouts: Vec<Layout>,
    symbols: Vec<SymbolId>,
}

/// Where the table of one symbol is, and what its entries can be.
#[derive(Clone, Default)]
pub struct Layout {
    pub entries: Range<usize>,
    pub is_predicate: bool,
}

/// A clause whose literals are sorted by *depth*: how many of its variables, in their order, must
/// have values before the literal has one.
pub struct Layered {
    pub literals: Vec<Literal>,
    /// By depth: where its literals start. One more entry ends the last.
    bounds: Vec<usize>,
}

impl Layered {
    pub fn new(terms: &Terms, literals: &[Literal]) -> Self {
        let with_depth = |&literal: &Literal| {
            let mut depth = 0;
            terms.each_variable(literal.atom(), |it| depth = depth.max(terms.number(it) + 1));
            (depth, literal)
        };
        let mut sorted: Vec<_> = literals.iter().map(with_depth).collect();
        sorted.sort_by_key(|&(depth, _)| depth);

        let variables = sorted.last().map_or(0, |&(depth, _)| depth);
        let start = |depth| sorted.partition_point(|&(other, _)| other < depth);
        Self {
            bounds: (0..variables + 2).map(start).collect(),
            literals: sorted.iter().map(|&(_, literal)| literal).collect(),
        }
    }

    fn variable_count(&self) -> usize {
        self.bounds.len() - 2
    }

    fn layer(&self, depth: usize) -> &[Literal] {
        &self.literals[self.bounds[depth]..self.bounds[depth + 1]]
    }
}

impl Structure {
    /// The structure over `symbols`, which are sorted, in which every entry is 0.
    pub fn new(
        signature: &Signature,
        symbols: &[SymbolId],
        size: Value,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let mut layouts = vec![Layout::default(); symbols.last().map_or(0, |it| it.index() + 1)];
        let mut total = 0;
        for &symbol in symbols {
            let length = usize::from(size).saturating_pow(signature.arity(symbol) as u32);
            budget.spend(length)?;
            let is_predicate = signature.class(symbol) == Class::Predicate;
            layouts[symbol.index()] = Layout { entries: total..total + length, is_predicate };
            total += length;
        }
        Ok(Self { size, entries: vec![0; total], layouts, symbols: symbols.to_vec() })
    }

    pub fn layout(&self, symbol: SymbolId) -> &Layout {
        &self.layouts[symbol.index()]
    }

    /// The place of the entry of `symbol` for `arguments`.
    #[inline]
    pub fn place(&self, symbol: SymbolId, arguments: impl Iterator<Item = Value>) -> usize {
        let size = usize::from(self.size);
        self.layout(symbol).entries.start
            + arguments.fold(0, |row, it| row * size + usize::from(it))
    }

    /// The value of a term or an atom. `steps` counts the symbols that are looked at.
    fn value(&self, terms: &Terms, term: TermId, assignment: &[Value], steps: &mut usize) -> Value {
        *steps += 1;
        let (symbol, arguments) = match terms.get(term) {
            Term::Variable(variable) => return assignment[terms.number(variable)],
            Term::Apply(symbol, arguments) => (symbol, arguments),
        };

        let mut values = arguments.iter().map(|&argument| {
            if argument.is_leaf() {
                self.value(terms, argument, assignment, steps)
            } else {
                deeper(|| self.value(terms, argument, assignment, steps))
            }
        });
        if symbol == SymbolId::EQUALITY {
            (values.next() == values.next()).into()
        } else {
            self.entries[self.place(symbol, values)]
        }
    }

    /// The first assignments under which `clause` is false, up to `most` of them.
    pub fn false_instances(
        &self,
        terms: &Terms,
        clause: &Layered,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Value>>, Exhausted> {
        let mut found = Vec::new();
        let mut assignment = Vec::new();
        while found.len() < most {
            let mut steps = 1;
            let is_satisfied = clause.layer(assignment.len()).iter().any(|literal| {
                let value = self.value(terms, literal.atom(), &assignment, &mut steps);
                value == Value::from(literal.is_positive())
            });
            budget.spend(steps)?;

            if !is_satisfied && assignment.len() < clause.variable_count() {
                assignment.push(0);
                continue;
            }
            if !is_satisfied {
                found.push(assignment.clone());
            }

            while assignment.pop_if(|value| *value + 1 == self.size).is_some() {}
            let Some(last) = assignment.last_mut() else { break };
            *last += 1;
        }
        Ok(found)
    }

    /// The structure as the log has it.
    pub fn witness(&self, store: &Store) -> FiniteModel {
        let table = |&symbol: &SymbolId| Table {
            name: store.signature.name(symbol).into(),
            entries: self.entries[self.layout(symbol).entries.clone()].into(),
        };
        FiniteModel { size: self.size, tables: self.symbols.iter().map(table).collect() }
    }
}
