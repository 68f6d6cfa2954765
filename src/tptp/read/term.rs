//! Terms and atomic formulas. A rule here stands for both its `fof_` and its `tff_` form.

use super::annotation::balanced;
use super::expression::{Application, Expression, Value};
use super::fault::{Failure, NON_CLASSICAL, Parsed, TUPLE, expected, invalid, unsupported};
use super::parser::Parser;
use super::token::{self, after, blank, expect};
use super::variables::Free;
use crate::logic::{Class, Keyword, SortId, Spelling, TermId, VariableId};
use crate::tptp::brief;

impl Parser {
    /// `<atomic_formula> | <defined_infix> | <infix_unary>`, or a term in its place. If there is
    /// none, `what` was expected.
    #[inline(always)]
    pub fn atomic_formula<'a>(
        &mut self,
        input: &'a [u8],
        what: &'static str,
    ) -> Parsed<'a, Expression<'a>> {
        let (rest, left) = self.unitary_term(input, what)?;
        self.infix(left, input, rest)
    }

    /// `left`, which was read from `start` on, or the equation that it opens.
    #[inline(always)]
    pub fn infix<'a>(
        &mut self,
        left: Expression<'a>,
        start: &'a [u8],
        input: &'a [u8],
    ) -> Parsed<'a, Expression<'a>> {
        let right = match input {
            [b'=', b'>', ..] => return Ok((input, left)),
            [b'=', right @ ..] | [b'!', b'=', right @ ..] => blank(right),
            _ => return Ok((input, left)),
        };
        let (rest, equation) = self.defined_infix(left, [start, input, right])?;
        Ok((rest, Expression::Decided(equation)))
    }

    /// `<defined_infix> ::= <unitary_term> = <unitary_term>`, or the same with `!=`. The inputs
    /// start at `left`, at the sign, and after it.
    fn defined_infix<'a>(
        &mut self,
        left: Expression<'a>,
        [start, at, input]: [&'a [u8]; 3],
    ) -> Parsed<'a, Value> {
        if at.starts_with(b"==") {
            return Err(unsupported(at, "a definition with `==`"));
        }
        if start.starts_with(b"(") || input.starts_with(b"(") {
            self.spelling = Spelling::Lenient;
        }

        let left = self.decide(left, Class::Function)?;
        let (rest, right) = match input.first() {
            Some(b'~' | b'!' | b'?') if self.keyword == Keyword::Tff => {
                let (rest, formula) = self.unit_formula(input)?;
                (rest, formula.into())
            }
            _ => self.unitary_term(input, "a term")?,
        };
        let right = self.decide(right, left.class())?;
        let equation = match (left, right) {
            (Value::Term(left), Value::Term(right)) => self.equation(at, left, right)?,
            _ => self.equivalence(at, left, right)?,
        };
        Ok((rest, if at[0] == b'=' { equation } else { self.negation(equation, at)? }))
    }

    /// `~value`, where `value` starts at `at`.
    #[inline]
    pub fn negation(&mut self, value: Value, at: &[u8]) -> Result<Value, Failure> {
        match value {
            Value::Literal(literal) => Ok(Value::Literal(!literal)),
            _ => Ok(Value::Formula(!self.as_formula(value, at)?)),
        }
    }

    /// `<unitary_term> ::= <atomic_formula> | <defined_term> | <variable> | (<logic_formula>)`
    #[inline(always)]
    fn unitary_term<'a>(
        &mut self,
        input: &'a [u8],
        what: &'static str,
    ) -> Parsed<'a, Expression<'a>> {
        let (rest, term) = match input.first() {
            Some(b'a'..=b'z' | b'\'' | b'`' | b'$') => return self.function_term(input),
            Some(b'(') => return self.nested(input, |this| this.bracketed(input)),
            Some(b'A'..=b'Z') => match self.term_variable(input)? {
                ([b'(', ..], _) => return Err(applied_variable(input)),
                variable => variable,
            },
            Some(b'"' | b'0'..=b'9' | b'+' | b'-') => self.defined_term(input)?,
            _ => return Err(self.no_term(input, what)),
        };
        Ok((rest, Expression::Decided(Value::Term(term))))
    }

    /// `(<logic_formula>)`, or a term in brackets.
    fn bracketed<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Expression<'a>> {
        if input.starts_with(b"(.)") {
            return Err(unsupported(input, NON_CLASSICAL));
        }
        let (rest, inner) = self.logic_expression(blank(&input[1..]))?;
        let (rest, ()) = expect(")", "a connective or `)`")(rest)?;
        Ok((rest, inner))
    }

    /// `<variable>`
    #[inline(always)]
    pub fn variable<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, VariableId> {
        let (rest, name) = token::short_word(input);
        let free = if self.keyword == Keyword::Cnf { Free::Universal } else { Free::Forbidden };
        match self.variables.occurrence(name, free, &mut self.input.store.terms) {
            Some(variable) => Ok((rest, variable)),
            None if rest.starts_with(b"(") => Err(applied_variable(input)),
            None => Err(free_variable(input, name)),
        }
    }

    /// A `<variable>` that stands for no type.
    #[inline(always)]
    fn term_variable<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, TermId> {
        let (rest, variable) = self.variable(input)?;
        if self.is_polymorphic() && self.input.store.terms.sort(variable) == SortId::TYPE {
            return Err(invalid(input, "expected a term, found a type variable"));
        }
        Ok((rest, variable.term()))
    }

    /// `<plain_term> | <defined_plain_term> | <system_term>`, each a functor with `(<arguments>)`
    /// or without.
    #[inline(always)]
    fn function_term<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Expression<'a>> {
        let (rest, name) = token::functor(input)?;
        if name[0] == b'$'
            && let Some(parsed) = self.special_form(input, name, rest)
        {
            return parsed;
        }

        let (rest, application) = self.application(input, name, rest)?;
        if self.txf.has_locals()
            && let Some(value) = self.close_local(application)?
        {
            return Ok((rest, Expression::Decided(value)));
        }
        Ok((rest, Expression::Application(application)))
    }

    /// The functor `name` at `at`, with the `(<arguments>)` that `input` may start with.
    #[inline(always)]
    fn application<'a>(
        &mut self,
        at: &'a [u8],
        name: &'a [u8],
        input: &'a [u8],
    ) -> Parsed<'a, Application<'a>> {
        let application = Application { at, name, start: self.arguments.len() };
        let Some(inside) = after(input, "(") else { return Ok((input, application)) };
        let (rest, ()) = self.nested(at, |this| this.arguments(name, inside))?;
        Ok((rest, application))
    }

    /// `<arguments>)`, of the functor `name`. They go on the stack.
    ///
    /// It is a loop for speed, as [`connective`](super::connective::connective) says.
    fn arguments<'a>(&mut self, name: &[u8], mut input: &'a [u8]) -> Parsed<'a, ()> {
        let types = if self.is_polymorphic() { self.type_arity(name) } else { 0 };
        let end_of_types = self.arguments.len() + types;
        loop {
            let is_type = self.arguments.len() < end_of_types;
            let (rest, argument) =
                if is_type { self.type_argument(input)? } else { self.term(input)? };
            self.arguments.push(argument);
            match rest {
                [b',', rest @ ..] => input = blank(rest),
                [b')', rest @ ..] => return Ok((blank(rest), ())),
                _ => return Err(expected(rest, "`,` or `)`")),
            }
        }
    }

    /// `<fof_term>`, or `<tff_term> ::= <tff_logic_formula> | <defined_term>`.
    ///
    /// Nearly every argument is a variable, or applies a function that is known, and ends there.
    /// Those never become an [`Expression`].
    #[inline(always)]
    fn term<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, TermId> {
        let ends_argument = |rest: &[u8]| matches!(rest, [b',' | b')', ..]);
        match input.first() {
            Some(b'A'..=b'Z') => {
                let (rest, variable) = self.term_variable(input)?;
                if ends_argument(rest) {
                    return Ok((rest, variable));
                } else if rest.starts_with(b"(") {
                    return Err(applied_variable(input));
                }
                self.finish_term(Expression::Decided(Value::Term(variable)), input, rest)
            }
            Some(b'a'..=b'z') if !self.txf.has_locals() => {
                let (rest, name) = token::word(input);
                let (rest, application) = self.application(input, name, rest)?;
                if ends_argument(rest)
                    && let Some(symbol) = self.known_symbol(application, Class::Function)
                {
                    return Ok((rest, self.apply(application, symbol)?));
                }
                self.finish_term(Expression::Application(application), input, rest)
            }
            _ => self.any_term(input),
        }
    }

    #[inline(never)]
    fn any_term<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, TermId> {
        if input.starts_with(b"(") {
            self.spelling = Spelling::Lenient;
        }
        let (rest, first) = match input.first() {
            Some(b'~' | b'!' | b'?') if self.keyword == Keyword::Tff => {
                self.logic_expression(input)?
            }
            _ => self.unitary_term(input, "a term")?,
        };
        self.finish_term(first, input, rest)
    }

    /// The argument that opens with `first`, which was read from `start` on. In `tff` it may go on
    /// in `input`, as a formula.
    #[inline(never)]
    fn finish_term<'a>(
        &mut self,
        first: Expression<'a>,
        start: &'a [u8],
        input: &'a [u8],
    ) -> Parsed<'a, TermId> {
        if self.keyword != Keyword::Tff {
            return Ok((input, self.term_of(first, start)?));
        }
        let (rest, unit) = self.infix(first, start, input)?;
        let (rest, whole) = self.connected(unit, start, rest)?;
        Ok((rest, self.term_of(whole, start)?))
    }

    /// Why no term starts at `input`, where `what` was expected.
    #[cold]
    fn no_term(&self, input: &[u8], what: &'static str) -> Failure {
        let has_arrow = |(_, text): (_, &[u8])| memchr::memmem::find(text, b"-->").is_some();
        match input {
            [b'{', ..] | [b'[' | b'<', b'.' | b'#', ..] | [b'/', b'.', ..] => {
                unsupported(input, NON_CLASSICAL)
            }
            _ if self.keyword == Keyword::Cnf => expected(input, what),
            [b'[', ..] if balanced(input).is_ok_and(has_arrow) => unsupported(input, "a sequent"),
            [b'[', ..] => unsupported(input, TUPLE),
            [b'^', ..] => unsupported(input, "`^` outside THF (`thf`)"),
            [b'#', rest @ ..] if blank(rest).starts_with(b"[") => {
                unsupported(input, "the choice quantifier `#`")
            }
            _ => expected(input, what),
        }
    }
}

#[cold]
fn applied_variable(at: &[u8]) -> Failure {
    let name = brief(token::word(at).1);
    let lowered = name[..1].to_lowercase() + &name[1..];
    let advice = format!("write a predicate or a function as `{lowered}` or `'{name}'`");
    let cause = "starts with a capital, so it is a variable and takes no arguments";
    invalid(at, format_args!("`{name}` {cause}; {advice}"))
}

#[cold]
fn free_variable(at: &[u8], name: &[u8]) -> Failure {
    let name = brief(name);
    let advice =
        format!("bind it with `![{name}]:` or `?[{name}]:`, or write `'{name}'` if it is a name");
    let scope = "a quantifier reaches past a connective only if brackets follow it";
    invalid(at, format_args!("the variable {name} is free; {advice} ({scope})"))
}
