//! What the arena keeps about each compound term, to spare a walk through it.

use std::ops::{BitOr, Not};

use super::{TermId, Terms, VariableId};
use crate::logic::deeper;

const VARIABLE_BITS: u32 = 24;
/// A larger size is stored as this.
const LARGE: u32 = u32::MAX >> VARIABLE_BITS;

/// A set of variables in one word. The first few have a bit each, and all later ones share one. So
/// it can only tell for sure that a variable is absent.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct VariableBits(u32);

impl VariableBits {
    /// Every variable.
    pub const ALL: Self = Self((1 << VARIABLE_BITS) - 1);
    const SHARED: Self = Self(1 << (VARIABLE_BITS - 1));

    /// The set of `variable`, and of those that share its bit.
    #[inline]
    pub fn of(variable: VariableId) -> Self {
        Self(1 << variable.0.min(VARIABLE_BITS - 1))
    }

    /// False only if some variable of this set is not in `other`.
    #[inline]
    pub fn may_be_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// False only if no variable is in both sets.
    #[inline]
    pub fn may_meet(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for VariableBits {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A set with all variables that were not put into this one.
impl Not for VariableBits {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ Self::ALL.0) | Self::SHARED
    }
}

/// The size and the variables of a term, in one cell.
#[derive(Clone, Copy)]
pub(super) struct TermSummary(pub u32);

impl TermSummary {
    #[inline]
    fn new(size: usize, variables: VariableBits) -> Self {
        Self((size.min(LARGE as usize) as u32) << VARIABLE_BITS | variables.0)
    }

    #[inline]
    fn size(self) -> u32 {
        self.0 >> VARIABLE_BITS
    }

    #[inline]
    fn variables(self) -> VariableBits {
        VariableBits(self.0 & VariableBits::ALL.0)
    }
}

impl Terms {
    #[inline]
    fn summary(&self, term: TermId) -> TermSummary {
        if term.is_leaf() {
            TermSummary::new(1, term.as_variable().map(VariableBits::of).unwrap_or_default())
        } else {
            TermSummary(self.cells[term.payload() + 2].0)
        }
    }

    /// The summary of a compound term with `arguments`.
    #[inline]
    pub(super) fn summarise(&self, arguments: &[TermId]) -> TermSummary {
        let mut size = 1;
        let mut variables = VariableBits::default();
        for &argument in arguments {
            let summary = self.summary(argument);
            size += summary.size() as usize;
            variables = variables | summary.variables();
        }
        TermSummary::new(size, variables)
    }

    /// The variables that are written in `term`, which leaves out those of their sorts.
    #[inline]
    pub fn variable_bits(&self, term: TermId) -> VariableBits {
        self.summary(term).variables()
    }

    /// How many symbols and variables it takes to write `term`.
    #[inline]
    pub fn size(&self, term: TermId) -> usize {
        match self.summary(term).size() {
            LARGE => self.large_size(term),
            size => size as usize,
        }
    }

    fn large_size(&self, term: TermId) -> usize {
        let sizes = self.arguments(term).iter().map(|&argument| self.size(argument));
        1 + deeper(|| sizes.sum::<usize>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{SortId, SymbolId};

    #[test]
    fn a_summary_agrees_with_a_walk() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut terms = Terms::default();
        let mut pool: Vec<_> =
            (0..40).map(|number| terms.variable(number, SortId::INDIVIDUAL).term()).collect();
        pool.push(TermId::constant(SymbolId(1)));

        for _ in 0..2000 {
            let arity = random.usize(1..5);
            let arguments: Vec<_> = (0..arity).map(|_| pool[random.usize(..pool.len())]).collect();
            let term = terms.apply(SymbolId(1 + arity as u32), &arguments);

            let mut size = 0;
            let mut variables = VariableBits::default();
            terms.walk(term, &mut |subterm| {
                size += 1;
                variables =
                    subterm.as_variable().map_or(variables, |it| variables | VariableBits::of(it));
                true
            });
            assert_eq!((terms.size(term), terms.variable_bits(term)), (size, variables));
            pool.extend((size < 1000).then_some(term));
        }
    }
}
