//! From a program's clauses and formulas to a problem.
//!
//! They are printed as TPTP and read by the one reader. So a problem that is built has statements
//! like any other, and its sorts are checked by the same rules.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

use rustc_hash::FxHashMap;

use super::{Clause, Formula, FormulaKind, Literal, Problem, Sort, Term, names};
use crate::Error;
use crate::logic::{Class, Role, deeper};

/// Makes a [`Problem`] of formulas, with sorts or without.
///
/// A symbol that is not declared takes and gives [`Sort::individual`]. The order of the calls does
/// not matter, but for that of the formulas.
///
/// ```
/// use tptp_bce::{Formula, Literal, Problem, Role, Sort, Term};
///
/// let key = Sort::named("key");
/// let fits = |term| Formula::from(Literal::predicate("fits", [term]));
/// let problem = Problem::builder()
///     .function("brass", [], key.clone())
///     .predicate("fits", [key.clone()])
///     .formula("start", Role::Axiom, &fits(Term::constant("brass")))
///     .formula("goal", Role::Conjecture, &Formula::exists(0, key, fits(Term::variable(0))))
///     .build()?;
/// assert_eq!(problem.statements().last().unwrap().text(), "tff(goal,conjecture,?[X0: key]: fits(X0)).");
/// # Ok::<(), tptp_bce::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct ProblemBuilder {
    /// Each as TPTP spells it.
    sorts: BTreeSet<String>,
    /// Whether anything has a sort other than `$i`, or a declaration.
    is_typed: bool,
    declarations: String,
    /// Each from its opening bracket on.
    statements: Vec<String>,
    /// By name: the class and the arity of each symbol.
    symbols: FxHashMap<String, (Class, usize)>,
    first_fault: Option<Error>,
}

impl Problem {
    /// Starts a problem of formulas.
    pub fn builder() -> ProblemBuilder {
        ProblemBuilder::default()
    }

    /// The problem that asks whether `clauses` have a model. All its terms are of one sort.
    ///
    /// It fails if a name stands for two symbols, such as a function and a predicate, or if a clause
    /// has the role of a goal: give the clauses of the goal's negation instead.
    ///
    /// ```
    /// use tptp_bce::{Clause, Literal, Options, Problem, Role};
    ///
    /// let rains = Literal::predicate("rains", []);
    /// let problem = Problem::from_clauses([Clause::new("fact", Role::Axiom, [rains])])?;
    /// assert_eq!(problem.reduce(&Options::default())?.clauses().count(), 0);
    /// # Ok::<(), tptp_bce::Error>(())
    /// ```
    pub fn from_clauses(clauses: impl IntoIterator<Item = Clause>) -> Result<Self, Error> {
        let mut builder = Self::builder();
        for clause in clauses {
            builder.attempt("clause", clause.name(), |builder| {
                builder.note_clause(&clause)?;
                builder.add(clause.name(), clause.role(), &clause)
            });
        }
        builder.read("cnf")
    }
}

impl ProblemBuilder {
    /// Declares the function `name`, which is a constant if it has no `arguments`.
    pub fn function(
        &mut self,
        name: &str,
        arguments: impl IntoIterator<Item = Sort>,
        result: Sort,
    ) -> &mut Self {
        self.attempt("declaration", name, |builder| {
            builder.note_sort(&result)?;
            builder.declare(name, Class::Function, arguments, &result)
        })
    }

    /// Declares the predicate `name`.
    pub fn predicate(
        &mut self,
        name: &str,
        arguments: impl IntoIterator<Item = Sort>,
    ) -> &mut Self {
        self.attempt("declaration", name, |builder| {
            builder.declare(name, Class::Predicate, arguments, &"$o")
        })
    }

    /// Adds the closed `formula` as a statement.
    pub fn formula(&mut self, name: &str, role: Role, formula: &Formula) -> &mut Self {
        self.attempt("formula", name, |builder| {
            builder.note_formula(formula)?;
            builder.add(name, role, formula)
        })
    }

    /// The problem. It fails if a name stands for two symbols, a variable is free, a term has the
    /// wrong sort, or an interpreted symbol other than `=` is used.
    pub fn build(&self) -> Result<Problem, Error> {
        self.read(if self.is_typed { "tff" } else { "fof" })
    }

    fn read(&self, keyword: &str) -> Result<Problem, Error> {
        if let Some(fault) = &self.first_fault {
            return Err(fault.clone());
        }

        let sorts = self.sorts.iter().map(|sort| format!("tff({sort},type,{sort}: $tType).\n"));
        let mut text = String::from_iter(sorts) + &self.declarations;
        text.extend(self.statements.iter().flat_map(|statement| [keyword, statement]));
        Problem::of_built(&text)
    }

    /// Takes `step`, which is about the `what` called `name`, and keeps its fault if that is the first.
    fn attempt(
        &mut self,
        what: &str,
        name: &str,
        step: impl FnOnce(&mut Self) -> Result<(), String>,
    ) -> &mut Self {
        if let Err(cause) = step(self) {
            self.first_fault
                .get_or_insert_with(|| Error::new(format_args!("in the {what} {name:?}: {cause}")));
        }
        self
    }

    fn add(&mut self, name: &str, role: Role, body: &dyn Display) -> Result<(), String> {
        self.statements.push(format!("({},{role},{body}).\n", names::checked(name)?));
        Ok(())
    }

    fn declare(
        &mut self,
        name: &str,
        class: Class,
        arguments: impl IntoIterator<Item = Sort>,
        result: &dyn Display,
    ) -> Result<(), String> {
        let arguments = Vec::from_iter(arguments);
        arguments.iter().try_for_each(|sort| self.note_sort(sort))?;
        self.note_symbol(name, class, arguments.len())?;

        let domain = match &Vec::from_iter(arguments.iter().map(Sort::to_string))[..] {
            [] => String::new(),
            [only] => format!("{only} > "),
            all => format!("({}) > ", all.join(" * ")),
        };
        let name = names::quoted(name);
        _ = writeln!(self.declarations, "tff({name},type,{name}: {domain}{result}).");
        self.is_typed = true;
        Ok(())
    }

    fn note_clause(&mut self, clause: &Clause) -> Result<(), String> {
        if clause.role().is_goal() {
            return Err("a clause cannot be a goal; give the clauses of the goal's negation".into());
        }
        if let Some(sort) = clause.sorts.iter().find(|sort| *sort != "$i") {
            return Err(format!("a clause cannot have the sort {sort}; give a formula"));
        }
        clause.literals().iter().try_for_each(|literal| self.note_literal(literal))
    }

    fn note_formula(&mut self, formula: &Formula) -> Result<(), String> {
        deeper(|| match formula.kind() {
            FormulaKind::Literal(literal) => self.note_literal(literal),
            FormulaKind::Not(operand) => self.note_formula(operand),
            FormulaKind::And(operands) | FormulaKind::Or(operands) => {
                operands.iter().try_for_each(|operand| self.note_formula(operand))
            }
            FormulaKind::Iff(left, right) => {
                self.note_formula(left).and_then(|()| self.note_formula(right))
            }
            FormulaKind::Forall(_, sort, body) | FormulaKind::Exists(_, sort, body) => {
                self.note_sort(sort).and_then(|()| self.note_formula(body))
            }
        })
    }

    fn note_literal(&mut self, literal: &Literal) -> Result<(), String> {
        if literal.is_equation() {
            return literal
                .atom()
                .arguments()
                .iter()
                .try_for_each(|side| self.note_term(side, Class::Function));
        }
        self.note_term(literal.atom(), Class::Predicate)
    }

    fn note_term(&mut self, term: &Term, class: Class) -> Result<(), String> {
        let Some(name) = term.symbol() else { return Ok(()) };
        if term.is_interpreted() {
            return Err(format!("the interpreted symbol {name} can come only from TPTP text"));
        }
        self.note_symbol(name, class, term.arguments().len())?;
        deeper(|| {
            term.arguments()
                .iter()
                .try_for_each(|argument| self.note_term(argument, Class::Function))
        })
    }

    fn note_symbol(&mut self, name: &str, class: Class, arity: usize) -> Result<(), String> {
        match self.symbols.get(name) {
            Some(&(known, _)) if known != class => {
                Err(format!("{name:?} is both a predicate and a function"))
            }
            Some(&(_, before)) if before != arity => {
                Err(format!("{name:?} has {arity} arguments here, but {before} before"))
            }
            Some(_) => Ok(()),
            None => {
                names::checked(name).map(|_| _ = self.symbols.insert(name.into(), (class, arity)))
            }
        }
    }

    fn note_sort(&mut self, sort: &Sort) -> Result<(), String> {
        let term = sort.as_term();
        let name = term.symbol().filter(|&name| {
            term.arguments().is_empty() && !(term.is_interpreted() && name == "$tType")
        });
        let name = name.ok_or_else(|| format!("the type {sort} can come only from TPTP text"))?;
        if !term.is_interpreted() {
            self.sorts.insert(names::checked(name)?.into());
        }
        self.is_typed |= *sort != Sort::individual();
        Ok(())
    }
}
