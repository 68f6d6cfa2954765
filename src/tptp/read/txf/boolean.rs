//! Formulas as terms, and terms as formulas.
//!
//! A Boolean variable or argument has a new sort with just the two values `sTrue` and `sFalse`. As
//! a formula, the term `t` is `t = sTrue`. As a term, the formula `F` is `$ite(F,sTrue,sFalse)`.

use crate::logic::{Formula, Keyword, Literal, Spelling, SymbolId, TermId};
use crate::tptp::read::expression::Value;
use crate::tptp::read::fault::{Failure, invalid};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::translation::Booleans;

impl Parser {
    /// The Boolean sort, which the statement being read is about to use.
    pub fn booleans(&mut self) -> Booleans {
        self.spelling = Spelling::Lenient;
        self.txf.booleans.unwrap_or_else(|| self.invent_booleans())
    }

    fn invent_booleans(&mut self) -> Booleans {
        let sort = self.invent_boolean_sort();
        let truth = TermId::constant(self.invent_symbol(b"sTrue", &[], sort));
        let falsity = TermId::constant(self.invent_symbol(b"sFalse", &[], sort));
        self.input.store.truth = Some(self.input.store.terms.head(truth));

        let any = self.input.store.terms.variable(0, sort);
        let cases = [truth, falsity].map(|value| self.plain_equation(any.term(), value));
        let is_either = self.input.formulas.or(cases);
        let at_most_two = self.input.formulas.forall(any, is_either);
        let at_least_two = !self.plain_equation(truth, falsity);
        let axiom = self.input.formulas.and([at_least_two, at_most_two]);
        self.invent_axiom("two_truth_values", Keyword::Tff, axiom);

        *self.txf.booleans.insert(Booleans { sort, truth, falsity })
    }

    fn plain_equation(&mut self, left: TermId, right: TermId) -> Formula {
        let equation = self.input.store.terms.apply(SymbolId::EQUALITY, &[left, right]);
        self.input.formulas.literal(Literal::positive(equation))
    }

    /// The formula `value`, which starts at `at`, as a term.
    #[cold]
    pub fn formula_as_term(&mut self, value: Value, at: &[u8]) -> Result<TermId, Failure> {
        let formula = self.as_formula(value, at)?;
        // E writes `$true` and `$false` as arguments in `cnf`.
        if !(self.is_named_by_e && formula.unsigned() == Formula::TRUE) {
            self.allow_boolean_terms(at)?;
        }
        let Booleans { truth, falsity, .. } = self.booleans();

        let condition = self.condition(at, formula)?;
        self.choose(at, condition, truth, falsity)
    }

    /// `term`, which starts at `at`, as a formula.
    #[cold]
    pub fn term_as_formula(&mut self, term: TermId, at: &[u8]) -> Result<Formula, Failure> {
        let sort = self.input.store.infer_sort(term);
        if self.txf.booleans.is_none_or(|booleans| booleans.sort != sort) {
            let found = self.describe(term);
            return Err(invalid(at, format_args!("expected a formula, found {found}")));
        }
        self.allow_boolean_terms(at)?;

        let truth = self.booleans().truth;
        let equation = self.equation(at, term, truth)?;
        self.as_formula(equation, at)
    }

    /// `left = right`, where one of them is a formula. The sign is at `at`.
    #[cold]
    pub fn equivalence(&mut self, at: &[u8], left: Value, right: Value) -> Result<Value, Failure> {
        self.allow_boolean_terms(at)?;
        self.spelling = Spelling::Lenient;

        let left = self.as_formula(left, at)?;
        let right = self.as_formula(right, at)?;
        Ok(Value::Formula(self.input.formulas.iff(left, right)))
    }
}
