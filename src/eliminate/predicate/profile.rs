//! What the pass asks about a clause each time that it tries one of the clause's predicates.

use super::size::Size;
use crate::eliminate::set::{ClauseSet, Key, KeyBits, Share};
use crate::logic::{ClauseId, VariableBits};

#[derive(Clone, Copy)]
struct Profile {
    symbols: u32,
    /// The predicates of the literals that look like the head of a [definition](super::definition):
    /// they have only leaves as arguments, and all variables of the clause.
    heads: KeyBits,
}

impl Profile {
    fn of(set: &ClauseSet, clause: ClauseId) -> Self {
        let terms = set.terms();
        let literals = set.sorted(clause).literals;
        let mut variables = VariableBits::default();
        let mut symbols = 0;
        for literal in literals {
            variables = variables | terms.variable_bits(literal.atom());
            symbols += terms.size(literal.atom());
        }

        let heads = literals.iter().filter(|literal| {
            variables.may_be_within(terms.variable_bits(literal.atom()))
                && terms.arguments(literal.atom()).iter().all(|argument| argument.is_leaf())
        });
        let heads = heads.map(|literal| KeyBits::of(literal.key.positive()));
        Self {
            symbols: u32::try_from(symbols).unwrap_or(u32::MAX),
            heads: heads.fold(KeyBits::default(), KeyBits::union),
        }
    }
}

/// The profile of each clause.
#[derive(Default)]
pub(super) struct Profiles(Vec<Profile>);

impl Profiles {
    /// Takes in the clauses that have come to `set`.
    pub fn catch_up(&mut self, set: &ClauseSet) {
        let of_share = |share: Share| Vec::from_iter(share.map(|it| Profile::of(set, it)));
        self.0.extend(set.map_shares(self.0.len(), of_share).into_iter().flatten());
    }

    /// False only if `clause` can be no part of a definition of `predicate`.
    #[inline]
    pub fn may_define(&self, clause: ClauseId, predicate: Key) -> bool {
        self.0[clause.index()].heads.may_contain(predicate)
    }

    #[inline]
    pub fn symbols(&self, clause: ClauseId) -> usize {
        self.0[clause.index()].symbols as usize
    }

    #[inline]
    pub fn size(&self, set: &ClauseSet, clause: ClauseId) -> Size {
        Size { clauses: 1, literals: set.literals(clause).len(), symbols: self.symbols(clause) }
    }

    pub fn size_of_all(&self, set: &ClauseSet, clauses: &[ClauseId]) -> Size {
        clauses.iter().map(|&clause| self.size(set, clause)).fold(Size::default(), Size::plus)
    }
}
