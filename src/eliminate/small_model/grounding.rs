//! Instances of clauses as a SAT problem, whose models are structures.
//!
//! An entry of a table is an *unknown*, with one propositional literal for each value that it can
//! have. So is each term or atom of an instance whose arguments are not all elements. Such an
//! unknown is tied to the table: whatever values its arguments have, it has that of their entry.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::structure::{Layered, Structure, Value};
use crate::eliminate::clock::Clock;
use crate::eliminate::sat::{DefaultValue, Lit, SatAnswer, Solver};
use crate::logic::{Budget, Exhausted, SymbolId, Term, TermId, Terms, deeper};

/// What it costs to give the solver a clause, in steps.
const CLAUSE: usize = 16;
/// What it costs to look up the unknown of a term.
const TERM: usize = 4;

/// A term or an atom of an instance.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Ground {
    Known(Value),
    Unknown(Unknown),
}

/// A run of [`Grounding::literals`]. Exactly one of them is true, and its place is the value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Unknown {
    start: u32,
    values: Value,
}

type Arguments = SmallVec<[Ground; 3]>;

pub struct Grounding {
    solver: Solver,
    size: Value,
    literals: Vec<Lit>,
    /// By place in the structure: the unknown of that entry, if an instance needs it.
    entries: Vec<Option<Unknown>>,
    /// The places that have one.
    needed: Vec<usize>,
    applications: FxHashMap<(SymbolId, Arguments), Unknown>,
    /// How many constants have an unknown.
    constants: usize,
}

impl Grounding {
    pub fn new(structure: &Structure) -> Self {
        Self {
            solver: Solver::new(),
            size: structure.size,
            literals: Vec::new(),
            entries: vec![None; structure.entries.len()],
            needed: Vec::new(),
            applications: FxHashMap::default(),
            constants: 0,
        }
    }

    /// Demands that `clause` be true under `assignment`.
    pub fn add_instance(
        &mut self,
        terms: &Terms,
        structure: &Structure,
        clause: &Layered,
        assignment: &[Value],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let mut literals = Vec::new();
        for literal in &clause.literals {
            // The instance is false in some structure, so an atom that is known is of no help.
            if let Ground::Unknown(atom) =
                self.ground(terms, structure, literal.atom(), assignment, budget)?
            {
                literals.push(self.has(atom, literal.is_positive().into()));
            }
        }
        self.solver.add_clause(literals);
        budget.spend(CLAUSE)
    }

    /// Seeks values that satisfy the instances so far, and writes them into `structure`.
    pub fn solve(
        &mut self,
        structure: &mut Structure,
        budget: &mut Budget,
        clock: &Clock,
    ) -> Result<SatAnswer, Exhausted> {
        budget.spend(self.literals.len())?;
        let answer = self.solver.solve(budget, clock)?;
        if answer == SatAnswer::Satisfiable {
            for &place in &self.needed {
                let entry = self.entries[place].expect("a needed entry has an unknown");
                let value = (0..entry.values).find(|&it| self.solver.is_true(self.has(entry, it)));
                structure.entries[place] = value.expect("an unknown has a value");
            }
        }
        Ok(answer)
    }

    /// The literal which says that `unknown` has `value`.
    fn has(&self, unknown: Unknown, value: Value) -> Lit {
        self.literals[unknown.start as usize + usize::from(value)]
    }

    fn ground(
        &mut self,
        terms: &Terms,
        structure: &Structure,
        term: TermId,
        assignment: &[Value],
        budget: &mut Budget,
    ) -> Result<Ground, Exhausted> {
        let (symbol, arguments) = match terms.get(term) {
            Term::Variable(variable) => {
                return Ok(Ground::Known(assignment[terms.number(variable)]));
            }
            Term::Apply(symbol, arguments) => (symbol, arguments),
        };
        budget.spend(TERM)?;
        let arguments = arguments.iter().map(|&argument| {
            deeper(|| self.ground(terms, structure, argument, assignment, budget))
        });
        let arguments: Arguments = arguments.collect::<Result<_, _>>()?;

        if symbol == SymbolId::EQUALITY {
            return self.equation(arguments, budget);
        }
        let is_predicate = structure.layout(symbol).is_predicate;
        if self.size == 1 && !is_predicate {
            return Ok(Ground::Known(0));
        }
        let known: SmallVec<[_; 8]> = arguments.iter().map_while(|it| it.known()).collect();
        if known.len() == arguments.len() {
            return self.entry(structure, symbol, &known, budget).map(Ground::Unknown);
        }

        let key = (symbol, arguments);
        if let Some(&unknown) = self.applications.get(&key) {
            return Ok(Ground::Unknown(unknown));
        }
        let unknown = self.application(structure, symbol, &key.1, budget)?;
        self.applications.insert(key, unknown);
        Ok(Ground::Unknown(unknown))
    }

    /// A new unknown that is true or false.
    fn truth_value(&mut self, budget: &mut Budget) -> Result<Unknown, Exhausted> {
        budget.spend(CLAUSE)?;
        let variable = self.solver.variable(DefaultValue::Free);
        self.literals.extend([!variable, variable]);
        Ok(Unknown { start: self.literals.len() as u32 - 2, values: 2 })
    }

    /// A new unknown that is an element.
    fn element(&mut self, budget: &mut Budget) -> Result<Unknown, Exhausted> {
        if self.size == 2 {
            return self.truth_value(budget);
        }
        let size = usize::from(self.size);
        budget.spend(CLAUSE * size * (size + 1) / 2)?;

        let start = self.literals.len();
        self.literals.extend((0..size).map(|_| self.solver.variable(DefaultValue::Free)));
        let values = &self.literals[start..];
        self.solver.add_clause(values.iter().copied());
        for (count, &value) in values.iter().enumerate() {
            values[..count].iter().for_each(|&other| self.solver.add_clause([!value, !other]));
        }
        Ok(Unknown { start: start as u32, values: self.size })
    }

    /// A new unknown for a value of `symbol`.
    fn result(
        &mut self,
        structure: &Structure,
        symbol: SymbolId,
        budget: &mut Budget,
    ) -> Result<Unknown, Exhausted> {
        if structure.layout(symbol).is_predicate {
            self.truth_value(budget)
        } else {
            self.element(budget)
        }
    }

    /// The unknown of the entry of `symbol` for `arguments`.
    fn entry(
        &mut self,
        structure: &Structure,
        symbol: SymbolId,
        arguments: &[Value],
        budget: &mut Budget,
    ) -> Result<Unknown, Exhausted> {
        let place = structure.place(symbol, arguments.iter().copied());
        if let Some(unknown) = self.entries[place] {
            return Ok(unknown);
        }
        let unknown = self.result(structure, symbol, budget)?;
        self.entries[place] = Some(unknown);
        self.needed.push(place);

        // Elements can be renamed, so the first n constants may as well be among the first n.
        if arguments.is_empty() && !structure.layout(symbol).is_predicate {
            self.constants += 1;
            for value in (0..self.size).skip(self.constants) {
                self.solver.add_clause([!self.has(unknown, value)]);
            }
        }
        Ok(unknown)
    }

    /// A new unknown for `symbol` applied to `arguments`, tied to each entry that it may stand for.
    fn application(
        &mut self,
        structure: &Structure,
        symbol: SymbolId,
        arguments: &[Ground],
        budget: &mut Budget,
    ) -> Result<Unknown, Exhausted> {
        let result = self.result(structure, symbol, budget)?;
        let mut row: Vec<_> = arguments.iter().map(|it| it.known().unwrap_or(0)).collect();
        loop {
            budget.spend(CLAUSE * usize::from(result.values))?;
            let entry = self.entry(structure, symbol, &row, budget)?;
            let other_row: SmallVec<[_; 4]> = (arguments.iter().zip(&row))
                .filter_map(|(argument, &value)| Some(!self.has(argument.unknown()?, value)))
                .collect();
            for value in 0..result.values {
                let tie = [!self.has(entry, value), self.has(result, value)];
                self.solver.add_clause(other_row.iter().copied().chain(tie));
            }

            if !self.advance(&mut row, arguments) {
                return Ok(result);
            }
        }
    }

    /// Steps `row` to the next values that `arguments` can have, if there are any.
    fn advance(&self, row: &mut [Value], arguments: &[Ground]) -> bool {
        let mut open = row.iter_mut().zip(arguments).filter(|(_, it)| it.known().is_none());
        open.any(|(value, _)| {
            *value = (*value + 1) % self.size;
            *value > 0
        })
    }

    /// The truth value of the equation between two `sides`.
    fn equation(&mut self, sides: Arguments, budget: &mut Budget) -> Result<Ground, Exhausted> {
        let [left, right] = match [sides[0], sides[1]] {
            [left, right] if left == right => return Ok(Ground::Known(1)),
            [Ground::Known(_), Ground::Known(_)] => return Ok(Ground::Known(0)),
            [Ground::Known(value), Ground::Unknown(other)]
            | [Ground::Unknown(other), Ground::Known(value)] => {
                let is_equal = self.has(other, value);
                self.literals.extend([!is_equal, is_equal]);
                let start = self.literals.len() as u32 - 2;
                return Ok(Ground::Unknown(Unknown { start, values: 2 }));
            }
            [Ground::Unknown(left), Ground::Unknown(right)] => [left, right],
        };

        let key = (SymbolId::EQUALITY, sides);
        if let Some(&unknown) = self.applications.get(&key) {
            return Ok(Ground::Unknown(unknown));
        }
        let unknown = self.truth_value(budget)?;
        self.applications.insert(key, unknown);

        budget.spend(CLAUSE * 3 * usize::from(self.size))?;
        let is_equal = self.has(unknown, 1);
        for value in 0..self.size {
            let [left, right] = [left, right].map(|side| self.has(side, value));
            self.solver.add_clause([!left, !right, is_equal]);
            self.solver.add_clause([!is_equal, !left, right]);
            self.solver.add_clause([!is_equal, left, !right]);
        }
        Ok(Ground::Unknown(unknown))
    }
}

impl Ground {
    fn known(self) -> Option<Value> {
        match self {
            Self::Known(value) => Some(value),
            Self::Unknown(_) => None,
        }
    }

    fn unknown(self) -> Option<Unknown> {
        match self {
            Self::Known(_) => None,
            Self::Unknown(unknown) => Some(unknown),
        }
    }
}
