//! Formulas, built from conjunction, equivalence and universal quantification.
//!
//! Negation is a bit of the handle, so a disjunction is a negated conjunction, an existential
//! quantifier a negated universal one, and every formula is in negation normal form for free.
//! The constructors simplify truth constants away: only a whole formula can be one.

use std::ops::Not;

use smallvec::SmallVec;

use super::{Literal, TermId, VariableId, deeper};

/// A formula of a [`Formulas`] arena: a node and a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Formula(u32);

impl Formula {
    /// `$true`.
    pub const TRUE: Self = Self(0);
    /// `$false`.
    pub const FALSE: Self = Self(1);

    /// Whether it asserts its node.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// This formula if `other` is positive, else its negation.
    #[inline]
    pub fn signed_like(self, other: Self) -> Self {
        Self(self.0 ^ other.0 & 1)
    }

    /// The formula that asserts this one's node.
    #[inline]
    pub fn unsigned(self) -> Self {
        Self(self.0 & !1)
    }

    /// The literal that it is, given that its node is `atom`.
    #[inline]
    pub fn literal(self, atom: TermId) -> Literal {
        if self.is_positive() { Literal::positive(atom) } else { !Literal::positive(atom) }
    }

    /// The number of its node, for tables by node.
    #[inline]
    pub fn index(self) -> usize {
        (self.0 >> 1) as usize
    }
}

impl Not for Formula {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// The top of a formula, without its sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node<'a> {
    /// `$true`.
    True,
    /// An atom.
    Atom(TermId),
    /// A conjunction of two or more formulas.
    And(&'a [Formula]),
    /// An equivalence.
    Iff(Formula, Formula),
    /// A universal quantifier.
    Forall(VariableId, Formula),
}

#[derive(Clone, Copy, Debug)]
enum Stored {
    True,
    Atom(TermId),
    And { start: u32, end: u32 },
    Iff(Formula, Formula),
    Forall(VariableId, Formula),
}

/// A size of the arena, to which it can be cut back.
#[derive(Clone, Copy, Debug)]
pub struct Mark(usize, usize);

/// The arena. Within one input formula, no two quantifiers bind the same variable.
#[derive(Clone, Debug)]
pub struct Formulas {
    nodes: Vec<Stored>,
    operands: Vec<Formula>,
}

impl Default for Formulas {
    fn default() -> Self {
        Self { nodes: vec![Stored::True], operands: Vec::new() }
    }
}

impl Formulas {
    /// The top of `formula`.
    #[inline]
    pub fn node(&self, formula: Formula) -> Node<'_> {
        match self.nodes[formula.index()] {
            Stored::True => Node::True,
            Stored::Atom(atom) => Node::Atom(atom),
            Stored::And { start, end } => Node::And(&self.operands[start as usize..end as usize]),
            Stored::Iff(left, right) => Node::Iff(left, right),
            Stored::Forall(variable, body) => Node::Forall(variable, body),
        }
    }

    /// The operand at `position` of the node of `formula`, which is a conjunction. It serves a walk
    /// that adds to the arena, and so cannot hold on to the node.
    #[inline]
    pub fn operand(&self, formula: Formula, position: usize) -> Formula {
        let Node::And(operands) = self.node(formula) else { unreachable!("it is no conjunction") };
        operands[position]
    }

    /// Whether `formula` is an atom or a truth constant, or the negation of one.
    #[inline]
    pub fn is_atomic(&self, formula: Formula) -> bool {
        matches!(self.nodes[formula.index()], Stored::True | Stored::Atom(_))
    }

    #[inline]
    fn push(&mut self, node: Stored) -> Formula {
        self.nodes.push(node);
        Formula((self.nodes.len() as u32 - 1) << 1)
    }

    /// The formula that is `literal`.
    #[inline]
    pub fn literal(&mut self, literal: Literal) -> Formula {
        let atom = self.push(Stored::Atom(literal.atom()));
        if literal.is_positive() { atom } else { !atom }
    }

    /// The conjunction of `operands`.
    pub fn and(&mut self, operands: impl IntoIterator<Item = Formula>) -> Formula {
        let start = self.operands.len();
        self.operands.extend(operands.into_iter().filter(|&operand| operand != Formula::TRUE));
        let simple = match self.operands[start..] {
            [] => Formula::TRUE,
            [only] => only,
            ref all if all.contains(&Formula::FALSE) => Formula::FALSE,
            _ => {
                return self
                    .push(Stored::And { start: start as u32, end: self.operands.len() as u32 });
            }
        };
        self.operands.truncate(start);
        simple
    }

    /// The disjunction of `operands`.
    pub fn or(&mut self, operands: impl IntoIterator<Item = Formula>) -> Formula {
        !self.and(operands.into_iter().map(Not::not))
    }

    /// `left <=> right`.
    pub fn iff(&mut self, left: Formula, right: Formula) -> Formula {
        match (left.unsigned(), right.unsigned()) {
            (Formula::TRUE, _) => right.signed_like(left),
            (_, Formula::TRUE) => left.signed_like(right),
            _ => self.push(Stored::Iff(left, right)),
        }
    }

    /// `![variable]: body`.
    pub fn forall(&mut self, variable: VariableId, body: Formula) -> Formula {
        if body.unsigned() == Formula::TRUE {
            body
        } else {
            self.push(Stored::Forall(variable, body))
        }
    }

    /// The atoms of `formula`, in no order.
    pub fn atoms(&self, formula: Formula) -> impl Iterator<Item = TermId> {
        self.leaves(formula).filter(|leaf| leaf.as_variable().is_none())
    }

    /// The atoms of `formula` and the variables that it binds, in no order.
    pub fn leaves(&self, formula: Formula) -> impl Iterator<Item = TermId> {
        let mut pending = vec![formula];
        std::iter::from_fn(move || {
            loop {
                match self.node(pending.pop()?) {
                    Node::True => {}
                    Node::Atom(atom) => return Some(atom),
                    Node::And(operands) => pending.extend(operands),
                    Node::Iff(left, right) => pending.extend([left, right]),
                    Node::Forall(variable, body) => {
                        pending.push(body);
                        return Some(variable.term());
                    }
                }
            }
        })
    }

    /// Appends the conjuncts of `formula` to `out`, looking through nested conjunctions.
    #[inline]
    pub fn conjuncts(&self, formula: Formula, out: &mut SmallVec<[Formula; 8]>) {
        match self.node(formula) {
            Node::And(operands) if formula.is_positive() => self.conjuncts_of_all(operands, out),
            _ => out.push(formula),
        }
    }

    fn conjuncts_of_all(&self, operands: &[Formula], out: &mut SmallVec<[Formula; 8]>) {
        deeper(|| operands.iter().for_each(|&operand| self.conjuncts(operand, out)));
    }

    /// The variables of the universal quantifiers at the top of `formula`, and what is under them.
    #[inline]
    pub fn block(&self, mut formula: Formula) -> (SmallVec<[VariableId; 8]>, Formula) {
        let mut variables = SmallVec::new();
        while let (true, Node::Forall(variable, body)) = (formula.is_positive(), self.node(formula))
        {
            variables.push(variable);
            formula = body;
        }
        (variables, formula)
    }

    /// `![variables]: body`.
    pub fn forall_each(&mut self, variables: &[VariableId], body: Formula) -> Formula {
        variables.iter().rfold(body, |body, &variable| self.forall(variable, body))
    }

    /// Appends all formulas of `other`, with each term replaced by its `image`, and gives the new
    /// handle of each.
    pub fn import(
        &mut self,
        other: &Self,
        image: &dyn Fn(TermId) -> TermId,
    ) -> impl Fn(Formula) -> Formula + use<> {
        let (shift, offset) = ((self.nodes.len() as u32 - 1) << 1, self.operands.len() as u32);
        let moved = move |formula: Formula| {
            if formula.index() == 0 { formula } else { Formula(formula.0 + shift) }
        };
        self.operands.extend(other.operands.iter().copied().map(moved));
        self.nodes.extend(other.nodes[1..].iter().map(|&node| match node {
            Stored::True => node,
            Stored::Atom(atom) => Stored::Atom(image(atom)),
            Stored::And { start, end } => Stored::And { start: start + offset, end: end + offset },
            Stored::Iff(left, right) => Stored::Iff(moved(left), moved(right)),
            Stored::Forall(variable, body) => Stored::Forall(
                image(variable.term()).as_variable().unwrap_or(variable),
                moved(body),
            ),
        }));
        moved
    }

    /// Appends a copy of `formula`, which is in `other`.
    pub fn copy(&mut self, other: &Self, formula: Formula) -> Formula {
        let node = match other.node(formula) {
            Node::True => return formula,
            Node::Atom(atom) => Stored::Atom(atom),
            Node::And(operands) => {
                let start = self.operands.len();
                self.operands.extend_from_slice(operands);
                for place in start..start + operands.len() {
                    self.operands[place] = deeper(|| self.copy(other, self.operands[place]));
                }
                Stored::And { start: start as u32, end: (start + operands.len()) as u32 }
            }
            Node::Iff(left, right) => {
                deeper(|| Stored::Iff(self.copy(other, left), self.copy(other, right)))
            }
            Node::Forall(variable, body) => {
                Stored::Forall(variable, deeper(|| self.copy(other, body)))
            }
        };
        self.push(node).signed_like(formula)
    }

    /// How many nodes there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The size of the arena now.
    pub fn mark(&self) -> Mark {
        Mark(self.nodes.len(), self.operands.len())
    }

    /// Forgets every formula made since `mark`.
    pub fn truncate(&mut self, mark: Mark) {
        self.nodes.truncate(mark.0);
        self.operands.truncate(mark.1);
    }
}
