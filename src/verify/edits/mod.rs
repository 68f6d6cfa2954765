//! What `ppe` and `ude` did to first-order formulas, checked from the definitions.
//!
//! - A predicate is *pure* if all its occurrences have one polarity. Its literals may become true.
//! - A *definition* of `p` is a conjunct `p(X1,...,Xn) <=> F`, where the Xi are different variables,
//!   and F has no other free variable and no `p`. It may go if `p` occurs nowhere else, and lose a
//!   direction if `p` has one polarity elsewhere.
//!
//! The checker takes each edit in turn on a copy of its own. What the passes left must then be what
//! it has left. Each subformula is copied at most twice and goes at most once, so the time is linear.

mod subformulas;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashSet;

use crate::logic::{
    Formula, FormulaEdit, Input, Node, Options, Pass, Sentence, SentenceId, SymbolId, TermId,
    VariableId, deeper,
};
use subformulas::{Polarity, Subformulas};

/// What is wrong with the edits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// This one is not allowed at its turn, for this reason.
    Edit(FormulaEdit, &'static str),
    /// They do not lead to what the passes left of this sentence.
    Result(SentenceId),
}

/// Checks that `edits` are right, and lead from the sentences `before` to those of `input`. Both
/// have their goals negated.
pub fn check(
    before: &[Sentence],
    input: &Input,
    edits: &[FormulaEdit],
    options: &Options,
) -> Result<(), Fault> {
    let mut checker = Checker {
        input,
        options,
        frozen: input.store.predicates_named(&options.freeze),
        subformulas: Subformulas::new(before, input, edits, options),
    };
    for &edit in edits {
        checker.take(edit).map_err(|cause| Fault::Edit(edit, cause))?;
    }

    let edited: FxHashSet<_> = edits.iter().map(|edit| edit.sentence().0).collect();
    for (number, (old, new)) in (0..).zip(before.iter().zip(&input.sentences)) {
        let sentence = SentenceId(number);
        let is_right = if edited.contains(&number) {
            checker.subformulas.amounts_to(sentence, new.body)
        } else {
            old.body == new.body
        };
        if !is_right {
            return Err(Fault::Result(sentence));
        }
    }
    Ok(())
}

struct Checker<'a> {
    input: &'a Input,
    options: &'a Options,
    frozen: FxHashSet<SymbolId>,
    subformulas: Subformulas<'a>,
}

fn require(condition: bool, cause: &'static str) -> Result<(), &'static str> {
    if condition { Ok(()) } else { Err(cause) }
}

impl Checker<'_> {
    fn take(&mut self, edit: FormulaEdit) -> Result<(), &'static str> {
        let role = self.input.sentences[edit.sentence().0 as usize].role;
        require(!self.options.keeps(role), "its role is kept")?;

        match edit {
            FormulaEdit::Pure(sentence, predicate) => {
                self.allow(Pass::Ppe, predicate)?;
                self.make_true(sentence, predicate)
            }
            // One direction of a definition is a disjunction, of which the head is pure.
            FormulaEdit::Unused(sentence, predicate) if self.subformulas.is_pure(predicate) => {
                self.allow(Pass::Ude, predicate)?;
                require(
                    self.subformulas.occurrences(predicate) == 1,
                    "the predicate does not occur just once",
                )?;
                self.make_true(sentence, predicate)
            }
            FormulaEdit::Unused(sentence, predicate) => {
                let Definition { conjunct, .. } = self.definition(sentence, predicate)?;
                require(
                    self.subformulas.occurrences(predicate) == 1,
                    "the predicate occurs elsewhere",
                )?;
                self.subformulas.satisfy(conjunct);
                Ok(())
            }
            FormulaEdit::Weakened(sentence, predicate) => self.weaken(sentence, predicate),
            FormulaEdit::Removed(sentence) => {
                require(self.subformulas.is_gone(sentence), "something is left of it")
            }
        }
    }

    /// Whether `pass` may choose what `predicate` means.
    fn allow(&self, pass: Pass, predicate: SymbolId) -> Result<(), &'static str> {
        require(self.options.runs(pass), "that pass was not asked for")?;
        let is_free = self.input.store.signature.kind(predicate).is_free();
        require(
            is_free && !self.frozen.contains(&predicate),
            "the predicate is interpreted or frozen",
        )
    }

    fn make_true(&mut self, sentence: SentenceId, predicate: SymbolId) -> Result<(), &'static str> {
        require(self.subformulas.is_pure(predicate), "the predicate occurs with both polarities")?;
        self.subformulas.satisfy_literals(sentence, predicate);
        Ok(())
    }

    /// Where `p` is only asserted, it must imply its body. Where it is only denied, it must follow.
    fn weaken(&mut self, sentence: SentenceId, predicate: SymbolId) -> Result<(), &'static str> {
        let Definition { conjunct, head, body } = self.definition(sentence, predicate)?;
        let direction = if self.subformulas.count(predicate, Polarity::Negative) == 0 {
            [!head, body]
        } else {
            let is_asserted = self.subformulas.count(predicate, Polarity::Positive) > 0;
            require(!is_asserted, "the predicate occurs elsewhere with both polarities")?;
            [head, !body]
        };
        self.subformulas.replace_by_disjunction(sentence, conjunct, direction);
        Ok(())
    }

    /// The definition of `predicate` in `sentence`, which must be its only occurrence in any
    /// equivalence. So the body does not have it.
    fn definition(
        &self,
        sentence: SentenceId,
        predicate: SymbolId,
    ) -> Result<Definition, &'static str> {
        const NO_DEFINITION: &str = "it has no definition of the predicate that may change";
        self.allow(Pass::Ude, predicate)?;
        let (conjunct, equivalence) =
            self.subformulas.equivalence_with(sentence, predicate).ok_or(NO_DEFINITION)?;
        require(
            self.subformulas.count(predicate, Polarity::Both) == 1,
            "the predicate occurs again in an equivalence",
        )?;

        let Input { formulas, store, .. } = self.input;
        let Node::Iff(left, right) = formulas.node(equivalence) else { return Err(NO_DEFINITION) };
        let mut readings = [(left, right), (right, left)].into_iter();
        let reading = readings.find_map(|(side, other)| match formulas.node(side) {
            Node::Atom(atom) if store.terms.head(atom) == predicate => Some((atom, side, other)),
            _ => None,
        });
        let (atom, side, other) = reading.ok_or(NO_DEFINITION)?;

        let arguments = store.terms.arguments(atom);
        let mut parameters: FxHashSet<_> =
            arguments.iter().filter_map(|it| it.as_variable()).collect();
        require(
            parameters.len() == arguments.len(),
            "the arguments of the head are not different variables",
        )?;
        require(
            self.is_closed(other, &mut parameters),
            "the body has a free variable that the head lacks",
        )?;

        // A negation of the head, or of the equivalence, moves to the body.
        let body = if side.is_positive() == equivalence.is_positive() { other } else { !other };
        Ok(Definition { conjunct, head: side.unsigned(), body })
    }

    /// Whether each free variable of `formula` is in `scope`, those of its sorts included.
    fn is_closed(&self, formula: Formula, scope: &mut FxHashSet<VariableId>) -> bool {
        deeper(|| match self.input.formulas.node(formula) {
            Node::True => true,
            Node::Atom(atom) => self.has_only(atom, scope),
            Node::And(operands) => operands.iter().all(|&operand| self.is_closed(operand, scope)),
            Node::Iff(left, right) => self.is_closed(left, scope) && self.is_closed(right, scope),
            Node::Forall(variable, body) => {
                let is_new = scope.insert(variable);
                let is_closed =
                    self.has_only(variable.term(), scope) && self.is_closed(body, scope);
                if is_new {
                    scope.remove(&variable);
                }
                is_closed
            }
        })
    }

    fn has_only(&self, term: TermId, scope: &FxHashSet<VariableId>) -> bool {
        let mut all = true;
        self.input.store.terms.each_variable(term, |variable| all &= scope.contains(&variable));
        all
    }
}

/// A conjunct that says `head <=> body`.
struct Definition {
    conjunct: subformulas::SubformulaId,
    head: Formula,
    body: Formula,
}
