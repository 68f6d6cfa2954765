//! New symbols for what is too large to copy, and the axioms that define them.

use rustc_hash::FxHashSet;

use crate::logic::{Class, Formula, Literal, Node, SortId, SymbolId, TermId, VariableId, deeper};
use crate::tptp::read::expression::Value;
use crate::tptp::read::fault::{Failure, past_limit};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::translation::ConditionalTerm;

/// A term or a formula of at most this many symbols is copied to where it is needed.
const MAX_COPIED_SIZE: usize = 64;

/// Atoms multiply into clauses, so in a formula each counts as at least this many symbols.
const MIN_ATOM_SIZE: usize = 12;

/// A defined symbol takes all free variables of what it stands for, so the sum of these arities
/// can be quadratic in the input.
const MAX_DEFINED_ARGUMENTS: usize = 1 << 22;

/// The variables that were met in something, and those of them that it binds.
#[derive(Default)]
struct Mentions {
    met: FxHashSet<VariableId>,
    bound: FxHashSet<VariableId>,
}

impl Parser {
    /// `value` if it is small, and else a new symbol that stands for it.
    pub(super) fn copyable(&mut self, at: &[u8], value: Value) -> Result<Value, Failure> {
        if self.size(value) <= MAX_COPIED_SIZE {
            return Ok(value);
        }
        let head = self.define(at, &[], value)?;
        Ok(match value.class() {
            Class::Function => Value::Term(head),
            Class::Predicate => Value::Literal(Literal::positive(head)),
        })
    }

    /// How many symbols it takes to write `value`. A quantifier counts as too many, since no two
    /// quantifiers of a formula may bind one variable.
    pub(super) fn size(&self, value: Value) -> usize {
        match value {
            Value::Term(term) => self.size_of_term(term),
            Value::Literal(literal) => self.size_of_term(literal.atom()),
            Value::Formula(formula) => {
                let size = |&part: &Formula| deeper(|| self.size(Value::Formula(part)));
                match self.input.formulas.node(formula) {
                    Node::True => 1,
                    Node::Atom(atom) => self.size_of_term(atom).max(MIN_ATOM_SIZE),
                    Node::And(operands) => operands.iter().map(size).fold(1, usize::saturating_add),
                    Node::Iff(left, right) => size(&left).saturating_add(size(&right)),
                    Node::Forall(..) => usize::MAX,
                }
            }
        }
    }

    fn size_of_term(&self, term: TermId) -> usize {
        let mut size = 0usize;
        self.input.store.terms.walk(term, &mut |part| {
            let choice = part.as_variable().and_then(|variable| self.txf.choices.get(&variable));
            size = size.saturating_add(choice.map_or(1, |choice| choice.size));
            true
        });
        size
    }

    /// A new symbol, applied to `parameters` and to the other free variables of `value`. An axiom
    /// makes that term or atom equal to `value`.
    pub(super) fn define(
        &mut self,
        at: &[u8],
        parameters: &[VariableId],
        value: Value,
    ) -> Result<TermId, Failure> {
        let variables = self.free_variables(parameters, value);
        self.txf.defined_arguments += variables.len();
        if self.txf.defined_arguments > MAX_DEFINED_ARGUMENTS {
            let limit = format!("{MAX_DEFINED_ARGUMENTS} arguments of new symbols");
            return Err(past_limit(at, "translating TXF", limit));
        }

        let (stem, result) = match value {
            Value::Term(term) => ("sF", self.input.store.infer_sort(term)),
            _ => ("sQ", SortId::BOOLEAN),
        };
        self.txf.definitions += 1;
        let name = format!("{stem}{}", self.txf.definitions);
        let shape = self.input.store.terms.abstraction(&variables, result);
        let symbol = self.invent_symbol(name.as_bytes(), &shape.sorts, shape.result);
        let head = self.input.store.terms.apply(symbol, &shape.arguments);

        let definition = self.equate(at, head, value)?;
        let variables = shape.arguments.iter().filter_map(|argument| argument.as_variable());
        let axiom = self.quantify(variables.collect(), definition);
        self.invent_axiom("definition", self.keyword, axiom);
        Ok(head)
    }

    fn equate(&mut self, at: &[u8], head: TermId, value: Value) -> Result<Formula, Failure> {
        let Value::Term(term) = value else {
            let head = self.input.formulas.literal(Literal::positive(head));
            let body = self.as_formula(value, at)?;
            return Ok(self.input.formulas.iff(head, body));
        };

        let equation = self.input.store.terms.apply(SymbolId::EQUALITY, &[head, term]);
        if term.as_variable().is_some() {
            // Each branch of one choice has few cases, and another function would not help.
            return Ok(self.lift(equation));
        }
        let lifted = self.lift_choices(at, equation)?;
        self.as_formula(lifted, at)
    }

    /// `parameters` and the variables that are free in `value`, in the order of their numbers.
    fn free_variables(&self, parameters: &[VariableId], value: Value) -> Vec<VariableId> {
        let mut mentions = Mentions::default();
        mentions.met.extend(parameters);
        match value {
            Value::Term(term) => self.note_term(term, &mut mentions),
            Value::Literal(literal) => self.note_term(literal.atom(), &mut mentions),
            Value::Formula(formula) => self.note_formula(formula, &mut mentions),
        }

        // No two quantifiers bind one variable, so one that is bound somewhere is free nowhere.
        let mut free: Vec<_> = mentions.met.difference(&mentions.bound).copied().collect();
        free.sort_unstable_by_key(|&variable| self.input.store.terms.number(variable));
        free
    }

    fn note_term(&self, term: TermId, mentions: &mut Mentions) {
        self.input.store.terms.each_variable(term, |variable| {
            let choice = self.txf.choices.get(&variable);
            if mentions.met.insert(variable)
                && let Some(&ConditionalTerm { condition, then, otherwise, .. }) = choice
            {
                mentions.bound.insert(variable);
                self.note_formula(condition, mentions);
                deeper(|| self.note_term(then, mentions));
                deeper(|| self.note_term(otherwise, mentions));
            }
        });
    }

    fn note_formula(&self, formula: Formula, mentions: &mut Mentions) {
        deeper(|| match self.input.formulas.node(formula) {
            Node::True => {}
            Node::Atom(atom) => self.note_term(atom, mentions),
            Node::And(operands) => operands.iter().for_each(|&it| self.note_formula(it, mentions)),
            Node::Iff(left, right) => {
                self.note_formula(left, mentions);
                self.note_formula(right, mentions);
            }
            Node::Forall(variable, body) => {
                mentions.bound.insert(variable);
                // The variables of its sort occur even if it no longer does.
                self.note_term(variable.term(), mentions);
                self.note_formula(body, mentions);
            }
        });
    }
}
