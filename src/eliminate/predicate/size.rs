//! The size of some clauses.

use crate::logic::{Literal, Terms};

/// The three measures under which a problem must not grow.
#[derive(Clone, Copy, Default)]
pub(super) struct Size {
    pub clauses: usize,
    pub literals: usize,
    pub symbols: usize,
}

impl Size {
    pub const ONE: Self = Self { clauses: 1, literals: 1, symbols: 1 };

    pub fn of(terms: &Terms, clause: &[Literal]) -> Self {
        let symbols = clause.iter().map(|literal| terms.size(literal.atom())).sum();
        Self { clauses: 1, literals: clause.len(), symbols }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            clauses: self.clauses + other.clauses,
            literals: self.literals + other.literals,
            symbols: self.symbols + other.symbols,
        }
    }

    pub fn minus(self, other: Self) -> Self {
        Self {
            clauses: self.clauses - other.clauses,
            literals: self.literals - other.literals,
            symbols: self.symbols - other.symbols,
        }
    }

    pub fn max(self, other: Self) -> Self {
        Self {
            clauses: self.clauses.max(other.clauses),
            literals: self.literals.max(other.literals),
            symbols: self.symbols.max(other.symbols),
        }
    }

    pub fn times(self, factor: usize) -> Self {
        Self {
            clauses: self.clauses.saturating_mul(factor),
            literals: self.literals.saturating_mul(factor),
            symbols: self.symbols.saturating_mul(factor),
        }
    }

    /// The share of this size that falls to `part` of `whole`.
    pub fn share(self, part: Self, whole: Self) -> Self {
        let share =
            |size: usize, part: usize, whole: usize| size.saturating_mul(part) / whole.max(1);
        Self {
            clauses: share(self.clauses, part.clauses, whole.clauses),
            literals: share(self.literals, part.literals, whole.literals),
            symbols: share(self.symbols, part.symbols, whole.symbols),
        }
    }

    pub fn grown_by(self, percent: u32) -> Self {
        let grown = |size: usize| size + size.saturating_mul(percent as usize) / 100;
        Self {
            clauses: grown(self.clauses),
            literals: grown(self.literals),
            symbols: grown(self.symbols),
        }
    }

    pub fn is_within(self, limit: Self) -> bool {
        self.clauses <= limit.clauses
            && self.literals <= limit.literals
            && self.symbols <= limit.symbols
    }
}
