//! Naming subformulas, to keep the clause form small.
//!
//! Working from the leaves up, a subformula is replaced by a new atom over its free variables
//! wherever that lowers the number of clauses. The name is defined only in the direction that its
//! polarity needs. Under an equivalence it gets one name for both directions, which lets
//! blocked-clause elimination remove unused definitions (the paper's Appendix B).

use smallvec::SmallVec;

use super::traverse::Polarity;
use super::{Clausifier, Overflow};
use crate::logic::{Formula, Literal, Meaning, Node, SortId, deeper};

/// A name must save more clauses than this.
const SAVING: f64 = 0.0;

/// Distribution can copy literals without adding clauses, as in `a | (b & (c | (d & ...)))`. A
/// disjunction is therefore also named when it would have more literals than `COPIES` times its
/// atoms plus `SPARE_LITERALS`, which keeps the clause form linear in the formula.
const COPIES: f64 = 16.0;
const SPARE_LITERALS: f64 = 1024.0;

/// The size of a clause form. That of a polarity which a formula does not have may overflow, and
/// is never looked at.
#[derive(Clone, Copy)]
struct Size {
    clauses: f64,
    literals: f64,
}

impl Size {
    const TRUE: Self = Self { clauses: 0.0, literals: 0.0 };
    const FALSE: Self = Self { clauses: 1.0, literals: 0.0 };
    const LITERAL: Self = Self { clauses: 1.0, literals: 1.0 };

    fn and(self, other: Self) -> Self {
        Self { clauses: self.clauses + other.clauses, literals: self.literals + other.literals }
    }

    fn or(self, other: Self) -> Self {
        Self {
            clauses: self.clauses * other.clauses,
            literals: self.literals * other.clauses + other.literals * self.clauses,
        }
    }
}

/// A formula, with the size of its clause form and of its negation's.
#[derive(Clone, Copy)]
struct Measured {
    formula: Formula,
    asserted: Size,
    negated: Size,
    atoms: f64,
}

impl Measured {
    fn literal(formula: Formula) -> Self {
        Self { formula, asserted: Size::LITERAL, negated: Size::LITERAL, atoms: 1.0 }
    }

    /// A conjunction of so many literals.
    fn literals(formula: Formula, count: f64) -> Self {
        let asserted = Size { clauses: count, literals: count };
        Self { formula, asserted, negated: Size { clauses: 1.0, literals: count }, atoms: count }
    }

    fn not(self) -> Self {
        Self { formula: !self.formula, asserted: self.negated, negated: self.asserted, ..self }
    }

    fn iff(formula: Formula, left: Self, right: Self) -> Self {
        Self {
            formula,
            asserted: left.negated.or(right.asserted).and(left.asserted.or(right.negated)),
            negated: left.asserted.or(right.asserted).and(left.negated.or(right.negated)),
            atoms: left.atoms + right.atoms,
        }
    }

    fn clauses(self, polarity: Polarity) -> f64 {
        match polarity {
            Polarity::Positive => self.asserted.clauses,
            Polarity::Negative => self.negated.clauses,
            Polarity::Both => self.asserted.clauses + self.negated.clauses,
        }
    }
}

impl Clausifier {
    /// `formula` with names in it. Their definitions are added to `self.definitions`.
    pub(super) fn name_subformulas(&mut self, formula: Formula) -> Result<Formula, Overflow> {
        Ok(self.measure(formula, Polarity::Positive)?.formula)
    }

    #[inline]
    fn measure(&mut self, formula: Formula, polarity: Polarity) -> Result<Measured, Overflow> {
        if self.formulas.is_atomic(formula) {
            return Ok(Measured::literal(formula));
        }
        deeper(|| self.measure_compound(formula, polarity))
    }

    fn measure_compound(
        &mut self,
        formula: Formula,
        polarity: Polarity,
    ) -> Result<Measured, Overflow> {
        let (node, polarity) = (formula.unsigned(), polarity.of_node(formula));
        let measured = match self.formulas.node(node) {
            Node::True | Node::Atom(_) => Measured::literal(node),
            Node::And(_) => self.conjunction(node, polarity)?,
            Node::Iff(left, right) => self.equivalence([left, right], polarity)?,
            Node::Forall(variable, body) => {
                let inner = self.measure(body, polarity)?;
                let same = inner.formula == body;
                Measured {
                    formula: if same {
                        node
                    } else {
                        self.formulas.forall(variable, inner.formula)
                    },
                    ..inner
                }
            }
        };
        Ok(if formula.is_positive() { measured } else { measured.not() })
    }

    fn conjunction(&mut self, node: Formula, polarity: Polarity) -> Result<Measured, Overflow> {
        let mut conjuncts = SmallVec::<[Formula; 8]>::new();
        self.formulas.conjuncts(node, &mut conjuncts);
        if conjuncts.iter().all(|&conjunct| self.formulas.is_atomic(conjunct)) {
            return Ok(Measured::literals(node, conjuncts.len() as f64));
        }

        let mut parts = SmallVec::<[Measured; 4]>::with_capacity(conjuncts.len());
        for &conjunct in &conjuncts {
            parts.push(self.measure(conjunct, polarity)?);
        }
        if polarity != Polarity::Positive {
            self.name_factors(&mut parts, polarity)?;
        }
        let operands = parts.iter().map(|part| part.formula);
        let formula =
            if operands.clone().eq(conjuncts) { node } else { self.formulas.and(operands) };
        Ok(Measured { formula, ..product(&parts) })
    }

    /// Names parts of a conjunction that is negated, where their clause counts multiply. The
    /// smallest parts stay in place.
    fn name_factors(&mut self, parts: &mut [Measured], polarity: Polarity) -> Result<(), Overflow> {
        let mut factors: SmallVec<[usize; 8]> =
            (0..parts.len()).filter(|&at| parts[at].negated.clauses > 1.0).collect();
        if factors.is_empty() {
            return Ok(());
        }
        factors.sort_by(|&a, &b| parts[a].negated.clauses.total_cmp(&parts[b].negated.clauses));
        let mut name = |part: &mut Measured| {
            let polarity = if polarity == Polarity::Both { polarity } else { Polarity::Positive };
            self.name(part.not(), polarity).map(|name| *part = name.not())
        };
        // Where the conjunction is also asserted, the name is one clause more.
        let overhead = SAVING + f64::from(polarity == Polarity::Both);
        let mut clauses = 1.0;
        for &at in &factors {
            let factor = parts[at].negated.clauses;
            if clauses * factor > clauses + factor + overhead {
                name(&mut parts[at])?;
            } else {
                clauses *= factor;
            }
        }
        let whole = product(parts);
        if whole.negated.literals > COPIES * whole.atoms + SPARE_LITERALS {
            parts.iter_mut().filter(|part| part.negated.clauses > 1.0).try_for_each(name)?;
        }
        Ok(())
    }

    fn equivalence(
        &mut self,
        sides: [Formula; 2],
        polarity: Polarity,
    ) -> Result<Measured, Overflow> {
        let mut sides =
            [self.measure(sides[0], Polarity::Both)?, self.measure(sides[1], Polarity::Both)?];
        let cost = |named: &[usize]| {
            let (mut sides, mut definitions) = (sides, 0.0);
            for &side in named {
                definitions += sides[side].clauses(Polarity::Both) + SAVING;
                sides[side] = Measured::literal(Formula::TRUE);
            }
            definitions + Measured::iff(Formula::TRUE, sides[0], sides[1]).clauses(polarity)
        };
        let choices: [&[usize]; 4] = [&[], &[0], &[1], &[0, 1]];
        for &side in
            choices.into_iter().min_by(|a, b| cost(a).total_cmp(&cost(b))).unwrap_or_default()
        {
            sides[side] = self.name(sides[side], Polarity::Both)?;
        }
        Ok(Measured::iff(self.formulas.iff(sides[0].formula, sides[1].formula), sides[0], sides[1]))
    }

    /// A new atom for `part`, which has positive polarity or both.
    fn name(&mut self, part: Measured, polarity: Polarity) -> Result<Measured, Overflow> {
        let variables = self.free_variables(part.formula)?;
        let atom = self.fresh(&variables, SortId::BOOLEAN)?;
        if let Some(meanings) = &mut self.meanings {
            meanings.push(Meaning::Defined { head: atom, body: part.formula });
        }

        let name = self.formulas.literal(Literal::positive(atom));
        self.definitions.push(match polarity {
            Polarity::Both => self.formulas.iff(name, part.formula),
            _ => self.formulas.or([!name, part.formula]),
        });
        Ok(Measured::literal(name))
    }
}

/// The sizes of the conjunction of `parts`.
fn product(parts: &[Measured]) -> Measured {
    let empty =
        Measured { formula: Formula::TRUE, asserted: Size::TRUE, negated: Size::FALSE, atoms: 0.0 };
    parts.iter().fold(empty, |all, part| Measured {
        asserted: all.asserted.and(part.asserted),
        negated: all.negated.or(part.negated),
        atoms: all.atoms + part.atoms,
        ..all
    })
}
