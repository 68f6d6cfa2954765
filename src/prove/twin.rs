//! A THF problem that is first-order in all but spelling, written as its *twin* in TFF.
//!
//! That is so if no variable, argument or equation is of a function type, and nothing is polymorphic.
//! The twin then has the same models, since nothing speaks of the functions that THF adds to them.

use std::fmt::Write;

use crate::Problem;
use crate::logic::{
    Binder, HigherNode, HigherOrder, Keyword, Logical, NodeId, Operator, SortId, deeper,
};
use crate::tptp::{Outline, StatementId, Word, tokens};

/// The twin of `problem`, if it has one. The two have the same statements.
pub(super) fn of(problem: &Problem) -> Option<Problem> {
    let formulas = problem.input().higher_order.as_ref()?;
    let mut writer = TwinWriter { problem, formulas, out: String::new() };
    problem.catalogue().ids().try_for_each(|statement| writer.statement(statement))?;
    // What is ill-typed has no twin, and is reported as THF.
    problem.respelt(&writer.out).ok()
}

/// A first-order `term` as THF spells it.
pub(super) fn curried(term: &str) -> String {
    let tokens = Vec::from_iter(tokens(term.as_bytes()).map(|(token, _)| token));
    let mut out = String::new();
    let mut depth = 0;
    for (place, &token) in tokens.iter().enumerate() {
        let is_applied = tokens.get(place + 1).is_some_and(|&next| next == b"(");
        depth += i32::from(token == b"(") - i32::from(token == b")");
        match token {
            b"(" | b"," => out += " @ ",
            b")" => out.extend((depth > 0).then_some(')')),
            _ => {
                out.extend((is_applied && depth > 0).then_some('('));
                out += &String::from_utf8_lossy(token);
            }
        }
    }
    out
}

/// Each method gives none at the first thing that is of higher order.
struct TwinWriter<'a> {
    problem: &'a Problem,
    formulas: &'a HigherOrder,
    out: String,
}

impl TwinWriter<'_> {
    fn statement(&mut self, statement: StatementId) -> Option<()> {
        let catalogue = self.problem.catalogue();
        let outline = Outline::of(catalogue.text(statement));
        if catalogue.keyword(statement) != Keyword::Thf {
            self.put(outline.text);
            self.out.push('\n');
            return Some(());
        }

        self.put(&[b"tff(", outline.name(), b",", outline.role(), b","].concat());
        let declared = catalogue.words(statement).iter().find_map(|word| word.as_symbol());
        match (catalogue.sentence(statement), declared) {
            (Some(sentence), _) => self.term(self.formulas.formulas[sentence.0 as usize].root)?,
            (None, Some(symbol)) => {
                self.word(symbol.into());
                self.declared_type(self.formulas.type_of(symbol)?.root)?;
            }
            (None, None) if tokens(outline.formula()).any(|(token, _)| token == b">") => {
                return None;
            }
            (None, None) => self.put(outline.formula()),
        }
        self.out += ").\n";
        Some(())
    }

    /// Writes `: (a * b) > c` for `a > b > c`.
    fn declared_type(&mut self, mut rest: NodeId) -> Option<()> {
        self.out += ": ";
        let mut separator = "(";
        while let HigherNode::Binary(Operator::Arrow, domain, range) = self.formulas[rest] {
            self.out += std::mem::replace(&mut separator, " * ");
            self.sort(domain)?;
            rest = range;
        }
        self.out += if separator == "(" { "" } else { ") > " };
        self.sort(rest)
    }

    fn sort(&mut self, node: NodeId) -> Option<()> {
        let HigherNode::Sort(sort) = self.formulas[node] else { return None };
        (sort != SortId::TYPE).then(|| self.word(sort.into()))
    }

    /// Writes a formula or a term. TFF lets either stand for the other, by its extension TXF.
    fn term(&mut self, node: NodeId) -> Option<()> {
        match self.formulas[node] {
            HigherNode::Truth(holds) => _ = write!(self.out, "${holds}"),
            HigherNode::Variable(bound) => _ = write!(self.out, "X{}", bound.index()),
            HigherNode::Not(operand) => self.closed("(~ ", operand)?,
            HigherNode::Bind(binder @ (Binder::Forall | Binder::Exists), bound, body) => {
                let HigherNode::Bound(of_type) = self.formulas[bound] else { return None };
                let sign = if binder == Binder::Forall { '!' } else { '?' };
                _ = write!(self.out, "({sign}[X{}: ", bound.index());
                self.sort(of_type)?;
                self.closed("]: ", body)?;
            }
            HigherNode::Binary(Operator::And, left, right) => self.infix(left, " & ", right)?,
            HigherNode::Binary(Operator::Or, left, right) => self.infix(left, " | ", right)?,
            HigherNode::Binary(Operator::Iff, left, right) => self.infix(left, " <=> ", right)?,
            HigherNode::Binary(Operator::Equal, left, right) => self.infix(left, " = ", right)?,
            _ => self.application(node)?,
        }
        Some(())
    }

    /// Writes `before`, `operand`, and the bracket that closes them.
    fn closed(&mut self, before: &str, operand: NodeId) -> Option<()> {
        self.out += before;
        deeper(|| self.term(operand))?;
        self.out.push(')');
        Some(())
    }

    fn infix(&mut self, left: NodeId, sign: &str, right: NodeId) -> Option<()> {
        self.out.push('(');
        deeper(|| self.term(left))?;
        self.closed(sign, right)
    }

    /// Writes a constant with all of its arguments.
    fn application(&mut self, mut head: NodeId) -> Option<()> {
        let mut arguments = Vec::new();
        while let HigherNode::Binary(Operator::Apply, function, argument) = self.formulas[head] {
            arguments.push(argument);
            head = function;
        }

        match self.formulas[head] {
            HigherNode::Symbol(symbol)
                if self.formulas.shape_of(symbol)?.term_arity == arguments.len() =>
            {
                self.word(symbol.into());
            }
            // The reader of the twin counts the arguments of these.
            HigherNode::Arithmetic(word) | HigherNode::Object(word) => {
                self.put(self.formulas.word(word))
            }
            HigherNode::Logical(Logical::IfThenElse) => self.out += "$ite",
            HigherNode::Logical(Logical::Distinct) => self.out += "$distinct",
            _ => return None,
        }

        for (place, &argument) in arguments.iter().rev().enumerate() {
            self.out.push(if place == 0 { '(' } else { ',' });
            deeper(|| self.term(argument))?;
        }
        self.out.extend((!arguments.is_empty()).then_some(')'));
        Some(())
    }

    fn word(&mut self, word: Word) {
        let signature = &self.problem.input().store.signature;
        self.put(&self.problem.catalogue().spelling(word, signature));
    }

    fn put(&mut self, text: &[u8]) {
        self.out += &String::from_utf8_lossy(text);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const DECLARATIONS: &str = "thf(s,type,s: $tType). thf(c,type,c: s). thf(f,type,f: s > s > s).
        thf(p,type,p: s > $o). thf(q,type,q: $o > $o).";

    fn twin_of(statements: &str) -> Option<String> {
        let problem =
            Problem::read(format!("{DECLARATIONS} {statements}").as_bytes(), &[]).unwrap();
        let twin = of(&problem)?;
        assert_eq!(twin.statements().len(), problem.statements().len());
        twin.statements().last().map(|statement| statement.to_string())
    }

    #[test]
    fn full_applications_and_variables_of_sorts_are_first_order() {
        let twin = twin_of("thf(g,conjecture,~ (q @ (p @ (f @ c @ c)))).");
        assert_eq!(twin.unwrap(), "tff(g,conjecture,(~ q(p(f(c,c))))).");
        assert!(twin_of("thf(g,axiom,![X: s,P: $o]: ((p @ X) = P)).").is_some());
        assert!(twin_of("thf(g,axiom,$less @ 1 @ ($sum @ 1 @ 2)). fof(h,axiom,r).").is_some());
    }

    #[test]
    fn nothing_that_speaks_of_a_function_has_a_twin() {
        for statements in [
            "thf(g,axiom,(f @ c) = (f @ c)).",
            "thf(g,axiom,![F: s > s]: (p @ (F @ c))).",
            "thf(g,axiom,(^[X: s]: (p @ X)) @ c).",
            "thf(g,axiom,p @ (@+[X: s]: (p @ X))).",
            "thf(g,axiom,![A: $tType,X: A]: (X = X)).",
            "thf(h,type,h: (s > s) > $o).",
            "thf(g,axiom,p @ $true).",
        ] {
            assert_eq!(twin_of(statements), None, "{statements}");
        }
    }

    #[test]
    fn an_answer_is_spelt_in_thf() {
        assert_eq!([curried("a"), curried("f(g(a,_),'(')")], ["a", "f @ (g @ a @ _) @ '('"]);
    }
}
