//! Connectives, applications, equations and binders.

use nom::Parser as _;
use nom::multi::many0_count;
use nom::sequence::preceded;

use super::Rule;
use crate::logic::{Binder, Connective, HigherNode, NodeId, Operator, SortId};
use crate::tptp::read::connective::connective;
use crate::tptp::read::fault::{DEPENDENT_TYPE, Failure, Parsed, invalid, unsupported};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::token::{self, after, blank, expect, mark};

/// `<thf_quantifier> ::= ! | ? | ^ | @+ | @- | !>`, and what follows it.
#[inline]
fn thf_quantifier(input: &[u8]) -> Option<(&[u8], Binder)> {
    let (rest, binder) = match input {
        [b'!', b'!', ..] | [b'?', b'?' | b'*', ..] => return None,
        [b'!', b'>', rest @ ..] => (rest, Binder::Pi),
        [b'!', rest @ ..] => (rest, Binder::Forall),
        [b'?', rest @ ..] => (rest, Binder::Exists),
        [b'^', rest @ ..] => (rest, Binder::Lambda),
        [b'@', b'+', rest @ ..] => (rest, Binder::Choice),
        [b'@', b'-', rest @ ..] => (rest, Binder::Description),
        _ => return None,
    };
    Some((blank(rest), binder))
}

/// Fails if a binary operator comes next. THF gives them no precedence.
#[inline]
fn no_operator(input: &[u8]) -> Result<(), Failure> {
    if matches!(input, [b'@' | b'>', ..]) || connective(input).is_some() {
        let advice = "THF needs them round each application and each connective, as in \
                      `(p @ X) & (q => r)`";
        return Err(invalid(input, format_args!("expected brackets here: {advice}")));
    }
    Ok(())
}

impl Parser {
    /// `<thf_logic_formula> ::= <thf_unit_formula> | <thf_binary_formula>`
    ///
    /// `<thf_binary_formula> ::= <thf_apply_formula> | <thf_and_formula> | <thf_or_formula> |
    /// <thf_binary_nonassoc> | <thf_binary_type>`
    pub(super) fn thf_logic_formula<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let first @ (rest, left) = self.thf_unit_formula(input)?;
        let (rest, formula) = match (rest.first(), connective(rest)) {
            (Some(b'@'), _) => self.thf_apply_formula(first)?,
            (Some(b'>'), _) => self.thf_mapping_type(first, Self::thf_unit_formula)?,
            (_, Some((_, Connective::And))) => {
                self.joined(first, "&", Operator::And, Self::thf_unit_formula)?
            }
            (_, Some((_, Connective::Or))) => {
                self.joined(first, "|", Operator::Or, Self::thf_unit_formula)?
            }
            (_, Some((right, top))) => self.thf_binary_nonassoc(left, top, blank(right))?,
            (_, None) => return Ok(first),
        };
        no_operator(rest)?;
        Ok((rest, formula))
    }

    /// `<thf_apply_formula> ::= <thf_unit_formula> @ <thf_unit_formula> |
    /// <thf_apply_formula> @ <thf_unit_formula>`
    #[inline(always)]
    fn thf_apply_formula<'a>(
        &mut self,
        (mut input, mut applied): (&'a [u8], NodeId),
    ) -> Parsed<'a, NodeId> {
        while let Some(next) = after(input, "@") {
            let (rest, argument) = self.thf_unit_formula(next)?;
            applied = self.node(HigherNode::Binary(Operator::Apply, applied, argument));

            // The grammar reads `f @ a = b` as `f @ (a = b)`, and some provers as `(f @ a) = b`.
            if self.thf.after_equation == Some(rest.len()) {
                applied = self.node(HigherNode::Ambiguous(applied));
            }
            input = rest;
        }
        Ok((input, applied))
    }

    /// `<thf_binary_nonassoc> ::= <thf_unit_formula> <nonassoc_connective> <thf_unit_formula>`, from
    /// after the connective `top`.
    fn thf_binary_nonassoc<'a>(
        &mut self,
        left: NodeId,
        top: Connective,
        input: &'a [u8],
    ) -> Parsed<'a, NodeId> {
        use Connective::{And, Iff, ImpliedBy, Implies, Nand, Nor, Or, Xor};

        let operator = match top {
            And | Nand => Operator::And,
            Or | Nor | Implies | ImpliedBy => Operator::Or,
            Iff | Xor => Operator::Iff,
        };
        let left = self.negated_if(top == Implies, left);
        let (rest, right) = self.thf_unit_formula(input)?;
        let right = self.negated_if(top == ImpliedBy, right);

        let formula = self.node(HigherNode::Binary(operator, left, right));
        Ok((rest, self.negated_if(matches!(top, Nand | Nor | Xor), formula)))
    }

    fn negated_if(&mut self, is_negated: bool, formula: NodeId) -> NodeId {
        if is_negated { self.node(HigherNode::Not(formula)) } else { formula }
    }

    /// `<thf_unit_formula> ::= <thf_unitary_formula> | <thf_unary_formula> | <thf_defined_infix>`
    fn thf_unit_formula<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        if let Some(operand) = after(input, "~") {
            let (rest, operand) = self.nested(input, |this| this.thf_unit_formula(operand))?;
            return Ok((rest, self.node(HigherNode::Not(operand))));
        }
        if let Some((variables, binder)) = thf_quantifier(input) {
            return self.thf_quantified(binder, variables, Self::thf_unit_formula);
        }

        let (rest, left) = self.thf_unitary_term(input)?;
        match rest {
            [b'=', b'>', ..] => Ok((rest, left)),
            [b'=', b'=', ..] => Err(unsupported(rest, "a definition with `==`")),
            [b'=', right @ ..] => self.thf_defined_infix(left, blank(right)),
            [b'!', b'=', right @ ..] => {
                let (rest, equation) = self.thf_defined_infix(left, blank(right))?;
                Ok((rest, self.node(HigherNode::Not(equation))))
            }
            _ => Ok((rest, left)),
        }
    }

    /// `<thf_defined_infix> ::= <thf_unitary_term> = <thf_unitary_term>`, from after the sign.
    ///
    /// People write `c = ^[X: $i]: t`, so the right side needs no brackets if nothing follows it.
    fn thf_defined_infix<'a>(&mut self, left: NodeId, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let (rest, right) = if input.starts_with(b"~") || thf_quantifier(input).is_some() {
            let (rest, right) = self.nested(input, |this| this.thf_unit_formula(input))?;
            no_operator(rest)?;
            (rest, right)
        } else {
            self.thf_unitary_term(input)?
        };
        self.thf.after_equation = Some(rest.len());
        Ok((rest, self.node(HigherNode::Binary(Operator::Equal, left, right))))
    }

    /// `<thf_quantifier> [<thf_variable_list>] :` and a `body`, from after the quantifier.
    #[inline(never)]
    pub(super) fn thf_quantified<'a>(
        &mut self,
        binder: Binder,
        input: &'a [u8],
        body: Rule,
    ) -> Parsed<'a, NodeId> {
        let base = self.thf.open.len();
        let outside = self.thf.scopes.depth();
        let (rest, body) = self.nested(input, |this| {
            let (rest, ()) = this.thf_variable_list(binder, input)?;
            body(this, rest)
        })?;
        self.thf.scopes.close(outside);
        Ok((rest, self.wrap(base, body, |bound, body| HigherNode::Bind(binder, bound, body))))
    }

    /// `[<thf_variable_list>] :`
    fn thf_variable_list<'a>(&mut self, binder: Binder, input: &'a [u8]) -> Parsed<'a, ()> {
        let mut variable = |input| self.thf_typed_variable(binder, input);
        let (rest, ()) = expect("[", "`[` after the quantifier")(input)?;
        let (rest, ()) = variable(rest)?;
        let (rest, _) = many0_count(preceded(mark(","), variable)).parse(rest)?;
        let (rest, ()) = expect("]", "`,` or `]`")(rest)?;
        expect(":", "`:` after the variables")(rest)
    }

    /// `<thf_typed_variable> ::= <variable> : <thf_top_level_type>`, or a variable of `$i` alone. It
    /// opens its scope.
    fn thf_typed_variable<'a>(&mut self, binder: Binder, input: &'a [u8]) -> Parsed<'a, ()> {
        let (rest, name) = token::upper_word(input)?;
        let (rest, its_type) = match after(rest, ":") {
            Some(written) => self.thf_top_level_type(written)?,
            None => (rest, self.node(HigherNode::Sort(SortId::INDIVIDUAL))),
        };

        let bound = self.node(HigherNode::Bound(its_type));
        if binder == Binder::Pi && !self.thf.problem.is_type_variable(bound) {
            return Err(unsupported(input, DEPENDENT_TYPE));
        }
        self.thf.scopes.open(name, HigherNode::Variable(bound));
        self.thf.open.push(bound);
        Ok((rest, ()))
    }
}
