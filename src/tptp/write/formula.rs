//! Formulas as TPTP text. Negation is pushed inwards as they are printed.

use super::Printer;
use crate::logic::{Formula, Formulas, Keyword, Literal, Node, SymbolId, deeper};

impl Printer<'_> {
    /// Prints `formula` so that it may follow a quantifier or a `~`, with sorts if `keyword` has any.
    pub fn formula(&mut self, formulas: &Formulas, formula: Formula, keyword: Keyword) {
        deeper(|| match formulas.node(formula) {
            Node::True => self.put(if formula.is_positive() { "$true" } else { "$false" }),
            Node::Atom(atom) => {
                let literal = Literal::positive(atom);
                self.unit(if formula.is_positive() { literal } else { !literal });
            }
            Node::And(operands) => {
                let connective = if formula.is_positive() { " & " } else { " | " };
                for (position, operand) in operands.iter().enumerate() {
                    self.put(if position == 0 { "(" } else { connective });
                    self.formula(formulas, operand.signed_like(formula), keyword);
                }
                self.put(")");
            }
            Node::Iff(left, right) => {
                self.put(if formula.is_positive() { "(" } else { "~(" });
                self.formula(formulas, left, keyword);
                self.put(" <=> ");
                self.formula(formulas, right, keyword);
                self.put(")");
            }
            Node::Forall(..) => {
                let (variables, body) = formulas.block(formula.unsigned());
                for (position, &variable) in variables.iter().enumerate() {
                    let opening = if formula.is_positive() { "![" } else { "?[" };
                    self.put(if position == 0 { opening } else { "," });
                    self.binding(variable, keyword);
                }
                self.put("]: ");
                self.formula(formulas, body.signed_like(formula), keyword);
            }
        });
    }

    /// A quantifier takes an infix literal only in brackets, in some provers' grammars.
    fn unit(&mut self, literal: Literal) {
        let is_infix = self.store.predicate(literal) == SymbolId::EQUALITY;
        self.put(if is_infix { "(" } else { "" });
        self.literal(literal);
        self.put(if is_infix { ")" } else { "" });
    }
}
