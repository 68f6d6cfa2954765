//! A script of whole formulas, which asks for the core of a refutation.

use std::io;

use super::Lexicon;
use super::write::Script;
use crate::logic::{Formula, Formulas, Node, Store, deeper};

/// The script that asserts each of `assertions` under its name, which no symbol may have.
pub fn script_of_formulas(
    store: &Store,
    formulas: &Formulas,
    lexicon: &Lexicon,
    assertions: impl Iterator<Item = (String, Formula)>,
) -> Vec<u8> {
    let mut text = Vec::new();
    let mut script = Script::new(store, lexicon, &mut text);
    let write = || -> io::Result<()> {
        script.put("(set-option :produce-unsat-cores true)\n");
        script.declarations()?;
        for (name, formula) in assertions {
            script.put("(assert (! ");
            script.formula(formulas, formula);
            script.put(format!(" :named {name}))\n"));
        }
        script.put("(check-sat)\n(get-unsat-core)\n");
        script.drain()
    };
    write().expect("a vector takes every write");
    text
}

impl Script<'_> {
    /// Negation is pushed inwards as it is printed.
    fn formula(&mut self, formulas: &Formulas, formula: Formula) {
        let is_positive = formula.is_positive();
        deeper(|| match formulas.node(formula) {
            Node::True => self.put(if is_positive { "true" } else { "false" }),
            Node::Atom(atom) => self.literal(formula.literal(atom)),
            Node::And(operands) => {
                let operands = operands.iter().map(|operand| operand.signed_like(formula));
                self.connect(if is_positive { "(and" } else { "(or" }, formulas, operands);
            }
            Node::Iff(left, right) => {
                self.connect("(=", formulas, [left, right.signed_like(formula)]);
            }
            Node::Forall(..) => {
                let (variables, body) = formulas.block(formula.unsigned());
                self.put(if is_positive { "(forall (" } else { "(exists (" });
                variables.into_iter().for_each(|variable| self.binding(variable));
                self.connect(")", formulas, [body.signed_like(formula)]);
            }
        });
    }

    /// `opening`, `operands` and a closing bracket.
    fn connect(
        &mut self,
        opening: &str,
        formulas: &Formulas,
        operands: impl IntoIterator<Item = Formula>,
    ) {
        self.put(opening);
        for operand in operands {
            self.put(" ");
            self.formula(formulas, operand);
        }
        self.put(")");
    }
}
