//! `$ite`.
//!
//! On formulas, `$ite(C,F,G)` is `(C => F) & (~C => G)`. On terms it is a *choice*, for which a new
//! variable stands until the atom around it closes. The choice is then lifted out of that atom:
//! `p($ite(C,s,t))` is `$ite(C,p(s),p(t))`. Where that would make too many cases, each choice
//! becomes a defined function instead.

use nom::Parser as _;
use nom::sequence::delimited;
use smallvec::SmallVec;

use crate::logic::{Class, Formula, Literal, Node, TermId, VariableId, deeper};
use crate::tptp::read::expression::{Conditional, Expression, Value};
use crate::tptp::read::fault::{Failure, Parsed};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::token::expect;
use crate::tptp::read::translation::ConditionalTerm;

/// Into how many copies lifting may turn an atom.
const MAX_CASES: usize = 8;

impl Parser {
    /// `<txf_conditional> :== $ite(<tff_logic_formula>,<tff_term>,<tff_term>)`, from after its word
    /// at `at`. The older spellings give the `class` of the branches.
    pub(super) fn txf_conditional<'a>(
        &mut self,
        at: &'a [u8],
        input: &'a [u8],
        class: Option<Class>,
    ) -> Parsed<'a, Expression<'a>> {
        let comma = || expect(",", "`,`, as `$ite` takes a condition and two branches");
        let formula = |input| self.logic_formula(input);
        let (rest, condition) = delimited(expect("(", "`(`"), formula, comma()).parse(input)?;
        let condition = self.condition(at, condition)?;

        let (rest, then) = self.logic_expression(rest)?;
        let branch = |input| self.logic_expression(input);
        let (rest, otherwise) = delimited(comma(), branch, expect(")", "`)`")).parse(rest)?;

        let conditional = Conditional { at, condition, then, otherwise };
        match class {
            None => Ok((rest, Expression::Conditional(conditional.into()))),
            Some(class) => {
                Ok((rest, Expression::Decided(self.decide_conditional(conditional, class)?)))
            }
        }
    }

    /// `formula` in a form that may be copied, as every condition is.
    pub(super) fn condition(&mut self, at: &[u8], formula: Formula) -> Result<Formula, Failure> {
        if matches!(self.input.formulas.node(formula), Node::Atom(_)) {
            return Ok(formula);
        }
        let value = self.copyable(at, Value::Formula(formula))?;
        self.as_formula(value, at)
    }

    /// What `conditional` is. Branches that have no declaration are taken to be of class `guess`.
    #[inline(never)]
    pub fn decide_conditional(
        &mut self,
        mut conditional: Conditional,
        guess: Class,
    ) -> Result<Value, Failure> {
        let Conditional { at, condition, .. } = conditional;
        let [then, otherwise] = conditional.take_branches();
        let guess = match then {
            Expression::Decided(Value::Literal(_) | Value::Formula(_)) => Class::Predicate,
            _ => guess,
        };

        // The arguments of the second branch are on top of the stack.
        let otherwise = deeper(|| self.decide(otherwise, guess))?;
        let then = deeper(|| self.decide(then, otherwise.class()))?;
        if let (Value::Term(then), Value::Term(otherwise)) = (then, otherwise) {
            return self.choose(at, condition, then, otherwise).map(Value::Term);
        }

        let then = self.as_formula(then, at)?;
        let otherwise = self.as_formula(otherwise, at)?;
        Ok(Value::Formula(self.if_then_else(condition, then, otherwise)))
    }

    fn if_then_else(&mut self, condition: Formula, then: Formula, otherwise: Formula) -> Formula {
        let formulas = &mut self.input.formulas;
        let if_so = formulas.or([!condition, then]);
        let if_not = formulas.or([condition, otherwise]);
        formulas.and([if_so, if_not])
    }

    /// A term that stands for `$ite(condition,then,otherwise)`.
    pub(super) fn choose(
        &mut self,
        at: &[u8],
        condition: Formula,
        then: TermId,
        otherwise: TermId,
    ) -> Result<TermId, Failure> {
        let sort = self.check_alike(at, "the branches of `$ite`", then, otherwise)?;
        match condition {
            Formula::TRUE => return Ok(then),
            Formula::FALSE => return Ok(otherwise),
            _ => {}
        }

        let then = self.with_few_cases(at, then)?;
        let otherwise = self.with_few_cases(at, otherwise)?;
        let cases = self.cases(then) + self.cases(otherwise);
        let parts = [Value::Formula(condition), Value::Term(then), Value::Term(otherwise)];
        let size = parts.into_iter().map(|part| self.size(part)).fold(1, usize::saturating_add);

        let variable = self.variables.fresh(sort, &mut self.input.store.terms);
        let choice = ConditionalTerm { condition, then, otherwise, cases, size, function: None };
        self.txf.choices.insert(variable, choice);
        Ok(variable.term())
    }

    /// The choices in `term` that are in no other choice, each once.
    fn outermost_choices(&self, term: TermId) -> SmallVec<[VariableId; 4]> {
        let mut choices = SmallVec::new();
        self.input.store.terms.each_variable(term, |variable| {
            choices.extend(self.txf.is_choice(variable).then_some(variable));
        });
        choices.sort_unstable_by_key(|&variable| self.input.store.terms.number(variable));
        choices.dedup();
        choices
    }

    /// How many terms `term` can turn out to be, at most.
    fn cases(&self, term: TermId) -> usize {
        let choices = self.outermost_choices(term).into_iter();
        choices.map(|variable| self.txf.choices[&variable].cases).fold(1, usize::saturating_mul)
    }

    /// `term`, with functions for its choices if they make too many cases.
    fn with_few_cases(&mut self, at: &[u8], term: TermId) -> Result<TermId, Failure> {
        if self.cases(term) <= MAX_CASES {
            return Ok(term);
        }
        for variable in self.outermost_choices(term) {
            let choice = self.txf.choices[&variable];
            if choice.function.is_none() {
                let function = Some(self.define(at, &[], Value::Term(variable.term()))?);
                self.txf.choices.insert(variable, ConditionalTerm { function, ..choice });
            }
        }

        let choices = &self.txf.choices;
        Ok(self.input.store.terms.substitute(term, &mut |_, variable| {
            choices.get(&variable).and_then(|choice| choice.function).unwrap_or(variable.term())
        }))
    }

    /// The formula that asserts `atom`, with no choice left in it.
    #[inline(never)]
    pub fn lift_choices(&mut self, at: &[u8], atom: TermId) -> Result<Value, Failure> {
        let atom = self.with_few_cases(at, atom)?;
        Ok(Value::Formula(self.lift(atom)))
    }

    /// The same for an atom that has few cases, which bounds the recursion.
    pub(super) fn lift(&mut self, atom: TermId) -> Formula {
        let Some(&variable) = self.outermost_choices(atom).last() else {
            return self.input.formulas.literal(Literal::positive(atom));
        };
        let ConditionalTerm { condition, then, otherwise, .. } = self.txf.choices[&variable];

        let [then, otherwise] = [then, otherwise].map(|branch| {
            let image = |other: VariableId| if other == variable { branch } else { other.term() };
            let case = self.input.store.terms.substitute(atom, &mut |_, other| image(other));
            deeper(|| self.lift(case))
        });
        self.if_then_else(condition, then, otherwise)
    }
}
