//! What the parsers of terms and formulas give.
//!
//! In `(f(a)) = b` and `(f(a)) & b`, only what follows the brackets tells a term from an atom, and
//! in TXF either may stand for the other. So an application stays undecided until its use is known.

use crate::logic::{Class, Formula, Literal, TermId, deeper};

/// A term or a formula. Most formulas are literals, which a clause stores as they are.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Term(TermId),
    Literal(Literal),
    Formula(Formula),
}

impl Value {
    pub fn class(self) -> Class {
        if matches!(self, Self::Term(_)) { Class::Function } else { Class::Predicate }
    }
}

/// A name and its arguments, before it is known whether they make a term or an atom.
#[derive(Clone, Copy)]
pub(super) struct Application<'a> {
    /// The input from the name on, for errors.
    pub at: &'a [u8],
    pub name: &'a [u8],
    /// Its arguments are `Parser::arguments` from here on.
    pub start: usize,
}

/// Something that has been read. Its arguments may still be on the stack, so it must be decided
/// before anything that was read earlier.
pub(super) enum Expression<'a> {
    Decided(Value),
    Application(Application<'a>),
    Conditional(Box<Conditional<'a>>),
}

impl From<Formula> for Expression<'_> {
    fn from(formula: Formula) -> Self {
        Self::Decided(Value::Formula(formula))
    }
}

/// An `$ite` of which it is not yet known whether its branches are terms or formulas.
pub(super) struct Conditional<'a> {
    /// The input from `$ite` on, for errors.
    pub at: &'a [u8],
    pub condition: Formula,
    pub then: Expression<'a>,
    pub otherwise: Expression<'a>,
}

impl<'a> Conditional<'a> {
    pub fn take_branches(&mut self) -> [Expression<'a>; 2] {
        [&mut self.then, &mut self.otherwise].map(|it| std::mem::replace(it, Formula::TRUE.into()))
    }
}

/// After an error, conditionals are dropped that nest as deep as the input does.
impl Drop for Conditional<'_> {
    fn drop(&mut self) {
        let branches = self.take_branches();
        deeper(|| drop(branches));
    }
}
