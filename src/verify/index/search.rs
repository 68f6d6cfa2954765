//! What is asked of the index: the partners of one literal that are of some kind.

use crate::logic::{Check, ClauseForm, Level, Literal, Notion};
use crate::verify::judge::Judge;
use crate::verify::pair::{Pair, Parent, Pivot};

/// A kind of partner literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sought {
    /// It has the predicate of L and the opposite sign.
    Opposed,
    /// Its atom also unifies with that of L.
    Unifiable,
    /// It is in the N of an L-resolvent that is not harmless.
    Harmful(Notion),
}

impl Sought {
    /// The literals that can clash with L, if that is in an autarky at `level`.
    pub fn clashing_at(level: Level) -> Self {
        match level {
            Level::Predicate => Self::Opposed,
            Level::Atom => Self::Unifiable,
        }
    }

    /// Whether only literals that unify with the complement of L are of this kind.
    pub fn needs_unifier(self) -> bool {
        matches!(self, Self::Unifiable | Self::Harmful(Notion::Plain))
    }
}

/// Tells which partners are of a kind. The index calls it on simpler clauses too.
pub struct Criterion<'a> {
    pub judge: &'a mut Judge,
    pub sought: Sought,
    pub check: Check,
}

impl Criterion<'_> {
    /// Whether the literal of `partner` is of the kind that is sought for that of `candidate`.
    pub fn holds(&mut self, form: &ClauseForm, candidate: Parent, partner: Parent) -> bool {
        let (candidate, partner, notion) = match self.sought {
            Sought::Opposed => return true,
            // Two unit clauses have the empty resolvent, if they have any.
            Sought::Unifiable => (candidate.alone(), partner.alone(), Notion::Plain),
            Sought::Harmful(notion) => (candidate, partner, notion),
        };
        let pair = Pair { store: &form.store, candidate, partner, notion, check: self.check };
        !self.judge.is_harmless(pair)
    }
}

/// A search for the partners of `candidate`, among the other clauses.
pub struct IndexSearch<'a> {
    pub form: &'a mut ClauseForm,
    pub candidate: Pivot,
    pub criterion: Criterion<'a>,
}

impl IndexSearch<'_> {
    /// The literal L.
    pub fn literal(&self) -> Literal {
        Parent::stored(self.form, self.candidate).literal()
    }

    /// Whether `partner` is of the kind that is sought.
    pub fn wants(&mut self, partner: Pivot) -> bool {
        let candidate = Parent::stored(self.form, self.candidate);
        self.criterion.holds(self.form, candidate, Parent::stored(self.form, partner))
    }
}
