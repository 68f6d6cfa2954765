//! Polarity, and the two walks over a whole formula.

use crate::logic::{Formula, Formulas, Node, TermId, VariableId, deeper};

/// How a subformula bears on the whole: making a positive one truer never falsifies the whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Polarity {
    Positive,
    Negative,
    /// Under an equivalence.
    Both,
}

impl Polarity {
    /// The polarity of the node of `formula`, where the formula itself has this polarity.
    #[inline]
    pub fn of_node(self, formula: Formula) -> Self {
        match self {
            Self::Positive if !formula.is_positive() => Self::Negative,
            Self::Negative if !formula.is_positive() => Self::Positive,
            same => same,
        }
    }
}

/// Calls `visit` on each atom of `formula`, with the atom's polarity.
pub(super) fn each_atom(
    formulas: &Formulas,
    formula: Formula,
    polarity: Polarity,
    visit: &mut impl FnMut(TermId, Polarity),
) {
    let polarity = polarity.of_node(formula);
    let mut descend = |inner, polarity| deeper(|| each_atom(formulas, inner, polarity, visit));
    match formulas.node(formula) {
        Node::True => {}
        Node::And(operands) => operands.iter().for_each(|&operand| descend(operand, polarity)),
        Node::Iff(left, right) => {
            [left, right].into_iter().for_each(|side| descend(side, Polarity::Both))
        }
        Node::Forall(_, body) => descend(body, polarity),
        Node::Atom(atom) => visit(atom, polarity),
    }
}

/// A replacement of a formula's atoms and bound variables.
pub(super) trait Rewrite {
    /// What stands for `atom`; `None` keeps it.
    fn atom(&mut self, formulas: &mut Formulas, atom: TermId) -> Option<Formula>;

    fn bound(&mut self, variable: VariableId) -> VariableId {
        variable
    }
}

/// `formula` after `replacement`, with truth constants simplified away.
pub(super) fn rewrite(
    formulas: &mut Formulas,
    formula: Formula,
    replacement: &mut impl Rewrite,
) -> Formula {
    let node = deeper(|| match formulas.node(formula) {
        Node::True => None,
        Node::Atom(atom) => replacement.atom(formulas, atom),
        Node::And(old) => {
            let old = old.to_vec();
            let new: Vec<_> =
                old.iter().map(|&operand| rewrite(formulas, operand, replacement)).collect();
            (new != old).then(|| formulas.and(new))
        }
        Node::Iff(left, right) => {
            let new = [left, right].map(|side| rewrite(formulas, side, replacement));
            (new != [left, right]).then(|| formulas.iff(new[0], new[1]))
        }
        Node::Forall(variable, body) => {
            let new = (replacement.bound(variable), rewrite(formulas, body, replacement));
            (new != (variable, body)).then(|| formulas.forall(new.0, new.1))
        }
    });
    node.map_or(formula, |node| node.signed_like(formula))
}
