//! The connectives of formulas as a circuit, which tells `ppe` when a formula has become true.
//!
//! A subformula is *satisfied* if it has the value that its polarity asks for: true where it is
//! positive, false where it is negative. A pure predicate gets the constant that satisfies all its
//! atoms, so nothing ever becomes unsatisfied again, and each gate is passed at most once.

use std::ops::{Not, Range};

use crate::logic::{
    Binder, HigherNode, HigherOrder, NodeId, Operator, Role, SentenceId, SortId, SymbolId,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Polarity {
    Positive,
    Negative,
}

impl Polarity {
    /// That of a whole formula of this `role`.
    pub fn of(role: Role) -> Self {
        if role.is_goal() { Self::Negative } else { Self::Positive }
    }
}

impl Not for Polarity {
    type Output = Self;

    fn not(self) -> Self {
        if self == Self::Positive { Self::Negative } else { Self::Positive }
    }
}

#[derive(Clone, Copy)]
pub(super) struct GateId(u32);

/// A conjunction, a disjunction, or a whole formula.
struct Gate {
    /// How many more of its operands must be satisfied for it to be.
    missing: u8,
    /// The gate of which it is an operand. A whole formula has none.
    above: Option<GateId>,
}

/// A predicate with all its arguments, under connectives and quantifiers alone.
#[derive(Clone, Copy)]
pub(super) struct Atom {
    pub predicate: SymbolId,
    pub polarity: Polarity,
    pub sentence: SentenceId,
    pub gate: GateId,
}

#[derive(Default)]
pub(super) struct Circuit {
    gates: Vec<Gate>,
    atoms: Vec<Atom>,
    /// By sentence: its gate, and where its atoms are.
    formulas: Vec<(GateId, Range<usize>)>,
}

impl Circuit {
    /// Adds the formula of the next sentence, which has `polarity`.
    pub fn add(&mut self, problem: &HigherOrder, root: NodeId, polarity: Polarity) {
        let sentence = SentenceId(self.formulas.len() as u32);
        let first_atom = self.atoms.len();
        let top = self.gate(1, None);

        let mut pending = vec![(root, polarity, top)];
        while let Some((node, polarity, gate)) = pending.pop() {
            let is_positive = polarity == Polarity::Positive;
            match problem[node] {
                HigherNode::Not(operand) => pending.push((operand, !polarity, gate)),
                // No type is empty, so a quantifier has the value of a constant body.
                HigherNode::Bind(Binder::Forall | Binder::Exists, _, body) => {
                    pending.push((body, polarity, gate));
                }
                HigherNode::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                    let needs_both = (operator == Operator::And) == is_positive;
                    let gate = self.gate(if needs_both { 2 } else { 1 }, Some(gate));
                    pending.extend([right, left].map(|operand| (operand, polarity, gate)));
                }
                HigherNode::Truth(value) if value == is_positive => self.satisfy(gate),
                _ => {
                    let atom = |predicate| Atom { predicate, polarity, sentence, gate };
                    self.atoms.extend(predicate(problem, node).map(atom));
                }
            }
        }
        self.formulas.push((top, first_atom..self.atoms.len()));
    }

    fn gate(&mut self, missing: u8, above: Option<GateId>) -> GateId {
        self.gates.push(Gate { missing, above });
        GateId(self.gates.len() as u32 - 1)
    }

    pub fn atoms(&self, sentence: SentenceId) -> &[Atom] {
        &self.atoms[self.formulas[sentence.0 as usize].1.clone()]
    }

    /// Notes that one more operand of `gate` is satisfied.
    pub fn satisfy(&mut self, gate: GateId) {
        let mut next = Some(gate);
        while let Some(GateId(index)) = next {
            let gate = &mut self.gates[index as usize];
            next = gate.above.filter(|_| gate.missing == 1);
            gate.missing = gate.missing.saturating_sub(1);
        }
    }

    pub fn is_satisfied(&self, sentence: SentenceId) -> bool {
        let (GateId(top), _) = self.formulas[sentence.0 as usize];
        self.gates[top as usize].missing == 0
    }
}

/// The head of the formula `node`, if that is a predicate with all its arguments.
fn predicate(problem: &HigherOrder, mut node: NodeId) -> Option<SymbolId> {
    let mut arguments = 0;
    while let HigherNode::Binary(Operator::Apply, function, _) = problem[node] {
        arguments += 1;
        node = function;
    }
    let HigherNode::Symbol(symbol) = problem[node] else { return None };

    // An undeclared symbol is first-order, and has the type that its place asks for.
    let fits = problem.shape_of(symbol).is_none_or(|shape| {
        shape.result == HigherNode::Sort(SortId::BOOLEAN)
            && arguments == shape.type_arity + shape.term_arity
    });
    fits.then_some(symbol)
}
