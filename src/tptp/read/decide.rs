//! How an [`Expression`] becomes a term or a formula, once its use is known.

use super::expression::{Expression, Value};
use super::fault::{Failure, invalid};
use super::parser::Parser;
use crate::logic::{Class, Formula, TermId};

impl Parser {
    /// What `expression` is. A symbol that has no declaration is taken to be of class `guess`.
    #[inline(always)]
    pub fn decide(&mut self, expression: Expression, guess: Class) -> Result<Value, Failure> {
        match expression {
            Expression::Decided(value) => Ok(value),
            Expression::Application(application) => self.close(application, guess),
            Expression::Conditional(conditional) => self.decide_conditional(*conditional, guess),
        }
    }

    /// `expression`, which starts at `at`, where a term is needed.
    #[inline]
    pub fn term_of(&mut self, expression: Expression, at: &[u8]) -> Result<TermId, Failure> {
        let value = self.decide(expression, Class::Function)?;
        self.as_term(value, at)
    }

    /// `expression`, which starts at `at`, where a formula is needed.
    #[inline(always)]
    pub fn formula_of(&mut self, expression: Expression, at: &[u8]) -> Result<Formula, Failure> {
        let value = self.decide(expression, Class::Predicate)?;
        self.as_formula(value, at)
    }

    #[inline]
    pub fn as_term(&mut self, value: Value, at: &[u8]) -> Result<TermId, Failure> {
        match value {
            Value::Term(term) => Ok(term),
            _ => self.formula_as_term(value, at),
        }
    }

    #[inline]
    pub fn as_formula(&mut self, value: Value, at: &[u8]) -> Result<Formula, Failure> {
        match value {
            Value::Formula(formula) => Ok(formula),
            Value::Literal(literal) => Ok(self.input.formulas.literal(literal)),
            Value::Term(term) => self.term_as_formula(term, at),
        }
    }

    /// Checks that the statement may treat a formula as a term, or a term as a formula, at `at`.
    pub fn allow_boolean_terms(&self, at: &[u8]) -> Result<(), Failure> {
        if self.keyword.is_typed() {
            return Ok(());
        }
        Err(invalid(at, "only in `tff` can a formula be a term, or a term a formula"))
    }
}
