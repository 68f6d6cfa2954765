//! Constants, variables, and what stands in brackets.

use super::Rule;
use crate::logic::{HigherNode, Keyword, Logical, NodeId, Operator};
use crate::tptp::brief;
use crate::tptp::read::connective::connective;
use crate::tptp::read::fault::{
    Failure, NON_CLASSICAL, Parsed, expected, invalid, stated, unsupported,
};
use crate::tptp::read::number;
use crate::tptp::read::parser::Parser;
use crate::tptp::read::token::{self, after, blank, expect};

/// `<thf_conn_term>)`, where `<thf_conn_term> ::= <nonassoc_connective> | <assoc_connective> |
/// <infix_equality> | <infix_inequality> | ~`, and what follows the bracket.
#[inline]
fn thf_conn_term(input: &[u8]) -> Option<(&[u8], Logical)> {
    let (rest, constant) = match (connective(input), input) {
        (Some((rest, connective)), _) => (rest, Logical::Connective(connective)),
        (None, [b'~', rest @ ..]) => (rest, Logical::Not),
        (None, [b'=', rest @ ..]) => (rest, Logical::Equal),
        (None, [b'!', b'=', rest @ ..]) => (rest, Logical::NotEqual),
        _ => return None,
    };
    Some((after(blank(rest), ")")?, constant))
}

/// `<th1_defined_term> ::= !! | ?? | @@+ | @@- | @=`, and what follows it.
fn th1_defined_term(input: &[u8]) -> Option<(&[u8], HigherNode)> {
    let (rest, constant) = match input {
        [b'!', b'!', rest @ ..] => (rest, Logical::Forall),
        [b'?', b'?', rest @ ..] => (rest, Logical::Exists),
        [b'@', b'@', b'+', rest @ ..] => (rest, Logical::Choice),
        [b'@', b'@', b'-', rest @ ..] => (rest, Logical::Description),
        [b'@', b'=', rest @ ..] => (rest, Logical::Equal),
        _ => return None,
    };
    Some((blank(rest), HigherNode::Logical(constant)))
}

impl Parser {
    /// `<thf_unitary_term> ::= <thf_atomic_formula> | <variable> | (<thf_logic_formula>)`
    ///
    /// `<thf_atomic_formula> ::= <constant> | <thf_fof_function> | <thf_let> | <thf_tuple> |
    /// <defined_term> | (<thf_conn_term>) | <th1_defined_term>`
    #[inline(always)]
    pub(super) fn thf_unitary_term<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let (rest, node) = match input {
            [b'a'..=b'z' | b'\'' | b'`' | b'$', ..] => return self.thf_fof_function(input),
            [b'A'..=b'Z', ..] => self.thf_variable(input)?,
            [b'(' | b'[' | b'<' | b'/', b'.', ..] | [b'{', ..] => {
                return Err(unsupported(input, NON_CLASSICAL));
            }
            [b'(', inside @ ..] => match thf_conn_term(blank(inside)) {
                Some((rest, constant)) => (rest, HigherNode::Logical(constant)),
                None => return self.in_brackets(input, Self::thf_logic_formula),
            },
            [b'[', ..] => return self.thf_tuple(input, Self::thf_logic_formula),
            [b'"', ..] => {
                let (rest, name) = token::quoted(input)?;
                (rest, HigherNode::Object(self.thf.problem.add_word(name)))
            }
            [b'0'..=b'9' | b'+' | b'-', ..] => self.thf_number(input)?,
            [b'?', b'*', ..] => return Err(unsupported(input, "the type quantifier `?*`")),
            _ => th1_defined_term(input).ok_or_else(|| expected(input, "a formula or a term"))?,
        };
        Ok((rest, self.node(node)))
    }

    /// `<number>`. Outside the typed languages, it is a distinct object.
    #[inline(never)]
    fn thf_number<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, HigherNode> {
        let (rest, written) = token::number(input)?;
        let canonical = number::canonical(written);
        let (_, name) = canonical.map_err(|(kind, message)| stated(input, kind, message))?;

        let word = self.thf.problem.add_word(&name);
        let number =
            if self.keyword.is_typed() { HigherNode::Arithmetic } else { HigherNode::Object };
        Ok((rest, number(word)))
    }

    /// `(`, `inner` and `)`.
    #[inline(always)]
    pub(super) fn in_brackets<'a>(&mut self, input: &'a [u8], inner: Rule) -> Parsed<'a, NodeId> {
        let (rest, node) = self.nested(input, |this| inner(this, blank(&input[1..])))?;
        Ok((expect(")", "an operator or `)`")(rest)?.0, node))
    }

    /// `<thf_tuple> ::= [] | [<thf_formula_list>]`, of `item`s.
    #[inline(never)]
    pub(super) fn thf_tuple<'a>(&mut self, input: &'a [u8], item: Rule) -> Parsed<'a, NodeId> {
        let inside = blank(&input[1..]);
        let opening = self.node(HigherNode::Logical(Logical::Tuple));
        let (rest, tuple) = match inside {
            [b']', ..] => (inside, opening),
            _ => {
                self.nested(input, |this| this.thf_list(opening, Operator::Comma, inside, item))?
            }
        };

        let (rest, ()) = expect("]", "`,` or `]`")(rest)?;
        if rest.starts_with(b"-->") {
            return Err(unsupported(rest, "a sequent (`-->`)"));
        }
        Ok((rest, tuple))
    }

    /// `head`, joined by `operator` with one `item` or more that have commas between.
    fn thf_list<'a>(
        &mut self,
        head: NodeId,
        operator: Operator,
        input: &'a [u8],
        item: Rule,
    ) -> Parsed<'a, NodeId> {
        let (rest, first) = item(self, input)?;
        let first = self.node(HigherNode::Binary(operator, head, first));
        self.joined((rest, first), ",", operator, item)
    }

    /// `<variable>`
    #[inline(always)]
    pub(super) fn thf_variable<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, HigherNode> {
        let (rest, name) = token::short_word(input);
        match self.thf.scopes.meaning(name) {
            Some(variable) => Ok((rest, variable)),
            None if self.keyword == Keyword::Cnf => {
                Ok((rest, HigherNode::Free(self.thf.problem.add_word(name))))
            }
            None => Err(free_variable(input, name)),
        }
    }

    /// `<thf_fof_function> ::= <functor>(<thf_arguments>)`, or the functor alone.
    #[inline(always)]
    fn thf_fof_function<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let (rest, name) = token::functor(input)?;
        if name == b"$let" {
            return self.nested(input, |this| this.thf_let(rest));
        }
        let head = self.thf_constant(input, name)?;
        let head = self.node(head);
        self.thf_arguments(head, rest, Self::thf_logic_formula)
    }

    /// `head`, applied to the `(<thf_arguments>)` that may follow it.
    #[inline(always)]
    pub(super) fn thf_arguments<'a>(
        &mut self,
        head: NodeId,
        input: &'a [u8],
        argument: Rule,
    ) -> Parsed<'a, NodeId> {
        let Some(inside) = after(input, "(") else { return Ok((input, head)) };
        let (rest, applied) =
            self.nested(input, |this| this.thf_list(head, Operator::Apply, inside, argument))?;
        Ok((expect(")", "`,` or `)`")(rest)?.0, applied))
    }
}

#[cold]
fn free_variable(at: &[u8], name: &[u8]) -> Failure {
    let name = brief(name);
    let advice = format!("a binder covers only one unit, as in `![{name}: $i]: (p @ {name})`");
    invalid(at, format_args!("the variable `{name}` is not bound; {advice}"))
}
