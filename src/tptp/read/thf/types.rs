//! Types, and the declarations of sorts, type constructors and symbols.

use nom::Parser as _;
use nom::sequence::terminated;

use crate::logic::{Binder, HigherNode, NodeId, Operator, Subject};
use crate::tptp::read::fault::{DEPENDENT_TYPE, Parsed, expected, unsupported};
use crate::tptp::read::parser::Parser;
use crate::tptp::read::token::{self, after, blank, expect};

impl Parser {
    /// `<thf_atom_typing> ::= <untyped_atom> : <thf_top_level_type> | (<thf_atom_typing>)`
    pub fn thf_atom_typing<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, Option<Subject>> {
        if let Some(inside) = after(input, "(") {
            let inner = |inside| self.nested(input, |this| this.thf_atom_typing(inside));
            return terminated(inner, expect(")", "`)`")).parse(inside);
        }
        if input.starts_with(b"\"") {
            return Err(unsupported(input, "the declaration of a distinct object beside THF"));
        }

        let (rest, name) = token::functor(input)?;
        if rest.starts_with(b"<<") {
            return Err(unsupported(rest, "a subtype (`<<`)"));
        }
        let (rest, ()) = expect(":", "`:` and a type")(rest)?;
        let first = self.thf.problem.next_node();
        let (rest, _) = self.thf_top_level_type(rest)?;
        let declared = self.thf.problem.tree_from(first);
        Ok((rest, Some(self.thf_declare(input, name, declared)?)))
    }

    /// `<thf_top_level_type> ::= <thf_unitary_type> | <thf_mapping_type> | <thf_apply_type>`
    pub(super) fn thf_top_level_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let first = self.thf_xprod_type(input)?;
        self.thf_mapping_type(first, Self::thf_xprod_type)
    }

    /// `<thf_xprod_type> ::= <thf_xprod_type> * <thf_unitary_type>`, or its first factor alone.
    fn thf_xprod_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let first = self.thf_apply_type(input)?;
        self.joined(first, "*", Operator::Product, Self::thf_apply_type)
    }

    /// `<thf_apply_type> ::= <thf_apply_type> @ <thf_unitary_type>`, or its head alone.
    fn thf_apply_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        let head = self.thf_unitary_type(input)?;
        self.joined(head, "@", Operator::Apply, Self::thf_unitary_type)
    }

    /// `<thf_unitary_type> :== <thf_atomic_type> | <th1_quantified_type>`, a tuple of types, or any
    /// type in brackets.
    fn thf_unitary_type<'a>(&mut self, input: &'a [u8]) -> Parsed<'a, NodeId> {
        match input {
            [b'a'..=b'z' | b'\'' | b'$', ..] => {
                let (rest, name) = token::functor(input)?;
                let sort = self.type_constant(input, name)?;
                let head = self.node(HigherNode::Sort(sort));
                self.thf_arguments(head, rest, Self::thf_top_level_type)
            }
            [b'A'..=b'Z', ..] => match self.thf_variable(input)? {
                (_, HigherNode::Variable(bound)) if !self.thf.problem.is_type_variable(bound) => {
                    Err(unsupported(input, DEPENDENT_TYPE))
                }
                (rest, variable) => Ok((rest, self.node(variable))),
            },
            [b'(', ..] => self.in_brackets(input, Self::thf_top_level_type),
            [b'[', ..] => self.thf_tuple(input, Self::thf_top_level_type),
            [b'!', b'>', variables @ ..] => {
                self.thf_quantified(Binder::Pi, blank(variables), Self::thf_top_level_type)
            }
            [b'?', b'*', ..] => Err(unsupported(input, "the type quantifier `?*`")),
            _ => Err(expected(input, "a type")),
        }
    }
}
