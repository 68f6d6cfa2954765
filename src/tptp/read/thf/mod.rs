//! The grammar of THF: TH0 and TH1.
//!
//! | Module | Rules |
//! |---|---|
//! | [`formula`] | `<thf_logic_formula>`: connectives, `@`, equations and binders |
//! | [`atom`] | `<thf_atomic_formula>` and `<variable>` |
//! | [`names`] | what a constant or a type stands for |
//! | [`local`] | `<thf_let>` |
//! | [`types`] | `<thf_atom_typing>` and `<thf_top_level_type>` |
//!
//! THF has the syntax of the first-order languages too, so in a problem that mixes them these rules
//! read every statement. They check that symbols are declared and variables bound, and leave the
//! types of terms to the prover.

mod atom;
mod formula;
mod local;
mod names;
mod types;

use super::fault::Parsed;
use super::parser::Parser;
use super::thf_state::Thf;
use super::token::after;
use crate::logic::{HigherNode, NodeId, Operator, Role};

/// The parser of a rule.
type Rule = for<'a> fn(&mut Parser, &'a [u8]) -> Parsed<'a, NodeId>;

impl Parser {
    /// `<thf_formula>`, which becomes that of the next statement. That has `role`.
    pub fn thf_formula<'a>(&mut self, input: &'a [u8], role: Role) -> Parsed<'a, ()> {
        let first = self.thf.problem.next_node();
        self.thf.is_goal = role.is_goal();
        self.thf.after_equation = None;
        let (rest, _) = self.thf_logic_formula(input)?;

        let problem = &mut self.thf.problem;
        problem.formulas.push(problem.tree_from(first));
        Ok((rest, ()))
    }

    #[inline(always)]
    fn node(&mut self, node: HigherNode) -> NodeId {
        self.thf.problem.push(node)
    }

    /// `left`, joined from the left with each `operand` that follows a `sign`.
    #[inline(always)]
    fn joined<'a>(
        &mut self,
        (mut input, mut left): (&'a [u8], NodeId),
        sign: &str,
        operator: Operator,
        operand: Rule,
    ) -> Parsed<'a, NodeId> {
        while let Some(next) = after(input, sign) {
            let (rest, right) = operand(self, next)?;
            left = self.node(HigherNode::Binary(operator, left, right));
            input = rest;
        }
        Ok((input, left))
    }

    /// `<thf_mapping_type> ::= <thf_unitary_type> > <thf_mapping_type>`, from after its first
    /// `operand`, which is `last` so far.
    fn thf_mapping_type<'a>(
        &mut self,
        (mut input, mut last): (&'a [u8], NodeId),
        operand: Rule,
    ) -> Parsed<'a, NodeId> {
        let base = self.thf.open.len();
        while let Some(next) = after(input, ">") {
            self.thf.open.push(last);
            (input, last) = operand(self, next)?;
        }
        let arrow = |domain, range| HigherNode::Binary(Operator::Arrow, domain, range);
        Ok((input, self.wrap(base, last, arrow)))
    }

    /// `inner`, under a `node` for each of the open ones from `base` on.
    fn wrap(
        &mut self,
        base: usize,
        inner: NodeId,
        node: impl Fn(NodeId, NodeId) -> HigherNode,
    ) -> NodeId {
        let Thf { problem, open, .. } = &mut self.thf;
        open.drain(base..).rfold(inner, |inner, outer| problem.push(node(outer, inner)))
    }
}
